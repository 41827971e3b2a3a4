//! What a written type means for a field. A macro sees only names, so this goes by the last
//! segment of each path.

use quote::ToTokens;
use syn::{Expr, ExprLit, GenericArgument, Lit, Path, PathArguments, Type};

use super::Tokens;

use crate::shape::declared::Reading;
use crate::shape::{Address, Collection, Form, Holder, Integer, Leaf, LeafKind, Wrapper};

fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The last name of a type's path, and its arguments other than lifetimes.
fn head(ty: &Type) -> (String, Vec<&GenericArgument>) {
    let Type::Path(path) = bare(ty) else { return Default::default() };
    let Some(last) = path.path.segments.last() else { return Default::default() };
    let arguments = match &last.arguments {
        PathArguments::AngleBracketed(list) => list
            .args
            .iter()
            .filter(|arg| !matches!(arg, GenericArgument::Lifetime(_)))
            .collect::<Vec<_>>(),
        _ => Vec::new(),
    };
    (super::plain(&last.ident), arguments)
}

fn first_argument(ty: &Type) -> Option<&Type> {
    match head(ty).1.first()? {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    }
}

/// `T` of `[T]`, and any other type as it is.
fn element(ty: &Type) -> &Type {
    if let Type::Slice(slice) = bare(ty) { &slice.elem } else { ty }
}

fn option_of(ty: &Type) -> Option<&Type> {
    first_argument(ty).filter(|_| head(ty).0 == "Option")
}

fn in_spanned(ty: &Type) -> Option<&Type> {
    first_argument(ty).filter(|_| head(ty).0.ends_with("Spanned"))
}

/// The type as a person would write it.
pub(super) fn name(ty: &Type) -> String {
    let mut name = String::new();
    for word in ty.to_token_stream().to_string().split_whitespace() {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let spaced = name.ends_with([',', ';'])
            || (name.ends_with(is_word) && word.starts_with(|c| is_word(c) || c == '['));
        name.extend([if spaced { " " } else { "" }, word]);
    }
    name
}

fn integer(name: &str) -> Option<Integer> {
    let bits = match name.strip_prefix(['u', 'i'])? {
        bits @ ("8" | "16" | "32" | "64" | "128") => bits.parse().ok()?,
        "size" => 64,
        _ => return None,
    };
    Some(Integer { signed: name.starts_with('i'), bits })
}

fn leaf_kind(ty: &Type, bytes: bool) -> LeafKind {
    let text = |holder, inner: &Type| match &*name(inner) {
        "str" => LeafKind::Text { holder, utf8: true },
        "[u8]" => LeafKind::Text { holder, utf8: false },
        _ => LeafKind::Other,
    };
    if let Type::Reference(reference) = bare(ty) {
        return text(Holder::Reference, &reference.elem);
    }
    let ((head, arguments), inner) = (head(ty), first_argument(ty));
    let inner_name = inner.map(name).unwrap_or_default();
    match (&*head, arguments.len(), inner) {
        ("String", 0, _) => LeafKind::Text { holder: Holder::Owner, utf8: true },
        ("String" | "ArrayString", 1.., _) => {
            LeafKind::Text { holder: Holder::Bounded, utf8: true }
        }
        ("Cow", 1, Some(inner)) if name(ty).contains("'static") => text(Holder::Copier, inner),
        ("Cow" | "Box" | "Rc" | "Arc", 1, Some(inner)) => text(Holder::Owner, inner),
        ("Vec" | "ArrayVec", count, _) if bytes && inner_name == "u8" => LeafKind::Text {
            holder: if count == 1 { Holder::Owner } else { Holder::Bounded },
            utf8: false,
        },
        ("Range", 1, _) if inner_name == "usize" => LeafKind::Span,
        ("f32" | "f64", 0, _) => LeafKind::Float,
        ("bool", 0, _) => LeafKind::Bool,
        ("char", 0, _) => LeafKind::Char,
        (_, 0, _) if Address::named(&head).is_some() && !name(ty).contains('<') => {
            Address::named(&head).map_or(LeafKind::Other, LeafKind::Address)
        }
        _ => match head.strip_prefix("NonZero") {
            Some(rest) => integer(&(rest.to_lowercase() + &inner_name))
                .map_or(LeafKind::Other, LeafKind::NonZero),
            None => integer(&head).map_or(LeafKind::Other, LeafKind::Integer),
        },
    }
}

