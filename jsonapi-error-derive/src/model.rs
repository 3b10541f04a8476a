//! A checked type. Expanding it cannot fail.
//!
//! A key's value is one of three things:
//!
//! | Word | Example | Known |
//! |---|---|---|
//! | literal | `404`, `"text"` | To the derive |
//! | constant | `codes::TAKEN`, `const { … }` | To rustc. It is the same for each error, so the catalog lists it |
//! | expression | `self.code()` | Only with a value of the type |
//!
//! The last two are *computed*, and both are an [`Expression`] here.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use syn::spanned::Spanned;
use syn::{Attribute, Generics, Type};

use crate::attr::key::Key;
use crate::template::Spec;

#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub(crate) struct Model<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) generics: &'a Generics,
    /// The path of the runtime crate.
    pub(crate) runtime: TokenStream,
    /// The type's `#[allow(…)]` and similar attributes.
    pub(crate) lint_levels: TokenStream,
    /// The span with which `self` must be declared, so that the user's expressions can see it.
    pub(crate) receiver: Span,
    pub(crate) frameworks: Vec<(Framework, Span)>,
    /// Whether the type has `decode`.
    pub(crate) is_decoded: bool,
    /// Whether thiserror's or snafu's attributes show that the type is an `Error`.
    pub(crate) is_error: bool,
    /// Whether it has `#[repr(packed)]`.
    pub(crate) is_packed: bool,
    /// The type of a struct's last field, if that may be dynamically sized.
    pub(crate) unsized_tail: Option<&'a Type>,
    /// The first segment of each path such as `http::StatusCode::GONE`. The path is replaced with its
    /// number, which must not leave the user's import unused.
    pub(crate) status_imports: BTreeSet<Ident>,
    /// Those that are written on the enum. Its variants refer to them by index.
    pub(crate) enum_expressions: Vec<Expression<'a>>,
    /// The warnings about keys that apply to the whole type. Each variant has its own too.
    pub(crate) warnings: Vec<Warning>,
    /// After a mistake, some may be absent.
    pub(crate) variants: Vec<Variant<'a>>,
    /// The type then gets stub impls, so that no other error follows.
    pub(crate) has_mistakes: bool,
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
    Aide,
    Utoipa,
}

pub(crate) struct Variant<'a> {
    /// `None` for a struct.
    pub(crate) ident: Option<&'a Ident>,
    /// The variant's `#[allow(…)]` and similar attributes. Empty for a struct.
    pub(crate) lint_levels: TokenStream,
    pub(crate) body: Body<'a>,
    /// `None` unless the variant has exactly one field.
    pub(crate) only_field: Option<Field<'a>>,
    pub(crate) expressions: Vec<Expression<'a>>,
    pub(crate) with: Option<With>,
    pub(crate) levels: Levels,
    pub(crate) decoding: Decoding<'a>,
    pub(crate) warnings: Vec<Warning>,
    /// The only field or the source of a variant that inherits its status. If its type implements
    /// `JsonApiError`, the variant is probably missing `transparent`.
    pub(crate) possible_inner_error: Option<Field<'a>>,
}

/// An attribute that compiles, and almost certainly does not do what was meant.
pub(crate) struct Warning {
    pub(crate) key: Key,
    pub(crate) span: Span,
    pub(crate) message: String,
}

impl<'a> Variant<'a> {
    /// The expression, if it is a constant.
    pub(crate) fn constant(
        &self,
        ExpressionIndex(index): ExpressionIndex,
    ) -> Option<&Expression<'a>> {
        self.expressions.get(index).filter(|it| it.is_constant)
    }

    /// The expression, unless it is written on the enum.
    pub(crate) fn own_expression(
        &self,
        ExpressionIndex(index): ExpressionIndex,
    ) -> Option<&Expression<'a>> {
        self.expressions.get(index).filter(|it| it.on_enum.is_none())
    }
}

/// What `log` says of a 4xx and of a 5xx, each as the name of the runtime's `Level`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Levels {
    pub(crate) client: Option<&'static str>,
    pub(crate) server: Option<&'static str>,
}

impl Levels {
    pub(crate) fn or(self, other: Self) -> Self {
        Self { client: self.client.or(other.client), server: self.server.or(other.server) }
    }

    pub(crate) fn has_any(self) -> bool {
        self.client.is_some() || self.server.is_some()
    }
}

/// What `decode` makes of a variant's errors.
pub(crate) enum Decoding<'a> {
    /// The variant comes back, with each of its fields.
    Filled(Vec<(Field<'a>, Origin)>),
    /// It is a 5xx with a field that is not sent.
    LeftOut,
    /// The same, if this constant turns out to be a 5xx. `otherwise` is the compile error.
    LeftOutIfServerError { status: ExpressionIndex, otherwise: String },
    /// It has `decode = false`. Its errors still must not pass for those of another type.
    OptedOut,
    /// The type has no `decode`, or the variant only forwards to errors that come back without it.
    Ignored,
}

/// Where `decode` finds a field's value.
pub(crate) enum Origin {
    Id,
    Status,
    Pointer,
    Meta(String),
    /// It is the error that the variant forwards to.
    Inner,
}

/// Rust that the user wrote in an attribute.
#[derive(Clone)]
pub(crate) struct Expression<'a> {
    pub(crate) tokens: TokenStream,
    /// A span in the syntax context in which the expression looks up the fields.
    pub(crate) context: Span,
    pub(crate) purpose: Purpose,
    /// The fields that it may name.
    pub(crate) fields: Vec<Field<'a>>,
    /// Whether it has one value for every error, which the catalog can then list.
    pub(crate) is_constant: bool,
    /// Its index in `enum_expressions`, if it is written on the enum.
    pub(crate) on_enum: Option<usize>,
    /// For a single name such as `null`, the compile error if the user has no item of that name.
    pub(crate) if_undefined: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// From `args`.
    Argument,
    Meta,
    Status,
    /// A code, a title or a detail.
    Text,
    /// The error that `transparent` forwards to.
    Inner,
}

