format: 1
variant: ansi

replace:
  types.routing_label.octets:
    - { 24-1: dpc, order: little }
    - { 24-1: opc, order: little }
    - { 8-1: sls }
