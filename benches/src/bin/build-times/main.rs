//! Times builds of generated crates: each of ours beside one that does the same without this
//! library, in turns.
//!
//! The first argument selects the rows whose labels contain it. The second is the number of rounds.

mod enums;
mod project;
mod service;

use std::error::Error;
use std::process::Command;

use self::enums::Derive;
use self::project::{Profile, Project};
use self::service::{Framework, Usage};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const DEFAULT_ROUNDS: usize = 5;

/// Our project, and then the one that it is compared with.
type Pair = [Project; 2];

#[derive(Clone, Copy)]
enum Subject {
    LargeEnum,
    SmallProgram,
    Service(Framework, Usage),
}

#[derive(Clone, Copy)]
enum Measure {
    OwnCrate(Profile),
    ColdBuild(Profile),
    StrippedBinary,
}

const AXUM: Subject = Subject::Service(Framework::Axum, Usage::Extractors);
const AXUM_CORE: Subject = Subject::Service(Framework::Axum, Usage::DeriveOnly);
const ACTIX_WEB: Subject = Subject::Service(Framework::ActixWeb, Usage::Extractors);

const ROWS: [(&str, Subject, Measure); 13] = [
    ("1,000 variants, debug", Subject::LargeEnum, Measure::OwnCrate(Profile::Debug)),
    ("1,000 variants, release", Subject::LargeEnum, Measure::OwnCrate(Profile::Release)),
    ("small program, cold debug", Subject::SmallProgram, Measure::ColdBuild(Profile::Debug)),
    ("small program, cold release", Subject::SmallProgram, Measure::ColdBuild(Profile::Release)),
    ("axum, cold release", AXUM, Measure::ColdBuild(Profile::Release)),
    ("axum, own crate, debug", AXUM, Measure::OwnCrate(Profile::Debug)),
    ("axum, own crate, release", AXUM, Measure::OwnCrate(Profile::Release)),
    ("axum, stripped binary", AXUM, Measure::StrippedBinary),
    ("axum-core, cold release", AXUM_CORE, Measure::ColdBuild(Profile::Release)),
    ("actix-web, cold release", ACTIX_WEB, Measure::ColdBuild(Profile::Release)),
    ("actix-web, own crate, debug", ACTIX_WEB, Measure::OwnCrate(Profile::Debug)),
    ("actix-web, own crate, release", ACTIX_WEB, Measure::OwnCrate(Profile::Release)),
    ("actix-web, stripped binary", ACTIX_WEB, Measure::StrippedBinary),
];

impl Subject {
    fn projects(self) -> Result<Pair> {
        Ok(match self {
            Self::LargeEnum => {
                [enums::library(Derive::JsonApiError)?, enums::library(Derive::Thiserror)?]
            }
            Self::SmallProgram => {
                [enums::program(Derive::JsonApiError)?, enums::program(Derive::Thiserror)?]
            }
            Self::Service(framework, usage) => {
                [service::project(framework, usage)?, service::project(framework, Usage::None)?]
            }
        })
    }

    /// What the project's program prints or answers. A library has nothing to run.
    fn output(self, project: &Project, profile: Profile) -> Result<Vec<u8>> {
        match self {
            Self::LargeEnum => Ok(Vec::new()),
            Self::SmallProgram => project::run(&mut Command::new(project.program(profile)?)),
            Self::Service(..) => service::answers(&project.program(profile)?),
        }
    }
}

impl Measure {
    fn take(self, project: &Project) -> Result<f64> {
        match self {
            Self::OwnCrate(profile) => project.time_own_crate(profile),
            Self::ColdBuild(profile) => project.time_cold_build(profile),
            Self::StrippedBinary => project.stripped_megabytes(),
        }
    }

    fn unit(self) -> &'static str {
        if let Self::StrippedBinary = self { "MB" } else { "s" }
    }

    fn profile(self) -> Profile {
        match self {
            Self::OwnCrate(profile) | Self::ColdBuild(profile) => profile,
            Self::StrippedBinary => Profile::Release,
        }
    }
}

fn compare(label: &str, subject: Subject, measure: Measure, rounds: usize) -> Result<()> {
    let [ours, peer] = subject.projects()?;
    let round = |_| Ok([measure.take(&ours)?, measure.take(&peer)?]);
    let figures = (0..rounds).map(round).collect::<Result<Vec<_>>>()?;
    if subject.output(&ours, measure.profile())? != subject.output(&peer, measure.profile())? {
        return Err(format!("{label}: the two programs do not do the same work").into());
    }

    let sorted = |of: fn(&[f64; 2]) -> f64| {
        let mut values: Vec<f64> = figures.iter().map(of).collect();
        values.sort_by(f64::total_cmp);
        values
    };
    let ratios = sorted(|[ours, peer]| ours / peer);
    let (ours, peer) = (sorted(|it| it[0])[rounds / 2], sorted(|it| it[1])[rounds / 2]);
    let (ratio, unit) = (ratios[rounds / 2], measure.unit());
    println!(
        "{label}: {ours:.2} {unit} against {peer:.2} {unit}, ratio {ratio:.2}, of {ratios:.2?}"
    );
    Ok(())
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let wanted = arguments.next().unwrap_or_default();
    let rounds = arguments.next().map(|it| it.parse::<std::num::NonZeroUsize>()).transpose()?;
    for (label, subject, measure) in ROWS.into_iter().filter(|row| row.0.contains(&wanted)) {
        compare(label, subject, measure, rounds.map_or(DEFAULT_ROUNDS, usize::from))?;
    }
    Ok(())
}
