format: 1

types:
  flagged:
    octets:
      - { 8-3: spare, 2: { has: b }, 1: { has: a } }
      - { if: a, then: [{ 8-1: a }] }
      - { if: b, then: [{ 8-1: b }] }
    fields: { a: number, b: number }
  trailing:
    octets:
      - optional: [{ 8-7: { is: 1 }, 6-1: marked }]
      - optional: [{ 8-1: a }]
      - optional: [{ 8-1: b }]
    fields: { marked: number, a: number, b: number }
