format: 1
variant: japan

# Deduced: China's label, with this variant's point codes.
replace:
  types.label.octets:
    - { 16-1: dpc, order: little }
    - { 16-1: opc, order: little }
    - { 16-13: { spare: cic_spare }, 12-1: cic, order: little }
