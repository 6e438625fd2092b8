//! What is said on standard error.

use std::io::{self, Write};

/// Writes to standard error. If that is closed too, there is nobody left to tell.
///
/// A message may quote an argument or a file, whose control characters must not reach a terminal.
pub fn tell(kind: &str, message: &str) {
    let message = message.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
