//! Makes pointers agree with the request as the client spelled it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ptr;

use serde_json::{Map, Value};

use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::{Pointer, step};

type Object = Map<String, Value>;

/// What becomes of a pointer to a member that the request does not have.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Absent {
    #[default]
    Keep,
    #[cfg(any(feature = "tower", feature = "actix-web"))]
    MoveToParent,
}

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
    pub fn align_pointers(&mut self, request: &Value) {
        self.align(request, Absent::Keep);
    }

    pub(crate) fn align(&mut self, request: &Value, absent: Absent) {
        let mut spellings = Spellings::default();
        for error in self.errors.to_mut() {
            let Some(pointer) = error.pointer.take() else { continue };
            let tokens: Vec<Cow<'_, str>> = pointer.tokens().collect();
            let (found, rest) = spellings.walk(request, &tokens);
            let found = Pointer::from_tokens(found);
            error.pointer = Some(match (absent, rest.first()) {
                #[cfg(any(feature = "tower", feature = "actix-web"))]
                (Absent::MoveToParent, Some(missing)) => {
                    error.meta_mut().insert("missing".to_owned(), missing.as_ref().into());
                    found
                }
                _ => found.join(&Pointer::from_tokens(rest)),
            });
        }
    }
}

/// Each object's names without their case style, indexed once so that the work stays linear.
#[derive(Default)]
struct Spellings<'a>(HashMap<*const Object, HashMap<String, Vec<&'a str>>>);

impl<'a> Spellings<'a> {
    /// The path as far as it exists, and the tokens that are left.
    fn walk<'t>(
        &mut self,
        request: &'a Value,
        tokens: &'t [Cow<'t, str>],
    ) -> (Vec<&'t str>, &'t [Cow<'t, str>])
    where
        'a: 't,
    {
        let (mut value, mut path, mut rest) = (request, Vec::new(), tokens);
        while let Some((taken, steps)) = self.next_steps(value, &path, rest) {
            let Some(next) = steps.iter().try_fold(value, |value, token| step(value, token)) else {
                break;
            };
            value = next;
            path.extend(steps);
            rest = rest.get(taken..).unwrap_or_default();
        }
        (path, rest)
    }

    /// How many tokens of `rest` to take, and the request's own tokens for them.
    fn next_steps<'t>(
        &mut self,
        value: &'a Value,
        path: &[&str],
        rest: &'t [Cow<'t, str>],
    ) -> Option<(usize, Vec<&'t str>)>
    where
        'a: 't,
    {
        let token = rest.first()?.as_ref();
        if let (true, "attributes", Some(name)) = (is_resource(path), token, rest.get(1)) {
            if value.get(token).and_then(|attributes| step(attributes, name)).is_none() {
                return Some(self.field(value, name).map_or((1, vec![token]), |steps| (2, steps)));
            }
        }
        if step(value, token).is_some() {
            return Some((1, vec![token]));
        }
        if matches!(path, [resource @ .., "attributes"] if is_resource(resource)) {
            // `field` has looked already, and found no place or several.
            return None;
        }
        match self.fitting(Some(value), token) {
            [only] => Some((1, vec![only])),
            _ => None,
        }
    }

    /// The one place in `resource` where the field `name` is.
    fn field(&mut self, resource: &'a Value, name: &str) -> Option<Vec<&'a str>> {
        let mut places = Vec::new();
        for group in ["attributes", "relationships"] {
            let names = self.fitting(resource.get(group), name).iter().take(2);
            places.extend(names.map(|&name| vec![group, name]));
        }
        let identity = ["id", "type"].into_iter().filter(|&member| member == name);
        places.extend(identity.filter(|&member| resource.get(member).is_some()).map(|it| vec![it]));
        places.pop().filter(|_| places.is_empty())
    }

    fn fitting(&mut self, object: Option<&'a Value>, name: &str) -> &[&'a str] {
        let Some(Value::Object(object)) = object else { return &[] };
        let index = self.0.entry(ptr::from_ref(object)).or_insert_with(|| {
            let mut index = HashMap::<_, Vec<_>>::new();
            for name in object.keys() {
                index.entry(without_style(name)).or_default().push(name.as_str());
            }
            index
        });
        index.get(&without_style(name)).map_or(&[], Vec::as_slice)
    }
}

fn is_resource(path: &[&str]) -> bool {
    match path {
        [.., "data", index] if index.parse::<usize>().is_ok() => true,
        _ => path.last() == Some(&"data"),
    }
}

fn without_style(name: &str) -> String {
    name.chars()
        .filter(|character| !"_- ".contains(*character))
        .flat_map(char::to_lowercase)
        .collect()
}
