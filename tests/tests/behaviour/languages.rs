//! `Localizer`: the choice of a language, and the translation.

use jsonapi_error::{ErrorObject, ErrorResponse, Localizer, Pointer};
use jsonapi_error_tests::only_error;
use serde_json::json;

const GERMAN: &str = "\u{feff}too_short = Zu kurz\r
    .detail = { $min ->\r
        [one] Mindestens ein Zeichen.\r
       *[other] Mindestens { $min } Zeichen.\r
    }\r
billing-declined = Abgelehnt\r
code-123 =\r
    .detail = Nur Text: { $name }\r
status-404 = Nicht gefunden\r
";

fn localizer() -> Localizer {
    let languages = [
        ("de", GERMAN),
        ("pt-BR", "too_short = Muito curto"),
        ("pt-PT", "too_short = Curto demais"),
    ];
    languages.into_iter().fold(Localizer::new("en").unwrap(), |localizer, (tag, messages)| {
        localizer.with_language(tag, messages).unwrap()
    })
}

fn translated(error: ErrorObject, accept_language: &[&str]) -> ErrorResponse {
    let mut response = ErrorResponse::from(error.with_title("Title").with_detail("Detail"));
    localizer().translate(&mut response, accept_language);
    response
}

#[test]
fn the_language_is_chosen_by_weight_with_regional_fallback() {
    for (lines, language) in [
        (&[][..], "en"),
        (&["de"], "de"),
        (&["DE-ch"], "de"),
        (&["de-CH, en;q=0.9"], "de"),
        (&["en-GB, de;q=0.9"], "en"),
        (&["en;q=0.1, de;q=0.2"], "de"),
        (&["fr", "pt-PT;q=0.5, de;q=0.4"], "pt-PT"),
        (&["pt"], "pt-BR"),
        (&["de;q=0, de-CH;q=0.1"], "en"),
        (&["*"], "en"),
        (&["en;q=0, *"], "de"),
        (&["not a tag, ;;, de;q=NaN"], "de"),
        (&["ja"], "en"),
    ] {
        let response = translated(ErrorObject::new(422).with_code("too_short"), lines);
        assert_eq!(response.headers()["content-language"], language, "{lines:?}");
        assert_eq!(response.headers()["vary"], "Accept-Language");
        assert_eq!(only_error(response)["title"] == "Title", language == "en");
    }
}

#[test]
fn a_script_is_inferred_and_a_range_covers_its_regions() {
    let offering = |tags: &[&str], line: &str| {
        let add = |localizer: Localizer, tag: &&str| localizer.with_language(tag, "a = b").unwrap();
        let localizer = tags[1..].iter().fold(Localizer::new(tags[0]).unwrap(), add);
        let mut response = ErrorResponse::from(ErrorObject::new(422).with_code("a"));
        localizer.translate(&mut response, [line]);
        response.headers()["content-language"].to_str().unwrap().to_owned()
    };
    for (tags, line, language) in [
        (&["en", "zh-Hans", "zh-Hant"][..], "zh-TW", "zh-Hant"),
        (&["en", "zh-Hans", "zh-Hant"], "zh-HK", "zh-Hant"),
        (&["en", "zh-Hant", "zh-Hans"], "zh-CN", "zh-Hans"),
        (&["en", "sr-Cyrl", "sr-Latn"], "sr-ME", "sr-Latn"),
        (&["de-DE", "fr"], "de;q=0, *", "fr"),
        (&["de-DE", "fr"], "de;q=0", "fr"),
        (&["de-DE", "de-CH"], "de;q=0, de-CH;q=0.5, *", "de-CH"),
        (&["en", "fr"], "en;q=0.1, *", "fr"),
        (&["en-US", "fr"], "*;q=0.5, en;q=0.1", "fr"),
        (&["en"], "en;q=0.1, *", "en"),
        (&["de-DE"], "de;q=0, *", "de-DE"),
    ] {
        assert_eq!(offering(tags, line), language, "{line} among {tags:?}");
    }
}

/// If the long range were read again for each comparison, this would not end for hours.
#[test]
fn one_long_range_among_many_short_ones_is_read_once() {
    let (short, long) = ("a,".repeat(50_000), format!("b{};q=0.1,", ";p".repeat(200_000)));
    let line = format!("{short}{long}{short}de;q=0.5");
    let response = translated(ErrorObject::new(422).with_code("too_short"), &[&line]);
    assert_eq!(response.headers()["content-language"], "de");
}

#[test]
fn texts_are_replaced_by_code_and_stay_where_something_is_missing() {
    let coded = |code| ErrorObject::new(422).with_code(code);
    for (error, title, detail) in [
        (coded("too_short").with_meta("min", 1), "Zu kurz", "Mindestens ein Zeichen."),
        (coded("too_short").with_meta("min", 3), "Zu kurz", "Mindestens 3 Zeichen."),
        (
            coded("too_short").with_meta("min", u64::MAX),
            "Zu kurz",
            "Mindestens 18446744073709551615 Zeichen.",
        ),
        (coded("too_short"), "Zu kurz", "Detail"),
        (coded("billing.declined"), "Abgelehnt", "Detail"),
        (coded("123").with_meta("name", "{ $x }"), "Title", "Nur Text: { $x }"),
        (coded("unknown"), "Title", "Detail"),
        (ErrorObject::new(404), "Nicht gefunden", "Detail"),
    ] {
        let error = error.with_pointer(Pointer::attribute("title"));
        let mut expected = json!(error);
        (expected["title"], expected["detail"]) = (json!(title), json!(detail));
        assert_eq!(only_error(translated(error, &["de"])), expected);
    }
    assert_eq!(translated(coded("unknown"), &["de"]).headers()["content-language"], "en");
}

#[test]
fn a_bad_translation_is_refused_with_its_place() {
    let fault = |tag, messages| localizer().with_language(tag, messages).unwrap_err().to_string();
    assert_eq!(fault("no tag", ""), "\"no tag\" is not a language tag, such as `de-CH`");
    assert!(fault("fr", "a = b\nc d\n").starts_with("in the messages for `fr`: line 2: "));
    assert!(fault("fr", "twice = a\ntwice = b").contains("twice"));
    assert!(fault("DE", "").ends_with("this language was added before; join the two texts"));
}
