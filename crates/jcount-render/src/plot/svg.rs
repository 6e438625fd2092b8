//! A picture as SVG.

use jcount::Script;

use super::picture::{Colour, Marker, Picture, Point, Shape};
use super::text::{FONT, Text, setting};
use crate::markup::escaped;

fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

fn spans(text: &Text) -> String {
    let (mut markup, mut below) = (String::new(), 0.0);
    for (piece, script) in &text.0 {
        let ((shift, size), mut style) = (setting(*script), String::new());
        style.extend((shift != below).then(|| format!(" dy=\"{}\"", shift - below)));
        style.extend((size != FONT).then(|| format!(" font-size=\"{size}\"")));
        style.extend((*script == Script::Italic).then_some(" font-style=\"italic\""));
        let piece = escaped(piece);
        markup += &if style.is_empty() { piece } else { format!("<tspan{style}>{piece}</tspan>") };
        below = shift;
    }
    markup
}

/// A marker's path, from its centre.
fn outline(marker: Marker) -> String {
    match marker {
        Marker::Circle(r) => format!("m-{r} 0a{r} {r} 0 1 0 {0} 0a{r} {r} 0 1 0 -{0} 0z", 2.0 * r),
        Marker::Polygon(corners) => {
            let from = [(0.0, 0.0)].iter().chain(corners);
            let steps = corners
                .iter()
                .zip(from)
                .map(|(to, from)| format!("{:.1} {:.1}", to.0 - from.0, to.1 - from.1));
            format!("m{}z", steps.collect::<Vec<_>>().join(" "))
        }
    }
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Line { points, colour, width } => {
            let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            format!(
                "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{width}\" \
                 stroke-linejoin=\"round\"/>",
                points.join(" "),
                hex(*colour)
            )
        }
        Shape::Markers { points, colour, marker } => {
            let outline = outline(*marker);
            let path: String =
                points.iter().map(|(x, y)| format!("M{x:.1} {y:.1}{outline}")).collect();
            format!("<path d=\"{path}\" fill=\"{}\"/>", hex(*colour))
        }
        Shape::Tiles(tiles) => {
            let tile = |&((x, y), (width, height), colour): &(Point, Point, Colour)| {
                format!(
                    "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" fill=\"{}\"/>\n",
                    hex(colour)
                )
            };
            format!(
                "<g shape-rendering=\"crispEdges\">\n{}</g>",
                tiles.iter().map(tile).collect::<String>()
            )
        }
        Shape::Text { text, at: (x, y), anchor, upright } => {
            let place = match upright {
                true => format!("transform=\"translate({x:.1} {y:.1}) rotate(-90)\""),
                false => format!("x=\"{x:.1}\" y=\"{y:.1}\""),
            };
            let anchor = ["start", "middle", "end"][*anchor as usize];
            format!("<text {place} text-anchor=\"{anchor}\">{}</text>", spans(text))
        }
    }
}

impl Picture {
    /// The picture as an SVG file.
    pub fn to_svg(&self) -> String {
        let [width, height] = [self.width, self.height].map(f64::round);
        let head = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"DejaVu Sans, Verdana, sans-serif\" font-size=\"{FONT}\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>",
            escaped(&self.description)
        );
        let lines = [head].into_iter().chain(self.shapes.iter().map(element));
        lines.chain(["</svg>\n".into()]).collect::<Vec<_>>().join("\n")
    }
}
