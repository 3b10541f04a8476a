//! Links: a string, a link object, or a list of them.

use serde_json::Value;

use super::{UnreadMembers, put_back};
use crate::core::model::link::Link;

/// Takes the link `name`, and leaves there what it did not use.
#[inline]
pub(super) fn take(parent: &mut UnreadMembers, name: &str) -> Option<Link> {
    if let Some(Value::Array(items)) = parent.rest.get_mut(name) {
        let mut items = std::mem::take(items);
        let link = items.iter_mut().find_map(|item| {
            // `take` reads a member, so the item is made the only member of an object.
            let mut holder =
                UnreadMembers { rest: [(String::new(), item.take())].into_iter().collect() };
            let link = take(&mut holder, "");
            *item = holder.rest.remove("").unwrap_or_default();
            link
        });
        items.retain(|item| !item.is_null());
        parent.rest.remove(name);
        put_back(&mut parent.rest, name, items);
        return link;
    }
    parent.text(name).map(Link::new).or_else(|| parent.within(name, link_object)?)
}

#[inline]
fn link_object(members: &mut UnreadMembers) -> Option<Link> {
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
