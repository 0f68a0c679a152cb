format: 1

# Q.667 names its events by number and leaves their meanings to Q.601 to Q.608, which were not available. The meanings
# are deduced from its tables, Q.1152 and ICAO Annex 10, and matched to the signals of TUP by name.
enums:
  fite:
    title: Forward interworking telephone event
    note: FITE 1, a digit or the end of pulsing, carries a value and is not listed. # Unverified.
    names:
      - [french_operator, "FITE 9: operator, French"]
      - [english_operator, "FITE 10: operator, English"]
      - [german_operator, "FITE 11: operator, German"]
      - [russian_operator, "FITE 12: operator, Russian"]
      - [spanish_operator, "FITE 13: operator, Spanish"]
      - [ordinary_subscriber, "FITE 17: ordinary subscriber"]
      - [subscriber_with_priority, "FITE 18: subscriber with priority"]
      - [data_call, "FITE 19: data call"]
      - [payphone, "Payphone, which has no number"]
      - [other_category, "A category that Table 1 lacks, which has no number"]
      - [clear_forward, "FITE 22: clear forward"]
      - [forward_transfer, "FITE 23: forward transfer"] # Unverified.
      - [continuity, "FITE 24: continuity"] # Unverified.
      - [no_check, "FITE 25: no continuity check"]
      - [check_on_this_circuit, "FITE 26: continuity check on this circuit"]
      - [check_on_previous_circuit, "FITE 27: continuity check on a previous circuit"]
      - [digital_connectivity, "FITE 30: digital connectivity requested"]

  bite:
    title: Backward interworking telephone event
    names:
      - [charge, "BITE 2: address complete, charge"]
      - [no_charge, "BITE 3: address complete, no charge"]
      - [payphone, "BITE 4: address complete, payphone"]
      - [free_charge, "BITE 5: address complete, subscriber free, charge"]
      - [free_no_charge, "BITE 6: address complete, subscriber free, no charge"]
      - [free_payphone, "BITE 7: address complete, subscriber free, payphone"]
      - [equipment_congestion, "BITE 9: switching equipment congestion"]
      - [circuit_group_congestion, "BITE 10: circuit group congestion"]
      - [national_congestion, "BITE 12: national network congestion"]
      - [address_incomplete, "BITE 14: address incomplete"]
      - [unallocated_number, "BITE 15: unallocated number"]
      - [subscriber_busy, "BITE 16: subscriber busy"]
      - [out_of_service, "BITE 17: line out of service"]
      - [call_failure, "BITE 19: call failure"]
      - [special_information_tone, "BITE 20: send special information tone"] # Unverified.
      - [answer_charge, "BITE 22: answer, charge"]
      - [answer_no_charge, "BITE 23: answer, no charge"]
      - [re_answer, "BITE 24: re-answer"] # Unverified.
      - [clear_back, "BITE 25: clear back"]
      - [sending_finished, "BITE 27: sending finished, connect the speech path"] # Unverified.
      - [access_barred, "BITE 35: access barred"]
      - [no_digital_path, "BITE 36: digital path not provided"]

tables:
  category_event:
    title: The FITE of each category of TUP
    columns: { category: calling_category, fite: fite }
    rows:
      - [french_operator, french_operator]
      - [english_operator, english_operator]
      - [german_operator, german_operator]
      - [russian_operator, russian_operator]
      - [spanish_operator, spanish_operator]
      - [ordinary_subscriber, ordinary_subscriber]
      - [subscriber_with_priority, subscriber_with_priority]
      - [data_call, data_call]
      - [payphone, payphone]

  continuity_event:
    title: The FITE of each continuity check indicator of TUP
    columns: { continuity_check: continuity_check, fite: fite }
    rows:
      - [not_required, no_check]
      - [required, check_on_this_circuit]
      - [previous_circuit, check_on_previous_circuit]

  bite_signal:
    title: The TUP message of each BITE
    note: BITE 27 has none.
    columns: { bite: bite, message: message_type, address_complete_type: address_complete_type?, subscriber_free: flag }
    rows:
      - [charge, acm, charge, false]
      - [no_charge, acm, no_charge, false]
      - [payphone, acm, payphone, false]
      - [free_charge, acm, charge, true]
      - [free_no_charge, acm, no_charge, true]
      - [free_payphone, acm, payphone, true]
      - [equipment_congestion, sec, ~, false]
      - [circuit_group_congestion, cgc, ~, false]
      - [national_congestion, nnc, ~, false]
      - [address_incomplete, adi, ~, false]
      - [unallocated_number, unn, ~, false]
      - [subscriber_busy, ssb, ~, false]
      - [out_of_service, los, ~, false]
      - [call_failure, cfl, ~, false]
      - [special_information_tone, sst, ~, false]
      - [answer_charge, anc, ~, false]
      - [answer_no_charge, ann, ~, false]
      - [re_answer, ran, ~, false]
      - [clear_back, cbk, ~, false]
      - [access_barred, acb, ~, false]
      - [no_digital_path, dpn, ~, false]
