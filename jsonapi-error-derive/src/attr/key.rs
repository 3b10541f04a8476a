//! The keys, and where each may stand.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Enum,
    Struct,
    Variant,
    Field,
}

macro_rules! keys {
    ($($key:ident $name:literal [$($place:ident)*])*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Key {
            $($key,)*
        }

        impl Key {
            const ALL: &[Self] = &[$(Self::$key),*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$key => $name,)*
                }
            }

            pub(crate) fn belongs(self, place: Place) -> bool {
                match self {
                    $(Self::$key => matches!(place, $(Place::$place)|*),)*
                }
            }
        }
    };
}

keys! {
    Status          "status"           [Enum Struct Variant Field]
    Code            "code"             [Enum Struct Variant]
    Title           "title"            [Enum Struct Variant]
    Detail          "detail"           [Enum Struct Variant]
    Pointer         "pointer"          [Struct Variant Field]
    Attribute       "attribute"        [Struct Variant]
    Relationship    "relationship"     [Struct Variant]
    Parameter       "parameter"        [Struct Variant]
    Header          "header"           [Struct Variant]
    Links           "links"            [Struct Variant]
    Meta            "meta"             [Enum Struct Variant Field]
    ResponseHeaders "response_headers" [Enum Struct Variant]
    Transparent     "transparent"      [Enum Struct Variant Field]
    PointerPrefix   "pointer_prefix"   [Struct Variant]
    Expose          "expose"           [Enum Struct Variant]
    Log             "log"              [Enum Struct Variant]
    Args            "args"             [Struct Variant]
    With            "with"             [Struct Variant]
    Description     "description"      [Struct Variant]
    Decode          "decode"           [Enum Struct Variant]
    Axum            "axum"             [Enum Struct]
    ActixWeb        "actix_web"        [Enum Struct]
    Rocket          "rocket"           [Enum Struct]
    Poem            "poem"             [Enum Struct]
    Aide            "aide"             [Enum Struct]
    Utoipa          "utoipa"           [Enum Struct]
    CodeCase        "code_case"        [Enum Struct]
    CodePrefix      "code_prefix"      [Enum Struct]
    TypeBase        "type_base"        [Enum Struct]
    RenameAll       "rename_all"       [Enum Struct]
    PrivateDocs     "private_docs"     [Enum Struct]
    Crate           "crate"            [Enum Struct]
    Id              "id"               [Field]
}

impl Key {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.name() == name)
    }

    pub(crate) fn at(place: Place) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |key| key.belongs(place))
    }

    /// Where the key belongs, for a message.
    pub(crate) fn home(self) -> &'static str {
        match (self.belongs(Place::Variant), self.belongs(Place::Enum)) {
            (true, _) => "on a variant or a struct",
            (false, true) => "on the enum or struct itself",
            (false, false) => "on a field",
        }
    }
}
