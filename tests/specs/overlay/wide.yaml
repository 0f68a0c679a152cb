format: 1
variant: wide
extends: itu

remove: [messages.OLD, values.mode.codes.2]
replace:
  parameters.site.octets:
    - { 16-9: zone, 8-1: area, order: big }
add:
  parameters.site.fields: { zone: number }
  values.mode.codes: { 3: new }
  messages.STOP.parameters: { mode: F 1 }
before:
  messages.STOP.parameters.mode: site
