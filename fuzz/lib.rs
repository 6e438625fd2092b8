//! What the fuzz targets share.

use jcount::{Control, ErrorKind, Table};

/// Stops work that would slow the fuzzer down.
pub fn quick() -> Control {
    Control::new().threads(1).progress(|now| now.seconds < 0.002)
}

/// Any refusal is fine, but a failed self-check is not.
pub fn accept(outcome: jcount::Result<Table>) -> Option<Table> {
    outcome.inspect_err(|error| assert_ne!(error.kind(), ErrorKind::Internal, "{error}")).ok()
}
