//! Draws scenes on a canvas.

use std::cell::Cell;
use std::f64::consts::TAU;

use diskbez::Point;
use diskbez_io::scene::{Anchor, Dash, Fill, Ink, Item, Palette, Scene, Shape, Stroke};
use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::NodeRef;

use super::surface::Surface;
use crate::pictures::{is_covered, thinned, visible_runs};
use crate::state::Camera;

/// A line that moves by this share of a device's pixel looks the same.
const UNSEEN: f64 = 0.15;
/// Below this opacity the eye finds no dots in a line, yet each costs as much to draw as a line.
const FAINT: f64 = 0.15;

/// One frame of a canvas.
pub(crate) struct Painter {
    context: CanvasRenderingContext2d,
    size: Point,
    /// A distance too small to see.
    tolerance: f64,
    palette: Palette,
    held: Held,
}

/// What the context is known to hold. Each setting is a call into the browser, and text is parsed.
#[derive(Default)]
struct Held {
    alpha: Cell<Option<f64>>,
    anchor: Cell<Option<Anchor>>,
    dash_offset: Cell<Option<f64>>,
    fill: Cell<Option<Ink>>,
    pattern: Cell<Option<Option<[f64; 2]>>>,
    round: Cell<Option<bool>>,
    stroke: Cell<Option<Ink>>,
    width: Cell<Option<f64>>,
}

/// Notes `value`, and tells whether it is new.
fn changes<T: Copy + PartialEq>(held: &Cell<Option<T>>, value: T) -> bool {
    held.replace(Some(value)) != Some(value)
}

impl Painter {
    /// Gives the canvas one pixel for each of the screen's, and clears it.
    pub(crate) fn begin(node: &NodeRef, surface: Surface, palette: Palette) -> Option<Self> {
        Self::on(&node.cast()?, surface, palette)
    }

