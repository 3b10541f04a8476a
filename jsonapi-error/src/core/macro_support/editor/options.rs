//! The names that are valid inside the parentheses of a key.

pub mod in_links {
    /// A link to more about this occurrence of the error, as a template.
    ///
    /// ```
    /// # #[derive(Debug, jsonapi_error::JsonApiError)]
    /// #[jsonapi(status = 402, links(about = "https://example.com/invoices/{id}"))]
    /// struct Unpaid { id: u32 }
    /// ```
    pub struct about;

    /// A link that identifies this kind of error, as a template. It takes precedence over
    /// `type_base`.
    ///
    /// ```
    /// # #[derive(Debug, jsonapi_error::JsonApiError)]
    /// #[jsonapi(status = 402, links(type = "https://example.com/errors/unpaid"))]
    /// struct Unpaid;
    /// ```
    pub struct r#type;
}

pub mod in_log {
    /// The level of the log event if the status is a 4xx.
    ///
    /// ```
    /// # #[derive(Debug, jsonapi_error::JsonApiError)]
    /// #[jsonapi(log(client = "warn"))]
    /// struct Upstream(#[jsonapi(status)] u16);
    /// ```
    pub struct client;

    /// The level of the log event if the status is a 5xx.
    ///
    /// ```
    /// # #[derive(Debug, jsonapi_error::JsonApiError)]
    /// #[jsonapi(log(server = "warn"))]
    /// struct Upstream(#[jsonapi(status)] u16);
    /// ```
    pub struct server;
}

pub mod in_actix_web {
    /// Implements `ResponseError` for a type whose `Display` is written by hand. With thiserror or
    /// snafu, `actix_web` alone does so.
    ///
    /// ```
    /// # #[cfg(feature = "actix-web")]
    /// # #[derive(Debug, jsonapi_error::JsonApiError)]
    /// #[jsonapi(actix_web(response_error), status = 404)]
    /// struct NoOrder;
    ///
    /// impl std::fmt::Display for NoOrder {
    ///     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
    ///         f.write_str("no such order")
    ///     }
    /// }
    /// ```
    pub struct response_error;
}
