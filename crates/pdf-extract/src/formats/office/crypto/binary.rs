//! Encrypted DOC, XLS and PPT files. All use RC4, with a new key for each numbered block.

use nif_support::Result;

use super::package::Provider;
use super::{Hash, bad_settings, unlock};
use crate::failure::encrypted;
use crate::formats::common::Compound;
use crate::formats::common::bytes::{size_at, slice_at, u16_at, u32_at};

struct Key {
    hash: Hash,
    base: Vec<u8>,
    /// How many bytes of a block's hash count.
    length: usize,
}

impl Key {
    fn find(settings: &[u8], password: Option<&str>) -> Result<Self> {
        let (hash, length, salt, verifier) = match settings {
            [1, 0, 1, 0, rest @ ..] => {
                let (salt, verifier) = rest.get(..48).ok_or_else(bad_settings)?.split_at(16);
                (Hash::Md5, 16, salt, verifier.to_vec())
            }
            [2..=4, 0, 2, 0, ..] => {
                let provider = Provider::read(settings, 20).ok_or_else(bad_settings)?;
                (
                    Hash::Sha1,
                    (provider.key_bits / 8).clamp(5, 16),
                    provider.salt,
                    provider.verifier,
                )
            }
            _ => return Err(encrypted()),
        };
        unlock(password, |password| {
            let base = match hash {
                Hash::Md5 => hash.of(&[&[&hash.of(&[password])[..5], salt].concat().repeat(16)])
                    [..5]
                    .to_vec(),
                _ => hash.of(&[salt, password]),
            };
            let (key, mut verifier) = (Self { hash, base, length }, verifier.clone());
            key.decrypt(0, &mut verifier);
            Ok((hash.of(&[&verifier[..16]]) == verifier[16..]).then_some(key))
        })
    }

    fn decrypt(&self, block: u32, data: &mut [u8]) {
        let mut key = self.hash.of(&[&self.base, &block.to_le_bytes()]);
        key.truncate(self.length);
        // A key of 40 bits is filled up to 128.
        if self.length == 5 {
            key.resize(16, 0);
        }
        let mut state: [u8; 256] = std::array::from_fn(|index| index as u8);
        let mut other = 0_u8;
        for (index, byte) in (0..256).zip(key.iter().cycle()) {
            other = other.wrapping_add(state[index]).wrapping_add(*byte);
            state.swap(index, other.into());
        }
        other = 0;
        for (byte, index) in data.iter_mut().zip((0..256).cycle().skip(1)) {
            other = other.wrapping_add(state[index]);
            state.swap(index, other.into());
            *byte ^= state[usize::from(state[index].wrapping_add(state[usize::from(other)]))];
        }
    }

    fn decrypt_stream(&self, stream: &mut [u8], block_bytes: usize) {
        (stream.chunks_mut(block_bytes).zip(0..))
            .for_each(|(data, block)| self.decrypt(block, data));
    }
}

/// Decrypts the file in place, and says whether it was encrypted.
pub fn decrypt(file: &mut Compound, password: Option<&str>) -> Result<bool> {
    let outcome = word(file, password)
        .or_else(|| excel(file.stream_mut("Workbook")?, password))
        .or_else(|| powerpoint(file, password));
    outcome.transpose().map(|done| done.is_some())
}

fn word(file: &mut Compound, password: Option<&str>) -> Option<Result<()>> {
    const ENCRYPTED: u16 = 1 << 8;
    const SECOND_TABLE: u16 = 1 << 9;
    const OBFUSCATED: u16 = 1 << 15;
    /// The start of the main stream is never encrypted.
    const PLAIN_BYTES: usize = 68;
    let mut head = file.stream("WordDocument")?.get(..PLAIN_BYTES)?.to_vec();
    let flags = u16_at(&head, 10).filter(|flags| flags & ENCRYPTED != 0)?;
    let table = if flags & SECOND_TABLE == 0 {
        "0Table"
    } else {
        "1Table"
    };
    let settings = file.stream(table).filter(|_| flags & OBFUSCATED == 0);
    Some(
        Key::find(settings.unwrap_or_default(), password).map(|key| {
            for name in ["WordDocument", table, "Data"] {
                file.stream_mut(name)
                    .into_iter()
                    .for_each(|stream| key.decrypt_stream(stream, 512));
            }
            head[10..12].copy_from_slice(&(flags & !ENCRYPTED).to_le_bytes());
            head[14..18].fill(0);
            (file.stream_mut("WordDocument").into_iter())
                .for_each(|stream| stream[..PLAIN_BYTES].copy_from_slice(&head));
        }),
    )
}

