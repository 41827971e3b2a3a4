//! Choosing, in generated code, among the traits that a type may have.
//!
//! A macro sees only a type's name. But a method call takes the first method that applies along a
//! chain of `Deref`, and passes over those whose bounds do not hold. So each way to treat a type is
//! a method of the same name on one link of a chain, and the last link has the error.

/// Declares the links of a chain, in order of preference. The first has `new`.
macro_rules! chain {
    ($(#[$doc:meta])* <$($parameter:tt $(: ?$sized:ident)?),*> $marker:ty; $first:ident $($rest:ident)*) => {
        $crate::chain::chain!(@links [$($parameter $(: ?$sized)?),*] [$($parameter),*] $marker; $(#[$doc])* $first $($rest)*);

        impl<$($parameter $(: ?$sized)?),*> $first<$($parameter),*> {
            /// The whole chain.
            #[inline(always)]
            #[allow(clippy::new_without_default)]
            pub const fn new() -> Self {
                Self::LINK
            }
        }
    };
    (@links [$($declared:tt)*] [$($used:tt)*] $marker:ty; $(#[$doc:meta])* $last:ident) => {
        /// The last link of a chain.
        pub struct $last<$($declared)*>(core::marker::PhantomData<$marker>);

        impl<$($declared)*> $last<$($used)*> {
            const LINK: Self = Self(core::marker::PhantomData);
        }
    };
    (@links [$($declared:tt)*] [$($used:tt)*] $marker:ty; $(#[$doc:meta])* $link:ident $next:ident $($rest:ident)*) => {
        $(#[$doc])*
        ///
        /// A link of a chain.
        pub struct $link<$($declared)*>($next<$($used)*>);

        impl<$($declared)*> $link<$($used)*> {
            const LINK: Self = Self($next::LINK);
        }

        impl<$($declared)*> core::ops::Deref for $link<$($used)*> {
            type Target = $next<$($used)*>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        $crate::chain::chain!(@links [$($declared)*] [$($used)*] $marker; $next $($rest)*);
    };
}

pub(crate) use chain;
