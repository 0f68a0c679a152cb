format: 1

# Q.763 leaves the codes to Q.850. They are here as Wireshark reads them, not from the text of Q.850.
parameters:
  cause_indicators:
    clause: "3.12"
    code: 0x12
    octets:
      - { 8: { ext: recommendation }, 7-6: coding_standard, 5: spare, 4-1: location }
      - { if: recommendation, then: [{ 8: last, 7-1: recommendation }] } # Octet 1a of Q.850, which Figure 13 lacks.
      - { 8: last, 7-1: cause_value }
      - diagnostics: octets
    fields: { recommendation: cause_recommendation }

values:
  coding_standard:
    clause: Q.850
    bits: 2
    codes:
      0: [itu_t, ITU-T]
      1: [iso_iec, ISO/IEC]
      2: national standard
      3: [network_specific, standard of the network at the location]

  location:
    clause: Q.850
    bits: 4
    codes:
      0: user
      1: [local_private_network, private network serving the local user]
      2: [local_public_network, public network serving the local user]
      3: transit network
      4: [remote_public_network, public network serving the remote user]
      5: [remote_private_network, private network serving the remote user]
      7: international network
      10: [beyond_interworking_point, network beyond the interworking point]

  cause_recommendation:
    clause: Q.850
    bits: 7
    codes:
      0: [q931, Q.931]
      3: [x21, X.21]
      4: [x25, X.25]
      5: [q1031, Q.1031 or Q.1051]

  cause_value:
    clause: Q.850
    bits: 7
    codes:
      1: unallocated (unassigned) number
      2: [no_route_to_transit_network, no route to specified transit network]
      3: no route to destination
      4: send special information tone
      5: misdialled trunk prefix
      6: channel unacceptable
      7: [call_awarded, call awarded and being delivered in an established channel]
      8: preemption
      9: [preemption_circuit_reserved, "preemption, circuit reserved for reuse"]
      14: [ported_number, "query on release: ported number"]
      16: normal call clearing
      17: user busy
      18: no user responding
      19: [no_answer, no answer from user (user alerted)]
      20: subscriber absent
      21: call rejected
      22: number changed
      23: redirection to new destination
      24: [rejected_by_feature, call rejected due to a feature at the destination]
      25: exchange routing error
      26: non-selected user clearing
      27: destination out of order
      28: invalid number format (address incomplete)
      29: facility rejected
      30: response to STATUS ENQUIRY
      31: [normal_unspecified, "normal, unspecified"]
      33: circuit out of order
      34: [no_circuit_available, no circuit/channel available]
      38: network out of order
      39: [frame_mode_out_of_service, permanent frame mode connection out of service]
      40: [frame_mode_operational, permanent frame mode connection operational]
      41: temporary failure
      42: switching equipment congestion
      43: access information discarded
      44: [requested_circuit_not_available, requested circuit/channel not available]
      46: precedence call blocked
      47: [resource_unavailable, "resource unavailable, unspecified"]
      49: quality of service not available
      50: [facility_not_subscribed, requested facility not subscribed]
      53: outgoing calls barred within CUG
      55: incoming calls barred within CUG
      56: call waiting not subscribed
      57: bearer capability not authorized
      58: [bearer_capability_not_available, bearer capability not presently available]
      62: [inconsistent_outgoing_access, inconsistency in designated outgoing access information and subscriber class]
      63: [service_not_available, "service or option not available, unspecified"]
      65: bearer capability not implemented
      66: channel type not implemented
      69: [facility_not_implemented, requested facility not implemented]
      70: [only_restricted_digital, only restricted digital information bearer capability is available]
      79: [service_not_implemented, "service or option not implemented, unspecified"]
      81: [invalid_call_reference, invalid call reference value]
      82: [channel_does_not_exist, identified channel does not exist]
      83: [call_identity_does_not_exist, "a suspended call exists, but this call identity does not"]
      84: call identity in use
      85: no call suspended
      86: [call_cleared, call with the requested call identity has been cleared]
      87: user not member of CUG
      88: incompatible destination
      90: non-existent CUG
      91: invalid transit network selection
      95: [invalid_message, "invalid message, unspecified"]
      96: [mandatory_element_missing, mandatory information element is missing]
      97: [message_type_not_implemented, message type non-existent or not implemented]
      98: [message_incompatible_or_not_implemented, "message not compatible with call state, or message type non-existent or not implemented"]
      99: [parameter_not_implemented, information element or parameter non-existent or not implemented]
      100: [invalid_element_contents, invalid information element contents]
      101: [message_incompatible, message not compatible with call state]
      102: recovery on timer expiry
      103: [parameter_passed_on, "parameter non-existent or not implemented, passed on"]
      110: [message_discarded, message with unrecognized parameter discarded]
      111: [protocol_error, "protocol error, unspecified"]
      127: [interworking, "interworking, unspecified"]
