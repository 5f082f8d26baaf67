//! Opens the store in a folder. Nothing there changes until all that opening reads is found whole.

use std::sync::Arc;

use nif_support::Result;

use super::checkpoint::Shelf;
use super::disk::Disk;
use super::head::{HEAD, HEAD_COPY, Head};
use super::journal::{self, Extent, Framing, Journal};
use super::map::{Audit, Map};
use super::{layout, legacy, transaction};

/// Reads a store of format 2, and changes nothing.
pub fn read(disk: &Arc<dyn Disk>, cache_bytes: usize) -> Result<(Map, Shelf, Vec<Extent>)> {
    let (shelf, mut map) = Shelf::open(disk, Head::read(&**disk, HEAD)?, cache_bytes)?;
    let apply = &mut |changes: &[u8]| transaction::replay(&mut map, changes, Framing::Format2);
    let extents = journal::replay(&**disk, shelf.head.commit, Framing::Format2, apply)?;
    Ok((map, shelf, extents))
}

/// Sees to it that the folder holds a store of format 2.
pub fn make_current(disk: &Arc<dyn Disk>, cache_bytes: usize, audit: Audit) -> Result<()> {
    match layout::recognise(&**disk)? {
        None => layout::establish(&**disk, &Head::default()),
        Some(layout::VERSION) => Ok(()),
        Some(_) => legacy::migrate(disk, cache_bytes, audit),
    }
}

pub fn recover(disk: &Arc<dyn Disk>, cache_bytes: usize) -> Result<(Map, Shelf, Journal)> {
    let (map, shelf, extents) = read(disk, cache_bytes)?;
    // What a killed process renamed is about to be relied on.
    disk.sync_names()?;
    let journal = Journal::resume(disk, extents)?;
    if !Head::read(&**disk, HEAD_COPY).is_ok_and(|copy| copy == shelf.head) {
        // Only a repair needs the copy, and a full disk must not keep the store shut.
        let _ = (shelf.head.write(&**disk, HEAD_COPY)).and_then(|()| disk.sync_names());
    }
    layout::tidy(&**disk, &shelf.head);
    Ok((map, shelf, journal))
}
