format: 1

protocols:
  main: { title: Main, header: channel, longest: 30 }
  side: { title: Side }

types:
  channel: { octets: [{ 8-1: channel }], fields: { channel: number } }

values:
  level: { bits: 8 }
  parameter_name: { bits: 8, from: parameters }

parameters:
  level: { code: 1, type: level }
  data: { code: 2, type: octets }
  about: { code: 3, type: parameter_name }
  big: { type: octets, length_octets: 2 }
  inner: { type: octets }
  ping: { protocol: side, type: level }
  span:
    octets:
      - { 8-1: range }
      - status: bitmap
    fields: { range: number }
  caller:
    code: 4
    octets:
      - { 8-5: hidden, 4-1: plan }
    fields:
      hidden: number
      plan: { 1: public }
    unavailable: { hidden: 2 }
  reason:
    code: 5
    octets:
      - { 8-5: scheme, 4-1: problem }
    fields:
      scheme: number
      problem: { is: number, when: { scheme: { 1: parameter_name } } }

messages:
  ALL:
    code: 1
    parameters: { level: F 1, span: V 2-?, data: O 3-4 repeat, about: O 3, caller: O 3, reason: O 3 }
    rules:
      - { field: level, within: 1-9 }
      - { field: span.status, set_bits: 0-2 }
      - { field: span.status, size: span.range, plus: 1 }
  TWIN: { code: 2, same_as: ALL }
  LONG: { code: 3, parameters: { big: V 2-? }, pointer_octets: 2, optional_part: true, longest: 1000 }
  REST: { code: 4, parameters: { level: F 1, data: R 0-? } }
  WRAP: { code: 5, parameters: { inner: M } }
  PING: { protocol: side, code: 1, parameters: { ping: F 1 } }
