use std::fmt;

/// A colour. It displays as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour {
    rgb: [u8; 3],
    /// Its number in the AutoCAD Color Index, if it has exactly one's value. Cutters go by it.
    index: Option<u8>,
}

impl Colour {
    /// Index 7: black on paper, and white on a CAD program's dark screen.
    pub(super) const INK: Self = Self {
        rgb: [0; 3],
        index: Some(7),
    };

    /// Red, green and blue.
    pub fn rgb(self) -> [u8; 3] {
        self.rgb
    }

    pub(super) fn index(self) -> Option<u8> {
        self.index
    }

    pub(super) fn true_colour(rgb: [u8; 3]) -> Self {
        Self { rgb, index: None }
    }

    /// As a true colour, unless it is one of the index's seven named colours.
    pub(super) fn from_rgb(rgb: [u8; 3]) -> Self {
        (1..=7)
            .map(Self::from_index)
            .find(|named| named.rgb == rgb)
            .unwrap_or(Self::true_colour(rgb))
    }

    pub(super) fn from_index(index: u8) -> Self {
        let rgb = match index {
            1..=6 => wheel(4 * (index - 1), 255, false),
            0 | 7 => [0; 3],
            8 => [128; 3],
            9 => [192; 3],
            // 24 hues, each in five shades, each full and pale.
            10..=249 => {
                let shade = [255, 165, 127, 76, 38][usize::from(index % 10 / 2)];
                wheel(index / 10 - 1, shade, index % 2 == 1)
            }
            250.. => [[51, 91, 132, 173, 214, 255][usize::from(index - 250)]; 3],
        };
        Self {
            rgb,
            index: Some(index),
        }
    }

    /// For programs that know no true colours.
    pub(super) fn nearest_index(self) -> u8 {
        let distance = |&index: &u8| -> u32 {
            let channels = Self::from_index(index).rgb.into_iter().zip(self.rgb);
            channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        self.index
            .or_else(|| (1..=255).min_by_key(distance))
            .unwrap_or(7)
    }
}

/// `hue` counts steps of 15° from red.
fn wheel(hue: u8, shade: u16, pale: bool) -> [u8; 3] {
    [0, 8, 16].map(|peak| {
        let away = u16::from(hue.abs_diff(peak).min(24 - hue.abs_diff(peak)));
        let quarters = 8_u16.saturating_sub(away).min(4);
        let eighths = if pale { 4 + quarters } else { 2 * quarters };
        (shade * eighths / 8) as u8
    })
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}
