//! A picture under way, with a framed area and its axes.

use jcount::Table;

use super::axis::Axis;
use super::picture::{Anchor, BLACK, Colour, Picture, Point, Shape};
use super::text::{FONT, Text};

/// The height that the title takes.
pub const TITLE: f64 = 40.0;

pub struct Canvas {
    picture: Picture,
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    x: Axis,
    y: Axis,
}

impl Canvas {
    /// The picture is `width` wide. Its frame is `height` tall, and leaves room `above` and `beside` it.
    pub fn new(
        table: &Table,
        [x, y]: [Axis; 2],
        [width, height]: [f64; 2],
        [above, beside]: [f64; 2],
    ) -> Canvas {
        let left = 44.0 + y.ticks.iter().map(|(_, label)| label.width()).fold(0.0, f64::max);
        let (right, top) = (width - beside.max(24.0), TITLE + above);
        let picture = Picture {
            description: table.system().into(),
            width,
            height: top + height + 60.0,
            shapes: Vec::new(),
        };
        let mut canvas = Canvas { picture, left, right, top, bottom: top + height, x, y };
        let title = Text::from(table.title()).cut_to(width);
        let centre = if title.width() > right - left { width } else { left + right } / 2.0;
        canvas.text((centre, 22.0), Anchor::Middle, title);
        canvas
    }

    pub fn push(&mut self, shape: Shape) {
        self.picture.shapes.push(shape);
    }

    /// `y` is the middle of the line.
    pub fn text(&mut self, (x, y): Point, anchor: Anchor, text: Text) {
        self.push(Shape::Text { text, at: (x, y + 0.35 * FONT), anchor, upright: false });
    }

    pub fn upright_text(&mut self, x: f64, text: Text) {
        let at = (x, (self.top + self.bottom) / 2.0);
        self.push(Shape::Text { text, at, anchor: Anchor::Middle, upright: true });
    }

    pub fn line(&mut self, points: &[Point], colour: Colour, width: f64) {
        self.push(Shape::Line { points: points.into(), colour, width });
    }

    /// Where a point of the data lies.
    pub fn place(&self, (x, y): Point) -> Point {
        (
            self.left + self.x.fraction(x) * (self.right - self.left),
            self.bottom - self.y.fraction(y) * (self.bottom - self.top),
        )
    }

    /// Draws the frame and the axes over the data.
    pub fn finish(mut self) -> Picture {
        let Canvas { left, right, top, bottom, picture: Picture { width, .. }, .. } = self;
        self.line(
            &[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)],
            BLACK,
            1.0,
        );
        for (value, label) in std::mem::take(&mut self.x.ticks) {
            let x = self.place((value, 0.0)).0;
            self.line(&[(x, bottom), (x, bottom + 5.0)], BLACK, 1.0);
            if (x - width / 2.0).abs() + label.width() / 2.0 < width / 2.0 {
                self.text((x, bottom + 17.0), Anchor::Middle, label);
            }
        }
        for (value, label) in std::mem::take(&mut self.y.ticks) {
            let y = self.place((0.0, value)).1;
            self.line(&[(left - 5.0, y), (left, y)], BLACK, 1.0);
            self.text((left - 9.0, y), Anchor::End, label);
        }
        self.text(
            ((left + right) / 2.0, bottom + 43.0),
            Anchor::Middle,
            self.x.name.clone().cut_to(right - left),
        );
        self.upright_text(22.0, self.y.name.clone());
        self.picture
    }
}
