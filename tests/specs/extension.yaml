format: 1

types:
  chain:
    octets:
      - { 8: { ext: second }, 7-1: first }
      - { if: second, then: [{ 8: ext, 7-1: second }] }
      - { 8-1: after }
    fields: { first: number, second: number, after: number }
