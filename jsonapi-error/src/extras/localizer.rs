//! Translates titles and details with Fluent.

use std::cmp::Reverse;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use fluent_langneg::{NegotiationStrategy, negotiate_languages};
use http::HeaderValue;
use http::header::CONTENT_LANGUAGE;
use serde_json::Value;
use unic_langid::LanguageIdentifier;

use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;
use crate::syntax::header_list::{elements, lines};
use crate::syntax::vary;

type Bundle = FluentBundle<FluentResource>;

/// Translations of errors, by code, in [Fluent](https://projectfluent.org) syntax.
///
/// A message's value is the title, and its `.detail` attribute is the detail.
/// The error's `meta` members are its arguments. Where a message or an argument
/// is missing, the original text stays.
///
/// The message id is the code, with `-` for each character that an id cannot
/// have and `code-` before one that does not start with a letter. An error with
/// no code uses `status-404` and the like.
///
/// ```
/// use jsonapi_error::{ErrorObject, ErrorResponse, Localizer};
///
/// let german = "too_short = Zu kurz\n    .detail = Mindestens { $min } Zeichen.";
/// let localizer = Localizer::new("en")?.with_language("de", german)?;
///
/// let error = ErrorObject::new(422).with_code("too_short").with_meta("min", 3);
/// let mut response = ErrorResponse::from(error);
/// localizer.translate(&mut response, ["de-CH, en;q=0.5"]);
/// assert_eq!(response.document().errors()[0].detail(), Some("Mindestens 3 Zeichen."));
/// # Ok::<(), jsonapi_error::LocalizerError>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Localizer {
    source: LanguageIdentifier,
    bundles: Vec<(LanguageIdentifier, Arc<Bundle>)>,
}

impl Localizer {
    /// No translations yet, for errors that are written in `source_language`.
    ///
    /// # Errors
    ///
    /// If `source_language` is not a language tag.
    pub fn new(source_language: &str) -> Result<Self, LocalizerError> {
        Ok(Self { source: parse_tag(source_language)?, bundles: Vec::new() })
    }

    /// Adds a language, from the text of its `.ftl` file.
    ///
    /// # Errors
    ///
    /// If the tag is invalid or was added before, or the text has a syntax error
    /// or defines a message twice.
    pub fn with_language(mut self, tag: &str, messages: &str) -> Result<Self, LocalizerError> {
        let language = parse_tag(tag)?;
        let mistake =
            |mistake: String| LocalizerError(format!("in the messages for `{tag}`: {mistake}"));
        if self.bundles.iter().any(|(added, _)| *added == language) {
            return Err(mistake("this language was added before; join the two texts".to_owned()));
        }
        let messages = messages.strip_prefix('\u{feff}').unwrap_or(messages);
        let resource = FluentResource::try_new(messages.to_owned()).map_err(|(_, errors)| {
            mistake(join(errors.iter().map(|error| {
                let newlines = messages.bytes().take(error.pos.start).filter(|&byte| byte == b'\n');
                format!("line {}: {error}", newlines.count() + 1)
            })))
        })?;
        let mut bundle = Bundle::new_concurrent(vec![language.clone()]);
        // Isolation marks are invisible characters that would end up in clients' data.
        bundle.set_use_isolating(false);
        bundle.add_builtins().map_err(|error| mistake(error.to_string()))?;
        bundle.add_resource(resource).map_err(|errors| mistake(join(errors.iter())))?;
        self.bundles.push((language, Arc::new(bundle)));
        Ok(self)
    }

    /// Translates `response` for a request with these `Accept-Language` lines,
    /// and sets `Content-Language` and `Vary`.
    ///
    /// An `ErrorHandler` does this by itself. Call it where there is none.
    pub fn translate(
        &self,
        response: &mut ErrorResponse,
        accept_language: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) {
        let mut written_in = &self.source;
        if let Some((language, bundle)) = self.choose(&lines(accept_language)) {
            let translate = |error| {
                let (error, is_translated) = translate_error(error, bundle);
                written_in = if is_translated { language } else { written_in };
                error
            };
            let document = response.document_mut();
            *document = std::mem::take(document).map_errors(translate);
        }
        let headers = response.headers_mut();
        vary::add(headers, "Accept-Language");
        if let Ok(language) = HeaderValue::try_from(written_in.to_string()) {
            _ = headers.try_insert(CONTENT_LANGUAGE, language);
        }
    }

    /// `None` for the source language, unless it has messages too.
    fn choose(&self, lines: &[String]) -> Option<&(LanguageIdentifier, Arc<Bundle>)> {
        let translations = self.bundles.iter().map(|(language, _)| language);
        let offered: Vec<_> = [&self.source].into_iter().chain(translations).collect();
        let chosen = choose_language(lines, &offered).unwrap_or(&self.source);
        self.bundles.iter().find(|(language, _)| language == chosen)
    }
}

/// One element of `Accept-Language`. Its weight is read once, since that means reading all of it.
struct LanguageRange {
    /// `None` for `*`.
    language: Option<LanguageIdentifier>,
    weight: u16,
}

