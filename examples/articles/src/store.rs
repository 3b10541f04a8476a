//! An in-memory SQLite database. Its queries are short enough to run on the async threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rusqlite::{Connection, OptionalExtension, Row, ffi, params};

use crate::documents::{
    Article, Attributes, Category, CategoryType, Document, NewArticle, Relationships, Source,
};
use crate::errors::StoreError;

const SCHEMA: &str = "
    PRAGMA foreign_keys = ON;
    CREATE TABLE categories (id TEXT PRIMARY KEY);
    CREATE TABLE articles (
        id INTEGER PRIMARY KEY, author TEXT, title TEXT, slug TEXT UNIQUE, is_draft INTEGER,
        sources TEXT, category TEXT REFERENCES categories, likes INTEGER DEFAULT 0
    );
    INSERT INTO categories VALUES ('news');
    INSERT INTO articles (author, title, slug, is_draft, sources, category) VALUES
        ('ada', 'Hello', 'hello', 0, '', 'news'),
        ('grace', 'Unfinished', 'unfinished', 1, '', 'news');
";

pub struct Store(Mutex<Connection>);

impl Store {
    pub fn open() -> Result<Self, StoreError> {
        let database = Connection::open_in_memory()?;
        database.execute_batch(SCHEMA)?;
        Ok(Self(Mutex::new(database)))
    }

    fn database(&self) -> MutexGuard<'_, Connection> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn find(&self, id: u32) -> Result<Article, StoreError> {
        let found = self.database().query_row("SELECT * FROM articles WHERE id = ?", [id], article);
        found.optional()?.ok_or(StoreError::NoSuchArticle { id })
    }

    pub fn insert(&self, author: &str, new: &NewArticle) -> Result<Article, StoreError> {
        let Attributes { title, url_slug, is_draft, cited_sources } = &new.attributes;
        let urls: Vec<&str> = cited_sources.iter().map(|source| source.page_url.as_str()).collect();
        let category = &new.relationships.category.data.id;
        let inserted = self.database().query_row(
            "INSERT INTO articles (author, title, slug, is_draft, sources, category)
             VALUES (?, ?, ?, ?, ?, ?) RETURNING *",
            params![author, title, url_slug, is_draft, urls.join("\n"), category],
            article,
        );
        inserted.map_err(|error| {
            match error.sqlite_error().map(|error| error.extended_code.get()) {
                Some(ffi::SQLITE_CONSTRAINT_UNIQUE) => StoreError::SlugTaken,
                Some(ffi::SQLITE_CONSTRAINT_FOREIGNKEY) => StoreError::NoSuchCategory,
                _ => error.into(),
            }
        })
    }

    pub fn like(&self, id: u32) -> Result<(), StoreError> {
        self.database().execute("UPDATE articles SET likes = likes + 1 WHERE id = ?", [id])?;
        Ok(())
    }

    /// The table does not exist, as after a missed migration.
    pub fn count_visits(&self) -> Result<u32, StoreError> {
        Ok(self.database().query_row("SELECT count(*) FROM visits", [], |row| row.get(0))?)
    }
}

fn article(row: &Row<'_>) -> rusqlite::Result<Article> {
    let sources: String = row.get("sources")?;
    let category = Category { kind: CategoryType::Categories, id: row.get("category")? };
    Ok(Article {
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
