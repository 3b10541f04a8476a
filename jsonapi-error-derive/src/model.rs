//! A checked type. Expanding it cannot fail.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Expr, Generics, Type};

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
    ActixWeb,
    Rocket,
    Poem,
}

pub(crate) struct Variant<'a> {
    /// `None` for a struct.
    pub(crate) ident: Option<&'a Ident>,
    pub(crate) body: Body<'a>,
}

pub(crate) enum Body<'a> {
    Members(Vec<Member<'a>>),
    Transparent { field: Field<'a>, pointer_prefix: Option<Template<'a>> },
}

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(crate) index: usize,
    pub(crate) ident: Option<&'a Ident>,
    pub(crate) ty: &'a Type,
}

/// One step of building an error object. The runtime takes them in order.
pub(crate) enum Member<'a> {
    Status(u16),
    StatusField(Field<'a>),
    Code(String),
    Title(String),
    Detail(Template<'a>),
    Id(Field<'a>),
    Pointer(Template<'a>),
    PointerField(Field<'a>),
    Parameter(Template<'a>),
    Header(Template<'a>),
    About(Template<'a>),
    Type(Template<'a>),
    TypeBase(String),
    Constant(String, Constant),
    MetaField(String, Field<'a>),
    ResponseHeader(String, Template<'a>),
    Docs(Vec<&'a Expr>),
    /// The members after this are skipped when the status turns out to be 5xx.
    OnlyIfClientError,
}

pub(crate) struct Template<'a> {
    pub(crate) text: String,
    pub(crate) values: Vec<Formatted<'a>>,
}

pub(crate) struct Formatted<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) spec: Spec,
    /// The fields behind `spec.counts`.
    pub(crate) counts: Vec<Field<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Field(Field<'a>),
    /// `{self}`, with the span of the template.
    Itself(Span),
}

pub(crate) enum Constant {
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    Text(String),
    List(Vec<Constant>),
}
