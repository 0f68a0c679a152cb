format: 1

# What an exchange is to do with a message or parameter that it does not know.
parameters:
  message_compatibility_information:
    clause: "3.33"
    code: 0x38
    octets:
      - { H: ext, GF: broadband_interworking, E: pass_on_not_possible, D: discard_message, C: send_notification, B: release_call, A: transit_at_intermediate_exchange }
    fields:
      release_call: flag
      send_notification: flag
      discard_message: flag
      pass_on_not_possible: message_pass_on_not_possible
      broadband_interworking: { only: [0-2] } # 3 is reserved, and read as 0.

  parameter_compatibility_information: { clause: "3.41", code: 0x39, type: { list: upgraded_parameter } }

types:
  upgraded_parameter:
    title: Instructions for one parameter
    clause: "3.41"
    octets:
      - { 8-1: parameter_name }
      - { H: { ext: broadband_interworking }, GF: pass_on_not_possible, E: discard_parameter, D: discard_message, C: send_notification, B: release_call, A: transit_at_intermediate_exchange }
      - { if: broadband_interworking, then: [{ P: ext, O-K: spare, JI: broadband_interworking }] }
    fields:
      release_call: flag
      send_notification: flag
      discard_message: flag
      discard_parameter: flag
      pass_on_not_possible: parameter_pass_on_not_possible

values:
  parameter_name: { clause: Table 5, bits: 8, from: parameters, open: true }

  transit_at_intermediate_exchange:
    clause: "3.33"
    bits: 1
    codes:
      0: [transit, transit interpretation]
      1: [end_node, end node interpretation]

  message_pass_on_not_possible:
    title: What to do when a message cannot be passed on
    clause: "3.33"
    bits: 1
    codes: { 0: release call, 1: discard information }

  parameter_pass_on_not_possible:
    title: What to do when a parameter cannot be passed on
    clause: "3.41"
    note: The reserved value is read as 0.
    bits: 2
    codes: { 0: release call, 1: discard message, 2: discard parameter, 3: reserved }

  broadband_interworking:
    title: Broadband/narrowband interworking
    clause: "3.41"
    bits: 2
    codes: { 0: pass on, 1: discard message, 2: release call, 3: discard parameter }
