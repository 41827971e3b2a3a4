//! A type without lists or owned text allocates nothing on an ordinary line.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use regex_parse::{Parse, Search, regex_type};

struct Counting;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

// SAFETY: every call is passed on to the system's allocator.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<'a, T: Search<'a>>(good: &'a str, bad: &'a str) -> usize {
    let before = ALLOCATIONS.get();
    assert!(
        T::parse(good).is_ok()
            && T::is_match(good)
            && T::find(good).is_some()
            && T::parse(bad).is_err()
    );
    ALLOCATIONS.get() - before
}

#[test]
fn only_lists_allocate() {
    regex_type! {
        const LINE = r"(?<level>\w+) \[(?<thread>.*):{line:u32}\] (?<text>.*)";
        #[regex(search)] OnePass = r"(?<level>\w+) (?<text>.*)";
        #[regex(search)] Backtracker = "(?&LINE)";
        #[regex(search, engine = "tables")] Tables = "(?&LINE)";
        #[regex(search, engine = "nfa")] Simulated = "(?&LINE)";
        #[regex(search)] List = r"(?:(?<words>\S+) )*";
    }
    let good = format!("INFO [main:worker:12] {}", "a message: [with] 4 things ".repeat(30));
    let bad = format!("{good}\n!");
    assert_eq!(allocations::<OnePass<'_>>(&good, &bad), 0);
    assert_eq!(allocations::<Backtracker<'_>>(&good, &bad), 0);
    assert_eq!(allocations::<Tables<'_>>(&good, &bad), 0);
    assert_eq!(allocations::<Simulated<'_>>(&good, &bad), 0);
    assert!(allocations::<List<'_>>(&good, &bad) > 0);
    assert!(List::is_match(&good));
}

#[test]
fn a_mismatch_allocates_nothing_even_after_a_bad_field() {
    fn refuse(_: &str) -> Result<u8, &'static str> {
        Err("never")
    }
    #[derive(Parse, Debug)]
    #[regex(r"(?<x>[a-z0-9]+) (?<n>\w+) (?:INFO|WARN)")]
    #[allow(dead_code)]
    struct Line {
        x: f32,
        #[regex(with = refuse)]
        n: u8,
    }
    let count = |input| {
        let before = ALLOCATIONS.get();
        assert!(Line::parse(input).is_err());
        ALLOCATIONS.get() - before
    };
    assert_eq!(["1 a WARX", "x a WARX", "x a WARN"].map(count), [0; 3]);
    assert!(count("1 a WARN") > 0);
}

#[test]
fn field_options_allocate_nothing() {
    regex_type! {
        #[regex(delimited, field(cents, thousands = '.', decimal = ',', scale = 2, range = 0..))]
        #[regex(field(note, once, unescape, spanned), field(code, once, unescape))]
        Entry = r#"{cents:i64}(?:;n={note}|;c={code:heapless::String<4>})*"#;
    }
    let before = ALLOCATIONS.get();
    assert!(Entry::parse(r"1.234,5;c=a\tb;n=plain").is_ok() && Entry::parse("-1").is_err());
    assert_eq!(ALLOCATIONS.get(), before);
}
