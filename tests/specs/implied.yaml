format: 1

types:
  holder:
    octets:
      - { 8-3: spare, 2-1: { selector: inner } }
      - inner: inner
  inner:
    octets:
      - given: form
      - choose: form
        cases:
          1: [{ 8-1: a }, { 8-1: b }]
          2: [{ 8-1: a }]
          otherwise: []
    fields: { form: number, a: number, b: number }
  parity:
    octets:
      - { 8-1: { implied: scheme } }
      - choose: scheme
        cases: { 1: [digits: odd_bcd], 2: [digits: even_bcd], otherwise: [digits: bcd] }
    fields: { scheme: number }
