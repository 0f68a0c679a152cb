format: 1

enums:
  originator:
    title: Who caused a refusal, release or reset
    clause: Annex A
    names:
      - [user, network service user]
      - [provider, network service provider]
      - undefined

  disconnect_reason:
    title: The reason in N-DISCONNECT
    clause: Tables A.1 and A.2
    names:
      - refusal, end user originated
      - refusal, end user congestion
      - refusal, end user failure
      - refusal, SCCP user originated
      - refusal, address unknown (non-transient)
      - refusal, inaccessible, transient
      - refusal, inaccessible, non-transient
      - refusal, QoS unavailable, transient
      - refusal, QoS unavailable, non-transient
      - refusal, access failure
      - refusal, access congestion
      - refusal, subsystem congestion
      - refusal, unspecified, transient
      - refusal, unspecified, non-transient
      - refusal, incompatible information (in the NSDU)
      - refusal, hop counter violation
      - refusal, undefined
      - normal
      - end user congestion
      - end user failure
      - SCCP user originated
      - abnormal
      - abnormal, transient
      - abnormal, non-transient
      - access failure
      - access congestion
      - subsystem congestion
      - undefined

  reset_reason:
    title: The reason in N-RESET
    clause: Table A.3
    names: [user synchronization, unspecified, network congestion, undefined]

tables:
  refusal_mapping:
    title: A refusal cause and what N-DISCONNECT says for it
    clause: Table A.1
    note: The table has no row for SCCP failure.
    columns: { cause: refusal_cause, reason: disconnect_reason, originator: originator }
    rows:
      - [0x00, refusal_end_user_originated, user]
      - [0x01, refusal_end_user_congestion, user]
      - [0x02, refusal_end_user_failure, user]
      - [0x03, refusal_sccp_user_originated, user]
      - [0x04, refusal_address_unknown, provider]
      - [0x05, refusal_inaccessible_transient, provider]
      - [0x06, refusal_qos_unavailable_non_transient, provider]
      - [0x07, refusal_qos_unavailable_transient, provider]
      - [0x08, refusal_access_failure, user]
      - [0x09, refusal_access_congestion, user]
      - [0x0a, refusal_inaccessible_non_transient, provider]
      - [0x0b, refusal_subsystem_congestion, user]
      - [0x0c, refusal_unspecified_transient, provider]
      - [0x0d, refusal_incompatible_information, user]
      - [0x0e, refusal_unspecified_transient, provider] # Printed both as reserved and as "not obtainable".
      - [0x0f, refusal_unspecified_transient, user]
      - [0x0f, refusal_unspecified_non_transient, provider]
      - [0x0f, refusal_undefined, undefined]
      - [0x10, refusal_hop_counter_violation, provider]
      - [0x12, refusal_address_unknown, provider]
      - [0x13, refusal_inaccessible_non_transient, provider]

  release_mapping:
    title: A release cause and what N-DISCONNECT says for it
    clause: Table A.2
    columns: { cause: release_cause, reason: disconnect_reason, originator: originator }
    rows:
      - [0x00, normal, user]
      - [0x01, end_user_congestion, user]
      - [0x02, end_user_failure, user]
      - [0x03, sccp_user_originated, user]
      - [0x04, abnormal_transient, provider]
      - [0x05, abnormal_transient, provider]
      - [0x06, access_failure, user]
      - [0x07, access_congestion, user]
      - [0x08, abnormal_non_transient, provider]
      - [0x09, subsystem_congestion, user]
      - [0x0a, abnormal_non_transient, provider]
      - [0x0b, abnormal_transient, provider]
      - [0x0c, abnormal_transient, provider]
      - [0x0d, abnormal_transient, provider]
      - [0x0f, abnormal, user]
      - [0x0f, undefined, provider]
      - [0x0f, undefined, undefined]
      - [0x10, abnormal_non_transient, provider]

  reset_mapping:
    title: A reset cause and what N-RESET says for it
    clause: Table A.3
    columns: { cause: reset_cause, reason: reset_reason, originator: originator }
    rows:
      - [0x00, user_synchronization, user]
      - [0x01, user_synchronization, user]
      - [0x02, unspecified, provider]
      - [0x03, unspecified, provider]
      - [0x04, unspecified, provider]
      - [0x05, unspecified, provider]
      - [0x06, unspecified, provider]
      - [0x07, user_synchronization, user]
      - [0x08, unspecified, provider]
      - [0x09, user_synchronization, user]
      - [0x0a, network_congestion, provider]
      - [0x0c, unspecified, provider]
      - [0x0c, undefined, undefined]
