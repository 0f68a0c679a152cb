format: 1

protocols:
  main: { title: Main }
parameters:
  site:
    octets:
      - { 8-5: spare, 4-1: area }
    fields: { area: number }
  mode: { code: 1, type: mode }
values:
  mode: { bits: 8, codes: { 1: old, 2: gone } }
messages:
  GO: { code: 1, parameters: { site: F, mode: O 3 } }
  STOP: { code: 2, parameters: { site: F } }
  OLD: { code: 3 }
