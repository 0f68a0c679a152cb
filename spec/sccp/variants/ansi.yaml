format: 1
variant: ansi

# From Wireshark's behaviour, not from the text of T1.112.
remove:
  - messages.SSC
  - parameters.sccp_congestion_level
  - values.return_cause.codes.0xe5-0xfe
  - values.translation_type.codes.1-254
  - tables.international_address

add:
  parameters:
    isni:
      title: Intermediate signalling network identification
      code: 0xfa
      octets:
        - { 8-6: counter, 5: { has: network_specific }, 4: spare, 3-2: isni_routing, 1: mark_for_identification }
        - { if: network_specific, then: [{ 8-3: spare, 2-1: network_specific }] }
        - networks: { list: network_identifier }
      fields:
        counter: number
        isni_routing: { 0: neither, 1: constrained, 2: { reserved: suggested } }
        mark_for_identification: flag
        network_specific: number
  types:
    network_identifier:
      octets:
        - { 8-1: network }
        - { 8-1: cluster }
      fields: { network: number, cluster: number }
  messages.XUDT.parameters: { isni: O 3-? }
  messages.XUDTS.parameters: { isni: O 3-? }
  messages.LUDT.parameters: { isni: O 3-? }
  messages.LUDTS.parameters: { isni: O 3-? }
  messages:
    SBR: { protocol: scmg, title: Subsystem backup routing, code: 0xfd, same_as: SSA }
    SNR: { protocol: scmg, title: Subsystem normal routing, code: 0xfe, same_as: SSA }
    SRT: { protocol: scmg, title: Subsystem routing status test, code: 0xff, same_as: SSA }
  values.return_cause.codes:
    0xf7: message change failure
    0xf8: invalid INS request
    0xf9: invalid ISNI request
    0xfa: unauthorized message
    0xfb: message incompatibility
    0xfc: cannot perform ISNI constrained routing
    0xfd: redundant ISNI routing
    0xfe: cannot perform ISNI identification

replace:
  types.address.fields.national_use: flag
  types.address.octets:
    - choose: national_use
      cases:
        0: [{ include: address, variant: itu }]
        1:
          - { 8: national_use, 7: routing_indicator, 6-3: { selector: global_title }, 2: { has: point_code }, 1: { has: ssn } }
          - { if: ssn, then: [{ 8-1: ssn }] }
          - { if: point_code, then: [include: point_code] }
          - global_title: global_title

  types.global_title.octets:
    - given: indicator
    - choose: indicator
      cases:
        1:
          - { 8-1: translation_type }
          - { 8-5: numbering_plan, 4-1: { implied: encoding_scheme } }
          - include: encoded_digits
        2:
          - { 8-1: translation_type }
          - digits: bcd
        otherwise:
          - contents: octets

  values.global_title_indicator.codes:
    0b0000: no global title
    0b0001: [ansi_with_numbering_plan, "translation type, numbering plan and encoding scheme"]
    0b0010: translation type only
