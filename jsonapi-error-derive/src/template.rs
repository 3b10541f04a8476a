//! The syntax of templates: `format!`'s, plus `<name>` in pointers.
//!
//! `"{count:>3} of {0}"` becomes the text `"\0 of \0"` and two placeholders, `count` and `0`.
//!
//! It works on plain strings and depends on nothing, so a fuzzer can include it.

use std::fmt::Write;

/// Stands for each placeholder in the fixed text.
pub(crate) const SLOT: char = '\0';

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    Braces,
    BracesAndAngles,
}

#[derive(Clone, Debug)]
pub(crate) struct Parsed {
    /// The fixed text, with a [`SLOT`] for each placeholder.
    pub(crate) text: String,
    pub(crate) placeholders: Vec<Placeholder>,
}

#[derive(Clone, Debug)]
pub(crate) struct Placeholder {
    /// The byte offset of its opening `{` or `<` in the template.
    pub(crate) start: usize,
    /// As the user wrote it, for messages.
    pub(crate) written: String,
    pub(crate) name: String,
    pub(crate) spec: Spec,
}

/// What follows the colon.
#[derive(Clone, Debug)]
pub(crate) struct Spec {
    /// With `1$` and `2$` for the `counts`. Empty for plain `Display`.
    pub(crate) text: String,
    /// The fields that give the width and the precision.
    pub(crate) counts: Vec<String>,
    pub(crate) format_trait: &'static str,
}

pub(crate) fn parse(template: &str, syntax: Syntax) -> Result<Parsed, String> {
    if template.contains(SLOT) {
        return Err("text cannot contain a NUL character; remove it".to_owned());
    }
    let mut parsed = Parsed { text: String::new(), placeholders: Vec::new() };
    let mut characters = template.chars();
    while let Some(character) = characters.next() {
        let rest = characters.as_str();
        let closer = match character {
            '{' | '}' if rest.starts_with(character) => {
                characters.next();
                None
            }
            '}' => return Err("unmatched `}`; write `}}` for a literal brace".to_owned()),
            '{' => Some('}'),
            '<' if syntax == Syntax::BracesAndAngles && rest.starts_with(is_name_character) => {
                Some('>')
            }
            _ => None,
        };
        let Some(closer) = closer else {
            parsed.text.push(character);
            continue;
        };
        let (inside, after) = rest
            .split_once(closer)
            .filter(|(inside, _)| !inside.contains('{'))
            .ok_or(match closer {
            '}' => "unclosed `{`; add `}`, or write `{{` for a literal brace",
            _ => "unclosed `<`; add `>` after the field's name",
        })?;
        let start = template.len() - rest.len() - 1;
        parsed.placeholders.push(placeholder(
            start,
            format!("{character}{inside}{closer}"),
            inside,
        )?);
        parsed.text.push(SLOT);
        characters = after.chars();
    }
    Ok(parsed)
}

pub(crate) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn placeholder(start: usize, written: String, inside: &str) -> Result<Placeholder, String> {
    let (name, spec) = inside.split_once(':').unwrap_or((inside, ""));
    let name = name.trim_end();
    let name = name.strip_prefix("r#").unwrap_or(name).to_owned();
    let spec = parse_spec(spec).ok_or_else(|| {
        format!(
            "`{written}` has an invalid format; write it as for `format!`, as in `{{{name}:?}}`"
        )
    })?;
    Ok(Placeholder { start, written, name, spec })
}

/// `[[fill]align][sign]['#']['0'][width]['.' precision][type]`
fn parse_spec(spec: &str) -> Option<Spec> {
    const ALIGN: [char; 3] = ['<', '^', '>'];
    let mut after_fill = spec.chars();
    after_fill.next();
    let mut rest = (after_fill.as_str().strip_prefix(ALIGN))
        .or_else(|| spec.strip_prefix(ALIGN))
        .unwrap_or(spec);
    rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
    rest = rest.strip_prefix('#').unwrap_or(rest);
    rest = rest.strip_prefix('0').filter(|after| !after.starts_with('$')).unwrap_or(rest);

    let mut parsed = Spec { text: spec.strip_suffix(rest)?.to_owned(), ..Spec::DISPLAY };
    rest = parsed.take_count(rest)?;
    if let Some(precision) = rest.strip_prefix('.') {
        parsed.text.push('.');
        rest = parsed.take_count(precision).filter(|after| after.len() < precision.len())?;
    }
    let kind = rest.trim_end();
    parsed.format_trait = match kind {
        "" => "Display",
        "?" | "x?" | "X?" => "Debug",
        "x" => "LowerHex",
        "X" => "UpperHex",
        "o" => "Octal",
        "b" => "Binary",
        "e" => "LowerExp",
        "E" => "UpperExp",
        "p" => "Pointer",
        _ => return None,
    };
    parsed.text.push_str(kind);
    Some(parsed)
}

impl Spec {
    pub(crate) const DISPLAY: Self =
        Self { text: String::new(), counts: Vec::new(), format_trait: "Display" };

    /// Takes a leading `12` or `name$`, if there is one, and returns the rest.
    fn take_count<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let after_name = text.trim_start_matches(is_name_character);
        if let Some(rest) = after_name.strip_prefix('$') {
            self.counts.push(text.strip_suffix(after_name)?.to_owned());
            write!(self.text, "{}$", self.counts.len()).ok()?;
            return Some(rest);
        }
        let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
        let digits = text.strip_suffix(rest)?;
        self.text.push_str(digits);
        (digits.is_empty() || digits.parse::<u16>().is_ok()).then_some(rest)
    }
}
