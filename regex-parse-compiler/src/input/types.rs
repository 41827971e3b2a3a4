//! What a written type means for a field. A macro sees only names, so this goes by the last
//! segment of each path.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Expr, ExprLit, GenericArgument, Lit, LitStr, PathArguments, Type, parse_quote};

use super::Tokens;
use crate::shape::declared::Reading;
use crate::shape::{Address, Annotations, Holder, Integer, Leaf, LeafKind, Wrapper};
use crate::syntax::Word;

/// `syn` recurses over a type, so one from a pattern is kept short.
const LONGEST_ANNOTATION: usize = 120;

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
        PathArguments::AngleBracketed(list) => {
            list.args.iter().filter(|arg| !matches!(arg, GenericArgument::Lifetime(_))).collect()
        }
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

fn leaf(ty: &Type, bytes: bool, tokens: &mut Tokens) -> Leaf {
    let (optional, ty) = option_of(ty).map_or((false, ty), |inner| (true, inner));
    let name = name(ty);
    let borrows = name.replace("'static", "").contains('\'');
    Leaf {
        head: head(ty).0,
        tokens: Some(tokens.add(ty)),
        borrows,
        optional,
        ..Leaf::new(leaf_kind(ty, bytes), &name)
    }
}

/// The type of a declared field, with the options that bear on its meaning.
pub(super) struct FieldType<'t> {
    pub ty: &'t Type,
    pub item: Option<&'t Type>,
    pub bytes: bool,
    pub has_with: bool,
}

impl<'t> FieldType<'t> {
    /// What the type means, which can depend on whether the field's group `repeats`.
    pub(super) fn read(&self, repeats: bool, tokens: &mut Tokens) -> Reading {
        let inner = option_of(self.ty);
        let (wrapper, item) =
            match (self.list(inner.unwrap_or(self.ty), repeats), inner, bare(self.ty)) {
                (Some((growing, item)), ..)
                    if repeats || !self.has_with || (head(self.ty).0 == "Vec" && growing) =>
                {
                    (Wrapper::List { growing, optional: inner.is_some() }, item)
                }
                (_, Some(inner), _) => (Wrapper::Optional, inner),
                (_, _, Type::Array(array)) if repeats || !self.has_with => {
                    let Expr::Lit(ExprLit { lit: Lit::Int(length), .. }) = &array.len else {
                        return Reading {
                            wrapper: Wrapper::Array(None),
                            leaf: leaf(&array.elem, self.bytes, tokens),
                        };
                    };
                    (Wrapper::Array(length.base10_parse().ok()), &*array.elem)
                }
                _ => (Wrapper::One, self.ty),
            };
        Reading { wrapper, leaf: leaf(item, self.bytes, tokens) }
    }

    /// Whether the list can always grow, and its item.
    fn list(&self, ty: &'t Type, repeats: bool) -> Option<(bool, &'t Type)> {
        if let Some(item) = self.item {
            return Some((false, item));
        }
        let ((head, arguments), is_leaf) = (head(ty), leaf_kind(ty, self.bytes) != LeafKind::Other);
        let known = matches!(&*head, "Vec" | "VecDeque" | "ArrayVec");
        let is_list =
            if repeats { known || (!is_leaf && head != "Option") } else { known && !is_leaf };
        Some((
            head.starts_with("Vec") && known && arguments.len() == 1,
            first_argument(ty).filter(|_| is_list).map(element)?,
        ))
    }
}

impl Annotations for Tokens {
    fn read(&mut self, ty: &Word, bytes: bool) -> Result<Leaf, String> {
        // Text that does not lex would make the compiler report an error of its own, or panic.
        let text = &ty.text;
        let plain = |c: char| {
            unicode_ident::is_xid_continue(c)
                || c.is_ascii_whitespace()
                || ":<>,;&'[]()-".contains(c)
        };
        let not_a_type = || {
            format!(
                "`{}` is not a type",
                text.chars()
                    .take(LONGEST_ANNOTATION)
                    .map(crate::diagnostic::printable)
                    .collect::<String>()
            )
        };
        if text.len() > LONGEST_ANNOTATION {
            return Err(format!(
                "a type in a pattern can have at most {LONGEST_ANNOTATION} bytes; give it a short alias"
            ));
        }
        if !text.chars().all(plain) || !lexes(text) {
            return Err(not_a_type());
        }
        let literal = LitStr::new(
            text,
            self.literals.get(ty.span.source).copied().unwrap_or_else(proc_macro2::Span::call_site),
        );
        let written: TokenStream = literal.parse().map_err(|_| not_a_type())?;
        let parsed: Type = syn::parse2(with_lifetimes(written)).map_err(|_| not_a_type())?;
        let mut leaf = leaf(&parsed, bytes, self);
        if name(option_of(&parsed).unwrap_or(&parsed)) == "String" {
            leaf.tokens = None;
        }
        Ok(leaf)
    }
}

/// Whether brackets pair up, each `'` starts a lifetime, and each word is a name or a number.
fn lexes(text: &str) -> bool {
    let mut open = Vec::new();
    let paired = text.chars().all(|c| match c {
        '(' | '[' => {
            open.push(c);
            true
        }
        ')' => open.pop() == Some('('),
        ']' => open.pop() == Some('['),
        _ => true,
    });
    let word_start = |c| c == '_' || unicode_ident::is_xid_start(c);
    let mut words = text.split(|c| c != '\'' && !unicode_ident::is_xid_continue(c));
    let is_word = |word: &str| {
        let name = word.strip_prefix('\'').unwrap_or(word);
        word.bytes().all(|byte| byte.is_ascii_digit())
            || (name.starts_with(word_start) && !name.contains('\''))
    };
    paired && open.is_empty() && words.all(is_word)
}

/// Makes every borrow one of the input, `'a`, whether its lifetime is left out, `'_` or named.
fn with_lifetimes(tokens: TokenStream) -> TokenStream {
    let lifetime: syn::Lifetime = parse_quote!('a);
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is = |at: usize, text: &str| tokens.get(at).is_some_and(|token| token.to_string() == text);
    let mut out = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let before = at.wrapping_sub(1);
        out.extend(match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_lifetimes(group.stream())).into_token_stream()
            }
            _ if is(before, "'") && !is(at, "static") => lifetime.ident.to_token_stream(),
            _ if is(at, "&") && !is(at + 1, "'") => quote!(#token #lifetime),
            _ if is(at, "<") && is(before, "Cow") && !is(at + 1, "'") => quote!(#token #lifetime,),
            _ => token.to_token_stream(),
        });
    }
    out
}
