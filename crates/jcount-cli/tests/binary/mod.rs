//! The command that the tests run.

use std::ffi::OsString;

/// The one that cargo built, unless `JCOUNT` names another. Under an emulator it names a script,
/// because the system cannot start a program of another processor by itself.
pub fn jcount() -> OsString {
    std::env::var_os("JCOUNT").unwrap_or(env!("CARGO_BIN_EXE_jcount").into())
}
