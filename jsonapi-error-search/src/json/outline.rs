//! Notes where each value of a JSON text starts and ends, so that it can be walked without a tree.
//!
//! `{"a": [1, 2]}` gives five spans, in the order of the text: the object, `"a"`, the array, `1`
//! and `2`. A [`Node`] is the index of a span. A member's name is always the span before its value.
//!
//! A `serde_json::Value` would take longer to build. It would also lose repeated members, their
//! order and the digits of large numbers, all of which serde sees.

use std::borrow::Cow;
use std::iter;

use super::string_end;

/// Enough for a body of about 1 kB, so that its list of spans never has to grow.
const USUAL_SPANS: usize = 256;

/// Where each value of a JSON text starts and ends.
pub struct Outline<'a> {
    text: &'a str,
    /// In the order of the text. In an object, names and values take turns.
    spans: Vec<Span>,
    /// How deeply the text is nested, even beyond `max_depth`.
    depth: usize,
}

struct Span {
    start: usize,
    end: usize,
    /// The index of the first span that is not inside this one.
    next: usize,
}

/// One value in an [`Outline`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    outline: &'a Outline<'a>,
    index: usize,
}

impl<'a> Outline<'a> {
    /// Arrays and objects at `max_depth` are taken for empty. If `text` is not JSON, the
    /// result means nothing.
    pub fn new(text: &'a str, max_depth: usize) -> Self {
        let (bytes, mut spans) = (text.as_bytes(), Vec::<Span>::with_capacity(USUAL_SPANS));
        let (mut open, mut depth, mut deepest, mut at) = (Vec::new(), 0, 0, 0);
        while let Some(&byte) = bytes.get(at) {
            let (start, is_within_depth) = (at, depth <= max_depth);
            at += 1;
            match byte {
                b',' | b':' | ..=b' ' => continue,
                b'"' => at = string_end(bytes, start),
                b'[' | b'{' => {
                    if is_within_depth {
                        open.push(spans.len());
                    }
                    depth += 1;
                    deepest = depth.max(deepest);
                }
                b']' | b'}' => {
                    depth = depth.saturating_sub(1);
                    let (next, closed) = (spans.len(), (depth <= max_depth).then(|| open.pop()));
                    if let Some(span) = closed.flatten().and_then(|index| spans.get_mut(index)) {
                        (span.end, span.next) = (at, next);
                    }
                    continue;
                }
                // A number, `true`, `false` or `null`.
                _ => {
                    while bytes
                        .get(at)
                        .is_some_and(|it| !matches!(it, b',' | b']' | b'}' | ..=b' '))
                    {
                        at += 1;
                    }
                }
            }
            if is_within_depth {
                spans.push(Span { start, end: at, next: spans.len() + 1 });
            }
        }
        Self { text, spans, depth: deepest }
    }

    /// The whole text.
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// The value with this [index](Node::index).
    pub(crate) fn node(&self, index: usize) -> Node<'_> {
        Node { outline: self, index }
    }

    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// How deeply the text's arrays and objects are nested.
    pub fn depth(&self) -> usize {
        self.depth
    }
}

impl<'a> Node<'a> {
    /// Differs for each value of one text.
    pub fn index(self) -> usize {
        self.index
    }

    pub(crate) fn outline(self) -> &'a Outline<'a> {
        self.outline
    }

    /// As it is in the request.
    pub fn text(self) -> &'a str {
        let span = self.outline.spans.get(self.index);
        span.and_then(|span| self.outline.text.get(span.start..span.end)).unwrap_or_default()
    }

    /// Whether it is a JSON object.
    pub fn is_object(self) -> bool {
        self.text().starts_with('{')
    }

    /// Whether it is a JSON array.
    pub fn is_array(self) -> bool {
        self.text().starts_with('[')
    }

    /// The text of a string, unescaped. `None` for any other value.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let inside = self.text().strip_prefix('"')?.strip_suffix('"')?;
        // For a name, which is short, this is quicker than `contains`.
        if inside.bytes().any(|byte| byte == b'\\') {
            serde_json::from_str(self.text()).ok().map(Cow::Owned)
        } else {
            Some(Cow::Borrowed(inside))
        }
    }

    /// The name of a value that is a member.
    pub(crate) fn name(self) -> Cow<'a, str> {
        self.outline.node(self.index.saturating_sub(1)).string().unwrap_or_default()
    }

    /// The names and values of an object, with any repeats. Any other value has none.
    pub fn members(self) -> impl Iterator<Item = (Cow<'a, str>, Self)> {
        let mut children = self.children(self.is_object());
        iter::from_fn(move || {
            Some((children.next()?.string().unwrap_or_default(), children.next()?))
        })
    }

    /// The items of an array. Any other value has none.
    pub fn items(self) -> impl Iterator<Item = Self> {
        self.children(self.is_array())
    }

    /// The spans directly inside this one, or none unless `is_right_kind`.
    fn children(self, is_right_kind: bool) -> impl Iterator<Item = Self> {
        let next = move |index: usize| self.outline.spans.get(index).map(|span| span.next);
        let end = next(self.index).filter(|_| is_right_kind).unwrap_or(0);
        iter::successors(Some(self.index + 1), move |&index| next(index))
            .take_while(move |&index| index < end)
            .map(move |index| Self { index, ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::{Node, Outline};
    use crate::MAX_DEPTH;

    /// The example at the top of this file.
    #[test]
    fn each_name_and_value_has_a_span_in_the_order_of_the_text() {
        let outline = Outline::new(r#"{"a": [1, 2]}"#, MAX_DEPTH);
        let texts: Vec<_> = (0..outline.len()).map(|index| outline.node(index).text()).collect();
        assert_eq!(texts, [r#"{"a": [1, 2]}"#, r#""a""#, "[1, 2]", "1", "2"]);
    }

    #[test]
    fn repeated_members_stay_and_names_are_unescaped() {
        let outline = Outline::new(r#"{"a": "]\"", "\u0061": {}}"#, MAX_DEPTH);
        let members: Vec<_> =
            outline.root().members().map(|(name, it)| (name, it.text())).collect();
        assert_eq!(members, [("a".into(), r#""]\"""#), ("a".into(), "{}")]);
    }

    #[test]
    fn a_value_at_the_depth_limit_has_its_text_and_no_children() {
        let outline = Outline::new("[[[1]], 2]", 1);
        let items: Vec<_> = outline.root().items().collect();
        assert_eq!(items.iter().copied().map(Node::text).collect::<Vec<_>>(), ["[[1]]", "2"]);
        assert_eq!((items[0].items().count(), outline.depth()), (0, 3));
    }
}
