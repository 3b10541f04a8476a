//! `align_pointers` makes a pointer fit the request.

use jsonapi_error::{ErrorDocument, ErrorObject};
use serde_json::json;

#[test]
fn a_pointer_is_repaired_only_when_exactly_one_member_fits() {
    let request = json!({
        "data": {
            "id": "1",
            "type": "people",
            "attributes": {
                "firstName": 1, "last-name": 1, "line_items": [{"unitPrice": 1}], "größeMax": 1,
                "nick_name": 1, "nickName": 1, "homeTown": 1,
            },
            "relationships": {"bestFriend": {"data": {"id": "2"}}, "home-town": {}},
        },
        "atomic:operations": [{"data": {"relationships": {"author": {}}}}],
    });
    for (given, aligned) in [
        ("/data/attributes/first_name", "/data/attributes/firstName"),
        ("/data/attributes/last_name", "/data/attributes/last-name"),
        ("/data/attributes/GRÖßE_MAX", "/data/attributes/größeMax"),
        ("/data/attributes/lineItems/0/unit_price", "/data/attributes/line_items/0/unitPrice"),
        ("/data/attributes/best_friend", "/data/relationships/bestFriend"),
        ("/data/relationships/best_friend/data/id", "/data/relationships/bestFriend/data/id"),
        ("/data/attributes/id", "/data/id"),
        ("/data/attributes/type", "/data/type"),
        (
            "/atomic:operations/0/data/attributes/author",
            "/atomic:operations/0/data/relationships/author",
        ),
        // The part that exists is repaired, and the absent member stays.
        ("/data/attributes/lineItems/0/unit_size", "/data/attributes/line_items/0/unit_size"),
    ]
    .into_iter()
    .chain(
        [
            "",
            "/data/attributes/nick_name",
            "/data/attributes/nick-name",
            "/data/attributes/home_town",
            "/data/attributes/absent_name",
            "/data/attributes/line_items/00",
            "/data/attributes/firstName/a~1b",
            "/meta/first_name",
        ]
        .map(|untouched| (untouched, untouched)),
    ) {
        let mut document =
            ErrorDocument::from(ErrorObject::default().with_pointer(given.parse().unwrap()));
        document.align_pointers(&request);
        assert_eq!(
            json!(document),
            json!({"errors": [{"source": {"pointer": aligned}}]}),
            "{given}"
        );
    }
}
