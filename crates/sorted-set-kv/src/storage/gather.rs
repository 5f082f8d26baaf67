//! Collects the pages of a checkpoint, a few at a time, so that no read waits for all of them.

use nif_support::Result;

use super::disk::Checkpoint;
use super::map::{Map, Unsaved};
use super::{Pace, Shared};

/// Well under a millisecond of work. Tests take tiny steps, so that they take many.
const STEP: usize = if cfg!(test) { 3 } else { 512 };

/// Takes what has changed up to the commit numbered `commit`, for sled to store. Only the writer
/// may call this: the pages must not change between the steps.
pub(super) fn gather(shared: &Shared, commit: u64) -> Result<Checkpoint> {
    let Unsaved {
        changed,
        added,
        removed,
    } = shared.with_map(Pace::Patient, |map| Ok(map.begin_checkpoint()))?;
    let freed = removed.values().copied().collect();
    let unlisted = (removed.into_keys())
        .filter(|place| !added.contains_key(place))
        .collect();

    // Before the new pages get ids, which would make them look stored.
    let mut changed = in_steps(shared, changed, |map, slot| map.cache.rewritten(slot))?;
    changed.sort_unstable_by_key(|(id, _)| *id);
    changed.dedup_by_key(|(id, _)| *id);
    let added = in_steps(shared, added, |map, (place, slot)| {
        let (id, page) = map.name_page(slot);
        Some((place, id, page))
    })?;
    Ok(Checkpoint {
        added,
        changed,
        unlisted,
        freed,
        commit,
    })
}

fn in_steps<T, R>(
    shared: &Shared,
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    work: impl Fn(&mut Map, T) -> Option<R>,
) -> Result<Vec<R>> {
    let mut items = items.into_iter();
    let mut results = Vec::with_capacity(items.len());
    while items.len() > 0 {
        shared.with_map(Pace::Patient, |map| {
            let step = items.by_ref().take(STEP);
            results.extend(step.filter_map(|item| work(map, item)));
            Ok(())
        })?;
    }
    Ok(results)
}
