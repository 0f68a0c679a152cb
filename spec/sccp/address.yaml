format: 1

types:
  address:
    title: Called or calling party address
    clause: "3.4"
    octets:
      - { 8: national_use, 7: routing_indicator, 6-3: { selector: global_title }, 2: { has: ssn }, 1: { has: point_code } }
      - { if: point_code, then: [include: point_code] }
      - { if: ssn, then: [{ 8-1: ssn }] }
      - global_title: global_title
    fields:
      # Reserved for national use (3.4.1). It is also the only sure sign of an ANSI address, so it draws a warning.
      national_use: { is: flag, only: [0] }
      routing_indicator: { 0: route on global title, 1: route on SSN }

  global_title:
    clause: "3.4.2.3"
    octets:
      - given: indicator
      - choose: indicator
        cases:
          1:
            - { 8: { odd: digits }, 7-1: nature_of_address }
            - digits: bcd
          2: # The translation type implies the encoding, so every half octet is shown.
            - { 8-1: translation_type }
            - digits: bcd
          3:
            - { 8-1: translation_type }
            - { 8-5: numbering_plan, 4-1: { implied: encoding_scheme } }
            - include: encoded_digits
          4:
            - { 8-1: translation_type }
            - { 8-5: numbering_plan, 4-1: { implied: encoding_scheme } }
            - { 8: spare, 7-1: nature_of_address }
            - include: encoded_digits
          otherwise:
            - contents: octets
    fields:
      indicator: global_title_indicator

fragments:
  encoded_digits:
    clause: Figure 8
    octets:
      - choose: encoding_scheme
        cases:
          1: [digits: odd_bcd]
          2: [digits: even_bcd]
          otherwise: [digits: bcd] # Not BCD: every half octet is shown.
    fields:
      digits: { only: [0-9, 11, 12, 15], unless: encoding_scheme } # The scheme is set only when it is not BCD.

values:
  global_title_indicator:
    clause: "3.4.1"
    bits: 4
    codes:
      0b0000: no global title
      0b0001: nature of address only
      0b0010: translation type only
      0b0011: [with_numbering_plan, "translation type, numbering plan and encoding scheme"]
      0b0100: [full, "translation type, numbering plan, encoding scheme and nature of address"] # Misprint: the scheme is left out.
      0b1000-0b1110: national use
      0b1111: reserved

  ssn:
    title: Subsystem number
    clause: "3.4.2.2"
    bits: 8
    codes:
      0x00: unknown # Misprint: 3.4.2 has it sent when the subsystem is known.
      0x01: [management, SCCP management]
      0x02: reserved
      0x03: ISUP
      0x04: OMAP
      0x05: MAP
      0x06: HLR
      0x07: VLR
      0x08: MSC
      0x09: EIC
      0x0a: AUC
      0x0b: ISDN supplementary services
      0x0c: reserved
      0x0d: broadband ISDN edge-to-edge applications
      0x0e: TC test responder
      0x0f-0x1f: reserved
      0x20-0xfe: national use
      0xff: reserved

  nature_of_address:
    clause: "3.4.2.3.1"
    bits: 7
    codes:
      0x00: unknown
      0x01: subscriber number
      0x02: national use
      0x03: [national_number, national significant number]
      0x04: international number
      0x70-0x7e: national use
      0x7f: reserved

  translation_type:
    clause: "3.4.2.3.4"
    note: The ranges are those of indicator 4. With the other indicators they are a national matter.
    bits: 8
    open: true
    codes:
      0: unknown
      1-63: international service
      128-254: national use
      255: reserved

  numbering_plan:
    clause: "3.4.2.3.3"
    bits: 4
    codes:
      0b0000: unknown
      0b0001: ISDN telephony (E.164)
      0b0010: generic
      0b0011: data (X.121)
      0b0100: telex (F.69)
      0b0101: maritime mobile (E.210, E.211)
      0b0110: land mobile (E.212)
      0b0111: ISDN mobile (E.214)
      0b1110: [private, private or network-specific]
      0b1111: reserved

  encoding_scheme:
    clause: "3.4.2.3.3"
    bits: 4
    codes:
      0b0000: unknown
      0b0001: BCD odd
      0b0010: BCD even
      0b0011: national specific
      0b1111: reserved
