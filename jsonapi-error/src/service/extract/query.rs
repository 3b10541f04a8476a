//! Reads a query string for the extractor `Query`, and makes errors of its faults.

use jsonapi_error_search::{ParameterFault, QueryError, QueryRules, read_query};
use serde::de::DeserializeOwned;

use super::answer;
use crate::core::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::service::built_in::BuiltIn;
use crate::syntax::member_name;

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ErrorResponse> {
    read_query(text, QueryRules { max_faults: answer::max_faults(), is_reserved }).map_err(refusal)
}

/// Whether an unknown parameter must be refused, given its name before any bracket. JSON:API's
/// section "Query Parameters" lets a server ignore one only if that is a legal member name, and has
/// a character outside a–z.
fn is_reserved(base: &str) -> bool {
    !member_name::is_legal(base) || base.bytes().all(|byte| byte.is_ascii_lowercase())
}

#[cold]
fn refusal(error: QueryError) -> ErrorResponse {
    let faults = match error {
        QueryError::Faults(faults) => faults,
        QueryError::ChangedSerde(change) => {
            return ErrorResponse::internal(Cause::from_error(change));
        }
    };
    if faults.found.is_empty() {
        let detail = if faults.is_cut_short {
            "The query has too many parameters for this endpoint."
        } else {
            "The query does not fit this endpoint."
        };
        let error = BuiltIn::InvalidParameter { name: String::new(), detail: detail.to_owned() };
        return ErrorDocument::from(error).into();
    }
    let errors = faults.found.into_iter().map(|(fault, message)| {
        let is_custom = matches!(fault, ParameterFault::Invalid { is_client_message: true, .. });
        let error = ErrorDocument::from(BuiltIn::from(fault));
        (error.map_errors(|it| it.with_custom_detail(is_custom)), message)
    });
    answer::collect(errors, faults.is_cut_short).into()
}

impl From<ParameterFault> for BuiltIn {
    fn from(fault: ParameterFault) -> Self {
        match fault {
            ParameterFault::Missing(name) => Self::MissingParameter(name),
            ParameterFault::Unknown(name) => Self::UnknownParameter(name),
            ParameterFault::Invalid { name, detail, .. } => Self::InvalidParameter { name, detail },
        }
    }
}
