//! The view that converts a drawing: its settings, its picture and its downloads.

use std::rc::Rc;

use diskbez::{Bounds, Curve, Options, Point};
use diskbez_io::Document;
use diskbez_protocol::{
    Convert, Event, File, Preview, Progress, Query, Reply, Source, Target, Window,
};

use super::gesture::Gesture;
use super::link::Open;
use super::{Action, Camera, Handover, Notice, PointerAction, Request, State, Tone, ViewAction};

/// How near to a piece a click must be, in pixels.
const PICK_DISTANCE: f64 = 18.0;
/// A press that stays within this many pixels is a click. No drag here is fine, so it may be shaky.
const CLICK_SLOP: f64 = 6.0;
/// The pixels left clear on each side of a drawing that is fitted to the canvas.
const MARGIN: f64 = 28.0;
/// A picture covers this many times the view's width, so that a short pan needs no new one.
const WINDOW_OVER_VIEW: f64 = 2.5;
/// Once zooming in has made it this many times as wide as the view, its chords would show.
const MAX_WINDOW_OVER_VIEW: f64 = 6.0;
/// How far the zoom may go out and in, as multiples of the zoom that fits the drawing. At the
/// closest, a ten-thousandth of the usual tolerance is about a pixel.
const ZOOM_RANGE: (f64, f64) = (0.1, 1e5);

#[derive(Clone)]
pub(crate) struct Converter {
    pub(crate) is_open: bool,
    /// The name and the contents.
    pub(crate) file: Option<(Rc<str>, Rc<Vec<u8>>)>,
    pub(crate) target: Target,
    /// What the worker found in the file, once it has read it.
    pub(crate) source: Option<Rc<Source>>,
    pub(crate) status: Status,
    pub(crate) camera: Camera,
    /// The latest picture, which may be for an earlier target.
    pub(crate) preview: Option<Rc<Preview>>,
    /// Why the last download or the last entry was refused.
    pub(crate) remarks: Vec<String>,
    /// A file that has been written, until the browser has taken it.
    pub(crate) download: Option<Rc<File>>,
    gesture: Gesture,
    /// The part of the plane to ask a picture of; `None` is all of it, fitted to the canvas.
    window: Option<Window>,
    /// A pick or a download, which goes before the next picture.
    pending: Option<Query>,
    /// Counts the changes of file and target, to tell late answers from current ones.
    revision: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Status {
    /// With the paths done and all paths, once the work has proved slow.
    Working(Option<[usize; 2]>),
    Done,
    Cancelled,
    Failed(String),
}

impl Default for Converter {
    fn default() -> Self {
        Self {
            is_open: false,
            file: None,
            target: Target::default(),
            source: None,
            status: Status::Done,
            camera: Camera::default(),
            preview: None,
            remarks: Vec::new(),
            download: None,
            gesture: Gesture::default(),
            window: None,
            pending: None,
            revision: 0,
        }
    }
}

impl Converter {
    /// Whether there is a conversion, finished or not.
    fn is_live(&self) -> bool {
        self.file.is_some() && matches!(self.status, Status::Working(_) | Status::Done)
    }

    /// The tolerance that was set, or else the one that suits the drawing.
    pub(crate) fn tolerance(&self) -> Option<f64> {
        let suggested = self
            .source
            .as_ref()
            .map(|source| source.suggested_tolerance);
        self.target.tolerance.or(suggested)
    }

    /// The preview, if it is of the file and the target on screen.
    pub(crate) fn answer(&self) -> Option<&Preview> {
        self.preview
            .as_deref()
            .filter(|_| self.status == Status::Done)
    }

    /// The same, if there is a download.
    pub(crate) fn current(&self) -> Option<&Preview> {
        self.answer().filter(|preview| preview.refusal.is_none())
    }

    fn restart(&mut self) {
        (self.status, self.pending) = (Status::Working(None), None);
        self.remarks.clear();
        self.revision += 1;
    }

    /// Asks about the conversion on screen, unless it is out of date.
    fn query(&mut self, query: Query) {
        if self.current().is_some() {
            self.pending = Some(query);
        }
    }

    fn pick(&mut self, pixel: Point) {
        self.query(Query::Piece(Window {
            centre: self.camera.to_plane(pixel),
            half_width: PICK_DISTANCE * self.camera.pixel(),
        }));
    }

    fn point(&mut self, action: PointerAction) {
        match action {
            PointerAction::Down(contact) | PointerAction::Extend(contact) => {
                self.gesture.press(contact)
            }
            PointerAction::Grab(contact) => {
                self.gesture.press(contact);
                self.gesture.rule_out_click();
            }
            PointerAction::Move(contact) => {
                if let Some(motion) = self.gesture.follow(contact, CLICK_SLOP) {
                    self.change_view(motion.on_view());
                }
            }
            PointerAction::Up(contact) => {
                if let Some(click) = self.gesture.lift(contact) {
                    self.pick(click.at);
                }
            }
            PointerAction::Cancel(contact) => {
                self.gesture.lift(contact);
            }
            PointerAction::Wheel(at, factor) => {
                self.change_view(ViewAction::zoom_about(at, factor))
            }
            PointerAction::Leave | PointerAction::DoubleClick(_) => {}
        }
    }

    /// The camera that shows all of the drawing.
    fn fitted(&self) -> Camera {
        self.preview.as_ref().map_or(self.camera, |preview| {
            let [min, max] = preview.corners;
            let margin = Point::new(MARGIN, MARGIN);
            Camera::framing(Bounds { min, max }, self.camera.size, margin)
        })
    }

