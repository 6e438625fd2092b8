//! Streams rows: threads lay out pieces side by side, and write them in turn.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

use jcount::Table;

use super::layout::{Layout, as_people_read};

const PIECE_BYTES: usize = 1 << 17;
/// Fewer pieces than this do not repay a thread.
const THREADED_PIECES: usize = 4;

pub fn write(
    layout: &dyn Layout,
    table: Option<&Table>,
    threads: usize,
    progress: &(dyn Fn(f64) + Sync),
    sink: &mut (dyn Write + Send),
) -> io::Result<()> {
    let mut out = Vec::new();
    layout.head(&mut out);
    if let Some(table) = table.filter(|table| !table.is_empty()) {
        let mut sample = Vec::new();
        lay_out(layout, table, table.len() / 2..table.len() / 2 + 1, &mut sample);
        let piece = PIECE_BYTES.div_ceil(sample.len().max(32));
        if table.len() < THREADED_PIECES * piece {
            lay_out(layout, table, 0..table.len(), &mut out);
        } else {
            sink.write_all(&std::mem::take(&mut out))?;
            in_pieces(layout, table, piece, threads, progress, sink)?;
        }
    }
    layout.foot(&mut out);
    sink.write_all(&out)
}

fn lay_out(layout: &dyn Layout, table: &Table, rows: std::ops::Range<usize>, out: &mut Vec<u8>) {
    let mut cells = Vec::new();
    for row in rows {
        cells.clear();
        cells.extend((0..table.columns().len()).filter_map(|column| table.cell(row, column)));
        if !layout.is_for_programs() {
            as_people_read(table.layout(), &mut cells);
        }
        layout.row(out, row, &cells);
    }
}

fn in_pieces(
    layout: &dyn Layout,
    table: &Table,
    piece: usize,
    threads: usize,
    progress: &(dyn Fn(f64) + Sync),
    sink: &mut (dyn Write + Send),
) -> io::Result<()> {
    let threads =
        if threads > 0 { threads } else { thread::available_parallelism().map_or(1, usize::from) };
    let sink = Mutex::new(sink);
    // The row whose turn it is, or why the writing has stopped.
    let (turn, turned) = (Mutex::new(Ok(0)), Condvar::new());
    let next = AtomicUsize::new(0);
    let work = || {
        let mut out = Vec::new();
        loop {
            let start = next.fetch_add(piece, Relaxed);
            if start >= table.len() {
                return;
            }
            out.clear();
            lay_out(layout, table, start..table.len().min(start + piece), &mut out);
            let turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
            let waiting =
                |turn: &mut io::Result<usize>| turn.as_ref().is_ok_and(|&row| row != start);
            let mut turn = turned.wait_while(turn, waiting).unwrap_or_else(PoisonError::into_inner);
            if turn.is_err() {
                return;
            }
            *turn = sink
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .write_all(&out)
                .map(|()| start + piece);
            turned.notify_all();
            progress(start as f64 / table.len() as f64);
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(table.len() / piece) {
            // If the system has no thread to give, the others do this one's share.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    turn.into_inner().unwrap_or_else(PoisonError::into_inner).map(drop)
}
