format: 1

enums:
  international_format:
    title: A format of global title for the international network
    clause: B.4
    names:
      - call completion (B.4.1)
      - charge card (B.4.2)
      - generic (B.4.3)
      - E164 (B.4.4)
      - broadband edge to edge (B.4.5)
      - E212 (B.4.6)
      - E214 (B.4.7)

tables:
  international_address:
    title: What an address of an international format holds
    clause: B.4
    note: >-
      Each has indicator 4, routes on the global title, and has a subsystem number and no point code.
      Without `ssn`, any subsystem will do. `routing_digits` is the most that the international network translates.
      The limit of 15 digits in the E.164 formats is that of the numbering plan.
    columns:
      format: international_format
      translation_type: translation_type
      numbering_plan: numbering_plan
      nature_of_address: nature_of_address
      encoding_schemes: [encoding_scheme]
      ssn: ssn?
      fewest_digits: number
      most_digits: number?
      routing_digits: number?
      filler_at: number?
    rows:
      - [call_completion, 17, 1, 4, [1, 2], 11, 1, 15, 3, ~]
      - [charge_card, 1, 0, 4, [1, 2], 11, 1, ~, 7, ~]
      - [generic, 2, 2, 4, [1, 2, 3], ~, 6, ~, 5, 5] # Z, UUU, V and a filler come first.
      - [e164, 0, 1, 4, [1, 2], ~, 1, 15, ~, ~]
      - [broadband_edge_to_edge, 3, 1, 4, [1, 2], 13, 1, 15, 3, ~]
      - [e212, 40, 6, 4, [1, 2], ~, 1, 15, 6, ~]
      - [e214, 0, 7, 4, [1, 2], ~, 1, 15, 3, ~]
