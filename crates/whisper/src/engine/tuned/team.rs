//! The threads that share one call's work.
//!
//! A decoder step is some fifty jobs of tens of microseconds each, so helpers spin between jobs.
//! They sleep soon after the last one, so an idle model costs nothing. The caller never waits for
//! a helper to arrive: it takes over that helper's tasks, which keeps a busy machine moving.

use std::any::Any;
use std::cell::UnsafeCell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use nif_support::lock;

/// Longer than the search's own work between two steps.
const SPIN_TIME: Duration = Duration::from_micros(700);
const SPINS_PER_YIELD: u32 = 256;

type Task<'a> = dyn Fn(usize, usize) + Sync + 'a;

#[derive(Default)]
#[repr(align(128))]
struct OwnLine(AtomicUsize);

#[derive(Default)]
struct Shared {
    /// Odd while a job is open.
    round: OwnLine,
    /// Helpers that may be reading `job`.
    inside: OwnLine,
    sleepers: OwnLine,
    /// For each member, how many tasks of its share have been taken.
    taken: Vec<OwnLine>,
    job: UnsafeCell<Option<(&'static Task<'static>, usize)>>,
    /// The first panic of the open round, for the caller to go on with.
    panic: Mutex<Option<Box<dyn Any + Send>>>,
    closing: AtomicBool,
}

// SAFETY: `job` is written only while no round is open and no helper is inside one.
unsafe impl Sync for Shared {}

/// A calling thread and its helpers.
pub struct Team {
    shared: Arc<Shared>,
    helpers: Vec<JoinHandle<()>>,
}

impl Team {
    /// A team of `size` members, the caller included, or fewer if the system refuses a thread.
    pub fn new(size: usize) -> Self {
        let shared = Arc::new(Shared {
            taken: (0..size).map(|_| OwnLine::default()).collect(),
            ..Shared::default()
        });
        let start = |member| {
            let shared = Arc::clone(&shared);
            let builder = thread::Builder::new().name("nif-whisper-cpu".into());
            builder.spawn(move || shared.help(member)).ok()
        };
        let helpers = (1..size).filter_map(start).collect();
        Self { shared, helpers }
    }

    pub fn size(&self) -> usize {
        self.shared.taken.len()
    }

    /// Calls `work` on every item, with its index and the number of the member that runs it.
    pub fn each<T: Send>(&mut self, items: &mut [T], work: impl Fn(&mut T, usize, usize) + Sync) {
        let start = Start(items.as_mut_ptr());
        self.run(items.len(), &|index, member| {
            // SAFETY: each index below the length is given out once, while `items` is borrowed.
            work(unsafe { &mut *start.at(index) }, index, member);
        });
    }

    /// Cuts a matrix `width` wide into tiles and calls `work` on each. Tiles are `columns` wide and
    /// lie between neighbouring `row_bounds`.
    pub fn tiles(
        &mut self,
        matrix: &mut [f32],
        width: usize,
        row_bounds: &[usize],
        columns: usize,
        work: impl Fn(Tile, usize) + Sync,
    ) {
        assert!(row_bounds.is_sorted() && row_bounds[row_bounds.len() - 1] * width <= matrix.len());
        let start = Start(matrix.as_mut_ptr());
        let bands = row_bounds.len() - 1;
        self.run(width.div_ceil(columns) * bands, &|index, member| {
            let (first, band) = (index / bands * columns, index % bands);
            let tile = Tile {
                rows: row_bounds[band]..row_bounds[band + 1],
                columns: first..width.min(first + columns),
                start: &start,
                width,
            };
            work(tile, member);
        });
    }

