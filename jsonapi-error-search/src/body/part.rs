//! The parts of a request document, which differ in whose rules hold there.
//!
//! serde reads a struct from an array of its fields too, but JSON:API says "object" and means it.
//! So an array for a struct is refused everywhere except in the application's own data.
//!
//! ```text
//! {"data": {"attributes": {"size": {"width": 2}}}}
//! Structure               Fields   UserData
//! ```

/// A part of a request document. An array may stand for a struct only in `UserData`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum DocumentPart {
    /// A value whose shape JSON:API gives, such as a resource or a relationship.
    Structure,
    /// The object `attributes` or `meta`.
    Fields,
    /// Anything inside those, and all of a body that is sent as `application/json`.
    #[default]
    UserData,
}

impl DocumentPart {
    /// The part that the member `name` of this value is.
    #[must_use]
    pub fn of_member(self, name: &str) -> Self {
        match (self, name) {
            (Self::Structure, "attributes" | "meta") => Self::Fields,
            _ => self.of_item(),
        }
    }

    /// The part that an item of this value is.
    #[must_use]
    pub fn of_item(self) -> Self {
        if self == Self::Structure { self } else { Self::UserData }
    }
}
