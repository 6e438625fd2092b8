//! Reads the words of a script, with their quotes and substitutions, and its here-documents.

use super::tree::{HereDocument, Part, Word};
use crate::message::{Concern, DEPTH, Message, Result, quoted};

/// The characters that end a word unless they are quoted.
pub const BREAKS: &str = " \t\n;&|<>()";

pub fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Whether a variable may have this name.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit()) && text.chars().all(is_name_char)
}

/// A here-document whose `<<` has been read, and whose lines start after the next line end.
struct Announced {
    end: String,
    /// Whether the end was quoted, so that nothing is filled in.
    is_literal: bool,
    /// Whether it was opened by `<<-`.
    strips_tabs: bool,
    lines: HereDocument,
}

#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    None,
    Double,
    /// As between double quotes, but `"` is an ordinary character.
    Document,
}

pub struct Parser<'a> {
    /// The text that is still to be read.
    pub rest: &'a str,
    pub line: u64,
    /// What a line end adds to `line`.
    line_step: u64,
    depth: usize,
    announced: Vec<Announced>,
    /// The lines that get a note for the way in which they are written.
    pub concerns: Vec<(Concern, u64)>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Parser<'a> {
        Parser { line_step: 1, ..Parser::on_line(text, 1) }
    }

    /// For text that stands in for one line of the script, such as a file that it sources.
    pub fn on_line(text: &'a str, line: u64) -> Parser<'a> {
        let (announced, concerns) = Default::default();
        Parser { rest: text, line, line_step: 0, depth: 0, announced, concerns }
    }

    /// A parser for text that was taken out of this one's.
    fn inner<'b>(&self, text: &'b str, line: u64) -> Parser<'b> {
        Parser { line_step: self.line_step, depth: self.depth, ..Parser::on_line(text, line) }
    }

    pub(super) fn expected(&self, what: &str) -> Message {
        let found = match self.rest.lines().next() {
            Some(rest) => quoted(rest),
            None => "the end of the script".into(),
        };
        let text = format!("this is not understood as bash: expected {what}, but found {found}");
        Message { line: self.line, text, is_limit: false }
    }

    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEPTH {
            return Err(Message::limit(self.line, "the script nests too deeply", DEPTH));
        }
        self.depth += 1;
        let found = read(self);
        self.depth -= 1;
        found
    }

    pub(super) fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.line += self.line_step * taken.matches('\n').count() as u64;
        taken
    }

    pub(super) fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()))
    }

    fn take_char(&mut self) -> &'a str {
        self.take(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    /// Passes over `text` if it comes next.
    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.rest.starts_with(text) && !self.take(text.len()).is_empty()
    }

    pub(super) fn require(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(text)) }
    }

    /// Passes over blanks, continued lines and a comment.
    pub(super) fn blanks(&mut self) {
        while self.eat(" ") || self.eat("\t") || self.eat("\\\n") {}
        if self.rest.starts_with('#') {
            self.take_while(|c| c != '\n');
        }
    }

    /// Passes over blanks and line ends, and reads the here-documents that start there.
    pub(super) fn line_ends(&mut self) {
        self.blanks();
        while self.eat("\n") {
            for document in std::mem::take(&mut self.announced) {
                document.lines.get_or_init(|| self.document(&document));
            }
            self.blanks();
        }
    }

    /// The next word, which is empty if none comes.
    pub(super) fn word(&mut self) -> Result<Word> {
        self.blanks();
        let mut word = Vec::from_iter(self.eat("~").then(|| Part::Braced("HOME".into())));
        loop {
            word.extend(self.parts(BREAKS, Quoting::None)?);
            let follows = |signs: &[char]| matches!(word.last(), Some(Part::Bare(text)) if text.ends_with(signs));
            let start = self.rest;
            if self.eat("<(") || self.eat(">(") {
                self.list_until(")")?;
            } else if follows(&['=']) && self.eat("(") {
                self.nested(Self::array)?;
            } else if follows(&['!', '@', '+', '*', '?']) && self.eat("(") {
                // An extended pattern of file names, such as `!(keep)`, is a fault unless bash is told of it.
                self.concerns.push((Concern::MayFail, self.line));
                self.escaped_until(')')?;
            } else {
                return Ok(word);
            }
            word.push(Part::Unknown(self.since(start).into()));
        }
    }

    /// What has been read since the rest of the text was `start`.
    pub(super) fn since(&self, start: &'a str) -> &'a str {
        &start[..start.len() - self.rest.len()]
    }

    pub(super) fn required_word(&mut self) -> Result<Word> {
        Some(self.word()?).filter(|word| !word.is_empty()).ok_or_else(|| self.expected("a word"))
    }

    fn array(&mut self) -> Result<()> {
        self.line_ends();
        while !self.eat(")") {
            self.required_word()?;
            self.line_ends();
        }
        Ok(())
    }

    /// Reads up to one of the characters `ends`, or to the end of the text.
    fn parts(&mut self, ends: &str, quoting: Quoting) -> Result<Word> {
        let (mut word, is_bare) = (Vec::new(), quoting == Quoting::None);
        while let Some(c) = self.rest.chars().next().filter(|&c| !ends.contains(c)) {
            let (start, sign) = (self.rest, self.take_char());
            word.push(match c {
                '\\' if self.eat("\n") => continue,
                '\\' if is_bare
                    || self.rest.starts_with(['$', '`', '\\'])
                    || (quoting == Quoting::Double && self.rest.starts_with('"')) =>
                {
                    Part::Literal(self.take_char().into())
                }
                '\'' if is_bare => {
                    let text = self.take_while(|c| c != '\'');
                    self.require("'")?;
                    Part::Literal(text.into())
                }
                '"' if is_bare => {
                    let inside = self.parts("\"", Quoting::Double)?;
                    self.require("\"")?;
                    Part::Quoted(inside)
                }
                '$' if is_bare && self.rest.starts_with('"') => continue,
                '$' if is_bare && self.eat("'") => {
                    let text = self.escaped_until('\'')?.replace("\\n", "\n").replace("\\t", "\t");
                    if text.contains('\\') { Part::Unknown(text) } else { Part::Literal(text) }
                }
                '$' => self.nested(|parser| parser.substitution(start))?,
                '`' => {
                    let (line, text) = (self.line, self.escaped_until('`')?);
                    let pieces = text.split("\\\\");
                    let pieces = pieces.map(|own| own.replace("\\$", "$").replace("\\`", "`"));
                    let text = pieces.collect::<Vec<_>>().join("\\") + "\n)";
                    Part::Output(self.inner(&text, line).list_until(")")?.into())
                }
                '{' | ',' | '}' if is_bare => Part::Bare(sign.into()),
                _ => {
                    let rest = self.take_while(|c| !ends.contains(c) && !"\\'\"$`{,}".contains(c));
                    let text = [sign, rest].concat();
                    if is_bare { Part::Bare(text) } else { Part::Literal(text) }
                }
            });
        }
        Ok(word)
    }

    /// The text up to the first `end` that has no backslash before it.
    fn escaped_until(&mut self, end: char) -> Result<&'a str> {
        let start = self.rest;
        while !self.rest.is_empty() && !self.rest.starts_with(end) {
            self.eat("\\");
            self.take_char();
        }
        let text = self.since(start);
        self.require(&end.to_string()).map(|()| text)
    }

    /// What follows a `$`. The text from that sign on is `start`.
    fn substitution(&mut self, start: &'a str) -> Result<Part> {
        if self.eat_double_bracket() {
            return self.arithmetic("))").map(Part::Arithmetic);
        } else if self.eat("[") {
            return self.arithmetic("]").map(Part::Arithmetic);
        } else if self.eat("(") {
            return self.list_until(")").map(|list| Part::Output(list.into()));
        } else if !self.eat("{") {
            let is_digit = self.rest.starts_with(|c: char| c.is_ascii_digit());
            let name = if is_digit { self.take_char() } else { self.name() };
            let sign = || Part::Literal("$".into());
            return Ok(if name.is_empty() { sign() } else { Part::Variable(name.into()) });
        }
        let name = if self.eat("BASH_SOURCE[0]") { "0" } else { self.name() };
        if self.eat("}") {
            return Ok(Part::Braced(name.into()));
        }
        self.parts("}", Quoting::None)?;
        self.require("}").map(|()| Part::Unknown(self.since(start).into()))
    }

    fn name(&mut self) -> &'a str {
        match self.rest.starts_with(['@', '*', '#', '?', '-', '$', '!']) {
            true => self.take_char(),
            false => self.take_while(is_name_char),
        }
    }

    /// Passes over a `((` that opens arithmetic, and not two subshells: it must close with `))`.
    pub(super) fn eat_double_bracket(&mut self) -> bool {
        let Some(inside) = self.rest.strip_prefix("((") else { return false };
        let mut open = 1;
        let close = inside.bytes().take(10_000).position(|byte| {
            open += i32::from(byte == b'(') - i32::from(byte == b')');
            open == 0
        });
        close.is_some_and(|at| inside[at..].starts_with("))")) && self.eat("((")
    }

    /// An arithmetic expression, and the `end` that follows it outside all brackets.
    pub(super) fn arithmetic(&mut self, end: &str) -> Result<Word> {
        let (mut word, mut open) = (Vec::new(), 0);
        loop {
            word.extend(self.parts("()[]", Quoting::Document)?);
            if open == 0 && self.eat(end) {
                return Ok(word);
            }
            match self.take_char() {
                "" => return Err(self.expected(end)),
                sign => {
                    open += i32::from("([".contains(sign)) - i32::from(")]".contains(sign));
                    word.push(Part::Literal(sign.into()));
                }
            }
        }
    }

    /// Reads what follows `<<`. The document's lines are filled in at the next line end.
    pub(super) fn announce_document(&mut self) -> Result<HereDocument> {
        let strips_tabs = self.eat("-");
        self.blanks();
        let start = self.rest;
        self.required_word()?;
        let written = self.since(start);
        let (end, lines) = (written.replace(['"', '\'', '\\'], ""), HereDocument::default());
        let is_literal = end != written;
        self.announced.push(Announced { end, is_literal, strips_tabs, lines: lines.clone() });
        Ok(lines)
    }

    /// The lines of a here-document. As in bash, the end of the script ends it too.
    fn document(&mut self, document: &Announced) -> Vec<(u64, Word)> {
        let (first, mut text, mut is_continued) = (self.line, String::new(), false);
        while !self.rest.is_empty() {
            let (number, mut line) = (self.line, self.take_while(|c| c != '\n'));
            self.eat("\n");
            if !is_continued {
                line = if document.strips_tabs { line.trim_start_matches('\t') } else { line };
                if line == document.end {
                    break;
                }
                self.concerns
                    .extend((line.trim() == document.end).then_some((Concern::FalseEnd, number)));
            }
            let backslashes = line.len() - line.trim_end_matches('\\').len();
            is_continued = !document.is_literal && backslashes % 2 == 1;
            text.extend([line, "\n"]);
        }
        let (mut inner, mut lines) = (self.inner(&text, first), Vec::new());
        while !inner.rest.is_empty() {
            let (number, start) = (inner.line, inner.rest);
            let word = match document.is_literal {
                true => Ok(vec![Part::Literal(inner.take_while(|c| c != '\n').into())]),
                false => inner.parts("\n", Quoting::Document),
            };
            // A stray backquote spoils this document, and not the script.
            let spoilt = || vec![Part::Unknown(start.lines().take(1).collect())];
            lines.push((number, word.unwrap_or_else(|_| spoilt())));
            inner.eat("\n");
        }
        lines
    }
}
