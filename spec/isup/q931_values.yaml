format: 1

# As Wireshark reads them, not from the text of Q.931.
values:
  element_identifier:
    title: Information element identifier
    clause: Q.931 4.5
    bits: 8
    open: true
    codes:
      0x04: bearer capability
      0x08: cause
      0x1c: facility
      0x1e: progress indicator
      0x27: notification indicator
      0x28: display
      0x29: [date_time, date/time]
      0x2c: keypad facility
      0x34: signal
      0x4c: connected number
      0x4d: connected subaddress # Unverified: Wireshark does not name it.
      0x6c: calling party number
      0x6d: calling party subaddress
      0x70: called party number
      0x71: called party subaddress
      0x74: redirecting number
      0x76: redirection number
      0x7c: low layer compatibility
      0x7d: high layer compatibility
      0x7e: user-user
      0x90-0x9f: shift
      0xa0: more data
      0xa1: sending complete
      0xb0-0xbf: congestion level
      0xd0-0xdf: repeat indicator

  progress_description:
    clause: Q.931 4.5
    bits: 7
    codes:
      1: [not_end_to_end_isdn, call is not end-to-end ISDN]
      2: [destination_not_isdn, destination address is non-ISDN]
      3: [origination_not_isdn, origination address is non-ISDN]
      4: [returned_to_isdn, call has returned to the ISDN]
      5: [service_changed, interworking has changed the telecommunication service]
      8: [in_band_information, in-band information or an appropriate pattern is now available]

  protocol_discriminator:
    title: Protocol of user-to-user information
    clause: Q.931 4.5
    bits: 8
    open: true
    codes:
      0: user specific
      1: OSI high layer protocols
      2: [x244, X.244]
      3: { reserved: system management convergence function }
      4: [ia5, IA5 characters]
      5: [asn1, X.208 and X.209 coded user information]
      7: [v120, V.120 rate adaption]
      8: [q931, Q.931 call control messages]

  information_transfer_capability:
    clause: Q.931 4.5
    bits: 5
    codes:
      0x00: speech
      0x08: [unrestricted_digital, unrestricted digital information]
      0x09: [restricted_digital, restricted digital information]
      0x10: [audio_3_1_khz, 3.1 kHz audio]
      0x11: [unrestricted_digital_with_tones, unrestricted digital information with tones and announcements]
      0x18: video

  transfer_mode: { clause: Q.931 4.5, bits: 2, codes: { 0: circuit, 2: packet } }

  information_transfer_rate:
    clause: Q.931 4.5
    bits: 5
    codes:
      0x00: packet mode
      0x10: [kbit_64, 64 kbit/s]
      0x11: [kbit_2x64, 2 x 64 kbit/s]
      0x13: [kbit_384, 384 kbit/s]
      0x15: [kbit_1536, 1536 kbit/s]
      0x17: [kbit_1920, 1920 kbit/s]
      0x18: multirate (64 kbit/s base rate)

  layer_1_protocol:
    clause: Q.931 4.5
    bits: 5
    codes:
      1: [v110, "V.110, I.460 and X.30 rate adaption"]
      2: [g711_mu_law, G.711 mu-law]
      3: [g711_a_law, G.711 A-law]
      4: [g721, G.721 32 kbit/s ADPCM and I.460]
      5: [h221, H.221 and H.242]
      6: [h223, H.223 and H.245]
      7: [non_standard, rate adaption not standardized by ITU-T]
      8: [v120, V.120 rate adaption]
      9: [x31, X.31 HDLC flag stuffing]
      10: [g728, G.728 LD-CELP]
      11: [g729, G.729 CS-ACELP]

  user_rate:
    clause: Q.931 4.5
    bits: 5
    codes:
      0: [e_bits, indicated by the E-bits]
      1: [bit_600, 0.6 kbit/s]
      2: [bit_1200, 1.2 kbit/s]
      3: [bit_2400, 2.4 kbit/s]
      4: [bit_3600, 3.6 kbit/s]
      5: [bit_4800, 4.8 kbit/s]
      6: [bit_7200, 7.2 kbit/s]
      7: [bit_8000, 8 kbit/s]
      8: [bit_9600, 9.6 kbit/s]
      9: [bit_14400, 14.4 kbit/s]
      10: [bit_16000, 16 kbit/s]
      11: [bit_19200, 19.2 kbit/s]
      12: [bit_32000, 32 kbit/s]
      14: [bit_48000, 48 kbit/s]
      15: [bit_56000, 56 kbit/s]
      16: [bit_64000, 64 kbit/s]
      21: [bit_134_5, 0.1345 kbit/s]
      22: [bit_100, 0.1 kbit/s]
      23: [bit_75_1200, 0.075/1.2 kbit/s]
      24: [bit_1200_75, 1.2/0.075 kbit/s]
      25: [bit_50, 0.05 kbit/s]
      26: [bit_75, 0.075 kbit/s]
      27: [bit_110, 0.11 kbit/s]
      28: [bit_150, 0.15 kbit/s]
      29: [bit_200, 0.2 kbit/s]
      30: [bit_300, 0.3 kbit/s]
      31: [bit_12000, 12 kbit/s]

  intermediate_rate:
    clause: Q.931 4.5
    bits: 2
    codes: { 0: not used, 1: [kbit_8, 8 kbit/s], 2: [kbit_16, 16 kbit/s], 3: [kbit_32, 32 kbit/s] }

  stop_bits: { clause: Q.931 4.5, bits: 2, codes: { 0: not used, 1: one, 2: one and a half, 3: two } }
  data_bits: { clause: Q.931 4.5, bits: 2, codes: { 0: not used, 1: five, 2: seven, 3: eight } }
  parity: { clause: Q.931 4.5, bits: 3, codes: { 0: odd, 2: even, 3: none, 4: forced to 0, 5: forced to 1 } }

  modem_type:
    clause: Q.931 4.5
    bits: 6
    codes:
      0x00-0x05: national use
      0x11: [v21, V.21]
      0x12: [v22, V.22]
      0x13: [v22_bis, V.22 bis]
      0x14: [v23, V.23]
      0x15: [v26, V.26]
      0x16: [v26_bis, V.26 bis]
      0x17: [v26_ter, V.26 ter]
      0x18: [v27, V.27]
      0x19: [v27_bis, V.27 bis]
      0x1a: [v27_ter, V.27 ter]
      0x1b: [v29, V.29]
      0x1c: [v32, V.32]
      0x1e: [v34, V.34]
      0x20-0x2f: national use
      0x30-0x3f: user specified

  layer_2_protocol:
    clause: Q.931 4.5
    bits: 5
    codes:
      1: [iso_1745, basic mode ISO 1745]
      2: [q921, Q.921]
      6: [x25_link, X.25 link layer]
      7: [x25_multilink, X.25 multilink]
      8: extended LAPB (T.71)
      9: HDLC ARM
      10: HDLC NRM
      11: HDLC ABM
      12: [lan_llc, LAN logical link control (ISO 8802-2)]
      13: [x75, X.75 single link procedure]
      14: [q922, Q.922]
      15: [q922_core, core aspects of Q.922]
      16: user specified
      17: [iso_7776, ISO 7776 DTE-DTE operation]

  layer_3_protocol:
    clause: Q.931 4.5
    bits: 5
    codes:
      2: [q931, Q.931]
      6: [x25_packet, X.25 packet layer]
      7: [iso_8208, ISO/IEC 8208]
      8: [x223, X.223 or ISO 8878]
      9: [iso_8473, ISO/IEC 8473]
      10: [t70, T.70]
      11: [tr_9577, ISO/IEC TR 9577]
      16: user specified

  operation_mode: { title: Mode of layer 2 or 3, clause: Q.931 4.5, bits: 2, codes: { 1: normal, 2: extended } }

  high_layer_interpretation:
    clause: Q.931 4.5
    bits: 3
    codes: { 4: [first, first high layer characteristics to be used in the call] }

  high_layer_characteristics:
    clause: Q.931 4.5
    bits: 7
    codes:
      0x01: telephony
      0x04: [facsimile_group_2_3, facsimile group 2/3 (F.182)]
      0x21: facsimile group 4 class I (F.184)
      0x24: [teletex_mixed, "teletex basic and mixed mode (F.230), facsimile group 4 classes II and III (F.184)"]
      0x28: [teletex_processable, teletex basic and processable mode (F.220)]
      0x31: [teletex_basic, teletex basic mode (F.200)]
      0x32: syntax-based videotex (F.300, T.102)
      0x33: international videotex interworking (F.300, T.101)
      0x35: telex (F.60)
      0x38: message handling systems (X.400)
      0x41: OSI application (X.200)
      0x42: FTAM application
      0x5e: maintenance
      0x5f: management
      0x60: videotelephony (F.720, F.821, F.731 profile 1a)
      0x61: videoconferencing (F.702, F.731 profile 1b)
      0x62: audiographic conferencing (F.702, F.731)
      0x68: multimedia services (F.700 series)

  audiovisual_characteristics:
    clause: Q.931 4.5
    bits: 7
    codes:
      0x01: [initial_channel, capability set of the initial channel of H.221]
      0x02: [subsequent_channel, capability set of a subsequent channel of H.221]
      0x21: [initial_channel_of_audio_call, capability set of the initial channel of an active audio or speech call]
