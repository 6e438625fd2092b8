//! Plots. Each is drawn once, as SVG; a PNG is that SVG rendered with a built-in font.

mod axis;
mod canvas;
mod chart;
mod distribution;
mod series;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use jcount::Table;
use resvg::{tiny_skia, usvg};

use crate::Failure;

/// The most rows that are drawn.
const ROWS: usize = 5_000_000;
/// Pixels of a PNG for each unit of the SVG: 300 to the inch at a width of 7.2 inches.
const SCALE: f32 = 3.0;

/// A file to draw into.
#[derive(Clone)]
pub struct Target {
    path: PathBuf,
    png: bool,
}

impl Target {
    pub fn parse(text: &str) -> Result<Target, &'static str> {
        let path = PathBuf::from(text);
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "svg" || extension == "png" => {
                Ok(Target { png: extension == "png", path })
            }
            _ => Err("the name of a plot must end in .svg or .png"),
        }
    }

    pub fn draw(&self, table: &Table) -> Result<(), Failure> {
        if table.len() > ROWS {
            return Err(format!(
                "{} rows are too many to plot: the limit is {ROWS}. Ask for a range with -J or -M",
                table.len()
            )
            .into());
        }
        let svg = if table.columns().contains(&"protons") {
            chart::draw(table)
        } else {
            distribution::draw(table)?
        };
        let bytes = if self.png { png(&svg)? } else { svg.into_bytes() };
        replace(&self.path, &bytes).map_err(|error| {
            format!("cannot write the plot {}: {}", self.path.display(), error).into()
        })
    }
}

fn png(svg: &str) -> Result<Vec<u8>, Failure> {
    let mut fonts = usvg::fontdb::Database::new();
    fonts.load_font_data(dejavu::sans::regular().to_vec());
    fonts.load_font_data(dejavu::sans::oblique().to_vec());
    let resolvers =
        usvg::Resolvers { font: &usvg::FontdbResolver::new(|| fonts), ..Default::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers)?;
    let size = tree.size().to_int_size().scale_by(SCALE).ok_or("the plot has no size")?;
    let mut pixels =
        tiny_skia::Pixmap::new(size.width(), size.height()).ok_or("the plot has no size")?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(SCALE, SCALE), &mut pixels.as_mut());
    Ok(pixels.encode_png()?)
}

/// Writes beside the file and then renames, so that a failure leaves the old file as it was.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link is followed, not replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if !old.is_file() => return fs::write(&path, bytes),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let create = |path: &Path| fs::File::create_new(path);
    let mut new = tempfile::Builder::new()
        .prefix(".jcount")
        .make_in(path.parent().unwrap_or(&path), create)?;
    new.write_all(bytes)?;
    old.map_or(Ok(()), |old| new.as_file().set_permissions(old.permissions()))?;
    new.as_file().sync_all()?;
    Ok(new.persist(path).map(drop)?)
}