/// A path without its arguments.
pub(super) fn path_name(path: &Path) -> String {
    let names =
        path.segments.iter().map(|segment| super::plain(&segment.ident)).collect::<Vec<_>>();
    format!("{}{}", if path.leading_colon.is_some() { "::" } else { "" }, names.join("::"))
}

/// `T` of `Box<T>`, `Rc<T>` or `Arc<T>`.
fn pointee(ty: &Type) -> Option<&Type> {
    let (head, arguments) = head(ty);
    first_argument(ty).filter(|_| matches!(&*head, "Box" | "Rc" | "Arc") && arguments.len() == 1)
}

/// A `with` function makes all of the leaf, so then a pointer is not looked into.
pub(super) fn leaf(ty: &Type, bytes: bool, has_with: bool, tokens: &mut Tokens) -> Leaf {
    let (optional, whole) = option_of(ty).map_or((false, ty), |inner| (true, inner));
    let inner = pointee(whole).filter(|_| !has_with && leaf_kind(whole, bytes) == LeafKind::Other);
    let (ty, name) = (inner.unwrap_or(whole), name(whole));
    Leaf {
        path: if let Type::Path(path) = bare(ty) { path_name(&path.path) } else { String::new() },
        tokens: Some(tokens.add(ty)),
        pointer: inner.map(|_| tokens.add(whole)),
        borrows: name.replace("'static", "").contains('\''),
        optional,
        ..Leaf::new(leaf_kind(ty, bytes), &name)
    }
}

