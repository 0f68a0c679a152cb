format: 1
variant: acme
extends: itu

add:
  parameters:
    tariff:
      code: 0xf4
      octets:
        - { 8-3: spare, 2-1: band }
        - { 16-1: pulses, order: big }
      fields:
        band: { 0: off peak, 1: peak }
        pulses: number
  messages:
    TAX: { title: Tariff change, code: 0xe1, parameters: { tariff: F 3 } }
  messages.IAM.parameters:
    tariff: O 5
