//! Decodes a recording while it is still being made.
//!
//! The demuxers block until they have the bytes they want, so each feed has a thread of its own. It
//! runs only while [`Feed::read`] waits for it, and otherwise sleeps.

use std::io::{self, Cursor, Read};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};

use nif_support::{Code, Error, Result, catch_panic, lock};
use symphonia::core::io::ReadOnlySource;

use super::container::Container;
use super::input::Selection;
use super::pcm::{Pcm, PcmFormat};
use super::{AudioStream, SAMPLE_RATE, Source, start_thread};

const NAME: &str = "the live audio";
/// A read stops at about this many samples, however large a chunk or a gap is.
const MOST_SAMPLES: usize = 4 * SAMPLE_RATE;

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    /// More can be read without another push.
    More,
    /// All the bytes that were pushed have been used.
    Starved,
    Ended,
}

enum Event {
    Samples(Vec<f32>),
    Starved,
    Ended(Result<()>),
}

pub struct Feed {
    chunks: Sender<Vec<u8>>,
    events: Receiver<Event>,
    flow: Flow,
}

impl Feed {
    /// With no `raw` format, the bytes are those of a file.
    pub fn new(raw: Option<PcmFormat>) -> Result<Self> {
        let ((chunks, received), (sender, events)) = (channel(), sync_channel(0));
        let pipe = Pipe {
            chunks: Mutex::new(received),
            events: sender.clone(),
            chunk: None,
            ended: false,
        };
        start_thread(move || {
            let result = catch_panic(|| decode(pipe, raw, &sender));
            sender.send(Event::Ended(result))
        })?;
        Ok(Self {
            chunks,
            events,
            flow: Flow::Starved,
        })
    }

    /// Gives a starved feed its next bytes. No bytes mean the end.
    pub fn push(&mut self, bytes: Vec<u8>) {
        if self.chunks.send(bytes).is_ok() && self.flow == Flow::Starved {
            self.flow = Flow::More;
        }
    }

    /// Appends the 16 kHz mono samples that can be decoded from what has been pushed.
    pub fn read(&mut self, out: &mut Vec<f32>) -> Result<Flow> {
        while self.flow == Flow::More && out.len() < MOST_SAMPLES {
            match self.events.recv() {
                Ok(Event::Samples(samples)) => out.extend(samples),
                Ok(Event::Starved) => self.flow = Flow::Starved,
                Ok(Event::Ended(result)) => {
                    self.flow = Flow::Ended;
                    result?;
                }
                Err(_) => return Err(Error::new(Code::Closed, "the live audio has ended")),
            }
        }
        Ok(self.flow)
    }
}

fn decode(pipe: Pipe, raw: Option<PcmFormat>, events: &SyncSender<Event>) -> Result<()> {
    let (bytes, selection) = (Box::new(ReadOnlySource::new(pipe)), Selection::default());
    let source: Box<dyn Source> = match raw {
        Some(format) => Box::new(Pcm::open(bytes, format, NAME.into(), &selection)?.0),
        None => Box::new(Container::open(bytes, NAME.into(), &selection).map_err(
            |mut refusal| {
                refusal.message += "; if the bytes are samples with no header, set raw";
                refusal
            },
        )?),
    };
    let mut stream = AudioStream::over((source, 0.0), &selection);
    loop {
        let mut samples = Vec::new();
        let more = stream.read(&mut samples)?;
        if events.send(Event::Samples(samples)).is_err() || !more {
            return Ok(());
        }
    }
}

struct Pipe {
    chunks: Mutex<Receiver<Vec<u8>>>,
    events: SyncSender<Event>,
    /// `None` before the first.
    chunk: Option<Cursor<Vec<u8>>>,
    ended: bool,
}

impl Read for Pipe {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while !self.ended && !out.is_empty() {
            if let Some(chunk) = &mut self.chunk {
                if let count @ 1.. = chunk.read(out)? {
                    return Ok(count);
                }
                self.events.send(Event::Starved).ok();
            }
            let bytes = lock(&self.chunks).recv().unwrap_or_default();
            self.ended = bytes.is_empty();
            self.chunk = Some(Cursor::new(bytes));
        }
        Ok(0)
    }
}
