format: 1

values:
  release_cause:
    clause: "3.11"
    bits: 8
    codes:
      0x00: end user originated
      0x01: end user congestion
      0x02: end user failure
      0x03: SCCP user originated
      0x04: remote procedure error
      0x05: inconsistent connection data
      0x06: access failure
      0x07: access congestion
      0x08: subsystem failure
      0x09: subsystem congestion
      0x0a: MTP failure
      0x0b: network congestion
      0x0c: expiration of reset timer
      0x0d: expiration of receive inactivity timer
      0x0e: reserved
      0x0f: unqualified
      0x10: SCCP failure
      0x11-0xf3: reserved
      0xf4-0xfe: national use
      0xff: reserved

  return_cause:
    clause: "3.12"
    bits: 8
    codes:
      0x00: [no_translation_for_nature, no translation for an address of such nature]
      0x01: [no_translation_for_address, no translation for this specific address]
      0x02: subsystem congestion
      0x03: subsystem failure
      0x04: unequipped user
      0x05: MTP failure
      0x06: network congestion
      0x07: unqualified
      0x08: error in message transport
      0x09: error in local processing
      0x0a: destination cannot perform reassembly
      0x0b: SCCP failure
      0x0c: hop counter violation
      0x0d: segmentation not supported
      0x0e: segmentation failure
      0x0f-0xe4: reserved
      0xe5-0xfe: national use
      0xff: reserved

  reset_cause:
    clause: "3.13"
    bits: 8
    codes:
      0x00: end user originated
      0x01: SCCP user originated
      0x02: [incorrect_ps, "message out of order, incorrect P(S)"]
      0x03: [incorrect_pr, "message out of order, incorrect P(R)"]
      0x04: [message_out_of_window, "remote procedure error, message out of window"]
      0x05: [incorrect_ps_after_initialization, "remote procedure error, incorrect P(S) after (re)initialization"]
      0x06: [remote_procedure_error, "remote procedure error, general"]
      0x07: remote end user operational
      0x08: network operational
      0x09: access operational
      0x0a: network congestion
      0x0b: reserved
      0x0c: unqualified
      0x0d-0xf3: reserved
      0xf4-0xfe: national use
      0xff: reserved

  error_cause:
    clause: "3.14"
    bits: 8
    codes:
      0x00: unassigned destination reference
      0x01: inconsistent source reference
      0x02: point code mismatch (national option)
      0x03: service class mismatch
      0x04: unqualified
      0x05-0xf3: reserved
      0xf4-0xfe: national use
      0xff: reserved

  refusal_cause:
    clause: "3.15"
    bits: 8
    codes:
      0x00: end user originated
      0x01: end user congestion
      0x02: end user failure
      0x03: SCCP user originated
      0x04: destination address unknown
      0x05: destination inaccessible
      0x06: [qos_unavailable_non_transient, "network resource, QoS not available, non-transient"]
      0x07: [qos_unavailable_transient, "network resource, QoS not available, transient"]
      0x08: access failure
      0x09: access congestion
      0x0a: subsystem failure
      0x0b: subsystem congestion
      0x0c: expiration of connection establishment timer
      0x0d: incompatible user data
      0x0e: reserved
      0x0f: unqualified
      0x10: hop counter violation
      0x11: SCCP failure
      0x12: [no_translation_for_nature, no translation for an address of such nature]
      0x13: unequipped user
      0x14-0xf3: reserved
      0xf4-0xfe: national use
      0xff: reserved
