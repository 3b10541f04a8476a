//! Links: a string, a link object, or a list of them.

use serde_json::Value;

use super::{Members, keep};
use crate::core::model::link::Link;

/// Takes the link `name`, and leaves there what it did not use.
#[inline]
pub(super) fn take(parent: &mut Members, name: &str) -> Option<Link> {
    if let Some(Value::Array(items)) = parent.0.get_mut(name) {
        let mut items = std::mem::take(items);
        let link = items.iter_mut().find_map(|item| {
            let mut holder = Members([(String::new(), item.take())].into_iter().collect());
            let link = take(&mut holder, "");
            *item = holder.0.remove("").unwrap_or_default();
            link
        });
        items.retain(|item| !item.is_null());
        parent.0.remove(name);
        keep(&mut parent.0, name, items);
        return link;
    }
    parent.text(name).map(Link::new).or_else(|| parent.within(name, link_object)?)
}

#[inline]
fn link_object(members: &mut Members) -> Option<Link> {
    let mut link = Link::new(members.text("href")?)
        .with_rel(members.text("rel").unwrap_or_default())
        .with_title(members.text("title").unwrap_or_default())
        .with_media_type(members.text("type").unwrap_or_default());
    if let Some(describedby) = take(members, "describedby") {
        link = link.with_describedby(describedby);
    }
    link = members.texts("hreflang").into_iter().fold(link, Link::with_hreflang);
    let meta = members.object("meta").into_iter().flatten();
    Some(meta.fold(link, |link, (name, value)| link.with_meta(name, value)))
}
