//! Shares one call's work between threads that end with the call.

use std::sync::{LazyLock, Mutex};
use std::thread;

use nif_support::lock;

/// These kernels are bound by memory before they can use more.
const MAX_THREADS: usize = 8;

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

/// How many threads to use for `work`, if a thread repays its start after `share` of it.
pub fn threads_for(work: usize, share: usize) -> usize {
    match work / share {
        0 | 1 => 1,
        shares => shares.min(*CORES).min(MAX_THREADS),
    }
}

/// Calls `work` on every task, on up to `threads` threads, the caller's included.
pub fn for_each<T>(threads: usize, tasks: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    let tasks = Mutex::new(tasks);
    let next = || lock(&tasks).next();
    run(threads, &|| {
        while let Some(task) = next() {
            work(task);
        }
    });
}

fn run(threads: usize, worker: &(dyn Fn() + Sync)) {
    if threads == 1 {
        return worker();
    }
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system refuses a thread, the others take its share.
            let _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
}

/// Folds a non-empty slice by parts. `merge` must not depend on their order.
pub fn reduce<T: Sync, R: Send>(
    items: &[T],
    part: impl Fn(&[T]) -> R + Sync,
    merge: impl Fn(R, R) -> R,
) -> R {
    const SHARE_BYTES: usize = 6 << 20;
    const PART_BYTES: usize = 1 << 20;
    let threads = threads_for(size_of_val(items), SHARE_BYTES);
    if threads == 1 {
        return part(items);
    }
    let results = Mutex::new(Vec::new());
    for_each(
        threads,
        items.chunks(PART_BYTES / size_of::<T>()),
        |chunk| {
            let result = part(chunk);
            lock(&results).push(result);
        },
    );
    let merged = lock(&results).drain(..).reduce(merge);
    merged.expect("a slice that was worth threads has a part")
}
