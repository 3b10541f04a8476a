//! One module for each framework. An adapter converts types and holds no rule of its own.

#[cfg(feature = "actix-web")]
pub mod actix_web;
#[cfg(feature = "aide")]
pub mod aide;
#[cfg(feature = "axum")]
pub mod axum;
#[cfg(feature = "axum-core")]
pub(crate) mod axum_core;
#[doc(hidden)]
pub(crate) mod macros;
#[cfg(feature = "poem")]
pub(crate) mod poem;
#[cfg(feature = "reqwest")]
pub mod reqwest;
#[cfg(feature = "rocket")]
pub(crate) mod rocket;
#[cfg(feature = "tower")]
pub mod tower;
#[cfg(feature = "utoipa")]
pub mod utoipa;
