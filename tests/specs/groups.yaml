format: 1

types:
  pair:
    octets:
      - { 8-5: x, 4-1: y }
    fields: { x: number, y: number }
  polygon:
    octets:
      - { 8-1: { count: points } }
      - points: { list: pair }
      - codes: { list: word }
  element:
    octets:
      - { 8-1: tag }
      - { 8-1: { length: value } }
      - within: value
        octets:
          - choose: tag
            cases: { 1: [centre: pair], 2: [shape: polygon], otherwise: [contents: octets] }
    fields: { tag: number }
  elements:
    octets:
      - include: version
      - items: { list: element }

fragments:
  version:
    octets:
      - { 8-1: version }
    fields: { version: number }

values:
  word: { bits: 16, order: little }
