//! Times two pieces of work in turns, so that a noisy machine slows both alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 201;
const TURN: Duration = Duration::from_millis(2);
/// Slow work gets fewer rounds.
const PATIENCE: Duration = Duration::from_secs(4);

/// Prints the median of the rounds' ratios. A word on the command line selects rows by label.
pub fn compare<A, B>(label: &str, mut ours: impl FnMut() -> A, mut other: impl FnMut() -> B) {
    let mut filters = std::env::args().skip(1).filter(|word| !word.starts_with("--"));
    if filters.next().is_some_and(|word| !label.contains(&word)) {
        return;
    }
    let mut sides: [&mut dyn FnMut(); 2] =
        [&mut || drop(black_box(ours())), &mut || drop(black_box(other()))];
    let calls = sides.each_mut().map(|side| calls_in_a_turn(side));
    if cfg!(feature = "allocations") {
        let [ours, other] = sides.map(allocations);
        return println!("{label}: {ours} against {other}");
    }
    let (mut times, start) = (Vec::new(), Instant::now());
    while times.len() < ROUNDS && (times.len() < 11 || start.elapsed() < PATIENCE) {
        let mut round = [0.0; 2];
        for side in [times.len() % 2, 1 - times.len() % 2] {
            round[side] = seconds_per_call(sides[side], calls[side]);
        }
        times.push(round);
    }
    let median = |of: fn(&[f64; 2]) -> f64| {
        let mut values: Vec<f64> = times.iter().map(of).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    };
    let [ours, other] = [median(|it| it[0]), median(|it| it[1])].map(Duration::from_secs_f64);
    println!("{label}: {:.2} ({ours:.2?} against {other:.2?})", median(|it| it[0] / it[1]));
}

fn calls_in_a_turn(work: &mut dyn FnMut()) -> u32 {
    let (start, mut calls) = (Instant::now(), 0);
    while start.elapsed() < TURN {
        work();
        calls += 1;
    }
    calls
}

fn seconds_per_call(work: &mut dyn FnMut(), calls: u32) -> f64 {
    let start = Instant::now();
    (0..calls).for_each(|_| work());
    start.elapsed().as_secs_f64() / f64::from(calls)
}

#[cfg(feature = "allocations")]
fn allocations(work: &mut dyn FnMut()) -> String {
    let counts = allocation_counter::measure(work);
    format!("{} allocations, {} bytes at the peak", counts.count_total, counts.bytes_max)
}

#[cfg(not(feature = "allocations"))]
fn allocations(_: &mut dyn FnMut()) -> String {
    String::new()
}
