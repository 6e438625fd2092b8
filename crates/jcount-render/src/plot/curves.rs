//! Counts along one axis, a curve for each of the other labels.

use jcount::{Kind, Table};

use super::axis::Axis;
use super::canvas::{Canvas, TITLE};
use super::picture::{Anchor, BLACK, Colour, MARKERS, Picture, Point, Shape};
use super::series;
use super::text::{FONT, Text};

/// Black, then colours that readers with any common colour blindness can tell apart.
const COLOURS: [Colour; series::MOST] = [
    BLACK,
    [213, 94, 0],
    [0, 114, 178],
    [0, 158, 115],
    [204, 121, 167],
    [230, 159, 0],
    [86, 180, 233],
    [136, 34, 85],
    [119, 119, 119],
    [153, 153, 51],
];
/// The red and the blue of the paper's figures.
const GUIDE_COLOURS: [Colour; 2] = [[214, 39, 40], [31, 79, 214]];
/// With more points than this in a curve, or three times that in all, markers would run together.
const MARKED: usize = 130;
/// The length of the piece of a curve in the legend.
const SAMPLE: f64 = 24.0;

struct Curve {
    name: Text,
    colour: Colour,
    points: Vec<Point>,
    joined: bool,
    marker: Option<usize>,
}

pub fn draw(table: &Table, x: usize, y: usize, width: f64) -> Picture {
    let (all, remark) = series::split(table, x, y);
    let every = || all.iter().flat_map(|series| &series.points);
    let (first, last) = (
        every().map(|point| point.0).min().unwrap_or(0),
        every().map(|point| point.0).max().unwrap_or(0),
    );
    let (least, log) =
        every().fold((f64::INFINITY, 0.0), |(lo, hi), point| (point.1.min(lo), point.1.max(hi)));
    let logarithmic = match table.kind() {
        Kind::Growth => true,
        Kind::Sweep => least.is_finite() && log - least > 4.0,
        _ => false,
    };
    // The points of a spectrum hold its values, and those of counts their logarithms.
    let is_real = table.kind() == Kind::Spectrum;
    let exponent = if log < 5.0 || is_real { 0 } else { log as i64 };
    let height =
        |log: f64| if logarithmic || is_real { log } else { 10f64.powf(log - exponent as f64) };
    let guides =
        table.guides().into_iter().zip(GUIDE_COLOURS.into_iter().cycle()).map(|(guide, colour)| {
            let unit = 10f64.powi((exponent - guide.exponent) as i32);
            let points = guide.points.iter().map(|&(x, y)| (x, y / unit));
            Curve {
                name: guide.caption.into(),
                colour,
                points: points.collect(),
                joined: true,
                marker: None,
            }
        });
    let guides: Vec<_> = guides.collect();
    let is_sparse = every().count() <= 3 * MARKED;
    let exact = all.iter().zip(COLOURS).enumerate().map(|(index, (series, colour))| {
        let points =
            series.points.iter().map(|&(at, log)| ((at - first) as f64 / 2.0, height(log)));
        Curve {
            name: if series.name.is_empty() && !guides.is_empty() {
                "exact".into()
            } else {
                series.name.clone()
            },
            colour,
            points: points.filter(|point| point.1.is_finite()).collect(),
            // A line would pass over the J that a spectrum leaves out.
            joined: (guides.is_empty() && !(is_real && is_sparse)) || series.points.len() > MARKED,
            marker: (is_sparse && series.points.len() <= MARKED).then_some(index),
        }
    });
    let exact: Vec<_> = exact.collect();
    // A smooth curve lies under the markers of counts, but over a line of them, which would hide it.
    let (lines, markers): (Vec<_>, Vec<_>) = exact.iter().partition(|curve| curve.joined);
    let curves: Vec<_> = lines.into_iter().chain(&guides).chain(markers).collect();
    let (lo, hi) = curves
        .iter()
        .flat_map(|curve| &curve.points)
        .fold((0.0, 0.0), |(lo, hi), point| (point.1.min(lo), point.1.max(hi)));
    let [x_name, y_name] = [x, y].map(|column| Text::from(table.layout()[column].caption()));
    let y_axis = if logarithmic {
        Axis::logarithmic(y_name, log)
    } else if is_real {
        Axis::real(
            y_name,
            least.min(hi),
            every().map(|point| point.1).fold(least.min(hi), f64::max),
        )
    } else {
        Axis::linear(y_name, lo, hi, exponent)
    };
    // A logarithmic axis has no place for a curve that is 0 throughout.
    let is_listed = |curve: &&Curve| !curve.name.is_empty() && !curve.points.is_empty();
    let legend: Vec<_> = exact.iter().chain(&guides).filter(is_listed).collect();
    let widths = legend.iter().map(|curve| SAMPLE + 7.0 + curve.name.width());
    let places = flowed(widths.chain((!remark.is_empty()).then(|| remark.width())), width);
    let above = places.last().map_or(0.0, |&(_, y)| y + FONT - TITLE);
    let x_axis = Axis::momenta(x_name, first, last, width - 90.0);
    let height = (width / 2.0).max(260.0);
    let mut canvas = Canvas::new(table, [x_axis, y_axis], [width, height], [above, 0.0]);
    for curve in &curves {
        let points: Vec<_> = curve.points.iter().map(|&point| canvas.place(point)).collect();
        trace(&mut canvas, curve, &thinned(&points), &points);
    }
    for (curve, &(x, y)) in legend.iter().zip(&places) {
        trace(&mut canvas, curve, &[(x, y), (x + SAMPLE, y)], &[(x + SAMPLE / 2.0, y)]);
        let name = curve.name.clone().cut_to(width - x - SAMPLE - 7.0);
        canvas.text((x + SAMPLE + 7.0, y), Anchor::Start, name);
    }
    if let Some(&place) = places.get(legend.len()) {
        canvas.text(place, Anchor::Start, remark);
    }
    canvas.finish()
}

