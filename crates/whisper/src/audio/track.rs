//! Picks the audio track of a file that is to be read.

use nif_support::Result;

use super::codec::Decoder;
use super::demux::{Demuxer, Length};
use super::input::Selection;
use super::mp4::Edit;
use super::{Tracks, undecodable};

pub struct Chosen {
    pub id: u32,
    pub decoder: Decoder,
    pub edit: Edit,
    pub length: Option<Length>,
    pub among: Tracks,
    /// The track that a player would choose, if that is another.
    pub passed_over: Option<usize>,
}

impl Chosen {
    /// The track that was asked for. If none was, the default or else the first that can be decoded.
    pub fn of(demuxer: &Demuxer, name: &str, selection: &Selection) -> Result<Self> {
        let tracks = demuxer.audio_tracks();
        let among = |chosen| Tracks {
            chosen,
            count: tracks.len(),
        };
        among(0).require(selection.track, name)?;
        let mut order: Vec<_> = (0..tracks.len())
            .filter(|&index| selection.track.is_none_or(|wanted| wanted == index))
            .collect();
        order.sort_by_key(|&index| demuxer.rank(tracks[index]));

        let mut refusal = undecodable(name, "it has no audio track in a codec that is supported");
        for &index in &order {
            let track = tracks[index];
            let Some(params) = demuxer.codec(track) else {
                continue;
            };
            match Decoder::new(track, params, selection.channel.is_some()) {
                Ok(decoder) => {
                    let mut edit = demuxer.edit(track).unwrap_or_default();
                    edit.skip += decoder.lead_in();
                    return Ok(Self {
                        id: track.id,
                        decoder,
                        edit,
                        length: demuxer.length(track),
                        among: among(index),
                        passed_over: Some(order[0]).filter(|&first| first != index),
                    });
                }
                Err(cause) => {
                    let problem = format!("its codec has no built-in decoder ({cause})");
                    refusal = undecodable(name, problem).caused_by(cause);
                }
            }
        }
        Err(refusal)
    }
}
