format: 1
variant: japan

replace:
  types.routing_label.octets:
    - { 16-1: dpc, order: little }
    - { 16-1: opc, order: little }
    - { 8-5: { spare: sls_spare }, 4-1: sls }
