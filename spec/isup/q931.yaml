format: 1

# Q.763 leaves these contents to Q.931. They are here as Wireshark reads them, not from the text of Q.931.
parameters:
  access_transport: { clause: "3.3", code: 0x03, type: { list: information_element } }
  user_service_information: { clause: "3.57", code: 0x1d, type: bearer_capability }
  user_service_information_prime: { clause: "3.58", code: 0x30, type: bearer_capability }
  user_teleservice_information: { clause: "3.59", code: 0x34, type: high_layer_compatibility }

  user_to_user_information:
    title: User-to-user information
    clause: "3.61"
    code: 0x20
    octets:
      - { 8-1: protocol_discriminator }
      - information: octets

  display_information: { clause: "3.77", code: 0x73, type: ia5 }

types:
  information_element:
    clause: Q.931 4.5
    note: Every element is read as one of codeset 0.
    octets:
      - { 8-1: identifier }
      - choose: identifier
        cases:
          0x04: [{ 8-1: { length: bearer_capability } }, bearer_capability: bearer_capability]
          0x1e: [{ 8-1: { length: progress_indicator } }, progress_indicator: progress_indicator]
          0x4d, 0x6d, 0x71: [{ 8-1: { length: subaddress } }, subaddress: subaddress]
          0x7c: [{ 8-1: { length: low_layer_compatibility } }, low_layer_compatibility: low_layer_compatibility]
          0x7d: [{ 8-1: { length: high_layer_compatibility } }, high_layer_compatibility: high_layer_compatibility]
          0x80-0xff: [] # An element of one octet.
          otherwise: [{ 8-1: { length: contents } }, contents: octets]
    fields: { identifier: element_identifier }

  progress_indicator:
    clause: Q.931 4.5
    octets:
      - { 8: last, 7-6: coding_standard, 5: spare, 4-1: location }
      - { 8: last, 7-1: progress_description }
      - rest: octets

  subaddress:
    title: Called, calling or connected subaddress
    clause: Q.931 4.5
    octets:
      - { 8: last, 7-5: subaddress_type, 4: odd_signals, 3-1: spare }
      - information: octets
    fields:
      subaddress_type: { 0: NSAP (X.213), 2: user specified }
      odd_signals: flag

  bearer_capability:
    clause: Figure 55
    octets:
      - { 8: last, 7-6: coding_standard, 5-1: information_transfer_capability }
      - include: rate_and_layer_1
      - optional:
          - { 8: last, 7-6: { is: 2 }, 5-1: layer_2_protocol }
      - optional:
          - { 8: { ext: additional_protocol_high }, 7-6: { is: 3 }, 5-1: layer_3_protocol }
          - { if: additional_protocol_high, then: [include: additional_protocol] }
      - rest: octets

  low_layer_compatibility:
    clause: Q.931 4.5
    octets:
      - { 8: { ext: out_band_negotiation }, 7-6: coding_standard, 5-1: information_transfer_capability }
      - { if: out_band_negotiation, then: [{ 8: last, 7: out_band_negotiation, 6-1: spare }] }
      - include: rate_and_layer_1
      - optional:
          - { 8: { ext: octet_6a }, 7-6: { is: 2 }, 5-1: layer_2_protocol }
          - { if: octet_6a, then: [include: layer_2_options] }
      - optional:
          - { 8: { ext: octet_7a }, 7-6: { is: 3 }, 5-1: layer_3_protocol }
          - { if: octet_7a, then: [include: layer_3_options] }
      - rest: octets
    fields: { out_band_negotiation: flag }

  high_layer_compatibility:
    clause: Figure 56
    octets:
      - { 8: last, 7-6: coding_standard, 5-3: interpretation, 2-1: presentation_method }
      - { 8: { ext: extended_characteristics }, 7-1: characteristics }
      - { if: extended_characteristics, then: [{ 8: last, 7-1: extended_characteristics }] }
      - rest: octets
    fields:
      interpretation: high_layer_interpretation
      presentation_method: { 1: high layer protocol profile }
      characteristics: high_layer_characteristics
      extended_characteristics:
        is: high_layer_characteristics
        when:
          characteristics: { 0x60: audiovisual_characteristics, 0x61: audiovisual_characteristics, 0x62: audiovisual_characteristics }

