use serde::{Deserialize, Serialize};

use crate::Job;

/// Draws a link as a QR code.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawQr(pub String);

impl Job for DrawQr {
    const KIND: &'static str = "qr";
    type Progress = ();
    /// The side of the code with its margin, and its dark squares as an SVG path.
    type Output = Result<(i32, String), String>;
}

#[cfg(feature = "run")]
impl DrawQr {
    pub(super) fn run(self) -> <Self as Job>::Output {
        use qrcodegen::{QrCode, QrCodeEcc};
        /// The clear margin that the standard asks for.
        const MARGIN: i32 = 4;
        // The least correction gives the largest squares, which matter most from the back of a room.
        let code = QrCode::encode_text(&self.0, QrCodeEcc::Low).map_err(|_| {
            let length = self.0.len();
            format!("This link has {length} characters, and a QR code holds 2,953. Use Copy link.")
        })?;
        let places = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
        let squares = places
            .filter(|&(x, y)| code.get_module(x, y))
            .map(|(x, y)| format!("M{} {}h1v1h-1z", x + MARGIN, y + MARGIN));
        Ok((code.size() + 2 * MARGIN, squares.collect()))
    }
}

#[cfg(all(test, feature = "run"))]
mod tests {
    use super::*;

    #[test]
    fn the_stated_limit_is_the_true_one() {
        assert_eq!(DrawQr("a".repeat(2953)).run().unwrap().0, 185);
        assert!(
            DrawQr("a".repeat(2954))
                .run()
                .unwrap_err()
                .contains("2,953")
        );
    }
}
