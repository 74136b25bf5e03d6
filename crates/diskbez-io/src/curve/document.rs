use diskbez::convert::Settings;
use diskbez::space::{self, BallCurve, BallReduction};
use diskbez::{Curve, Method, Options, Reduction};

use crate::space::{AnyCurve, Orbit};
use crate::{Pieces, View};

/// A curve and how to reduce it: all that a [link](crate::link) carries.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The curve to reduce, less any [`heights`](Self::heights).
    pub curve: Curve,
    /// The z of each control point, if the curve is in space. Only the readers in
    /// [`space`](crate::space) give such a document.
    pub heights: Option<Vec<f64>>,
    /// How to reduce it.
    pub options: Options,
    /// If set, the degree in `options` gives way to the lowest at which the method comes this close.
    pub tolerance: Option<f64>,
    /// If set, the curve is [split](Self::split) into pieces that are this close to it. Of `options`,
    /// only the degree and `polynomial` then count.
    pub pieces: Option<f64>,
    /// The keys and values that the link format does not define, in order, such as a page's view.
    ///
    /// An entry named like one of [`link::KEYS`](crate::curve::link::KEYS) is not written.
    pub extra: Vec<(String, String)>,
}

impl Document {
    /// A document with no extra keys.
    pub fn new(curve: Curve, options: Options) -> Self {
        Self {
            curve,
            heights: None,
            options,
            tolerance: None,
            pieces: None,
            extra: Vec::new(),
        }
    }

    /// [`new`](Self::new), for a curve in the plane or in space.
    pub fn of(curve: AnyCurve, options: Options) -> Self {
        let (curve, heights) = curve.into_parts();
        Self {
            heights,
            ..Self::new(curve, options)
        }
    }

    /// The curve with all its coordinates. It is an error if the heights do not fit it.
    pub fn any_curve(&self) -> Result<AnyCurve, diskbez::Error> {
        AnyCurve::from_parts(self.curve.clone(), self.heights.as_deref())
    }

    /// The curve in space, if it has a finite height for each control point.
    pub fn ball_curve(&self) -> Option<BallCurve> {
        self.curve.lifted(self.heights.as_ref()?).ok()
    }

    /// Replaces the curve by one in space.
    pub fn set_ball_curve(&mut self, curve: &BallCurve) {
        (self.curve, self.heights) = (curve.top_view(), Some(curve.heights()));
    }

    /// The reduction that it describes. It is an error if the document asks for [pieces](Self::split),
    /// or is [in space](Self::reduce_in_space).
    ///
    /// ```
    /// let document = diskbez_io::link::decode("p=0,0;1,2;2,2;3,0&tolerance=0.01")?;
    /// assert_eq!(document.reduce()?.curve.degree(), 2);
    /// # Ok::<(), diskbez_io::Error>(())
    /// ```
    pub fn reduce(&self) -> Result<Reduction, diskbez::Error> {
        self.check_one_curve()?;
        diskbez::reduce_to(self.planar()?, self.tolerance, &self.options)
    }

    /// [`reduce`](Self::reduce) in space, where a planar curve lies at z = 0.
    pub fn reduce_in_space(&self) -> Result<BallReduction, diskbez::Error> {
        self.check_one_curve()?;
        space::reduce_to(&self.lifted()?, self.tolerance, &self.options)
    }

    fn check_one_curve(&self) -> Result<(), diskbez::Error> {
        self.pieces
            .map_or(Ok(()), |_| Err(diskbez::Error::NotOneCurve))
    }

    fn planar(&self) -> Result<&Curve, diskbez::Error> {
        match self.heights {
            Some(_) => Err(diskbez::Error::InSpace),
            None => Ok(&self.curve),
        }
    }

    fn lifted(&self) -> Result<BallCurve, diskbez::Error> {
        let level = vec![0.0; self.curve.points().len()];
        self.curve.lifted(self.heights.as_ref().unwrap_or(&level))
    }

