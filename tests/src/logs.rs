//! Records the library's log events from every thread.
//!
//! Tests run side by side, so each finds its own events by a text that only it uses.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::{Arc, LazyLock, Mutex, Once};

use tracing::field::Field;
use tracing::{Level, Subscriber};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

#[derive(Clone, Debug)]
pub struct Event {
    pub level: Level,
    pub fields: BTreeMap<&'static str, String>,
}

static EVENTS: LazyLock<Arc<Mutex<Vec<Event>>>> = LazyLock::new(Arc::default);

pub fn record() {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        let subscriber = tracing_subscriber::registry().with(Recorder(Arc::clone(&EVENTS)));
        tracing::subscriber::set_global_default(subscriber).expect("no other subscriber is set");
    });
}

pub fn mentioning(text: &str) -> Vec<Event> {
    let events = EVENTS.lock().expect("recording did not panic");
    let mentions = |event: &&Event| event.fields.values().any(|value| value.contains(text));
    events.iter().filter(mentions).cloned().collect()
}

/// The event that mentions `text`, of which there must be exactly one.
#[track_caller]
pub fn only(text: &str) -> Event {
    let mut events = mentioning(text);
    assert_eq!(events.len(), 1, "events that mention {text:?}: {events:#?}");
    events.remove(0)
}

/// The one event that `action` emits on this thread. [`mentioning`] does not see it.
#[track_caller]
pub fn only_from(action: impl FnOnce()) -> Event {
    // Without a global subscriber, other threads could mark the event as unwanted.
    record();
    let events = Arc::default();
    let subscriber = tracing_subscriber::registry().with(Recorder(Arc::clone(&events)));
    tracing::subscriber::with_default(subscriber, action);
    let mut events = events.lock().expect("recording did not panic");
    assert_eq!(events.len(), 1, "{events:#?}");
    events.remove(0)
}

struct Recorder(Arc<Mutex<Vec<Event>>>);

impl<S: Subscriber> Layer<S> for Recorder {
    fn on_event(&self, event: &tracing::Event<'_>, _: Context<'_, S>) {
        if event.metadata().target() != "jsonapi_error" {
            return;
        }
        let mut fields = BTreeMap::new();
        event.record(&mut |field: &Field, value: &dyn Debug| {
            fields.insert(field.name(), format!("{value:?}"));
        });
        let event = Event { level: *event.metadata().level(), fields };
        self.0.lock().expect("recording did not panic").push(event);
    }
}
