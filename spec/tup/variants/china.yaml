format: 1
variant: china

replace:
  types.label.octets:
    - { 24-1: dpc, order: little }
    - { 24-1: opc, order: little }
    - { 16-13: { spare: cic_spare }, 12-1: cic, order: little }
