//! Lets a template's placeholder name an `Option` or a path, neither of which has `Display`.
//!
//! Generated code calls `Probe(&field).__displayable()`, and gets `None` if there is nothing to
//! show. Three methods have that name, and Rust takes the first that fits the field's type: the
//! inherent one for a path, then [`IsOptional`] for an `Option`, then [`IsPresent`] for any other.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::path::{self, Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::probe::Probe;

pub trait MaybePath {
    fn path(&self) -> Option<&Path>;
}

macro_rules! paths {
    ($($path:ty),*; $($pointer:ty),*) => {
        $(impl MaybePath for $path {
            fn path(&self) -> Option<&Path> {
                Some(self)
            }
        })*
        $(impl<T: MaybePath + ?Sized> MaybePath for $pointer {
            fn path(&self) -> Option<&Path> {
                (**self).path()
            }
        })*
    };
}

paths!(Path, PathBuf, Cow<'_, Path>; &T, Box<T>, Rc<T>, Arc<T>);

impl<T: MaybePath> MaybePath for Option<T> {
    fn path(&self) -> Option<&Path> {
        self.as_ref()?.path()
    }
}

impl<'a, T: MaybePath + ?Sized> Probe<'a, T> {
    #[must_use]
    pub fn __displayable(self) -> Option<path::Display<'a>> {
        self.0.path().map(Path::display)
    }
}

pub trait Optional {
    type Value;
    fn value(&self) -> Option<&Self::Value>;
}

impl<T> Optional for Option<T> {
    type Value = T;

    fn value(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T: Optional> Optional for &T {
    type Value = T::Value;

    fn value(&self) -> Option<&T::Value> {
        (**self).value()
    }
}

pub trait IsOptional<'a, T> {
    fn __displayable(self) -> Option<&'a T>;
}

impl<'a, T: Optional> IsOptional<'a, T::Value> for Probe<'a, T> {
    fn __displayable(self) -> Option<&'a T::Value> {
        self.0.value()
    }
}

pub trait IsPresent<'a, T: ?Sized> {
    fn __displayable(&self) -> Option<&'a T>;
}

impl<'a, T: ?Sized> IsPresent<'a, T> for Probe<'a, T> {
    fn __displayable(&self) -> Option<&'a T> {
        Some(self.0)
    }
}

/// Makes a `Display` of a closure, for a placeholder with a format such as `{0:?}`.
pub fn formatted(format: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl Display {
    struct Formatted<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Display for Formatted<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    Formatted(format)
}