    /// The pieces that it describes, if it asks for pieces. It is an error if the curve is
    /// [in space](Pieces::in_space).
    ///
    /// ```
    /// let document = diskbez_io::link::decode("p=0,0;1,2;2,-1;3,0&m=2&method=pieces&tolerance=0.01")?;
    /// assert!(document.split().expect("it asks for pieces")?.max_error <= 0.01);
    /// # Ok::<(), diskbez_io::Error>(())
    /// ```
    pub fn split(&self) -> Option<Result<Pieces, diskbez::Error>> {
        let settings = self.settings_for_pieces()?;
        Some(
            self.planar()
                .and_then(|curve| Pieces::new(curve, &settings)),
        )
    }

    /// What its pieces must meet, if it asks for pieces.
    pub fn settings_for_pieces(&self) -> Option<Settings> {
        let settings = Settings::new(self.pieces?).with_degree(self.options.degree);
        Some(settings.with_rational(!self.options.polynomial))
    }

    /// Asks for pieces of the degree in `options` within `tolerance`, which must be finite and
    /// greater than 0. They take the place of the method.
    pub fn set_pieces(&mut self, tolerance: f64) -> Result<(), diskbez::Error> {
        (self.pieces, self.tolerance) = (Some(positive(tolerance)?), None);
        self.options.method = Method::default();
        Ok(())
    }

    /// Asks for the lowest degree that the method brings within `tolerance`, which must be finite and greater than 0.
    pub fn set_tolerance(&mut self, tolerance: f64) -> Result<(), diskbez::Error> {
        (self.tolerance, self.pieces) = (Some(positive(tolerance)?), None);
        // The highest, so that the degree rules out no end condition.
        self.options.degree = self.curve.degree() - 1;
        Ok(())
    }

    /// The extra key that holds the title.
    pub const TITLE: &str = "title";

    /// The extra key that holds the [`View`].
    pub const VIEW: &str = "view";

    /// The extra key that holds the [`Orbit`].
    pub const ORBIT: &str = "orbit";

    /// The most letters in a title.
    pub const MAX_TITLE: usize = 200;

    /// The value of an extra key.
    pub fn get(&self, key: &str) -> Option<&str> {
        let entry = self.extra.iter().find(|(name, _)| name == key);
        entry.map(|(_, value)| value.as_str())
    }

    /// Gives an extra key a value, in its old place if it had one, or removes it.
    pub fn set(&mut self, key: &str, value: Option<String>) {
        let place = self.extra.iter().position(|(name, _)| name == key);
        self.extra.retain(|(name, _)| name != key);
        if let Some(value) = value {
            self.extra
                .insert(place.unwrap_or(self.extra.len()), (key.to_owned(), value));
        }
    }

    /// The title as one line of plain text, of at most [`MAX_TITLE`](Self::MAX_TITLE) letters.
    pub fn title(&self) -> Option<String> {
        one_line(self.get(Self::TITLE)?)
    }

    /// Sets the title. A blank one removes it.
    pub fn set_title(&mut self, title: &str) {
        self.set(Self::TITLE, one_line(title));
    }

    /// The part of the plane, or of a shadow's plane, to show. Without one, the whole figure is shown.
    pub fn view(&self) -> Option<View> {
        self.get(Self::VIEW)?.parse().ok()
    }

    /// The direction that a curve in space is seen from.
    pub fn orbit(&self) -> Orbit {
        let orbit = self.get(Self::ORBIT).and_then(|text| text.parse().ok());
        orbit.unwrap_or_default()
    }

    /// Sets the [`orbit`](Self::orbit). The default needs no key.
    pub fn set_orbit(&mut self, orbit: Orbit) {
        self.set(
            Self::ORBIT,
            (orbit != Orbit::default()).then(|| orbit.to_string()),
        );
    }
}

fn positive(tolerance: f64) -> Result<f64, diskbez::Error> {
    if tolerance > 0.0 && tolerance.is_finite() {
        Ok(tolerance)
    } else {
        Err(diskbez::Error::Tolerance { value: tolerance })
    }
}

fn one_line(text: &str) -> Option<String> {
    let plain = |c: char| {
        if c.is_control() || c.is_whitespace() {
            ' '
        } else {
            c
        }
    };
    let line: String = text
        .trim()
        .chars()
        .take(Document::MAX_TITLE)
        .map(plain)
        .collect();
    Some(line.trim().to_owned()).filter(|line| !line.is_empty())
}
