format: 1

# What sets a call up.
parameters:
  calling_partys_category:
    title: Calling party's category
    octets:
      - { HG: spare, F-A: category }
    fields: { category: calling_category }

  initial_address:
    note: The message indicators and the called number, whose count of digits shares an octet with them.
    octets:
      - { H: incoming_international, G: echo_suppressor, FE: continuity_check, DC: satellite, BA: nature_of_address }
      # Unverified: a count of 0 stands for 16.
      - { P-M: { count: digits, zero: 16 }, L: spare, K: all_number_7, J: digital_path_required, I: redirected }
      - digits: bcd
    fields:
      satellite: { 0: no satellite, 1: one satellite }
      continuity_check:
        0: not required
        1: [required, required on this circuit]
        2: [previous_circuit, performed on a previous circuit]
      echo_suppressor: flag # An outgoing half echo suppressor is included.
      incoming_international: flag
      redirected: flag
      digital_path_required: flag
      all_number_7: flag
      digits: { only: [0-9, 11, 12, 15] } # Unverified: codes 11 and 12, and 15 for the end of pulsing.

  address_and_information:
    title: Initial address and additional information
    note: >-
      The layouts of the leading parts (network capability, closed user group, more calling information and more
      routing information) are unknown. After any of them nothing can be found, so all the parts stay in `contents`.
      So does the charging information, which comes last.
    octets:
      - initial_address: initial_address
      - choose: leading_parts
        cases:
          0:
            - { H: spare, G: charging_information, F: { has: original_called_address }, E: { has: calling_line_identity }, D-A: leading_parts }
            - { if: calling_line_identity, then: [calling_line_identity: calling_line_identity] }
            - { if: original_called_address, then: [original_called_address: original_called_address] }
            - { choose: charging_information, cases: { 0: [], 1: [contents: octets] } }
          otherwise:
            - { H: spare, G-E: following_parts, D-A: leading_parts }
            - contents: octets
    fields: { leading_parts: number, following_parts: number, charging_information: flag }

  subsequent_number:
    octets:
      - { 8-5: { count: digits }, 4-1: spare }
      - digits: bcd
    fields:
      digits: { only: [0-9, 11, 12, 15] }

  subsequent_digit:
    octets:
      - digits: { type: odd_bcd, octets: 1 }
    fields:
      digits: { only: [0-9, 11, 12, 15] }

  request_indicators:
    octets:
      - { HG: spare, F: echo_suppressor, E: holding, D: malicious_call_identification, C: original_called_address, B: calling_line_identity, A: calling_partys_category }
    fields:
      calling_partys_category: flag
      calling_line_identity: flag
      original_called_address: flag
      malicious_call_identification: flag
      holding: flag
      echo_suppressor: flag

  setup_information:
    title: Set-up information
    note: The response to a general request.
    octets:
      - { H: spare, G: holding, F: malicious_call_identification, E: echo_suppressor, D: { has: original_called_address }, C: { has: trunk_and_transit_identity }, B: { has: calling_line_identity }, A: { has: calling_partys_category } }
      - { if: calling_partys_category, then: [calling_partys_category: calling_partys_category] }
      - { if: calling_line_identity, then: [calling_line_identity: calling_line_identity] }
      - { if: trunk_and_transit_identity, then: [trunk_and_transit_identity: trunk_and_transit_identity] }
      - { if: original_called_address, then: [original_called_address: original_called_address] }
    fields: { echo_suppressor: flag, malicious_call_identification: flag, holding: flag }

  address_complete_indicators:
    octets:
      - { HG: spare, F: all_number_7, E: forwarded, D: echo_suppressor, C: subscriber_free, BA: address_complete_type }
    fields:
      address_complete_type: { 0: plain, 1: charge, 2: no charge, 3: [payphone, coinbox] }
      subscriber_free: flag
      echo_suppressor: flag # An incoming half echo suppressor is included.
      forwarded: flag
      all_number_7: flag

  unsuccessful_indicator:
    octets:
      - { H-E: spare, D-A: reason }
    fields:
      reason: { 1: subscriber busy }

  signalling_point_code:
    octets:
      - include: point_code # Unverified: two spare bits follow a code of 14 bits.

types:
  calling_line_identity:
    note: Without digits, the identity is not available. # Unverified.
    octets:
      - { H-E: { count: digits }, D: number_incomplete, C: presentation, BA: nature_of_address }
      - digits: bcd
    fields:
      presentation: { 0: [allowed, presentation allowed], 1: [restricted, presentation restricted] }
      number_incomplete: flag
      digits: { only: [0-9, 11, 12, 15] }

  original_called_address:
    octets:
      - { H-E: { count: digits }, DC: spare, BA: nature_of_address }
      - digits: bcd
    fields:
      digits: { only: [0-9, 11, 12, 15] }

  trunk_and_transit_identity:
    title: Incoming trunk and transit exchange identity
    octets:
      - choose: identity_type
        cases:
          1:
            - { H-E: identity_length, DC: spare, BA: identity_type }
            - include: point_code # Unverified: two spare bits follow a code of 14 bits.
          otherwise:
            - { H-E: { count: digits }, DC: spare, BA: identity_type }
            - digits: bcd
      - { H-E: { length: trunk_identity }, D-A: { spare: trunk_spare } }
      - trunk_identity: octets
    fields:
      identity_type: { 1: signalling point code, 2: part of the calling line identity }
      identity_length: number

values:
  nature_of_address:
    note: The codes are not those of ISUP.
    bits: 2
    codes:
      0: subscriber number
      2: national (significant) number
      3: international number

  calling_category:
    title: Category of a calling party
    bits: 6
    codes:
      0: unknown
      1: French operator
      2: English operator
      3: German operator
      4: Russian operator
      5: Spanish operator
      6-8: operator with an agreed language
      9: national operator
      10: ordinary subscriber
      11: subscriber with priority
      12: data call
      13: test call
      15: payphone # Unverified: spare in G3O. Table 1 of Q.667 needs a payphone, and this is its code in ISUP.
      16-24: national use # In China.
