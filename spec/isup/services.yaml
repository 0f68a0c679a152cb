format: 1

# Supplementary services, the intelligent network and application transport.
parameters:
  closed_user_group_interlock_code:
    clause: "3.15"
    code: 0x1a
    octets:
      - network_identity: { type: high_first_bcd, octets: 2 }
      - { 16-1: binary_code, order: big }
    fields:
      network_identity: { only: [0-9] }
      binary_code: number

  facility_indicator: { clause: "3.22", code: 0x18, type: facility_indicator }

  generic_notification_indicator:
    clause: "3.25"
    code: 0x2c
    octets:
      - { 8: ext, 7-1: notification }

  mcid_request_indicators:
    title: MCID request indicators
    clause: "3.31"
    code: 0x3b
    octets:
      - { H-C: spare, B: holding, A: mcid_requested }
    fields: { mcid_requested: flag, holding: flag }

  mcid_response_indicators:
    title: MCID response indicators
    clause: "3.32"
    code: 0x3c
    octets:
      - { H-C: spare, B: hold_provided, A: mcid_included }
    fields: { mcid_included: flag, hold_provided: flag }

  mlpp_precedence:
    title: MLPP precedence
    clause: "3.34"
    code: 0x3a
    octets:
      - { 8: spare, 7-6: look_ahead_for_busy, 5: spare, 4-1: precedence_level }
      - network_identity: { type: high_first_bcd, octets: 2 }
      - { 24-1: service_domain, order: big }
    fields:
      look_ahead_for_busy: { 0: allowed, 1: path reserved (national use), 2: not allowed }
      precedence_level: { 0: flash override, 1: flash, 2: immediate, 3: priority, 4: routine }
      network_identity: { only: [0-9] }
      service_domain: number

  service_activation: { clause: "3.49", code: 0x33, type: { list: feature_code } }

  user_to_user_indicators:
    title: User-to-user indicators
    clause: "3.60"
    code: 0x2a
    octets:
      - choose: kind
        cases:
          0: [{ H: spare, GF: service_3_request, ED: service_2_request, CB: service_1_request, A: kind }]
          1: [{ H: network_discard, GF: service_3_response, ED: service_2_response, CB: service_1_response, A: kind }]
    fields:
      kind: request_or_response
      service_1_request: service_request
      service_2_request: service_request
      service_3_request: service_request
      service_1_response: service_response
      service_2_response: service_response
      service_3_response: service_response
      network_discard: flag

  backward_gvns:
    title: Backward GVNS
    clause: "3.62"
    code: 0x4d
    octets:
      - { H: ext, G-C: spare, BA: terminating_access }
    fields:
      terminating_access: { 0: no information, 1: dedicated, 2: switched }

  ccss:
    title: CCSS
    clause: "3.63"
    code: 0x4b
    octets:
      - { H-B: spare, A: ccss_call }
    fields: { ccss_call: flag }

  call_transfer_reference: { clause: "3.65", code: 0x43, type: call_transfer_identity }

  forward_gvns:
    title: Forward GVNS
    clause: "3.66"
    note: The numbering plan, nature of address and digits are those of the terminating network routing number.
    code: 0x4c
    octets:
      - { 8: { odd: service_provider }, 7-5: spare, 4-1: { length: service_provider } }
      - service_provider: bcd
      - { 8: { odd: user_group }, 7-5: spare, 4-1: { length: user_group } }
      - user_group: bcd
      - { 8: { odd: digits }, 7-5: numbering_plan, 4-1: { length: routing_number } }
      - within: routing_number
        octets:
          - optional: # The least length in Table 32 leaves no room for these.
              - { 8: spare, 7-1: nature_of_address }
              - digits: bcd
    fields:
      service_provider: { only: [0-9] }
      user_group: { only: [0-9] }
      numbering_plan: { only: [1, 3-6] }
      nature_of_address: { only: [1-5, 0x70-0x7e] }
      digits: { only: [0-9, 11, 12, 15] }

  loop_prevention_indicators:
    clause: "3.67"
    code: 0x44
    octets:
      - choose: kind
        cases:
          0: [{ H-B: spare, A: kind }]
          1: [{ H-D: spare, CB: response, A: kind }]
    fields: { kind: request_or_response, response: loop_prevention_response }

  correlation_id: { title: Correlation ID, clause: "3.70", note: Q.1218 codes the contents., code: 0x65, type: octets }
  scf_id: { title: SCF ID, clause: "3.71", note: Q.1218 codes the contents., code: 0x66, type: octets }

  call_diversion_treatment_indicators:
    clause: "3.72"
    code: 0x6e
    octets:
      - { H: ext, G-C: spare, BA: call_to_be_diverted }
    fields:
      call_to_be_diverted: { 0: no indication, 1: allowed, 2: not allowed }

  call_offering_treatment_indicators:
    clause: "3.74"
    code: 0x70
    octets:
      - { H: ext, G-C: spare, BA: call_to_be_offered }
    fields:
      call_to_be_offered: { 0: no indication, 1: not allowed, 2: allowed }

  charged_party_identification: { clause: "3.75", note: The format is national., code: 0x71, type: octets }

  conference_treatment_indicators:
    clause: "3.76"
    code: 0x72
    octets:
      - { H: ext, G-C: spare, BA: conference_acceptance }
    fields:
      conference_acceptance: { 0: no indication, 1: accept, 2: reject }

  uid_action_indicators:
    title: UID action indicators
    clause: "3.78"
    code: 0x74
    octets:
      - { H: ext, G-C: spare, B: stop_t9, A: through_connect }
    fields: { through_connect: flag, stop_t9: flag }

  uid_capability_indicators:
    title: UID capability indicators
    clause: "3.79"
    code: 0x75
    octets:
      - { H: ext, G-C: spare, B: stop_t9_possible, A: through_connection_possible }
    fields: { through_connection_possible: flag, stop_t9_possible: flag }

  collect_call_request:
    clause: "3.81"
    code: 0x79
    octets:
      - { H-B: spare, A: requested }
    fields: { requested: flag }

  application_transport:
    clause: "3.82"
    code: 0x78
    octets:
      - { 8: last, 7-1: application_context }
      - { 8: last, 7-3: spare, 2: send_notification, 1: release_call }
      - { 8: { ext: segmentation_local_reference }, 7: new_sequence, 6-1: apm_segmentation }
      - { if: segmentation_local_reference, then: [{ 8: last, 7-1: segmentation_local_reference }] }
      - information: octets
    fields:
      application_context:
        0: [uceh, unidentified context and error handling ASE]
        1: [pss1, PSS1 ASE (VPN)]
        3: [charging, charging ASE]
        4: [gat, generic addressing and transport]
        0x40-0x7f: non-standardized application
      release_call: flag
      send_notification: flag
      new_sequence: flag
      apm_segmentation: { 0: final segment, 1-9: segments to follow }
      segmentation_local_reference: number

  ccnr_possible_indicator:
    title: CCNR possible indicator
    clause: "3.83"
    code: 0x7a
    octets:
      - { H-B: spare, A: ccnr_possible }
    fields: { ccnr_possible: flag }

