format: 1
import: [../common/variants.yaml]

types:
  service_information:
    title: Service information octet
    clause: Q.704 14.2
    octets:
      - { 8-7: network_indicator, 6-5: priority, 4-1: service_indicator }
    fields:
      priority: number
      network_indicator:
        0: international
        1: international spare
        2: national
        3: national spare
      service_indicator:
        0: network management
        1: testing and maintenance
        2: special testing and maintenance
        3: SCCP
        4: TUP
        5: ISUP

  routing_label:
    clause: Q.704 2.2
    octets:
      - { 32-29: sls, 28-15: opc, 14-1: dpc, order: little }
    fields: { dpc: point_code, opc: point_code, sls: number }
