//! Geodetic locations in signed degrees and metres (Q.763 3.88).

use crate::{AltitudeSign, CallingGeodeticLocation, GeodeticPoint, GeodeticShape, Latitude, LatitudeSign, Longitude};

impl GeodeticPoint {
    /// The point whose cell holds a position. North and east are positive. `None` unless the latitude is
    /// from -90 to 90 and the longitude from -180 to 180.
    ///
    /// ```
    /// let point = isup::GeodeticPoint::from_degrees(-45.0, 22.5).unwrap();
    /// assert_eq!((point.latitude.0, point.longitude.0), (1 << 22, 1 << 20));
    /// assert_eq!((point.latitude_degrees(), point.longitude_degrees()), (-45.0, 22.5));
    /// ```
    pub fn from_degrees(latitude: f64, longitude: f64) -> Option<Self> {
        if !(-90.0..=90.0).contains(&latitude) || !(-180.0..=180.0).contains(&longitude) {
            return None;
        }
        // The last code of latitude includes the pole, and 180 degrees east is 180 west.
        let steps = floor(latitude.abs() / Latitude(1).degrees()) - i32::from(latitude.abs() == 90.0);
        let longitude = if longitude == 180.0 { -180.0 } else { longitude };
        Some(Self {
            latitude_sign: if latitude < 0.0 { LatitudeSign::SOUTH } else { LatitudeSign::NORTH },
            latitude: Latitude(steps.unsigned_abs()),
            longitude: Longitude(floor(longitude / Longitude(1).degrees())),
        })
    }

    /// The latitude, negative in the south.
    pub fn latitude_degrees(&self) -> f64 {
        signed(self.latitude.degrees(), self.latitude_sign == LatitudeSign::SOUTH)
    }

    /// The longitude, negative in the west.
    pub fn longitude_degrees(&self) -> f64 {
        self.longitude.degrees()
    }
}

impl CallingGeodeticLocation<'_> {
    /// A location that is a point alone.
    pub fn at(point: GeodeticPoint) -> Self {
        Self {
            shape: GeodeticShape::POINT,
            latitude_sign: Some(point.latitude_sign),
            latitude: Some(point.latitude),
            longitude: Some(point.longitude),
            ..Self::default()
        }
    }

    /// The point, or the centre of the shape. A polygon has `points` instead.
    pub fn point(&self) -> Option<GeodeticPoint> {
        Some(GeodeticPoint { latitude_sign: self.latitude_sign?, latitude: self.latitude?, longitude: self.longitude? })
    }

    /// The altitude, negative below the ellipsoid.
    pub fn altitude_metres(&self) -> Option<f64> {
        Some(signed(self.altitude?.metres(), self.altitude_sign? == AltitudeSign::BELOW))
    }
}

/// Never -0, which would be shown with its sign.
fn signed(magnitude: f64, is_negative: bool) -> f64 {
    if is_negative { 0.0 - magnitude } else { magnitude }
}

/// `f64::floor` is not in `core`.
fn floor(value: f64) -> i32 {
    let truncated = value as i32;
    truncated - i32::from(f64::from(truncated) > value)
}
