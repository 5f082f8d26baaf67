//! Reads what Symphonia ignores in an MP4 file, and hides what it has no need to see.
//!
//! Symphonia would read every video frame, and refuse the sound over a tag or a video header that
//! it does not understand.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use symphonia::core::codecs::audio::AudioCodecId;
use symphonia::core::codecs::audio::well_known::{
    CODEC_ID_PCM_F32BE, CODEC_ID_PCM_F64BE, CODEC_ID_PCM_S24BE, CODEC_ID_PCM_S32BE,
};
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadBytes};

/// More boxes side by side than any film has before its index, or in it.
const MOST_BOXES: usize = 256;
/// Where a sample description names its first codec.
const CODEC_NAME: Range<usize> = 12..16;

pub struct Layout {
    pub id: u32,
    pub enabled: bool,
    pub fragmented: bool,
    pub edit: Option<Edit>,
    /// The track's real codec, where Symphonia would take it for the little-endian one.
    pub big_endian: Option<AudioCodecId>,
}

/// The start of a track's edit list, in seconds.
#[derive(Clone, Copy, Default)]
pub struct Edit {
    /// Silence before the sound.
    pub delay: f64,
    /// Sound that is not played: the encoder's lead-in, or what a lossless cut left behind.
    pub skip: f64,
}

pub fn starts(head: &[u8]) -> bool {
    head.get(4..8) == Some(b"ftyp")
}

/// Reads the header of a box that must end by `limit`, and gives its name and its end.
pub fn read_box(stream: &mut MediaSourceStream, limit: u64) -> Option<([u8; 4], u64)> {
    let start = stream.pos();
    let (size, name) = (stream.read_be_u32().ok()?, stream.read_quad_bytes().ok()?);
    let end = match size {
        0 => limit,
        1 => start.checked_add(stream.read_be_u64().ok()?)?,
        _ => start + u64::from(size),
    };
    (stream.pos()..=limit).contains(&end).then_some((name, end))
}

/// The file with all but its sound hidden, and the layout of each sound track.
pub fn mend(
    mut stream: MediaSourceStream<'static>,
) -> io::Result<(MediaSourceStream<'static>, Vec<Layout>)> {
    let file = stream.pos()..stream.byte_len().unwrap_or(0);
    let mut hidden = Vec::new();
    // An index that cannot be read is Symphonia's to report.
    let mut boxes = Boxes(&mut stream);
    let layouts = boxes.survey(file.clone(), &mut hidden);
    let index_first = (boxes.find(file.clone(), b"moov"))
        .is_some_and(|index| boxes.find(file.start..index.start, b"mdat").is_none());
    stream.rewind()?;
    let source = Box::new(Masked {
        stream,
        hidden,
        index_first,
    });
    Ok((
        MediaSourceStream::new(source, Default::default()),
        layouts.unwrap_or_default(),
    ))
}

/// A file in which the box names at the `hidden` offsets read as `free`.
struct Masked {
    stream: MediaSourceStream<'static>,
    hidden: Vec<u64>,
    /// Whether the sound follows the index, and so can be read even if its end is missing.
    index_first: bool,
}

impl Read for Masked {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let start = self.stream.pos();
        let count = self.stream.read(out)?;
        for (offset, &letter) in self.hidden.iter().flat_map(|&name| (name..).zip(b"free")) {
            if (start..start + count as u64).contains(&offset) {
                out[(offset - start) as usize] = letter;
            }
        }
        Ok(count)
    }
}

impl Seek for Masked {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        match to {
            // This is how Symphonia measures the file, to refuse a box that runs past its end.
            SeekFrom::End(0) if self.index_first => Ok(i64::MAX as u64),
            _ => self.stream.seek(to),
        }
    }
}

impl MediaSource for Masked {
    fn is_seekable(&self) -> bool {
        true
    }

    fn byte_len(&self) -> Option<u64> {
        self.stream.byte_len()
    }
}

struct Boxes<'a, 's>(&'a mut MediaSourceStream<'s>);