    fn fit(&mut self) {
        self.camera = self.fitted();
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
                let (fitted, scale) = (self.fitted().scale, self.camera.scale);
                // A new size of canvas may have left the zoom outside the range; it must not jump then.
                let least = (fitted * ZOOM_RANGE.0).min(scale);
                let most = (fitted * ZOOM_RANGE.1).max(scale);
                self.camera
                    .carry(from, to, (scale * factor).min(most).max(least));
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
            window.centre.distance(centre) + seen <= window.half_width
                && window.half_width < MAX_WINDOW_OVER_VIEW * seen
        };
        self.window = self.window.filter(serves).or(Some(Window {
            centre,
            half_width: WINDOW_OVER_VIEW * seen,
        }));
    }
}

pub(crate) enum ConverterAction {
    Show(bool),
    Load(String, Rc<Vec<u8>>),
    SetTarget(Target),
    Remark(String),
    Cancel,
    View(ViewAction),
    Pointer(PointerAction),
    /// Opens a copy of the piece at this pixel in the editor.
    Pick(Point),
    Save,
    /// The browser has taken the download, or has refused it.
    Saved(bool),
}

impl Action for ConverterAction {
    fn apply(self, state: &mut State) {
        let converter = Rc::make_mut(&mut state.converter);
        match self {
            Self::Show(is_open) => {
                (converter.is_open, converter.gesture) = (is_open, Gesture::default())
            }
            Self::Load(name, bytes) => {
                converter.file = Some((name.into(), bytes));
                (converter.is_open, converter.preview, converter.window) = (true, None, None);
                (converter.source, converter.gesture) = (None, Gesture::default());
                converter.target = converter.target.for_another_file();
                converter.restart();
            }
            Self::SetTarget(target) if target == converter.target && converter.is_live() => {}
            Self::SetTarget(target) => {
                converter.target = target;
                converter.restart();
            }
            Self::Remark(remark) => converter.remarks = vec![remark],
            Self::Cancel => {
                // A new revision, or progress that is already on its way would undo this.
                converter.restart();
                converter.status = Status::Cancelled;
            }
            Self::View(action) => converter.change_view(action),
            Self::Pointer(action) => converter.point(action),
            Self::Pick(pixel) => converter.pick(pixel),
            Self::Save => converter.query(Query::File),
            Self::Saved(is_taken) => {
                converter.download = None;
                if !is_taken {
                    converter.remarks = vec!["The browser refused the download.".into()];
                }
            }
        }
    }
}

/// The converter's next query. The worker keeps the drawing and its conversion between them.
#[derive(Debug, PartialEq)]
pub(crate) struct ConverterRequest {
    revision: u64,
    query: Query,
}

impl Request for ConverterRequest {
    type Job = Convert;
    const KEEPS_WORKER: bool = true;

    fn wanted(State { converter, .. }: &State) -> Option<Self> {
        converter.is_live().then(|| Self {
            revision: converter.revision,
            query: (converter.pending.clone()).unwrap_or(Query::Preview(converter.window)),
        })
    }

    fn job(&self, State { converter, .. }: &State) -> Option<Convert> {
        let (name, bytes) = converter.file.clone()?;
        Some(Convert {
            name: name.to_string(),
            bytes,
            target: converter.target,
            query: self.query.clone(),
        })
    }

    fn receive(&self, event: Event<Convert>, state: &mut State) {
        if self.revision != state.converter.revision {
            return;
        }
        let converter = Rc::make_mut(&mut state.converter);
        match &event {
            Event::Progress(Progress::Read(source)) => {
                converter.source = Some(Rc::new(source.clone()))
            }
            &Event::Progress(Progress::Paths(paths)) => {
                converter.status = Status::Working(Some(paths))
            }
            _ => {}
        }
        let Some(outcome) = event.outcome() else {
            return;
        };
        converter.status = Status::Done;
        converter.pending.take_if(|query| *query == self.query);
        match outcome {
            Ok(Reply::Preview(preview)) => {
                converter.preview = Some(Rc::new(preview));
                if converter.window.is_none() {
                    converter.fit();
                }
            }
            Ok(Reply::Piece(Some((piece, heights)))) => open_piece(piece, heights, state),
            Ok(Reply::Piece(None)) => {}
            Ok(Reply::File(file)) => converter.download = Some(Rc::new(file)),
            Err(reason) if matches!(self.query, Query::Preview(_)) => {
                converter.status = Status::Failed(reason)
            }
            Err(reason) => converter.remarks = vec![reason],
        }
    }

    fn handover(&self, running: &Self) -> Handover {
        // Stopping the worker would lose the drawing that it has read, and its conversion.
        if self.revision == running.revision {
            Handover::Finish
        } else {
            Handover::Grace
        }
    }
}

fn open_piece(piece: Curve, heights: Option<Vec<f64>>, state: &mut State) {
    let converter = Rc::make_mut(&mut state.converter);
    converter.is_open = false;
    let name = converter.file.as_ref().map_or("", |(name, _)| name);
    let options = Options::new(piece.degree() - 1);
    let mut document = Document::new(piece, options);
    document.heights = heights;
    document.set_title(&format!("A piece of {name}"));
    Open(document).apply(state);
    Notice::new(
        Tone::Done,
        "Opened a copy of one piece",
        "Changes here do not reach the download. Convert leads back to the drawing.",
    )
    .apply(state);
}

#[cfg(test)]
mod tests;
