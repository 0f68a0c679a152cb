format: 1

types:
  component: { custom: true }
  operation:
    octets:
      - { 8-1: profile }
      - component: component
    fields: { profile: number }
