format: 1

types:
  earlier:
    octets:
      - { 8-1: tag }
      - choose: tag
        cases:
          1: [{ 8-1: small }]
          2, 4-5: [{ 16-1: large, order: big }]
          otherwise: [contents: octets]
    fields: { tag: number, small: number, large: number }
  ahead:
    octets:
      - choose: answer
        cases:
          0: [{ 8-2: question, 1: answer }]
          1: [{ 8-5: spare, 4-2: result, 1: answer }]
    fields: { answer: flag, question: number, result: number }
