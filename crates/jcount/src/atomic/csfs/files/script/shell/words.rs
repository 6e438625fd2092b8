//! Fills in the braces, variables and substitutions of a word, and splits it into fields as bash does.

use super::files::empty_stream;
use super::marks::{ANY, STAR, is_known, is_mark};
use super::state::{BLANKS, EXIT_ON_ERROR, File, Shell, Status};
use super::values::{calculate, decimal, range};
use crate::Result;
use crate::atomic::csfs::files::script::syntax::{Kind, List, Part, Word, bare, is_name_char};
use crate::text::quoted;
use crate::work::{limits, too_large};

/// What is done to the text that stands outside quotes.
#[derive(Clone, Copy, PartialEq)]
pub enum Splitting {
    /// Nothing, as in an assignment. Text within quotes is treated so too.
    None,
    /// Its wildcards become marks, as in the arms of a `case`.
    Pattern,
    /// It is also split at blanks, as in a command.
    Fields,
}

/// The words of a command, once they are filled in.
pub struct Fields {
    pub words: Vec<String>,
    /// Whether their number is certain. An unknown value outside quotes may be several words, or none.
    pub is_counted: bool,
    unfinished: Option<String>,
}

impl Fields {
    pub fn of(words: Vec<String>, is_counted: bool) -> Fields {
        Fields { words, is_counted, unfinished: None }
    }

    fn push(&mut self, text: &str, splitting: Splitting) {
        if splitting == Splitting::None {
            return self.unfinished.get_or_insert_default().push_str(text);
        }
        // A reference such as 1s(2,*) is a pattern too, but no file has such a name.
        let is_pattern = splitting == Splitting::Pattern || !text.contains('(');
        for c in text.chars() {
            let c = match c {
                _ if splitting == Splitting::Fields && BLANKS.contains(c) => {
                    self.finish();
                    continue;
                }
                '*' if is_pattern => STAR,
                '?' if is_pattern => ANY,
                '[' if is_pattern && (text != "[" || self.unfinished.is_some()) => ANY,
                c => c,
            };
            self.is_counted &= !is_mark(c);
            self.unfinished.get_or_insert_default().push(c);
        }
    }

    fn finish(&mut self) {
        let Some(mut word) = self.unfinished.take() else { return };
        // What follows the `[` of a pattern is not matched letter by letter.
        if let Some(at) = word.find(ANY).filter(|&at| word[at..].contains(']')) {
            word.truncate(at + ANY.len_utf8());
        }
        self.words.push(word);
    }
}

/// What the braces that open just before `rest` stand for, and the number of parts within them.
fn choices(rest: &[Part]) -> Option<(Vec<Word>, usize)> {
    let (mut choices, mut start, mut depth) = (Vec::new(), 0, 0);
    for at in 0..rest.len() {
        match (bare(&rest[at..=at]), depth) {
            (Some("{"), _) => depth += 1,
            (Some("}"), 1..) => depth -= 1,
            (Some("}"), 0) if choices.is_empty() => {
                let values = range(bare(&rest[..at])?)?.into_iter();
                return Some((values.map(|value| vec![Part::Bare(value)]).collect(), at));
            }
            (Some(sign @ ("," | "}")), 0) => {
                choices.push(rest[start..at].to_vec());
                start = at + 1;
                if sign == "}" {
                    return Some((choices, at));
                }
            }
            _ => {}
        }
    }
    None
}

impl Shell {
    pub fn fields(&mut self, words: &[Word]) -> Result<Fields> {
        let mut fields = Fields::of(Vec::new(), true);
        for word in words {
            self.push_braces(word, &mut fields)?;
        }
        Ok(fields)
    }

    /// Makes several words of one that has braces, such as `{3..7}` or `4{s,p}`.
    fn push_braces(&mut self, word: &[Part], to: &mut Fields) -> Result<()> {
        for open in (0..word.len()).filter(|&at| bare(&word[at..=at]) == Some("{")) {
            self.spend(50 * word.len())?;
            let Some((choices, length)) = choices(&word[open + 1..]) else { continue };
            if to.words.len() + choices.len() > limits::BRACES {
                let error =
                    too_large!("the braces make too many words: the limit is {}", limits::BRACES);
                return Err(self.blame(error));
            }
            let words = std::cell::RefCell::new(to);
            return self.nested(&|shell| {
                choices.iter().try_for_each(|choice| {
                    let word = [&word[..open], choice, &word[open + length + 2..]].concat();
                    shell.push_braces(&word, &mut words.borrow_mut())
                })
            });
        }
        self.push_parts(word, Splitting::Fields, to).map(|()| to.finish())
    }

