//! Seeded property tests.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6901), failure_persistence: None, ..Config::default() }
}

/// Any string, with plenty of the characters that mean something somewhere.
pub fn text() -> impl Strategy<Value = String> {
    let special: Vec<char> =
        "\"\\/~01%#?:@[]{}<>&=+,; .\r\n\t\0\u{7f}\u{85}\u{2028}".chars().collect();
    let character = prop_oneof![any::<char>(), prop::sample::select(special)];
    prop::collection::vec(character, 0..24).prop_map(String::from_iter)
}
