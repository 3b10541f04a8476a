//! Request and response bodies.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use validator::Validate;

#[derive(Deserialize, Serialize, ToSchema)]
pub struct Document<T> {
    pub data: T,
}

#[derive(Default, Deserialize, Serialize, ToSchema)]
pub enum ArticleType {
    #[default]
    #[serde(rename = "articles")]
    Articles,
}

#[derive(Deserialize, ToSchema)]
pub struct NewArticle {
    #[serde(rename = "type")]
    _kind: ArticleType,
    pub attributes: Attributes,
    pub relationships: Relationships,
}

#[derive(Deserialize, ToSchema)]
pub struct ArticleChange {
    #[serde(rename = "type")]
    _kind: ArticleType,
    #[serde(rename = "id")]
    _id: String,
    #[serde(default)]
    pub attributes: AttributeChanges,
    pub relationships: Option<Relationships>,
}

// validator reports Rust's names, such as `url_slug`. The handler aligns them with the request.
#[derive(Deserialize, Serialize, ToSchema, Validate)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Attributes {
    #[validate(length(min = 3, max = 100))]
    #[schema(min_length = 3, max_length = 100)]
    pub title: String,
    #[validate(length(min = 1, max = 50))]
    #[schema(min_length = 1, max_length = 50)]
    pub url_slug: String,
    #[serde(default)]
    pub is_draft: bool,
    #[serde(default)]
    #[validate(nested)]
    pub cited_sources: Vec<Source>,
}

#[derive(Default, Deserialize, ToSchema, Validate)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct AttributeChanges {
    #[validate(length(min = 3, max = 100))]
    #[schema(min_length = 3, max_length = 100)]
    pub title: Option<String>,
    #[validate(length(min = 1, max = 50))]
    #[schema(min_length = 1, max_length = 50)]
    pub url_slug: Option<String>,
    pub is_draft: Option<bool>,
}

#[derive(Deserialize, Serialize, ToSchema, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Source {
    #[validate(url)]
    pub page_url: String,
}

#[derive(Deserialize, Serialize, ToSchema)]
pub struct Relationships {
    pub category: Document<Category>,
}

#[derive(Deserialize, Serialize, ToSchema)]
pub struct Category {
    #[serde(rename = "type")]
    pub kind: CategoryType,
    #[schema(example = "news")]
    pub id: String,
}

#[derive(Deserialize, Serialize, ToSchema)]
pub enum CategoryType {
    #[serde(rename = "categories")]
    Categories,
}

#[derive(Serialize, ToSchema)]
pub struct Article {
    #[serde(rename = "type")]
    pub kind: ArticleType,
    pub id: String,
    #[serde(skip)]
    pub author: String,
    pub attributes: Attributes,
    pub relationships: Relationships,
}