    /// The same for a canvas that need not be on the page.
    pub(super) fn on(
        canvas: &HtmlCanvasElement,
        surface: Surface,
        palette: Palette,
    ) -> Option<Self> {
        let size = surface.size;
        let [width, height] =
            [size.x, size.y].map(|length| (length * surface.density).round() as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context
            .set_transform(
                f64::from(width) / size.x,
                0.0,
                0.0,
                f64::from(height) / size.y,
                0.0,
                0.0,
            )
            .ok()?;
        // Setting a font brings the page's styles up to date, so only a fresh context is given one.
        if context.text_baseline() != "middle" {
            context.set_text_baseline("middle");
            context.set_font(&format!("{}px system-ui, sans-serif", Shape::FONT_SIZE));
        }
        let painter = Self {
            context,
            size,
            tolerance: UNSEEN / surface.density,
            palette,
            held: Held::default(),
        };
        painter.use_fill(
            Fill {
                ink: Ink::Background,
                opacity: 1.0,
            },
            1.0,
        );
        painter.context.fill_rect(0.0, 0.0, size.x, size.y);
        Some(painter)
    }

    /// Draws a scene that lies in the curve's plane.
    pub(crate) fn draw(&self, scene: &Scene, camera: Camera) {
        // Projected here in f64: the canvas's own transform has only f32.
        self.draw_layers(scene, &|point| camera.to_screen(point), camera.scale);
    }

    /// Draws a scene whose positions are canvas pixels.
    pub(crate) fn draw_pixels(&self, scene: &Scene) {
        self.draw_layers(scene, &|point| point, 1.0);
    }

    fn draw_layers(&self, scene: &Scene, project: &dyn Fn(Point) -> Point, scale: f64) {
        for layer in &scene.layers {
            for (index, item) in layer.items.iter().enumerate() {
                if !is_covered(layer, index, scale) {
                    self.draw_item(item, layer.opacity, project, scale);
                }
            }
        }
    }

    fn draw_item(&self, item: &Item, opacity: f64, project: &dyn Fn(Point) -> Point, scale: f64) {
        let (context, style) = (&self.context, item.style);
        let projected = |points: &[Point]| points.iter().copied().map(project).collect::<Vec<_>>();
        match item.shape {
            Shape::Polyline(ref points) => {
                if let Some(stroke) = style.stroke {
                    self.draw_line(projected(points), stroke, opacity);
                }
                return;
            }
            Shape::Label {
                at,
                offset,
                anchor,
                ref text,
            } => {
                return self.write(text, project(at) + offset, anchor, item, opacity);
            }
            Shape::Polygon(ref points) => self.trace_closed(&projected(points)),
            Shape::Circle(disk) => self.trace_circle(project(disk.centre), disk.radius * scale),
            Shape::Marker { at, mark, size } => match (mark.corners(), style.fill, style.stroke) {
                (Some(corners), ..) => {
                    self.trace_closed(&corners.map(|corner| project(at) + corner * size))
                }
                // Without a graphics card, two disks take under half the time of a disk and a ring.
                (None, Some(fill), Some(rim))
                    if fill.opacity * rim.opacity * opacity == 1.0 && rim.pattern().is_none() =>
                {
                    for (ink, side) in [(rim.ink, 0.5), (fill.ink, -0.5)] {
                        self.trace_circle(project(at), size + side * rim.width);
                        self.use_fill(Fill { ink, ..fill }, opacity);
                        context.fill();
                    }
                    return;
                }
                (None, ..) => self.trace_circle(project(at), size),
            },
        }
        if let Some(fill) = style.fill {
            self.use_fill(fill, opacity);
            context.fill();
        }
        if let Some(stroke) = style.stroke {
            self.use_stroke(stroke, opacity, 0.0);
            context.stroke();
        }
    }

    fn draw_line(&self, points: Vec<Point>, stroke: Stroke, opacity: f64) {
        let stroke = match stroke.pattern() {
            // The same ink, spread evenly.
            Some([dash, gap]) if stroke.opacity * opacity < FAINT => {
                (stroke.dashed(Dash::Solid)).faded(stroke.opacity * dash / (dash + gap))
            }
            _ => stroke,
        };
        for run in visible_runs(points, self.size) {
            self.use_stroke(stroke, opacity, run.skipped);
            self.trace(&run.points);
            self.context.stroke();
        }
    }

    fn trace(&self, points: &[Point]) {
        self.context.begin_path();
        if let Some((first, rest)) = thinned(points, self.tolerance).split_first() {
            self.context.move_to(first.x, first.y);
            for point in rest {
                self.context.line_to(point.x, point.y);
            }
        }
    }

    fn trace_circle(&self, centre: Point, radius: f64) {
        self.context.begin_path();
        // Only a negative radius is refused, and there is nothing to draw for one.
        let _ = self.context.arc(centre.x, centre.y, radius, 0.0, TAU);
    }

    fn trace_closed(&self, points: &[Point]) {
        self.trace(points);
        self.context.close_path();
    }

    /// The text calls fail only for a maximum width, which is not given.
    fn write(&self, text: &str, at: Point, anchor: Anchor, item: &Item, opacity: f64) {
        if changes(&self.held.anchor, anchor) {
            self.context.set_text_align(match anchor {
                Anchor::Start => "left",
                Anchor::Middle => "center",
                Anchor::End => "right",
            });
        }
        if let Some(halo) = item.style.stroke {
            self.use_stroke(halo, opacity, 0.0);
            let _ = self.context.stroke_text(text, at.x, at.y);
        }
        if let Some(fill) = item.style.fill {
            self.use_fill(fill, opacity);
            let _ = self.context.fill_text(text, at.x, at.y);
        }
    }

    fn use_fill(&self, fill: Fill, opacity: f64) {
        if changes(&self.held.fill, fill.ink) {
            self.context
                .set_fill_style_str(self.palette.colour(fill.ink));
        }
        self.use_alpha(fill.opacity * opacity);
    }

    fn use_alpha(&self, alpha: f64) {
        if changes(&self.held.alpha, alpha) {
            self.context.set_global_alpha(alpha);
        }
    }

    /// `skipped` is the length of line before this stretch of it, which the dashes go on from.
    fn use_stroke(&self, stroke: Stroke, opacity: f64, skipped: f64) {
        if let Some(offset) = stroke.pattern().map(|[dash, gap]| skipped % (dash + gap))
            && changes(&self.held.dash_offset, offset)
        {
            self.context.set_line_dash_offset(offset);
        }
        if changes(&self.held.stroke, stroke.ink) {
            self.context
                .set_stroke_style_str(self.palette.colour(stroke.ink));
        }
        self.use_alpha(stroke.opacity * opacity);
        if changes(&self.held.width, stroke.width) {
            self.context.set_line_width(stroke.width);
        }
        if changes(&self.held.round, stroke.is_round()) {
            let (cap, join) = if stroke.is_round() {
                ("round", "round")
            } else {
                ("butt", "bevel")
            };
            self.context.set_line_cap(cap);
            self.context.set_line_join(join);
        }
        if changes(&self.held.pattern, stroke.pattern()) {
            let pattern = stroke.pattern().map_or_else(Array::new, |[dash, gap]| {
                Array::of2(&dash.into(), &gap.into())
            });
            let _ = self.context.set_line_dash(&pattern);
        }
    }
}