fn excel(stream: &mut [u8], password: Option<&str>) -> Option<Result<()>> {
    const PASSWORD: u16 = 0x2f;
    const SHEET: u16 = 0x85;
    const NEVER_ENCRYPTED: [u16; 6] = [0x809, 0xe1, 0x138, 0x194, 0x195, 0x196];
    /// A record that tells a reader nothing, to stand in the password's place.
    const FILLER: u16 = 0x1ba0;
    let record_at = |at: usize| {
        Some((
            at,
            u16_at(stream, at)?,
            usize::from(u16_at(stream, at + 2)?),
        ))
    };
    let records = std::iter::successors(record_at(0), |(at, _, length)| record_at(at + 4 + length));
    let (start, _, length) = records
        .clone()
        .take(4)
        .find(|(_, kind, _)| *kind == PASSWORD)?;
    let settings = slice_at(stream, start + 4, length)?.strip_prefix(&[1, 0]);
    let records: Vec<_> = records
        .filter(|(at, kind, _)| *at > start && !NEVER_ENCRYPTED.contains(kind))
        .collect();
    Some(
        Key::find(settings.unwrap_or_default(), password).map(|key| {
            let mut plain = stream.to_vec();
            key.decrypt_stream(&mut plain, 1024);
            for (at, kind, length) in records {
                // Where a sheet starts in the stream is left plain too.
                let end = (at + 4 + length).min(stream.len());
                let content = (at + if kind == SHEET { 8 } else { 4 }).min(end)..end;
                stream[content.clone()].copy_from_slice(&plain[content]);
            }
            stream[start..start + 2].copy_from_slice(&FILLER.to_le_bytes());
        }),
    )
}

fn powerpoint(file: &mut Compound, password: Option<&str>) -> Option<Result<()>> {
    const PLAIN_TOKEN: u32 = 0xe391_c05f;
    let edit = size_at(file.stream("Current User")?, 16)?;
    let stream = file.stream_mut("PowerPoint Document")?;
    // The record of the last edit is four bytes longer when it names the encryption's settings.
    let settings_id = u32_at(stream, edit + 36).filter(|_| u32_at(stream, edit + 4) == Some(32))?;
    let directory = size_at(stream, edit + 20)?;
    let mut numbers = slice_at(stream, directory + 8, size_at(stream, directory + 4)?)?
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| u32::from_le_bytes(bytes));
    let mut objects = Vec::new();
    while let Some(run) = numbers.next() {
        objects.extend((run & 0xf_ffff..).zip(numbers.by_ref().take((run >> 20) as usize)));
    }
    let (_, settings) = *objects.iter().find(|(id, _)| *id == settings_id)?;
    let key = match Key::find(stream.get(settings as usize + 8..)?, password) {
        Ok(key) => key,
        Err(error) => return Some(Err(error)),
    };
    objects.sort_unstable_by_key(|(_, at)| *at);
    let mut done = 0;
    for (id, at) in objects.into_iter().filter(|(id, _)| *id != settings_id) {
        let at = at as usize;
        let Some(mut head) = slice_at(stream, at, 8)
            .filter(|_| at >= done)
            .map(<[u8]>::to_vec)
        else {
            continue;
        };
        key.decrypt(id, &mut head);
        done = (at + 8 + size_at(&head, 4)?).min(stream.len());
        key.decrypt(id, &mut stream[at..done]);
    }
    stream[edit + 4..edit + 8].copy_from_slice(&28_u32.to_le_bytes());
    file.stream_mut("Current User")?[12..16].copy_from_slice(&PLAIN_TOKEN.to_le_bytes());
    // Pictures are encrypted in a way of their own, and hold no text.
    file.stream_mut("Pictures").into_iter().for_each(Vec::clear);
    Some(Ok(()))
}
