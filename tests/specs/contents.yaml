format: 1

types:
  number:
    octets:
      - { 8: { odd: digits }, 7-1: spare }
      - digits: bcd
  counted:
    octets:
      - { 8-5: { count: digits, zero: 16 }, 4-1: spare }
      - digits: bcd
      - network: { type: high_first_bcd, octets: 2 }
      - { 8-1: { length: name } }
      - name: ia5
      - map: bitmap
