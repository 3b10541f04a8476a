//! Real servers on loopback, driven by a real client.

mod bodies;
mod documents;
mod extractors;
mod failures;
mod handlers;
mod hooks;
mod layers;
mod leaks;
mod negotiation;
mod pointers;
mod presentation;
mod queries;
mod reading;
mod service;
mod spoiled_queries;
mod stock_rejections;
mod validated;
