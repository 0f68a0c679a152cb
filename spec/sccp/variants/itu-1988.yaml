format: 1
variant: itu-1988

remove:
  - messages.XUDT
  - messages.XUDTS
  - messages.LUDT
  - messages.LUDTS
  - messages.SSC
  - messages.CR.parameters.hop_counter
  - messages.CR.parameters.importance
  - messages.CC.parameters.importance
  - messages.CREF.parameters.importance
  - messages.RLSD.parameters.importance
  - parameters.segmentation
  - parameters.hop_counter
  - parameters.importance
  - parameters.long_data
  - parameters.sccp_congestion_level
  - values.hop_counter
  - values.ssn.codes.0x06-0x1f
  - values.nature_of_address.codes.0
  - values.nature_of_address.codes.0x70-0x7f
  - values.numbering_plan.codes.0b0010
  - values.numbering_plan.codes.0b1110
  - values.encoding_scheme.codes.0b0011
  - values.translation_type.codes.1-254
  - values.release_cause.codes.0x10-0xff
  - values.return_cause.codes.0x08-0xff
  - values.reset_cause.codes.0x0d-0xff
  - values.error_cause.codes.0x05-0xff
  - values.refusal_cause.codes.0x10-0xff
  - tables.international_address

add:
  # Table 2 calls the return cause "diagnostic"; its clause, 3.12, does not.
  parameters.return_cause: { title: Return cause (diagnostic) }
  # Table 21. No message uses these codes.
  parameters.affected_ssn: { code: 0x01 }
  parameters.affected_point_code: { code: 0x02 } # 5.2.3 misprints its length as three octets; Table 22 has two.
  parameters.subsystem_multiplicity_indicator: { code: 0x03 }

replace:
  messages.UDTS.parameters.calling_party_address: V 2-?
  messages.SSA.clause: Table 22
  messages.SSP.clause: Table 22
  messages.SST.clause: Table 22
  messages.SOR.clause: Table 22
  messages.SOG.clause: Table 22
  tables.refusal_mapping.clause: Table A-1
  tables.release_mapping.clause: Table A-2
  tables.reset_mapping.clause: Table A-3
  parameters.affected_ssn.clause: "5.2.2" # Misprint: 5.2.2 and 5.2.3 refer to each other's part of the address.
  parameters.affected_point_code.clause: "5.2.3"
  parameters.subsystem_multiplicity_indicator.clause: "5.2.4"
  parameters.subsystem_multiplicity_indicator.fields.multiplicity: { 0b00: unknown, 0b01: solitary, 0b10: duplicated }
  values.release_cause.codes.0x0a: network failure
  values.release_cause.codes.0x0e: not obtainable
  values.return_cause.codes.0x05: network failure
  values.reset_cause.codes.0x0b: not obtainable
  values.refusal_cause.codes.0x0e: not obtainable

  tables.refusal_mapping.rows:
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
    - [0x0e, refusal_unspecified_transient, provider]
    - [0x0e, refusal_undefined, undefined]
    - [0x0f, refusal_unspecified_transient, provider]
    - [0x0f, refusal_undefined, undefined]

  tables.release_mapping.rows:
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
    - [0x0e, undefined, provider]
    - [0x0e, undefined, undefined]
    - [0x0f, abnormal, user]
    - [0x0f, undefined, provider]
    - [0x0f, undefined, undefined]

  tables.reset_mapping.rows:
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
    - [0x0b, unspecified, provider]
    - [0x0b, undefined, undefined]
    - [0x0c, unspecified, provider]
    - [0x0c, undefined, undefined]
