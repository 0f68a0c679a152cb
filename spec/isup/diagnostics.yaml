format: 1

# Q.763 3.12 leaves these to Q.850. The diagnostics are as Wireshark reads them, not from the text of Q.850.
enums:
  cause_class:
    title: Class of a cause value
    clause: Q.850
    names:
      - normal event
      - resource unavailable
      - [service_not_available, service or option not available]
      - [service_not_implemented, service or option not implemented]
      - invalid message
      - protocol error
      - interworking

  diagnostics_format:
    title: What the diagnostics of a cause hold
    clause: Q.850
    names: [condition, rejection, parameter names, message type, timer]

tables:
  cause_range:
    title: The cause values of a class
    clause: Q.850
    note: The last value of a class is its unspecified one.
    columns: { class: cause_class, first: cause_value, unspecified: cause_value }
    rows:
      - [normal_event, 0, normal_unspecified]
      - [resource_unavailable, 32, resource_unavailable]
      - [service_not_available, 48, service_not_available]
      - [service_not_implemented, 64, service_not_implemented]
      - [invalid_message, 80, invalid_message]
      - [protocol_error, 96, protocol_error]
      - [interworking, 112, interworking]

  cause_diagnostics:
    title: The causes that have a format of diagnostics
    clause: Q.850
    columns: { format: diagnostics_format, causes: [cause_value] }
    rows:
      - [condition, [1, 3, 49]]
      - [rejection, [21]]
      - [parameter_names, [43, 88, 96, 99, 100]]
      - [message_type, [97, 101]]
      - [timer, [102]]

types:
  condition_diagnostics:
    title: Diagnostics that say whether a cause will last
    clause: Q.850
    octets:
      - { 8: last, 7-3: origin, 2-1: condition }
    fields: { origin: number, condition: cause_condition }

  rejection_diagnostics:
    title: Diagnostics of a rejected call
    clause: Q.850
    octets:
      - { 8: last, 7-3: rejection_reason, 2-1: condition }
      - choose: rejection_reason
        cases:
          1, 2: [optional: [{ 8-1: parameter_name }]]
          otherwise: [contents: octets]
    fields:
      rejection_reason: { 0: user specific, 1: information missing, 2: contents not sufficient }
      condition: cause_condition

values:
  cause_condition: { clause: Q.850, bits: 2, codes: { 0: unknown, 1: permanent, 2: transient } }
