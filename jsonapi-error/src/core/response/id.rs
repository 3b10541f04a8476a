/// The text of a UUID, from which the ids of one response's errors are made.
#[derive(Clone, Copy)]
pub(super) struct Id(pub(super) [u8; 36]);

impl Id {
    pub(super) fn as_str(&self) -> &str {
        std::str::from_utf8(&self.0).unwrap_or_default()
    }

    /// This, and then the same with `-2`, `-3` and so on.
    pub(super) fn series(self) -> impl Iterator<Item = String> {
        (1..usize::MAX).map(move |number| match number {
            1 => self.as_str().to_owned(),
            _ => format!("{}-{number}", self.as_str()),
        })
    }
}
