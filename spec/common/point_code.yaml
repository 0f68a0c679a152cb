format: 1

fragments:
  point_code:
    clause: Q.713 3.4.2.1, Q.763 3.50
    octets:
      - { 16-15: { spare: point_code_spare }, 14-1: point_code, order: little }
    fields: { point_code: point_code }
