//! A picture as PNG, in a built-in font.

use std::error::Error;

use jcount::Script;
use tiny_skia::{Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, Rect, Stroke, Transform};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::picture::{BLACK, Colour, Marker, Picture, Point, Shape};
use super::text::{Text, setting};

/// Pixels for each unit: 300 to the inch at a width of 7.2 inches.
const SCALE: f32 = 3.0;

fn paint([r, g, b]: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(r, g, b, 255);
    paint
}

fn trace(path: &mut PathBuilder, points: impl IntoIterator<Item = Point>) {
    for (index, (x, y)) in points.into_iter().enumerate() {
        if index == 0 { path.move_to(x as f32, y as f32) } else { path.line_to(x as f32, y as f32) }
    }
}

/// Writes glyphs into a path, along the x axis.
struct Pen {
    path: PathBuilder,
    x: f32,
    y: f32,
    /// Units of the picture for each of the font's.
    scale: f32,
}

impl Pen {
    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        (self.x + x * self.scale, self.y - y * self.scale)
    }

    fn write(&mut self, text: &Text, [upright, italic]: &[Face; 2]) {
        for (piece, script) in &text.0 {
            let face = if *script == Script::Italic { italic } else { upright };
            let (shift, size) = setting(*script);
            (self.y, self.scale) = (shift as f32, size as f32 / f32::from(face.units_per_em()));
            let mut last = None;
            for glyph in piece.chars().map(|c| face.glyph_index(c).unwrap_or(GlyphId(0))) {
                let mut tables = face.tables().kern.into_iter().flat_map(|kern| kern.subtables);
                let kerning = tables.find_map(|table| table.glyphs_kerning(last?, glyph));
                self.x += f32::from(kerning.unwrap_or(0)) * self.scale;
                face.outline_glyph(glyph, self);
                self.x += f32::from(face.glyph_hor_advance(glyph).unwrap_or(0)) * self.scale;
                last = Some(glyph);
            }
        }
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) =
            (self.place(x1, y1), self.place(x2, y2), self.place(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}

fn draw(shape: &Shape, pixels: &mut Pixmap, faces: &[Face; 2]) {
    let (whole, mut path) = (Transform::from_scale(SCALE, SCALE), PathBuilder::new());
    let mut fill = |path: PathBuilder, colour: Colour, transform: Transform| {
        if let Some(path) = path.finish() {
            pixels.fill_path(&path, &paint(colour), FillRule::Winding, transform, None);
        }
    };
    match shape {
        Shape::Line { points, colour, width } => {
            trace(&mut path, points.iter().copied());
            let stroke =
                Stroke { width: *width as f32, line_join: LineJoin::Round, ..Stroke::default() };
            if let Some(path) = path.finish() {
                pixels.stroke_path(&path, &paint(*colour), &stroke, whole, None);
            }
        }
        Shape::Markers { points, colour, marker } => {
            for &(x, y) in points {
                match marker {
                    Marker::Circle(radius) => path.push_circle(x as f32, y as f32, *radius as f32),
                    Marker::Polygon(corners) => {
                        trace(&mut path, corners.iter().map(|corner| (x + corner.0, y + corner.1)));
                        path.close();
                    }
                }
            }
            fill(path, *colour, whole);
        }
        Shape::Tiles(tiles) => {
            let pixel = |place: f64| (place * f64::from(SCALE) + 1e-6).round() as f32;
            for &((x, y), (width, height), colour) in tiles {
                if let Some(tile) =
                    Rect::from_ltrb(pixel(x), pixel(y), pixel(x + width), pixel(y + height))
                {
                    pixels.fill_rect(tile, &paint(colour), Transform::identity(), None);
                }
            }
        }
        Shape::Text { text, at: (x, y), anchor, upright } => {
            let mut pen = Pen { path, x: 0.0, y: 0.0, scale: 0.0 };
            pen.write(text, faces);
            let turned = whole.pre_translate(*x as f32, *y as f32).pre_rotate(if *upright {
                -90.0
            } else {
                0.0
            });
            fill(
                pen.path,
                BLACK,
                turned.pre_translate(-pen.x * f32::from(*anchor as u8) / 2.0, 0.0),
            );
        }
    }
}

impl Picture {
    /// The picture as a PNG file, 2160 pixels wide.
    pub fn to_png(&self) -> Result<Vec<u8>, Box<dyn Error>> {
        let faces =
            [Face::parse(dejavu::sans::regular(), 0)?, Face::parse(dejavu::sans::oblique(), 0)?];
        let [width, height] =
            [self.width, self.height].map(|side| (side.round() as f32 * SCALE) as u32);
        let mut pixels = Pixmap::new(width, height).ok_or("the plot has no size")?;
        pixels.fill(Color::WHITE);
        self.shapes.iter().for_each(|shape| draw(shape, &mut pixels, &faces));
        Ok(pixels.encode_png()?)
    }
}
