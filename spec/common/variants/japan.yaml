format: 1
variant: japan

replace:
  fragments.point_code.octets:
    - { 16-1: point_code, order: little }
