//! A size for each place of a plane, such as a chart of nuclides.

use std::collections::BTreeMap;

use jcount::Table;

use super::axis::Axis;
use super::canvas::Canvas;
use super::picture::{Anchor, BLACK, Colour, Picture, Shape};
use super::series::{label, log_count, log_sum};

const SIDE: f64 = 125.0;

/// From pale yellow through green to dark blue, darker at every step.
fn colour(fraction: f64) -> Colour {
    const STOPS: [[f64; 3]; 5] = [
        [252., 245., 180.],
        [150., 212., 140.],
        [50., 165., 160.],
        [40., 100., 165.],
        [25., 30., 90.],
    ];
    let place = fraction.clamp(0.0, 1.0) * 4.0;
    let below = (place as usize).min(3);
    [0, 1, 2].map(|i| {
        (STOPS[below][i] + (STOPS[below + 1][i] - STOPS[below][i]) * (place - below as f64)) as u8
    })
}

pub fn draw(table: &Table, across: usize, up: usize, value: usize, whole_width: f64) -> Picture {
    let mut places = BTreeMap::new();
    for row in 0..table.len() {
        let log = places
            .entry([across, up].map(|column| label(table, row, column)))
            .or_insert(f64::NEG_INFINITY);
        *log = log_sum(*log, log_count(table, row, value));
    }
    let ends = [0, 1].map(|axis| {
        let all = || places.keys().map(|place| place[axis]);
        (all().min().unwrap_or(0), all().max().unwrap_or(0))
    });
    let [columns, rows] = ends.map(|(first, last)| (last - first) as f64 / 2.0 + 1.0);
    let width = whole_width - SIDE - 70.0;
    let height = (width * rows / columns).clamp(220.0, 620.0);
    let axis = |index: usize, column: usize, cells: f64, length: f64| {
        let name = table.layout()[column].caption().into();
        Axis {
            lo: -0.5,
            hi: cells - 0.5,
            ..Axis::momenta(name, ends[index].0, ends[index].1, length)
        }
    };
    let mut canvas = Canvas::new(
        table,
        [axis(0, across, columns, width), axis(1, up, rows, height)],
        [whole_width, height],
        [0.0, SIDE],
    );
    let largest = places.values().copied().fold(1.0, f64::max);
    let size = ((canvas.right - canvas.left) / columns, height / rows);
    let mut tiles = Vec::new();
    for (place, log) in &places {
        let corner = canvas.place((
            (place[0] - ends[0].0) as f64 / 2.0 - 0.5,
            (place[1] - ends[1].0) as f64 / 2.0 + 0.5,
        ));
        tiles.push((corner, size, colour(log / largest)));
    }
    let (left, bottom) = (canvas.right + 20.0, canvas.bottom);
    for band in 0..64 {
        let fraction = f64::from(band + 1) / 64.0;
        tiles.push((
            (left, bottom - fraction * height),
            (18.0, height / 64.0),
            colour(fraction - 0.5 / 64.0),
        ));
    }
    canvas.push(Shape::Tiles(tiles));
    let scale = Axis::logarithmic(table.layout()[value].caption().into(), largest);
    for (log, name) in scale.ticks {
        let y = bottom - log / largest * height;
        canvas.line(&[(left + 18.0, y), (left + 22.0, y)], BLACK, 1.0);
        canvas.text((left + 26.0, y), Anchor::Start, name);
    }
    canvas.upright_text(whole_width - 18.0, scale.name);
    canvas.finish()
}
