//! `jcount-bindgen MODULE FOLDER`: the one step of wasm-bindgen's command that the page needs.
//!
//! The lock file keeps it at the version of the module's macros, which it must match.

use std::{env, error::Error, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else { return Err("give a module and a folder".into()) };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    // The names of the functions serve only a debugger, and would add to every download.
    bindgen.input_path(module).out_name("jcount").remove_name_section(true);
    Ok(bindgen.web(true)?.typescript(true).generate(folder)?)
}