/// Sets the entries of a legend in centred lines under the title, where they take none of the
/// plot's width. It gives the left end of each.
fn flowed(entries: impl Iterator<Item = f64>, width: f64) -> Vec<Point> {
    const GAP: f64 = 20.0;
    let mut lines: Vec<Vec<f64>> = Vec::new();
    for entry in entries.map(|own| own + GAP) {
        match lines.last_mut() {
            Some(line) if line.iter().sum::<f64>() + entry <= width => line.push(entry),
            _ => lines.push(vec![entry]),
        }
    }
    let mut places = Vec::new();
    for (number, line) in lines.iter().enumerate() {
        let mut x = ((width + GAP - line.iter().sum::<f64>()) / 2.0).max(GAP / 2.0);
        for entry in line {
            places.push((x, TITLE + FONT * (0.5 + 1.4 * number as f64)));
            x += entry;
        }
    }
    places
}

fn trace(canvas: &mut Canvas, curve: &Curve, line: &[Point], marked: &[Point]) {
    if curve.joined {
        canvas.line(line, curve.colour, if curve.marker.is_some() { 0.8 } else { 1.5 });
    }
    if let Some(index) = curve.marker {
        let marker = MARKERS[index % MARKERS.len()];
        canvas.push(Shape::Markers { points: marked.into(), colour: curve.colour, marker });
    }
}

/// The lowest and the highest point in each unit of width, which draw what all the points would.
fn thinned(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let extremes = points.chunk_by(|a, b| a.0.floor() == b.0.floor()).flat_map(|column| {
        let by_height = |a: &&(f64, f64), b: &&(f64, f64)| a.1.total_cmp(&b.1);
        let mut ends: Vec<_> = [column.iter().min_by(by_height), column.iter().max_by(by_height)]
            .into_iter()
            .flatten()
            .copied()
            .collect();
        if ends[0].0 > ends[1].0 {
            ends.swap(0, 1);
        }
        ends.dedup();
        ends
    });
    extremes.collect()
}
