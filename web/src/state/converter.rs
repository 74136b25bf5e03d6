//! The view that converts a drawing: what is asked of the worker, and what it has told.

mod contacts;

use std::rc::Rc;

use diskbez::{Bounds, Curve, Options, Point};
use diskbez_io::Document;
use diskbez_worker::{Ask, Convert, Preview, Target, Told, Window};

use self::contacts::Contacts;
use super::link::Open;
use super::{Action, Camera, Notice, State, Tone, ViewAction};

/// How near to a piece a click must be, in pixels.
const PICK_REACH: f64 = 18.0;

#[derive(Clone)]
pub(crate) struct Converter {
    pub(crate) is_open: bool,
    /// The name and the contents.
    pub(crate) file: Option<(Rc<str>, Rc<Vec<u8>>)>,
    pub(crate) target: Target,
    pub(crate) status: Status,
    pub(crate) camera: Camera,
    /// The latest picture, which may be for an earlier target.
    pub(crate) preview: Option<Rc<Preview>>,
    /// What came of the last download or of a refused entry.
    pub(crate) remarks: Vec<String>,
    contacts: Contacts,
    /// The part of the plane to ask a picture of; `None` is all of it, fitted to the canvas.
    window: Option<Window>,
    /// A pick or a download, which goes before the next picture.
    errand: Option<Ask>,
    /// Counts the changes of file and target, to tell late answers from current ones.
    edition: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Status {
    /// With the paths done and all paths, once the work has proved slow.
    Working(Option<[usize; 2]>),
    Done,
    Cancelled,
    Failed(String),
}

/// A question for the worker, and the edition that it belongs to.
pub(crate) type Question = (u64, Ask);

impl Default for Converter {
    fn default() -> Self {
        Self {
            is_open: false,
            file: None,
            target: Target {
                tolerance: None,
                degree: 3,
                rational: false,
            },
            status: Status::Done,
            camera: Camera::default(),
            preview: None,
            remarks: Vec::new(),
            contacts: Contacts::default(),
            window: None,
            errand: None,
            edition: 0,
        }
    }
}

impl Converter {
    /// What the worker should answer next.
    pub(crate) fn question(&self) -> Option<Question> {
        let is_live =
            self.file.is_some() && matches!(self.status, Status::Working(_) | Status::Done);
        is_live.then(|| {
            (
                self.edition,
                self.errand.clone().unwrap_or(Ask::Look(self.window)),
            )
        })
    }

    pub(crate) fn job(&self, ask: Ask) -> Option<Convert> {
        let (name, bytes) = self.file.clone()?;
        Some(Convert {
            name: name.to_string(),
            bytes,
            target: self.target,
            ask,
        })
    }

    /// The preview, if it is of the file and the target on screen.
    pub(crate) fn current(&self) -> Option<&Preview> {
        self.preview
            .as_deref()
            .filter(|_| self.status == Status::Done)
    }

    fn restart(&mut self) {
        (self.status, self.errand) = (Status::Working(None), None);
        self.remarks.clear();
        self.edition += 1;
    }

    fn fit(&mut self) {
        if let Some([min, max]) = self.preview.as_ref().map(|preview| preview.corners) {
            self.camera = Camera::framing(
                Bounds { min, max },
                self.camera.size,
                Point::new(28.0, 28.0),
            );
        }
    }

    fn change_view(&mut self, action: ViewAction) {
        match action {
            ViewAction::Resize(size) => {
                self.camera.size = size;
                if self.window.is_some() {
                    self.follow_camera()
                } else {
                    self.fit()
                }
            }
            // The first picture must be fitted, or it may land out of sight.
            _ if self.preview.is_none() => {}
            ViewAction::Zoom(factor) => {
                self.change_view(ViewAction::zoom_about(self.camera.size * 0.5, factor))
            }
            ViewAction::Carry { from, to, factor } => {
                self.camera.carry(from, to, self.camera.scale * factor);
                self.follow_camera();
            }
            ViewAction::Fit => {
                self.window = None;
                self.fit();
            }
        }
    }

