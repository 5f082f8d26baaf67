//! Finds damage in a cached model, which the engine would run without complaint.

use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use flate2::Crc;
use nif_support::{Cancel, Result};

use super::file::{ItemType, Outline, Variable, read_outline};
use super::unusable;

/// Small enough to stay in the processor's cache between the read and the sum.
const BUFFER_BYTES: usize = 1 << 17;

/// The CRC-32 of a file, or `None` if it is missing.
pub fn checksum(path: &Path, cancel: &Cancel) -> Result<Option<u32>> {
    let failed = |cause: io::Error| unusable(path, &cause).caused_by(cause);
    let mut file = match File::open(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(None),
        opened => opened.map_err(failed)?,
    };
    let (mut crc, mut buffer) = (Crc::new(), vec![0; BUFFER_BYTES]);
    while let count @ 1.. = file.read(&mut buffer).map_err(failed)? {
        cancel.check()?;
        crc.update(&buffer[..count]);
    }
    Ok(Some(crc.sum()))
}

/// Whether weights that we converted, and have no checksum for, hold what every conversion does:
/// each int8 row reaches 127 unless its scale says that it is empty, and no learnt position is zeros.
pub fn weights_look_whole(path: &Path) -> io::Result<bool> {
    let Outline { variables, .. } = read_outline(path)?;
    let mut file = BufReader::with_capacity(BUFFER_BYTES, File::open(path)?);
    for (name, variable) in &variables {
        let whole = if name == "decoder/position_encodings/encodings" {
            all_rows(&mut file, variable, |row| row.iter().any(|&byte| byte != 0))?
        } else if let Some(scales) = variables.get(&format!("{name}_scale")) {
            let mut factors = Vec::new();
            all_rows(&mut file, scales, |bytes| {
                factors.extend(bytes.try_into().map(f32::from_le_bytes));
                true
            })?;
            let mut factors = factors.into_iter();
            variable.item == ItemType::I8 as u8
                && all_rows(&mut file, variable, |row| {
                    let peak = row.iter().map(|&byte| (byte as i8).unsigned_abs()).max();
                    let fits = |scale: f32| peak == Some(127) || (peak == Some(0) && scale == 1.0);
                    (factors.next()).is_some_and(|scale| scale.is_normal() && fits(scale))
                })?
        } else {
            true
        };
        if !whole {
            return Ok(false);
        }
    }
    Ok(true)
}

fn all_rows(
    file: &mut BufReader<File>,
    variable: &Variable,
    mut test: impl FnMut(&[u8]) -> bool,
) -> io::Result<bool> {
    let rows = variable.shape.first().map_or(1, |&rows| rows.max(1));
    let mut row = vec![0; variable.bytes / rows];
    file.seek(SeekFrom::Start(variable.offset))?;
    for _ in 0..rows {
        file.read_exact(&mut row)?;
        if !test(&row) {
            return Ok(false);
        }
    }
    Ok(true)
}
