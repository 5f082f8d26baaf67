//! Decodes with an installed ffmpeg, for what our own decoders refuse.
//!
//! The input is not trusted. ffmpeg is started without a shell, may use only containers that hold
//! their own sound (so no playlists), and has no network protocol. Bytes reach it through a pipe,
//! and then it has no file protocol either.

use std::env;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read};
use std::process::{Child, ChildStderr, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

use nif_support::{Error, Result};
use symphonia::core::io::ReadOnlySource;

use super::container::Container;
use super::input::{Origin, Selection};
use super::{Block, Source, Tracks, start_thread};

const CONTAINERS: &str = "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dss,dts,dtshd,dv,eac3,flac,flv,\
    g722,g723_1,g729,gsm,ilbc,ircam,loas,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,mxf,nistsphere,nut,\
    ogg,oma,qcp,rm,shn,sox,tak,truehd,tta,voc,w64,wav,wtv,wv,xwma";
/// Late starts and gaps become silence, as with our own decoders.
const OUTPUT: &str =
    "-vn -sn -dn -af aresample=16000:async=1:first_pts=0 -map_metadata -1 -c:a pcm_s16le -f wav";
/// How long a read waits before it lets its caller look for an abort.
const PATIENCE: Duration = Duration::from_millis(50);
const BLOCKS_AHEAD: usize = 64;
const LONGEST_LINE: u64 = 1024;

/// What ffmpeg's log says of the input.
#[derive(Clone, Default)]
struct Log {
    seconds: Option<f64>,
    /// The names of the audio streams, such as `0:1`.
    streams: Vec<String>,
    chosen: usize,
    /// The format is only a guess, and would decode to noise.
    guessed: bool,
    is_amr: bool,
    output_began: bool,
    errors: usize,
    first_error: Option<String>,
}

enum Event {
    Began(Log),
    Sound(Block),
    Ended(Log),
}

pub struct Ffmpeg {
    child: Child,
    events: Receiver<Event>,
    log: Log,
    name: String,
    track: Option<usize>,
    /// Why our decoders refused the input. It is the error if ffmpeg gives no sound either.
    refusal: Option<Error>,
    may_be_empty: bool,
    channels: Option<usize>,
    failed: bool,
}

impl Ffmpeg {
    pub fn start(origin: &Origin, selection: &Selection, mut refusal: Error) -> Result<Self> {
        let program = env::var_os("NIF_FFMPEG").filter(|name| !name.is_empty());
        if program.as_ref().is_some_and(|name| name == "off") {
            refusal.message += "; ffmpeg reads more formats, but NIF_FFMPEG is off";
            return Err(refusal);
        }
        let mut command = command(program.unwrap_or("ffmpeg".into()), origin, selection);
        let mut child = match command.spawn() {
            Ok(child) => child,
            Err(cause) => {
                refusal.message += "; to read more formats, install ffmpeg";
                return Err(refusal.caused_by(format!("ffmpeg did not start: {cause}")));
            }
        };
        let (stdin, pipes) = (
            child.stdin.take(),
            child.stdout.take().zip(child.stderr.take()),
        );
        let (sender, events) = sync_channel(BLOCKS_AHEAD);
        let ffmpeg = Self {
            child,
            events,
            log: Log::default(),
            name: origin.name(),
            track: selection.track,
            refusal: Some(refusal),
            may_be_empty: selection.start > 0.0,
            channels: None,
            failed: false,
        };
        if let Some(mut stdin) = stdin {
            let mut bytes = origin.open()?;
            start_thread(move || io::copy(&mut bytes, &mut stdin))?;
        }
        let (stdout, stderr) = pipes.expect("both are piped");
        start_thread(move || relay(stdout, stderr, &sender))?;
        Ok(ffmpeg)
    }

    fn finish(&mut self) -> Result<bool> {
        // It has closed its log, so it is ending, or else its output was not wanted.
        if self.log.guessed || !self.log.output_began {
            self.child.kill().ok();
        }
        self.failed = !self.child.wait().is_ok_and(|status| status.success());
        let Some(mut refusal) = self.refusal.take() else {
            return Ok(false);
        };
        if !self.log.streams.is_empty() && !self.log.guessed {
            self.tracks().require(self.track, &self.name)?;
        }
        refusal.message += "; ffmpeg could not read it either";
        match &self.log.first_error {
            _ if self.may_be_empty && !self.failed => Ok(false),
            Some(line) => Err(refusal.caused_by(line)),
            None => Err(refusal),
        }
    }
}

impl Source for Ffmpeg {
    fn read(&mut self, block: &mut Block) -> Result<bool> {
        block.make_silent(0);
        match self.events.recv_timeout(PATIENCE) {
            Ok(Event::Began(log) | Event::Ended(log)) => self.log = log,
            Ok(Event::Sound(sound)) => {
                (self.refusal, self.channels) = (None, Some(sound.channels));
                *block = sound;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return self.finish(),
        }
        Ok(true)
    }

    fn channels(&self) -> Option<usize> {
        self.channels
    }

    fn stated_seconds(&self) -> Option<f64> {
        self.log.seconds
    }

    fn tracks(&self) -> Tracks {
        Tracks {
            chosen: self.log.chosen,
            count: self.log.streams.len(),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let Log {
            errors,
            first_error,
            ..
        } = &self.log;
        let damage = (first_error.as_ref())
            .map(|line| format!("ffmpeg reported damage: {line} (errors in all: {errors})"));
        let broken = (self.failed).then(|| "ffmpeg stopped before the end of the file".into());
        [broken, damage].into_iter().flatten().collect()
    }
}

impl Drop for Ffmpeg {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

fn command(program: OsString, origin: &Origin, selection: &Selection) -> Command {
    let mut command = Command::new(program);
    command.args("-nostdin -hide_banner -nostats -loglevel repeat+level+info".split(' '));
    command.args(["-dts_error_threshold", "3600"]);
    command.args(["-format_whitelist", CONTAINERS]);
    if selection.start > 0.0 {
        command.args(["-ss", &format!("{:.6}", selection.start)]);
    }
    if let Origin::Path(path) = origin {
        let mut url = OsString::from("file:");
        url.push(path);
        command.args(["-protocol_whitelist", "file", "-i"]).arg(url);
        command.stdin(Stdio::null());
    } else {
        // The cache lets it seek, as to an index at the end of the file.
        let input = "-protocol_whitelist cache,pipe -read_ahead_limit -1 -i cache:pipe:0";
        command.args(input.split(' ')).stdin(Stdio::piped());
    }
    if let Some(track) = selection.track {
        command.args(["-map", &format!("0:a:{track}")]);
    }
    command.args(OUTPUT.split(' ')).arg("pipe:1");
    command
        .env_remove("FFREPORT")
        .env("AV_LOG_FORCE_NOCOLOR", "1");
    // Ctrl-C would end it early, though the program may want to finish the work in hand.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Passes on the log's opening, the sound, and the rest of the log. It stops when nobody listens.
fn relay(stdout: ChildStdout, stderr: ChildStderr, events: &SyncSender<Event>) -> Option<()> {
    let (mut stderr, mut log) = (BufReader::new(stderr), Log::default());
    while !log.output_began && log.read_line(&mut stderr) {}
    events.send(Event::Began(log.clone())).ok()?;
    if log.guessed || !log.output_began {
        return None;
    }
    let rest = start_thread(move || {
        while log.read_line(&mut stderr) {}
        log
    });
    let wav = Box::new(ReadOnlySource::new(stdout));
    if let Ok(mut wav) = Container::open(wav, String::new(), &Selection::default()) {
        let mut block = Block::default();
        while wav.read(&mut block).unwrap_or(false) {
            events.send(Event::Sound(std::mem::take(&mut block))).ok()?;
        }
    }
    events.send(Event::Ended(rest.ok()?.join().ok()?)).ok()
}

impl Log {
    /// Returns false at the end.
    fn read_line(&mut self, stderr: &mut impl BufRead) -> bool {
        let mut line = Vec::new();
        let count = stderr.take(LONGEST_LINE).read_until(b'\n', &mut line);
        self.note(String::from_utf8_lossy(&line).trim_end());
        count.is_ok_and(|count| count > 0)
    }

    fn note(&mut self, line: &str) {
        let Some(info) = line.strip_prefix("[info] ") else {
            self.guessed |= line.contains("detected only with low score");
            let error = (line.split_once("[error] ")).or_else(|| line.split_once("[fatal] "));
            // The cache logs each attempt to measure its pipe, and the AMR decoder the frames that
            // a phone sends during pauses. Neither is damage.
            let is_damage = |(from, text): &(&str, &str)| {
                let is_pause = from.starts_with("[amr")
                    || (self.is_amr && text.starts_with("Error while decoding"));
                !from.starts_with("[cache") && !is_pause
            };
            if let Some((_, text)) = error.filter(is_damage) {
                self.errors += 1;
                let printable = || text.replace(char::is_control, " ");
                self.first_error.get_or_insert_with(printable);
            }
            return;
        };
        self.is_amr |= info.contains(": Audio: amr_");
        let stream = |text: &str| {
            let name = text.split(|sign: char| sign != ':' && !sign.is_ascii_digit());
            name.take(1)
                .collect::<String>()
                .trim_matches(':')
                .to_owned()
        };
        match info.trim_start().split_once(' ') {
            _ if self.output_began => {}
            Some(("Output", _)) if !info.starts_with(' ') => self.output_began = true,
            Some(("Duration:", time)) => self.seconds = seconds(time),
            Some(("Stream", text)) => match text.strip_prefix('#').map(stream) {
                Some(name) if text.contains(": Audio: ") => self.streams.push(name),
                Some(name) if text.contains(" -> #") => {
                    self.chosen = self.streams.iter().position(|s| *s == name).unwrap_or(0);
                }
                _ => {}
            },
            _ => {}
        }
    }
}

/// Reads `01:02:03.45, ...`.
fn seconds(text: &str) -> Option<f64> {
    let mut fields = text.split(',').next()?.split(':');
    let total = fields.try_fold(0.0, |sum, field| {
        Some(sum * 60.0 + field.parse::<f64>().ok()?)
    });
    total.filter(|total| total.is_normal())
}

#[cfg(test)]
mod tests {
    use super::Log;

    #[test]
    fn the_pauses_of_amr_are_not_damage() {
        let errors = |codec: &str| {
            let mut log = Log::default();
            log.note(&format!("[info]   Stream #0:0: Audio: {codec}, 8000 Hz"));
            let decoder = codec.replace('_', "");
            log.note(&format!("[{decoder} @ 0x1] [error] Corrupt bitstream"));
            log.note("[error] Error while decoding stream #0:0: Invalid data");
            log.errors
        };
        assert_eq!([errors("amr_nb"), errors("ac3")], [0, 2]);
    }
}
