format: 1

parameters:
  remote_operations:
    clause: "3.48"
    note: For national use.
    code: 0x32
    octets:
      - { 8: last, 7-6: spare, 5-1: protocol_profile }
      - components: { list: component }
    fields:
      protocol_profile: { 0b10001: [remote_operations, remote operations protocol] }

types:
  # Tables 6 to 9 and Annex B. Misprint: Table 8 has the error code as optional, against c) i) 2) and the ASN.1.
  component: { custom: true }

values:
  component_type:
    clause: Table 10
    bits: 8
    codes: { 0xa1: invoke, 0xa2: return result, 0xa3: return error, 0xa4: reject }

  problem_type:
    clause: Table 16
    bits: 8
    codes: { 0x80: general, 0x81: invoke, 0x82: return result, 0x83: return error }

  general_problem:
    clause: Table 17
    bits: 8
    codes:
      0: unrecognized component
      1: mistyped component
      2: badly structured component

  invoke_problem:
    clause: Table 18
    bits: 8
    codes:
      0: duplicate invoke ID
      1: unrecognized operation
      2: mistyped parameter
      3: resource limitation
      4: initiating release
      5: unrecognized linked ID
      6: linked response unexpected
      7: unexpected linked operation

  return_result_problem:
    clause: Table 19
    bits: 8
    codes:
      0: unrecognized invoke ID
      1: return result unexpected
      2: mistyped parameter

  return_error_problem:
    clause: Table 20
    bits: 8
    codes:
      0: unrecognized invoke ID
      1: return error unexpected
      2: unrecognized error
      3: unexpected error
      4: mistyped parameter
