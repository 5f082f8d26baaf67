//! Gives the decoders any bytes at all. They may refuse them, and must not panic.
//!
//! Most inputs are given right checksums first, or they would get no further than those.

use std::sync::Arc;

use nif_support::{Code, Result};

use super::directory::{Address, Entry, Floor};
use super::disk::Disk;
use super::disk::simulated::Simulated;
use super::head::{HEAD, Head};
use super::journal::{self, Framing, frame};
use super::map::{Map, Source, Sources, Span};
use super::page::Page;
use super::volume::{Frame, take_row};
use super::{Remains, layout, recovery, transaction};
use crate::bytes::{Append, Reader};

/// Reads all of a map, and holds its ranks equal to its scans.
fn exercise(map: &mut Map) -> Result<()> {
    for tree in map.trees() {
        let mut keys = Vec::new();
        map.scan(tree, Span::default(), |key, value| {
            keys.extend((super::page::expiry_of(tree, value) > 9).then(|| key.to_vec()));
            Ok(true)
        })?;
        assert!(keys.is_sorted_by(|a, b| a < b));
        for (key, rank) in keys.iter().zip(0..) {
            assert_eq!(map.rank(tree, Some(key), 9)?, rank);
            assert_eq!(map.key_at(tree, rank, 9)?.as_deref(), Some(&key[..]));
        }
    }
    Ok(())
}

fn allow_damage(result: Result<()>) {
    assert!(result.map_or_else(|error| error.code == Code::CorruptStore, |()| true));
}

/// Takes `bytes` for the changes of a commit, and then for whatever follows it in the file.
pub fn journal(bytes: &[u8]) {
    let disk: Arc<dyn Disk> = Arc::new(Simulated::default());
    layout::establish(&*disk, &Head::default()).unwrap();
    let mut frames = Vec::new();
    frame::append(&mut frames, 1, bytes);
    for content in [
        &frames,
        &[&frames[..24.min(bytes.len())], bytes].concat(),
        bytes,
    ] {
        let mut file = disk.open(&journal::name_of(1)).unwrap();
        file.truncate(journal::MARK_BYTES as u64).unwrap();
        file.write_at(journal::MARK_BYTES as u64, content).unwrap();
        allow_damage(recovery::read(&disk, 0).and_then(|(mut map, ..)| exercise(&mut map)));
        let remains = Remains::salvage_on(Arc::clone(&disk), layout::VERSION, Vec::new());
        allow_damage(remains.and_then(|mut remains| exercise(&mut remains.map)));
    }

    let (old, mut map) = (Framing::Format1, Map::empty(0));
    allow_damage(transaction::replay(&mut map, bytes, old).and_then(|()| exercise(&mut map)));
    let disk = Simulated::of([(journal::name_of(1), bytes.to_vec())]);
    allow_damage(journal::replay(&disk, 0, old, &mut |_| Ok(())).map(drop));
}

impl Source for Page {
    fn read(&self, _: u32) -> Result<Page> {
        Ok(self.clone())
    }
}

/// Takes `bytes` for a page, which it then changes until it is gone; a frame; a table; and a head.
pub fn page(bytes: &[u8]) {
    let address = Address::new(1, 0);
    if let Ok(page) = Page::decode(bytes) {
        let entries = vec![(1, Entry::describing(1, Floor::new(), address, &page))];
        let sources = Sources(vec![(1, Arc::new(page.clone()))]);
        let mut map = Map::assemble(entries, sources, 0).unwrap();
        exercise(&mut map).unwrap();
        for value in [Some(&[7; 300][..]), None] {
            for (key, _) in page.entries().take(200) {
                map.set(1, key, value, |old| assert!(old.is_some()))
                    .unwrap();
            }
            exercise(&mut map).unwrap();
        }
    }
    let _ = Frame::take(&mut &bytes[..], 0);

    let mut table = Reader(bytes);
    let rows = std::iter::from_fn(|| take_row(&mut table, address).ok()).collect();
    let sources = Sources(vec![(1, Arc::new(Page::default()))]);
    allow_damage(Map::assemble(rows, sources, 0).and_then(|mut map| exercise(&mut map)));

    let mut head = [&Head::default().encode()[..8], bytes].concat();
    head.u32(crc32fast::hash(&head));
    let disk: Arc<dyn Disk> = Arc::new(Simulated::of([(HEAD.into(), head)]));
    allow_damage(recovery::read(&disk, 0).map(drop));
}

#[test]
fn the_decoders_take_random_bytes() {
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..5000 {
        let bytes: Vec<_> = (0..rng.usize(0..80)).map(|_| rng.u8(0..3)).collect();
        journal(&bytes);
        page(&bytes);
    }
}
