format: 1

# The supervision of circuits.
parameters:
  range_and_status:
    note: >-
      The message is about range + 1 circuits. Status bit n is that of the CIC of the label plus n. There is no status
      in GRS, or with a range of 0.
    octets:
      - choose: range
        cases:
          0: [{ 8-1: range }]
          otherwise: [{ 8-1: range }, status: bitmap]
    fields: { range: number }

  automatic_congestion_level:
    octets:
      - { H-C: spare, BA: congestion_level }
    fields:
      congestion_level: { 1: level 1, 2: level 2 }
