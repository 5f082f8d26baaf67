//! What the storage assumes of sled, on a real folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use tempfile::tempdir;

use crate::storage::disk::{Disk, Folder};

fn files_in(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = fs::read_dir(folder).unwrap().map(|at| at.unwrap().path());
    (paths.filter(|path| path.is_file()))
        .map(|path| (path.clone(), fs::read(path).unwrap()))
        .collect()
}

/// Writes blocks of these sizes, and gives the length that sled's log had before it was padded.
fn write_and_reopen(sizes: &[usize]) -> usize {
    let folder = tempdir().unwrap();
    let (disk, path) = (
        Folder::locked(folder.path()).unwrap(),
        folder.path().join("v"),
    );
    let mut rest = sizes.iter();
    let mut next = |block: &mut Vec<u8>| {
        block.resize(rest.next().copied().unwrap_or(0), 7);
        Ok(())
    };
    let (seal, _) = disk.write_blocks("v", 0, &mut next).unwrap();
    let written = files_in(&path);
    for _ in 0..2 {
        let blocks = disk.open_blocks("v", seal).unwrap();
        for (size, number) in sizes.iter().zip(0..) {
            let mut same = |block: &[u8]| {
                assert_eq!(block, vec![7; *size]);
                Ok(())
            };
            blocks.read(number, &mut same).unwrap();
        }
    }
    assert!(files_in(&path) == written);
    assert_eq!(fs::read_dir(path.join("blobs")).unwrap().count(), 0);
    written[&path.join("db")]
        .iter()
        .rposition(|&byte| byte == 7)
        .unwrap()
}

#[test]
fn opening_a_volume_changes_no_byte_wherever_in_a_segment_its_log_ends() {
    let mut sizes = vec![5000; 51];
    let room = (256 << 10) - write_and_reopen(&sizes);
    for short in [0, 10, 20, 30, 40, 50, 64, 250, 270] {
        sizes[50] = 5000 + room - short;
        write_and_reopen(&sizes);
    }
}

#[test]
fn blocks_take_little_more_than_their_own_size() {
    assert!(write_and_reopen(&[2000; 2000]) < 2000 * 2000 * 108 / 100);
}
