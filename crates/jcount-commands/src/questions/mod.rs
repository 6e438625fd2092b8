//! The subcommands.

mod ci;
mod csfs;
mod formula;
mod levels;
mod lines;
mod parentage;
mod space;
mod spins;
mod terms;
mod verify;
mod wigner;

use clap::{Parser, Subcommand};

use crate::answer::Answer;
use crate::host::{Failure, Host};

/// A subcommand with its arguments.
///
/// ```
/// use clap::Parser;
/// assert!(jcount_commands::Command::try_parse_from(["jcount", "terms", "4f7"]).is_ok());
/// ```
#[derive(Parser)]
#[command(name = "jcount", about = None, long_about = None)]
pub struct Command {
    #[command(subcommand)]
    own: Any,
}

#[derive(Subcommand)]
enum Any {
    Levels(levels::Levels),
    States(levels::States),
    Terms(terms::Terms),
    Lines(lines::Lines),
    Csfs(csfs::Csfs),
    Space(Box<space::Space>),
    Ci(ci::Ci),
    Spins(spins::Spins),
    Energies(parentage::Energies),
    Cfp(parentage::Cfp),
    Formula(formula::Formula),
    Wigner(wigner::Wigner),
    Verify(verify::Verify),
}

impl Command {
    /// Answers the question.
    ///
    /// ```
    /// use clap::Parser;
    /// struct Plain;
    /// impl jcount_commands::Host for Plain {}
    /// let answer = jcount_commands::Command::parse_from(["jcount", "spins", "4x1/2"]).run(&Plain)?;
    /// assert_eq!(answer.table().unwrap().get(0), Some(2u8.into()));
    /// # Ok::<(), jcount_commands::Failure>(())
    /// ```
    pub fn run(&self, host: &dyn Host) -> Result<Answer, Failure> {
        match &self.own {
            Any::Levels(command) => command.run(host),
            Any::States(command) => command.run(host),
            Any::Terms(command) => command.run(host),
            Any::Lines(command) => command.run(host),
            Any::Csfs(command) => command.run(host),
            Any::Space(command) => command.run(host),
            Any::Ci(command) => command.run(host),
            Any::Spins(command) => command.run(host),
            Any::Energies(command) => command.run(host),
            Any::Cfp(command) => command.run(host),
            Any::Formula(command) => command.run(),
            Any::Wigner(command) => command.run(),
            Any::Verify(command) => command.run(host),
        }
    }

    pub(crate) fn is_formula(&self) -> bool {
        matches!(self.own, Any::Formula(_))
    }
}
