//! Runs the search for the unit tests, and gives its faults in a form that is short to write.

use serde::de::DeserializeOwned;

use crate::{
    BodyInput, BodyRules, FaultKind, MAX_DEPTH, Outline, ParameterFault, QueryError, QueryRules,
    UserType, read_query,
};

const MAX_FAULTS: usize = 100;

/// Each fault of a plain JSON body, with its path joined by dots.
pub(crate) fn body_faults<T: DeserializeOwned>(text: &str) -> Vec<(String, FaultKind)> {
    body_faults_under::<T>(text, BodyRules::default())
}

pub(crate) fn body_faults_under<T: DeserializeOwned>(
    text: &str,
    rules: BodyRules,
) -> Vec<(String, FaultKind)> {
    let outline = Outline::new(text, MAX_DEPTH);
    let faults = BodyInput::new(outline.root(), rules).find_faults(UserType::of::<T>(), MAX_FAULTS);
    assert!(!faults.is_cut_short);
    faults.found.into_iter().map(|it| (it.path.join("."), it.kind)).collect()
}

/// Every parameter that the type does not read is a fault, unless its name has a `_`.
pub(crate) fn query<T: DeserializeOwned>(text: &str) -> Result<T, Vec<ParameterFault>> {
    let rules = QueryRules { max_faults: MAX_FAULTS, is_reserved: |name| !name.contains('_') };
    read_query(text, rules).map_err(|error| match error {
        QueryError::Faults(faults) => faults.found.into_iter().map(|it| it.0).collect(),
        QueryError::ChangedSerde(change) => unreachable!("{change}"),
    })
}

pub(crate) fn wrong_type(path: &str, detail: &str) -> (String, FaultKind) {
    (path.into(), FaultKind::WrongType(detail.into()))
}

pub(crate) fn wrong_value(path: &str, detail: &str) -> (String, FaultKind) {
    (path.into(), FaultKind::WrongValue(detail.into()))
}

pub(crate) fn missing(path: &str, name: &str) -> (String, FaultKind) {
    (path.into(), FaultKind::Missing(name.into()))
}

pub(crate) fn invalid_parameter(name: &str, detail: &str) -> ParameterFault {
    ParameterFault::Invalid { name: name.into(), detail: detail.into(), is_client_message: false }
}

pub(crate) const A_STRING: &str = "Expected a string.";
pub(crate) const A_U8: &str = "Expected an integer from 0 to 255.";
