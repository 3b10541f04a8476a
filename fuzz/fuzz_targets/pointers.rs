//! Pointers, dotted paths, alignment and links. A line break separates the text from a request.

#![no_main]

use jsonapi_error::{ErrorDocument, ErrorObject, Link, Pointer};
use serde_json::{Value, json};

fn assert_valid(pointer: &Pointer) {
    assert_eq!(pointer.as_str().parse().as_ref(), Ok(pointer));
    assert_eq!(pointer.tokens().fold(Pointer::root(), |parent, it| parent.child(it)), *pointer);
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (text, request) = input.split_once('\n').unwrap_or((input, "null"));
    assert_valid(&Pointer::from_dotted(text));
    assert_eq!(json!({text: 1}).pointer(Pointer::root().child(text).as_str()), Some(&json!(1)));

    let link = Link::new(text);
    assert!(fluent_uri::UriRef::parse(link.href()).is_ok(), "{link:?}");
    assert_eq!(Link::new(link.href()), link);

    let Ok(pointer) = text.parse::<Pointer>() else { return };
    assert_valid(&pointer);
    let Ok(request) = serde_json::from_str::<Value>(request) else { return };
    let mut document = ErrorDocument::from(ErrorObject::new(422).with_pointer(pointer.clone()));
    document.align_pointers(&request);
    let aligned = document.errors()[0].pointer().unwrap();
    assert_valid(aligned);
    assert!(request.pointer(text).is_none() || *aligned == pointer, "{aligned}");
});
