//! Real servers on loopback, driven by a real client.

mod handlers;
