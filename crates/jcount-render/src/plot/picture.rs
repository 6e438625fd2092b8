//! A plot as a list of shapes.

use super::text::Text;

pub type Point = (f64, f64);
pub type Colour = [u8; 3];

pub const BLACK: Colour = [0; 3];

/// The part of a text that stands at its place.
#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// Shapes that differ even in a print in grey.
#[derive(Clone, Copy, Debug)]
pub enum Marker {
    Circle(f64),
    Polygon(&'static [Point]),
}

pub const MARKERS: [Marker; 4] = [
    Marker::Circle(3.4),
    Marker::Polygon(&[(-3.0, -3.0), (3.0, -3.0), (3.0, 3.0), (-3.0, 3.0)]),
    Marker::Polygon(&[(0.0, -4.4), (4.0, 2.6), (-4.0, 2.6)]),
    Marker::Polygon(&[(0.0, -4.4), (4.0, 0.0), (0.0, 4.4), (-4.0, 0.0)]),
];

#[derive(Clone, Debug)]
pub enum Shape {
    Line {
        points: Vec<Point>,
        colour: Colour,
        width: f64,
    },
    Markers {
        points: Vec<Point>,
        colour: Colour,
        marker: Marker,
    },
    /// Rectangles that abut, by their corner and size. Their edges are not smoothed.
    Tiles(Vec<(Point, Point, Colour)>),
    /// `at` is on the baseline. Upright text reads from the bottom up.
    Text {
        text: Text,
        at: Point,
        anchor: Anchor,
        upright: bool,
    },
}

/// A finished plot, made by [`plot`](crate::plot()).
#[derive(Clone, Debug)]
pub struct Picture {
    /// For readers that do not see it.
    pub(super) description: String,
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) shapes: Vec<Shape>,
}
