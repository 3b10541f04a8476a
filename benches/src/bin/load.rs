//! Starts the `articles` binary that is given, and loads it on loopback for one minute.
//!
//! It fails on a lost or malformed answer, on growing memory, or unless each
//! 5xx has exactly one log event. Memory is read from `/proc`, so it needs Linux.

use std::error::Error;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use jsonapi_error::{ErrorDocument, MEDIA_TYPE};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

const CLIENTS: usize = 8;
const SAMPLES: u32 = 6;
const SAMPLE_TIME: Duration = Duration::from_secs(10);
const MAX_ROUNDS: usize = 100_000;

const INVALID: &str = r#"{"data": {"type": "articles", "attributes": {"title": "", "urlSlug": ""},
    "relationships": {"category": {"data": {"type": "categories", "id": "news"}}}}}"#;

/// The path, the body of a POST, and the expected status.
const MIX: [(&str, Option<&str>, u16); 9] = [
    ("/articles/1", None, 200),
    ("/articles?filter[id]=1", None, 200),
    ("/articles/2", None, 403),
    ("/articles/9", None, 404),
    ("/nowhere", None, 404),
    ("/articles", Some("{"), 400),
    ("/articles", Some(INVALID), 422),
    ("/broken/database", None, 500),
    ("/broken/panic", None, 500),
];

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// How many answers came, and the ids of the 5xx ones.
fn client(base: &str, end: Instant) -> Result<(usize, Vec<String>)> {
    let config = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
    let agent = config.timeout_global(Some(SAMPLE_TIME)).build().new_agent();
    let (mut answers, mut ids) = (0, Vec::new());
    for (path, body, status) in MIX.into_iter().cycle().take(MAX_ROUNDS * MIX.len()) {
        if Instant::now() > end {
            break;
        }
        let (url, token) = (format!("{base}{path}"), "Bearer ada");
        let mut response = match body {
            Some(body) => {
                agent.post(url).header("authorization", token).content_type(MEDIA_TYPE).send(body)
            }
            None => agent.get(url).header("accept-language", "de").call(),
        }?;
        let body = response.body_mut().read_to_vec()?;
        if response.status() != status || response.body().mime_type() != Some(MEDIA_TYPE) {
            return Err(format!("{path} gave {response:?}").into());
        }
        if status == 200 {
            serde_json::from_slice::<serde_json::Value>(&body)?.get("data").ok_or("no data")?;
        } else {
            let document = ErrorDocument::from_slice(&body)?;
            if document.status() != status {
                return Err(format!("{path} gave {document:?}").into());
            }
            ids.extend(document.errors()[0].id().map(str::to_owned));
        }
        answers += 1;
    }
    Ok((answers, ids))
}

fn resident_kib(server: &Server) -> Result<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", server.0.id()))?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("no VmRSS")?;
    Ok(line.trim().trim_end_matches(" kB").parse()?)
}

fn main() -> Result<()> {
    let binary = std::env::args().nth(1).ok_or("give the path of the articles binary")?;
    let mut command = Command::new(binary);
    command
        .arg("127.0.0.1:0")
        .env("RUST_BACKTRACE", "0")
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut server = Server(command.spawn()?);
    let mut log =
        BufReader::new(server.0.stdout.take().ok_or("no output")?).lines().map_while(|it| it.ok());
    let base = log.next().and_then(|line| Some(line.strip_prefix("listening on ")?.to_owned()));
    let base = base.ok_or("the service did not start")?;
    let logged = thread::spawn(move || -> Vec<String> {
        let id = |line: &str| Some(line.split_once(" ids=")?.1.split(' ').next()?.to_owned());
        log.filter(|line| line.contains("ERROR")).map(|line| id(&line).unwrap_or(line)).collect()
    });

    let end = Instant::now() + SAMPLE_TIME * SAMPLES;
    let (mut memory, mut answers, mut sent) = (Vec::new(), 0, Vec::new());
    thread::scope(|scope| -> Result<()> {
        let clients: Vec<_> = (0..CLIENTS).map(|_| scope.spawn(|| client(&base, end))).collect();
        for _ in 0..SAMPLES {
            thread::sleep(SAMPLE_TIME);
            memory.push(resident_kib(&server)?);
        }
        for client in clients {
            let (count, ids) = client.join().map_err(|_| "a client panicked")??;
            answers += count;
            sent.extend(ids);
        }
        Ok(())
    })?;
    drop(server);
    let mut logged = logged.join().map_err(|_| "the log reader panicked")?;

    println!("{answers} answers, {} of them 5xx, {} error events", sent.len(), logged.len());
    println!("resident memory every {SAMPLE_TIME:?}, in KiB: {memory:?}");
    sent.sort();
    logged.sort();
    if sent.is_empty() || sent != logged {
        return Err("the ids that were sent and those that were logged differ".into());
    }
    if memory.iter().any(|&sample| sample > memory[0] + memory[0] / 10) {
        return Err("memory grew by more than a tenth".into());
    }
    Ok(())
}