    /// A word that is not split.
    pub fn expand(&mut self, word: &[Part], splitting: Splitting) -> Result<String> {
        let mut fields = Fields::of(Vec::new(), true);
        self.push_parts(word, splitting, &mut fields)?;
        Ok(fields.unfinished.unwrap_or_default())
    }

    pub fn text(&mut self, word: &[Part]) -> Result<String> {
        self.expand(word, Splitting::None)
    }

    fn push_parts(&mut self, parts: &[Part], splitting: Splitting, to: &mut Fields) -> Result<()> {
        for (index, part) in parts.iter().enumerate() {
            let mut value = match part {
                Part::Bare(text) | Part::Literal(text) => {
                    self.spend(10 + text.len())?;
                    let is_bare = matches!(part, Part::Bare(_));
                    to.push(text, if is_bare { splitting } else { Splitting::None });
                    continue;
                }
                Part::Quoted(inside) => {
                    to.push("", Splitting::None);
                    self.push_parts(inside, Splitting::None, to)?;
                    continue;
                }
                // Braces are expanded first, so `$n{s,p}` reads the variables `ns` and `np`.
                Part::Variable(name)
                    if matches!(parts.get(index + 1), Some(Part::Bare(next))
                        if next.starts_with(is_name_char) && name.starts_with(char::is_alphabetic)) =>
                {
                    self.unknown(&format!("${name}{{...}}"))
                }
                Part::Variable(name) | Part::Braced(name) => {
                    to.is_counted &= name != "@";
                    self.value(name)
                }
                Part::Output(list) => self.output(list)?,
                Part::Arithmetic(word) => self.text(word).map(|text| self.arithmetic(&text))?,
                Part::Unknown(written) => {
                    self.spend(written.len())?;
                    self.refuse_mention(written)?;
                    if written.contains('=') {
                        self.forget(written);
                    }
                    // Even within quotes, `${list[@]}` is several words.
                    to.is_counted &= !written.contains('@');
                    self.unknown(written)
                }
            };
            self.spend(10 + 5 * value.len())?;
            if splitting == Splitting::Fields {
                let separators = self.value("IFS");
                let splits_otherwise = |c| separators.contains(c) != BLANKS.contains(c);
                if separators.len() > 10
                    || !is_known(&separators)
                    || value.contains(splits_otherwise)
                {
                    value = self.unknown("$IFS");
                }
            }
            to.push(&value, splitting);
        }
        Ok(())
    }

    /// The mark of a new unknown value, which the script writes like this.
    pub fn unknown(&mut self, written: &str) -> String {
        self.unknowns.mark(&format!("the value of {}", quoted(written)))
    }

    /// The value of `$NAME`.
    pub fn value(&mut self, name: &str) -> String {
        match self.variables.get(name) {
            _ if name == "?" && self.status == Status::SUCCESS => "0".into(),
            Some(value) => value.to_string(),
            None => {
                let mark = self.unknown(&format!("${name}"));
                self.variables.insert(name.into(), mark.as_str().into());
                mark
            }
        }
    }

    /// The value of `$((...))`.
    fn arithmetic(&mut self, text: &str) -> String {
        let operand = |word: &str| match word.starts_with(|c: char| c.is_ascii_alphabetic()) {
            true => decimal(self.variables.get(word)?),
            false => decimal(word),
        };
        calculate(text, &operand).map(|number| number.to_string()).unwrap_or_else(|| {
            if ["=", "++", "--"].iter().any(|sign| text.contains(sign)) {
                self.forget(text);
            }
            self.unknown("$((...))")
        })
    }

    /// What `$(...)` prints.
    fn output(&mut self, list: &List) -> Result<String> {
        let output = empty_stream();
        self.substitutions += 1;
        self.subshell(&|shell| {
            shell.context.output = Some(output.clone());
            shell.assign(EXIT_ON_ERROR, "");
            shell.list(list)
        })?;
        // `$(< FILE)` prints without a command.
        let has_no_command = list.iter().any(|chain| {
            matches!(&chain.first.commands[0].kind, Kind::Simple(words) if words.is_empty())
        });
        let lines = self.lines(&output.replace(File::Removed))?;
        let text: String = lines.into_iter().map(|(_, line)| line).collect();
        Ok(if has_no_command {
            self.unknown("$(<...)")
        } else {
            text.trim_end_matches('\n').into()
        })
    }
}
