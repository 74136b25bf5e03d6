//! Covers a run with pieces, each as long as the tolerance allows.

use alloc::vec::Vec;

use super::Settings;
use super::certify::{Proved, pinned};
use super::fit::{Fit, Fitter};
use super::model::{Joint, Model, Stretch};
use super::path::{end, start};
use super::runs::Run;
use super::track::{Stop, Track};
use crate::float::sqrt;
use crate::{Error, Point};

/// The share of the limit that a fit may use. The rest is for the matching and the proof.
const AIM: f64 = 0.99;
/// How far a joint may leave the source, as a share of the limit.
const LEEWAY: f64 = 0.0;

/// At most `room` pieces for the run.
pub(super) fn fit_run(run: &Run, settings: &Settings, room: usize) -> Result<Vec<Proved>, Error> {
    let track = Track::new(run);
    let limit = run.limit / run.frame.scale;
    let too_many = Error::TooManyPieces {
        tolerance: settings.tolerance,
    };
    // A chord of length l is κ l² / 8 from its arc, and may be off to either side.
    if settings.degree == 1 && track.bending / sqrt(16.0 * limit) > room as f64 + 8.0 {
        return Err(too_many);
    }
    let mut pieces: Vec<Proved> = Vec::new();
    for stops in track.stops.windows(2) {
        let mut from = joint(&track, &stops[0], stops[0].leaving);
        let chain = Chain {
            track: &track,
            settings,
            goal: joint(&track, &stops[1], stops[1].arriving),
            aim: AIM * limit - run.noise / run.frame.scale,
        };
        let mut guess = track.effort_after(track.cell(from.effort) + 8) - from.effort;
        loop {
            if pieces.len() == room {
                return Err(too_many);
            }
            let origin = pieces
                .last()
                .map_or(start(&run.pieces[0]), |last| end(&last.curve));
            let (proved, to) = chain.next(from, origin, guess).ok_or(Error::Unconverted {
                piece: run.first + track.locate(from.place).0,
            })?;
            pieces.push(proved);
            if to.place == chain.goal.place {
                break;
            }
            (guess, from) = (to.effort - from.effort, to);
        }
    }
    Ok(pieces)
}

fn joint(track: &Track, stop: &Stop, direction: Point) -> Joint {
    Joint {
        place: stop.place,
        effort: stop.effort,
        point: track.point(stop.place),
        direction,
    }
}

/// The search for pieces up to the next stop.
struct Chain<'a> {
    track: &'a Track<'a>,
    settings: &'a Settings,
    goal: Joint,
    /// The greatest error of a fit, in the track's units.
    aim: f64,
}

struct Candidate {
    stretch: Stretch,
    fit: Fit,
}

impl Candidate {
    fn reach(&self) -> f64 {
        self.stretch.ends[1].effort - self.stretch.ends[0].effort
    }

    fn end(&self) -> Joint {
        Joint {
            point: self.fit.centre.points[self.fit.centre.degree()],
            ..self.stretch.ends[1]
        }
    }
}

impl Chain<'_> {
    /// The next proved piece, from `origin` in world coordinates, and the joint at its end.
    fn next(&self, from: Joint, origin: Point, guess: f64) -> Option<(Proved, Joint)> {
        let (mut most, mut shrink) = (f64::INFINITY, 0.98_f64);
        for attempt in 0..40 {
            let samples = (4 * self.settings.degree + 4) << attempt.min(2);
            let candidate = self.longest(from, guess.min(most), most, samples)?;
            if let Some(proved) = self.prove(&candidate, origin) {
                return Some((proved, candidate.end()));
            }
            // The samples missed something.
            most = candidate.reach() * if attempt == 0 { 1.0 + 1e-9 } else { shrink };
            shrink = (shrink * shrink).max(0.5);
        }
        None
    }

    fn prove(&self, candidate: &Candidate, origin: Point) -> Option<Proved> {
        let (run, to, fit) = (self.track.run, candidate.end(), &candidate.fit);
        let last = match to.place == run.pieces.len() as f64 {
            true => end(run.pieces.last()?),
            false => run.frame.world(to.point),
        };
        let curve = pinned(
            &run.frame,
            &fit.centre.points,
            fit.centre.weights.clone(),
            [origin, last],
        )?;
        Proved::fitted(self.track, &candidate.stretch, curve, &fit.feet, fit.error)
    }

    /// The best piece that covers `reach` of effort, or all that is left.
    fn candidate(&self, from: Joint, reach: f64, samples: usize) -> Option<Candidate> {
        let (track, effort) = (self.track, from.effort + reach);
        let (to, leeway) = if reach >= self.goal.effort - from.effort {
            (self.goal, 0.0)
        } else {
            let place = track.place(effort);
            let joint = Joint {
                place,
                effort,
                point: track.point(place),
                direction: track.direction(effort),
            };
            (joint, LEEWAY * self.aim)
        };
        (from.place < to.place).then_some(())?;
        let stretch = Stretch::new(track, [from, to], samples);
        let fit = Fitter {
            model: &Model::new(track, &stretch, self.settings, leeway)?,
            stretch: &stretch,
            limit: self.aim,
        }
        .best();
        Some(Candidate { stretch, fit })
    }

    /// The longest piece within the aim, up to a reach of `most`: a secant search on logarithms.
    fn longest(&self, from: Joint, guess: f64, most: f64, samples: usize) -> Option<Candidate> {
        let left = self.goal.effort - from.effort;
        let most = most.min(left);
        // The error of a piece of degree d grows as its length to the power 2d.
        let order = 2.0 * self.settings.degree as f64;
        let (mut best, mut short, mut long) = (None, 0.0, f64::INFINITY);
        let (mut reach, mut last) = (if guess > 0.8 * most { most } else { guess }, None);
        for round in 0..64 {
            let candidate = self.candidate(from, reach, samples);
            let load = candidate
                .as_ref()
                .map_or(f64::INFINITY, |c| c.fit.error / self.aim);
            if load <= 1.0 {
                (best, short) = (candidate, reach);
                if reach == most || (load > 0.96 && reach < 0.97 * most) {
                    break;
                }
            } else {
                long = reach;
            }
            if long <= 1.01 * short || (round >= 16 && best.is_some()) {
                break;
            }
            let here = (libm::log(reach), libm::log(load.max(1e-9) / 0.985));
            let slope = last
                .replace(here)
                .map_or(order, |(x, y): (f64, f64)| (here.1 - y) / (here.0 - x));
            let slope = if slope > 0.0 {
                slope.clamp(0.25 * order, 3.0 * order)
            } else {
                order
            };
            reach *= libm::exp(-here.1 / slope).clamp(0.4, 3.0);
            if long.is_finite() && short > 0.0 {
                let margin = (long - short) * if round < 4 { 0.05 } else { 0.25 };
                reach = if load.is_finite() {
                    reach.clamp(short + margin, long - margin)
                } else {
                    0.5 * (short + long)
                };
            } else if long.is_infinite() && reach > 0.95 * most {
                reach = most;
            }
        }
        best
    }
}
