format: 1

enums:
  action: { names: [pass on, [drop, discard the message]] }
values:
  cause: { bits: 8, codes: { 17: busy } }
parameters:
  state: { octets: [{ 8-1: cause }] }
tables:
  reaction:
    columns: { cause: cause, actions: [action], limit: number?, loud: flag, why: text, path: field }
    rows:
      - [busy, [pass_on, drop], 3, true, twice, state.cause]
      - [4, [], ~, false, never, state]
