format: 1
import: [../common]

protocols:
  isup: { title: ISDN user part, standard: Q.763, header: circuit, longest: 272 }

types:
  circuit:
    title: Circuit identification code
    clause: "1.2"
    octets:
      - { 16-13: { spare: cic_spare }, 12-1: cic, order: little }
    fields: { cic: number }

# The parameters of Table 5 are in the other files, by topic. The end of optional parameters (3.20) belongs to the
# framing. These two stand for contents that Table 5 does not name.
parameters:
  message: { title: Message passed along, clause: Table 43, type: octets }
  national_contents: { clause: Table 4, type: octets }
