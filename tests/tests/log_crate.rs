//! In a process with no `tracing` subscriber, which is why it is a binary of its own.

use std::sync::Mutex;

use jsonapi_error::ResultExt;

struct Recorder(Mutex<Vec<(log::Level, String)>>);

impl log::Log for Recorder {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        self.0.lock().unwrap().push((record.level(), record.args().to_string()));
    }

    fn flush(&self) {}
}

#[test]
fn users_of_log_see_the_event() {
    static RECORDER: Recorder = Recorder(Mutex::new(Vec::new()));
    log::set_logger(&RECORDER).unwrap();
    log::set_max_level(log::LevelFilter::Info);

    let response = Err::<(), _>("disk is full").or_internal().unwrap_err().into_http();
    assert_eq!(response.status(), 500);

    let records = RECORDER.0.lock().unwrap();
    let [(log::Level::Error, text)] = records.as_slice() else { panic!("{records:?}") };
    assert!(text.contains("cause=disk is full"), "{text}");
}
