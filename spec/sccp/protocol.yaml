format: 1
import: [../common]

protocols:
  sccp: { title: Signalling connection control part, standard: Q.713, longest: 272 }
  scmg: { title: SCCP management, standard: Q.713 }
