//! Which curves a reader takes, and so which versions.

use crate::{Error, ErrorKind, space};

/// The version of every format that holds a planar curve.
pub(crate) const PLANAR_VERSION: u32 = 1;

/// What a reader's caller can handle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Accept {
    /// Planar curves alone.
    Plane,
    /// Curves in space too.
    Space,
}

impl Accept {
    /// Checks the version `written` on input that `has_z`, or not.
    pub(crate) fn check_version(self, written: &str, has_z: bool) -> Result<(), Error> {
        let as_planar = Error::check_version(written, PLANAR_VERSION);
        if self == Self::Plane || !is_newer(&as_planar) {
            return as_planar;
        }
        Error::check_version(written, space::VERSION)?;
        has_z.then_some(()).ok_or_else(|| {
            Error::new(
                ErrorKind::NewerVersion,
                "version 2 is for a curve in space, and this has no z, so it was cut short or is \
                 newer than this diskbez; copy all of it, update diskbez, or reload its page",
            )
        })
    }
}

fn is_newer(outcome: &Result<(), Error>) -> bool {
    matches!(outcome, Err(fault) if fault.kind() == ErrorKind::NewerVersion)
}

/// The version to write. Only a curve in space gets the later one, so that an older reader refuses
/// it, and still reads all else.
pub(crate) fn version(has_z: bool) -> u32 {
    if has_z {
        space::VERSION
    } else {
        PLANAR_VERSION
    }
}
