//! An in-memory SQLite database. Its queries are short enough to run on the async threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use jsonapi_error::prelude::*;
use jsonapi_error::{Pointer, Result};
use rusqlite::{Connection, OptionalExtension, Row, ffi, params};

use crate::documents::{
    Article, ArticleChange, ArticleType, AttributeChanges, Attributes, Category, CategoryType,
    Document, NewArticle, Relationships, Source,
};
use crate::errors::{DatabaseError, ReadError, SaveError};

const SCHEMA: &str = "
    PRAGMA foreign_keys = ON;
    CREATE TABLE categories (id TEXT PRIMARY KEY);
    CREATE TABLE articles (
        id INTEGER PRIMARY KEY, author TEXT, title TEXT, slug TEXT UNIQUE, is_draft INTEGER,
        sources TEXT, category TEXT REFERENCES categories, likes INTEGER DEFAULT 0
    );
    INSERT INTO categories VALUES ('news'), ('travel');
    INSERT INTO articles (author, title, slug, is_draft, sources, category) VALUES
        ('ada', 'Hello', 'hello', 0, '', 'news'),
        ('grace', 'Unfinished', 'unfinished', 1, '', 'news');
";

pub struct Store(Mutex<Connection>);

impl Store {
    pub fn open() -> Result<Self, DatabaseError> {
        let database = Connection::open_in_memory()?;
        database.execute_batch(SCHEMA)?;
        Ok(Self(Mutex::new(database)))
    }

    fn database(&self) -> MutexGuard<'_, Connection> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn find(&self, id: u32) -> Result<Article, ReadError> {
        let found = self.database().query_row("SELECT * FROM articles WHERE id = ?", [id], article);
        found.optional().map_err(DatabaseError::from)?.ok_or(ReadError::NoSuchArticle { id })
    }

    pub fn insert(&self, author: &str, new: &NewArticle) -> Result<Article> {
        let Attributes { title, url_slug, is_draft, cited_sources } = &new.attributes;
        let urls: Vec<&str> = cited_sources.iter().map(|source| source.page_url.as_str()).collect();
        let category = &new.relationships.category.data.id;
        let inserted = self.database().query_row(
            "INSERT INTO articles (author, title, slug, is_draft, sources, category)
             VALUES (?, ?, ?, ?, ?, ?) RETURNING *",
            params![author, title, url_slug, is_draft, urls.join("\n"), category],
            article,
        );
        inserted.or_error_with(|error| save_error(error, Pointer::relationship("category")))
    }

    pub fn update(&self, id: u32, change: &ArticleChange) -> Result<Article> {
        let AttributeChanges { title, url_slug, is_draft } = &change.attributes;
        let category = change.relationships.as_ref().map(|all| &all.category.data.id);
        let updated = self.database().query_row(
            "UPDATE articles SET title = coalesce(?, title), slug = coalesce(?, slug),
                is_draft = coalesce(?, is_draft), category = coalesce(?, category)
             WHERE id = ? RETURNING *",
            params![title, url_slug, is_draft, category, id],
            article,
        );
        updated.or_error_with(|error| save_error(error, Pointer::relationship("category")))
    }

    pub fn set_category(&self, id: u32, category: &Category) -> Result<()> {
        let query = "UPDATE articles SET category = ? WHERE id = ?";
        let updated = self.database().execute(query, params![category.id, id]);
        updated.map(drop).or_error_with(|error| save_error(error, Pointer::data()))
    }

    pub fn like(&self, id: u32) -> Result<(), DatabaseError> {
        self.database().execute("UPDATE articles SET likes = likes + 1 WHERE id = ?", [id])?;
        Ok(())
    }

    /// The table does not exist, as after a missed migration.
    pub fn count_visits(&self) -> Result<u32, DatabaseError> {
        Ok(self.database().query_row("SELECT count(*) FROM visits", [], |row| row.get(0))?)
    }
}

/// `category` is where the request names one. `or_error_with` logs `error` as the cause.
fn save_error(error: &rusqlite::Error, category: Pointer) -> SaveError {
    match error.sqlite_error().map(|error| error.extended_code.get()) {
        Some(ffi::SQLITE_CONSTRAINT_UNIQUE) => SaveError::SlugTaken,
        Some(ffi::SQLITE_CONSTRAINT_FOREIGNKEY) => SaveError::NoSuchCategory(category),
        _ => SaveError::Internal,
    }
}

fn article(row: &Row<'_>) -> rusqlite::Result<Article> {
    let sources: String = row.get("sources")?;
    let category = Category { kind: CategoryType::Categories, id: row.get("category")? };
    Ok(Article {
        kind: ArticleType::Articles,
        id: row.get::<_, u32>("id")?.to_string(),
        author: row.get("author")?,
        attributes: Attributes {
            title: row.get("title")?,
            url_slug: row.get("slug")?,
            is_draft: row.get("is_draft")?,
            cited_sources: sources.lines().map(|url| Source { page_url: url.to_owned() }).collect(),
        },
        relationships: Relationships { category: Document { data: category } },
    })
}
