//! Follows a pointer through a request, allowing for the ways in which Rust code and a client
//! differ.
//!
//! `/data/attributes/first_name` is followed to `firstName` or `first-name`, and to
//! `/data/relationships/…` if the member is there. A step is taken only if exactly one member fits.
//! The `ErrorHandler` uses this too.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher, RandomState};

use serde_json::Value;

use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;

impl ErrorDocument {
    /// Repairs each pointer that does not resolve in `request`, if exactly one member fits.
    ///
    /// A member fits if it is spelled in another case style, or if the pointer
    /// takes it for an attribute and it is a relationship, `id` or `type`. A
    /// pointer to an absent member stays, since forms attach messages by it.
    ///
    /// ```
    /// use jsonapi_error::{ErrorDocument, ErrorObject, Pointer};
    /// use serde_json::json;
    ///
    /// let error = ErrorObject::new(422).with_pointer(Pointer::attribute("first_name"));
    /// let mut document = ErrorDocument::from(error);
    /// document.align_pointers(&json!({"data": {"attributes": {"firstName": ""}}}));
    /// assert_eq!(document.errors()[0].pointer(), Some(&Pointer::attribute("firstName")));
    /// ```
    #[inline]
    pub fn align_pointers(&mut self, request: &Value) {
        let mut walker = Walker::new(request);
        for pointer in self.errors_mut().iter_mut().filter_map(|it| it.pointer_mut().as_mut()) {
            let tokens: Vec<Token<'_>> = pointer.tokens().collect();
            let mut walk = walker.start(&tokens);
            while walker.advance(&mut walk) {}
            *pointer = Pointer::from_tokens(walk.found.iter().chain(walk.rest));
        }
    }
}

/// One step of a pointer: a name or an index.
pub(crate) type Token<'a> = Cow<'a, str>;

/// A value in a request: a `serde_json::Value`, or a place in the request's text.
pub(crate) trait JsonValue<'a>: Copy {
    /// Differs for each value of one request.
    fn address(self) -> usize;
    fn members(self) -> impl Iterator<Item = (Token<'a>, Self)>;
    fn items(self) -> impl Iterator<Item = Self>;
}

impl<'a> JsonValue<'a> for &'a Value {
    fn address(self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    #[inline]
    fn members(self) -> impl Iterator<Item = (Token<'a>, Self)> {
        self.as_object().into_iter().flatten().map(|(name, value)| (name.into(), value))
    }

    #[inline]
    fn items(self) -> impl Iterator<Item = Self> {
        self.as_array().into_iter().flatten()
    }
}

/// A pointer that is being followed.
pub(crate) struct Walk<'t, J> {
    /// The request's own tokens, as far as the pointer exists.
    pub(crate) found: Vec<Token<'t>>,
    /// The value that `found` leads to.
    pub(crate) value: J,
    /// The tokens that have not been followed.
    pub(crate) rest: &'t [Token<'t>],
}

/// Follows pointers through one request. It indexes each array and object once, so that many
/// pointers into a large one stay quick.
pub(crate) struct Walker<'a, J> {
    root: J,
    hasher: RandomState,
    indexes: HashMap<usize, Index<'a, J>>,
}

struct Index<'a, J> {
    items: Vec<J>,
    /// Sorted by `style_hash`, and then by name.
    members: Vec<Member<'a, J>>,
}

struct Member<'a, J> {
    /// The same for each case style of the name.
    style_hash: u64,
    name: Token<'a>,
    value: J,
}

