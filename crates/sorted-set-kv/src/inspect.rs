//! `check` and `repair`, which read a store that nobody has open and leave it as it is.

use std::path::Path;

use napi_derive::napi;
use nif_support::{Cancel, Code, Error, Result};

use crate::failure::finding;
use crate::model::{self, Kind, Named};
use crate::storage::{self, Remains, Storage};

const CACHE_BYTES: usize = 128 << 20;

/// `src/embedded/inspect.ts` says what the fields of these two mean.
#[napi(object)]
#[derive(Default)]
pub struct Problem {
    pub message: String,
    pub collection: Option<String>,
    pub queue: Option<String>,
    pub count: Option<f64>,
    pub keys: Option<Vec<String>>,
}

#[napi(object)]
#[derive(Default)]
pub struct Report {
    pub format: u32,
    pub collections: f64,
    pub queues: f64,
    pub keys: f64,
    pub items: f64,
    pub problems: Vec<Problem>,
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

impl Report {
    fn of(remains: &mut Remains) -> Self {
        let mut report = Self {
            format: remains.format,
            ..Self::default()
        };
        for message in remains.problems.drain(..) {
            report.note(None, message);
        }
        report
    }

    fn note(&mut self, named: Option<&Named>, message: String) -> &mut Problem {
        let name_if = |kind| (named.filter(|at| at.kind == kind)).map(|at| text(&at.name));
        self.problems.push_mut(Problem {
            message,
            collection: name_if(Kind::Collection),
            queue: name_if(Kind::Queue),
            ..Problem::default()
        })
    }

    /// Notes damage, and gives the default in place of an answer. Any other failure stays one.
    fn noting<T: Default>(&mut self, named: Option<&Named>, result: Result<T>) -> Result<T> {
        result.or_else(|error| match error.code {
            Code::CorruptStore => {
                self.note(named, finding(&error).to_owned());
                Ok(T::default())
            }
            _ => Err(error),
        })
    }

    fn count(&mut self, kind: Kind, records: u64) {
        let (names, total) = match kind {
            Kind::Collection => (&mut self.collections, &mut self.keys),
            Kind::Queue => (&mut self.queues, &mut self.items),
        };
        *names += f64::from(u8::from(records > 0));
        *total += records as f64;
    }
}

pub fn check(path: &Path, cancel: &Cancel) -> Result<Report> {
    let mut remains = Remains::examine(path)?;
    let (mut report, map) = (Report::of(&mut remains), &mut remains.map);
    let all = report.noting(None, model::inventory(map))?;
    report.noting(None, model::audit_catalog(map, &all))?;
    for named in &all {
        cancel.check()?;
        report.noting(Some(named), named.audit(map))?;
        report.count(named.kind, if named.is_hidden() { 0 } else { named.len() });
    }
    Ok(report)
}

pub fn repair(path: &Path, into: &Path, cancel: &Cancel) -> Result<Report> {
    let mut remains = Remains::salvage(path)?;
    let (mut report, map) = (Report::of(&mut remains), &mut remains.map);
    let into = storage::resolve(into)?;
    if !storage::is_vacant(&into) {
        let message = format!(
            "{} is not empty; repair makes a new store, in a new or empty folder",
            into.display()
        );
        return Err(Error::invalid(message));
    }
    let target = Storage::draft(&into, CACHE_BYTES)?;

    let mut all = report.noting(None, model::inventory(map))?;
    for id in model::orphans(map, &all)? {
        let message = "its name is lost, and so is whether its scores are floats";
        let named = all.push_mut(Named::orphan(map, id));
        report.note(Some(named), message.into());
    }
    for named in all.iter().filter(|named| !named.is_hidden()) {
        cancel.check()?;
        let rescued = named.rescue(map, &mut target.writer.lock())?;
        report.count(named.kind, rescued.saved);
        if rescued.lost > 0 {
            let message = format!("{} of its records cannot be read", rescued.lost);
            let problem = report.note(Some(named), message);
            problem.count = Some(rescued.lost as f64);
            problem.keys = (named.kind == Kind::Collection)
                .then(|| rescued.lost_keys.iter().map(|key| text(key)).collect());
        } else if report.format == 1 && named.len() > 0 {
            // There, sled may have put old pages in place of damaged ones.
            report.noting(Some(named), named.audit(map))?;
        }
    }
    target.publish().map(|()| report)
}
