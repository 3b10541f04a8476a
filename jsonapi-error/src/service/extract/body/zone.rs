//! Where in a JSON:API document a struct must be an object.

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Zone {
    /// The specification gives the document's shape here.
    Structure,
    /// `attributes` or `meta`: an object whose values are the application's.
    Fields,
    /// serde's own rule holds, by which an array of its fields is a struct too.
    #[default]
    Free,
}

impl Zone {
    pub(super) fn of_member(self, name: &str) -> Self {
        match (self, name) {
            (Self::Structure, "attributes" | "meta") => Self::Fields,
            _ => self.of_item(),
        }
    }

    pub(super) fn of_item(self) -> Self {
        if self == Self::Structure { self } else { Self::Free }
    }
}
