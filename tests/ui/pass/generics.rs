#![deny(warnings)]

use std::fmt;
use std::marker::PhantomData;

use jsonapi_error::{ErrorObject, JsonApiError};

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
pub enum Partly<T, U> {
    #[jsonapi(detail = "{0}")]
    Shown(T),
    Marker(PhantomData<T>),
    Unused(U),
    #[jsonapi(detail = "{0:?}")]
    Debugged(Vec<U>),
}

pub trait Backend {
    type Error;
}

#[derive(Debug)]
struct Memory;

impl Backend for Memory {
    type Error = ErrorObject;
}

#[derive(JsonApiError)]
#[jsonapi(transparent)]
pub struct Associated<B: Backend>(B::Error);

impl<B: Backend> fmt::Debug for Associated<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Associated")
    }
}

#[derive(Debug, JsonApiError)]
pub enum Tree<'a, T: ?Sized, const N: usize> {
    #[jsonapi(status = 400, detail = "{0}")]
    Leaf(&'a T, #[jsonapi(meta = "path")] [u8; N]),
    #[jsonapi(transparent)]
    Branch(Vec<Tree<'a, T, N>>),
}

#[derive(Debug)]
struct NoDisplay;

fn detail(error: impl JsonApiError) -> Option<String> {
    error.to_document().errors()[0].detail().map(str::to_owned)
}

fn main() {
    assert_eq!(detail(Partly::<_, NoDisplay>::Shown(1)).unwrap(), "1");
    assert_eq!(detail(Partly::<u8, _>::Debugged(vec![NoDisplay])).unwrap(), "[NoDisplay]");
    assert_eq!(detail(Associated::<Memory>(ErrorObject::new(400).with_detail("a"))).unwrap(), "a");
    assert_eq!(detail(Tree::Branch(vec![Tree::Leaf("leaf", [1])])).unwrap(), "leaf");
}
