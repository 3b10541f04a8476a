//! The syntax of headers and bodies, which the extras and the service share.

pub(crate) mod encoding;
pub(crate) mod header_list;
pub(crate) mod member_name;
pub(crate) mod vary;
