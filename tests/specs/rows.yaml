format: 1

types:
  numbered:
    octets:
      - { 8: urgent, 7-5: spare, 4-1: level }
    fields: { urgent: flag, level: number }
  lettered:
    octets:
      - { H-C: spare, BA: first }
      - { P: last, O-K: { spare: kept }, JI: second }
    fields: { first: number, second: number }
  ordered:
    octets:
      - { 16-13: high, 12-1: low, order: big }
      - { 16-15: { is: 2 }, 14-1: point, order: little }
    fields: { high: number, low: number, point: point_code }
