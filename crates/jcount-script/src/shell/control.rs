//! Follows lists, pipelines, conditions, loops and functions.

use super::builtins::DECLARATIONS;
use super::marks::ANY;
use super::state::{
    ARGUMENTS, Content, EXIT_ON_ERROR, File, PIPES_FAIL, Scope, Shell, Status, Way, is_among,
};
use super::values::matches;
use super::words::{Fields, Splitting};
use crate::message::{Concern, Result};
use crate::syntax::{Chain, Command, Kind, List, Outcome, Parser, Pipeline, Word};

impl Shell {
    /// Follows the commands of a text. Bash runs each before it reads the next.
    pub fn script(&mut self, mut parser: Parser) -> Result<()> {
        while self.jump.is_none()
            && let Some(list) = parser.next_commands()?
        {
            self.list(&list)?;
        }
        parser.concerns.iter().for_each(|&(concern, line)| self.notes.add(concern, [line]));
        Ok(())
    }

    pub fn list(&mut self, list: &[Chain]) -> Result<()> {
        if list.is_empty() {
            self.status = Status::SUCCESS;
        }
        for chain in list {
            if self.jump.is_some() {
                break;
            } else if chain.in_background {
                self.subshell(&|shell| {
                    shell.context.unsure = Some(chain.first.commands[0].line);
                    shell.chain(chain)
                })?;
                self.status = Status::SUCCESS;
            } else {
                self.chain(chain)?;
            }
        }
        Ok(())
    }

    /// Follows a condition, whose failure is no error.
    fn tested(&mut self, way: Way) -> Result<()> {
        let before = std::mem::replace(&mut self.context.is_tested, true);
        way(self).map(|()| self.context.is_tested = before)
    }

    fn chain(&mut self, chain: &Chain) -> Result<()> {
        let link = |shell: &mut Shell, pipeline: &Pipeline, index: usize| {
            if index == chain.rest.len() && !pipeline.is_negated {
                shell.pipeline(pipeline)
            } else {
                shell.tested(&|shell| shell.pipeline(pipeline))
            }
        };
        link(self, &chain.first, 0)?;
        chain.rest.iter().enumerate().try_for_each(|(index, (wanted, pipeline))| {
            self.branch(&|shell, outcome| {
                if outcome == *wanted { link(shell, pipeline, index + 1) } else { Ok(()) }
            })
        })
    }

    fn pipeline(&mut self, pipeline: &Pipeline) -> Result<()> {
        self.line = pipeline.commands[0].line;
        // Within a loop, a condition or a group, `set -e` has already had its say.
        let is_checked = match &pipeline.commands[..] {
            [only] => {
                self.command(only)?;
                matches!(only.kind, Kind::Simple(_) | Kind::Subshell(_) | Kind::Test(_))
            }
            commands => self.piped(commands).map(|()| true)?,
        };
        if self.jump.is_some() {
            return Ok(());
        } else if pipeline.is_negated {
            self.status = self.status.negated();
        }
        if !is_checked || self.context.is_tested || !self.may_be_on(EXIT_ON_ERROR) {
            return Ok(());
        }
        match self.status {
            Status::SUCCESS => {}
            Status::Likely(Outcome::Success) => drop(self.stops.insert(self.line)),
            Status::FAILURE if self.variables.contains_key(EXIT_ON_ERROR) => self.exit(),
            _ => self.perhaps(&|shell| {
                shell.exit();
                Ok(())
            })?,
        }
        Ok(())
    }

    /// Follows each command in a subshell, with the output of the one before as its input.
    fn piped(&mut self, commands: &[Command]) -> Result<()> {
        let (mut context, mut earlier) = (self.context.clone(), Vec::new());
        for (index, command) in commands.iter().enumerate() {
            let is_last = index + 1 == commands.len();
            let pipe = File::from(Content::Text(Vec::new())).opened();
            context.output = if is_last { self.context.output.clone() } else { Some(pipe) };
            self.subshell(&|shell| {
                shell.context = context.clone();
                shell.command(command)
            })?;
            earlier.extend(Some(self.status).filter(|&own| !is_last && own != Status::SUCCESS));
            context.input = context.output.take();
        }
        if !earlier.is_empty() && self.may_be_on(PIPES_FAIL) {
            let is_likely = self.status.is_good() && earlier.iter().all(|own| own.is_good());
            self.status = if is_likely { self.success_if(false) } else { Status::Unknown };
        }
        Ok(())
    }

