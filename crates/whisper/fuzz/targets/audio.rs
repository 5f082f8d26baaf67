//! Reads the input as an audio file: whole, from a seek, by track and channel, or as a live feed.

#![no_main]

#[allow(dead_code)]
#[path = "../../src/audio/mod.rs"]
mod audio;

use std::{env, panic, process};

use audio::{AudioStream, Feed, Flow, Input, Origin, SAMPLE_RATE};
use libfuzzer_sys::fuzz_target;
use nif_support::{Code, Result};

/// A few bytes may rightly stand for an hour of silence.
const MOST_SAMPLES: usize = 8 * SAMPLE_RATE;

fn set_up() {
    // SAFETY: no other thread reads the environment yet.
    unsafe { env::set_var("NIF_FFMPEG", "off") };
    // The product turns every panic into an error, which would hide ours among Symphonia's.
    panic::set_hook(Box::new(|info| {
        let place = info.location().map_or("", |place| place.file());
        if !place.contains("symphonia") {
            eprintln!("{info}");
            process::abort();
        }
    }));
}

fn read_file(bytes: &[u8], mode: usize, samples: &mut Vec<f32>) -> Result<()> {
    let mut input = Input {
        origin: Origin::Memory(bytes.to_vec().into()),
        ..Input::default()
    };
    match mode {
        1 => input.selection.start = 1.1,
        2 => (input.selection.track, input.selection.channel) = (Some(1), Some(1)),
        3 => input.selection.channel = Some(1),
        _ => {}
    }
    let mut stream = AudioStream::open(input)?;
    while samples.len() < MOST_SAMPLES && stream.read(samples)? {}
    assert!(stream.stated_seconds().is_none_or(f64::is_finite));
    stream.warnings();
    Ok(())
}

fn read_feed(bytes: &[u8], samples: &mut Vec<f32>) -> Result<()> {
    let mut feed = Feed::new(None)?;
    for chunk in bytes.chunks(1021).chain([&[][..]]) {
        feed.push(chunk.to_vec());
        if feed.read(samples)? != Flow::Starved {
            break;
        }
    }
    Ok(())
}

fuzz_target!(init: set_up(), |bytes: &[u8]| {
    let mut samples = Vec::new();
    // The length picks the way, so that any audio file is a seed as it stands.
    let result = match bytes.len() % 5 {
        4 => read_feed(bytes, &mut samples),
        mode => read_file(bytes, mode, &mut samples),
    };
    assert!(samples.iter().all(|sample| sample.is_finite()));
    if let Err(error) = result {
        assert_eq!(error.code, Code::InvalidRequest, "{}", error.message);
    }
});
