//! Follows lists, pipelines, conditions, loops and functions.

use std::rc::Rc;

use super::files::empty_stream;
use super::marks::{ANY, is_known};
use super::state::{ARGUMENTS, EXIT_ON_ERROR, Function, PIPES_FAIL, Scope, Shell, Status, Way};
use super::values::matches;
use super::words::{Fields, Splitting};
use crate::Result;
use crate::atomic::csfs::files::script::syntax::{
    Chain, Command, Kind, List, Outcome, Pipeline, Word,
};

impl Shell {
    pub fn list(&mut self, list: &[Chain]) -> Result<()> {
        if list.is_empty() {
            self.status = Status::SUCCESS;
        }
        for chain in list {
            if self.jump.is_some() {
                break;
            } else if chain.in_background {
                self.subshell(&|shell| shell.chain(chain))?;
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
        if !is_checked || self.context.is_tested || self.status.is_good() {
            return Ok(());
        }
        match self.variables.get(EXIT_ON_ERROR).map(|option| option.is_empty()) {
            Some(true) => {}
            Some(false) if self.status == Status::FAILURE => self.exit(),
            _ => self.perhaps(&|shell| {
                shell.exit();
                Ok(())
            })?,
        }
        Ok(())
    }

    /// Follows each command in a subshell, with the output of the one before as its input.
    fn piped(&mut self, commands: &[Command]) -> Result<()> {
        let (mut context, mut all_succeed) = (self.context.clone(), true);
        for (index, command) in commands.iter().enumerate() {
            let is_last = index + 1 == commands.len();
            context.output =
                if is_last { self.context.output.clone() } else { Some(empty_stream()) };
            self.subshell(&|shell| {
                shell.context = context.clone();
                shell.command(command)
            })?;
            all_succeed &= is_last || self.status.is_good();
            context.input = context.output.take();
        }
        if !all_succeed && !self.value(PIPES_FAIL).is_empty() {
            self.status = Status::Unknown;
        }
        Ok(())
    }

    pub fn command(&mut self, command: &Command) -> Result<()> {
        self.nested(&|shell| {
            shell.line = command.line;
            shell.spend(200)?;
            if !matches!(command.kind, Kind::Simple(_)) {
                shell.redirect(&command.redirections)?;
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
                    let words = words.iter().map(|word| shell.expand(word, Splitting::Pattern));
                    let words = words.collect::<Result<Vec<_>>>()?;
                    shell.test(&words).map(|status| shell.status = status)
                }
                Kind::Function(name, body) => {
                    let earlier = shell.functions.get(name).map_or(&[][..], Function::bodies);
                    let mut bodies = vec![body.clone()];
                    bodies.extend(earlier.iter().filter(|own| !Rc::ptr_eq(own, body)).cloned());
                    shell.spend(10 * bodies.len())?;
                    let function = match shell.doubts.is_empty() {
                        true => Function::Sure(body.clone()),
                        false => Function::Perhaps(bodies),
                    };
                    shell.functions.insert(name.clone(), function);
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

    /// Follows a command whose words are filled in.
    pub fn call(&mut self, fields: &Fields) -> Result<()> {
        match self.functions.get(&fields.words[0]).cloned() {
            None => self.builtin_or_program(fields),
            Some(Function::Sure(body)) => self.function(&body, fields),
            Some(Function::Perhaps(bodies)) => {
                self.perhaps(&|shell| shell.builtin_or_program(fields))?;
                for body in &bodies {
                    self.perhaps(&|shell| shell.function(body, fields))?;
                }
                self.status =
                    if bodies.len() == 1 { self.status.doubted() } else { Status::Unknown };
                Ok(())
            }
            Some(Function::Alias) => self.lose_track().map(|status| self.status = status),
        }
    }

    pub fn function(&mut self, body: &Command, fields: &Fields) -> Result<()> {
        self.hidden.push(Vec::new());
        for (index, name) in ARGUMENTS.into_iter().enumerate() {
            self.hide(name);
            if let Some(word) = fields.words.get(index + 1).filter(|_| fields.is_counted) {
                self.assign(name, word);
            }
        }
        self.scoped(Scope::Function, &|shell| shell.command(body)).map(|()| self.unhide())
    }

    /// The values of the `for` loops that are running, like ` n=3 z=26`.
    pub fn loop_values(&self) -> String {
        let counters = self.variables.iter().filter(|(name, value)| {
            is_known(value) && self.counters.iter().any(|own| **own == ***name)
        });
        counters.map(|(name, value)| format!(" {name}={value}")).collect()
    }
}
