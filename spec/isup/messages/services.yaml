format: 1

# The messages of services during a call. The codes are those of Table 4.
messages:
  FAR:
    title: Facility request
    clause: Table 42
    code: 0x1f
    parameters:
      facility_indicator: F 1
      user_to_user_indicators: O 3
      call_reference: O 7
      connection_request: O 7-9
      parameter_compatibility_information: O 4-?

  FAA: { title: Facility accepted, clause: Table 42, code: 0x20, same_as: FAR }

  FRJ:
    title: Facility reject
    clause: Table 29
    code: 0x21
    parameters:
      facility_indicator: F 1
      cause_indicators: V 3-?
      user_to_user_indicators: O 3

  FAC:
    title: Facility
    clause: Table 45
    code: 0x33
    parameters:
      message_compatibility_information: O 3-?
      parameter_compatibility_information: O 4-?
      remote_operations: O 8-?
      service_activation: O 3-?
      call_transfer_number: O 4-?
      access_transport: O 3-?
      generic_notification_indicator: O 3
      redirection_number: O 4-? # The other tables have 5-?.
      pivot_routing_indicators: O 3
      pivot_status: O 3
      pivot_counter: O 3
      pivot_routing_backward_information: O 3-?
      redirect_status: O 3-?

  IDR:
    title: Identification request
    clause: Table 47
    code: 0x36
    parameters:
      mcid_request_indicators: O 3
      message_compatibility_information: O 3-?
      parameter_compatibility_information: O 4-?

  IRS:
    title: Identification response
    clause: Table 48
    code: 0x37
    parameters:
      mcid_response_indicators: O 3
      message_compatibility_information: O 3-?
      parameter_compatibility_information: O 4-?
      calling_party_number: O 4-?
      access_transport: O 3-?
      generic_number: O 5-? repeat
      charged_party_identification: O 3-?

  LOP:
    title: Loop prevention
    clause: Table 50
    code: 0x40
    parameters:
      message_compatibility_information: O 3-?
      parameter_compatibility_information: O 4-?
      call_transfer_reference: O 3
      loop_prevention_indicators: O 3

  USR:
    title: User-to-user information
    clause: Table 36
    code: 0x2d
    parameters:
      user_to_user_information: V 2-130
      access_transport: O 3-?

  APM:
    title: Application transport
    clause: Table 51
    code: 0x41
    parameters:
      message_compatibility_information: O 3-?
      parameter_compatibility_information: O 4-?
      application_transport: O 5-? repeat

  NRM:
    title: Network resource management
    clause: Table 46
    code: 0x32
    parameters:
      message_compatibility_information: O 3-?
      parameter_compatibility_information: O 4-?
      echo_control_information: O 3

  PAM:
    title: Pass-along
    clause: Table 43
    note: For national use.
    code: 0x28
    parameters:
      message: M

  CRG:
    title: Charge information
    clause: Table 4
    note: For national use.
    code: 0x31
    parameters:
      national_contents: R 0-?
