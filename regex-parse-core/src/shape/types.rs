//! The types that a grammar fills.

use super::{Count, Fallback, FieldOptions, Leaf, Located, Radix, Raw, Split, Tag, Term};
use crate::diagnostic::{Span, TokenId};
use crate::syntax::{Syntax, SyntaxKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub usize);

pub struct TypeDef {
    pub name: String,
    /// The rule that it is, or is part of.
    pub rule: usize,
    pub form: Form,
    pub is_enum: bool,
    pub borrows: bool,
    /// One for a struct.
    pub variants: Vec<Variant>,
    /// The parts of the pattern that it comes from.
    pub origin: Vec<Span>,
}

impl TypeDef {
    /// The fields of all its variants.
    pub fn fields(&self) -> Vec<&Field> {
        self.variants.iter().flat_map(|variant| &variant.fields).collect()
    }

    /// A struct that borrows nothing, and has no fields yet.
    pub fn new(name: String, rule: usize, origin: Vec<Span>) -> Self {
        Self {
            name,
            rule,
            form: Form::Named,
            is_enum: false,
            borrows: false,
            variants: Vec::new(),
            origin,
        }
    }
}

/// How a value is put together from its fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A struct or an enum.
    Named,
    /// The item of a field that is a tuple.
    Tuple,
    /// The item of a field that is itself a list, which is its one field.
    List,
}

pub struct Variant {
    pub name: String,
    pub style: Style,
    pub fields: Vec<Field>,
    pub origin: Vec<Span>,
    /// Its name, if the user declared it.
    pub tokens: Option<TokenId>,
    /// What `display` writes for it, if the pattern does not say.
    pub print: Option<String>,
    /// The function that checks each of its values.
    pub validate: Option<TokenId>,
}

impl Variant {
    pub fn new(style: Style, fields: Vec<Field>) -> Self {
        Self {
            name: String::new(),
            style,
            fields,
            origin: Vec::new(),
            tokens: None,
            print: None,
            validate: None,
        }
    }

    /// Its tag, as the variant of `ty` with this index. An error about all of a value needs to know where that is.
    pub(crate) fn tag(&self, ty: TypeId, index: usize) -> Tag {
        let can_be_refused =
            self.validate.is_some() || self.fields.iter().any(Field::can_be_missing);
        Tag::Variant {
            ty,
            index,
            located: if can_be_refused { Located::Span } else { Located::Nowhere },
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Named,
    Tuple,
    Unit,
}

pub struct Field {
    /// Its identifier without `r#`, or its index.
    pub name: String,
    /// What errors call it.
    pub label: String,
    pub wrapper: Wrapper,
    pub collection: Collection,
    pub item: Item,
    pub count: Count,
    pub default: Option<Fallback>,
    /// It holds one item, though its groups can repeat.
    pub is_once: bool,
    pub is_spanned: bool,
    pub has_separator: bool,
    pub docs: Option<TokenId>,
    /// The groups and placeholders that fill it, in the order that they open.
    pub groups: Vec<Group>,
    pub declared: Option<WrittenType>,
    /// The container and capacity of an inferred list that is bounded.
    pub bounded: Option<(TokenId, usize)>,
}

/// The type of a field that the user declared.
pub struct WrittenType {
    pub name: String,
    pub tokens: TokenId,
    /// The type of one item.
    pub item: Option<TokenId>,
    /// It is a container that is not known by its name.
    pub is_own_list: bool,
}

/// How the items of a list get into it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    /// It implements `List`.
    List,
    /// Either that, or `Default` and `Extend`.
    Extend { list: TokenId, item: TokenId },
    /// `Box<[T]>` and its kin, which are made from a `Vec`.
    Slice,
}

/// A group or placeholder, and what it says about its text beyond what its field does.
#[derive(Clone)]
pub struct Group {
    pub span: Span,
    /// Its name and type, as they stand between `(?<` and `>`.
    pub label: String,
    pub is_placeholder: bool,
    /// The radix, if one was written here or on the field.
    pub radix: Option<Radix>,
    /// It has the raw bytes of a number, and no digits.
    pub raw: Option<Raw>,
    /// It fills a `bool` by taking part, whatever its text.
    pub is_flag: bool,
    pub split: Split,
}

impl Group {
    pub(super) fn new(node: &Syntax, radix: Option<Radix>) -> Self {
        let is_placeholder = matches!(node.kind, SyntaxKind::Placeholder(_));
        let name = node.name().map_or("", |name| &name.text);
        let ty = node.label().and_then(|label| label.ty.as_ref());
        let label = ty.map_or(name.to_owned(), |ty| format!("{name}:{}", ty.text));
        Self {
            span: node.span,
            label,
            is_placeholder,
            radix,
            raw: None,
            is_flag: false,
            split: Split::Certain,
        }
    }

