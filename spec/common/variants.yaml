format: 1

# `point_code` lists the widths of the parts in which a point code is usually written, highest first.
variants:
  itu: { title: "ITU-T: Q.713 of 2001 and Q.763 of 1999", point_code: [3, 8, 3] }
  itu-1988: { title: "ITU-T with Q.713 of 1988, the Blue Book", extends: itu }
  ansi: { title: "ANSI, as Wireshark reads it", extends: itu, point_code: [8, 8, 8] }
  china: { title: "China: ITU-T with 24-bit point codes", extends: itu, point_code: [8, 8, 8] }
  japan: { title: "Japan: ITU-T with 16-bit point codes", extends: itu, point_code: [5, 4, 7] }
