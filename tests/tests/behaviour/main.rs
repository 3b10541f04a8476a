//! The library in process. One binary, since each one links four frameworks.

mod attributes;
mod awkward_types;
mod causes;
mod documents;
mod placeholders;
mod pointers;
mod schema;
