format: 1
variant: ansi

# From Wireshark's behaviour, not from the text of T1.113.
remove:
  - messages.IAM.parameters.transmission_medium_requirement
  - messages.RLC.parameters
  - parameters.backward_call_indicators.fields.end_to_end_information

add:
  messages:
    CRA: { title: Circuit reservation acknowledgement, code: 0xe9 }
    CRM:
      title: Circuit reservation
      code: 0xea
      parameters:
        nature_of_connection_indicators: F 1
    CVR:
      title: Circuit validation response
      code: 0xeb
      parameters:
        circuit_validation_response_indicator: F 1
        circuit_group_characteristic_indicator: F 1
        circuit_identification_name: O 3-?
        common_language_location_identification: O 3-?
    CVT: { title: Circuit validation test, code: 0xec }
    EXM: # Wireshark only names it. Yate gives it an optional part.
      title: Exit
      code: 0xed
      parameters:
        outgoing_trunk_group_number: O 3-?

  # Wireshark takes any optional parameter in any message, so which message has which is unverified.
  messages.IAM.parameters:
    operator_services_information: O 3-?
    egress_service: O 3-?
    jurisdiction: O 3-?
    carrier_identification: O 5
    business_group: O 3-?
    generic_name: O 3-? repeat
    originating_line_information: O 3
    charge_number: O 4-?
    service_code: O 3-?
    special_processing_request: O 3-?
    carrier_selection_information: O 3-?
    network_transport: O 3-?
  messages.ACM.parameters:
    business_group: O 3-?
    notification_indicator: O 3-? repeat
    network_transport: O 3-?
  messages.CPG.parameters:
    business_group: O 3-?
    notification_indicator: O 3-? repeat
    network_transport: O 3-?
  messages.ANM.parameters:
    business_group: O 3-?
    notification_indicator: O 3-? repeat
    network_transport: O 3-?

  parameters:
    operator_services_information: { code: 0xc2, type: octets }
    egress_service: { code: 0xc3, type: octets }

    jurisdiction:
      code: 0xc4
      octets:
        - digits: bcd

    carrier_identification:
      code: 0xc5
      octets:
        - { 8: spare, 7-5: network_identification_type, 4-1: network_identification_plan }
        - choose: network_identification_plan
          cases:
            1: [network_identification: odd_bcd]
            otherwise: [network_identification: bcd]
      fields:
        network_identification_type: { only: [2] }
        network_identification_plan: national_network_plan

    business_group: { code: 0xc6, type: octets }

    generic_name:
      code: 0xc7
      octets:
        - { 8-6: type_of_name, 5: not_available, 4-3: spare, 2-1: name_presentation }
        - text: ia5
      fields:
        type_of_name: { 1: calling name, 2: original called name, 3: redirecting name, 4: connected name }
        not_available: flag
        name_presentation:
          0: [allowed, presentation allowed]
          1: [restricted, presentation restricted]
          2: blocking toggle
          3: no indication

    notification_indicator: { code: 0xe1, type: octets }

    circuit_group_characteristic_indicator:
      code: 0xe5
      octets:
        - { HG: continuity_check_requirements, FE: alarm_carrier, DC: double_seizing_control, BA: circuit_group_carrier }
      fields:
        circuit_group_carrier: { 0: unknown, 1: analog, 2: digital, 3: digital and analog }
        double_seizing_control: { 0: no circuits, 1: odd circuits, 2: even circuits, 3: all circuits }
        alarm_carrier: { 0: default, 1: software, 2: hardware }
        continuity_check_requirements: { 0: unknown, 1: no check, 2: statistical, 3: per call }

    circuit_validation_response_indicator:
      code: 0xe6
      octets:
        - { H-C: spare, BA: validation_response }
      fields:
        validation_response: { 0: failure, 1: success }

    outgoing_trunk_group_number: { code: 0xe7, type: octets }
    circuit_identification_name: { code: 0xe8, type: octets }
    common_language_location_identification: { code: 0xe9, type: octets }
    originating_line_information: { code: 0xea, type: originating_line_information }

    charge_number:
      code: 0xeb
      octets:
        - { 8: { odd: digits }, 7-1: nature_of_address }
        - { 8: spare, 7-5: numbering_plan, 4-1: spare }
        - digits: bcd
      fields: { nature_of_address: charge_number_nature }
      unavailable: { nature_of_address: 2 }

    service_code: { code: 0xec, type: octets }
    special_processing_request: { code: 0xed, type: octets }
    carrier_selection_information: { code: 0xee, type: octets }
    network_transport: { code: 0xef, type: octets }

  parameters.backward_call_indicators.fields: { iam_segmentation: flag }
  parameters.forward_call_indicators.fields: { ported_number_translated: flag, query_on_release_attempt: flag }
  parameters.transit_network_selection.fields: { circuit_code: number }
  parameters.cause_indicators.fields:
    cause_value: { when: { coding_standard: { 2: ansi_cause } } }

  values:
    originating_line_information: { note: The ANI information digits., bits: 8 }

    charge_number_nature:
      title: Nature of address of a charge number
      bits: 7
      codes:
        1: calling subscriber number
        2: not available
        3: calling national number
        5: called subscriber number
        6: no called number
        7: called national number

    ansi_cause:
      title: Cause value of the ANSI coding standard
      bits: 7
      codes:
        23: unallocated destination number
        24: undefined business group
        45: preemption
        51: [call_type_incompatible, call type incompatible with the service request]
        54: [group_restriction, call blocked by a group restriction]

