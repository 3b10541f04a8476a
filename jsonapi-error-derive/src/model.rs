//! A checked type. Expanding it cannot fail.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Generics, Type};

use crate::template::Spec;

pub(crate) struct Model<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) generics: &'a Generics,
    /// The path of the runtime crate.
    pub(crate) runtime: TokenStream,
    pub(crate) frameworks: Vec<(Framework, Span)>,
    /// Whether thiserror's or snafu's attributes show that the type is an `Error`.
    pub(crate) is_error: bool,
    /// Whether a status is written `StatusCode::NAME`.
    pub(crate) names_status_code: bool,
    /// `None` after a mistake. The type then gets stub impls, so that no other error follows.
    pub(crate) variants: Option<Vec<Variant<'a>>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Framework {
    Axum,
    /// Whether the type asks for `ResponseError`.
    ActixWeb {
        response_error: bool,
    },
    Rocket,
    Poem,
}

pub(crate) struct Variant<'a> {
    /// `None` for a struct.
    pub(crate) ident: Option<&'a Ident>,
    pub(crate) body: Body<'a>,
    pub(crate) expressions: Vec<Expression<'a>>,
    pub(crate) with: Option<With>,
    /// The name of the runtime's `Level`.
    pub(crate) level: Option<&'static str>,
}

/// From `args` or `meta`.
pub(crate) struct Expression<'a> {
    pub(crate) tokens: TokenStream,
    /// Those that it may name.
    pub(crate) fields: Vec<Field<'a>>,
    pub(crate) is_meta: bool,
}

pub(crate) struct With {
    pub(crate) function: TokenStream,
    pub(crate) is_exposed: bool,
}

pub(crate) enum Body<'a> {
    Own(Own<'a>),
    Transparent(Transparent<'a>),
}

/// A variant that is an error object of its own.
pub(crate) struct Own<'a> {
    pub(crate) status: Status<'a>,
    pub(crate) code: Option<String>,
    pub(crate) title: Option<String>,
    /// The values of the doc comments.
    pub(crate) description: Vec<TokenStream>,
    pub(crate) members: Vec<Member<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Status<'a> {
    Fixed(u16),
    Field(Field<'a>),
}

pub(crate) struct Transparent<'a> {
    pub(crate) field: Field<'a>,
    /// Whether the type's `source()` chain tells all that the field's does.
    pub(crate) is_source: bool,
    pub(crate) pointer_prefix: Option<Template<'a>>,
    /// Added to each inner error.
    pub(crate) members: Vec<Member<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(crate) index: usize,
    pub(crate) ident: Option<&'a Ident>,
    pub(crate) ty: &'a Type,
}

/// The runtime writes these in the order that they are listed, which must be this one.
pub(crate) enum Member<'a> {
    Id(Field<'a>),
    Detail(Template<'a>),
    Pointer(Template<'a>),
    PointerField(Field<'a>),
    Parameter(Template<'a>),
    Header(Template<'a>),
    About(Template<'a>),
    Type(Template<'a>),
    PlainType(String),
    Constant(String, Constant),
    Meta(String, Subject<'a>),
    ResponseHeader(String, Template<'a>),
    With,
    /// Skipped when the status turns out to be 5xx.
    OnlyIfClientError(Box<Member<'a>>),
}

pub(crate) struct Template<'a> {
    pub(crate) text: String,
    pub(crate) values: Vec<Formatted<'a>>,
}

pub(crate) struct Formatted<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) spec: Spec,
    /// The values behind `spec.counts`.
    pub(crate) counts: Vec<Subject<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Field(Field<'a>),
    /// `{self}`, with the span of the template.
    Itself(Span),
    /// By its index among the variant's.
    Expression(usize),
}

pub(crate) enum Constant {
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    Text(String),
    List(Vec<Constant>),
}