# The octets have the numbers that they have in Q.931, two more than in Figure 55.
fragments:
  rate_and_layer_1: # Octets 4 to 5d.
    octets:
      - { 8: last, 7-6: transfer_mode, 5-1: information_transfer_rate }
      - choose: information_transfer_rate
        cases:
          0x18: [{ 8: last, 7-1: rate_multiplier }]
          otherwise: []
      - optional:
          - { 8: { ext: user_rate }, 7-6: { is: 1 }, 5-1: layer_1_protocol }
          - if: user_rate
            then:
              - { 8: { ext: octet_5b }, 7: asynchronous, 6: in_band_negotiation, 5-1: user_rate }
              - { if: octet_5b, then: [include: rate_adaption] }
    fields: { rate_multiplier: number, asynchronous: flag, in_band_negotiation: flag }

  rate_adaption: # Octet 5b. Wireshark reads it both ways; here the protocol chooses between V.120 and V.110.
    octets:
      - choose: layer_1_protocol
        cases:
          8:
            - { 8: { ext: parity }, 7: rate_adaption_header, 6: multiple_frame, 5: protocol_sensitive, 4: lli_negotiation, 3: assignor, 2: in_band_signalling, 1: spare }
            - { if: parity, then: [include: character_format] }
          otherwise:
            - { 8: { ext: parity }, 7-6: intermediate_rate, 5: independent_clock_on_send, 4: independent_clock_on_receive, 3: flow_control_on_send, 2: flow_control_on_receive, 1: spare }
            - { if: parity, then: [include: character_format] }
    fields:
      rate_adaption_header: flag
      multiple_frame: flag
      protocol_sensitive: flag
      lli_negotiation: flag
      assignor: flag
      in_band_signalling: flag
      independent_clock_on_send: flag
      independent_clock_on_receive: flag
      flow_control_on_send: flag
      flow_control_on_receive: flag

  character_format: # Octets 5c and 5d.
    octets:
      - { 8: { ext: modem_type }, 7-6: stop_bits, 5-4: data_bits, 3-1: parity }
      - { if: modem_type, then: [{ 8: last, 7: full_duplex, 6-1: modem_type }] }
    fields: { full_duplex: flag }

  layer_2_options: # Octets 6a and 6b. Wireshark does not show bits 2-1 of 6a, so they are unverified.
    octets:
      - choose: layer_2_protocol
        cases:
          0x10:
            - { 8: last, 7-1: layer_2_information }
          otherwise:
            - { 8: { ext: window_size }, 7-6: layer_2_mode, 5-3: spare, 2-1: q933_use }
            - { if: window_size, then: [{ 8: last, 7-1: window_size }] }
    fields: { layer_2_information: number, layer_2_mode: operation_mode, q933_use: number, window_size: number }

  layer_3_options: # Octets 7a to 7c.
    octets:
      - choose: layer_3_protocol
        cases:
          6-8:
            - { 8: { ext: default_packet_size }, 7-6: layer_3_mode, 5-1: spare }
            - if: default_packet_size
              then:
                - { 8: { ext: packet_window_size }, 7-5: spare, 4-1: default_packet_size }
                - { if: packet_window_size, then: [{ 8: last, 7-1: packet_window_size }] }
          0x0b:
            - include: additional_protocol
          otherwise:
            - { 8: last, 7-1: layer_3_information }
    fields:
      layer_3_mode: operation_mode
      default_packet_size: number # The size is 2 to this power.
      packet_window_size: number
      layer_3_information: number

  additional_protocol: # Octets 7a and 7b: the halves of a protocol identifier of ISO/IEC TR 9577.
    octets:
      - { 8: { ext: additional_protocol_low }, 7-5: spare, 4-1: additional_protocol_high }
      - { if: additional_protocol_low, then: [{ 8: last, 7-5: spare, 4-1: additional_protocol_low }] }
    fields: { additional_protocol_high: number, additional_protocol_low: number }
