//! Refuses a request whose `Content-Type` or `Accept` JSON:API 1.1 forbids, by its section "Content
//! Negotiation". Also chooses the format of errors from `Accept`.

use http::header::{ACCEPT, CONTENT_TYPE, GetAll};
use http::{HeaderMap, HeaderValue};

use crate::core::write::any_format::AnyFormat;
use crate::core::write::format::MEDIA_TYPE;
use crate::service::built_in::BuiltIn;
use crate::syntax::header_list::{Element, Header, elements, lines};

/// A quick test that spares most requests the `check`, which can refuse only a media type with a
/// parameter.
pub(super) fn has_parameter(lines: &GetAll<'_, HeaderValue>) -> bool {
    lines.iter().any(|line| line.as_bytes().contains(&b';'))
}

pub(super) fn check(headers: &HeaderMap, extensions: &[String]) -> Result<(), BuiltIn> {
    for line in lines(headers.get_all(CONTENT_TYPE)) {
        let media_type = Element::parse(&line);
        if media_type.is_jsonapi() {
            check_parameters(media_type, Header::ContentType, Some(extensions))
                .map_err(BuiltIn::UnsupportedMediaType)?;
        }
    }
    check_accept(&lines(headers.get_all(ACCEPT)), extensions).map_err(BuiltIn::NotAcceptable)
}

/// Checks the parameters of the JSON:API media type, and gives the detail of a refusal. If the
/// supported `extensions` are not known, any passes.
pub(crate) fn check_parameters(
    media_type: Element<'_>,
    header: Header,
    extensions: Option<&[String]>,
) -> Result<(), String> {
    if let Some(name) = media_type.unsupported_parameter(header) {
        return Err(format!(
            "{MEDIA_TYPE} takes only the parameters `ext` and `profile`. Remove `{name}`."
        ));
    }
    let is_unsupported = |uri: &String| extensions.is_some_and(|known| !known.contains(uri));
    match media_type.extensions().into_iter().find(is_unsupported) {
        Some(uri) => Err(format!("The extension `{uri}` is not supported.")),
        None => Ok(()),
    }
}

/// The header may name the JSON:API media type several times. One of those that can be served is
/// enough.
fn check_accept(lines: &[String], extensions: &[String]) -> Result<(), String> {
    let ranges = || lines.iter().flat_map(|line| elements(line));
    let accepts_other_type = ranges().any(|range| !range.is_jsonapi() && range.weight() > 0);
    let mut first_refusal = None;
    for instance in ranges().filter(|range| range.is_jsonapi()) {
        let refusal = match check_parameters(instance, Header::Accept, Some(extensions)) {
            Ok(()) if instance.weight() > 0 || accepts_other_type => return Ok(()),
            Ok(()) => format!("{MEDIA_TYPE} has the weight 0, and nothing else is accepted."),
            Err(refusal) => refusal,
        };
        first_refusal.get_or_insert(refusal);
    }
    first_refusal.map_or(Ok(()), Err)
}

/// The format that `Accept` weighs highest. A type that it names beats one under a wildcard.
pub(super) fn choose_format(
    headers: &HeaderMap,
    default: &AnyFormat,
    others: &[AnyFormat],
) -> AnyFormat {
    if others.is_empty() { default.clone() } else { weigh_formats(headers, default, others) }
}

fn weigh_formats(headers: &HeaderMap, default: &AnyFormat, others: &[AnyFormat]) -> AnyFormat {
    let lines = lines(headers.get_all(ACCEPT));
    let rank = |format: &AnyFormat| {
        let ranges = lines.iter().flat_map(|line| elements(line));
        let matches =
            ranges.filter_map(|range| Some((fit(range, format.media_type())?, range.weight())));
        let closest = matches.max().filter(|&(_, weight)| weight > 0);
        closest.map(|(fit, weight)| (weight, fit))
    };
    let mut best = default;
    for other in others {
        if rank(other) > rank(best) {
            best = other;
        }
    }
    best.clone()
}

/// How closely a range of `Accept` names a media type. The closest is the greatest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    AnyType,
    AnySubtype,
    Exact,
}

fn fit(range: Element<'_>, media_type: &str) -> Option<Fit> {
    let (kind, _) = media_type.split_once('/')?;
    match range.name.strip_suffix("/*") {
        Some("*") => Some(Fit::AnyType),
        Some(wanted) => wanted.eq_ignore_ascii_case(kind).then_some(Fit::AnySubtype),
        None => range.is(media_type).then_some(Fit::Exact),
    }
}
