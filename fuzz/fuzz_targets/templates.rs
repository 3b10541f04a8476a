//! The derive's template parser.

#![no_main]

#[expect(dead_code, reason = "the derive reads the other fields")]
#[path = "../../jsonapi-error-derive/src/template.rs"]
mod template;

use template::{SLOT, Syntax, parse};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for syntax in [Syntax::Braces, Syntax::BracesAndAngles] {
        let Ok(parsed) = parse(text, syntax) else { continue };
        // Nothing is lost: the parts give the template back.
        let mut written = parsed.placeholders.iter().map(|placeholder| &placeholder.written);
        let mut rebuilt = String::new();
        for character in parsed.text.chars() {
            match character {
                SLOT => rebuilt.push_str(written.next().unwrap()),
                '{' | '}' => rebuilt.extend([character, character]),
                _ => rebuilt.push(character),
            }
        }
        assert_eq!((rebuilt.as_str(), written.next()), (text, None));
    }
});
