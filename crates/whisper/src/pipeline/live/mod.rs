//! Captions for audio that is still arriving.
//!
//! Twice a second the model hears the last stretch of speech again, with the words that are already
//! final as a prefix, and goes on from them. [`pace`] decides when such a pass is due and what it
//! hears, and [`script`] which of its words become final. A [`step`] makes the passes of several
//! sessions together.

mod pace;
mod script;

use nif_support::{Cancel, Error, Result};
use serde::Serialize;

use super::Model;
use super::language::likeliest;
use super::plan::{Language, Plan, Settings};
use super::search::{Query, search};
use super::window::{Window, seconds};
use super::words::words_after;
use crate::audio::SAMPLE_RATE;
use crate::engine::{AlignRequest, Encoded, Urgency};
use crate::text::Token;
use pace::{Pace, Pass};
use script::{Piece, Script};

/// A pass with more new audio than this, in seconds, is searched with all the care of a file's.
const GROWN_SECONDS: f64 = 6.0;
/// More tokens than the fastest speech has in a second, in the costliest script.
const TOKENS_PER_SECOND: f64 = 30.0;

pub struct Live {
    plan: Plan,
    pace: Pace,
    script: Script,
    /// `None` until enough speech has been heard to be sure of it.
    language: Option<Language>,
    position: f64,
}

/// What a step did for one session.
#[derive(Serialize)]
pub struct Report {
    pieces: Vec<Piece>,
    /// The seconds of audio that have been dealt with: all of them, unless another step is due.
    position: f64,
    /// Whether another step has work without more audio.
    due: bool,
}

/// One session's pass on its way through a step.
struct Job<'a> {
    live: &'a mut Live,
    pieces: &'a mut Vec<Piece>,
    pass: Pass,
    window: Window,
}

impl Live {
    pub fn new(model: &Model, settings: Settings) -> Result<Self> {
        if !model.can_align {
            return Err(Error::invalid(
                "live needs alignment_heads in the model's config.json that name its own layers \
                 and heads; correct them, or load the model from its checkpoint",
            ));
        }
        let plan = Plan::new(
            model,
            Settings {
                with_timestamps: false,
                ..settings
            },
        )?;
        Ok(Self {
            pace: Pace::new(model),
            script: Script::new(plan.initial_prompt.clone()),
            language: plan.language,
            position: 0.0,
            plan,
        })
    }

    /// Takes 16 kHz mono samples. `ended` says that they are the last.
    pub fn hear(&mut self, samples: &[f32], ended: bool) {
        self.pace.hear(samples, ended);
    }

    fn next_pass(&mut self) -> Option<Pass> {
        let pass = self.pace.next_pass();
        self.script.forget_before(self.pace.start());
        pass
    }

    fn report(&mut self, pieces: Vec<Piece>) -> Report {
        let due = self.next_pass().is_some();
        self.position = match due {
            true => seconds(self.pace.passed()).max(self.position),
            false => self.pace.received() as f64 / SAMPLE_RATE as f64,
        };
        Report {
            pieces,
            position: self.position,
            due,
        }
    }
}

/// Makes a pass for each session that is due for one. With none due, the model does not run.
pub fn step(model: &Model, sessions: &mut [&mut Live], cancel: &Cancel) -> Result<Vec<Report>> {
    let mut pieces: Vec<Vec<Piece>> = sessions.iter().map(|_| Vec::new()).collect();
    let jobs = sessions
        .iter_mut()
        .zip(&mut pieces)
        .filter_map(|(live, pieces)| {
            let pass = live.next_pass()?;
            let window = live.pace.window(model, &pass);
            Some(Job {
                live,
                pieces,
                pass,
                window,
            })
        });
    let (grown, usual): (Vec<Job>, Vec<Job>) =
        jobs.partition(|job| job.open_seconds() > GROWN_SECONDS);
    for jobs in [usual, grown].into_iter().filter(|jobs| !jobs.is_empty()) {
        let _turn = model.engine.turns.take(Urgency::Live);
        run(model, jobs, cancel)?;
    }
    let reports = sessions.iter_mut().zip(pieces);
    Ok(reports.map(|(live, pieces)| live.report(pieces)).collect())
}