values:
  facility_indicator: { clause: "3.22", bits: 8, codes: { 2: user-to-user service } }

  notification:
    clause: "3.25"
    bits: 7
    codes:
      0x00: user suspended
      0x01: user resumed
      0x02: bearer service change (DSS1) # Misprint: the words of 2 and 3 are jumbled.
      0x03: [asn1_component, discriminator for an extension to an ASN.1 encoded component (DSS1)]
      0x04: call completion delay
      0x42: conference established
      0x43: conference disconnected
      0x44: other party added
      0x45: isolated
      0x46: reattached
      0x47: other party isolated
      0x48: other party reattached
      0x49: other party split
      0x4a: other party disconnected
      0x4b: conference floating
      0x60: [waiting_call, call is a waiting call]
      0x68: diversion activated (DSS1)
      0x69: [call_transfer_alerting, "call transfer, alerting"]
      0x6a: [call_transfer_active, "call transfer, active"]
      0x79: remote hold
      0x7a: remote retrieval
      0x7b: call is diverting

  feature_code:
    clause: "3.49"
    bits: 8
    codes:
      0x01: call transfer
      0x02-0x7b: reserved
      0x7c-0xfe: national use # Misprint: the range includes 0xff.
      0xff: reserved

  request_or_response: { clause: "3.60", bits: 1, codes: { 0: request, 1: response } }
  service_request: { clause: "3.60", bits: 2, codes: { 0: no information, 2: not essential, 3: essential } }
  service_response: { clause: "3.60", bits: 2, codes: { 0: no information, 1: not provided, 2: provided } }
  call_transfer_identity: { clause: "3.65", bits: 8 }

  loop_prevention_response:
    clause: "3.67"
    bits: 2
    codes: { 0: insufficient information, 1: no loop exists, 2: simultaneous transfer }
