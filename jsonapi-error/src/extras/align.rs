//! Makes pointers agree with the request as the client spelled it.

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

pub(crate) type Token<'a> = Cow<'a, str>;

/// A value in a request, which need not have been parsed into a tree.
pub(crate) trait Json<'a>: Copy {
    /// Differs for each value of one request.
    fn address(self) -> usize;
    fn members(self) -> impl Iterator<Item = (Token<'a>, Self)>;
    fn items(self) -> impl Iterator<Item = Self>;
}

impl<'a> Json<'a> for &'a Value {
    #[inline]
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
    pub(crate) value: J,
    pub(crate) rest: &'t [Token<'t>],
}

/// Each array and object is indexed once, so that the work stays linear.
pub(crate) struct Walker<'a, J> {
    root: J,
    hasher: RandomState,
    indexes: HashMap<usize, Index<'a, J>>,
}

struct Index<'a, J> {
    items: Vec<J>,
    /// Sorted by the hash of the name without its case style, and then by the name.
    members: Vec<(u64, Token<'a>, J)>,
}

impl<'a, J: Json<'a>> Walker<'a, J> {
    pub(crate) fn new(root: J) -> Self {
        Self { root, hasher: RandomState::new(), indexes: HashMap::new() }
    }

    pub(crate) fn start<'t>(&self, tokens: &'t [Token<'t>]) -> Walk<'t, J> {
        Walk { found: Vec::new(), value: self.root, rest: tokens }
    }

    /// False if the request has no one place for the next token.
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
        match (walk.found.split_last(), self.fitting(value, token).as_slice()) {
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
            let names = self.fitting(fields, name).into_iter();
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
        if let Ok(found) = members.binary_search_by(|(hash, name, _)| (*hash, &**name).cmp(&key)) {
            return members.get(found).map(|member| member.2);
        }
        // An index has no sign and no leading zero.
        let is_index = token == "0" || !token.starts_with(['0', '+']);
        items.get(token.parse::<usize>().ok().filter(|_| is_index)?).copied()
    }

    /// The names that are `name` in some case style. Two are enough to show that it is not one.
    pub(crate) fn fitting(&mut self, object: J, name: &str) -> Vec<Token<'a>> {
        let wanted = style_hash(&self.hasher, name);
        let members = &self.index(object).members;
        let from_first = members.iter().skip(members.partition_point(|member| member.0 < wanted));
        from_first
            .take(2)
            .filter(|member| member.0 == wanted)
            .map(|member| member.1.clone())
            .collect()
    }

    fn index(&mut self, value: J) -> &Index<'a, J> {
        self.indexes.entry(value.address()).or_insert_with(|| {
            let members =
                value.members().map(|(name, it)| (style_hash(&self.hasher, &name), name, it));
            let mut members: Vec<_> = members.collect();
            members.sort_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
            members.dedup_by(|a, b| a.1 == b.1);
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

#[inline]
pub(crate) fn is_resource(path: &[Token<'_>]) -> bool {
    match path {
        [.., data, index] if data == "data" && index.parse::<usize>().is_ok() => true,
        _ => path.last().is_some_and(|last| last == "data"),
    }
}

#[inline]
pub(crate) fn without_style(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|character| !matches!(character, '_' | '-' | ' '))
        .flat_map(char::to_lowercase)
}
