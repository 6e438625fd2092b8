//! The answer in a sentence, for a question whose point is a yes or a no: whether an identity holds,
//! or whether a run fits in memory. Columns and fields go by their names in the JSON, which are fixed.

use jcount::{Cell, Table};

/// How many rows are true in the column of this name, if the table has it and has any rows.
fn true_rows(table: &Table, name: &str) -> Option<usize> {
    let column = table.columns().iter().position(|own| *own == name)?;
    let is_true = |row: &usize| table.cell(*row, column) == Some(Cell::Bool(true));
    (!table.is_empty()).then(|| (0..table.len()).filter(is_true).count())
}

pub fn verdict(table: &Table) -> Option<String> {
    let rows = table.len();
    if let Some(holding) = true_rows(table, "holds") {
        return Some(match rows - holding {
            0 => "Every check holds.".into(),
            failing => format!("The check fails in {failing} of {rows} rows."),
        });
    }
    let fitting = true_rows(table, "fits")?;
    let last = table.about().iter().find(|(name, _)| *name == "last_step_that_fits");
    Some(match last.map(|(_, step)| step) {
        Some(step) if fitting == rows => {
            format!("Every step fits. The scan ended at step {step}, before the memory ran out.")
        }
        Some(Cell::Text(_)) => "No step fits.".into(),
        Some(step) => format!("The last step that fits is {step}."),
        None if fitting == rows => "It fits in the memory.".into(),
        None if fitting == 0 => "It does not fit in the memory.".into(),
        None => format!("The memory is enough for {fitting} of the {rows} rows."),
    })
}
