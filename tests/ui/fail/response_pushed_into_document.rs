use jsonapi_error::{ErrorDocument, ErrorResponse};

fn add(document: &mut ErrorDocument, response: ErrorResponse) {
    document.push(response);
}

fn main() {}
