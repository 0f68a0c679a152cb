format: 1

parameters:
  called_party_number:
    clause: "3.9" # Misprint: Table 5 swaps the clause and code with those of calling geodetic location.
    code: 0x04
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: internal_network_number, 7-5: numbering_plan, 4-1: spare }
      - digits: bcd
    fields:
      numbering_plan: { only: [1, 3-6] }
      digits: { only: [0-9, 11, 12, 15] }

  calling_party_number:
    clause: "3.10"
    code: 0x0a
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: number_incomplete, 7-5: numbering_plan, 4-3: presentation, 2-1: screening } # Screening 0 and 2 are for national use.
      - digits: bcd
    fields:
      nature_of_address: { only: [1-4, 0x70-0x7e] } # Misprint: the spare range starts at 6 and leaves 5 out.
      number_incomplete: flag
      numbering_plan: { only: [1, 3-6] }
      digits: { only: [0-9, 11, 12] }
    unavailable: { presentation: 2 }

  connected_number:
    clause: "3.16"
    code: 0x21
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: spare, 7-5: numbering_plan, 4-3: presentation, 2-1: screening }
      - digits: bcd
    fields:
      nature_of_address: { only: [1-4, 0x70-0x7e] }
      numbering_plan: { only: [1, 3-6] }
      presentation: { only: [0-2] }
      digits: { only: [0-9, 11, 12] }
    unavailable: { presentation: 2 }

  generic_digits:
    clause: "3.24"
    note: For national use.
    code: 0xc1
    octets:
      - { 8-6: { implied: encoding_scheme }, 5-1: type_of_digits }
      - choose: encoding_scheme
        cases:
          0: [digits: even_bcd]
          1: [digits: odd_bcd]
          2: [text: ia5]
          3: [contents: octets]
          otherwise: [contents: octets]
    fields:
      encoding_scheme: { 0: BCD even, 1: BCD odd, 2: [ia5, IA5 characters], 3: binary }
      type_of_digits:
        0: { reserved: account code }
        1: { reserved: authorization code }
        2: { reserved: private networking travelling class mark }
        3: { reserved: business communication group identity }
        4-30: national use
        31: reserved

  generic_number:
    clause: "3.26"
    code: 0xc0
    octets:
      - { 8-1: number_qualifier }
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: number_incomplete, 7-5: numbering_plan, 4-3: presentation, 2-1: screening }
      - digits: bcd
    fields:
      nature_of_address: { only: [1-4, 0x70-0x7e] }
      number_incomplete: flag
      numbering_plan: { only: [1, 3-6] }
      presentation: { only: [0-2] } # Misprint: f) gives 1 the meaning of 2.
      digits: { only: [0-9] }
    unavailable: { presentation: 2 }

  location_number:
    clause: "3.30"
    code: 0x3f
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: internal_network_number, 7-5: numbering_plan, 4-3: presentation, 2-1: screening }
      - digits: bcd
    fields:
      nature_of_address: { only: [3, 4, 0x70-0x7e] }
      numbering_plan: { only: [1, 3-6] }
      presentation: { only: [0-2] }
      screening: { only: [1, 3] }
      digits: { only: [0-9] }
    unavailable: { presentation: 2 }

  original_called_number:
    clause: "3.39"
    code: 0x28
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: spare, 7-5: numbering_plan, 4-3: presentation, 2-1: spare }
      - digits: bcd
    fields:
      nature_of_address: { only: [1-4, 0x70-0x7e] }
      numbering_plan: { only: [1, 3-6] }
      digits: { only: [0-9, 11, 12] }
    unavailable: { presentation: 2 }

  redirecting_number: { clause: "3.44", code: 0x0b, type: original_called_number }
  called_in_number: { title: Called IN number, clause: "3.73", code: 0x6f, type: original_called_number }
  original_called_in_number: { title: Original called IN number, clause: "3.87", code: 0x7f, type: original_called_number }

  redirection_number:
    clause: "3.46"
    code: 0x0c
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: internal_network_number, 7-5: numbering_plan, 4-1: spare }
      - digits: bcd
    fields:
      nature_of_address: { only: [1-4, 6, 7, 0x70-0x7e] }
      numbering_plan: { only: [1, 3-6] }
      digits: { only: [0-9, 11, 12] }

  subsequent_number:
    clause: "3.51"
    code: 0x05
    octets:
      - { 8: { odd: digits }, 7-1: spare }
      - digits: bcd
    fields:
      digits: { only: [0-9, 11, 12, 15] }

  call_transfer_number:
    clause: "3.64"
    code: 0x45
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: spare, 7-5: numbering_plan, 4-3: presentation, 2-1: screening }
      - digits: bcd
    fields:
      nature_of_address: { only: [1-4, 0x70-0x7e] }
      numbering_plan: { only: [1, 3-6] }
      presentation: { only: [0, 1] }
      digits: { only: [0-9, 11, 12] }

  called_directory_number:
    clause: "3.86"
    note: For national use.
    code: 0x7d
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: internal_network_number, 7-5: numbering_plan, 4-1: spare }
      - digits: bcd
    fields:
      nature_of_address: { only: [1-3, 5, 0x70-0x7e] }
      internal_network_number: { only: [1] }
      numbering_plan: { only: [1, 5, 6] }
      digits: { only: [0-9, 15] }

  htr_information:
    title: HTR information
    clause: "3.89"
    note: A number that is hard to reach.
    code: 0x82
    octets:
      - { 8: { odd: digits }, 7-1: nature_of_address }
      - { 8: spare, 7-5: numbering_plan, 4-1: spare }
      - digits: bcd
    fields:
      numbering_plan: { only: [1, 3-6] }
      digits: { only: [0-9, 11, 12, 15] }

  network_routing_number:
    clause: "3.90"
    note: For national use.
    code: 0x84
    octets:
      - { 8: { odd: digits }, 7-5: numbering_plan, 4-1: nature_of_address }
      - digits: bcd
    fields:
      numbering_plan: { only: [1, 6, 7] }
      nature_of_address: routing_number_format
      digits: { only: [0-9] } # Misprint: d) skips the digit 3.

  number_portability_forward_information:
    clause: "3.101"
    note: A network option.
    code: 0x8d
    octets:
      - { H: ext, G-E: spare, D-A: number_portability_status }
    fields:
      number_portability_status:
        0: no indication
        1: query not done
        2: [not_ported, "query done, subscriber not ported"]
        3: [ported, "query done, subscriber ported"]

  query_on_release_capability:
    clause: "3.91"
    note: A network option.
    code: 0x85
    octets:
      - { H: ext, G-B: spare, A: supported }
    fields: { supported: flag }

