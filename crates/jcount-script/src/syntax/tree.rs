//! The commands of a script and the words that they are made of, before anything is filled in.

use std::{cell::OnceCell, rc::Rc};

/// Commands that run one after the other.
pub type List = Vec<Chain>;

/// Pipelines that are joined by `&&` and `||`.
pub struct Chain {
    pub first: Pipeline,
    pub rest: Vec<(Outcome, Pipeline)>,
    /// Whether it ends in `&`.
    pub in_background: bool,
}

/// How a command ends. What follows `&&` runs after a success, and what follows `||` after a failure.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Success,
    Failure,
}

impl Outcome {
    pub fn opposite(self) -> Outcome {
        if self == Outcome::Success { Outcome::Failure } else { Outcome::Success }
    }
}

/// One command, or several that are joined by `|`.
pub struct Pipeline {
    /// Whether it starts with `!`.
    pub is_negated: bool,
    pub commands: Vec<Command>,
}

pub struct Command {
    pub line: u64,
    pub kind: Kind,
    pub redirections: Vec<Redirection>,
}

pub enum Kind {
    /// Assignments, and then a program with its arguments. `(( ... ))` is parsed as `let "..."`.
    Simple(Vec<Word>),
    /// `{ ...; }`
    Group(List),
    /// `( ... )`
    Subshell(List),
    /// The condition, and what follows `then` and `else`. An `elif` is an `if` within the `else`.
    If(List, List, List),
    /// The word, and each arm with its patterns.
    Case(Word, Vec<(Vec<Word>, List)>),
    /// `for NAME in WORDS`, and its body. The words of `for (( ))` and `select` are unknown.
    For(String, Vec<Word>, List),
    /// `while` or `until`: the outcome on which it goes on, the condition and the body.
    While(Outcome, List, List),
    /// `[[ ... ]]`
    Test(Vec<Word>),
    /// The definition of a function.
    Function(String, Rc<Command>),
}

pub struct Redirection {
    /// 0 for the standard input, and 1 for the standard output.
    pub descriptor: u32,
    pub target: Target,
}

/// The numbered lines of a here-document. They are filled in once the command's own line has ended.
pub type HereDocument = Rc<OnceCell<Vec<(u64, Word)>>>;

pub enum Target {
    /// `< FILE`
    Read(Word),
    /// `> FILE`
    Write(Word),
    /// `>> FILE`
    Append(Word),
    /// `<< END`
    Document(HereDocument),
    /// `<<< WORD`
    Line(Word),
    /// Another descriptor, as in `>&2`.
    Descriptor,
}

pub type Word = Vec<Part>;

#[derive(Clone)]
pub enum Part {
    /// Text without quotes. Each `{`, `,` and `}` is a part of its own.
    Bare(String),
    /// Text in single quotes, or after a backslash.
    Literal(String),
    /// `"..."`
    Quoted(Word),
    /// `$NAME`
    Variable(String),
    /// `${NAME}`
    Braced(String),
    /// `$(...)`, or the same in backquotes.
    Output(Rc<List>),
    /// `$((...))`
    Arithmetic(Word),
    /// Something whose value is not worked out, such as an array or `${n:-3}`, as it is written.
    Unknown(String),
}

/// The text of a word that has no quotes and nothing to fill in.
pub fn bare(word: &[Part]) -> Option<&str> {
    if let [Part::Bare(text)] = word { Some(text) } else { None }
}
