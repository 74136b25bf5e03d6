use diskbez::{Curve, Options};

/// A curve and how to reduce it: all that a [link](crate::link) carries.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The curve to reduce.
    pub curve: Curve,
    /// How to reduce it.
    pub options: Options,
    /// The keys and values that the link format does not define, in order, such as a page's view.
    ///
    /// An entry named like one of [`link::KEYS`](crate::link::KEYS) is not written.
    pub extra: Vec<(String, String)>,
}

impl Document {
    /// A document with no extra keys.
    pub fn new(curve: Curve, options: Options) -> Self {
        Self {
            curve,
            options,
            extra: Vec::new(),
        }
    }
}
