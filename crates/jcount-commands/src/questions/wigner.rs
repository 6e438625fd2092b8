//! `wigner`.

use clap::{Args, ValueEnum};
use jcount::HalfInt;

use crate::answer::Answer;
use crate::host::Failure;
use crate::symbol::Coefficient;

#[derive(Clone, Copy, ValueEnum)]
enum Symbol {
    /// j1 j2 j3 m1 m2 m3
    #[value(name = "3j")]
    ThreeJ,
    /// Six angular momenta, row by row
    #[value(name = "6j")]
    SixJ,
    /// Nine angular momenta, row by row
    #[value(name = "9j")]
    NineJ,
    /// j1 m1 j2 m2 J M, with the Condon-Shortley phase
    Cg,
    /// a b k
    DunlapJudd,
}

/// Give a 3j, 6j, 9j, Clebsch-Gordan or Dunlap-Judd coefficient exactly
#[derive(Args)]
#[command(after_help = "\
Examples:
  jcount wigner 6j 1 1 1 1 1 1
  jcount wigner cg 1/2 -1/2 5/2 3/2 3 1")]
pub struct Wigner {
    /// The kind of coefficient
    #[arg(ignore_case = true)]
    symbol: Symbol,
    /// Its arguments
    numbers: Vec<HalfInt>,
}

impl Wigner {
    fn arguments<const N: usize>(&self) -> Result<[HalfInt; N], String> {
        self.numbers[..].try_into().map_err(|_| {
            format!("{} needs {N} numbers, and has {}", self.name(), self.numbers.len())
        })
    }

    fn name(&self) -> String {
        self.symbol.to_possible_value().map_or(String::new(), |value| value.get_name().into())
    }

    fn latex(&self) -> String {
        let number = |n: &HalfInt| match (n.is_whole(), n.twice()) {
            (true, _) => n.to_string(),
            (false, twice) => {
                format!("{}\\frac{{{}}}{{2}}", if twice < 0 { "-" } else { "" }, twice.abs())
            }
        };
        let n: Vec<_> = self.numbers.iter().map(number).collect();
        let array = n.chunks(3).map(|row| row.join(" & ")).collect::<Vec<_>>().join(" \\\\[2pt] ");
        let array = format!("\\begin{{array}}{{ccc}} {array} \\end{{array}}");
        match self.symbol {
            Symbol::ThreeJ => format!("\\left({array}\\right)"),
            Symbol::SixJ | Symbol::NineJ => format!("\\left\\{{{array}\\right\\}}"),
            Symbol::Cg => {
                format!("\\langle {} \\mid {} \\rangle", n[..4].join(", "), n[4..].join(", "))
            }
            Symbol::DunlapJudd => format!("D_{{{}, {}; {}}}", n[0], n[1], n[2]),
        }
    }

    pub(super) fn run(&self) -> Result<Answer, Failure> {
        let value = match self.symbol {
            Symbol::ThreeJ => jcount::wigner_3j(self.arguments()?),
            Symbol::SixJ => jcount::wigner_6j(self.arguments()?),
            Symbol::NineJ => jcount::wigner_9j(self.arguments()?),
            Symbol::Cg => jcount::clebsch_gordan(self.arguments()?),
            Symbol::DunlapJudd => self.arguments().map(|[a, b, k]| jcount::dunlap_judd(a, b, k))?,
        }?;
        let numbers: Vec<_> = self.numbers.iter().map(HalfInt::to_string).collect();
        let system = format!("{} {}", self.name(), numbers.join(" "));
        Ok(Answer::of_symbol(Coefficient { system, latex: self.latex(), value }))
    }
}