pub(crate) struct With {
    pub(crate) function: TokenStream,
    pub(crate) is_exposed: bool,
}

pub(crate) enum Body<'a> {
    OwnError(OwnError<'a>),
    Transparent(Transparent<'a>),
}

impl<'a> Body<'a> {
    pub(crate) fn members(&self) -> &[Member<'a>] {
        match self {
            Self::OwnError(OwnError { members, .. })
            | Self::Transparent(Transparent { members, .. }) => members,
        }
    }

    /// The field that it forwards to.
    pub(crate) fn inner_field(&self) -> Option<Field<'a>> {
        match self {
            Self::Transparent(Transparent { inner: Inner::Field { field, .. }, .. }) => {
                Some(*field)
            }
            _ => None,
        }
    }
}

/// A variant that is an error object of its own.
pub(crate) struct OwnError<'a> {
    pub(crate) status: Status<'a>,
    pub(crate) code: Option<Code>,
    pub(crate) title: Option<Title>,
    /// The values of the doc comments.
    pub(crate) description: Vec<TokenStream>,
    pub(crate) members: Vec<Member<'a>>,
}

impl OwnError<'_> {
    pub(crate) fn computed_code(&self) -> Option<ExpressionIndex> {
        match self.code {
            Some(Code::Computed { value, .. }) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn computed_title(&self) -> Option<ExpressionIndex> {
        match self.title {
            Some(Title::Constant(value) | Title::Expression { value, .. }) => Some(value),
            _ => None,
        }
    }
}

/// One of a variant's `expressions`, by its index.
#[derive(Clone, Copy)]
pub(crate) struct ExpressionIndex(pub(crate) usize);

#[derive(Clone, Copy)]
pub(crate) enum Status<'a> {
    Literal(u16),
    Field(Field<'a>),
    Computed(ExpressionIndex),
}

pub(crate) enum Code {
    /// With its prefix.
    Literal(String),
    /// `type_base` is `None` if the variant has a type link of its own.
    Computed { value: ExpressionIndex, prefix: String, type_base: Option<String> },
}

pub(crate) enum Title {
    Literal(String),
    Constant(ExpressionIndex),
    Expression { value: ExpressionIndex, is_exposed: bool },
}

pub(crate) struct Transparent<'a> {
    pub(crate) inner: Inner<'a>,
    pub(crate) pointer_prefix: Option<Template<'a>>,
    /// Added to each inner error.
    pub(crate) members: Vec<Member<'a>>,
}

/// The error that a variant forwards to.
#[derive(Clone, Copy)]
pub(crate) enum Inner<'a> {
    Field {
        field: Field<'a>,
        /// Whether the type's `source()` chain tells all that the field's does.
        is_source: bool,
        /// Whether the variant's `#[error(…)]` or `#[snafu(…)]` prints this field and nothing else.
        is_whole_message: bool,
    },
    Computed(ExpressionIndex),
}

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(crate) index: usize,
    pub(crate) ident: Option<&'a Ident>,
    pub(crate) ty: &'a Type,
    /// All its attributes, including those of other derives.
    pub(crate) attrs: &'a [Attribute],
}

impl Field<'_> {
    /// The name by which an expression refers to the field: its own, or `_0` in a tuple.
    pub(crate) fn variable(self) -> Ident {
        match self.ident {
            Some(ident) => ident.clone(),
            None => Ident::new(&format!("_{}", self.index), self.ty.span()),
        }
    }
}

/// Something that a variant sends besides its status, code and title.
pub(crate) enum Member<'a> {
    Id(Field<'a>),
    Detail(Template<'a>),
    ComputedDetail(ExpressionIndex),
    Pointer(Template<'a>),
    /// A field with `#[jsonapi(pointer)]`.
    WholePointer(Field<'a>),
    Parameter(Template<'a>),
    Header(Template<'a>),
    About(Template<'a>),
    Type(Template<'a>),
    /// A type link in which the runtime has nothing to encode.
    PlainType(String),
    MetaLiteral(String, JsonLiteral),
    Meta(String, Subject<'a>),
    ResponseHeader(String, Template<'a>),
    /// Marks that a `with` function may change the error. The catalog then promises less.
    With,
    /// Skipped when the status turns out to be 5xx.
    OnlyIfClientError(Box<Member<'a>>),
}

impl Member<'_> {
    /// The member itself, whether or not a 5xx goes without it.
    pub(crate) fn unconditional(&self) -> &Self {
        match self {
            Self::OnlyIfClientError(member) => member,
            member => member,
        }
    }
}

pub(crate) struct Template<'a> {
    /// With a `SLOT` for each of the `values`.
    pub(crate) text: String,
    pub(crate) values: Vec<Formatted<'a>>,
}

/// The value of one placeholder, and its format.
pub(crate) struct Formatted<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) spec: Spec,
    /// The values behind `spec.counts`.
    pub(crate) counts: Vec<Subject<'a>>,
}

/// What a placeholder or a member of `meta` shows.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Field(Field<'a>),
    /// `{self}`, with the span of the template.
    Itself(Span),
    Expression(ExpressionIndex),
}

#[derive(Clone)]
pub(crate) enum JsonLiteral {
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    /// A string literal, a `concat!` or a `stringify!`.
    Text(TokenStream),
    List(Vec<JsonLiteral>),
}
