"""Gets each error from the service, through the client that openapi-generator has made."""

import json
import sys

import openapi_client as generated

client = generated.ApiClient(generated.Configuration(host=sys.argv[1]))
api = generated.LibraryApi(client)
parsed = 0


def check(call, status, *classes):
    """The call fails with errors of these classes, which hold all that was sent. Gives the first."""
    global parsed
    # The service closes a connection whose body it has not read, so each call gets a new one.
    client.rest_client.pool_manager.clear()
    try:
        call()
    except generated.ApiException as refusal:
        assert refusal.status == status, (status, refusal)
        assert refusal.data is not None, f"not parsed: {refusal.body}"
        assert refusal.data.to_dict() == json.loads(refusal.body), (refusal.data, refusal.body)
        errors = [getattr(error, "actual_instance", error) for error in refusal.data.errors]
        # A checksum follows a name that several errors want.
        assert tuple(type(it).__name__.rstrip("0123456789") for it in errors) == classes, errors
        parsed += 1
        return errors[0]
    raise AssertionError(f"no {status}")


def loan(note="please", **members):
    return {"data": {"type": "loans", "attributes": {"note": note}, **members}}


def lend(book, body=loan(), **options):
    return lambda: api.lend(book, body, **options)


def lend_text(text):
    """Sends a body that the client itself would refuse to make."""

    def call():
        pool = client.rest_client.pool_manager
        send = pool.request
        pool.request = lambda *target, **options: send(*target, **{**options, "body": text})
        try:
            api.lend(0, loan())
        finally:
            pool.request = send

    return call


# The handler's own errors, with their typed `meta`.
member = check(lend(1), 409, "OnLoanError").meta
assert (member.days, member.holder.actual_instance.id) == (7, 2)
assert check(lend(2), 409, "OnLoanError").meta.holder.actual_instance.town == "Ely"
assert check(lend(3), 409, "ReservedError").meta.queued is True
place = check(lend(4), 409, "ShelfOnlyError").meta
assert (place.shelf.row_number, place.room, place.hours) == (3, "hall", [9, None])
check(lend(5), 403, "CodeValidationError")
assert check(lend(6), 403, "Code123Error").meta.receipt == {"number": 5}
assert check(lambda: api.show(7), 404, "NoBookError").meta.id == 7

# A list, open codes and open statuses.
check(lend(7), 400, "ReservedError", "CodeValidationError")
assert check(lend(8), 418, "OtherError").links.about.actual_instance.href == "https://example.com/tea"
assert check(lend(0, loan("now")), 422, "Other422Error").code == "impolite"
for status in [404, 500, 502]:
    check(lambda: api.remote(status), status, "UpstreamError")

# The extractors' errors.
assert check(lend_text("{"), 400, "InvalidJsonError").meta.line == 1
check(lend_text(b"\xff"), 400, "InvalidEncodingError")
check(lend_text("[" * 200), 400, "NestedTooDeeplyError")
assert check(lend_text("{}"), 422, "MissingMemberError").meta.missing == "data"
assert check(lend_text(json.dumps(loan(1))), 422, "InvalidTypeError").source.pointer == "/data/attributes/note"
check(lend_text(json.dumps(loan(id="1"))), 403, "ClientIdForbiddenError")
check(lend(0, loan(type="books")), 409, "TypeMismatchError")
check(lend_text(iter([b" " * 70_000])), 413, "BodyTooLargeError")
check(lambda: api.show(2**40), 404, "InvalidPathError")

# What `ErrorHandler` refuses or converts.
check(lend(0, _headers={"Accept": "application/vnd.api+json; charset=utf-8"}), 406, "NotAcceptableError")
check(lend(0, _content_type="application/vnd.api+json; charset=utf-8"), 415, "UnsupportedMediaTypeError")
check(lend(0, loan("a" * 70_000)), 413, "Uncoded413Error")
assert check(lend(9), 500, "Uncoded500Error").id
check(lend(10), 408, "OtherError")

# A parameter that is renamed to `page[size]` reaches the service.
assert api.show(7, page_size=5).data.pages == 3

print(parsed, "responses were parsed without loss")
