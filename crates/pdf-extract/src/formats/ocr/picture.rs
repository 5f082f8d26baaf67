//! The little that OCR must know of picture files: their pages, and how to turn them.

use std::collections::HashSet;
use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageReader};

/// The TIFF tag whose lowest bit marks a frame as a small copy of another.
const SUBFILE_TYPE: u64 = 254;

/// The frames of a TIFF that are pages. Any other picture has one.
pub fn page_frames(bytes: &[u8]) -> Vec<usize> {
    let little = bytes.starts_with(b"II");
    let number = |at: u64, length: usize| {
        let field = bytes
            .get(usize::try_from(at).ok()?..)?
            .get(..length)?
            .iter();
        let add = |sum: u64, &byte: &u8| sum << 8 | u64::from(byte);
        Some(if little {
            field.rev().fold(0, add)
        } else {
            field.fold(0, add)
        })
    };
    let mut frames = Vec::new();
    let mut seen = HashSet::new();
    let mut next = number(4, 4).filter(|_| little || bytes.starts_with(b"MM"));
    while let Some(directory) = next.filter(|&at| at != 0 && seen.insert(at))
        && let Some(entries) = number(directory, 2)
    {
        // Tags are in order, and this is the lowest.
        let is_thumbnail = number(directory + 2, 2) == Some(SUBFILE_TYPE)
            && number(directory + 10, 4).is_some_and(|kind| kind & 1 == 1);
        if !is_thumbnail {
            frames.push(seen.len() - 1);
        }
        next = number(directory + 2 + 12 * entries, 4);
    }
    if frames.is_empty() { vec![0] } else { frames }
}

/// A photo turned as its EXIF data says, which Tesseract ignores. `None` if it needs no turning.
pub fn as_shown(bytes: &[u8]) -> Option<Vec<u8>> {
    let orientation = decoder(bytes)?.orientation().ok()?;
    (orientation != Orientation::NoTransforms).then(|| turned(bytes, orientation))?
}

/// `None` for a TIFF, which only Tesseract decodes.
pub fn upside_down(bytes: &[u8]) -> Option<Vec<u8>> {
    turned(bytes, Orientation::Rotate180)
}

fn decoder(bytes: &[u8]) -> Option<impl ImageDecoder> {
    let reader = ImageReader::new(Cursor::new(bytes))
        .with_guessed_format()
        .ok()?;
    let mut decoder = reader.into_decoder().ok()?;
    let mut limits = image::Limits::default();
    limits.reserve(decoder.total_bytes()).ok()?;
    decoder.set_limits(limits).ok()?;
    Some(decoder)
}

/// In the PGM format, on white where it is transparent.
fn turned(bytes: &[u8], orientation: Orientation) -> Option<Vec<u8>> {
    let grey = DynamicImage::from_decoder(decoder(bytes)?)
        .ok()?
        .into_luma_alpha8();
    let mut image = DynamicImage::ImageLumaA8(grey);
    image.apply_orientation(orientation);
    let mut pgm = format!("P5\n{} {}\n255\n", image.width(), image.height()).into_bytes();
    pgm.extend(image.as_bytes().chunks_exact(2).map(|pixel| {
        let ink = u16::from(u8::MAX - pixel[0]) * u16::from(pixel[1]) / 255;
        u8::MAX - ink as u8
    }));
    Some(pgm)
}