/// A type that holds any number of items.
struct Container {
    item: Type,
    kind: ContainerKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ContainerKind {
    /// A `Vec` or `VecDeque` of the standard library.
    Growing,
    /// Anything else that must implement `List`. `Extend` would panic when one of these is full.
    Bounded,
    Extended,
    Slice,
}

/// The containers that are known by their names.
fn known_container(ty: &Type) -> Option<Container> {
    if let Some(Type::Slice(slice)) = pointee(ty).map(bare) {
        return Some(Container { item: (*slice.elem).clone(), kind: ContainerKind::Slice });
    }
    let ((head, arguments), first) = (head(ty), first_argument(ty)?);
    let ends_in = |names: &[&str]| names.iter().any(|name| head.ends_with(name));
    let is_bounded = name(ty).contains("heapless::")
        || matches!(arguments.last(), Some(GenericArgument::Const(_)));
    let kind = if is_bounded { ContainerKind::Bounded } else { ContainerKind::Extended };
    Some(match &*head {
        "Vec" | "VecDeque" if arguments.len() == 1 => {
            Container { item: first.clone(), kind: ContainerKind::Growing }
        }
        "Vec" | "VecDeque" | "ArrayVec" => {
            Container { item: first.clone(), kind: ContainerKind::Bounded }
        }
        _ if ends_in(&["HashSet", "BTreeSet", "IndexSet"])
            || head == "LinkedList"
            || head == "BinaryHeap" =>
        {
            Container { item: first.clone(), kind }
        }
        _ if ends_in(&["HashMap", "BTreeMap", "IndexMap"])
            || (head == "LinearMap" && is_bounded) =>
        {
            let value = arguments.get(1)?;
            Container {
                item: syn::parse2(
                    quote::quote_spanned!(syn::spanned::Spanned::span(ty)=> (#first, #value)),
                )
                .ok()?,
                kind,
            }
        }
        _ => return None,
    })
}

/// The type of a declared field, with the options that bear on its meaning.
#[derive(Clone, Copy)]
pub(super) struct FieldType<'t> {
    pub ty: &'t Type,
    pub item: Option<&'t Type>,
    pub bytes: bool,
    pub has_with: bool,
    pub is_spanned: bool,
}

impl FieldType<'_> {
    /// What the type means, which can depend on whether the field's group `repeats`.
    pub(super) fn read(&self, repeats: bool, tokens: &mut Tokens) -> Reading {
        let (wrapper, kind, item) = self.unwrap(repeats);
        let collection = match kind {
            Some(ContainerKind::Extended) => Collection::Extend {
                list: tokens.add(option_of(self.ty).unwrap_or(self.ty)),
                item: tokens.add(&item),
            },
            Some(ContainerKind::Slice) => Collection::Slice,
            _ => Collection::List,
        };
        let is_own_list =
            kind.is_some() && known_container(option_of(self.ty).unwrap_or(self.ty)).is_none();
        Reading {
            wrapper,
            collection,
            is_own_list,
            leaf: leaf(self.value_in(&item), self.bytes, self.has_with, tokens),
        }
    }

    /// Whether its items are written as `Spanned<T>`.
    pub(super) fn has_spanned_items(&self) -> bool {
        in_spanned(&self.unwrap(true).2).is_some()
    }

    /// What the text of an `item` converts to.
    fn value_in<'i>(&self, item: &'i Type) -> &'i Type {
        in_spanned(item).filter(|_| self.is_spanned).unwrap_or(item)
    }

    /// If an item is a tuple or a list: which, and the types that its inner groups fill.
    pub(super) fn parts(&self) -> Option<(Form, Vec<Type>)> {
        let item = self.value_in(&self.unwrap(false).2).clone();
        match bare(&item) {
            _ if self.has_with || leaf_kind(&item, self.bytes) != LeafKind::Other => None,
            Type::Tuple(tuple) if !tuple.elems.is_empty() => {
                Some((Form::Tuple, tuple.elems.iter().cloned().collect::<Vec<_>>()))
            }
            Type::Array(_) => Some((Form::List, vec![item])),
            _ => known_container(&item).map(|_| (Form::List, vec![item.clone()])),
        }
    }

    /// How the field holds its items, and their type.
    fn unwrap(&self, repeats: bool) -> (Wrapper, Option<ContainerKind>, Type) {
        let inner = option_of(self.ty);
        // Where the group does not repeat, a `with` function makes the whole container.
        let has_items = repeats || !self.has_with;
        match (self.container(inner.unwrap_or(self.ty), repeats), inner, bare(self.ty)) {
            (Some(Container { item, kind }), ..)
                if has_items || (head(self.ty).0 == "Vec" && kind == ContainerKind::Growing) =>
            {
                (
                    Wrapper::List {
                        growing: kind == ContainerKind::Growing,
                        optional: inner.is_some(),
                    },
                    Some(kind),
                    item,
                )
            }
            (_, Some(inner), _) => (Wrapper::Optional, None, inner.clone()),
            (_, _, Type::Array(array)) if has_items => {
                let length = match &array.len {
                    Expr::Lit(ExprLit { lit: Lit::Int(length), .. }) => length.base10_parse().ok(),
                    _ => None,
                };
                (Wrapper::Array(length), None, (*array.elem).clone())
            }
            _ => (Wrapper::One, None, self.ty.clone()),
        }
    }

    fn container(&self, ty: &Type, repeats: bool) -> Option<Container> {
        let (known, is_leaf) = (known_container(ty), leaf_kind(ty, self.bytes) != LeafKind::Other);
        if let Some(item) = self.item {
            let kind = known.map(|known| known.kind).filter(|&kind| kind != ContainerKind::Growing);
            return Some(Container {
                item: item.clone(),
                kind: kind.unwrap_or(ContainerKind::Extended),
            });
        }
        // Any other generic type is taken for a `List` of its first argument, if it has to be one.
        let repeats = repeats && !(self.is_spanned && in_spanned(ty).is_some());
        let guessed = first_argument(ty)
            .filter(|_| repeats && !is_leaf && head(ty).0 != "Option" && pointee(ty).is_none());
        let guessed = guessed
            .map(|item| Container { item: element(item).clone(), kind: ContainerKind::Bounded });
        known.filter(|_| repeats || !is_leaf).or(guessed)
    }
}
