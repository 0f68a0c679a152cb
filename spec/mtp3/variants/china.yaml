format: 1
variant: china

replace:
  types.routing_label.octets:
    - { 24-1: dpc, order: little }
    - { 24-1: opc, order: little }
    - { 8-5: { spare: sls_spare }, 4-1: sls }
