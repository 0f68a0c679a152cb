format: 1
variant: china

replace:
  fragments.point_code.octets:
    - { 24-1: point_code, order: little }