/// RFC 9110, section 12.5.4. `None` if the client refuses all that are offered.
fn choose_language<'a>(
    lines: &[String],
    offered: &[&'a LanguageIdentifier],
) -> Option<&'a LanguageIdentifier> {
    let ranges = lines.iter().flat_map(|line| elements(line)).filter_map(|element| {
        let language = if element.is("*") { None } else { Some(element.name.parse().ok()?) };
        Some(LanguageRange { language, weight: element.weight() })
    });
    let mut ranges: Vec<LanguageRange> = ranges.collect();
    ranges.sort_by_key(|range| Reverse(range.weight));

    let (mut acceptable, mut unnamed) = (Vec::new(), None);
    for &language in offered {
        match own_weight(&ranges, language) {
            Some(0) => continue,
            Some(_) => {}
            None => unnamed = unnamed.or(Some(language)),
        }
        acceptable.push(language);
    }
    let wanted = ranges.iter().take_while(|range| range.weight > 0).find_map(|range| {
        let Some(requested) = &range.language else { return unnamed };
        let strategy = NegotiationStrategy::Matching;
        negotiate_languages(&[requested], &acceptable, None, strategy).pop().copied()
    });
    wanted.or(acceptable.first().copied())
}

/// The weight of the most specific range that covers `language`, as `de` covers `de-DE`.
fn own_weight(ranges: &[LanguageRange], language: &LanguageIdentifier) -> Option<u16> {
    let covering = ranges.iter().filter_map(|range| {
        // The flags make the header's side a range, so that `de` covers `de-CH` and not the reverse.
        let named = range.language.as_ref().filter(|it| it.matches(language, true, false))?;
        let subtags = (named.variants().len(), named.region.is_some(), named.script.is_some());
        Some((subtags, range.weight))
    });
    covering.max().map(|(_, weight)| weight)
}

fn parse_tag(tag: &str) -> Result<LanguageIdentifier, LocalizerError> {
    tag.parse()
        .map_err(|_| LocalizerError(format!("{tag:?} is not a language tag, such as `de-CH`")))
}

fn join(mistakes: impl Iterator<Item = impl ToString>) -> String {
    mistakes.map(|mistake| mistake.to_string()).collect::<Vec<_>>().join("; ")
}

/// Also tells whether anything was replaced.
fn translate_error(error: ErrorObject, bundle: &Bundle) -> (ErrorObject, bool) {
    let Some(message) = message_id(&error).and_then(|id| bundle.get_message(&id)) else {
        return (error, false);
    };
    let meta = error.meta().iter();
    let arguments: FluentArgs<'_> =
        meta.filter_map(|(name, value)| Some((name.as_str(), argument(value)?))).collect();
    let detail = message.get_attribute("detail").filter(|_| !error.has_custom_detail());
    let patterns = [message.value(), detail.map(|detail| detail.value())];
    let [title, detail] = patterns.map(|pattern| {
        let (pattern, mut mistakes) = (pattern?, Vec::new());
        // Fluent panics on numbers that its plural rules cannot hold.
        let format =
            || bundle.format_pattern(pattern, Some(&arguments), &mut mistakes).into_owned();
        let text = catch_unwind(AssertUnwindSafe(format)).ok()?;
        Some(text).filter(|text| mistakes.is_empty() && !text.is_empty())
    });
    let is_translated = title.is_some() || detail.is_some();
    drop(arguments);
    let error = title.into_iter().fold(error, ErrorObject::with_title);
    (detail.into_iter().fold(error, ErrorObject::with_detail), is_translated)
}

fn message_id(error: &ErrorObject) -> Option<String> {
    let Some(code) = error.code() else {
        return Some(format!("status-{}", error.status()?.as_str()));
    };
    let id = code.replace(|it: char| !it.is_ascii_alphanumeric() && it != '_', "-");
    Some(if id.starts_with(|first: char| first.is_ascii_alphabetic()) {
        id
    } else {
        format!("code-{id}")
    })
}

fn argument(value: &Value) -> Option<FluentValue<'_>> {
    // Fluent's numbers are `f64`, so longer ones would be shown with other digits.
    const MAX_EXACT_DIGITS: usize = 15;
    match value {
        Value::Null => None,
        Value::String(text) => Some(text.as_str().into()),
        Value::Number(number) => {
            let digits = number.to_string();
            let is_exact = digits.len() <= MAX_EXACT_DIGITS && !digits.contains('e');
            Some(number.as_f64().filter(|_| is_exact).map_or(digits.into(), FluentValue::from))
        }
        other => Some(other.to_string().into()),
    }
}

impl fmt::Debug for Localizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let languages: Vec<String> = self.bundles.iter().map(|(tag, _)| tag.to_string()).collect();
        f.debug_struct("Localizer")
            .field("source", &self.source.to_string())
            .field("languages", &languages)
            .finish()
    }
}

/// Why a language could not be added to a [`Localizer`].
///
/// ```
/// use jsonapi_error::Localizer;
///
/// let error = Localizer::new("en")?.with_language("de", "no equals sign").unwrap_err();
/// assert!(error.to_string().starts_with("in the messages for `de`: line 1"));
/// # Ok::<(), jsonapi_error::LocalizerError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocalizerError(String);

impl fmt::Display for LocalizerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for LocalizerError {}
