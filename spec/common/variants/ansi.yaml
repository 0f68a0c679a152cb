format: 1
variant: ansi

replace:
  fragments.point_code.octets:
    - { 24-1: point_code, order: little }
