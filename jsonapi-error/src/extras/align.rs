//! Makes pointers agree with the request as the client spelled it.

use std::borrow::Cow;
use std::collections::HashMap;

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
    indexes: HashMap<usize, Index<'a, J>>,
}

struct Index<'a, J> {
    items: Vec<J>,
    members: HashMap<Token<'a>, J>,
    /// The names, without their case style.
    spellings: Option<HashMap<String, Vec<Token<'a>>>>,
}

impl<'a, J: Json<'a>> Walker<'a, J> {
    pub(crate) fn new(root: J) -> Self {
        Self { root, indexes: HashMap::new() }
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
        match (walk.found.split_last(), self.fitting(value, token)) {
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
            let names = self.fitting(fields, name).iter().take(2);
            places.extend(names.map(|name| vec![group.into(), name.clone()]));
        }
        let identity = ["id", "type"].into_iter().find(|&member| member == name);
        places.extend(
            identity.filter(|it| self.step(resource, it).is_some()).map(|it| vec![it.into()]),
        );
        places.pop().filter(|_| places.is_empty())
    }

    /// The member or item that one token names.
    pub(crate) fn step(&mut self, value: J, token: &str) -> Option<J> {
        let Index { items, members, .. } = self.index(value);
        // An index has no sign and no leading zero.
        let position =
            token.parse().ok().filter(|_| token == "0" || !token.starts_with(['0', '+']));
        members.get(token).or_else(|| items.get::<usize>(position?)).copied()
    }

    pub(crate) fn fitting(&mut self, object: J, name: &str) -> &[Token<'a>] {
        let Index { members, spellings, .. } = self.index(object);
        let spellings = spellings.get_or_insert_with(|| {
            let mut spellings = HashMap::<_, Vec<_>>::with_capacity(members.len());
            for name in members.keys() {
                spellings.entry(without_style(name)).or_default().push(name.clone());
            }
            spellings
        });
        spellings.get(&without_style(name)).map_or(&[], Vec::as_slice)
    }

    fn index(&mut self, value: J) -> &mut Index<'a, J> {
        self.indexes.entry(value.address()).or_insert_with(|| Index {
            items: value.items().collect(),
            members: value.members().collect(),
            spellings: None,
        })
    }
}

#[inline]
pub(crate) fn is_resource(path: &[Token<'_>]) -> bool {
    match path {
        [.., data, index] if data == "data" && index.parse::<usize>().is_ok() => true,
        _ => path.last().is_some_and(|last| last == "data"),
    }
}

#[inline]
pub(crate) fn without_style(name: &str) -> String {
    name.chars()
        .filter(|character| !"_- ".contains(*character))
        .flat_map(char::to_lowercase)
        .collect()
}
