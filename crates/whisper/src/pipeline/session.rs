//! One call's work, done a round at a time so that the caller sets the pace.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::thread;

use nif_support::{Cancel, Error, Result, catch_panic, lock};

use super::Model;
use super::plan::{Plan, Settings};
use super::recognise::{Request, recognise};
use super::search;
use super::track::{Track, Update};
use crate::audio::Input;
use crate::engine::Urgency;

/// A call with no more audio left than this, in seconds, goes before longer ones.
const BRIEF_SECONDS: f64 = 60.0;

pub struct Session {
    plan: Plan,
    /// Windows in a round.
    batch_size: usize,
    /// Whether errors say which input they are about.
    numbered: bool,
    /// How many inputs it has been given.
    added: usize,
    waiting: VecDeque<(usize, Input)>,
    tracks: Vec<Track>,
}

impl Session {
    pub fn new(model: &Model, settings: Settings, numbered: bool) -> Result<Self> {
        search::check(model, &settings)?;
        Ok(Self {
            batch_size: settings.batch_size.unwrap_or(model.engine.batch_size()),
            plan: Plan::new(model, settings)?,
            numbered,
            added: 0,
            waiting: VecDeque::new(),
            tracks: Vec::new(),
        })
    }

    pub fn add(&mut self, index: usize, input: Input) {
        self.added += 1;
        self.waiting.push_back((index, input));
    }

    /// How soon the next round is wanted.
    pub fn urgency(&self) -> Urgency {
        // An input that does not state its length is taken to be half done.
        let left = |track: &Track| track.seconds_left().unwrap_or(2.0 * track.position());
        match self.added <= self.batch_size
            && self.tracks.iter().map(left).sum::<f64>() <= BRIEF_SECONDS
        {
            true => Urgency::Brief,
            false => Urgency::Bulk,
        }
    }

    /// Transcribes one group of windows, and reports on each input that is under way. If the inputs
    /// turn out to be long, it only opens them, so that the round can wait among its own kind.
    pub fn advance(&mut self, model: &Model, cancel: &Cancel) -> Result<Vec<Update>> {
        let expected = self.urgency();
        while self.tracks.len() < self.batch_size
            && let Some((index, input)) = self.waiting.pop_front()
        {
            let track = Track::open(model, &self.plan, index, input);
            self.tracks
                .push(track.map_err(|error| blame(error, index, self.numbered))?);
        }
        let urgency = self.urgency();
        if (expected, urgency) == (Urgency::Brief, Urgency::Bulk) {
            return Ok(Vec::new());
        }
        self.prepare(model, model.engine.threads(), cancel)?;
        let turns = &model.engine.turns;
        let requests = self.take_requests(if turns.serves_live() {
            1
        } else {
            self.batch_size
        });

        let Self { plan, tracks, .. } = self;
        let outcomes = thread::scope(|scope| {
            // Decoding and voice detection are serial, so one long input is read during inference.
            let reader = match &mut tracks[..] {
                [track] if plan.settings.batched => {
                    let read = || {
                        track
                            .prepare(model, plan, self.batch_size, cancel)
                            .map_err(|error| blame(error, track.index, self.numbered))
                    };
                    Some(scope.spawn(|| catch_panic(read)))
                }
                _ => None,
            };
            let turn = (!requests.is_empty()).then(|| turns.take(urgency));
            let outcomes = recognise(model, plan, &requests, cancel);
            drop(turn);
            reader.and_then(|reader| reader.join().ok()).transpose()?;
            outcomes
        })?;
        for (request, outcome) in requests.into_iter().zip(outcomes) {
            let track = tracks.iter_mut().find(|track| track.index == request.track);
            track
                .expect("a track outlives its requests")
                .accept(model, plan, request, outcome);
        }

        let mut updates = Vec::new();
        tracks.retain_mut(|track| !updates.push_mut(track.update(model)).done);
        Ok(updates)
    }

    /// Has the tracks cut the windows for a round, on up to `threads` threads.
    fn prepare(&mut self, model: &Model, threads: usize, cancel: &Cancel) -> Result<()> {
        let share = self.batch_size.div_ceil(self.tracks.len().max(1));
        let wanted = if self.plan.settings.batched { share } else { 1 };
        let helpers = threads.min(self.tracks.len()).saturating_sub(1);
        let queue = Mutex::new(
            self.tracks
                .iter_mut()
                .filter(|track| track.ready() < wanted),
        );
        let next = || lock(&queue).next();
        let work = || {
            catch_panic(|| {
                while let Some(track) = next() {
                    let prepared = track.prepare(model, &self.plan, wanted, cancel);
                    prepared.map_err(|error| blame(error, track.index, self.numbered))?;
                }
                Ok(())
            })
        };
        thread::scope(|scope| {
            let helpers: Vec<_> = (0..helpers).map(|_| scope.spawn(work)).collect();
            let own = work();
            helpers
                .into_iter()
                .filter_map(|helper| helper.join().ok())
                .fold(own, Result::and)
        })
    }

    fn take_requests(&mut self, most: usize) -> Vec<Request> {
        let plan = &self.plan;
        let ready = self
            .tracks
            .iter_mut()
            .flat_map(|track| std::iter::from_fn(|| track.next_request(plan)));
        ready.take(most).collect()
    }
}

fn blame(mut error: Error, index: usize, numbered: bool) -> Error {
    if numbered {
        error.message = format!("inputs[{index}]: {}", error.message);
    }
    error
}
