//! Decides whose work the engine does next, so that nobody waits behind a queue of long files.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use nif_support::lock;

/// How long after a live step the next one is still expected.
const LIVE_MEMORY: Duration = Duration::from_secs(10);

/// How soon a piece of work is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Urgency {
    /// A step of live captions.
    Live,
    /// A request that is over in a round or two.
    Brief,
    /// A round of a long file or a large batch.
    Bulk,
}

impl Urgency {
    /// Work goes in the order in which its patience runs out, so none is put off for ever.
    fn patience(self) -> Duration {
        Duration::from_secs(match self {
            Self::Live => 0,
            Self::Brief => 2,
            Self::Bulk => 10,
        })
    }
}

pub struct Turns {
    state: Mutex<State>,
    changed: Condvar,
}

struct State {
    free: usize,
    /// When the patience of each waiting thread runs out.
    waiting: Vec<Instant>,
    last_live: Option<Instant>,
}

/// The right to use the engine, until it is dropped.
pub struct Turn<'a>(&'a Turns);

impl Turns {
    /// `places` turns may be held at once: one for each copy of the model.
    pub fn new(places: usize) -> Self {
        Self {
            state: Mutex::new(State {
                free: places,
                waiting: Vec::new(),
                last_live: None,
            }),
            changed: Condvar::new(),
        }
    }

    pub fn take(&self, urgency: Urgency) -> Turn<'_> {
        let due = Instant::now() + urgency.patience();
        let mut state = lock(&self.state);
        if urgency == Urgency::Live {
            state.last_live = Some(due);
        }
        let place = state.waiting.partition_point(|&other| other <= due);
        state.waiting.insert(place, due);
        let behind = |state: &mut State| state.free == 0 || state.waiting[0] != due;
        let mut state =
            (self.changed.wait_while(state, behind)).unwrap_or_else(PoisonError::into_inner);
        state.waiting.remove(0);
        state.free -= 1;
        self.changed.notify_all();
        Turn(self)
    }

    /// Whether live captions are running, so that other work should keep its turns short.
    pub fn serves_live(&self) -> bool {
        (lock(&self.state).last_live).is_some_and(|last| last.elapsed() < LIVE_MEMORY)
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        lock(&self.0.state).free += 1;
        self.0.changed.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    #[test]
    fn urgent_work_passes_what_came_before_it() {
        let (turns, order) = (&Turns::new(1), &Mutex::new(Vec::new()));
        assert!(!turns.serves_live());
        thread::scope(|scope| {
            let _held = turns.take(Urgency::Bulk);
            for (before, urgency) in [Urgency::Bulk, Urgency::Live].into_iter().enumerate() {
                scope.spawn(move || {
                    let _turn = turns.take(urgency);
                    lock(order).push(urgency);
                });
                while lock(&turns.state).waiting.len() == before {
                    thread::yield_now();
                }
            }
        });
        assert_eq!(*lock(order), [Urgency::Live, Urgency::Bulk]);
    }
}
