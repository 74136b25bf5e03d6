use diskbez::Curve;
use serde::{Deserialize, Serialize};

use crate::{Job, Solved};

/// A compared method's name, its curve, and in space that curve's heights.
pub type Compared = (String, Curve, Option<Vec<f64>>);

/// Writes a result in one of the formats that are text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Export {
    /// The document, as a link.
    pub link: String,
    /// Its result.
    pub result: Solved,
    /// The compared results that are drawn over it.
    pub overlays: Vec<Compared>,
    /// The format's usual end of a file's name.
    pub extension: String,
}

impl Job for Export {
    const KIND: &'static str = "export";
    type Progress = ();
    type Output = Option<String>;
}
