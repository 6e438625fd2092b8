//! `completions` and `man`.

use clap::{Args, Command};
use clap_mangen::roff::{Roff, roman};
use jcount_commands::Failure;

use crate::output;

/// Write the completion script for a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  jcount completions bash")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

/// Write the man page
#[derive(Args)]
#[command(after_help = "\
Examples:
  jcount man")]
pub struct Man {}

impl Completions {
    pub fn run(&self, mut command: Command) -> Result<(), Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "jcount", &mut script);
        output::text(&String::from_utf8(script)?)
    }
}

/// One page, with each subcommand's help as a section.
pub fn man_page(command: Command) -> Result<(), Failure> {
    let mut command = command.disable_help_subcommand(true).term_width(72);
    command.build();
    let (man, mut page) = (clap_mangen::Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut section = |title: &str, text: String| {
        let mut roff = Roff::new();
        roff.control("SH", [title])
            .control("nf", [])
            .text([roman(text)])
            .control("fi", [])
            .to_writer(&mut page)
    };
    section("NOTES", command.get_after_help().map_or(String::new(), ToString::to_string))?;
    for subcommand in command.get_subcommands_mut() {
        section(&subcommand.get_name().to_uppercase(), subcommand.render_help().to_string())?;
    }
    output::text(&String::from_utf8(page)?)
}
