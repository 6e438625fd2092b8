//! The kinds of Wigner symbol, and one symbol with its value.

use jcount::{HalfInt, Message, SignedRoot};
use jcount_render::Report;

use crate::refusal::{Failure, refuse};

/// A kind of Wigner symbol. Python calls these directly, since a loop may ask for millions.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Symbol {
    ThreeJ,
    SixJ,
    NineJ,
    ClebschGordan,
    DunlapJudd,
}

/// The name and the title of each kind, in the order of the variants.
pub const SYMBOLS: [(&str, &str); 5] =
    [("3j", ""), ("6j", ""), ("9j", ""), ("cg", "Clebsch–Gordan"), ("dunlap-judd", "Dunlap–Judd")];

impl Symbol {
    /// The kind that has this name, in either case.
    pub fn named(name: &str) -> Result<Symbol, Failure> {
        use Symbol::*;
        let mut kinds = [ThreeJ, SixJ, NineJ, ClebschGordan, DunlapJudd].into_iter();
        kinds.find(|kind| kind.name().eq_ignore_ascii_case(name)).map_or_else(
            || {
                refuse(format!(
                    "{name:?} is not a symbol: choose from {}",
                    SYMBOLS.map(|own| own.0).join(", ")
                ))
            },
            Ok,
        )
    }

    /// Its name, such as `6j`.
    pub fn name(self) -> &'static str {
        SYMBOLS[self as usize].0
    }

    /// Refuses any other number of arguments than its own.
    pub fn require(self, given: usize) -> Result<(), Failure> {
        let needed = match self {
            Symbol::NineJ => 9,
            Symbol::DunlapJudd => 3,
            _ => 6,
        };
        if given != needed {
            return refuse(format!("{} needs {needed} numbers, and has {given}", self.name()));
        }
        Ok(())
    }

    /// The value, for as many numbers as it [requires](Symbol::require).
    #[inline(always)]
    pub fn of(self, numbers: &[HalfInt]) -> jcount::Result<SignedRoot> {
        let at = |place: usize| numbers[place];
        match self {
            Symbol::ThreeJ => jcount::wigner_3j(std::array::from_fn(at)),
            Symbol::SixJ => jcount::wigner_6j(std::array::from_fn(at)),
            Symbol::NineJ => jcount::wigner_9j(std::array::from_fn(at)),
            Symbol::ClebschGordan => jcount::clebsch_gordan(std::array::from_fn(at)),
            Symbol::DunlapJudd => jcount::dunlap_judd(at(0), at(1), at(2)),
        }
    }

    /// The note for numbers that seem to be in the order of another program.
    #[inline]
    pub fn note(self, numbers: &[HalfInt]) -> Option<Message> {
        match self {
            Symbol::ClebschGordan => jcount::clebsch_gordan_note(numbers.try_into().ok()?),
            _ => None,
        }
    }

    /// The double nearest to [`Symbol::of`].
    #[inline(always)]
    pub fn nearest(self, numbers: &[HalfInt]) -> jcount::Result<f64> {
        match self {
            Symbol::NineJ => jcount::wigner_9j_f64(std::array::from_fn(|place| numbers[place])),
            // The value is large, and is rounded where it lies.
            _ => match self.of(numbers) {
                Ok(ref value) => Ok(value.to_f64()),
                Err(error) => Err(error),
            },
        }
    }

    fn latex(self, numbers: &[HalfInt]) -> String {
        let number = |n: &HalfInt| match (n.is_whole(), n.twice()) {
            (true, _) => n.to_string(),
            (false, twice) => {
                format!("{}\\frac{{{}}}{{2}}", if twice < 0 { "-" } else { "" }, twice.abs())
            }
        };
        let n: Vec<_> = numbers.iter().map(number).collect();
        let array = n.chunks(3).map(|row| row.join(" & ")).collect::<Vec<_>>().join(" \\\\[2pt] ");
        let array = format!("\\begin{{array}}{{ccc}} {array} \\end{{array}}");
        match self {
            Symbol::ThreeJ => format!("\\left({array}\\right)"),
            Symbol::SixJ | Symbol::NineJ => format!("\\left\\{{{array}\\right\\}}"),
            Symbol::ClebschGordan => {
                format!("\\langle {} \\mid {} \\rangle", n[..4].join(", "), n[4..].join(", "))
            }
            Symbol::DunlapJudd => format!("D_{{{}, {}; {}}}", n[0], n[1], n[2]),
        }
    }
}

/// One symbol with its value.
pub struct Coefficient {
    /// Its name and arguments, as text and as LaTeX.
    system: String,
    latex: String,
    value: SignedRoot,
}

impl Coefficient {
    pub fn new(symbol: Symbol, numbers: &[HalfInt]) -> Result<Coefficient, Failure> {
        symbol.require(numbers.len())?;
        let system = numbers.iter().fold(symbol.name().into(), |text, n| format!("{text} {n}"));
        Ok(Coefficient { system, latex: symbol.latex(numbers), value: symbol.of(numbers)? })
    }

    pub fn equation(&self) -> String {
        format!("\\[ {} = {} \\]\n", self.latex, self.value.to_latex())
    }

    pub fn report(&self) -> Result<Report<'_>, Failure> {
        let (value, double) = (&self.value, self.value.to_f64());
        if double.is_infinite() {
            return Err("this coefficient is too large for a double, whose limit is 1.8e308: exchange a and b".into());
        }
        let report =
            Report::new(&self.system).number("sign", value.sign()).text("square", value.square());
        Ok(report.text("exact", value).number("value", format!("{double:?}")))
    }
}
