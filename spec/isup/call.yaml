format: 1

# The indicators of a basic call.
parameters:
  access_delivery_information:
    clause: "3.2"
    code: 0x2e
    octets:
      - { H-B: spare, A: access_delivery }
    fields:
      access_delivery: { 0: setup message generated, 1: no setup message generated }

  backward_call_indicators:
    clause: "3.5"
    code: 0x11
    octets:
      - { HG: end_to_end_method, FE: called_partys_category, DC: called_partys_status, BA: charge }
      - { PO: sccp_method, N: echo_control_device, M: isdn_access, L: holding, K: isdn_user_part, J: end_to_end_information, I: interworking }
    fields:
      charge: charge_indicator
      called_partys_status: { 0: no indication, 1: subscriber free, 2: connect when free (national use) }
      called_partys_category: { 0: no indication, 1: ordinary subscriber, 2: payphone }
      interworking: flag
      end_to_end_information: flag
      isdn_user_part: flag
      holding: flag
      isdn_access: flag
      echo_control_device: flag

  calling_partys_category: { title: Calling party's category, clause: "3.11", code: 0x09, type: calling_partys_category }

  echo_control_information:
    clause: "3.19"
    code: 0x37
    octets:
      - { HG: incoming_request, FE: outgoing_request, DC: incoming_device, BA: outgoing_device }
    fields:
      outgoing_device: echo_device_information
      incoming_device: echo_device_information # Misprint: b) says outgoing for the value 3.
      outgoing_request: echo_device_request
      incoming_request: echo_device_request

  event_information:
    clause: "3.21"
    code: 0x24
    octets:
      - { H: presentation_restricted, G-A: event }
    fields:
      event: event_indicator
      presentation_restricted: flag # Misprint: both values are 1.

  forward_call_indicators:
    clause: "3.23"
    code: 0x07
    octets:
      - { HG: isdn_user_part_preference, F: isdn_user_part, E: end_to_end_information, D: interworking, CB: end_to_end_method, A: national_international_call }
      - { P-M: national_use, L: spare, KJ: sccp_method, I: isdn_access }
    fields:
      national_international_call: { 0: national, 1: international }
      interworking: flag
      end_to_end_information: flag
      isdn_user_part: flag
      isdn_user_part_preference:
        0: [preferred, preferred all the way]
        1: [not_required, not required all the way]
        2: [required, required all the way]
      isdn_access: flag
      national_use: number

  information_indicators:
    clause: "3.28"
    note: For national use.
    code: 0x0f
    octets:
      - { H: unsolicited, G: charge_information_included, F: calling_partys_category_included, ED: spare, C: hold_provided, BA: calling_party_address_response }
      - { P-I: spare } # P to M are reserved.
    fields:
      calling_party_address_response: { 0: not included, 1: not available, 3: included }
      hold_provided: flag
      calling_partys_category_included: flag
      charge_information_included: flag
      unsolicited: flag

  information_request_indicators:
    clause: "3.29"
    note: For national use. The request for malicious call identification is that of the Blue Book.
    code: 0x0e
    octets:
      - { H: malicious_call_identification, GF: spare, E: charge_information, D: calling_partys_category, C: spare, B: holding, A: calling_party_address }
      - { P-I: spare } # P to M are reserved.
    fields:
      calling_party_address: flag
      holding: flag
      calling_partys_category: flag
      charge_information: flag
      malicious_call_identification: flag

  nature_of_connection_indicators:
    clause: "3.35"
    code: 0x06
    octets:
      - { H-F: spare, E: echo_control_device, DC: continuity_check, BA: satellite }
    fields:
      satellite: satellite_indicator
      continuity_check:
        0: not required
        1: [required, required on this circuit]
        2: [previous_circuit, performed on a previous circuit]
      echo_control_device: flag

  optional_backward_call_indicators:
    clause: "3.37"
    code: 0x29
    octets:
      - { H-E: national_use, D: mlpp_user, C: simple_segmentation, B: call_diversion_may_occur, A: in_band_information }
    fields:
      in_band_information: flag
      call_diversion_may_occur: flag
      simple_segmentation: flag
      mlpp_user: flag
      national_use: number

  optional_forward_call_indicators:
    clause: "3.38"
    code: 0x08
    octets:
      - { H: connected_line_identity_request, G-D: spare, C: simple_segmentation, BA: closed_user_group_call }
    fields:
      closed_user_group_call:
        0: [non_cug, not a closed user group call]
        2: outgoing access allowed
        3: outgoing access not allowed
      simple_segmentation: flag
      connected_line_identity_request: flag

  call_history_information: { clause: "3.7", code: 0x2d, type: propagation_delay }
  propagation_delay_counter: { clause: "3.42", code: 0x31, type: propagation_delay }

  suspend_resume_indicators:
    title: Suspend/resume indicators
    clause: "3.52"
    code: 0x22
    octets:
      - { H-B: spare, A: suspend_resume }
    fields:
      suspend_resume: { 0: ISDN subscriber initiated, 1: network initiated }

  transmission_medium_requirement: { clause: "3.54", code: 0x02, type: transmission_medium_requirement }
  transmission_medium_requirement_prime: { clause: "3.55", code: 0x3e, type: fallback_medium }
  transmission_medium_used: { clause: "3.56", code: 0x35, type: fallback_medium }

values:
  charge_indicator: { clause: "3.5", bits: 2, codes: { 0: no indication, 1: no charge, 2: charge } }

  end_to_end_method:
    title: End-to-end method
    clause: "3.5"
    bits: 2
    codes:
      0: [link_by_link, no end-to-end method available]
      1: pass-along (national use)
      2: SCCP
      3: pass-along and SCCP (national use)

  sccp_method:
    title: SCCP method
    clause: "3.5"
    bits: 2
    codes:
      0: no indication
      1: connectionless (national use)
      2: connection oriented
      3: [both, connectionless and connection oriented (national use)]

  calling_partys_category:
    title: Calling party's category
    clause: "3.11"
    bits: 8
    codes:
      0x00: unknown (national use)
      0x01: French operator
      0x02: English operator
      0x03: German operator
      0x04: Russian operator
      0x05: Spanish operator
      0x06-0x08: operator with an agreed language
      0x09: national operator (national use) # Reserved; the note gives it this meaning in a national network.
      0x0a: ordinary subscriber
      0x0b: subscriber with priority
      0x0c: data call (voice band data)
      0x0d: test call
      0x0e: reserved
      0x0f: payphone
      0xe0-0xfe: national use

  echo_device_information:
    clause: "3.19"
    bits: 2
    codes:
      0: no information
      1: [not_available, not included and not available]
      2: included
      3: [available, not included but available]

  echo_device_request: { clause: "3.19", bits: 2, codes: { 0: no information, 1: activation, 2: deactivation } }

  event_indicator:
    clause: "3.21"
    bits: 7
    codes:
      1: alerting
      2: progress
      3: [in_band_information, in-band information or an appropriate pattern is now available]
      4: forwarded on busy (national use)
      5: forwarded on no reply (national use)
      6: forwarded unconditionally (national use)

  satellite_indicator: { clause: "3.35", bits: 2, codes: { 0: no satellite, 1: one satellite, 2: two satellites } }

  propagation_delay: { clause: "3.42", bits: 16, order: big, unit: { name: milliseconds, times: 1 } }

  transmission_medium_requirement:
    clause: "3.54"
    bits: 8
    codes:
      0x00: speech
      0x02: [unrestricted_64, 64 kbit/s unrestricted]
      0x03: [audio_3_1_khz, 3.1 kHz audio]
      0x04: { reserved: alternate speech and 64 kbit/s }
      0x05: { reserved: alternate 64 kbit/s and speech }
      0x06: [preferred_64, 64 kbit/s preferred]
      0x07: [unrestricted_2x64, 2 x 64 kbit/s unrestricted]
      0x08: [unrestricted_384, 384 kbit/s unrestricted]
      0x09: [unrestricted_1536, 1536 kbit/s unrestricted]
      0x0a: [unrestricted_1920, 1920 kbit/s unrestricted]
      0x10: [unrestricted_3x64, 3 x 64 kbit/s unrestricted]
      0x11: [unrestricted_4x64, 4 x 64 kbit/s unrestricted]
      0x12: [unrestricted_5x64, 5 x 64 kbit/s unrestricted]
      0x14: [unrestricted_7x64, 7 x 64 kbit/s unrestricted]
      0x15: [unrestricted_8x64, 8 x 64 kbit/s unrestricted]
      0x16: [unrestricted_9x64, 9 x 64 kbit/s unrestricted]
      0x17: [unrestricted_10x64, 10 x 64 kbit/s unrestricted]
      0x18: [unrestricted_11x64, 11 x 64 kbit/s unrestricted]
      0x19: [unrestricted_12x64, 12 x 64 kbit/s unrestricted]
      0x1a: [unrestricted_13x64, 13 x 64 kbit/s unrestricted]
      0x1b: [unrestricted_14x64, 14 x 64 kbit/s unrestricted]
      0x1c: [unrestricted_15x64, 15 x 64 kbit/s unrestricted]
      0x1d: [unrestricted_16x64, 16 x 64 kbit/s unrestricted]
      0x1e: [unrestricted_17x64, 17 x 64 kbit/s unrestricted]
      0x1f: [unrestricted_18x64, 18 x 64 kbit/s unrestricted]
      0x20: [unrestricted_19x64, 19 x 64 kbit/s unrestricted]
      0x21: [unrestricted_20x64, 20 x 64 kbit/s unrestricted]
      0x22: [unrestricted_21x64, 21 x 64 kbit/s unrestricted]
      0x23: [unrestricted_22x64, 22 x 64 kbit/s unrestricted]
      0x24: [unrestricted_23x64, 23 x 64 kbit/s unrestricted]
      0x26: [unrestricted_25x64, 25 x 64 kbit/s unrestricted]
      0x27: [unrestricted_26x64, 26 x 64 kbit/s unrestricted]
      0x28: [unrestricted_27x64, 27 x 64 kbit/s unrestricted]
      0x29: [unrestricted_28x64, 28 x 64 kbit/s unrestricted]
      0x2a: [unrestricted_29x64, 29 x 64 kbit/s unrestricted]

  fallback_medium:
    title: Transmission medium to fall back to
    clause: "3.55"
    bits: 8
    codes:
      0x00: speech
      0x02: { reserved: unrestricted 64 kbit/s }
      0x03: [audio_3_1_khz, 3.1 kHz audio]
      0x04: { reserved: alternate speech and 64 kbit/s }
      0x05: { reserved: alternate 64 kbit/s and speech }
      0x06: { reserved: preferred 64 kbit/s }
      0x07: { reserved: unrestricted 2 x 64 kbit/s }
      0x08: { reserved: unrestricted 384 kbit/s }
      0x09: { reserved: unrestricted 1536 kbit/s }
      0x0a: { reserved: unrestricted 1920 kbit/s }
      0x10-0x12: reserved
      0x14-0x24: reserved
      0x26-0x2a: reserved
