//! Real servers on loopback, driven by a real client.

mod extractors;
mod failures;
mod handlers;
mod hooks;
mod layers;
mod leaks;
mod negotiation;
mod pointers;
mod presentation;
mod service;
mod stock_rejections;
