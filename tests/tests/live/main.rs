//! Real servers on loopback, driven by a real client.

mod aide_service;
mod bodies;
mod converted_in_openapi;
mod costs;
mod documents;
mod extractors;
mod failures;
mod handlers;
mod hooks;
mod ignored_parameters;
mod layers;
mod leaks;
mod negotiation;
mod neighbours;
mod pointers;
mod presentation;
mod queries;
mod query_forms;
mod reading;
mod reqwest_client;
mod responses;
mod search_limits;
mod service;
mod spoiled_queries;
mod stock_rejections;
mod validated;
