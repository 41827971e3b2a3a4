//! Fields that hold several values: sets, maps, tuples, slices and lists of lists.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList};
use std::rc::Rc;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use regex_parse::{ErrorKind, Parse};

use super::failure;

#[test]
fn sets_and_other_lists() {
    #[derive(Parse)]
    #[regex("(?:{},)*;(?:{},)*;(?:{},)*;(?:{},)*;(?:{},)*")]
    struct Sets(HashSet<u8>, BTreeSet<u8>, IndexSet<u8>, LinkedList<u8>, BinaryHeap<u8>);

    let sets = Sets::parse("1,1,;3,2,;5,4,5,;7,6,;8,9,").unwrap();
    assert_eq!((sets.0, sets.1), ([1].into(), [2, 3].into()));
    assert_eq!((Vec::from_iter(sets.2), sets.3), (vec![5, 4], [7, 6].into()));
    assert_eq!(sets.4.into_sorted_vec(), [8, 9]);
}

#[test]
fn slices_and_optional_sets() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?:{},)*;(?:{},)*;(?:{},)*;(?:{},)*")]
    struct Slices(Box<[u8]>, Rc<[u8]>, Arc<[u8]>, Option<BTreeSet<u8>>);

    let slices = Slices([1, 2].into(), [3].into(), [].into(), None);
    assert_eq!(Slices::parse("1,2,;3,;;"), Ok(slices));
    assert_eq!(Slices::parse(";;;4,").unwrap().3, Some([4].into()));
}

#[test]
fn maps_keep_the_last_value_of_a_key() {
    #[derive(Parse)]
    #[regex("(?<hash>([a-z])={},)*;(?<tree>{}=([a-z]),)*;(?<index>([a-z])={})")]
    struct Maps<'a> {
        hash: HashMap<&'a str, u8>,
        tree: BTreeMap<u8, String>,
        #[regex(separator = "&")]
        index: IndexMap<char, i8>,
    }
    let maps = Maps::parse("a=1,a=2,;2=x,1=y,;z=-1&b=1").unwrap();
    assert_eq!(maps.hash, [("a", 2)].into());
    assert_eq!(maps.tree, [(1, "y".into()), (2, "x".into())].into());
    assert_eq!(Vec::from_iter(maps.index), [('z', -1), ('b', 1)]);
}

#[test]
fn tuples() {
    #[derive(Parse, Debug, PartialEq)]
    #[regex("(?<size>{}x{})(?<at>@{},{},{})?(?: (?<pairs>([a-z]+)={}))*")]
    struct Job<'a> {
        size: (u32, u32),
        at: Option<(i8, i8, i8)>,
        pairs: Vec<(&'a str, u8)>,
    }
    let job = Job { size: (3, 4), at: Some((1, -2, 3)), pairs: vec![("a", 1), ("a", 2)] };
    assert_eq!(Job::parse("3x4@1,-2,3 a=1 a=2"), Ok(job));
    assert_eq!(Job::parse("3x4"), Ok(Job { size: (3, 4), at: None, pairs: vec![] }));
}

#[test]
fn lists_of_lists() {
    #[derive(Parse)]
    #[regex(r"(?:(?<rows>([.#])+)\n)*(?<ends>(?:{};){2})*")]
    struct Grid {
        rows: Vec<Vec<char>>,
        ends: Vec<[u8; 2]>,
    }
    let grid = Grid::parse("#.\n.\n1;2;3;4;").unwrap();
    assert_eq!(grid.rows, [vec!['#', '.'], vec!['.']]);
    assert_eq!(grid.ends, [[1, 2], [3, 4]]);
}

#[test]
fn maps_and_sets_without_a_heap() {
    #[derive(Parse, Debug)]
    #[regex("(?<linear>([a-z])={},)*;(?<map>([a-z])={},)*;(?:{set},)*")]
    struct Bounded {
        linear: heapless::LinearMap<char, u8, 1>,
        map: heapless::index_map::FnvIndexMap<char, u8, 2>,
        set: heapless::index_set::FnvIndexSet<u8, 2>,
    }
    let value = Bounded::parse("a=1,a=2,;b=3,;4,4,5,").unwrap();
    assert_eq!((value.linear[&'a'], value.map[&'b'], value.set.len()), (2, 3, 2));

    let full = |text| failure(Bounded::parse(text));
    assert_eq!(full("a=1,b=2,;;"), (ErrorKind::Capacity, 4, Some("linear")));
    assert_eq!(full(";a=1,b=2,c=3,;"), (ErrorKind::Capacity, 9, Some("map")));
    assert_eq!(full(";;1,2,3,"), (ErrorKind::Capacity, 6, Some("set")));
}

#[test]
fn text_without_a_heap() {
    #[derive(Parse, Debug)]
    #[regex("([^,]+),([^,]+)", bytes)]
    struct Raw(heapless::Vec<u8, 2>, arrayvec::ArrayVec<u8, 2>);

    let raw = Raw::parse(b"\xFFa,b").unwrap();
    assert_eq!((&raw.0[..], &raw.1[..]), (&b"\xFFa"[..], &b"b"[..]));
    assert_eq!(failure(Raw::parse(b"a,bcd")), (ErrorKind::Capacity, 2, Some("1")));
}
