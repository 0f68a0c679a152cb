format: 1
variant: wider
extends: wide

add:
  messages: { OLD: { code: 3 } }
replace:
  parameters.site.octets:
    - { include: site, variant: itu }
    - { 8-1: zone }
