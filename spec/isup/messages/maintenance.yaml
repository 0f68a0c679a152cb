format: 1

# The messages that supervise circuits and the user part. The codes are those of Table 4.
messages:
  CCR: { title: Continuity check request, clause: Table 39, code: 0x11 }
  RSC: { title: Reset circuit, clause: Table 39, code: 0x12 }
  BLO: { title: Blocking, clause: Table 39, code: 0x13 }
  UBL: { title: Unblocking, clause: Table 39, code: 0x14 }
  BLA: { title: Blocking acknowledgement, clause: Table 39, code: 0x15 }
  UBA: { title: Unblocking acknowledgement, clause: Table 39, code: 0x16 }
  LPA: { title: Loop back acknowledgement, clause: Table 39, note: For national use., code: 0x24 }
  UCIC: { title: Unequipped CIC, clause: Table 39, note: For national use., code: 0x2e }
  OLM: { title: Overload, clause: Table 39, note: For national use., code: 0x30 }

  GRS:
    title: Circuit group reset
    clause: Table 41
    code: 0x17
    parameters:
      range_and_status: V 2
    rules: # 3.43
      - { field: range_and_status.range, within: 1-31 }

  GRA:
    title: Circuit group reset acknowledgement
    clause: Table 25
    code: 0x29
    parameters:
      range_and_status: V 3-34
    rules: # 3.43
      - { field: range_and_status.range, within: 1-31 }
      - { field: range_and_status.status, size: range_and_status.range, plus: 1 }

  CGB:
    title: Circuit group blocking
    clause: Table 40
    code: 0x18
    parameters:
      circuit_group_supervision_message_type: F 1
      range_and_status: V 3-34
    rules: # 3.43
      - { field: range_and_status.range, within: 1-255 }
      - { field: range_and_status.status, size: range_and_status.range, plus: 1 }
      - { field: range_and_status.status, set_bits: 0-32 }

  CGU: { title: Circuit group unblocking, clause: Table 40, code: 0x19, same_as: CGB }
  CGBA: { title: Circuit group blocking acknowledgement, clause: Table 40, code: 0x1a, same_as: CGB }
  CGUA: { title: Circuit group unblocking acknowledgement, clause: Table 40, code: 0x1b, same_as: CGB }

  CQM:
    title: Circuit group query
    clause: Table 41
    note: For national use.
    code: 0x2a
    parameters:
      range_and_status: V 2
    rules: # 3.43
      - { field: range_and_status.range, within: 0-31 }

  CQR:
    title: Circuit group query response
    clause: Table 24
    note: For national use.
    code: 0x2b
    parameters:
      range_and_status: V 2
      circuit_state_indicator: V 2-33
    rules: # 3.43 and 3.14
      - { field: range_and_status.range, within: 0-31 }
      - { field: circuit_state_indicator, size: range_and_status.range, plus: 1 }

  CFN:
    title: Confusion
    clause: Table 26
    code: 0x2f
    optional_part: true
    parameters:
      cause_indicators: V 3-?

  UPT:
    title: User part test
    clause: Table 44
    code: 0x34
    parameters:
      parameter_compatibility_information: O 4-?

  UPA: { title: User part available, clause: Table 44, code: 0x35, same_as: UPT }
