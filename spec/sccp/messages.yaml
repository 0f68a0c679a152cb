format: 1

# The codes are those of Table 1.
messages:
  CR:
    title: Connection request
    clause: "4.2"
    code: 0x01
    parameters:
      source_local_reference: F 3
      protocol_class: F 1
      called_party_address: V 3-?
      credit: O 3
      calling_party_address: O 4-?
      data: O 3-130
      hop_counter: O 3
      importance: O 3
    rules: [{ field: protocol_class.class, within: 2-3 }] # Table 1

  CC:
    title: Connection confirm
    clause: "4.3"
    code: 0x02
    parameters:
      destination_local_reference: F 3
      source_local_reference: F 3
      protocol_class: F 1
      credit: O 3
      called_party_address: O 4-?
      data: O 3-130
      importance: O 3
    rules: [{ field: protocol_class.class, within: 2-3 }] # Table 1

  CREF:
    title: Connection refused
    clause: "4.4"
    code: 0x03
    parameters:
      destination_local_reference: F 3
      refusal_cause: F 1
      called_party_address: O 4-?
      data: O 3-130
      importance: O 3

  RLSD:
    title: Released
    clause: "4.5"
    code: 0x04
    parameters:
      destination_local_reference: F 3
      source_local_reference: F 3
      release_cause: F 1
      data: O 3-130
      importance: O 3

  RLC:
    title: Release complete
    clause: "4.6"
    code: 0x05
    parameters:
      destination_local_reference: F 3
      source_local_reference: F 3

  DT1:
    title: Data form 1
    clause: "4.7"
    code: 0x06
    parameters:
      destination_local_reference: F 3
      segmenting_reassembling: F 1
      data: V 2-256

  DT2:
    title: Data form 2
    clause: "4.8"
    code: 0x07
    parameters:
      destination_local_reference: F 3
      sequencing_segmenting: F 2
      data: V 2-256

  AK:
    title: Data acknowledgement
    clause: "4.9"
    code: 0x08
    parameters:
      destination_local_reference: F 3
      receive_sequence_number: F 1
      credit: F 1

  UDT:
    title: Unitdata
    clause: "4.10"
    code: 0x09
    parameters:
      protocol_class: F 1
      called_party_address: V 3-?
      calling_party_address: V 2-? # 2 for the address indicator alone (3.5)
      data: V 2-256
    rules: [{ field: protocol_class.class, within: 0-1 }] # Table 1

  UDTS:
    title: Unitdata service
    clause: "4.11"
    code: 0x0a
    parameters:
      return_cause: F 1
      called_party_address: V 3-?
      calling_party_address: V 3-?
      data: V 2-256

  ED:
    title: Expedited data
    clause: "4.12"
    code: 0x0b
    parameters:
      destination_local_reference: F 3
      data: V 2-33

  EA:
    title: Expedited data acknowledgement
    clause: "4.13"
    code: 0x0c
    parameters:
      destination_local_reference: F 3

  RSR:
    title: Reset request
    clause: "4.14"
    code: 0x0d
    parameters:
      destination_local_reference: F 3
      source_local_reference: F 3
      reset_cause: F 1
    optional_part: true

  RSC:
    title: Reset confirm
    clause: "4.15"
    code: 0x0e
    parameters:
      destination_local_reference: F 3
      source_local_reference: F 3

  ERR:
    title: Protocol data unit error
    clause: "4.16"
    code: 0x0f
    parameters:
      destination_local_reference: F 3
      error_cause: F 1
    optional_part: true

  IT:
    title: Inactivity test
    clause: "4.17"
    code: 0x10
    parameters:
      destination_local_reference: F 3
      source_local_reference: F 3
      protocol_class: F 1
      sequencing_segmenting: F 2
      credit: F 1
    rules: [{ field: protocol_class.class, within: 2-3 }] # Table 1

  XUDT:
    title: Extended unitdata
    clause: "4.18"
    code: 0x11
    parameters:
      protocol_class: F 1
      hop_counter: F 1
      called_party_address: V 3-?
      calling_party_address: V 2-? # 2 for the address indicator alone (3.5)
      data: V 2-255
      segmentation: O 6
      importance: O 3
    rules: [{ field: protocol_class.class, within: 0-1 }] # Table 1

  XUDTS:
    title: Extended unitdata service
    clause: "4.19"
    code: 0x12
    parameters:
      return_cause: F 1
      hop_counter: F 1
      called_party_address: V 3-?
      calling_party_address: V 3-?
      data: V 2-255
      segmentation: O 6
      importance: O 3

  LUDT:
    title: Long unitdata
    clause: "4.20"
    code: 0x13
    parameters:
      protocol_class: F 1
      hop_counter: F 1
      called_party_address: V 3-?
      calling_party_address: V 3-?
      long_data: V 3-3954
      segmentation: O 6
      importance: O 3
    pointer_octets: 2
    longest: 4096 # The broadband MTP of Q.2210
    rules: [{ field: protocol_class.class, within: 0-1 }] # Table 1

  LUDTS:
    title: Long unitdata service
    clause: "4.21"
    code: 0x14
    parameters:
      return_cause: F 1
      hop_counter: F 1
      called_party_address: V 3-?
      calling_party_address: V 3-?
      long_data: V 3-3954
      segmentation: O 6
      importance: O 3
    pointer_octets: 2
    longest: 4096 # The broadband MTP of Q.2210
