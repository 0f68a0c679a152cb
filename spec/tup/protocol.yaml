format: 1
import: [../common]

# The text of Q.723 was not available. The headings and layouts in this folder are those of G3O, a codec for China's
# TUP, and have not been checked against real equipment. What has no source at all is marked "Unverified".
protocols:
  tup: { title: Telephone user part, standard: Q.723, header: label, longest: 272 }

types:
  label:
    title: Telephone label
    note: It includes the routing label, whose SLS is the low four bits of the CIC.
    octets:
      - { 40-29: cic, 28-15: opc, 14-1: dpc, order: little }
    fields: { dpc: point_code, opc: point_code, cic: number }

parameters:
  contents: { title: Contents of unknown layout, type: octets }
