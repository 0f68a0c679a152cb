format: 1

# The five tables of Q.667. A number is a code of ISUP, in the field that its column names.
tables:
  category_mapping:
    title: "FITE A: the calling party's category"
    clause: Q.667 Table 1
    columns: { fite: fite, calling_partys_category: number }
    rows:
      - [french_operator, 1] # FITE 9
      - [english_operator, 2] # FITE 10
      - [german_operator, 3] # FITE 11
      - [russian_operator, 4] # FITE 12
      - [spanish_operator, 5] # FITE 13
      - [ordinary_subscriber, 10] # FITE 17
      - [subscriber_with_priority, 11] # FITE 18
      - [data_call, 12] # FITE 19
      - [payphone, 15]

  continuity_mapping:
    title: "FITE A: the continuity check indicator, by SPITE 36"
    clause: Q.667 Table 1
    columns: { fite: fite, outgoing_check: flag, continuity_check: number }
    rows:
      - [no_check, true, 0b01] # FITE 25
      - [no_check, false, 0b00]
      - [check_on_this_circuit, true, 0b01] # FITE 26
      - [check_on_this_circuit, false, 0b10]
      - [check_on_previous_circuit, true, 0b01] # FITE 27
      - [check_on_previous_circuit, false, 0b10]

  address_mapping:
    title: "FITE A: the nature of address indicator, by SPITE 22"
    clause: Q.667 Table 1
    columns: { international: flag, nature_of_address: number }
    rows:
      - [true, 0b100]
      - [false, 0b011]

  satellite_mapping:
    title: "FITE A: the satellite indicator, by SPITE 20"
    clause: Q.667 Table 1
    columns: { included: flag, satellite: number }
    rows:
      - [true, 0b01]
      - [false, 0b00]

  echo_control_mapping:
    title: "FITE A: the echo control indicator, by SPITE 21"
    clause: Q.667 Table 1
    columns: { included: flag, echo_control_device: number }
    rows:
      - [true, 1]
      - [false, 0]

  medium_mapping:
    title: "FITE A: the transmission medium requirement, by FITE 30"
    clause: Q.667 Table 1
    columns: { digital_connectivity: flag, transmission_medium_requirement: number }
    rows:
      - [false, 0b11]
      - [true, 0b10]

  address_complete_mapping:
    title: Analysis of BITE X, the ACM of ISUP
    clause: Q.667 Table 2
    columns: { charge: number, called_partys_status: number, called_partys_category: number, bites: [bite] }
    rows:
      - [0b00, 0b00, 0b00, [charge, sending_finished]] # BITE 2 + 27
      - [0b00, 0b00, 0b01, [charge, sending_finished]] # BITE 2 + 27
      - [0b00, 0b00, 0b10, [payphone]] # BITE 4
      - [0b00, 0b01, 0b00, [free_charge]] # BITE 5
      - [0b00, 0b01, 0b01, [free_charge]] # BITE 5
      - [0b00, 0b01, 0b10, [free_payphone]] # BITE 7
      - [0b01, 0b00, 0b00, [no_charge]] # BITE 3
      - [0b01, 0b00, 0b01, [no_charge]] # BITE 3
      - [0b01, 0b00, 0b10, [payphone]] # BITE 4
      - [0b01, 0b01, 0b00, [free_no_charge]] # BITE 6
      - [0b01, 0b01, 0b01, [free_no_charge]] # BITE 6
      - [0b01, 0b01, 0b10, [free_payphone]] # BITE 7
      - [0b10, 0b00, 0b00, [charge, sending_finished]] # BITE 2 + 27
      - [0b10, 0b00, 0b01, [charge, sending_finished]] # BITE 2 + 27
      - [0b10, 0b00, 0b10, [payphone]] # BITE 4
      - [0b10, 0b01, 0b00, [free_charge]] # BITE 5
      - [0b10, 0b01, 0b01, [free_charge]] # BITE 5
      - [0b10, 0b01, 0b10, [free_payphone]] # BITE 7

  answer_mapping:
    title: Analysis of BITE Y, the ANM of ISUP
    clause: Q.667 Table 3
    note: The row without a charge indicator is for an ANM without backward call indicators.
    columns: { charge: number?, bite: bite }
    rows:
      - [~, answer_charge] # BITE 22
      - [0b00, answer_charge] # BITE 22
      - [0b01, answer_no_charge] # BITE 23
      - [0b10, answer_charge] # BITE 22

  connect_mapping:
    title: Analysis of the CON of ISUP
    clause: Q.667 Table 4
    note: "`bites` is BITE J, and `answer` is BITE K."
    columns: { charge: number, called_partys_status: number, called_partys_category: number, bites: [bite], answer: bite }
    rows:
      - [0b00, 0b00, 0b00, [charge, sending_finished], answer_charge] # BITE 2 + 27, 22
      - [0b00, 0b00, 0b01, [charge, sending_finished], answer_charge] # BITE 2 + 27, 22
      - [0b00, 0b00, 0b10, [payphone], answer_charge] # BITE 4, 22
      - [0b00, 0b01, 0b00, [free_charge], answer_charge] # BITE 5, 22
      - [0b00, 0b01, 0b01, [free_charge], answer_charge] # BITE 5, 22
      - [0b00, 0b01, 0b10, [free_payphone], answer_charge] # BITE 7, 22
      - [0b01, 0b00, 0b00, [no_charge], answer_no_charge] # BITE 3, 23
      - [0b01, 0b00, 0b01, [no_charge], answer_no_charge] # BITE 3, 23
      - [0b01, 0b00, 0b10, [payphone], answer_no_charge] # BITE 4, 23
      - [0b01, 0b01, 0b00, [free_no_charge], answer_no_charge] # BITE 6, 23
      - [0b01, 0b01, 0b01, [free_no_charge], answer_no_charge] # BITE 6, 23
      - [0b01, 0b01, 0b10, [free_payphone], answer_no_charge] # BITE 7, 23
      - [0b10, 0b00, 0b00, [charge, sending_finished], answer_charge] # BITE 2 + 27, 22
      - [0b10, 0b00, 0b01, [charge, sending_finished], answer_charge] # BITE 2 + 27, 22
      - [0b10, 0b00, 0b10, [payphone], answer_charge] # BITE 4, 22
      - [0b10, 0b01, 0b00, [free_charge], answer_charge] # BITE 5, 22
      - [0b10, 0b01, 0b01, [free_charge], answer_charge] # BITE 5, 22
      - [0b10, 0b01, 0b10, [free_payphone], answer_charge] # BITE 7, 22

  release_mapping:
    title: Analysis of BITE Z, a REL of ISUP before its ACM
    clause: Q.667 Table 5
    note: The row without a cause is for all others. Two causes are corrected, and `misprint` is what the table prints.
    columns: { cause_value: number?, bite: bite, misprint: number? }
    rows:
      - [42, equipment_congestion, ~] # BITE 9
      - [34, circuit_group_congestion, ~] # BITE 10
      - [28, address_incomplete, ~] # BITE 14
      - [1, unallocated_number, 31] # BITE 15. Misprint: 31 is the seventh row's cause; 1 is "unallocated number".
      - [17, subscriber_busy, ~] # BITE 16
      - [27, out_of_service, ~] # BITE 17
      - [31, call_failure, ~] # BITE 19
      - [4, special_information_tone, 44] # BITE 20. Misprint: 4 is "send special information tone".
      - [88, access_barred, ~] # BITE 35
      - [65, no_digital_path, ~] # BITE 36
      - [~, call_failure, ~] # BITE 19
