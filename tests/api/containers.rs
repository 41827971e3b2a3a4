//! Tuples, maps, sets and lists of lists.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use regex_parse::ErrorKind::{Capacity, Conversion};
use regex_parse::Parse;

use crate::failure;

on_every_engine! {
    #[test]
    fn a_tuple_takes_the_groups_inside_its_own() {
        derived! {
            #[regex(r"(?<size>{}x{})(?: (?<tag>(\w+)(?::{})?))?(?: (?<pairs>\({},(?:(a)|b)\)))*", display)]
            struct T<'a> { size: (u8, u8), tag: Option<(&'a str, Option<i8>)>, pairs: Vec<(f32, bool)> }
        }
        let text = "3x4 new:-1 (1.5,a) (2,b)";
        let value = T::parse(text).unwrap();
        assert_eq!(value, T { size: (3, 4), tag: Some(("new", Some(-1))), pairs: vec![(1.5, true), (2.0, false)] });
        assert_eq!(value.to_string(), text);
        assert_eq!(failure(T::parse("3x400")), (Conversion, 2, Some("size")));

        derived!(#[regex("({}-{}) {}")] struct Unnamed((u8, u8), u8););
        assert_eq!(Unnamed::parse("1-2 3"), Ok(Unnamed((1, 2), 3)));
    }

    #[test]
    fn grids() {
        derived!(#[regex(r"(?:(?<grid>(.)+)\n)*", display)] struct Grid { grid: Vec<Vec<char>> });
        let grid = Grid::parse("ab\nc\n").unwrap();
        assert_eq!((grid.to_string(), grid.grid), ("ab\nc\n".into(), vec![vec!['a', 'b'], vec!['c']]));

        derived! {
            #[regex("({}(?: {})*)", display)]
            struct Rows(#[regex(separator = ";", radix = 16)] Vec<Vec<u8>>);
        }
        assert_eq!(Rows::parse("a 1;ff").unwrap().0, [vec![10, 1], vec![255]]);
        derived!(#[regex(r"(?:\[(({}:{})(?:,({}:{}))*)\])+", display)] struct Deep(Vec<Vec<(u8, char)>>););
        let deep = Deep::parse("[1:a,2:b][3:c]").unwrap();
        assert_eq!((deep.to_string(), deep.0), ("[1:a,2:b][3:c]".into(), vec![vec![(1, 'a'), (2, 'b')], vec![(3, 'c')]]));
        derived!(#[regex(r"(?:({},{});){2}", bytes)] struct Square([[u8; 2]; 2]););
        assert_eq!(Square::parse(b"1,2;3,4;"), Ok(Square([[1, 2], [3, 4]])));
    }

    #[test]
    fn maps_keep_the_last_of_equal_keys() {
        derived! {
            #[regex(r"(?<a>(\w+)={})\|(?:(?<b>(\w+):(?:{},)*);)*\|(?<c>{}={})", display)]
            struct T<'a> {
                #[regex(separator = ",")]
                a: HashMap<String, u32>,
                b: BTreeMap<&'a str, Vec<u8>>,
                #[regex(separator = "&")]
                c: Option<IndexMap<char, u8>>,
            }
        }
        let value = T::parse("k=1,k=2|y:1,2,;x:;|z=1&a=2").unwrap();
        assert_eq!(value.a, HashMap::from([("k".into(), 2)]));
        assert_eq!(value.b, BTreeMap::from([("x", vec![]), ("y", vec![1, 2])]));
        assert_eq!(value.to_string(), "k=2|x:;y:1,2,;|z=1&a=2");
        assert_eq!(T::parse("||").unwrap().c, None);
    }

    #[test]
    fn sets_and_slices_are_lists() {
        derived! {
            #[regex("(?:{},)*/(?:{},)*/(?:{},)*/(?:{},)*/(?:{},)*", display)]
            struct T(HashSet<u8>, BTreeSet<u8>, IndexSet<u8>, Box<[u8]>, Option<Rc<[i8]>>);
        }
        let value = T::parse("1,1,/2,1,2,/2,1,2,/2,2,/-1,").unwrap();
        assert_eq!(value.to_string(), "1,/1,2,/2,1,/2,2,/-1,");
        assert_eq!(T::parse("////").unwrap().4, None);
    }

    #[test]
    fn anything_that_extends_is_a_list() {
        #[derive(Debug, Default, PartialEq)]
        struct Sum(u32);
        impl Extend<u8> for Sum {
            fn extend<I: IntoIterator<Item = u8>>(&mut self, items: I) {
                self.0 += items.into_iter().map(u32::from).sum::<u32>();
            }
        }
        derived! {
            #[regex(r"{} (?:(\w)-?)*")]
            struct T(#[regex(item = u8, separator = "+")] Sum, #[regex(item = char)] String);
        }
        assert_eq!(T::parse("200+100 a-b"), Ok(T(Sum(300), "ab".into())));
    }

    #[test]
    fn a_bounded_map_fills_up() {
        derived! {
            #[regex("(?:({}={});)*")]
            struct T(heapless::LinearMap<u8, char, 2>);
        }
        assert_eq!(T::parse("1=a;1=b;2=c;").unwrap().0.get(&1), Some(&'b'));
        assert_eq!(failure(T::parse("1=a;2=b;3=c;")), (Capacity, 8, Some("0")));
    }
}

#[test]
fn generic_maps() {
    #[derive(Parse, Debug)]
    #[regex(r"((\w+)=(\w+))")]
    struct Table<K, V>(#[regex(separator = ",")] BTreeMap<K, V>);
    assert_eq!(
        Table::<char, u8>::parse("a=1,b=2").unwrap().0,
        BTreeMap::from([('a', 1), ('b', 2)])
    );
}
