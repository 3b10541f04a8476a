//! Prints one line for each of many seeded errors: its response, its causes, its log events, and
//! how many of its expressions ran. `.ci/compare` compares the output of two versions.

mod errors;
mod random;
mod sending;

use std::fmt::Write as _;
use std::io::{self, Write};
use std::sync::Mutex;

use fastrand::Rng;
use jsonapi_error::ErrorResponse;
use uuid::Uuid;
use uuid::fmt::Hyphenated;

use self::errors::EVALUATIONS;
use self::random::Random;

const CASES: u64 = 60_000;

static LOG: Mutex<Vec<u8>> = Mutex::new(Vec::new());

struct LogWriter;

impl Write for LogWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        LOG.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

async fn describe_case(seed: u64) -> String {
    let mut random = Random(Rng::with_seed(seed));
    let error = random.response();
    let response = random.send(error).await;

    let mut text = format!("{} {:?} {:?}", response.status(), response.headers(), response.body());
    if let Some(error) = response.extensions().get::<ErrorResponse>() {
        let causes: Vec<String> = error.causes().map(ToString::to_string).collect();
        write!(text, " error={error:?} causes={causes:?}").unwrap();
    }
    let log = std::mem::take(&mut *LOG.lock().unwrap());
    format!("{text} evaluations={} log={}", EVALUATIONS.take(), String::from_utf8_lossy(&log))
}

/// Replaces each random UUID with a number, so that it still shows which ids are the same.
fn number_ids(mut text: String) -> String {
    let is_uuid = |bytes: &[u8]| Uuid::try_parse_ascii(bytes).is_ok();
    let mut number = 0;
    while let Some(start) = text.as_bytes().windows(Hyphenated::LENGTH).position(is_uuid) {
        number += 1;
        text = text.replace(&text[start..start + Hyphenated::LENGTH], &format!("<id {number}>"));
    }
    text
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let subscriber = tracing_subscriber::fmt().with_max_level(tracing::Level::TRACE);
    subscriber.without_time().with_writer(|| LogWriter).init();

    let mut output = io::BufWriter::new(io::stdout().lock());
    for seed in 0..CASES {
        let case = number_ids(describe_case(seed).await);
        writeln!(output, "{seed}: {}", case.replace('\n', "⏎"))?;
    }
    output.flush()
}