impl Boxes<'_, '_> {
    fn survey(&mut self, file: Range<u64>, hidden: &mut Vec<u64>) -> Option<Vec<Layout>> {
        let movie = self.find(file, b"moov")?;
        let (_, movie_scale) = self.header(&movie, b"mvhd")?;
        let fragmented = self.find(movie.clone(), b"mvex").is_some();
        hidden.extend(self.find(movie.clone(), b"udta").map(|tags| tags.start - 4));
        let (mut rest, mut layouts) = (movie, Vec::new());
        while let Some(track) = self.find(rest.clone(), b"trak") {
            rest.start = track.end;
            let media = self.find(track.clone(), b"mdia")?;
            let info = self.find(media.clone(), b"minf")?;
            let tables = self.find(info, b"stbl")?;
            let description = self.find(tables, b"stsd")?;
            if !self.is_sound(&media)? {
                // Fragments refer to every track, so there only the codec's name can go.
                hidden.push(match fragmented {
                    true => description.start + CODEC_NAME.start as u64,
                    false => track.start - 4,
                });
                continue;
            }
            let (flags, id) = self.header(&track, b"tkhd")?;
            layouts.push(Layout {
                id,
                enabled: flags & 1 == 1,
                fragmented,
                edit: self.edit(track, &media, movie_scale),
                big_endian: self.big_endian_codec(description),
            });
        }
        Some(layouts)
    }

    fn is_sound(&mut self, media: &Range<u64>) -> Option<bool> {
        self.find(media.clone(), b"hdlr")?;
        self.0.ignore_bytes(8).ok()?;
        Some(self.0.read_quad_bytes().ok()? == *b"soun")
    }

    /// QuickTime's wide PCM is big-endian unless an `enda` box says otherwise.
    fn big_endian_codec(&mut self, description: Range<u64>) -> Option<AudioCodecId> {
        self.0.seek(SeekFrom::Start(description.start)).ok()?;
        let size = (description.end - description.start).min(1024) as usize;
        let body = self.0.read_boxed_slice_exact(size).ok()?;
        match body.get(CODEC_NAME)? {
            _ if body.windows(6).any(|bytes| bytes == b"enda\0\x01") => None,
            b"in24" => Some(CODEC_ID_PCM_S24BE),
            b"in32" => Some(CODEC_ID_PCM_S32BE),
            b"fl32" => Some(CODEC_ID_PCM_F32BE),
            b"fl64" => Some(CODEC_ID_PCM_F64BE),
            _ => None,
        }
    }

    fn edit(&mut self, track: Range<u64>, media: &Range<u64>, movie_scale: u32) -> Option<Edit> {
        let (_, media_scale) = self.header(media, b"mdhd")?;
        let edits = self.find(track, b"edts")?;
        self.find(edits, b"elst")?;
        let wide = self.0.read_be_u32().ok()? >> 24 == 1;
        let mut edit = Edit::default();
        // An optional empty edit, marked by a negative start, and then the one that plays.
        for _ in 0..self.0.read_be_u32().ok()?.min(2) {
            let (length, start) = (self.number(wide)?, self.number(wide)?);
            if start >= 0 {
                edit.skip = start as f64 / f64::from(media_scale.max(1));
                return Some(edit);
            }
            edit.delay = length as f64 / f64::from(movie_scale.max(1));
            self.0.ignore_bytes(4).ok()?;
        }
        None
    }

    /// The flags of a header box, and the field after its two dates: a time scale or a track's id.
    fn header(&mut self, parent: &Range<u64>, name: &[u8; 4]) -> Option<(u32, u32)> {
        self.find(parent.clone(), name)?;
        let flags = self.0.read_be_u32().ok()?;
        let dates = if flags >> 24 == 1 { 16 } else { 8 };
        self.0.ignore_bytes(dates).ok()?;
        Some((flags, self.0.read_be_u32().ok()?))
    }

    fn number(&mut self, wide: bool) -> Option<i64> {
        match wide {
            true => self.0.read_be_i64().ok(),
            false => self.0.read_be_i32().ok().map(i64::from),
        }
    }

    /// The body of the first box called `name`. The stream is left at its start.
    fn find(&mut self, mut within: Range<u64>, name: &[u8; 4]) -> Option<Range<u64>> {
        for _ in 0..MOST_BOXES {
            self.0.seek(SeekFrom::Start(within.start)).ok()?;
            let (found, end) = read_box(self.0, within.end)?;
            if found == *name {
                return Some(self.0.pos()..end);
            }
            within.start = end;
        }
        None
    }
}
