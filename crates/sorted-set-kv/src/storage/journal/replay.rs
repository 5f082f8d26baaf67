//! Reads the journal files of a folder, and changes none of them.

use nif_support::{Code, Result};

use super::frame::{Frame, Framing};
use super::mark::{MAGIC, MARK_BYTES, Mark};
use super::{STEM, name_of};
use crate::storage::disk::{Disk, File};

const READ_BYTES: u64 = 1 << 20;

/// A journal file, and how far its whole commits go.
pub struct Extent {
    pub mark: Mark,
    pub len: u64,
    pub last_commit: u64,
}

pub type Apply<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

/// Whether a journal file is of format 2.
pub fn is_marked(disk: &dyn Disk, first_commit: u64) -> Result<bool> {
    Ok(read_start(disk.open(&name_of(first_commit))?.as_mut())?.starts_with(MAGIC))
}

fn read_start(file: &mut dyn File) -> Result<Vec<u8>> {
    let mut bytes = vec![0; file.size()?.min(MARK_BYTES as u64) as usize];
    file.read_at(0, &mut bytes).map(|()| bytes)
}

/// The mark that `start` begins with, and where the commits begin. Format 1 has no marks.
fn mark_of(start: &[u8], first_commit: u64, framing: Framing) -> (Option<Mark>, usize) {
    let blank = Mark {
        first_commit,
        synced: 0,
        continued: false,
    };
    match framing {
        Framing::Format1 => (Some(blank), 0),
        Framing::Format2 => {
            let mark = Mark::decode(start).filter(|mark| mark.first_commit == first_commit);
            (mark, MARK_BYTES)
        }
    }
}

/// Applies the commits of one file. It fails unless they go to its end, or to a torn one.
fn read_file(
    disk: &dyn Disk,
    first_commit: u64,
    framing: Framing,
    apply: Apply<'_>,
) -> Result<Extent> {
    let name = name_of(first_commit);
    let mut file = disk.open(&name)?;
    let (mark, start) = mark_of(&read_start(file.as_mut())?, first_commit, framing);
    let mark = mark.ok_or_else(|| disk.damage(&name, "does not start as a journal does"))?;
    let (size, mut len, mut next) = (file.size()?, start as u64, first_commit);
    let (mut window, mut taken) = (Vec::new(), 0);
    loop {
        match framing.parse(&window[taken..]) {
            Frame::Whole { commit, changes } if commit == next => {
                apply(changes)?;
                let frame = framing.header() + changes.len();
                (taken, len, next) = (taken + frame, len + frame as u64, next + 1);
            }
            Frame::Short(needed) if needed <= size - len => {
                window.resize(needed.max(READ_BYTES).min(size - len) as usize, 0);
                file.read_at(len, &mut window)?;
                taken = 0;
            }
            _ => break,
        }
    }
    if len < mark.synced || !framing.is_torn(&file.read_from(len)?, len, next) {
        let what = format!("is broken at byte {len}, where commit {next} should be");
        return Err(disk.damage(&name, &what));
    }
    Ok(Extent {
        mark,
        len,
        last_commit: next - 1,
    })
}

/// The files that hold commits after `saved`. A checkpoint ends where a file does.
fn files_after(disk: &dyn Disk, saved: u64, framing: Framing) -> Result<Vec<u64>> {
    let mut files = Vec::new();
    for first in disk.numbered(STEM)? {
        // A migration that was cut short leaves a file of format 2 among those of format 1.
        if first > saved && !(framing == Framing::Format1 && is_marked(disk, first)?) {
            files.push(first);
        }
    }
    Ok(files)
}

/// Applies every commit after `saved`, and returns the files that they were in.
pub fn replay(
    disk: &dyn Disk,
    saved: u64,
    framing: Framing,
    apply: Apply<'_>,
) -> Result<Vec<Extent>> {
    // Format 1 made its first file only after the pages.
    let mut must_follow = framing == Framing::Format2 || saved > 0;
    let (mut extents, mut next) = (Vec::new(), saved + 1);
    for first in files_after(disk, saved, framing)? {
        if first != next {
            // Format 1 began a file before it synced the last, so a power cut can leave a gap.
            let is_empty = disk.open(&name_of(first))?.size()? == 0;
            if framing == Framing::Format1 && is_empty && !extents.is_empty() {
                continue;
            }
            let what = format!("comes after commit {next}, which is missing");
            return Err(disk.damage(&name_of(first), &what));
        }
        let extent = read_file(disk, first, framing, apply)?;
        (must_follow, next) = (extent.mark.continued, extent.last_commit + 1);
        extents.push(extent);
    }
    match must_follow {
        true => Err(disk.damage(&name_of(next), "is missing")),
        false => Ok(extents),
    }
}

/// Applies every whole commit after `saved`, whatever lies between. Says which ones are lost.
pub fn salvage(
    disk: &dyn Disk,
    saved: u64,
    framing: Framing,
    apply: Apply<'_>,
) -> Result<Vec<String>> {
    const EFFECT: &str = "keys that they changed may be missing, or hold earlier values";
    let (mut losses, mut next) = (Vec::new(), saved + 1);
    let mut open_ended = framing == Framing::Format2 || saved > 0;
    for first in files_after(disk, saved, framing)? {
        let name = name_of(first);
        let bytes = disk.read(&name)?;
        let (mark, start) = mark_of(&bytes, first, framing);
        let mut skip_to = |commit: u64, next: &mut u64| {
            if commit > *next {
                let lost = format!("commits {next} to {}", commit - 1);
                losses.push(format!("{lost} are lost from the journal; {EFFECT}"));
                *next = commit;
            }
        };
        skip_to(first, &mut next);
        let mut len = start.min(bytes.len());
        while let Some((commit, changes, end)) = framing.search(&bytes[len..], next) {
            skip_to(commit, &mut next);
            len += end;
            match apply(changes) {
                Err(error) if error.code == Code::CorruptStore => skip_to(commit + 1, &mut next),
                result => next = result.map(|()| commit + 1)?,
            }
        }
        open_ended = mark.is_none_or(|mark| mark.continued || (len as u64) < mark.synced)
            || !framing.is_torn(&bytes[len..], len as u64, next);
    }
    if open_ended {
        let lost = format!("any commits from {next} on");
        losses.push(format!("{lost} are lost from the journal; {EFFECT}"));
    }
    Ok(losses)
}
