//! The methods that are compared, the figures that they are compared by, and which may be ranked.

use diskbez::Method;
use diskbez::compare::{Earlier, Remark};
use diskbez_protocol::{Solve, Timed, Trial};

/// A row of a comparison.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Contender {
    Ours(Method),
    Earlier(Earlier),
}

impl Contender {
    /// Ours, then the earlier ones.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let ours = Method::ALL.iter().copied().map(Self::Ours);
        ours.chain(Earlier::ALL.iter().copied().map(Self::Earlier))
    }

    pub(crate) fn of(timed: &Timed) -> Self {
        (timed.earlier).map_or(Self::Ours(timed.options.method), Self::Earlier)
    }

    /// As a link spells it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ours(method) => method.name(),
            Self::Earlier(method) => method.name(),
        }
    }

    pub(crate) fn is_earlier(self) -> bool {
        matches!(self, Self::Earlier(_))
    }

    /// Its go at a problem.
    pub(crate) fn trial(self, mut solve: Solve) -> Trial {
        let mut earlier = None;
        match self {
            Self::Ours(method) => solve.options.method = method,
            Self::Earlier(method) => earlier = Some(method),
        }
        Trial { solve, earlier }
    }
}

/// A figure of a reduction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Metric {
    Rms,
    #[default]
    Max,
    Hausdorff,
    Spare,
}

impl Metric {
    pub(crate) const ALL: [Self; 4] = [Self::Rms, Self::Max, Self::Hausdorff, Self::Spare];

    /// As a link spells it. At equal parameters the spare radius is the added radius.
    pub(crate) fn name(self) -> &'static str {
        ["rms", "max", "hausdorff", "added"][self as usize]
    }

    pub(crate) fn caption(self) -> &'static str {
        ["RMS", "Max", "Hausdorff", "Spare radius"][self as usize]
    }

    pub(crate) fn read(self, timed: &Timed) -> Option<f64> {
        let error = &timed.outcome.as_ref().ok()?.error;
        match self {
            Self::Rms => Some(error.rms),
            Self::Max => Some(error.max),
            Self::Hausdorff => Some(error.hausdorff),
            Self::Spare => timed.spare_radius,
        }
    }

    /// Whether this figure was had on the same terms as the others of its column.
    pub(crate) fn ranks(self, timed: &Timed) -> bool {
        let is_harmless = |&remark| remark == Remark::OwnParameter && self == Self::Hausdorff;
        // An envelope that leaks is thin for nothing.
        let encloses = (timed.outcome.as_ref()).is_ok_and(|result| result.enclosure.proved);
        timed.remarks.iter().all(is_harmless) && (encloses || self != Self::Spare)
    }

    /// Whether `timed` has the least of the ranked figures. None has while a row is awaited.
    pub(crate) fn is_won_by(self, timed: &Timed, rows: &[Option<&Timed>]) -> bool {
        let ranked = |timed: &Timed| self.read(timed).filter(|_| self.ranks(timed));
        ranked(timed).is_some_and(|own| {
            (rows.iter())
                .all(|row| row.is_some_and(|row| ranked(row).is_none_or(|other| own <= other)))
        })
    }
}

/// The opening curve's reduction by `fit`, to stand for any outcome.
#[cfg(test)]
pub(super) fn sample_outcome() -> Timed {
    let [.., example] = diskbez::examples::paper();
    Timed {
        index: 0,
        options: example.options,
        earlier: None,
        outcome: Solve::new(example.curve, example.options).run(),
        heights: None,
        spare_radius: Some(1.0),
        remarks: Vec::new(),
        seconds: 1.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The columns that a row wins when its figures are all the least, after `change`.
    fn won(change: fn(&mut Timed)) -> [bool; 4] {
        let (rival, mut own) = (sample_outcome(), sample_outcome());
        let error = &mut own.outcome.as_mut().unwrap().error;
        (error.rms, error.max, error.hausdorff, own.spare_radius) = (0.0, 0.0, 0.0, Some(0.0));
        change(&mut own);
        let rows = [Some(&rival), Some(&own)];
        Metric::ALL.map(|metric| {
            let wins = metric.is_won_by(&own, &rows);
            assert_ne!(wins, metric.is_won_by(&rival, &rows));
            wins
        })
    }

    #[test]
    fn only_like_is_ranked_with_like() {
        assert_eq!(won(|_| ()), [true; 4]);
        assert_eq!(
            won(|own| own.remarks.push(Remark::OwnParameter)),
            [false, false, true, false]
        );
        assert_eq!(won(|own| own.remarks.push(Remark::BreaksEnds)), [false; 4]);
        assert_eq!(won(|own| own.outcome = Err("none".into())), [false; 4]);
        assert_eq!(
            won(|own| own.outcome.as_mut().unwrap().enclosure.proved = false),
            [true, true, true, false]
        );
    }

    #[test]
    fn nothing_wins_while_a_row_is_awaited() {
        let own = sample_outcome();
        assert!(!Metric::Max.is_won_by(&own, &[Some(&own), None]));
    }
}