impl<'a, J: JsonValue<'a>> Walker<'a, J> {
    pub(crate) fn new(root: J) -> Self {
        Self { root, hasher: RandomState::new(), indexes: HashMap::new() }
    }

    pub(crate) fn start<'t>(&self, tokens: &'t [Token<'t>]) -> Walk<'t, J> {
        Walk { found: Vec::new(), value: self.root, rest: tokens }
    }

    /// Follows the next token. False if no member fits it, or several do.
    pub(crate) fn advance<'t>(&mut self, walk: &mut Walk<'t, J>) -> bool
    where
        'a: 't,
    {
        let Some((taken, steps)) = self.next_steps(walk) else { return false };
        let Some(next) = steps.iter().try_fold(walk.value, |at, token| self.step(at, token)) else {
            return false;
        };
        walk.value = next;
        walk.found.extend(steps);
        walk.rest = walk.rest.get(taken..).unwrap_or_default();
        true
    }

    /// How many tokens to take, and the request's own tokens for them.
    fn next_steps<'t>(&mut self, walk: &Walk<'t, J>) -> Option<(usize, Vec<Token<'t>>)>
    where
        'a: 't,
    {
        let (value, token) = (walk.value, walk.rest.first()?);
        let as_it_is = (1, vec![Cow::Borrowed(&**token)]);
        if let (true, "attributes", Some(name)) =
            (is_resource(&walk.found), &**token, walk.rest.get(1))
        {
            if self.step(value, token).and_then(|attributes| self.step(attributes, name)).is_none()
            {
                return Some(self.field(value, name).map_or(as_it_is, |steps| (2, steps)));
            }
        }
        if self.step(value, token).is_some() {
            return Some(as_it_is);
        }
        match (walk.found.split_last(), self.names_like(value, token).as_slice()) {
            // `field` has looked already, and found no place or several.
            (Some((last, resource)), _) if last == "attributes" && is_resource(resource) => None,
            (_, [only]) => Some((1, vec![only.clone()])),
            _ => None,
        }
    }

    /// The one place in `resource` where the field `name` is.
    fn field(&mut self, resource: J, name: &str) -> Option<Vec<Token<'a>>> {
        let mut places = Vec::new();
        for group in ["attributes", "relationships"] {
            let Some(fields) = self.step(resource, group) else { continue };
            let names = self.names_like(fields, name).into_iter();
            places.extend(names.map(|name| vec![group.into(), name]));
        }
        let identity = ["id", "type"].into_iter().find(|&member| member == name);
        places.extend(
            identity.filter(|it| self.step(resource, it).is_some()).map(|it| vec![it.into()]),
        );
        places.pop().filter(|_| places.is_empty())
    }

    /// The member or item that one token names.
    pub(crate) fn step(&mut self, value: J, token: &str) -> Option<J> {
        let key = (style_hash(&self.hasher, token), token);
        let Index { items, members } = self.index(value);
        if let Ok(found) = members.binary_search_by(|it| (it.style_hash, &*it.name).cmp(&key)) {
            return members.get(found).map(|member| member.value);
        }
        // An index has no sign and no leading zero.
        let is_index = token == "0" || !token.starts_with(['0', '+']);
        items.get(token.parse::<usize>().ok().filter(|_| is_index)?).copied()
    }

    /// The object's names that are `name` in some case style. It stops at two, since callers want
    /// exactly one.
    pub(crate) fn names_like(&mut self, object: J, name: &str) -> Vec<Token<'a>> {
        let wanted = style_hash(&self.hasher, name);
        let members = &self.index(object).members;
        let from_first =
            members.iter().skip(members.partition_point(|member| member.style_hash < wanted));
        from_first
            .take(2)
            .filter(|member| member.style_hash == wanted)
            .map(|member| member.name.clone())
            .collect()
    }

    fn index(&mut self, value: J) -> &Index<'a, J> {
        self.indexes.entry(value.address()).or_insert_with(|| {
            let members = value.members().map(|(name, value)| Member {
                style_hash: style_hash(&self.hasher, &name),
                name,
                value,
            });
            let mut members: Vec<_> = members.collect();
            members.sort_by(|a, b| (a.style_hash, &a.name).cmp(&(b.style_hash, &b.name)));
            members.dedup_by(|a, b| a.name == b.name);
            Index { items: value.items().collect(), members }
        })
    }
}

#[inline]
fn style_hash(hasher: &RandomState, name: &str) -> u64 {
    let mut hasher = hasher.build_hasher();
    without_style(name).for_each(|character| hasher.write_u32(character.into()));
    hasher.finish()
}

/// Whether the path leads to a resource: `…/data`, or `…/data/3`.
#[inline]
pub(crate) fn is_resource(path: &[Token<'_>]) -> bool {
    match path {
        [.., data, index] if data == "data" && index.parse::<usize>().is_ok() => true,
        _ => path.last().is_some_and(|last| last == "data"),
    }
}

/// The letters of a name in lower case, so that `first_name` and `firstName` are the same.
#[inline]
pub(crate) fn without_style(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|character| !matches!(character, '_' | '-' | ' '))
        .flat_map(char::to_lowercase)
}
