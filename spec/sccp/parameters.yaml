format: 1

# Table 2. The end of optional parameters (3.1) belongs to the framing.
parameters:
  destination_local_reference: { clause: "3.2", code: 0x01, type: local_reference }
  source_local_reference: { clause: "3.3", code: 0x02, type: local_reference }
  called_party_address: { clause: "3.4", code: 0x03, type: address }
  calling_party_address: { clause: "3.5", code: 0x04, type: address }

  protocol_class:
    clause: "3.6"
    code: 0x05
    octets:
      - choose: class
        cases:
          2, 3: [{ 8-5: spare, 4-1: class }]
          otherwise: [{ 8-5: message_handling, 4-1: class }]
    fields:
      class:
        0: [basic_connectionless, class 0]
        1: [sequenced_connectionless, class 1]
        2: [basic_connection, class 2]
        3: [flow_control_connection, class 3]
      message_handling: { 0b0000: no special options, 0b1000: return on error }

  segmenting_reassembling:
    title: Segmenting/reassembling
    clause: "3.7"
    code: 0x06
    octets:
      - { 8-2: spare, 1: more_data }
    fields: { more_data: flag }

  receive_sequence_number:
    clause: "3.8"
    code: 0x07
    octets:
      - { 8-2: pr, 1: spare }
    fields: { pr: number }

  sequencing_segmenting:
    title: Sequencing/segmenting
    clause: "3.9"
    code: 0x08
    octets:
      - { 8-2: ps, 1: spare }
      - { 8-2: pr, 1: more_data }
    fields: { ps: number, pr: number, more_data: flag }

  credit: { clause: "3.10", code: 0x09, type: credit }
  release_cause: { clause: "3.11", code: 0x0a, type: release_cause }
  return_cause: { clause: "3.12", code: 0x0b, type: return_cause }
  reset_cause: { clause: "3.13", code: 0x0c, type: reset_cause }
  error_cause: { clause: "3.14", code: 0x0d, type: error_cause }
  refusal_cause: { clause: "3.15", code: 0x0e, type: refusal_cause }
  data: { clause: "3.16", code: 0x0f, type: octets }

  segmentation:
    clause: "3.17"
    code: 0x10
    octets:
      - { 8: first, 7: in_sequence, 6-5: spare, 4-1: remaining }
      - { 24-1: local_reference, order: little }
    fields: { first: flag, in_sequence: flag, remaining: number, local_reference: number }

  hop_counter: { clause: "3.18", code: 0x11, type: hop_counter }

  importance:
    clause: "3.19"
    code: 0x12
    octets:
      - { 8-4: spare, 3-1: importance }
    fields: { importance: number }

  long_data: { clause: "3.20", code: 0x13, type: octets, length_octets: 2 }

values:
  local_reference:
    clause: "3.2"
    note: Only its owner gives it a meaning. It is read low octet first, as Wireshark shows it.
    bits: 24
    order: little
    open: true
    codes: { 0xffffff: reserved }
  credit: { title: Window size, clause: "3.10", bits: 8 }
  hop_counter: { clause: "3.18", bits: 8, codes: { 1-15: hops } }