    pub fn command(&mut self, command: &Command) -> Result<()> {
        self.nested(&|shell| {
            shell.line = command.line;
            shell.spend(200)?;
            if !matches!(command.kind, Kind::Simple(_)) {
                let works = shell.redirect(&command.redirections)?;
                shell.note_if(!works, Concern::MayFail);
            }
            match &command.kind {
                Kind::Simple(words) => shell.simple(words, &command.redirections),
                Kind::Group(list) => shell.list(list),
                Kind::Subshell(list) => shell.subshell(&|shell| shell.list(list)),
                Kind::If(condition, then, otherwise) => {
                    shell.tested(&|shell| shell.list(condition))?;
                    shell.branch(&|shell, outcome| {
                        shell.list(if outcome == Outcome::Success { then } else { otherwise })
                    })
                }
                Kind::Case(word, arms) => shell.text(word).and_then(|text| shell.case(&text, arms)),
                Kind::For(name, words, body) => shell.for_loop(name, words, body),
                Kind::While(outcome, condition, body) => shell.repeat(body, &|shell| {
                    shell.tested(&|shell| shell.list(condition))?;
                    if *outcome == Outcome::Failure && shell.jump.is_none() {
                        shell.status = shell.status.negated();
                    }
                    Ok(())
                }),
                Kind::Test(words) => {
                    let before = shell.substitutions;
                    let words = words.iter().map(|word| shell.expand(word, Splitting::Pattern));
                    let words = words.collect::<Result<Vec<_>>>()?;
                    // Bash may leave out a `$(...)` that follows `&&` or `||`.
                    let is_joined = words.iter().any(|word| is_among("&& ||", word));
                    shell.note_if(is_joined && shell.substitutions > before, Concern::Unfollowed);
                    shell.test(&words).map(|status| shell.status = status)
                }
                Kind::Function(name, body) => {
                    // Bash calls functions of these names where the reader does not look for one.
                    let is_passed_over = is_among(DECLARATIONS, name)
                        || is_among("let command_not_found_handle", name);
                    shell.note_if(is_passed_over || !shell.doubts.is_empty(), Concern::Unfollowed);
                    shell.functions.insert(name.clone(), body.clone());
                    shell.status = Status::SUCCESS;
                    Ok(())
                }
            }
        })
    }

    fn case(&mut self, text: &str, arms: &[(Vec<Word>, List)]) -> Result<()> {
        let Some(((patterns, body), later)) = arms.split_first() else { return self.list(&[]) };
        let mut fits = Vec::new();
        for pattern in patterns {
            self.spend(text.len())?;
            fits.push(matches(&self.expand(pattern, Splitting::Pattern)?, text));
            if fits.last() == Some(&Some(true)) {
                break;
            }
        }
        let holds = fits.contains(&Some(true));
        self.status = Status::of((holds || !fits.contains(&None)).then_some(holds));
        self.branch(&|shell, outcome| match outcome {
            Outcome::Success => shell.list(body),
            Outcome::Failure => shell.nested(&|shell| shell.case(text, later)),
        })
    }

    fn for_loop(&mut self, name: &str, words: &[Word], body: &List) -> Result<()> {
        let Fields { words, is_counted, .. } = self.fields(words)?;
        if !is_counted {
            // Over `*.log`, the variable keeps that pattern, so that `rm $file` spares other files.
            let value = if let [only] = &words[..] { only.clone() } else { ANY.into() };
            self.assign(name, &value);
            self.repeat(body, &|shell| {
                shell.assign(name, &value);
                shell.status = Status::Unknown;
                Ok(())
            })?;
            self.variables.remove(name);
            return Ok(());
        }
        self.status = Status::SUCCESS;
        self.counters.push(name.into());
        self.scoped(Scope::Loop, &|shell| {
            for word in &words {
                if shell.jump.is_none() {
                    shell.assign(name, word);
                    shell.scoped(Scope::Turn, &|shell| shell.list(body))?;
                }
            }
            Ok(())
        })?;
        self.counters.pop();
        Ok(())
    }

    /// Follows a loop that goes on while `condition` succeeds.
    ///
    /// Once it is in doubt whether there is another turn, we forget whatever a turn changes. When a
    /// turn changes nothing that is still known, it stands for all the later ones.
    fn repeat(&mut self, body: &List, condition: Way) -> Result<()> {
        let (index, line, earlier) = (self.scopes.len(), self.line, self.doubts.len());
        self.status = Status::SUCCESS;
        self.scoped(Scope::Loop, &|shell| {
            while shell.jump.is_none() {
                let (start, before) = (shell.snapshot()?, shell.status);
                condition(shell)?;
                if shell.jump.is_some() {
                    break;
                }
                match std::mem::replace(&mut shell.status, before) {
                    Status::SUCCESS => {}
                    Status::FAILURE => break,
                    _ => shell.doubt(line, index)?,
                }
                shell.scoped(Scope::Turn, &|shell| shell.list(body))?;
                if shell.doubts.len() > earlier {
                    shell.keep_common(&start);
                    if shell.variables.len() == start.len() {
                        break;
                    }
                }
            }
            Ok(())
        })
    }

    /// Follows a command whose words are filled in. Unless its redirection `works`, bash may leave it out.
    pub fn call(&mut self, fields: &Fields, works: bool) -> Result<()> {
        let Some(body) = self.functions.get(&fields.words[0]).cloned() else {
            return self.builtin_or_program(fields, works);
        };
        self.note_if(!works, Concern::MayFail);
        self.context.is_in_function = true;
        self.hidden.push(Vec::new());
        for (index, name) in ARGUMENTS.into_iter().enumerate() {
            self.hide(name);
            if let Some(word) = fields.words.get(index + 1).filter(|_| fields.is_counted) {
                self.assign(name, word);
            }
        }
        self.scoped(Scope::Function, &|shell| shell.command(&body)).map(|()| self.unhide())
    }
}
