//! All that an export shows.

use diskbez::space::BallCurve;
use diskbez::{Curve, Point};

use super::Picture;
use crate::figure::scene::Overlay;
use crate::space::{Dimension, Orbit};
use crate::{Document, Reduced};

/// A document with its result. A picture of it follows the document's `view`, `orbit`, `hide` and `magnify`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Subject<'a, V = Point> {
    /// The curve and its settings.
    pub document: &'a Document,
    /// What it was reduced to.
    pub reduced: Reduced<'a, V>,
    /// Other methods' results, which a picture draws too.
    pub overlays: &'a [Overlay<V>],
}

impl<'a, V: Dimension> Subject<'a, V> {
    /// A subject with no overlays.
    pub fn new(document: &'a Document, reduced: Reduced<'a, V>) -> Self {
        Self {
            document,
            reduced,
            overlays: &[],
        }
    }

    /// Sets [`overlays`](Self::overlays).
    #[must_use]
    pub fn with_overlays(self, overlays: &'a [Overlay<V>]) -> Self {
        Self { overlays, ..self }
    }

    /// Its picture. In space that shows the shadows, over the errors of the curves themselves.
    pub fn picture(self) -> Picture {
        let orbit = self.document.orbit();
        let seen = |(name, curve): &Overlay<V>| (name.clone(), V::seen(curve, orbit));
        let overlays: Vec<Overlay> = self.overlays.iter().map(seen).collect();
        let casting: Vec<_> = self.reduced.curves().iter().filter_map(in_space).collect();
        let picture = |reduced: Reduced<'_>| {
            let shadows = Subject::new(self.document, reduced).with_overlays(&overlays);
            Picture::of_shadows(shadows, &casting)
        };
        match self.reduced {
            Reduced::Curve(result) => picture(Reduced::Curve(
                &result.with_curve(V::seen(&result.curve, orbit)),
            )),
            Reduced::Pieces(pieces) => picture(Reduced::Pieces(&pieces.shadow(orbit))),
        }
    }
}

/// `curve` as a ball curve, if it is one.
fn in_space<V: Dimension>(curve: &Curve<V>) -> Option<BallCurve> {
    let heights = curve.points().iter().map(|point| point.along(2));
    let heights: Vec<f64> = V::HAS_Z.then(|| heights.collect())?;
    V::seen(curve, Orbit::TOP).lifted(&heights).ok()
}
