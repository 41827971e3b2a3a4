//! Compile errors: one for each mistake, on the right token.

#[test]
fn errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

/// Mistakes that only the compiler can see, so our words stand inside its own.
#[test]
#[ignore = "the compiler's wording changes between its releases"]
fn errors_of_traits() {
    trybuild::TestCases::new().compile_fail("ui/traits/*.rs");
}
