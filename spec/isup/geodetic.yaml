format: 1

parameters:
  calling_geodetic_location:
    clause: "3.88" # Misprint: Table 5 swaps the clause and code with those of called party number.
    code: 0x81
    octets:
      - { 8-5: spare, 4-3: presentation, 2-1: screening }
      - { 8: last, 7-1: shape }
      - choose: presentation
        cases:
          2: [] # The location is not available.
          otherwise: [include: shape_description]
    fields:
      presentation: { only: [0-2] }
      shape: geodetic_shape
    unavailable: { presentation: 2 }

types:
  geodetic_point:
    title: Point on the ellipsoid
    clause: "3.88.1"
    octets:
      - { 24: latitude_sign, 23-1: latitude, order: big }
      - { 24-1: longitude, order: big }
    fields:
      latitude_sign: { 0: north, 1: south }

fragments:
  shape_description:
    clause: 3.88.1 to 3.88.6
    octets:
      - choose: shape
        cases:
          0:
            - include: geodetic_point
          1:
            - include: geodetic_point
            - { 8: spare, 7-1: uncertainty }
            - { 8: spare, 7-1: confidence }
          2:
            - include: geodetic_point
            - { 8: spare, 7-1: uncertainty }
            - { 16: altitude_sign, 15-1: altitude, order: big }
            - { 8: spare, 7-1: altitude_uncertainty }
            - { 8: spare, 7-1: confidence }
          3:
            - include: geodetic_point
            - { 8: spare, 7-1: major_radius }
            - { 8: spare, 7-1: minor_radius }
            - { 8-1: orientation }
            - { 8: spare, 7-1: confidence }
          4:
            - include: geodetic_point
            - { 8: spare, 7-1: radius }
            - { 8-1: offset }
            - { 8-1: included_angle }
            - { 8: spare, 7-1: confidence }
          5: # From 3 to 15 points.
            - { 8-5: spare, 4-1: { count: points } }
            - points: { list: geodetic_point }
            - { 8: spare, 7-1: confidence }
          otherwise:
            - contents: octets
    fields:
      uncertainty: geodetic_distance
      confidence: { only: [0-100] }
      altitude_sign: { 0: [above, above the ellipsoid], 1: [below, below the ellipsoid] }
      major_radius: geodetic_distance
      minor_radius: geodetic_distance
      orientation: { only: [0-180] }
      radius: geodetic_distance
      offset: { is: sector_angle, only: [0-180] }
      included_angle: { is: sector_angle, only: [0-180] }

values:
  geodetic_shape:
    title: Type of shape
    clause: "3.88"
    bits: 7
    codes:
      0: [point, ellipsoid point]
      1: [point_with_uncertainty, ellipsoid point with uncertainty]
      2: [point_with_altitude, point with altitude and uncertainty]
      3: [ellipse, ellipse on the ellipsoid]
      4: [circle_sector, ellipsoid circle sector]
      5: polygon
      0x40-0x7e: national use
      0x7f: reserved

  # Misprint: the exponents of 2^23, 2^24 and 2^15 are flattened, and the formulas are scrambled.
  latitude: { clause: "3.88.1", bits: 23, unit: { name: degrees, times: 90, over: 8388608 } }
  longitude: { clause: "3.88.1", bits: 24, signed: true, unit: { name: degrees, times: 360, over: 16777216 } }
  geodetic_distance: { title: Uncertainty or radius, clause: "3.88.2", bits: 7, unit: { name: metres, times: 10, growth: 0.1 } }
  altitude: { clause: "3.88.3", bits: 15, unit: { name: metres, times: 1 } }
  altitude_uncertainty: { clause: "3.88.3", bits: 7, unit: { name: metres, times: 45, growth: 0.025 } }
  orientation: { clause: "3.88.4", note: Clockwise from north., bits: 8, unit: { name: degrees, times: 1 } }
  sector_angle: { clause: "3.88.5", bits: 8, unit: { name: degrees, times: 2 } }
  confidence: { clause: "3.88.2", bits: 7, open: true, codes: { 0: no information }, unit: { name: percent, times: 1 } }
