//! The rules of the extractors, for every framework.

mod answer;
pub(crate) mod body;
pub(crate) mod client_message;
pub(crate) mod path;
pub(crate) mod query;
pub(crate) mod rewording;

/// Declares an extractor: a tuple struct that derefs to its value.
macro_rules! extractor {
    ($(#[$docs:meta])* $name:ident) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name<T>(pub T);

        impl<T> $name<T> {
            /// The extracted value.
            pub fn into_inner(self) -> T {
                self.0
            }
        }

        impl<T> std::ops::Deref for $name<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> std::ops::DerefMut for $name<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    };
}

pub(crate) use extractor;
