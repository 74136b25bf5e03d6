//! The reference cases of the core's tests.

use std::collections::BTreeMap;

use anyhow::Result;
use diskbez::{Continuity, Curve, Method, Options};
use serde::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) curve: Curve,
    pub(crate) degree: usize,
    pub(crate) continuity: Continuity,
    /// Figures from an independent model, such as `fit_rms`.
    pub(crate) reference: BTreeMap<String, f64>,
}

impl Case {
    pub(crate) fn options(&self, method: Method) -> Options {
        Options::new(self.degree)
            .with_continuity(self.continuity.start, self.continuity.end)
            .with_method(method)
    }
}

pub(crate) fn all() -> Result<Vec<Case>> {
    const CASES: &str = include_str!("../../diskbez/tests/data/cases.json");
    Ok(serde_json::from_str(CASES)?)
}
