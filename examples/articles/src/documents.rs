//! Request and response bodies.

use serde::{Deserialize, Serialize};
use validator::Validate;

#[derive(Deserialize, Serialize)]
pub struct Document<T> {
    pub data: T,
}

#[derive(Deserialize)]
pub struct NewArticle {
    #[serde(rename = "type")]
    pub kind: String,
    pub attributes: Attributes,
    pub relationships: Relationships,
}

/// validator reports Rust's names, such as `url_slug`. The handler aligns them with the request.
#[derive(Deserialize, Serialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Attributes {
    #[validate(length(min = 3, max = 100))]
    pub title: String,
    #[validate(length(min = 1, max = 50))]
    pub url_slug: String,
    #[serde(default)]
    pub is_draft: bool,
    #[serde(default)]
    #[validate(nested)]
    pub cited_sources: Vec<Source>,
}

#[derive(Deserialize, Serialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Source {
    #[validate(url)]
    pub page_url: String,
}

#[derive(Deserialize, Serialize)]
pub struct Relationships {
    pub category: Document<Category>,
}

#[derive(Deserialize, Serialize)]
pub struct Category {
    #[serde(rename = "type")]
    pub kind: CategoryType,
    pub id: String,
}

#[derive(Deserialize, Serialize)]
pub enum CategoryType {
    #[serde(rename = "categories")]
    Categories,
}

#[derive(Serialize)]
#[serde(tag = "type", rename = "articles")]
pub struct Article {
    pub id: String,
    #[serde(skip)]
    pub author: String,
    pub attributes: Attributes,
    pub relationships: Relationships,
}
