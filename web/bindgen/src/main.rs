//! `jcount-bindgen MODULE FOLDER`: the one step of wasm-bindgen's command that the page needs.
//!
//! The lock file keeps it at the version of the module's macros, which it must match.

mod order;

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else { return Err("give a module and a folder".into()) };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name("jcount").web(true)?.typescript(true).generate(folder)?;
    let bound = folder.join("jcount_bg.wasm");
    Ok(fs::write(&bound, order::by_name(&fs::read(&bound)?)?)?)
}
