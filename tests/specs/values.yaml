format: 1

types:
  reading:
    octets:
      - { 8-7: colour, 6-5: shade, 4-1: mode }
      - { 8-1: angle }
      - { 8-1: radius }
    fields:
      mode: { 1: slow (for old equipment), 2: [fast, 64 kbit/s], 3: { reserved: faster }, 8-15: national use }
      shade: { is: colour, only: [0-1] }

values:
  colour: { bits: 2, codes: { 0: red, 1: green, 2: blue } }
  angle: { bits: 8, signed: true, unit: { name: degrees, times: 360, over: 256 } }
  radius: { bits: 8, unit: { name: metres, times: 10, growth: 0.1 } }
