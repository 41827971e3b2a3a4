//! The allowance by which the command line refuses input follows what that input really takes.

use regex_parse_compiler::__allowance::within;
use regex_parse_compiler::Pattern;

const CSV: &str = r"(?<row>(?<cell>[^,\n]*)(?:,(?<cell>[^,\n]*))*\n)*";

#[test]
fn every_product_is_counted_as_it_is_built() {
    let pattern = Pattern::new(CSV).unwrap();
    let products: [&dyn Fn(&str) -> bool; 4] = [
        &|text| pattern.value(text).is_ok(),
        &|text| pattern.tree(text).is_ok(),
        &|text| pattern.code(text).is_ok(),
        &|text| pattern.forest(text).is_ok_and(|forest| forest.trees().next().is_some()),
    ];
    let (one_row, many_rows) = ("a".repeat(4999) + "\n", "\n".repeat(5000));
    for build in products {
        let cost = |text| usize::MAX - within(usize::MAX, || assert!(build(text))).unwrap().1;
        let (low, high) = (cost(&one_row), cost(&many_rows));
        let between = low.midpoint(high);
        assert!(within(between, || build(&one_row)).is_ok_and(|(built, _)| built));
        for too_little in [0, low, between, high - 1] {
            assert!(within(too_little, || build(&many_rows)).is_err(), "{too_little} of {high}");
        }
        assert!(build(&many_rows), "a refusal must not outlast its allowance");
    }
}
