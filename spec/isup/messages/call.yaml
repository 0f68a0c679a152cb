format: 1

# The messages that set up and release a call. The codes are those of Table 4.
messages:
  IAM:
    title: Initial address
    clause: Table 32
    code: 0x01
    parameters:
      nature_of_connection_indicators: F 1
      forward_call_indicators: F 2
      calling_partys_category: F 1
      transmission_medium_requirement: F 1
      called_party_number: V 4-?
      transit_network_selection: O 4-?
      call_reference: O 7
      calling_party_number: O 4-?
      optional_forward_call_indicators: O 3
      redirecting_number: O 4-?
      redirection_information: O 3-4
      closed_user_group_interlock_code: O 6
      connection_request: O 7-9
      original_called_number: O 4-?
      user_to_user_information: O 3-131
      access_transport: O 3-?
      user_service_information: O 4-13
      user_to_user_indicators: O 3
      generic_number: O 5-? repeat
      propagation_delay_counter: O 4
      user_service_information_prime: O 4-13
      network_specific_facility: O 4-?
      generic_digits: O 4-? repeat
      origination_isc_point_code: O 4
      user_teleservice_information: O 4-5
      remote_operations: O 8-?
      parameter_compatibility_information: O 4-?
      generic_notification_indicator: O 3 repeat
      service_activation: O 3-?
      # Misprint: the table lists generic reference (3.27), which has no format in this edition.
      mlpp_precedence: O 8
      transmission_medium_requirement_prime: O 3
      location_number: O 4-?
      forward_gvns: O 5-26
      ccss: O 3 # The table has 3-?, but 3.63 has one octet and no extension bit.
      network_management_controls: O 3-?
      circuit_assignment_map: O 6-7
      correlation_id: O 3-?
      call_diversion_treatment_indicators: O 3-?
      called_in_number: O 4-?
      call_offering_treatment_indicators: O 3-?
      conference_treatment_indicators: O 3-?
      scf_id: O 3-?
      uid_capability_indicators: O 3-?
      echo_control_information: O 3
      hop_counter: O 3
      collect_call_request: O 3
      application_transport: O 5-? repeat
      pivot_capability: O 3
      called_directory_number: O 5-?
      original_called_in_number: O 4-?
      calling_geodetic_location: O 4-? # Misprint: 3-?.
      network_routing_number: O 4-?
      query_on_release_capability: O 3
      pivot_counter: O 3
      pivot_routing_forward_information: O 3-?
      redirect_capability: O 3
      redirect_counter: O 3
      redirect_status: O 3
      redirect_forward_information: O 3-?
      number_portability_forward_information: O 3-? # Misprint: 1-?.

  SAM:
    title: Subsequent address
    clause: Table 35
    code: 0x02
    optional_part: true
    parameters:
      subsequent_number: V 3-?

  SDM:
    title: Subsequent directory number
    clause: Table 53
    note: For national use.
    code: 0x43
    parameters:
      subsequent_number: O 4-?
      message_compatibility_information: O 3-? # Misprint: 4-?.

  INR:
    title: Information request
    clause: Table 31
    note: For national use.
    code: 0x03
    parameters:
      information_request_indicators: F 2
      call_reference: O 7
      network_specific_facility: O 4-?
      parameter_compatibility_information: O 4-?

  INF:
    title: Information
    clause: Table 30
    note: For national use.
    code: 0x04
    parameters:
      information_indicators: F 2
      calling_partys_category: O 3
      calling_party_number: O 4-?
      call_reference: O 7
      connection_request: O 7-9
      parameter_compatibility_information: O 4-?
      network_specific_facility: O 4-?

  COT:
    title: Continuity
    clause: Table 28
    code: 0x05
    parameters:
      continuity_indicators: F 1

  ACM:
    title: Address complete
    clause: Table 21
    code: 0x06
    parameters:
      backward_call_indicators: F 2
      optional_backward_call_indicators: O 3
      call_reference: O 7
      cause_indicators: O 4-?
      user_to_user_indicators: O 3
      user_to_user_information: O 3-131
      access_transport: O 3-?
      generic_notification_indicator: O 3 repeat
      transmission_medium_used: O 3
      echo_control_information: O 3
      access_delivery_information: O 3
      redirection_number: O 5-?
      parameter_compatibility_information: O 4-?
      call_diversion_information: O 3
      network_specific_facility: O 4-?
      remote_operations: O 8-?
      service_activation: O 3-?
      redirection_number_restriction: O 3
      conference_treatment_indicators: O 3-?
      uid_action_indicators: O 3-?
      application_transport: O 5-? repeat
      ccnr_possible_indicator: O 3
      htr_information: O 4-?
      pivot_routing_backward_information: O 3-?
      redirect_status: O 3

  CPG:
    title: Call progress
    clause: Table 23
    code: 0x2c
    parameters:
      event_information: F 1
      cause_indicators: O 4-?
      call_reference: O 7
      backward_call_indicators: O 4
      optional_backward_call_indicators: O 3
      access_transport: O 3-?
      user_to_user_indicators: O 3
      redirection_number: O 5-?
      user_to_user_information: O 3-131
      generic_notification_indicator: O 3 repeat
      network_specific_facility: O 4-?
      remote_operations: O 8-?
      transmission_medium_used: O 3
      access_delivery_information: O 3
      parameter_compatibility_information: O 4-?
      call_diversion_information: O 3
      service_activation: O 3-?
      redirection_number_restriction: O 3
      call_transfer_number: O 4-?
      echo_control_information: O 3
      connected_number: O 4-?
      backward_gvns: O 3-?
      generic_number: O 5-? repeat
      call_history_information: O 4
      conference_treatment_indicators: O 3-?
      uid_action_indicators: O 3-?
      application_transport: O 5-? repeat
      ccnr_possible_indicator: O 3
      pivot_routing_backward_information: O 3-?
      redirect_status: O 3

  CON:
    title: Connect
    clause: Table 27
    code: 0x07
    parameters:
      backward_call_indicators: F 2
      optional_backward_call_indicators: O 3
      backward_gvns: O 3-?
      connected_number: O 4-?
      call_reference: O 7
      user_to_user_indicators: O 3
      user_to_user_information: O 3-131
      access_transport: O 3-?
      network_specific_facility: O 4-?
      generic_notification_indicator: O 3 repeat
      remote_operations: O 8-?
      transmission_medium_used: O 3
      echo_control_information: O 3
      access_delivery_information: O 3
      call_history_information: O 4
      parameter_compatibility_information: O 4-?
      service_activation: O 3-?
      generic_number: O 5-? repeat
      redirection_number_restriction: O 3
      conference_treatment_indicators: O 3-?
      application_transport: O 5-? repeat
      htr_information: O 4-?
      pivot_routing_backward_information: O 3-?
      redirect_status: O 3

  ANM:
    title: Answer
    clause: Table 22
    code: 0x09
    parameters:
      backward_call_indicators: O 4
      optional_backward_call_indicators: O 3
      call_reference: O 7
      user_to_user_indicators: O 3
      user_to_user_information: O 3-131
      connected_number: O 4-?
      access_transport: O 3-?
      access_delivery_information: O 3
      generic_notification_indicator: O 3 repeat
      parameter_compatibility_information: O 4-?
      backward_gvns: O 3-?
      call_history_information: O 4
      generic_number: O 5-? repeat
      transmission_medium_used: O 3
      network_specific_facility: O 4-?
      remote_operations: O 8-?
      redirection_number: O 5-?
      service_activation: O 3-?
      echo_control_information: O 3
      redirection_number_restriction: O 3
      display_information: O 3-?
      conference_treatment_indicators: O 3-? # Misprint: 1-?.
      application_transport: O 5-? repeat # Misprint: 3-?.
      pivot_routing_backward_information: O 3-?
      redirect_status: O 3

  FOT:
    title: Forward transfer
    clause: Table 37
    code: 0x08
    parameters:
      call_reference: O 7

  SUS:
    title: Suspend
    clause: Table 38
    code: 0x0d
    parameters:
      suspend_resume_indicators: F 1
      call_reference: O 7

  RES: { title: Resume, clause: Table 38, code: 0x0e, same_as: SUS }

  PRI:
    title: Pre-release information
    clause: Table 52
    note: It should not have both the optional forward and the optional backward call indicators.
    code: 0x42
    parameters:
      message_compatibility_information: O 3-?
      parameter_compatibility_information: O 4-?
      optional_forward_call_indicators: O 3
      optional_backward_call_indicators: O 3
      application_transport: O 5-? repeat

  REL:
    title: Release
    clause: Table 33
    code: 0x0c
    parameters:
      cause_indicators: V 3-?
      redirection_information: O 3-4
      redirection_number: O 5-?
      access_transport: O 3-?
      signalling_point_code: O 4
      user_to_user_information: O 3-131
      automatic_congestion_level: O 3
      network_specific_facility: O 4-?
      access_delivery_information: O 3
      parameter_compatibility_information: O 4-?
      user_to_user_indicators: O 3
      display_information: O 3-?
      remote_operations: O 8-?
      htr_information: O 4-?
      redirect_counter: O 3
      redirect_backward_information: O 3-?

  RLC:
    title: Release complete
    clause: Table 34
    code: 0x10
    parameters:
      cause_indicators: O 5-6 # So a cause here has diagnostics.

  SGM:
    title: Segmentation
    clause: Table 49
    code: 0x38
    parameters:
      access_transport: O 3-?
      user_to_user_information: O 3-131
      message_compatibility_information: O 3-?
      generic_digits: O 4-? repeat
      generic_notification_indicator: O 3 repeat
      generic_number: O 5-? repeat
