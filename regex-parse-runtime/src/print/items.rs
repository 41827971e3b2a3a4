//! A field as a queue of items.

use core::iter::{Flatten, Peekable};
use core::str::Chars;
use core::{fmt, option};

use super::Out;
use super::buffer::Buffer;
use crate::chain::chain;

/// The one item of a flag, if that is set. Otherwise it has no text.
#[inline]
pub fn if_set<'v>(flag: impl IntoIterator<Item = &'v bool>) -> Option<&'v bool> {
    flag.into_iter().next().filter(|flag| **flag)
}

/// The items of a field that are still to be written.
pub struct Items<I: Iterator> {
    items: Peekable<I>,
    left: usize,
    /// How many of those are needed for groups that are sure to come.
    owed: usize,
    /// They are the field's default, so nothing is lost if they are left out.
    are_default: bool,
}

impl<I: Iterator> Items<I> {
    /// `again` is the same items, to be counted.
    pub fn new<L: IntoIterator<IntoIter = I>>(items: L, again: L, owed: usize) -> Self {
        let (items, left) = (items.into_iter().peekable(), again.into_iter().count());
        Self { items, left, owed, are_default: false }
    }

    /// How many there are.
    pub fn left(&self) -> usize {
        self.left
    }

    /// How many are free for optional groups.
    pub fn spare(&self) -> usize {
        self.left.saturating_sub(self.owed)
    }

    /// Whether the value would stay the same if no optional group were written.
    pub fn is_settled(&self) -> bool {
        self.spare() == 0 || self.are_default
    }

    /// Notes that the items are the field's default, and drops them unless they `fit` a group.
    pub fn mark_default(&mut self, fit: bool) {
        self.are_default = true;
        if !fit {
            self.pass(0, usize::MAX);
        }
    }

    /// So many more groups are now sure to come.
    pub fn owe(&mut self, count: usize) {
        self.owed += count;
    }

    /// Whether the item that the next group will take passes `test`, if there is one.
    pub fn next_is(&mut self, test: impl FnOnce(I::Item) -> bool) -> bool
    where
        I::Item: Copy,
    {
        self.items.peek().copied().is_none_or(test)
    }

    /// The item for a group.
    pub fn take(&mut self) -> Option<I::Item> {
        (self.left, self.owed) = (self.left.saturating_sub(1), self.owed.saturating_sub(1));
        self.items.next()
    }

    /// Drops the `min..=max` items of groups whose text has been written as part of another.
    pub fn pass(&mut self, min: usize, max: usize) {
        let optional = self.spare().min(max - min);
        self.owe(optional);
        (0..min + optional).for_each(|_| drop(self.take()));
    }
}

/// Whether `write` gives the same text for each pair of items. Long texts count as different.
pub fn print_alike<L: IntoIterator>(
    lists: [L; 2],
    write: impl Fn(&mut Out<'_>, L::Item) -> fmt::Result,
) -> bool {
    let [mut first, mut second] = lists.map(IntoIterator::into_iter);
    let text = |item| {
        let mut buffer = Buffer::LONG;
        buffer.fill(|out| write(out, item))?;
        Some(buffer)
    };
    loop {
        match (first.next().map(text), second.next().map(text)) {
            (None, None) => return true,
            (Some(Some(a)), Some(Some(b))) if a.text() == b.text() => {}
            _ => return false,
        }
    }
}

chain! {
    /// Gives the items of a container `C` of characters or texts, which may be a string.
    <C> fn(&C);
    Listed AsString
}

impl<'c, C: 'c> Listed<C>
where
    &'c C: IntoIterator,
{
    /// The items of a container that can be iterated over.
    pub fn characters(&self, list: Option<&'c C>) -> Flatten<option::IntoIter<&'c C>> {
        list.into_iter().flatten()
    }

    /// The same for texts.
    pub fn texts(&self, list: Option<&'c C>) -> Flatten<option::IntoIter<&'c C>> {
        self.characters(list)
    }
}

impl<C: AsRef<str>> AsString<C> {
    /// The characters of a string.
    pub fn characters<'c>(&self, list: Option<&'c C>) -> Chars<'c> {
        list.map_or("", C::as_ref).chars()
    }

    /// A string does not know where the texts that were added to it end, so it is one text.
    pub fn texts<'c>(&self, list: Option<&'c C>) -> Option<&'c str> {
        list.map(C::as_ref).filter(|text| !text.is_empty())
    }
}
