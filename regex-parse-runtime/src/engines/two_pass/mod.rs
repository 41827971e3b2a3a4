//! Frisch and Cardelli's parser, as Nielsen and Henglein describe it. A backward pass finds the live
//! positions, by an automaton in [`reversed`] or as it goes in [`simulated`], and [`pick`] then takes
//! the preferred way through them.

pub(crate) mod pick;
pub(crate) mod recognize;
pub(crate) mod reversed;
pub(crate) mod simulated;
pub(crate) mod stepper;