fn run(model: &Model, mut jobs: Vec<Job>, cancel: &Cancel) -> Result<()> {
    let (vocabulary, engine) = (&model.vocabulary, &model.engine);
    let silent = jobs.extract_if(.., |job| job.window.spectrogram.is_none());
    silent.for_each(|job| job.live.pace.close(&job.pass));
    if jobs.is_empty() {
        return Ok(());
    }
    let spectrograms = jobs
        .iter()
        .filter_map(|job| job.window.spectrogram.as_deref());
    let encoded = engine.encode(&spectrograms.collect::<Vec<_>>(), cancel)?;
    let languages = languages(model, &mut jobs, &encoded, cancel)?;

    let queries: Vec<Query> = (jobs.iter().zip(&encoded).zip(&languages))
        .map(|((job, encoded), &language)| {
            let Live { plan, script, .. } = &*job.live;
            let mut prompt = plan.prompt(vocabulary, language, script.context(), false);
            prompt.extend(script.prefix());
            Query {
                window: &job.window,
                encoded,
                prompt,
            }
        })
        .collect();
    let attempts = search(model, &search_settings(&jobs), &queries, cancel)?;
    let texts: Vec<Vec<Token>> = (attempts.into_iter().zip(&jobs))
        .map(|(attempt, job)| match attempt {
            Some(mut attempt) => attempt.readings.swap_remove(0).tokens,
            None => job.live.script.prefix(),
        })
        .map(|tokens| {
            tokens
                .into_iter()
                .filter(|&id| vocabulary.is_text(id))
                .collect()
        })
        .collect();

    let starts: Vec<Vec<Token>> = (jobs.iter().zip(&languages))
        .map(|(job, &language)| job.live.plan.start_sequence(vocabulary, language))
        .collect();
    let asked: Vec<AlignRequest> = (0..jobs.len())
        .map(|index| AlignRequest {
            window: &encoded[index],
            start_sequence: &starts[index],
            text_tokens: &texts[index],
            frames: jobs[index].window.frames.len(),
            with_probabilities: true,
        })
        .collect();
    let alignments = engine.align(&asked, cancel)?;

    for (
        index,
        Job {
            live,
            pieces,
            pass,
            window,
        },
    ) in jobs.into_iter().enumerate()
    {
        let code = vocabulary.language_code(languages[index].token);
        let written = live.plan.written_language(code);
        let known = live.script.prefix().len().min(texts[index].len());
        let words = words_after(
            vocabulary,
            &texts[index],
            known,
            written,
            &alignments[index],
            window.voice.whole.start,
        );
        let reading = script::Reading {
            words,
            tokens: &texts[index],
            known,
            voice: &window.voice,
            language: code,
            closing: pass.closing,
            tentative: live.language.is_none(),
        };
        let next = live.script.revise(vocabulary, reading, pieces);
        live.pace.go_on(&pass, next);
    }
    Ok(())
}

/// The language of each job. A session's own is detected anew until it is sure.
fn languages(
    model: &Model,
    jobs: &mut [Job],
    encoded: &[Encoded],
    cancel: &Cancel,
) -> Result<Vec<Language>> {
    let unknown = jobs
        .iter()
        .zip(encoded)
        .filter(|(job, _)| job.live.language.is_none());
    let windows: Vec<&Encoded> = unknown.map(|(_, encoded)| encoded).collect();
    let mut rankings = model.engine.detect_language(&windows, cancel)?.into_iter();
    let language_of = |job: &mut Job| {
        if let Some(known) = job.live.language {
            return Ok(known);
        }
        let found = likeliest(model, &rankings.next().unwrap_or_default())?;
        let spoken = job.window.voice.clearly_spoken(&job.window.voice.whole);
        if spoken >= 4.0 || (spoken >= 1.0 && found.probability >= 0.9) {
            job.live.language = Some(found);
        }
        job.live.script.switch_to(found.token);
        Ok(found)
    };
    jobs.iter_mut().map(language_of).collect()
}

/// Sessions differ only in their prompts, so one search serves them all.
fn search_settings(jobs: &[Job]) -> Settings {
    let mut settings = jobs[0].live.plan.settings.clone();
    let longest = |job: &Job| {
        let new = (job.open_seconds() + 0.5) * TOKENS_PER_SECOND;
        job.live.script.prefix().len() + new as usize
    };
    settings.max_length = (jobs.iter().map(longest).max().unwrap_or(0)).min(settings.max_length);
    // The prefix may be all that was said.
    settings.suppress_blank = false;
    if jobs[0].open_seconds() <= GROWN_SECONDS {
        // The next pass is the second try. With no length penalty the prefix takes one pass of the
        // decoder, and the search ends with its best reading.
        settings.fallback_temperatures.clear();
        settings.length_penalty = 0.0;
    }
    settings
}

impl Job<'_> {
    /// The seconds of the window that follow the final words.
    fn open_seconds(&self) -> f64 {
        let whole = &self.window.voice.whole;
        whole.end - self.live.script.final_until().max(whole.start)
    }
}
