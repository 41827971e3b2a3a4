//! The error of a conversion, inside ours.

use core::char::ParseCharError;
use core::net::AddrParseError;
use core::num::{ParseFloatError, ParseIntError};
use core::str::ParseBoolError;

use super::field::Cause;

/// Any error, as `get_ref` gives it.
pub(crate) type AnyError = dyn core::error::Error + Send + Sync + 'static;

macro_rules! kept {
    ($($variant:ident $error:ident)*) => {
        /// The errors of `core` are held in place, so they need no allocator. Firmware drops them.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum Kept {
            Nothing,
            $(#[cfg(not(target_os = "none"))] $variant($error),)*
            #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
            Shared(shared::Shared),
        }

        impl Kept {
            pub(super) fn get(&self) -> Option<&AnyError> {
                match self {
                    Self::Nothing => None,
                    $(#[cfg(not(target_os = "none"))] Self::$variant(error) => Some(error),)*
                    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
                    Self::Shared(shared) => Some(shared.get()),
                }
            }
        }

        $(impl From<$error> for Kept {
            #[inline]
            fn from(_error: $error) -> Self {
                #[cfg(not(target_os = "none"))]
                return Self::$variant(_error);
                #[cfg(target_os = "none")]
                Self::Nothing
            }
        })*
    };
}

kept! {
    Integer ParseIntError
    Float ParseFloatError
    Bool ParseBoolError
    Char ParseCharError
    Address AddrParseError
}

impl Kept {
    /// What `from_str_radix` would have said of `text`, which was converted without it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn integer(cause: Cause, text: &[u8]) -> Self {
        let result = match (cause, text) {
            _ if cfg!(target_os = "none") => return Self::Nothing,
            (Cause::Empty, _) => const { i8::from_str_radix("", 16) },
            (Cause::Range, [b'-', ..]) => const { i8::from_str_radix("-FF", 16) },
            (Cause::Range, _) => const { i8::from_str_radix("FF", 16) },
            _ => const { i8::from_str_radix("x", 16) },
        };
        result.err().map_or(Self::Nothing, Self::from)
    }
}

#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
impl Kept {
    pub(crate) fn error(_: impl core::error::Error) -> Self {
        Self::Nothing
    }

    pub(crate) fn holder(_: impl AsRef<AnyError>) -> Self {
        Self::Nothing
    }

    pub(crate) fn text(_: &dyn core::fmt::Display) -> Self {
        Self::Nothing
    }
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod shared {
    use alloc::string::{String, ToString};
    use alloc::sync::Arc;
    use core::error::Error;
    use core::fmt;
    use core::panic::AssertUnwindSafe;

    use super::{AnyError, Kept};

    /// An error on the heap. It is only ever read, so a panic cannot leave it half changed.
    pub struct Shared(Option<AssertUnwindSafe<Pointer>>);

    type Pointer = Arc<dyn AsRef<AnyError> + Send + Sync>;

    impl Shared {
        fn new(pointer: Pointer) -> Self {
            Self(Some(AssertUnwindSafe(pointer)))
        }

        pub(super) fn get(&self) -> &AnyError {
            self.0.as_ref().map_or(&fmt::Error, |pointer| (***pointer).as_ref())
        }
    }

    impl Clone for Shared {
        fn clone(&self) -> Self {
            Self(self.0.as_ref().map(|pointer| AssertUnwindSafe(Arc::clone(pointer))))
        }
    }

    /// An `Arc` hands its own address to the code that frees it. That would keep every `Result` with
    /// our error in memory, and the parsed value with it. So it is moved out first.
    impl Drop for Shared {
        #[inline(always)]
        fn drop(&mut self) {
            #[inline(never)]
            fn free(_: Option<AssertUnwindSafe<Pointer>>) {}
            free(self.0.take());
        }
    }

    /// Errors need not be comparable, so their messages stand in.
    impl PartialEq for Shared {
        fn eq(&self, other: &Self) -> bool {
            core::ptr::addr_eq(self.get(), other.get())
                || self.get().to_string() == other.get().to_string()
        }
    }

    impl Eq for Shared {}

    impl fmt::Debug for Shared {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            fmt::Debug::fmt(self.get(), f)
        }
    }

    struct Itself<E>(E);

    impl<E: Error + Send + Sync + 'static> AsRef<AnyError> for Itself<E> {
        fn as_ref(&self) -> &AnyError {
            &self.0
        }
    }

    /// What an error said, where the error itself cannot be kept.
    #[derive(Debug)]
    struct Message(String);

    impl fmt::Display for Message {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(&self.0)
        }
    }

    impl Error for Message {}

    impl Kept {
        #[cold]
        pub(crate) fn error(error: impl Error + Send + Sync + 'static) -> Self {
            Self::holder(Itself(error))
        }

        /// Keeps something that has an error in it, such as a `Box`.
        #[cold]
        pub(crate) fn holder(holder: impl AsRef<AnyError> + Send + Sync + 'static) -> Self {
            Self::Shared(Shared::new(Arc::new(holder)))
        }

        #[cold]
        pub(crate) fn text(error: &dyn fmt::Display) -> Self {
            // `to_string` would panic if the error's `Display` failed.
            let mut text = String::new();
            fmt::write(&mut text, format_args!("{error}"))
                .map_or(Self::Nothing, |()| Self::error(Message(text)))
        }
    }
}
