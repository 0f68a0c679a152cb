format: 1
variant: ansi

# Annex A is Q.763's. It names a field that ANSI lacks, and nothing here says what T1.113 has in its place.
remove:
  - tables.unrecognised_value
