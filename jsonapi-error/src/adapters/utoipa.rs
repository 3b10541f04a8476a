//! A type's errors in a utoipa document.
//!
//! With the key `utoipa`, the type itself stands in `responses(…)`. For the errors of several
//! types, use [`Responses`].
//!
//! ```
//! #[derive(Debug, jsonapi_error::JsonApiError)]
//! #[jsonapi(utoipa, status = 404)]
//! struct NotFound;
//!
//! #[utoipa::path(get, path = "/articles/{id}", responses((status = 200), NotFound))]
//! async fn show() {}
//! ```

use std::collections::BTreeMap;
use std::marker::PhantomData;

use utoipa::openapi::example::ExampleBuilder;
use utoipa::openapi::extensions::Extensions;
use utoipa::openapi::schema::{
    self, AdditionalProperties, AllOf, AnyOf, ArrayItems, Object, SchemaType, Type,
};
use utoipa::openapi::{
    Array, ContentBuilder, Header, OpenApi, Ref, RefOr, Response, ResponseBuilder,
};
use utoipa::{IntoResponses, Modify};

use crate::core::error::JsonApiError;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::schema::{SHARED, Schema};
use crate::extras::catalog::{Catalog, openapi};

/// The responses of [`Catalog::to_openapi`](crate::Catalog::to_openapi) for the errors of `E`.
///
/// `E` is a [`JsonApiError`](trait@JsonApiError), or a tuple of up to twelve. utoipa keeps one response for
/// each status, so a path should list all its errors in one `Responses`.
///
/// ```
/// use jsonapi_error::JsonApiError;
/// use jsonapi_error::utoipa::Responses;
///
/// #[derive(Debug, JsonApiError)]
/// #[jsonapi(status = 404)]
/// struct NotFound;
///
/// #[utoipa::path(get, path = "/articles/{id}", responses((status = 200), Responses<NotFound>))]
/// async fn show() {}
/// ```
#[derive(Debug)]
pub struct Responses<E>(PhantomData<E>);

impl<E: sealed::Errors> IntoResponses for Responses<E> {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        macro_support::utoipa::responses(&E::all())
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __impl_utoipa {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<$($params)*> $crate::__private::utoipa::IntoResponses for $ty
        where
            $($predicates)*
            for<'__any> Self: $crate::JsonApiError,
        {
            fn responses() -> $crate::__private::utoipa::ByStatus {
                $crate::__private::utoipa::responses(&<Self as $crate::JsonApiError>::catalog())
            }
        }
    };
}

pub(crate) mod macro_support {
    #[doc(hidden)]
    pub mod utoipa {
        use std::collections::BTreeMap;

        pub use utoipa::IntoResponses;
        use utoipa::openapi::{RefOr, Response};

        use crate::adapters::utoipa::response;
        use crate::extras::catalog::schema::Schema;
        use crate::extras::catalog::{Catalog, openapi};

        pub type ByStatus = BTreeMap<String, RefOr<Response>>;

        #[must_use]
        pub fn responses(errors: &Catalog) -> ByStatus {
            let responses = errors.responses(&Schema::error_object()).into_iter();
            responses.map(|(status, it)| (openapi::key(status), response(it).into())).collect()
        }
    }
}

mod sealed {
    #[diagnostic::on_unimplemented(message = "`{Self}` is no `JsonApiError`, and no tuple of them")]
    pub trait Errors {
        fn all() -> super::Catalog;
    }
}

