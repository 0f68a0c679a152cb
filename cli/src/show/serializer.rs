//! Compact JSON, in ASCII alone.
//!
//! serde_json tests each octet of each key for an escape, which is a quarter of the time of `ss7 read --json`. It also lets
//! the control characters above 126 stand bare, and a terminal would obey them.

use std::fmt::{Display, Write as _};
use std::io::Write as _;

use serde_core::ser::{self, Impossible, Serialize, SerializeMap, SerializeSeq, Serializer};
use serde_json::Error;

/// Adds a value to the end of a line. A key is a name from the spec or the source, and needs no escape.
pub struct Json<'o, const IS_KEY: bool = false>(pub &'o mut Vec<u8>);

/// An object or array that is open. Each item is followed by a comma, and the end takes back the last.
pub struct Open<'o>(&'o mut Vec<u8>);

/// Whether text is printable ASCII without a quote or a backslash. It tests eight octets at once.
#[inline]
fn is_plain(text: &[u8]) -> bool {
    const EACH: u64 = u64::MAX / 0xff;
    // Bit 8 of some octet is set in a difference if an octet is below what is taken from it.
    let has_odd = |word: u64| {
        let is = |octet: u8| (word ^ (EACH * u64::from(octet))).wrapping_sub(EACH);
        (word | word.wrapping_sub(EACH * 0x20) | is(b'"') | is(b'\\') | is(0x7f)) & (EACH * 0x80) != 0
    };
    let (words, rest) = text.as_chunks();
    let last = rest.iter().fold(EACH * u64::from(b'a'), |word, &octet| word << 8 | u64::from(octet));
    !words.iter().any(|&word| has_odd(u64::from_le_bytes(word))) && !has_odd(last)
}

#[cold]
fn escape(out: &mut Vec<u8>, text: &str) {
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(octet @ (b'"' | b'\\')) => out.extend([b'\\', octet]),
            Ok(octet @ b' '..=b'~') => out.push(octet),
            // Writing to memory cannot fail.
            _ => drop(write!(out, "\\u{unit:04x}")),
        }
    }
}

/// The inside of a string.
impl<const IS_KEY: bool> std::fmt::Write for Json<'_, IS_KEY> {
    #[inline]
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        if IS_KEY || is_plain(text.as_bytes()) {
            self.0.extend_from_slice(text.as_bytes())
        } else {
            escape(self.0, text)
        }
        Ok(())
    }
}

impl<'o, const IS_KEY: bool> Json<'o, IS_KEY> {
    #[inline]
    fn quoted(mut self, write: impl FnOnce(&mut Self) -> std::fmt::Result) -> Result<(), Error> {
        self.0.push(b'"');
        write(&mut self).map_err(ser::Error::custom)?;
        self.0.push(b'"');
        Ok(())
    }

    #[inline]
    fn open(self, bracket: u8) -> Result<Open<'o>, Error> {
        self.0.push(bracket);
        Ok(Open(self.0))
    }
}

macro_rules! integers {
    ($($method:ident: $integer:ty),*) => {$(
        #[inline]
        fn $method(self, number: $integer) -> Result<(), Error> {
            match number {
                0..=9 => self.0.push(b'0' + number as u8),
                _ => self.0.extend_from_slice(itoa::Buffer::new().format(number).as_bytes()),
            }
            Ok(())
        }
    )*};
}

macro_rules! rare {
    ($($method:ident: $value:ty),*) => {$(
        fn $method(self, value: $value) -> Result<(), Error> {
            serde_json::to_writer(self.0, &value)
        }
    )*};
}

macro_rules! in_no_record {
    ($($method:ident$(<$value:ident>)?($($argument:ty),*) -> $result:ty;)*) => {$(
        fn $method$(<$value: Serialize + ?Sized>)?(self, $(_: $argument),*) -> Result<$result, Error> {
            Err(ser::Error::custom(concat!("a record has no use for ", stringify!($method))))
        }
    )*};
}

type Never = Impossible<(), Error>;

impl<'o, const IS_KEY: bool> Serializer for Json<'o, IS_KEY> {
    type Ok = ();
    type Error = Error;
    type SerializeMap = Open<'o>;
    type SerializeSeq = Open<'o>;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    integers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);
    integers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64);
    rare!(serialize_bool: bool, serialize_f32: f32, serialize_f64: f64);

    in_no_record! {
        serialize_char(char) -> ();
        serialize_bytes(&[u8]) -> ();
        serialize_unit_struct(&'static str) -> ();
        serialize_unit_variant(&'static str, u32, &'static str) -> ();
        serialize_newtype_struct<T>(&'static str, &T) -> ();
        serialize_newtype_variant<T>(&'static str, u32, &'static str, &T) -> ();
        serialize_tuple(usize) -> Never;
        serialize_tuple_struct(&'static str, usize) -> Never;
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Never;
        serialize_struct(&'static str, usize) -> Never;
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Never;
    }

    #[inline]
    fn serialize_str(self, text: &str) -> Result<(), Error> {
        self.quoted(|json| json.write_str(text))
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<(), Error> {
        self.quoted(|json| write!(json, "{value}"))
    }

    fn serialize_unit(self) -> Result<(), Error> {
        serde_json::to_writer(self.0, &())
    }

    fn serialize_none(self) -> Result<(), Error> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<(), Error> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_seq(self, _: Option<usize>) -> Result<Open<'o>, Error> {
        self.open(b'[')
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Result<Open<'o>, Error> {
        self.open(b'{')
    }
}

impl Open<'_> {
    #[inline]
    fn add<const IS_KEY: bool>(&mut self, value: &(impl Serialize + ?Sized), after: u8) -> Result<(), Error> {
        value.serialize(Json::<IS_KEY>(self.0))?;
        self.0.push(after);
        Ok(())
    }

    #[inline]
    fn close(self, bracket: u8) -> Result<(), Error> {
        self.0.pop_if(|last| *last == b',');
        self.0.push(bracket);
        Ok(())
    }
}

impl SerializeMap for Open<'_> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.add::<true>(key, b':')
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.add::<false>(value, b',')
    }

    fn end(self) -> Result<(), Error> {
        self.close(b'}')
    }
}

impl SerializeSeq for Open<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.add::<false>(value, b',')
    }

    fn end(self) -> Result<(), Error> {
        self.close(b']')
    }
}

#[test]
fn it_agrees_with_serde_json_and_escapes_what_is_not_ascii() {
    for length in 0..20 {
        for (odd, at) in "\"\\\n\u{7f}\u{9b}é😀".chars().flat_map(|odd| (0..=length).map(move |at| (odd, at))) {
            let text = format!("{}{odd}{}", "a".repeat(at), "b".repeat(length - at));
            let value = serde_json::json!({ "key": [text, -1, 7, 1234, 0.5, true, null, [], {}] });
            let mut out = Vec::new();
            value.serialize(Json::<false>(&mut out)).unwrap();
            assert!(out.iter().all(|octet| (b' '..=b'~').contains(octet)));
            assert_eq!(serde_json::from_slice::<serde_json::Value>(&out).unwrap(), value);
        }
    }
}
