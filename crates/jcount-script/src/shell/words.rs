//! Fills in the braces, variables and substitutions of a word, and splits it into fields as bash does.

use super::marks::{ANY, STAR, described, is_mark};
use super::state::{Content, EXIT_ON_ERROR, File, Shell, Status, UNSET_FAILS, is_among};
use super::values::{calculate, decimal, range};
use crate::message::{Concern, Message, Result, WORDS};
use crate::syntax::{Kind, List, Part, Word, bare, is_name, is_name_char};

/// The variables that are taken to be set from the start, beside those of Slurm and PBS.
const ALWAYS_SET: &str = "HOME USER LOGNAME PATH HOSTNAME SHELL SECONDS RANDOM LINENO ? $ # @ * -";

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
                _ if splitting == Splitting::Fields && " \t\n".contains(c) => {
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
            if to.words.len() + choices.len() > WORDS {
                return Err(Message::limit(self.line, "the braces make too many words", WORDS));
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
            let value = match part {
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
                    self.require_set(name);
                    self.value(name)
                }
                Part::Output(list) => self.output(list)?,
                Part::Arithmetic(word) => self.text(word).map(|text| self.arithmetic(&text))?,
                Part::Unknown(written) => {
                    self.spend(written.len())?;
                    self.pass_over(written);
                    // Even within quotes, `${list[@]}` is several words.
                    to.is_counted &= !written.contains('@');
                    self.unknown(written)
                }
            };
            self.spend(10 + 5 * value.len())?;
            to.push(&value, splitting);
        }
        Ok(())
    }

    /// Passes over a substitution that is not worked out. It gets a note unless it is one such as
    /// `${n:-3}` or `${file%.c}`, which runs no command and cannot fail.
    fn pass_over(&mut self, written: &str) {
        if ["=", "++", "--"].iter().any(|sign| written.contains(sign)) {
            self.forget(written);
        }
        let runs = ["$(", "`", "<(", ">("].iter().any(|sign| written.contains(sign));
        self.note_if(runs, Concern::Unfollowed);
        let Some(inside) = written.strip_prefix("${") else { return };
        let inside = inside.trim_start_matches('#');
        let rest = inside.trim_start_matches(|c| is_name_char(c) || c == '@');
        let (name, operator) = (&inside[..inside.len() - rest.len()], rest.trim_start_matches(':'));
        if name.is_empty()
            || operator.starts_with('?')
            || !rest.starts_with(|c| ":-+=#%/^,[}".contains(c))
        {
            self.note(Concern::MayFail);
        } else if !operator.starts_with(['-', '+', '=']) {
            self.require_set(name);
        }
        let inner = rest.split('$').skip(1).map(|own| own.trim_start_matches('{'));
        inner
            .flat_map(|own| own.split(|c| !is_name_char(c)).take(1))
            .for_each(|own| self.require_set(own));
    }

    /// Under `set -u`, the script stops at a variable that is not set.
    fn require_set(&mut self, name: &str) {
        let is_given = is_among(ALWAYS_SET, name)
            || ["SLURM_", "PBS_"].iter().any(|own| name.starts_with(own));
        if self.may_be_on(UNSET_FAILS) && !is_given {
            let inherited = described(&format!("${name}"));
            let is_inherited = self
                .variables
                .get(name)
                .is_none_or(|value| value.starts_with(|c| self.unknowns.describe(c) == inherited));
            self.stops.extend(is_inherited.then_some(self.line));
        }
    }

    /// The mark of a new unknown value, which the script writes like this.
    pub fn unknown(&mut self, written: &str) -> String {
        self.unknowns.mark(&described(written))
    }

    /// The value of `$NAME`.
    pub fn value(&mut self, name: &str) -> String {
        match self.variables.get(name) {
            _ if name == "?" && self.status.is_good() => {
                self.note_if(self.status != Status::SUCCESS, Concern::MayFail);
                "0".into()
            }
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
        if let Some(number) = calculate(text, &operand) {
            return number.to_string();
        }
        // Bash gives up the whole command at a fault. There is none if 0 will do for each unknown value.
        let or_zero = |word: &str| {
            let value = self.variables.get(word).map_or(word, |value| value);
            let is_unknown = (value == word && is_name(word)) || value.starts_with(is_mark);
            operand(word).or(is_unknown.then_some(0))
        };
        let is_plain = calculate(&text.replace(is_mark, "0"), &or_zero).is_some();
        self.note_if(!is_plain, Concern::Unfollowed);
        let names = text.split(|c| !is_name_char(c)).filter(|name| is_name(name));
        names.for_each(|name| self.require_set(name));
        self.pass_over(text);
        self.unknown("$((...))")
    }

    /// What `$(...)` prints.
    fn output(&mut self, list: &List) -> Result<String> {
        let output = File::from(Content::Text(Vec::new())).opened();
        self.substitutions += 1;
        self.subshell(&|shell| {
            shell.context.output = Some(output.clone());
            shell.set(EXIT_ON_ERROR, "");
            shell.list(list)
        })?;
        // `$(< FILE)` prints without a command.
        let has_no_command = list.iter().any(|chain| {
            matches!(&chain.first.commands[0].kind, Kind::Simple(words) if words.is_empty())
        });
        let text = self.relied_on(&output.replace(Content::Removed.into()))?;
        Ok(if has_no_command {
            self.unknown("$(<...)")
        } else {
            text.trim_end_matches('\n').into()
        })
    }
}
