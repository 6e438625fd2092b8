//! The declaration of one option: its name, its kind of value and its help.

/// One option of a question. The command makes a flag of it, Python a keyword, and the page an input.
#[derive(Clone, Copy, Debug)]
pub struct Opt {
    /// Python's keyword, and the name by which the library's messages know it.
    pub name: &'static str,
    /// The kind of value that it takes.
    pub kind: Kind,
    /// Its name on the page.
    pub label: &'static str,
    /// Its line in `--help`.
    pub help: &'static str,
    /// Whether it is given by its position, without a flag.
    pub is_argument: bool,
    /// What stands for its value in `--help`, such as `FILE`.
    pub placeholder: &'static str,
    /// A value to show a newcomer, or nothing.
    pub example: &'static str,
    /// The value that means the same as leaving it out, or nothing.
    pub default: &'static str,
    /// Whether it takes more than one value.
    pub many: Many,
    /// How Python has it.
    pub in_python: InPython,
}

/// The kinds of value. They tell a door what to accept, and the question then reads the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// No value: it is on or off.
    Switch,
    /// Any text.
    Text,
    /// A configuration as text. Python may also give a list of them, or the path of such a list.
    Configurations,
    /// A whole or half-integer number, or a range of them.
    Number,
    /// Two whole numbers.
    Pair,
    /// An energy in MeV.
    Energy,
    /// An amount of memory.
    Memory,
    /// One of these words, each with its explanation if it needs one.
    Choice(&'static [(&'static str, &'static str)]),
    /// A file to read.
    File,
    /// A file to write. The page has no input for it, and offers downloads.
    Output,
}

/// How many values an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Many {
    /// One.
    No,
    /// One, which may come as several words, so that `3d6 4s2` needs no quotes.
    Phrase,
    /// Any number of short ones, which blanks can separate.
    Words,
    /// Any number, each of which may hold blanks.
    List,
}

/// The ways in which Python offers an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InPython {
    /// As a parameter of the same name.
    Keyword,
    /// As this call, in place of a parameter.
    Call(&'static str),
}

impl Opt {
    /// An option with a flag. A name of one letter gives a short flag.
    pub(crate) const fn new(name: &'static str, kind: Kind, label: &'static str) -> Opt {
        let placeholder = match kind {
            Kind::File | Kind::Output => "FILE",
            _ => "X",
        };
        Opt {
            name,
            kind,
            label,
            help: "",
            is_argument: false,
            placeholder,
            example: "",
            default: "",
            many: Many::No,
            in_python: InPython::Keyword,
        }
    }

    /// Makes it an argument that is given by its position.
    pub(crate) const fn argument(self, many: Many) -> Opt {
        Opt { is_argument: true, many, ..self }
    }

    pub(crate) const fn repeatable(self) -> Opt {
        Opt { many: Many::List, ..self }
    }

    pub(crate) const fn help(self, help: &'static str) -> Opt {
        Opt { help, ..self }
    }

    pub(crate) const fn value(self, placeholder: &'static str, example: &'static str) -> Opt {
        Opt { placeholder, example, ..self }
    }

    pub(crate) const fn by_default(self, default: &'static str) -> Opt {
        Opt { default, ..self }
    }

    pub(crate) const fn in_python(self, in_python: InPython) -> Opt {
        Opt { in_python, ..self }
    }

    /// Its flag, unless it is an argument. The number of particles is `-N`, as physicists write it.
    pub fn flag(&self) -> Option<String> {
        (!self.is_argument).then(|| match self.name {
            "n" => "-N".into(),
            letter if letter.len() == 1 => format!("-{letter}"),
            name => format!("--{}", name.replace('_', "-")),
        })
    }
}
