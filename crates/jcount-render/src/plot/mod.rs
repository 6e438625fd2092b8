//! Plots. Each is drawn once, as a list of shapes, from which come both its SVG and its PNG.

mod axis;
mod canvas;
mod chart;
mod curves;
mod draw;
mod picture;
#[cfg(feature = "png")]
mod png;
mod series;
mod svg;
mod text;

pub use draw::{plot, plot_at_width};
pub use picture::Picture;
