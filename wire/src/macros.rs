//! The impls that are the same for every generated type.

/// Implements for a newtype over an integer what every coded value has.
#[doc(hidden)]
#[macro_export]
macro_rules! coded_value {
    ($name:ident($integer:ty)) => {
        impl $crate::codec::Bits for $name {
            #[inline]
            fn from_bits(bits: u64) -> Self {
                Self(bits as $integer)
            }

            #[inline]
            fn to_bits(&self) -> u64 {
                self.0.into()
            }
        }
        $crate::coded_value!(@common $name($integer));
    };
    ($name:ident($integer:ty), signed $bits:literal) => {
        impl $crate::codec::Bits for $name {
            #[inline]
            fn from_bits(bits: u64) -> Self {
                Self(((bits << (64 - $bits)) as i64 >> (64 - $bits)) as $integer)
            }

            #[inline]
            fn to_bits(&self) -> u64 {
                let bits = self.0 as u64 & (u64::MAX >> (64 - $bits));
                // A value that the bits cannot hold must look too wide.
                if Self::from_bits(bits) == *self { bits } else { u64::MAX }
            }
        }
        $crate::coded_value!(@common $name($integer));
    };
    (@common $name:ident($integer:ty)) => {
        impl $name {
            /// The name that records give this value, if some variant has one.
            pub fn name(self) -> Option<&'static str> {
                <Self as $crate::reflect::Described>::KIND.values()?.any_code(self.0.into())?.name
            }
        }

        impl From<$integer> for $name {
            fn from(value: $integer) -> Self {
                Self(value)
            }
        }

        impl From<$name> for $integer {
            fn from(value: $name) -> Self {
                value.0
            }
        }

        /// The meaning, or the number if the value has no name.
        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                <Self as $crate::reflect::Described>::KIND.display(self.0.into(), f)
            }
        }

        impl $crate::reflect::Reflect for $name {
            #[inline]
            fn value(&self) -> $crate::reflect::Value<'_> {
                self.0.value()
            }

            fn assign(&mut self, value: $crate::reflect::Value<'_>) -> bool {
                self.0.assign(value)
            }
        }

        $crate::owned!($name);
        $crate::serde_value!($name);
    };
}

/// Implements [`IntoOwned`](crate::IntoOwned) for a type that borrows nothing.
#[doc(hidden)]
#[macro_export]
macro_rules! owned {
    ($name:ident) => {
        impl $crate::IntoOwned for $name {
            type Owned = Self;
            $crate::with_alloc! {
                fn into_owned(self) -> Self {
                    self
                }
            }
        }
    };
    ($name:ident<'_> { $($borrowing:ident),* ; $($plain:ident),* }) => {
        impl $crate::IntoOwned for $name<'_> {
            type Owned = $name<'static>;
            $crate::with_alloc! {
                fn into_owned(self) -> Self::Owned {
                    $name { $($borrowing: $crate::IntoOwned::into_owned(self.$borrowing),)* $($plain: self.$plain,)* }
                }
            }
        }
    };
}

/// Implements `From` each message, and [`IntoOwned`](crate::IntoOwned), for the enum of a protocol's messages.
#[doc(hidden)]
#[macro_export]
macro_rules! messages {
    ($name:ident<$lifetime:lifetime> { $($variant:ident($message:ty)),* }) => {
        $(impl<$lifetime> From<$message> for $name<$lifetime> {
            #[inline]
            fn from(message: $message) -> Self {
                Self::$variant(message)
            }
        })*

        impl $crate::IntoOwned for $name<'_> {
            type Owned = $name<'static>;
            $crate::with_alloc! {
                fn into_owned(self) -> Self::Owned {
                    match self {
                        $(Self::$variant(message) => $name::$variant($crate::IntoOwned::into_owned(message)),)*
                    }
                }
            }
        }
    };
}

/// Implements [`Reflect`](crate::reflect::Reflect) for a struct, from the indices and names of its fields.
#[doc(hidden)]
#[macro_export]
macro_rules! reflect {
    ($name:ty { $($index:literal: $field:ident),* } $(implied $implied:literal: $method:ident)*) => {
        impl $crate::reflect::Reflect for $name {
            #[inline]
            fn value(&self) -> $crate::reflect::Value<'_> {
                $crate::reflect::Value::Group(self)
            }

            fn field(&self, index: usize) -> $crate::reflect::Value<'_> {
                match index {
                    $($index => $crate::reflect::Reflect::value(&self.$field),)*
                    _ => $crate::reflect::Value::Absent,
                }
            }

            fn implied(&self, index: usize, _variant: $crate::Variant) -> Option<i64> {
                match index {
                    $($implied => $crate::reflect::Reflect::value(&self.$method(_variant)).number(),)*
                    _ => None,
                }
            }

            fn field_mut(&mut self, index: usize) -> Option<&mut dyn $crate::reflect::Reflect> {
                match index {
                    $($index => Some(&mut self.$field),)*
                    _ => None,
                }
            }
        }
    };
}

/// Keeps its items if this crate has the feature `alloc`, whatever the features of the caller.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! with_alloc {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! with_alloc {
    ($($items:tt)*) => {};
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! serde_value {
    ($($name:tt)*) => {};
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! serde_message {
    ($($name:tt)*) => {};
}
