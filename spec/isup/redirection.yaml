format: 1

# Call diversion, pivot routing and redirection. The last two share their formats, here called rerouting.
parameters:
  call_diversion_information:
    clause: "3.6"
    code: 0x36
    octets:
      - { H: spare, G-D: redirecting_reason, C-A: notification_subscription_options }
    fields:
      notification_subscription_options: # Misprint: the spare range is garbled. It is 4 to 7.
        0: unknown
        1: presentation not allowed
        2: [with_number, presentation allowed with the redirection number]
        3: [without_number, presentation allowed without the redirection number]

  redirection_information:
    clause: "3.45"
    code: 0x13
    octets:
      - { H-E: original_redirection_reason, D: spare, C-A: redirecting }
      - optional: # Misprint: a Blue Book exchange may send the parameter without this octet, not "with" it.
          - { P-M: redirecting_reason, L: national_use, K-I: redirection_counter } # Misprint: P-M has the name of H-E.
    fields:
      redirecting: redirecting_indicator
      original_redirection_reason: { is: redirecting_reason, only: [0-3] }
      redirection_counter: { is: number, only: [1-5] }
      national_use: number

  redirection_number_restriction:
    clause: "3.47"
    code: 0x40
    octets:
      - { H-C: spare, BA: presentation }
    fields:
      presentation: { only: [0, 1] }

  pivot_capability:
    clause: "3.84"
    code: 0x7b
    octets:
      - { H: ext, G: interworking_to_redirection, F-D: spare, C-A: pivot_possible }
    fields:
      pivot_possible: rerouting_possible
      interworking_to_redirection: { 0: allowed, 1: not allowed }

  pivot_routing_indicators:
    clause: "3.85"
    code: 0x7c
    octets:
      - { H: ext, G-A: pivot_routing }
    fields:
      pivot_routing:
        0: no indication
        1: pivot request
        2: cancel pivot request
        3: pivot request failure
        4: interworking to redirection prohibited (national use)

  pivot_status: { clause: "3.92", note: For national use., code: 0x86, type: rerouting_status }
  pivot_counter: { clause: "3.93", code: 0x87, type: counter }
  pivot_routing_forward_information: { clause: "3.94", code: 0x88, type: { list: forward_element } }
  pivot_routing_backward_information: { clause: "3.95", code: 0x89, type: { list: backward_element } }

  redirect_capability:
    clause: "3.96"
    note: For national use.
    code: 0x4e
    octets:
      - { H: ext, G-D: spare, C-A: redirect_possible }
    fields:
      redirect_possible: { is: rerouting_possible, only: [1-3] }

  redirect_counter: { clause: "3.97", note: For national use., code: 0x77, type: counter }
  redirect_status: { clause: "3.98", note: For national use., code: 0x8a, type: rerouting_status }
  redirect_forward_information: { clause: "3.99", note: For national use., code: 0x8b, type: { list: forward_element } }
  redirect_backward_information: { clause: "3.100", note: For national use., code: 0x8c, type: { list: backward_element } }

types:
  rerouting_status:
    title: Pivot or redirect status
    clause: "3.92, 3.98"
    octets:
      - { H: ext, G-C: spare, BA: status }
    fields: { status: invocation_status }

  forward_element:
    title: Element of pivot routing or redirect forward information
    clause: "3.94, 3.99"
    octets:
      - { 8-1: tag }
      - choose: tag
        cases:
          1: [{ 8-1: { is: 0 } }] # A length of 0.
          2: [{ 8-1: { length: call_identifier } }, call_identifier: call_reference]
          3: [{ 8-1: { length: performing } }, performing: { list: performing_indicator }]
          4: [include: invoking_reason]
          otherwise: [{ 8-1: { length: contents } }, contents: octets]
    fields: { tag: forward_tag }

  backward_element:
    title: Element of pivot routing or redirect backward information
    clause: "3.95, 3.100"
    octets:
      - { 8-1: tag }
      - choose: tag
        cases:
          1:
            - { 8-1: { implied: length } }
            - choose: length
              cases:
                1: [{ 8-1: seconds }]
                2: [{ 16-1: seconds, order: little }]
                otherwise: [rest: octets] # 3.95.1 allows no other length.
          2: [{ 8-1: { length: call_identifier } }, call_identifier: call_reference]
          3: [include: invoking_reason]
          otherwise: [{ 8-1: { length: contents } }, contents: octets]
    fields:
      tag: backward_tag
      length: { is: number, only: [1, 2] }
      seconds: number

  performing_indicator:
    title: Performing pivot or redirect indicator
    clause: "3.94.3, 3.99.3"
    octets:
      - { 8: last, 7-1: reason }
      - { 8-4: spare, 3-1: possible }
    fields: { reason: rerouting_reason, possible: rerouting_possible }

fragments:
  invoking_reason:
    clause: "3.94.4, 3.99.4"
    octets:
      - { 8-1: { length: value } }
      - { within: value, octets: [{ 8: ext, 7-1: invoking_reason }] }
    fields: { invoking_reason: rerouting_reason }

values:
  redirecting_indicator:
    clause: "3.45"
    bits: 3
    codes:
      0: no redirection (national use)
      1: [rerouted, call rerouted (national use)]
      2: [rerouted_all_restricted, "call rerouted, all redirection information restricted (national use)"]
      3: [diverted, call diverted]
      4: [diverted_all_restricted, "call diverted, all redirection information restricted"]
      5: [rerouted_number_restricted, "call rerouted, redirection number restricted (national use)"]
      6: [diverted_number_restricted, "call diverted, redirection number restricted (national use)"]

  redirecting_reason:
    clause: "3.45"
    bits: 4
    codes:
      0: [unknown, unknown or not available]
      1: user busy
      2: no reply
      3: unconditional
      4: deflection during alerting
      5: deflection immediate response
      6: mobile subscriber not reachable

  rerouting_possible:
    title: When pivot routing or redirection is possible
    clause: "3.84, 3.96"
    bits: 3
    codes:
      0: no indication
      1: before ACM
      2: before ANM
      3: [any_time, at any time during the call]

  rerouting_reason:
    title: Reason for pivot routing or redirection
    clause: "3.94.3, 3.99.3"
    bits: 7
    codes:
      0: [unknown, unknown or not available]
      1: service provider portability (national use)
      2: { reserved: location portability }
      3: { reserved: service portability }
      0x40-0x7f: national use

  invocation_status: { clause: "3.92, 3.98", bits: 2, codes: { 1: acknowledged, 2: will not be invoked } }

  forward_tag:
    clause: "3.94, 3.99"
    bits: 8
    codes: # Misprint: in 3.94 the spare tags start at 3, not 5.
      1: [return_possible, return to invoking exchange possible]
      2: [call_identifier, return to invoking exchange call identifier]
      3: performing indicator
      4: invoking reason

  backward_tag:
    clause: "3.95, 3.100"
    bits: 8
    codes:
      1: [duration, return to invoking exchange duration]
      2: [call_identifier, return to invoking exchange call identifier]
      3: invoking reason