replace:
  types.circuit.octets:
    - { 16-15: { spare: cic_spare }, 14-1: cic, order: little }

  messages.IAM.parameters.user_service_information: V 3-?

  parameters.backward_call_indicators.octets:
    - { HG: end_to_end_method, FE: called_partys_category, DC: called_partys_status, BA: charge }
    - { PO: sccp_method, N: echo_control_device, M: isdn_access, L: holding, K: isdn_user_part, J: iam_segmentation, I: interworking }

  parameters.forward_call_indicators.octets:
    - { HG: isdn_user_part_preference, F: isdn_user_part, E: end_to_end_information, D: interworking, CB: end_to_end_method, A: national_international_call }
    - { PO: national_use, N: query_on_release_attempt, M: ported_number_translated, L: spare, KJ: sccp_method, I: isdn_access }

  parameters.transit_network_selection.octets:
    - { 8: spare, 7-5: network_identification_type, 4-1: network_identification_plan }
    - choose: network_identification_plan
      cases:
        2:
          - network_identification: { type: bcd, octets: 2 }
          - { 8-5: circuit_code, 4-1: spare }
        otherwise: # With plan 1 the fourth digit is the circuit code.
          - network_identification: bcd

  values.national_network_plan.codes:
    0: unknown
    1: three-digit carrier identification
    2: four-digit carrier identification

  # Deduced: a point code takes one octet more. Wireshark keeps two octets in these parameters.
  messages.IAM.parameters.call_reference: O 8
  messages.INR.parameters.call_reference: O 8
  messages.INF.parameters.call_reference: O 8
  messages.ACM.parameters.call_reference: O 8
  messages.CPG.parameters.call_reference: O 8
  messages.CON.parameters.call_reference: O 8
  messages.ANM.parameters.call_reference: O 8
  messages.FOT.parameters.call_reference: O 8
  messages.SUS.parameters.call_reference: O 8
  messages.FAR.parameters.call_reference: O 8
  messages.IAM.parameters.connection_request: O 8-10
  messages.INF.parameters.connection_request: O 8-10
  messages.FAR.parameters.connection_request: O 8-10
  messages.REL.parameters.signalling_point_code: O 5

before:
  messages.IAM.parameters.user_service_information: called_party_number
