format: 1

# The codes are the format identifiers of Table 23.
messages:
  SSA:
    protocol: scmg
    title: Subsystem allowed
    clause: Table 24
    code: 0x01
    parameters:
      affected_ssn: F 1
      affected_point_code: F
      subsystem_multiplicity_indicator: F 1
  SSP: { protocol: scmg, title: Subsystem prohibited, clause: Table 24, code: 0x02, same_as: SSA }
  SST: { protocol: scmg, title: Subsystem status test, clause: Table 24, code: 0x03, same_as: SSA }
  SOR: { protocol: scmg, title: Subsystem out-of-service request, clause: Table 24, code: 0x04, same_as: SSA }
  SOG: { protocol: scmg, title: Subsystem out-of-service grant, clause: Table 24, code: 0x05, same_as: SSA }
  SSC:
    protocol: scmg
    title: SCCP/subsystem congested
    clause: Table 25
    code: 0x06
    parameters:
      affected_ssn: F 1
      affected_point_code: F
      subsystem_multiplicity_indicator: F 1
      sccp_congestion_level: F 1

parameters:
  affected_ssn: { protocol: scmg, title: Affected SSN, clause: "5.2.1", type: ssn }

  affected_point_code:
    protocol: scmg
    clause: "5.2.2"
    octets:
      - include: point_code

  subsystem_multiplicity_indicator:
    protocol: scmg
    clause: "5.2.3"
    octets:
      - { 8-3: spare, 2-1: multiplicity }
    fields:
      multiplicity: { 0b00: unknown, 0b01-0b11: national use }

  sccp_congestion_level:
    protocol: scmg
    title: SCCP congestion level
    clause: "5.2.4"
    octets:
      - { 8-5: spare, 4-1: level }
    fields:
      level: { is: number, only: [1-8] }