    /// Asks for a new picture once the view has left the last one, or has grown too fine for it.
    fn follow_camera(&mut self) {
        let Camera { centre, size, .. } = self.camera;
        let seen = 0.5 * size.x.max(size.y) * self.camera.pixel();
        let serves = |window: &Window| {
            window.centre.distance(centre) + seen <= window.reach && window.reach < 6.0 * seen
        };
        self.window = self.window.filter(serves).or(Some(Window {
            centre,
            reach: 2.5 * seen,
        }));
    }
}

pub(crate) enum ConverterAction {
    Show(bool),
    Load(String, Rc<Vec<u8>>),
    Aim(Target),
    Remark(String),
    Cancel,
    View(ViewAction),
    /// The pointer with this number goes down at a pixel.
    Press(i32, Point),
    Move(i32, Point),
    Lift(i32),
    /// The browser took the pointer away.
    Lose(i32),
    /// Opens the piece at this pixel in the editor.
    Pick(Point),
    Save(&'static str),
    Progress(u64, [usize; 2]),
    Answer(u64, Result<Told, String>),
}

impl Action for ConverterAction {
    fn apply(self, state: &mut State) {
        let converter = Rc::make_mut(&mut state.converter);
        match self {
            Self::Show(is_open) => {
                (converter.is_open, converter.contacts) = (is_open, Contacts::default())
            }
            Self::Load(name, bytes) => {
                converter.file = Some((name.into(), bytes));
                (converter.is_open, converter.preview, converter.window) = (true, None, None);
                (converter.target.tolerance, converter.contacts) = (None, Contacts::default());
                converter.restart();
            }
            Self::Aim(target) if target == converter.target && converter.question().is_some() => {}
            Self::Aim(target) => {
                converter.target = target;
                converter.restart();
            }
            Self::Remark(remark) => converter.remarks = vec![remark],
            Self::Cancel => {
                // A new edition, or progress that is already on its way would undo this.
                converter.restart();
                converter.status = Status::Cancelled;
            }
            Self::View(action) => converter.change_view(action),
            Self::Press(id, at) => converter.contacts.press(id, at),
            Self::Move(id, to) => {
                if let Some(action) = converter.contacts.follow(id, to) {
                    converter.change_view(action);
                }
            }
            Self::Lift(id) => {
                if let Some(pixel) = converter.contacts.lift(id) {
                    Self::Pick(pixel).apply(state);
                }
            }
            Self::Lose(id) => {
                converter.contacts.lift(id);
            }
            Self::Pick(_) | Self::Save(_) if converter.current().is_none() => {}
            Self::Pick(pixel) => {
                let camera = converter.camera;
                converter.errand = Some(Ask::Pick(Window {
                    centre: camera.to_plane(pixel),
                    reach: PICK_REACH * camera.pixel(),
                }));
            }
            Self::Save(format) => converter.errand = Some(Ask::Save(format.into())),
            Self::Progress(edition, _) | Self::Answer(edition, _)
                if edition != converter.edition => {}
            Self::Progress(_, progress) => converter.status = Status::Working(Some(progress)),
            Self::Answer(_, Ok(Told::Preview(preview))) => {
                (converter.preview, converter.status) = (Some(Rc::new(preview)), Status::Done);
                if converter.window.is_none() {
                    converter.fit();
                }
            }
            Self::Answer(_, Err(reason)) if converter.errand.is_none() => {
                converter.status = Status::Failed(reason)
            }
            Self::Answer(_, told) => {
                (converter.errand, converter.status) = (None, Status::Done);
                match told {
                    Ok(Told::Piece(Some(piece))) => open_piece(piece, state),
                    Ok(Told::File { warnings, .. }) => converter.remarks = warnings,
                    Ok(_) => {}
                    Err(reason) => converter.remarks = vec![reason],
                }
            }
        }
    }
}

fn open_piece(piece: Curve, state: &mut State) {
    // The editor needs a degree to lower, which a straight segment lacks.
    let Ok(piece) = piece.elevate(piece.degree().max(2)) else {
        return;
    };
    let converter = Rc::make_mut(&mut state.converter);
    converter.is_open = false;
    let name = converter.file.as_ref().map_or("", |(name, _)| name);
    let options = Options::new(piece.degree() - 1);
    let mut document = Document::new(piece, options);
    document.set_title(&format!("A piece of {name}"));
    Open(document).apply(state);
    Notice::new(
        Tone::Done,
        "Opened one piece",
        "Convert leads back to the drawing.",
    )
    .apply(state);
}

#[cfg(test)]
mod tests;
