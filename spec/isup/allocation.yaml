format: 1

enums:
  multiplex:
    title: A kind of system whose circuits have a rule for their CICs
    clause: "1.2"
    names:
      - [digital_2048, 2048 kbit/s digital path]
      - [digital_8448, 8448 kbit/s digital path]
      - [fdm, frequency division multiplex]

tables:
  multiplex_bits:
    title: How many low bits of a CIC name the circuit within its system
    clause: 1.2 a) to c)
    columns: { multiplex: multiplex, bits: number }
    rows:
      - [digital_2048, 5]
      - [digital_8448, 7]
      - [fdm, 6]

  circuit_run:
    title: Consecutive codes that stand for consecutive circuits
    clause: 1.2 a), Tables 1 and 2
    note: >-
      `code` is the low bits of the CIC of circuit `first`. At 2048 kbit/s a circuit is a time slot.
      `group` is the basic group of an FDM system. A code that is in no run is unallocated.
    columns: { multiplex: multiplex, group: number?, code: number, first: number, last: number }
    rows:
      - [digital_2048, ~, 0b00000, 0, 31]
      - [digital_8448, ~, 0b0000000, 1, 128]
      - [fdm, 1, 0b000001, 1, 12]
      - [fdm, 2, 0b001101, 1, 3]
      - [fdm, 2, 0b010001, 4, 12]
      - [fdm, 3, 0b011010, 1, 6]
      - [fdm, 3, 0b100001, 7, 12]
      - [fdm, 4, 0b100111, 1, 9]
      - [fdm, 4, 0b110001, 10, 12]
      - [fdm, 5, 0b110100, 1, 12]

  time_slot_run:
    title: The time slots at 2048 kbit/s that a call of several circuits can have
    clause: Table 3
    note: "`circuit` is the circuit at 1544 kbit/s that time slot `first` maps to. The last six need a second path."
    columns: { first: number, last: number, circuit: number? }
    rows:
      - [1, 15, 1]
      - [17, 25, 16]
      - [26, 31, ~]

  digital_path:
    title: The circuits of a path that a circuit assignment map covers
    clause: 1.2 e) and 3.69
    columns: { map_type: map_type, circuits: number, fewest_in_call: number, most_in_call: number }
    rows:
      - [path_1544, 24, 2, 24]
      - [path_2048, 31, 2, 30]

  connection_type:
    title: A connection type of several circuits
    clause: 3.54 and Table 3
    note: >-
      `multirate` marks the types of part 1 of the table, which always have its fixed groups. `first_time_slots` has the
      first time slot of each fixed group, in both parts. From 25 circuits up, part 2 has no group that maps to 1544 kbit/s.
    columns: { medium: transmission_medium_requirement, circuits: number, multirate: flag, first_time_slots: [number] }
    rows:
      - [unrestricted_2x64, 2, true, [1, 3, 5, 7, 9, 11, 13, 15, 18, 20, 22, 24, 26, 28, 30]]
      - [unrestricted_3x64, 3, false, [1, 4, 7, 10, 13, 17, 20, 23, 26, 29]]
      - [unrestricted_4x64, 4, false, [1, 5, 9, 13, 18, 22, 26]]
      - [unrestricted_5x64, 5, false, [1, 6, 11, 17, 22, 27]]
      - [unrestricted_384, 6, true, [1, 7, 13, 20, 26]]
      - [unrestricted_7x64, 7, false, [1, 8, 15, 23]]
      - [unrestricted_8x64, 8, false, [1, 9, 18]]
      - [unrestricted_9x64, 9, false, [1, 10, 20]]
      - [unrestricted_10x64, 10, false, [1, 11, 22]]
      - [unrestricted_11x64, 11, false, [1, 12]]
      - [unrestricted_12x64, 12, false, [1, 13]]
      - [unrestricted_13x64, 13, false, [1, 14]]
      - [unrestricted_14x64, 14, false, [1, 15]]
      - [unrestricted_15x64, 15, false, [1, 17]]
      - [unrestricted_16x64, 16, false, [1]]
      - [unrestricted_17x64, 17, false, [1]]
      - [unrestricted_18x64, 18, false, [1]]
      - [unrestricted_19x64, 19, false, [1]]
      - [unrestricted_20x64, 20, false, [1]]
      - [unrestricted_21x64, 21, false, [1]]
      - [unrestricted_22x64, 22, false, [1]]
      - [unrestricted_23x64, 23, false, [1]]
      - [unrestricted_1536, 24, true, [1]]
      - [unrestricted_25x64, 25, false, []]
      - [unrestricted_26x64, 26, false, []]
      - [unrestricted_27x64, 27, false, []]
      - [unrestricted_28x64, 28, false, []]
      - [unrestricted_29x64, 29, false, []]
      - [unrestricted_1920, 30, true, [1]]
