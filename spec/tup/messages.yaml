format: 1

# The code is the heading octet: H1 in its high half, and the group H0 in its low half.
messages:
  # H0 = 1: forward address
  IAM:
    title: Initial address
    code: 0x11
    parameters:
      calling_partys_category: F 1
      initial_address: R 3-10
  IAI:
    title: Initial address with additional information
    code: 0x21
    parameters:
      calling_partys_category: F 1
      address_and_information: R 4-?
  SAM:
    title: Subsequent address
    code: 0x31
    parameters:
      subsequent_number: R 2-9
  SAO:
    title: Subsequent address with one signal
    code: 0x41
    parameters:
      subsequent_digit: F 1

  # H0 = 2: forward set-up
  GSM: { title: General forward set-up information, code: 0x12, parameters: { setup_information: R 1-? } }
  COT: { title: Continuity, code: 0x32 }
  CCF: { title: Continuity failure, code: 0x42 }

  # H0 = 3: backward set-up request
  GRQ: { title: General request, code: 0x13, parameters: { request_indicators: F 1 } }

  # H0 = 4: successful backward set-up
  ACM: { title: Address complete, code: 0x14, parameters: { address_complete_indicators: F 1 } }
  CHG: { title: Charging, code: 0x24, parameters: { contents: R 0-? } }

  # H0 = 5: unsuccessful backward set-up
  SEC: { title: Switching equipment congestion, code: 0x15 }
  CGC: { title: Circuit group congestion, code: 0x25 }
  NNC: { title: National network congestion, code: 0x35 }
  ADI: { title: Address incomplete, code: 0x45 }
  CFL: { title: Call failure, code: 0x55 }
  SSB: { title: Subscriber busy, code: 0x65 }
  UNN: { title: Unallocated number, code: 0x75 }
  LOS: { title: Line out of service, code: 0x85 }
  SST: { title: Send special information tone, code: 0x95 }
  ACB: { title: Access barred, code: 0xa5 }
  DPN: { title: Digital path not provided, code: 0xb5 }
  MPR: { title: Misdialled trunk prefix, code: 0xc5 }
  EUM:
    title: Extended unsuccessful backward set-up
    code: 0xf5
    parameters:
      unsuccessful_indicator: F 1
      signalling_point_code: F

  # H0 = 6: call supervision
  ANU: { title: "Answer, unqualified", code: 0x06 }
  ANC: { title: "Answer, charge", code: 0x16 }
  ANN: { title: "Answer, no charge", code: 0x26 }
  CBK: { title: Clear back, code: 0x36 }
  CLF: { title: Clear forward, code: 0x46 }
  RAN: { title: Re-answer, code: 0x56 }
  FOT: { title: Forward transfer, code: 0x66 }
  CCL: { title: Calling party clear, code: 0x76 }

  # H0 = 7: circuit supervision
  RLG: { title: Release guard, code: 0x17 }
  BLO: { title: Blocking, code: 0x27 }
  BLA: { title: Blocking acknowledgement, code: 0x37 }
  UBL: { title: Unblocking, code: 0x47 }
  UBA: { title: Unblocking acknowledgement, code: 0x57 }
  CCR: { title: Continuity check request, code: 0x67 }
  RSC: { title: Reset circuit, code: 0x77 }

  # H0 = 8: circuit group supervision
  MGB:
    title: Maintenance group blocking
    code: 0x18
    parameters:
      range_and_status: R 1-33 # No `size` rule: it would refuse a range of 0, which has no status.
  MBA: { title: Maintenance group blocking acknowledgement, code: 0x28, same_as: MGB }
  MGU: { title: Maintenance group unblocking, code: 0x38, same_as: MGB }
  MUA: { title: Maintenance group unblocking acknowledgement, code: 0x48, same_as: MGB }
  HGB: { title: Hardware failure group blocking, code: 0x58, same_as: MGB }
  HBA: { title: Hardware failure group blocking acknowledgement, code: 0x68, same_as: MGB }
  HGU: { title: Hardware failure group unblocking, code: 0x78, same_as: MGB }
  HUA: { title: Hardware failure group unblocking acknowledgement, code: 0x88, same_as: MGB }
  GRS: { title: Circuit group reset, code: 0x98, parameters: { range_and_status: R 1 } }
  GRA: { title: Circuit group reset acknowledgement, code: 0xa8, same_as: MGB }
  SGB: { title: Software group blocking, code: 0xb8, same_as: MGB }
  SBA: { title: Software group blocking acknowledgement, code: 0xc8, same_as: MGB }
  SGU: { title: Software group unblocking, code: 0xd8, same_as: MGB }
  SUA: { title: Software group unblocking acknowledgement, code: 0xe8, same_as: MGB }

  # H0 = A: circuit network management
  ACC: { title: Automatic congestion control, code: 0x1a, parameters: { automatic_congestion_level: F 1 } }

  # H0 = C to F: national
  MPM: { title: Metering pulse, code: 0x2c, note: For national use in China., parameters: { contents: R 0-? } }
  OPR: { title: Operator, code: 0x1d, note: For national use in China., parameters: { contents: R 0-? } }
  SLB: { title: Subscriber local busy, code: 0x1e, note: For national use in China., parameters: { contents: R 0-? } }
  STB: { title: Subscriber toll busy, code: 0x2e, note: For national use in China., parameters: { contents: R 0-? } }
  MAL: { title: Malicious call identification, code: 0x1f, note: For national use in China., parameters: { contents: R 0-? } }