    /// Whether a match of its `body` can have the letter of `0x`, `0o` or `0b`.
    pub fn may_have_prefix(&self, body: &Term) -> bool {
        self.radix().letter().is_some_and(|letter| {
            let symbols = body.symbols();
            symbols.contains(letter.into()) || symbols.contains(letter.to_ascii_uppercase().into())
        })
    }

    pub fn radix(&self) -> Radix {
        self.radix.unwrap_or(Radix::DECIMAL)
    }
}

impl Field {
    /// In the narrowest wrapper that holds so many items.
    pub fn new(name: String, item: Item, count: Count, groups: Vec<Group>) -> Self {
        Self {
            label: name.clone(),
            name,
            wrapper: count.wrapper(),
            collection: Collection::List,
            item,
            count,
            default: None,
            is_once: false,
            is_spanned: false,
            has_separator: false,
            docs: None,
            groups,
            declared: None,
            bounded: None,
        }
    }
    /// With the options that are about all of it, and not about its text.
    pub(super) fn with_options(self, options: &FieldOptions) -> Self {
        Self {
            default: options.default,
            is_once: options.is_once,
            is_spanned: options.is_spanned,
            has_separator: options.separator.is_some(),
            docs: options.docs,
            ..self
        }
    }

    /// Whether its groups fill it by taking part.
    pub fn is_flag(&self) -> bool {
        self.groups.iter().all(|group| group.is_flag)
    }

    /// Whether it has `once` and needs an item, which a match may lack.
    pub fn can_be_missing(&self) -> bool {
        self.is_once
            && self.wrapper == Wrapper::One
            && self.count.min == 0
            && self.default.is_none()
            && !self.is_flag()
    }

    /// Whether a `with` function may return all of the field, and not only one item.
    pub fn is_made_whole(&self) -> bool {
        matches!(&self.item, Item::Leaf(leaf) if leaf.with.is_some() && !leaf.optional)
            && self.count.max <= 1
            && !self.is_spanned
            && matches!(self.wrapper, Wrapper::Optional | Wrapper::VEC)
    }

    /// The parts of the pattern that it comes from.
    pub fn origin(&self) -> Vec<Span> {
        self.groups.iter().map(|group| group.span).collect()
    }
    /// Its type as errors show it.
    pub fn type_name(&self) -> String {
        let inferred =
            || format!("[_; {}]", self.bounded.map_or(self.count.max, |(_, capacity)| capacity));
        self.declared.as_ref().map_or_else(inferred, |written| written.name.clone())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Leaf(Leaf),
    Type(TypeId),
}

/// How a field holds its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapper {
    One,
    Optional,
    /// The length is `None` if the user wrote something other than a number.
    Array(Option<usize>),
    /// Inside an `Option` if `optional`, which is `None` for no items.
    List {
        growing: bool,
        optional: bool,
    },
}

impl Wrapper {
    pub const VEC: Self = Self::List { growing: true, optional: false };

    /// Whether adding an item can fail, so that the item's offset is needed.
    pub fn can_fill_up(self) -> bool {
        matches!(self, Self::List { growing: false, .. })
    }
}