    fn run(&mut self, count: usize, task: &Task) {
        if count == 1 || self.helpers.is_empty() {
            return (0..count).for_each(|index| task(index, 0));
        }
        let shared = &*self.shared;
        for taken in &shared.taken {
            taken.0.store(0, Relaxed);
        }
        // SAFETY: no round is open, and this function neither returns nor unwinds until the round
        // is closed and empty, so no helper uses `task` after its lifetime.
        unsafe {
            *shared.job.get() = Some((std::mem::transmute::<&Task, &Task<'static>>(task), count));
        }
        shared.round.0.fetch_add(1, SeqCst);
        if shared.sleepers.0.load(SeqCst) > 0 {
            self.wake();
        }
        shared.work(task, count, 0);
        shared.round.0.fetch_add(1, SeqCst);
        let mut spins = 0;
        while shared.inside.0.load(SeqCst) > 0 {
            pause(&mut spins);
        }
        let panic = lock(&shared.panic).take();
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
    }

    fn wake(&self) {
        for helper in &self.helpers {
            helper.thread().unpark();
        }
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        self.shared.closing.store(true, SeqCst);
        self.wake();
        for helper in self.helpers.drain(..) {
            // Panics are caught inside the helper.
            helper.join().ok();
        }
    }
}

impl Shared {
    fn help(&self, member: usize) {
        let mut done = 0;
        while let Some(round) = self.next_round(done) {
            self.inside.0.fetch_add(1, SeqCst);
            if self.round.0.load(SeqCst) == round
                // SAFETY: the round was open after `inside` rose, so `job` stays until it falls.
                && let Some((task, count)) = unsafe { *self.job.get() }
            {
                self.work(task, count, member);
            }
            self.inside.0.fetch_sub(1, SeqCst);
            done = round;
        }
    }

    fn next_round(&self, done: usize) -> Option<usize> {
        let open = || Some(self.round.0.load(SeqCst)).filter(|&r| r % 2 == 1 && r != done);
        let (mut spins, mut since) = (0, None);
        while !self.closing.load(Relaxed) {
            if let Some(round) = open() {
                return Some(round);
            }
            if pause(&mut spins) && since.get_or_insert_with(Instant::now).elapsed() > SPIN_TIME {
                self.sleepers.0.fetch_add(1, SeqCst);
                if open().is_none() {
                    thread::park();
                }
                self.sleepers.0.fetch_sub(1, SeqCst);
                since = None;
            }
        }
        None
    }

    /// Runs a member's own share in order, which keeps its reads in one stream, then the others'.
    fn work(&self, task: &Task, count: usize, member: usize) {
        let size = self.taken.len();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            for owner in (member..size).chain(0..member) {
                let (first, end) = (count * owner / size, count * (owner + 1) / size);
                let taken = &self.taken[owner].0;
                while first + taken.load(Relaxed) < end {
                    let index = first + taken.fetch_add(1, Relaxed);
                    if index < end {
                        task(index, member);
                    }
                }
            }
        }));
        if let Err(panic) = outcome {
            lock(&self.panic).get_or_insert(panic);
        }
    }
}

/// Spins once, or now and then offers the core to other threads and says so.
fn pause(spins: &mut u32) -> bool {
    *spins = (*spins + 1) % SPINS_PER_YIELD;
    if *spins == 0 {
        thread::yield_now();
    } else {
        std::hint::spin_loop();
    }
    *spins == 0
}

/// The start of a slice whose parts go to different threads.
struct Start<T>(*mut T);

// SAFETY: each part is reached from one thread only.
unsafe impl<T: Send> Sync for Start<T> {}

impl<T> Start<T> {
    fn at(&self, index: usize) -> *mut T {
        self.0.wrapping_add(index)
    }
}

/// A rectangle of a matrix that one task alone may write.
pub struct Tile<'a> {
    rows: Range<usize>,
    columns: Range<usize>,
    start: &'a Start<f32>,
    width: usize,
}

impl Tile<'_> {
    pub fn rows(&self) -> Range<usize> {
        self.rows.clone()
    }

    pub fn columns(&self) -> Range<usize> {
        self.columns.clone()
    }

    /// The tile's part of a row of the matrix.
    #[inline(always)]
    pub fn row(&mut self, row: usize) -> &mut [f32] {
        assert!(self.rows.contains(&row));
        let first = self.start.at(row * self.width + self.columns.start);
        // SAFETY: `tiles` checked that the rectangle is in the matrix, and gives it out once.
        unsafe { std::slice::from_raw_parts_mut(first, self.columns.len()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_item_is_visited_once_in_every_round() {
        for size in [1, 2, 5] {
            let mut team = Team::new(size);
            for count in (0..40).cycle().take(400) {
                let mut items = vec![0; count];
                team.each(&mut items, |item, index, _| *item += index + 1);
                assert!(items.into_iter().eq(1..=count));
            }
        }
    }

    #[test]
    fn tiles_cover_the_matrix_once() {
        let mut matrix = vec![0.0; 7 * 10];
        Team::new(3).tiles(&mut matrix, 10, &[0, 2, 7], 4, |mut tile, _| {
            for row in tile.rows() {
                for (column, value) in tile.columns().zip(tile.row(row)) {
                    *value += (row * 10 + column) as f32;
                }
            }
        });
        assert!(matrix.into_iter().eq((0..70).map(|index| index as f32)));
    }

    #[test]
    fn a_panic_reaches_the_caller_with_its_text_and_the_team_goes_on() {
        let mut team = Team::new(2);
        let mut items = [0; 8];
        let failing = || {
            team.each(&mut items, |_, index, _| {
                assert!(index != 6, "item {index}")
            })
        };
        let panic = catch_unwind(AssertUnwindSafe(failing)).unwrap_err();
        assert_eq!(panic.downcast_ref::<String>().unwrap(), "item 6");
        team.each(&mut items, |item, _, _| *item = 1);
        assert_eq!(items, [1; 8]);
    }
}
