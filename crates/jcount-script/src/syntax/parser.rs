//! Puts the words of a script together into commands, by the grammar of bash.

use std::rc::Rc;

use super::lexer::{BREAKS, Parser, is_name_char};
use super::tree::{
    Chain, Command, Kind, List, Outcome, Part, Pipeline, Redirection, Target, Word, bare,
};
use crate::message::{Concern, Result};

/// The reserved words that end a list of commands.
const CLOSERS: [&str; 8] = ["then", "elif", "else", "fi", "do", "done", "esac", "}"];

impl Parser<'_> {
    /// The next commands of the script, or none at its end. Bash runs each before it reads on, so
    /// what stands after an `exit` need not be shell at all.
    pub fn next_commands(&mut self) -> Result<Option<List>> {
        self.line_ends();
        let mut list = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with('\n') {
            list.push(self.chain()?);
            self.blanks();
        }
        self.line_ends();
        Ok(Some(list).filter(|list| !list.is_empty()))
    }

    fn at_keyword(&mut self, keyword: &str) -> bool {
        self.blanks();
        let after = self.rest.strip_prefix(keyword);
        after.is_some_and(|after| after.chars().next().is_none_or(|c| BREAKS.contains(c)))
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.at_keyword(keyword) && self.eat(keyword)
    }

    fn at_end_of_list(&mut self) -> bool {
        CLOSERS.iter().any(|closer| self.at_keyword(closer))
            || self.rest.is_empty()
            || self.rest.starts_with([')', ';'])
    }

    fn list(&mut self) -> Result<List> {
        let mut list = Vec::new();
        self.line_ends();
        while !self.at_end_of_list() {
            list.push(self.chain()?);
            self.line_ends();
        }
        Ok(list)
    }

    pub(super) fn list_until(&mut self, closer: &str) -> Result<List> {
        let list = self.list()?;
        self.require(closer).map(|()| list)
    }

    /// A list that bash stops at if it holds no command.
    fn body(&mut self) -> Result<List> {
        let (line, list) = (self.line, self.list()?);
        self.concerns.extend(list.is_empty().then_some((Concern::MayFail, line)));
        Ok(list)
    }

    fn body_until(&mut self, closer: &str) -> Result<List> {
        let list = self.body()?;
        self.require(closer).map(|()| list)
    }

    fn chain(&mut self) -> Result<Chain> {
        let (first, mut rest) = (self.pipeline()?, Vec::new());
        let joints = [("&&", Outcome::Success), ("||", Outcome::Failure)];
        while let Some((_, outcome)) = joints.into_iter().find(|(sign, _)| self.eat(sign)) {
            self.line_ends();
            rest.push((outcome, self.pipeline()?));
        }
        let in_background = self.eat("&");
        let is_ended = in_background || (!self.rest.starts_with(";;") && self.eat(";"));
        if !is_ended && !self.rest.starts_with('\n') && !self.at_end_of_list() {
            return Err(self.expected("the end of the command"));
        }
        Ok(Chain { first, rest, in_background })
    }

    fn pipeline(&mut self) -> Result<Pipeline> {
        let is_negated = self.keyword("!");
        if self.keyword("time") {
            self.keyword("-p");
        }
        let mut commands = vec![self.nested(Self::command)?];
        while !self.rest.starts_with("||") && (self.eat("|&") || self.eat("|")) {
            self.line_ends();
            commands.push(self.nested(Self::command)?);
        }
        Ok(Pipeline { is_negated, commands })
    }

    fn command(&mut self) -> Result<Command> {
        if self.at_end_of_list() && !self.rest.is_empty() {
            return Err(self.expected("a command"));
        }
        let (line, mut redirections) = (self.line, Vec::new());
        let kind = match self.compound()? {
            Some(kind) => kind,
            None => self.simple(&mut redirections)?,
        };
        while let Some(redirection) = self.redirection()? {
            redirections.push(redirection);
        }
        Ok(Command { line, kind, redirections })
    }

    fn simple(&mut self, redirections: &mut Vec<Redirection>) -> Result<Kind> {
        let (start, mut words) = (self.rest.len(), Vec::new());
        loop {
            while let Some(redirection) = self.redirection()? {
                redirections.push(redirection);
            }
            match self.word()? {
                word if word.is_empty() => break,
                word => words.push(word),
            }
        }
        match &words[..] {
            [name] if self.rest.starts_with('(') => self.function(name),
            [] if self.rest.len() == start && start > 0 && !self.rest.starts_with('\n') => {
                Err(self.expected("a command"))
            }
            _ => Ok(Kind::Simple(words)),
        }
    }

    fn function(&mut self, name: &Word) -> Result<Kind> {
        let name = bare(name).ok_or_else(|| self.expected("the name of a function"))?;
        self.blanks();
        if self.eat("(") {
            self.blanks();
            self.require(")")?;
        }
        self.line_ends();
        Ok(Kind::Function(name.into(), Rc::new(self.nested(Self::command)?)))
    }

    fn compound(&mut self) -> Result<Option<Kind>> {
        Ok(Some(if self.eat_double_bracket() {
            let expression = Part::Quoted(self.arithmetic("))")?);
            Kind::Simple(vec![vec![Part::Bare("let".into())], vec![expression]])
        } else if self.eat("(") {
            Kind::Subshell(self.body_until(")")?)
        } else if self.keyword("{") {
            Kind::Group(self.body_until("}")?)
        } else if self.keyword("if") {
            self.conditional()?
        } else if self.keyword("case") {
            self.case()?
        } else if self.keyword("for") {
            self.for_loop()?
        } else if self.keyword("select") {
            let Kind::For(name, _, body) = self.for_loop()? else { return Ok(None) };
            Kind::For(name, vec![vec![Part::Unknown("select".into())]], body)
        } else if self.keyword("while") {
            Kind::While(Outcome::Success, self.list()?, self.loop_body()?)
        } else if self.keyword("until") {
            Kind::While(Outcome::Failure, self.list()?, self.loop_body()?)
        } else if self.keyword("[[") {
            self.test()?
        } else if self.keyword("function") {
            let name = self.required_word()?;
            self.function(&name)?
        } else {
            return Ok(None);
        }))
    }

    /// What follows `if` or `elif`.
    fn conditional(&mut self) -> Result<Kind> {
        let (condition, then) = (self.body_until("then")?, self.body()?);
        let line = self.line;
        let otherwise = if self.keyword("elif") {
            let kind = self.nested(Self::conditional)?;
            let commands = vec![Command { line, kind, redirections: Vec::new() }];
            let first = Pipeline { is_negated: false, commands };
            vec![Chain { first, rest: Vec::new(), in_background: false }]
        } else if self.keyword("else") {
            self.body_until("fi")?
        } else {
            self.list_until("fi")?
        };
        Ok(Kind::If(condition, then, otherwise))
    }

    fn case(&mut self) -> Result<Kind> {
        let (word, mut arms) = (self.required_word()?, Vec::new());
        self.line_ends();
        self.require("in")?;
        self.line_ends();
        while !self.keyword("esac") {
            self.eat("(");
            let mut patterns = Vec::new();
            while patterns.is_empty() || self.eat("|") {
                patterns.push(self.required_word()?);
                self.blanks();
            }
            self.require(")")?;
            arms.push((patterns, self.list()?));
            self.eat(";;");
            self.line_ends();
        }
        Ok(Kind::Case(word, arms))
    }

    fn for_loop(&mut self) -> Result<Kind> {
        self.blanks();
        let start = self.rest;
        if self.eat("((") {
            self.arithmetic("))")?;
            let head = vec![vec![Part::Unknown(self.since(start).into())]];
            return Ok(Kind::For("_".into(), head, self.loop_body()?));
        }
        let name = self.take_while(is_name_char).to_string();
        let mut words = vec![vec![Part::Variable("@".into())]];
        self.line_ends();
        if self.keyword("in") {
            words.clear();
            while let Some(word) = Some(self.word()?).filter(|word| !word.is_empty()) {
                words.push(word);
            }
        }
        Ok(Kind::For(name, words, self.loop_body()?))
    }

    fn loop_body(&mut self) -> Result<List> {
        self.blanks();
        self.eat(";");
        self.line_ends();
        if self.keyword("{") {
            return self.body_until("}");
        }
        self.require("do")?;
        self.body_until("done")
    }

    /// What follows `[[`. Its operators become words.
    fn test(&mut self) -> Result<Kind> {
        let mut words = Vec::new();
        self.line_ends();
        while !self.keyword("]]") {
            let operators = ["&&", "||", "(", ")", "<", ">", "|"];
            words.push(match operators.into_iter().find(|operator| self.eat(operator)) {
                Some(operator) => vec![Part::Bare(operator.into())],
                None => self.required_word()?,
            });
            self.line_ends();
        }
        Ok(Kind::Test(words))
    }

    fn redirection(&mut self) -> Result<Option<Redirection>> {
        self.blanks();
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let operators = ["<<<", "<<", "<&", "<>", "<", "&>>", "&>", ">>", ">&", ">|", ">"];
        let operator = operators.into_iter().find(|operator| after.starts_with(operator));
        let is_process = after.starts_with("<(") || after.starts_with(">(");
        let Some(operator) = operator.filter(|_| !is_process) else { return Ok(None) };
        let number = self.take(self.rest.len() - after.len()).parse();
        self.eat(operator);
        let descriptor = number.unwrap_or(u32::from(!operator.starts_with('<')));
        let is_unusual = operator == "<>"
            || (operator == ">&" && self.rest.starts_with(|c| ('3'..='9').contains(&c)));
        self.concerns.extend(is_unusual.then_some((Concern::Unfollowed, self.line)));
        let target = match operator {
            "<<" => Target::Document(self.announce_document()?),
            "<<<" => Target::Line(self.required_word()?),
            "<" | "<>" => Target::Read(self.required_word()?),
            ">>" | "&>>" => Target::Append(self.required_word()?),
            _ => {
                let word = self.required_word()?;
                let is_number = |text: &str| text == "-" || text.parse::<u32>().is_ok();
                match operator == "<&" || (operator == ">&" && bare(&word).is_some_and(is_number)) {
                    true => Target::Descriptor,
                    false => Target::Write(word),
                }
            }
        };
        Ok(Some(Redirection { descriptor, target }))
    }
}
