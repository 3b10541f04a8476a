//! Checks, once in a process, that serde behaves as the search assumes.
//!
//! Under `flatten` and in enums, the search learns which texts are numbers from how serde reads a
//! copy of the query. serde promises none of that. If a later release changed it, a good query could
//! be refused, or get a wrong value in silence. So `assumptions.rs` tries each behaviour on a small
//! derived type, with the serde that the program was built with.

mod assumptions;
mod observation;

use std::error::Error;
use std::fmt;
use std::panic::catch_unwind;
use std::sync::OnceLock;

use self::assumptions::{ASSUMPTIONS, Assumption};

/// The self-check has failed. Its `Display` names the assumption, and says what to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChangedSerde {
    assumption: &'static str,
}

impl fmt::Display for ChangedSerde {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "`Query` cannot read a type with `flatten` or an enum under this version of serde: it \
             assumes that {}, which is not so. Pin serde to the last version that worked, with \
             `cargo update serde --precise <version>`, or update jsonapi-error",
            self.assumption
        )
    }
}

impl Error for ChangedSerde {}

pub(super) fn run_once() -> Result<(), ChangedSerde> {
    static OUTCOME: OnceLock<Result<(), ChangedSerde>> = OnceLock::new();
    *OUTCOME.get_or_init(|| check(ASSUMPTIONS))
}

/// Names the first assumption that fails, since the later ones build on it.
fn check(assumptions: &[Assumption]) -> Result<(), ChangedSerde> {
    let broken = assumptions.iter().find(|it| !catch_unwind(it.holds).unwrap_or(false));
    broken.map_or(Ok(()), |it| Err(ChangedSerde { assumption: it.claim }))
}

#[cfg(test)]
mod tests {
    use super::{ASSUMPTIONS, Assumption, check};

    #[test]
    fn each_assumption_holds_for_this_serde() {
        for assumption in ASSUMPTIONS {
            assert!((assumption.holds)(), "{}", assumption.claim);
        }
    }

    #[test]
    fn the_first_assumption_that_fails_or_panics_is_named() {
        let holds = Assumption { claim: "one holds", holds: || true };
        let fails = Assumption { claim: "one fails", holds: || false };
        let panics = Assumption { claim: "one panics", holds: || unreachable!() };

        let said = |assumptions| check(assumptions).map_err(|it| it.to_string());
        let (first, second) = ([holds, fails, panics], [panics, fails]);
        assert!(
            said(&first)
                .is_err_and(|it| it.contains("assumes that one fails, which is not so. Pin serde"))
        );
        assert!(said(&second).is_err_and(|it| it.contains("one panics")));
    }
}
