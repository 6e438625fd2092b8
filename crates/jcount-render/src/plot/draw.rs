//! The choice of plot.

use std::error::Error;

use jcount::{Control, Kind, Role, Table};

use super::picture::Picture;
use super::{chart, curves};

/// Draws a table in the way that suits its [kind](Table::kind).
///
/// ```
/// let chart = jcount::Space::named("p")?.chart()?;
/// let svg = jcount_render::plot(&chart)?.to_svg();
/// assert!(svg.starts_with("<svg"));
/// // The list of the model spaces has no counts to draw.
/// assert!(jcount_render::plot(&jcount::Space::list()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plot(table: &Table) -> Result<Picture, Box<dyn Error>> {
    plot_at_width(table, 720)
}

/// As [`plot`], for a place that is `width` pixels wide, from 280 to 2000. The text keeps its size.
///
/// ```
/// let table = "(9/2)^4".parse::<jcount::System>()?.levels().count()?;
/// assert!(jcount_render::plot_at_width(&table, 320)?.to_svg().contains(r#"width="320""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plot_at_width(table: &Table, width: u32) -> Result<Picture, Box<dyn Error>> {
    let width = width.clamp(280, 2000).into();
    Control::new().for_plot().check_rows(table.len() as u128, table.system())?;
    if !table.is_drawable() {
        return Err("this table has no counts to plot".into());
    }
    let with = |role| {
        (0..table.layout().len()).filter(move |&column| table.layout()[column].role() == role)
    };
    let (axes, values): (Vec<_>, Vec<_>) =
        (with(Role::Axis).collect(), with(Role::Value).collect());
    Ok(match table.kind() {
        Kind::Chart => chart::draw(table, axes[1], axes[0], values[0], width),
        _ => curves::draw(table, axes[0], values[0], width),
    })
}
