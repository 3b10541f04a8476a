//! Follows docs/tutorial.md in an empty folder, block by block, as a reader would.
//!
//! | A block of | Is |
//! |---|---|
//! | `toml`, `rust` | Written to the file that its first line names |
//! | `diff` | Applied to the file that its first line names |
//! | `sh` | Run. `curl` is replaced by the tests' client, so that it need not be installed |
//! | `json` | Compared with the last answer. An `excerpt` may leave members out |
//! | `text` | Looked for in what the last `cargo` command prints |

use std::fs;
use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};

use jsonapi_error_tests::client;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use serde_json::Value;

const PAGE: &str = include_str!("../../docs/tutorial.md");
const ADDRESS_ON_THE_PAGE: &str = "127.0.0.1:3000";
const ID_ON_THE_PAGE: &str = "67dae9ba-94a4-49b6-bb0c-69a42ac529b2";

#[test]
fn each_step_gives_the_output_that_the_page_shows() {
    let mut reader = Reader::new();
    let mut outputs = 0;
    let mut events = Parser::new(PAGE);
    while let Some(event) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) = event else { continue };
        let Some(Event::Text(block)) = events.next() else { panic!("an empty block") };
        match &*kind {
            "toml" | "rust,ignore" => reader.write_file(&block),
            "diff" => reader.apply_diff(&block),
            "sh" => block.replace("\\\n", "").lines().for_each(|line| reader.run(line)),
            "json" => assert_eq!(reader.answer, reader.expected_json(&block)),
            "json excerpt" => assert_has(&reader.answer, &reader.expected_json(&block)),
            "text" => reader.expect_line(&block),
            other => panic!("no rule for a block of {other}"),
        }
        outputs += usize::from(kind.starts_with("json") || &*kind == "text");
    }
    assert_eq!(outputs, PAGE.matches("```json").count() + PAGE.matches("```text").count());
}

struct Reader {
    repository: &'static Path,
    folder: PathBuf,
    cargo: Option<Running>,
    server: Option<SocketAddr>,
    answer: Value,
}

impl Reader {
    fn new() -> Self {
        let repository = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tutorial/notes");
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("src")).unwrap();
        // The same versions as in the other tests, which have been downloaded already.
        fs::copy(repository.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self { repository, folder, cargo: None, server: None, answer: Value::Null }
    }

    fn file_named_in(&self, block: &str) -> PathBuf {
        self.folder.join(block.lines().next().unwrap().rsplit(' ').next().unwrap())
    }

    fn write_file(&self, block: &str) {
        let runtime = format!("{:?}", self.repository.join("jsonapi-error"));
        let text = block
            .replace(r#""../jsonapi-error/jsonapi-error""#, &runtime)
            // The folder is inside this repository's workspace, and must not belong to it.
            .replace("[package]", "[workspace]\n[package]")
            .replace(ADDRESS_ON_THE_PAGE, "127.0.0.1:0");
        fs::write(self.file_named_in(block), text).unwrap();
    }

    fn apply_diff(&self, block: &str) {
        let without = |sign: char| -> String {
            let lines = block.lines().skip(1).filter(|line| !line.starts_with(sign));
            lines.flat_map(|line| [line.get(1..).unwrap_or_default(), "\n"]).collect()
        };
        let (before, after, file) = (without('+'), without('-'), self.file_named_in(block));
        let text = fs::read_to_string(&file).unwrap();
        assert_eq!(text.matches(&before).count(), 1, "places that fit:\n{block}");
        fs::write(file, text.replace(&before, &after)).unwrap();
    }

    fn run(&mut self, line: &str) {
        let words = shlex::split(line).unwrap();
        match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["mkdir", name] => fs::create_dir(self.folder.join(name)).unwrap(),
            ["cargo", "test"] => _ = self.start_cargo("test"),
            ["cargo", "run"] => {
                let address = self.start_cargo("run").line_starting_with("listening on ");
                self.server = address.rsplit(' ').next().unwrap().parse().ok();
            }
            ["curl", url] => _ = self.send(client::get(path_of(url))),
            ["curl", url, "-H", "Content-Type: application/vnd.api+json", "-d", body] => {
                let status = self.send(client::post(path_of(url), body));
                assert!(status == 201 || status >= 400, "a creation gave {status}");
            }
            _ => panic!("no rule for the command {line}"),
        }
    }

    fn start_cargo(&mut self, subcommand: &str) -> &Running {
        self.cargo = None;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg(subcommand).current_dir(&self.folder);
        // Beside the folder, so that the dependencies are built only once.
        cargo.env("CARGO_TARGET_DIR", self.folder.with_file_name("target"));
        cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("NO_COLOR", "1");
        self.cargo.insert(Running::start(cargo))
    }

    /// Keeps the answer's body, and gives its status.
    fn send(&mut self, request: client::Request) -> u16 {
        let answer = request.send(self.server.expect("the service runs"));
        self.answer = answer.json();
        answer.status
    }

    /// An id is random, so the one on the page stands for that of the last answer.
    fn with_real_id(&self, block: &str) -> String {
        block.replace(ID_ON_THE_PAGE, self.answer["errors"][0]["id"].as_str().unwrap_or_default())
    }

    fn expected_json(&self, block: &str) -> Value {
        serde_json::from_str(&self.with_real_id(block)).unwrap()
    }

    /// The page breaks a long line, and indents its rest.
    fn expect_line(&self, block: &str) {
        let expected = self.with_real_id(block).trim_end().replace("\n  ", " ");
        let first_word = expected.split(' ').next().unwrap();
        assert_eq!(self.cargo.as_ref().unwrap().line_starting_with(first_word), expected);
    }
}

fn path_of(url: &str) -> &str {
    url.strip_prefix(ADDRESS_ON_THE_PAGE).unwrap()
}

fn assert_has(whole: &Value, excerpt: &Value) {
    match excerpt.as_object() {
        Some(members) => members.iter().for_each(|(name, part)| assert_has(&whole[name], part)),
        None => assert_eq!(whole, excerpt),
    }
}

/// A process that is stopped when this is dropped.
struct Running {
    process: Child,
    output: Receiver<String>,
}

impl Running {
    fn start(mut command: Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || lines.map_while(Result::ok).for_each(|it| _ = sender.send(it)));
        Self { process, output }
    }

    /// The wait is long enough for a first build. It is there so that a missing line is no hang.
    fn line_starting_with(&self, start: &str) -> String {
        let next = || self.output.recv_timeout(std::time::Duration::from_secs(900)).ok();
        let found = std::iter::from_fn(next).find(|line| line.starts_with(start));
        found.unwrap_or_else(|| panic!("no line starts with {start:?}"))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
