//! Small numbers for values that recur.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// Numbers distinct values in the order that they first appear.
pub struct Interner<T> {
    pub values: Vec<T>,
    /// The numbers by the hashes of their values, so that no value is kept twice.
    /// A value whose hash is taken has the next that is free.
    ids: FxHashMap<u64, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), ids: FxHashMap::default() }
    }
}

impl<T: Eq + Hash> Interner<T> {
    pub fn id(&mut self, value: T) -> u32 {
        let (mut hash, new) = (FxBuildHasher.hash_one(&value), self.values.len() as u32);
        loop {
            let id = *self.ids.entry(hash).or_insert(new);
            if id == new {
                self.values.push(value);
                return id;
            }
            if self.values[id as usize] == value {
                return id;
            }
            hash = hash.wrapping_add(1);
        }
    }

    /// Adds the value, and says whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        let count = self.values.len();
        self.id(value) as usize == count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(PartialEq, Eq)]
    struct Colliding(u8);

    impl Hash for Colliding {
        fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
            (self.0 % 2).hash(state);
        }
    }

    #[test]
    fn values_with_one_hash_keep_their_own_numbers() {
        let mut interner = Interner::default();
        let ids = [4, 2, 1, 4, 6, 2, 1].map(|value| interner.id(Colliding(value)));
        assert_eq!(ids, [0, 1, 2, 0, 3, 1, 2]);
        assert!(!interner.insert(Colliding(6)) && interner.insert(Colliding(8)));
    }
}
