//! Who is asking, and how often they may.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use axum::extract::FromRequestParts;
use axum::http::{header::AUTHORIZATION, request::Parts};

use crate::errors::{NotSignedIn, TooManyLikes};

/// In this example a person's token is their name.
const PEOPLE: [&str; 2] = ["ada", "grace"];

pub struct Person(pub &'static str);

impl<S: Sync> FromRequestParts<S> for Person {
    type Rejection = NotSignedIn;

    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, NotSignedIn> {
        let header = request.headers.get(AUTHORIZATION).and_then(|value| value.to_str().ok());
        let token = header.and_then(|value| value.strip_prefix("Bearer "));
        PEOPLE.into_iter().find(|&name| Some(name) == token).map(Self).ok_or(NotSignedIn)
    }
}

/// When each person's window began, and their requests since.
#[derive(Default)]
pub struct RateLimit(Mutex<HashMap<&'static str, (Instant, u32)>>);

impl RateLimit {
    const WINDOW: Duration = Duration::from_secs(10);
    const ALLOWED: u32 = 3;

    pub fn spend(&self, Person(name): &Person) -> Result<(), TooManyLikes> {
        let mut windows = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        windows.retain(|_, (start, _)| start.elapsed() < Self::WINDOW);
        let (start, used) = windows.entry(name).or_insert((Instant::now(), 0));
        if *used == Self::ALLOWED {
            let seconds = Self::WINDOW.saturating_sub(start.elapsed()).as_secs() + 1;
            return Err(TooManyLikes { seconds });
        }
        *used += 1;
        Ok(())
    }
}
