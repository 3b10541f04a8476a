//! The library in process. One binary, since each one links four frameworks.

mod alignment;
mod attributes;
mod awkward_types;
mod causes;
mod documents;
mod placeholders;
mod pointers;
mod schema;
mod validation;
