//! The library in process. One binary, since each one links four frameworks.

mod alignment;
mod attributes;
mod awkward_types;
mod catalog;
mod causes;
mod contract;
mod documents;
mod formats;
mod languages;
mod log_event;
mod manual;
mod partial;
mod placeholders;
mod pointers;
mod query_rules;
mod reading;
mod real_shapes;
mod reporters;
mod round_trip;
mod schema;
mod spoiled;
mod validation;
mod wild;
mod writers;