impl<E: JsonApiError> sealed::Errors for E {
    fn all() -> Catalog {
        E::catalog()
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: sealed::Errors, $($rest: sealed::Errors),*> sealed::Errors for ($first, $($rest),*) {
            fn all() -> Catalog {
                $first::all()$(.merge($rest::all()))*
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

/// Writes what all errors share once, as a component that each [`Responses`] refers to.
///
/// Name it in `modifiers`, or call [`modify`](Modify::modify) on a finished document.
///
/// ```
/// use jsonapi_error::utoipa::SharedSchemas;
///
/// #[derive(utoipa::OpenApi)]
/// #[openapi(modifiers(&SharedSchemas))]
/// struct Api;
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SharedSchemas;

impl Modify for SharedSchemas {
    fn modify(&self, document: &mut OpenApi) {
        let shared = convert(&Schema::error_object());
        let operations = document.paths.paths.values_mut().flat_map(|it| {
            [
                &mut it.get,
                &mut it.put,
                &mut it.post,
                &mut it.delete,
                &mut it.options,
                &mut it.head,
                &mut it.patch,
                &mut it.trace,
            ]
        });
        let responses = operations.flatten().flat_map(|it| it.responses.responses.values_mut());
        for inline in responses.filter_map(shared_part).filter(|it| **it == shared) {
            *inline = convert(&Schema::Shared);
        }
        document.components.get_or_insert_default().schemas.insert(SHARED.to_owned(), shared);
    }
}

fn shared_part(response: &mut RefOr<Response>) -> Option<&mut RefOr<schema::Schema>> {
    fn inline<T>(value: &mut RefOr<T>) -> Option<&mut T> {
        if let RefOr::T(value) = value { Some(value) } else { None }
    }
    let content = inline(inline(response)?.content.get_mut(MEDIA_TYPE)?)?;
    let schema::Schema::Object(document) = inline(content.schema.as_mut()?)? else { return None };
    let schema::Schema::Array(errors) = inline(document.properties.get_mut("errors")?)? else {
        return None;
    };
    let ArrayItems::RefOrSchema(error) = &mut errors.items else { return None };
    let schema::Schema::AllOf(error) = inline(error)? else { return None };
    error.items.first_mut()
}

fn response(
    openapi::Response { description, headers, schema, examples }: openapi::Response,
) -> Response {
    let examples = examples.into_iter().map(|(name, it)| {
        let example = ExampleBuilder::new().summary(it.summary.unwrap_or_default());
        (name, example.description(it.description.unwrap_or_default()).value(Some(it.value)))
    });
    let content = ContentBuilder::new().schema(Some(convert(&schema))).examples_from_iter(examples);
    let response =
        ResponseBuilder::new().description(description).content(MEDIA_TYPE, content.build());
    headers
        .into_iter()
        .fold(response, |it, name| it.header(name, Header::new(convert(&Schema::String))))
        .build()
}

fn convert(schema: &Schema) -> RefOr<schema::Schema> {
    let of = |kind: Type| Object::with_type(kind);
    let all = |schemas: &[Schema]| schemas.iter().map(convert).collect();
    RefOr::T(schema::Schema::Object(match schema {
        Schema::Any => Object::with_type(SchemaType::AnyValue),
        Schema::Null => of(Type::Null),
        Schema::Boolean => of(Type::Boolean),
        Schema::Integer => of(Type::Integer),
        Schema::Number => of(Type::Number),
        Schema::String => of(Type::String),
        Schema::Const(text) => {
            // utoipa has no field for `const`, and writes an extension under any name.
            let (mut object, mut keywords) = (of(Type::String), Extensions::default());
            keywords.insert("const".to_owned(), text.as_str().into());
            object.extensions = Some(keywords);
            object
        }
        Schema::Object { members, is_open } => {
            let mut object = of(Type::Object);
            object.required =
                members.iter().filter(|it| it.is_required).map(|it| it.name.clone()).collect();
            object.properties =
                members.iter().map(|it| (it.name.clone(), convert(&it.schema))).collect();
            object.additional_properties =
                is_open.then(|| AdditionalProperties::FreeForm(true).into());
            object
        }
        Schema::Array(item) => return RefOr::T(schema::Schema::Array(Array::new(convert(item)))),
        Schema::AnyOf(schemas) => {
            let mut union = AnyOf::new();
            union.items = all(schemas);
            return RefOr::T(schema::Schema::AnyOf(union));
        }
        Schema::AllOf(schemas) => {
            let mut intersection = AllOf::new();
            intersection.items = all(schemas);
            return RefOr::T(schema::Schema::AllOf(intersection));
        }
        Schema::Shared => return Ref::from_schema_name(SHARED).into(),
    }))
}
