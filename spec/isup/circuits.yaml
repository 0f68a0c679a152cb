format: 1

# The supervision of circuits.
parameters:
  circuit_group_supervision_message_type:
    clause: "3.13"
    code: 0x15
    octets:
      - { H-C: spare, BA: supervision_type }
    fields:
      supervision_type:
        0: [maintenance, maintenance oriented]
        1: [hardware_failure, hardware failure oriented]
        2: national use

  circuit_state_indicator:
    clause: "3.14"
    note: For national use. It has one state for each circuit of the range, starting at the CIC of the message.
    code: 0x26
    type: { list: circuit_state }

  continuity_indicators:
    clause: "3.18"
    code: 0x10
    octets:
      - { H-B: spare, A: continuity }
    fields:
      continuity: { 0: check failed, 1: check successful } # Misprint: both values are 1.

  range_and_status:
    clause: "3.43"
    note: The message is about range + 1 circuits. Status bit n is that of the CIC of the message plus n.
    code: 0x16
    octets:
      - { 8-1: range }
      - status: bitmap
    fields: { range: number }

  circuit_assignment_map:
    clause: "3.69"
    note: The first bit of the map is circuit 1. The map has 24 circuits at 1544 kbit/s and 31 at 2048 kbit/s.
    code: 0x25
    octets:
      - { 8-7: spare, 6-1: map_type }
      - map: bitmap
    fields:
      map_type:
        1: [path_1544, 1544 kbit/s digital path]
        2: [path_2048, 2048 kbit/s digital path]

types:
  circuit_state:
    clause: "3.14"
    note: A circuit that is blocked for its hardware is idle.
    octets:
      - choose: call_processing_state
        cases:
          0: [{ H-E: spare, DC: call_processing_state, BA: availability }]
          otherwise: [{ HG: spare, FE: hardware_blocking_state, DC: call_processing_state, BA: maintenance_blocking_state }]
    fields:
      call_processing_state:
        0: [unavailable, transient or unequipped]
        1: incoming busy
        2: outgoing busy
        3: idle
      availability: circuit_availability
      maintenance_blocking_state: blocking_state
      hardware_blocking_state: blocking_state

values:
  circuit_availability: { clause: "3.14", bits: 2, codes: { 0: transient, 3: unequipped } }

  blocking_state:
    clause: "3.14"
    bits: 2
    codes:
      0: no blocking (active)
      1: locally blocked
      2: remotely blocked
      3: locally and remotely blocked
