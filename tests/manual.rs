//! The README and the pages of the manual, whose examples run as this crate's documentation tests. Those that need
//! the optional integrations run in `integrations`.

macro_rules! pages {
    ($($name:ident $file:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../", $file))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md"
    checks "docs/checks.md"
    derive "docs/derive.md"
    display "docs/display.md"
    errors "docs/errors.md"
    fields "docs/fields.md"
    from_pcre "docs/from-pcre.md"
    from_regex "docs/from-regex.md"
    grammars "docs/grammars.md"
    inferred "docs/inferred.md"
    lexers "docs/lexers.md"
    look_around "docs/look-around.md"
    numbers "docs/numbers.md"
    options "docs/options.md"
    patterns "docs/patterns.md"
    placeholders "docs/placeholders.md"
    recipes "docs/recipes.md"
    trees "docs/trees.md"
    tutorial "docs/tutorial.md"
}