values:
  nature_of_address:
    clause: "3.9"
    bits: 7
    codes:
      1: subscriber number (national use)
      2: unknown (national use)
      3: national (significant) number
      4: international number
      5: network-specific number (national use)
      6: [national_routing_number, network routing number in national format (national use)]
      7: [network_specific_routing_number, network routing number in network-specific format (national use)]
      8: [routing_and_directory_number, network routing number followed by the called directory number (national use)]
      0x70-0x7e: national use # Misprint: in 3.9 b) and 3.66 the range includes 0x7f.

  routing_number_format:
    title: Nature of address of a network routing number
    clause: "3.90"
    bits: 4
    codes:
      1: national (significant) number
      2: network-specific number
      11-15: national use

  internal_network_number:
    clause: "3.9"
    bits: 1
    codes:
      0: [allowed, routing to an internal network number allowed]
      1: [not_allowed, routing to an internal network number not allowed]

  numbering_plan:
    clause: "3.9"
    bits: 3
    codes:
      1: ISDN telephony (E.164)
      3: data (X.121, national use)
      4: telex (F.69, national use)
      5: private (or national use) # Private in 3.26, 3.30 and 3.64.
      6: national use
      7: national use # Only in 3.90.

  presentation:
    clause: "3.10"
    bits: 2
    codes:
      0: [allowed, presentation allowed]
      1: [restricted, presentation restricted]
      2: not available
      3: { reserved: restricted by the network }

  screening:
    clause: "3.26"
    bits: 2
    codes:
      0: [not_verified, "user provided, not verified"]
      1: [verified_and_passed, "user provided, verified and passed"]
      2: [verified_and_failed, "user provided, verified and failed"]
      3: network provided

  number_qualifier:
    clause: "3.26"
    bits: 8
    codes:
      0: { reserved: dialled digits }
      1: additional called number (national use)
      2: { reserved: calling number that failed screening }
      3: { reserved: calling number not screened }
      4: { reserved: redirecting terminating number }
      5: additional connected number
      6: additional calling party number
      7: { reserved: additional original called number }
      8: { reserved: additional redirecting number }
      9: { reserved: additional redirection number }
      10: reserved
      0x80-0xfe: national use
      0xff: reserved
