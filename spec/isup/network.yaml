format: 1

# Routing, network management and references to other points of the network.
parameters:
  automatic_congestion_level: { clause: "3.4", code: 0x27, type: automatic_congestion_level }
  call_reference: { clause: "3.8", note: For national use., code: 0x01, type: call_reference }

  connection_request:
    clause: "3.17"
    note: The protocol class and the credit may be left out for class 2.
    code: 0x0d
    octets:
      - { 24-1: local_reference, order: little } # Low octet first by 1.9, as in SCCP. Wireshark reads it high first.
      - include: point_code
      - optional:
          - { 8-1: protocol_class }
          - optional: [{ 8-1: credit }]
    fields: { local_reference: number, protocol_class: number, credit: number }

  network_specific_facility:
    clause: "3.36"
    note: For national use.
    code: 0x2f
    octets:
      - { 8-1: { length: network } }
      - within: network
        octets:
          - optional:
              - { 8: last, 7-5: network_identification_type, 4-1: network_identification_plan }
              - network_identification: octets
      - facility: octets
    fields:
      network_identification_type: { only: [2, 3] }
      network_identification_plan: number

  origination_isc_point_code:
    title: Origination ISC point code
    clause: "3.40"
    code: 0x2b
    octets:
      - { include: point_code, variant: itu } # An international point code has 14 bits in every network.

  signalling_point_code:
    clause: "3.50"
    note: For national use.
    code: 0x1e
    octets:
      - include: point_code # Low octet first by Figure 50. Wireshark reads each point code of ISUP high first.

  transit_network_selection:
    clause: "3.53"
    note: For national use.
    code: 0x23
    octets:
      - { 8: { odd: network_identification }, 7-5: network_identification_type, 4-1: network_identification_plan }
      - network_identification: bcd
    fields:
      network_identification_type: { only: [0, 2] }
      network_identification_plan: { when: { network_identification_type: { 2: national_network_plan } } }
      network_identification: { only: [0-9, 11, 12, 15] }

  network_management_controls:
    clause: "3.68"
    code: 0x5b
    octets:
      - { H: ext, G-B: spare, A: temporary_alternative_routing }
    fields: { temporary_alternative_routing: flag }

  hop_counter: { clause: "3.80", code: 0x3d, type: counter }

types:
  call_reference:
    clause: "3.8"
    octets:
      - { 24-1: call_identity, order: little } # Low octet first by 1.9. Wireshark reads it high first.
      - include: point_code
    fields: { call_identity: number }

  counter:
    title: Hop, pivot or redirect counter
    clause: "3.80"
    octets:
      - { H-F: spare, E-A: counter }
    fields: { counter: number }

values:
  automatic_congestion_level:
    clause: "3.4"
    bits: 8
    codes: # Misprint: the spare range is garbled. Everything above 2 is spare.
      1: [level_1, congestion level 1 exceeded]
      2: [level_2, congestion level 2 exceeded]

  network_identification_type:
    title: Type of network identification
    clause: "3.53"
    bits: 3
    codes:
      0: [itu_t, ITU-T standardized identification]
      2: [national, national network identification]
      3: { reserved: international network identification } # Only in 3.36.

  network_identification_plan:
    clause: "3.53"
    bits: 4
    codes:
      0: unknown
      3: [dnic, public data network identification code (X.121)]
      6: [mnic, public land mobile network identification code (E.212)]

  national_network_plan:
    title: Plan of a national network identification
    clause: "3.53"
    bits: 4
    codes: { 0-15: national use }
