//! Parsing without a heap: bounded containers, and a caller's scratch.

use arrayvec::{ArrayString, ArrayVec};
use regex_parse::ErrorKind::Capacity;
use regex_parse::{List, Parse};

use crate::failure;

#[derive(Debug, PartialEq)]
struct Total(u8);

impl List for Total {
    type Item = u8;

    fn empty() -> Self {
        Self(0)
    }

    fn try_append(&mut self, item: u8) -> Result<(), u8> {
        self.0 = self.0.checked_add(item).ok_or(item)?;
        Ok(())
    }
}

#[test]
fn overflow_names_the_field() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex(r"(?:{a},)*;(?:{b},)*;(?<c>\w*);(?<d>\w*);{total}")]
    struct T {
        a: heapless::Vec<u8, 2>,
        b: ArrayVec<char, 1>,
        c: heapless::String<2>,
        d: ArrayString<2>,
        #[regex(item = u8, separator = "+")]
        total: Total,
    }
    let value = T::parse("1,2,;x,;ab;é;200+55").unwrap();
    assert_eq!(
        (&value.a[..], &value.b[..], &*value.c, &*value.d, value.total),
        (&[1, 2][..], &['x'][..], "ab", "é", Total(255))
    );
    assert_eq!(failure(T::parse("1,2,3,;;;;")), (Capacity, 4, Some("a")));
    assert_eq!(failure(T::parse(";x,y,;;;")), (Capacity, 3, Some("b")));
    assert_eq!(failure(T::parse(";;abc;;")), (Capacity, 2, Some("c")));
    assert_eq!(failure(T::parse(";;;éa;")), (Capacity, 3, Some("d")));
    assert_eq!(
        T::parse(";;;;200+56").unwrap_err().to_string(),
        "field `total` does not fit in `Total` (byte 8)"
    );
}

on_every_engine! {
    #[test]
    fn every_bounded_container_refuses_one_item_too_many() {
        macro_rules! holds_two {
            ($($list:ty: $item:ty,)*) => {$({
                parser!(#[regex("(?:{},)*")] struct T(#[regex(item = $item)] #[allow(dead_code)] $list););
                assert!(T::parse("1,2,").is_ok(), "{}", stringify!($list));
                let error = T::parse("1,2,3,").err().unwrap();
                assert_eq!((error.kind(), error.offset(), error.field()), (Capacity, 4, Some("0")));
            })*};
        }
        holds_two! {
            heapless::Vec<u8, 2>: u8,
            heapless::Deque<u8, 2>: u8,
            heapless::HistoryBuf<u8, 2>: u8,
            heapless::BinaryHeap<u8, heapless::binary_heap::Max, 2>: u8,
            heapless::sorted_linked_list::SortedLinkedList<u8, heapless::sorted_linked_list::Min, 2>: u8,
            heapless::index_set::FnvIndexSet<u8, 2>: u8,
            heapless::spsc::Queue<u8, 3>: u8,
            heapless::mpmc::Queue<u8, 2>: u8,
            heapless::String<2>: char,
            ArrayVec<u8, 2>: u8,
            ArrayString<2>: char,
        }
        derived!(#[regex("(?:{},)*")] struct Unnamed(heapless::Deque<u8, 2>););
        assert_eq!(failure(Unnamed::parse("1,2,3,")), (Capacity, 4, Some("0")));
    }

    #[test]
    fn inferred_lists_take_their_capacity_from_the_pattern() {
        rule!(#[regex(list = heapless::Vec, capacity = 2, display)] T = r"(?:{few:u8},){0,3}(?<many>;{n:u8})*");
        let T { few, many }: T = T::parse("1,;2;3").unwrap();
        assert_eq!((few.capacity(), many.capacity(), many[1].n), (3, 2, 3));
        assert_eq!(T { few, many }.to_string(), "1,;2;3");
        assert_eq!(failure(T::parse(";1;2;3")), (Capacity, 4, Some("many")));
    }

    #[test]
    fn any_scratch_gives_the_value_or_says_that_it_is_too_small() {
        rule!(T = r"(?<head>.*)(?:,(?<tail>[aé]+))+");
        const NEEDED: usize = T::SCRATCH.bytes_for(600);
        let (input, mut scratch) = (",aé,aa,é".repeat(60), [0; NEEDED]);
        let results: Vec<_> = (0..NEEDED).step_by(37).chain([NEEDED]).map(|size| T::parse_with(&input, &mut scratch[..size])).collect();
        assert_eq!(failure(results[0].clone()).0, Capacity);
        assert_eq!(results.last(), Some(&T::parse(&input)));
        assert!(results.iter().all(|result| result == &results[0] || result == &T::parse(&input)));
    }
}
