//! Counts against an angular momentum, or dimensions against the steps of a scan.

use jcount::{BigRational, Cell, Table, paper};
use num_traits::ToPrimitive;

use super::axis::Axis;
use super::canvas::{Canvas, FONT, Markup, WIDTH, escaped, italic, text_width};
use super::series::{self, column};
use crate::Failure;

/// Black, then colours that readers with any common colour blindness can tell apart.
const COLOURS: [&str; series::MOST] = [
    "black", "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255",
    "#777777", "#999933",
];
/// With more points than this, markers would run together.
const MARKED: usize = 130;
const SAMPLES: i128 = 240;

struct Curve {
    name: Markup,
    colour: &'static str,
    points: Vec<(f64, f64)>,
    joined: bool,
    marker: Option<usize>,
}

pub fn draw(table: &Table) -> Result<String, Failure> {
    let (x, y) = column(table, &["J", "M", "L", "J1", "step"])
        .zip(column(table, &["count", "m_scheme"]))
        .ok_or("this table has no counts to plot")?;
    let about =
        |name: &str| table.about().iter().find(|(known, _)| *known == name).map(|(_, cell)| cell);
    let (x_name, y_name) = match table.columns()[x] {
        "J" => (italic("J"), format!("{}({})", italic("Q"), italic("J"))),
        "M" => (italic("M"), format!("{}({})", italic("P"), italic("M"))),
        "L" => (italic("L"), "terms".into()),
        "J1" => (format!("{} in the first configuration", italic("J")), "lines".into()),
        _ => (
            escaped(&about("scan").map_or(String::new(), Cell::to_string)),
            format!("dimension at the lowest {}", italic("M")),
        ),
    };
    let all = series::split(table, x, y);
    let every = || all.iter().flat_map(|series| &series.points);
    let (first, last) = (
        every().map(|point| point.0).min().unwrap_or(0),
        every().map(|point| point.0).max().unwrap_or(0),
    );
    let log = every().map(|point| point.1).fold(0.0, f64::max);
    let (logarithmic, exponent) = (about("scan").is_some(), if log < 5.0 { 0 } else { log as i64 });
    let height = |log: f64| if logarithmic { log } else { 10f64.powf(log - exponent as f64) };
    let smooth = if let (Some(Cell::Label(j)), true) = (about("j"), last > first) {
        smooth(*j, table.columns()[x], first, last, exponent)?
    } else {
        Vec::new()
    };
    let exact = all.iter().zip(COLOURS).enumerate().map(|(index, (series, colour))| Curve {
        name: if series.name.is_empty() { "exact".into() } else { series.name.clone() },
        colour,
        points: series
            .points
            .iter()
            .map(|&(at, log)| ((at - first) as f64 / 2.0, height(log)))
            .collect(),
        joined: smooth.is_empty() || series.points.len() > MARKED,
        marker: (series.points.len() <= MARKED).then_some(index),
    });
    let exact: Vec<_> = exact.collect();
    let curves: Vec<_> = smooth.iter().chain(&exact).collect();
    let (lo, hi) = curves
        .iter()
        .flat_map(|curve| &curve.points)
        .fold((0.0, 0.0), |(lo, hi), point| (point.1.min(lo), point.1.max(hi)));
    let y_axis = if logarithmic {
        Axis::logarithmic(y_name, log)
    } else {
        Axis::linear(y_name, lo, hi, exponent)
    };
    let side = 58.0 + curves.iter().map(|curve| text_width(&curve.name)).fold(0.0, f64::max);
    let mut canvas = Canvas::new(
        table,
        Axis::momenta(x_name, first, last, WIDTH - side - 90.0),
        y_axis,
        360.0,
        side,
    );
    for curve in &curves {
        let points: Vec<_> = curve.points.iter().map(|&point| canvas.place(point)).collect();
        trace(&mut canvas, curve, &thinned(&points), &points);
    }
    for (row, curve) in exact.iter().chain(&smooth).enumerate() {
        let (x, y) = (canvas.right + 12.0, canvas.top + FONT * (0.7 + 1.5 * row as f64));
        trace(&mut canvas, curve, &[(x, y), (x + 24.0, y)], &[(x + 12.0, y)]);
        canvas.text(x + 31.0, y, "start", &curve.name);
    }
    Ok(canvas.finish())
}

fn trace(canvas: &mut Canvas, curve: &Curve, line: &[(f64, f64)], marked: &[(f64, f64)]) {
    if curve.joined {
        canvas.line(line, curve.colour, if curve.marker.is_some() { 0.8 } else { 1.5 });
    }
    let Some(shape) = curve.marker else { return };
    // A circle, a square, a triangle and a diamond, so that a print in grey can still be read.
    let outline = [
        "m-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0 -6.8 0",
        "m-3 -3h6v6h-6",
        "m0 -4.4l4 7h-8",
        "m0 -4.4l4 4.4l-4 4.4l-4 -4.4",
    ][shape % 4];
    let path: String = marked.iter().map(|(x, y)| format!("M{x:.1} {y:.1}{outline}z")).collect();
    canvas.push(&format!("<path d=\"{path}\" fill=\"{}\"/>", curve.colour));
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
        ends.sort_by(|a, b| a.0.total_cmp(&b.0));
        ends.dedup();
        ends
    });
    extremes.collect()
}

/// The two branches of the paper's approximation, in its colours.
fn smooth(
    j: jcount::HalfInt,
    label: &str,
    first: i128,
    last: i128,
    exponent: i64,
) -> Result<Vec<Curve>, Failure> {
    let form = if label == "M" { paper::smooth_states } else { paper::smooth_levels };
    let curve = |(odd, parity, colour): (bool, &str, &'static str)| {
        let places = (0..=SAMPLES).map(|step| {
            (
                step,
                BigRational::new(
                    (first * SAMPLES + (last - first) * step).into(),
                    (2 * SAMPLES).into(),
                ),
            )
        });
        // The forms hold up to 4j + 2.
        let places = places.filter(|(_, at)| {
            at.to_f64().is_some_and(|at| at.abs() <= 2.0 * j.twice() as f64 + 2.0)
        });
        let points = places.map(|(step, at)| {
            let value = form(j, &at, odd)?.to_f64().unwrap_or(0.0);
            Ok((
                (last - first) as f64 * step as f64 / (2 * SAMPLES) as f64,
                value / 10f64.powi(exponent as i32),
            ))
        });
        let name = format!("smooth, {parity} {}", italic(label));
        Ok(Curve {
            name,
            colour,
            points: points.collect::<jcount::Result<_>>()?,
            joined: true,
            marker: None,
        })
    };
    // 2j is odd, so 2j - M is even where M is odd.
    [(false, "odd", "#d62728"), (true, "even", "#1f4fd6")].into_iter().map(curve).collect()
}
