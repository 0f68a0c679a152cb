format: 1

enums:
  reaction:
    title: What Annex A has an exchange do about a value
    clause: Annex A
    names:
      - ignore
      - no default
      - default
      - [unspecified_in_class, default to the unspecified cause of the class]
      - discard parameter
      - discard message
      - [confusion, discard the message and send confusion]
      - release
      - [procedure, follow the procedure of Q.764]

  reaction_case:
    title: What a row of Annex A is limited to
    clause: Annex A
    names:
      - [filler, the filler of the digits]
      - [spare_bits, the spare bits of a list's items]
      - [bit_d, bit D of the spare bits]
      - [international, the international network]
      - [national, a national network]

tables:
  unrecognised_value:
    title: The handling of a value that is not recognised
    clause: Tables A.1 and A.2
    note: >-
      `type_a` is Table A.1 and `type_b` is Table A.2. Where both have a default or a cause, it is the same one.
      The first row that fits is the one that holds.
    columns: { field: field, case: reaction_case?, type_a: reaction, type_b: reaction, default: number?, cause: cause_value? }
    rows:
      # 3.4
      - [automatic_congestion_level, ~, discard_parameter, discard_parameter, ~, ~]
      # 3.5
      - [backward_call_indicators.charge, ~, default, no_default, 0b10, ~]
      - [backward_call_indicators.called_partys_status, ~, default, no_default, 0b00, ~]
      - [backward_call_indicators.called_partys_category, ~, default, no_default, 0b00, ~]
      - [backward_call_indicators.end_to_end_method, ~, default, no_default, 0b00, ~]
      - [backward_call_indicators.end_to_end_information, ~, default, no_default, 0, ~]
      - [backward_call_indicators.holding, international, default, ignore, 0, ~]
      - [backward_call_indicators.holding, national, default, no_default, 0, ~]
      - [backward_call_indicators.sccp_method, ~, default, no_default, 0b00, ~]
      # 3.9
      - [called_party_number.nature_of_address, ~, release, release, ~, 28]
      - [called_party_number.numbering_plan, ~, release, release, ~, 28]
      - [called_party_number.spare, ~, ignore, ignore, ~, ~]
      - [called_party_number.digits, filler, default, default, 0, ~]
      - [called_party_number.digits, ~, release, release, ~, 28] # Only as far as routing needs them.
      # 3.10
      - [calling_party_number.nature_of_address, ~, discard_parameter, no_default, ~, ~]
      - [calling_party_number.number_incomplete, ~, discard_parameter, no_default, ~, ~]
      - [calling_party_number.numbering_plan, ~, discard_parameter, no_default, ~, ~]
      - [calling_party_number.presentation, ~, default, no_default, 0b01, ~]
      - [calling_party_number.screening, ~, discard_parameter, no_default, ~, ~]
      - [calling_party_number.digits, filler, default, ignore, 0, ~] # Misprint: A.1 gives the filler three bits.
      - [calling_party_number.digits, ~, no_default, no_default, ~, ~]
      # 3.11
      - [calling_partys_category, ~, default, no_default, 0b00001010, ~]
      # 3.12
      - [cause_indicators.coding_standard, ~, default, no_default, 0b00, ~]
      - [cause_indicators.spare, ~, ignore, ignore, ~, ~]
      - [cause_indicators.location, international, default, no_default, 7, ~] # International network.
      - [cause_indicators.location, national, default, no_default, 10, ~] # Beyond an interworking point.
      - [cause_indicators.cause_value, ~, unspecified_in_class, no_default, ~, ~]
      # 3.13
      - [circuit_group_supervision_message_type.supervision_type, ~, confusion, confusion, ~, 110]
      - [circuit_group_supervision_message_type.spare, ~, ignore, ignore, ~, ~]
      # 3.14. The maintenance blocking state is the only field with spare values.
      - [circuit_state_indicator, spare_bits, ignore, ignore, ~, ~]
      - [circuit_state_indicator, ~, discard_message, discard_message, ~, ~]
      # 3.16
      - [connected_number.nature_of_address, ~, discard_parameter, no_default, ~, ~]
      - [connected_number.spare, ~, ignore, ignore, ~, ~]
      - [connected_number.numbering_plan, ~, discard_parameter, no_default, ~, ~]
      - [connected_number.presentation, ~, default, no_default, 0b01, ~]
      - [connected_number.screening, ~, discard_parameter, no_default, ~, ~]
      - [connected_number.digits, filler, default, ignore, 0, ~]
      - [connected_number.digits, ~, no_default, no_default, ~, ~]
      # 3.18
      - [continuity_indicators.spare, ~, ignore, ignore, ~, ~]
      # 3.21
      - [event_information.event, ~, discard_message, no_default, ~, ~]
      # 3.22
      - [facility_indicator, ~, discard_message, discard_message, ~, ~]
      # 3.23
      - [forward_call_indicators.end_to_end_method, ~, default, no_default, 0b00, ~]
      - [forward_call_indicators.end_to_end_information, ~, default, no_default, 0, ~]
      - [forward_call_indicators.isdn_user_part_preference, ~, release, release, ~, 111]
      - [forward_call_indicators.sccp_method, ~, default, no_default, 0b00, ~]
      - [forward_call_indicators.spare, ~, ignore, ignore, ~, ~]
      - [forward_call_indicators.national_use, ~, ignore, ignore, ~, ~]
      # 3.28
      - [information_indicators.calling_party_address_response, ~, default, no_default, 0b00, ~]
      - [information_indicators.hold_provided, ~, default, no_default, 0, ~]
      - [information_indicators.spare, bit_d, default, ignore, 0, ~] # A.1 calls it the MCID response. In 3.28 it is spare.
      - [information_indicators.spare, ~, ignore, ignore, ~, ~]
      - [information_indicators.calling_partys_category_included, ~, default, no_default, 0, ~]
      - [information_indicators.charge_information_included, ~, default, no_default, 0, ~]
      - [information_indicators.unsolicited, ~, default, default, 0, ~]
      - [information_indicators.spare_2, ~, ignore, ignore, ~, ~] # A.2 has L to I, and leaves P to M out.
      # 3.29
      - [information_request_indicators.spare, ~, ignore, ignore, ~, ~]
      - [information_request_indicators.malicious_call_identification, ~, ignore, ignore, ~, ~] # Bit H, among L to F.
      - [information_request_indicators.spare_2, ~, ignore, ignore, ~, ~]
      # 3.35
      - [nature_of_connection_indicators.satellite, ~, default, default, 0b10, ~]
      - [nature_of_connection_indicators.continuity_check, ~, default, default, 0b00, ~] # Unless the outgoing circuit needs a check.
      - [nature_of_connection_indicators.spare, ~, ignore, ignore, ~, ~]
      # 3.37
      - [optional_backward_call_indicators.national_use, ~, ignore, ignore, ~, ~]
      # 3.38
      - [optional_forward_call_indicators.closed_user_group_call, ~, default, no_default, 0b00, ~]
      - [optional_forward_call_indicators.spare, ~, ignore, ignore, ~, ~] # Misprint: A.2 has bits O-G for G-D.
      # 3.39
      - [original_called_number.nature_of_address, ~, discard_parameter, no_default, ~, ~]
      - [original_called_number.numbering_plan, ~, discard_parameter, no_default, ~, ~]
      - [original_called_number.presentation, ~, default, no_default, 0b01, ~]
      - [original_called_number.digits, filler, default, ignore, 0, ~]
      - [original_called_number.digits, ~, no_default, no_default, ~, ~]
      - [original_called_number.spare, ~, ignore, ignore, ~, ~]
      # 3.43
      - [range_and_status, ~, procedure, procedure, ~, ~]
      # 3.44
      - [redirecting_number.nature_of_address, ~, discard_parameter, no_default, ~, ~]
      - [redirecting_number.numbering_plan, ~, discard_parameter, no_default, ~, ~]
      - [redirecting_number.presentation, ~, default, no_default, 0b01, ~]
      - [redirecting_number.digits, filler, default, ignore, 0, ~]
      - [redirecting_number.digits, ~, no_default, no_default, ~, ~]
      # 3.45
      - [redirection_information.redirecting, ~, default, no_default, 0b100, ~] # Diverted, all information restricted.
      - [redirection_information.original_redirection_reason, ~, default, no_default, 0, ~]
      - [redirection_information.redirection_counter, ~, default, no_default, 0b101, ~]
      - [redirection_information.redirecting_reason, ~, default, no_default, 0, ~] # Misprint: bits P-N for P-M.
      - [redirection_information.national_use, ~, ignore, ignore, ~, ~]
      - [redirection_information.spare, ~, ignore, ignore, ~, ~]
      # 3.46
      - [redirection_number.nature_of_address, ~, discard_parameter, no_default, ~, ~]
      - [redirection_number.numbering_plan, ~, discard_parameter, no_default, ~, ~]
      - [redirection_number.digits, filler, default, ignore, 0, ~]
      - [redirection_number.digits, ~, no_default, no_default, ~, ~]
      # 3.51
      - [subsequent_number.spare, ~, ignore, ignore, ~, ~]
      - [subsequent_number.digits, filler, default, default, 0, ~]
      - [subsequent_number.digits, ~, release, release, ~, 28] # Only as far as routing needs them.
      # 3.52
      - [suspend_resume_indicators.spare, ~, ignore, ignore, ~, ~]
      # 3.53
      - [transit_network_selection.network_identification_type, ~, release, release, ~, 91]
      - [transit_network_selection.network_identification_plan, ~, release, release, ~, 91]
      - [transit_network_selection.network_identification, ~, release, release, ~, 91]
      # 3.54
      - [transmission_medium_requirement, ~, release, release, ~, 65]
      # 3.57
      - [user_service_information, ~, no_default, no_default, ~, ~]
      # 3.60. Misprint: A.2 also has a line for bit A, the type, with no action.
      - [user_to_user_indicators.service_1_request, ~, default, default, 0b00, ~]
      - [user_to_user_indicators.service_2_request, ~, default, default, 0b00, ~]
      - [user_to_user_indicators.service_3_request, ~, default, default, 0b00, ~]
      - [user_to_user_indicators.service_1_response, ~, default, default, 0b00, ~]
      - [user_to_user_indicators.service_2_response, ~, default, default, 0b00, ~]
      - [user_to_user_indicators.service_3_response, ~, default, default, 0b00, ~]
