//! Follows assignments, and the commands that bash carries out itself.

use super::files::{file_name, on_disk};
use super::marks::{OWN_FOLDER, is_known};
use super::state::{
    ARGUMENTS, EXIT_ON_ERROR, File, Function, PIPES_FAIL, Scope, Shell, Status, variables_at_start,
};
use super::values::compare;
use super::words::Fields;
use crate::Result;
use crate::atomic::csfs::files::script::syntax::{
    Parser, Part, Redirection, Word, bare, is_name, is_name_char,
};

/// The commands whose arguments may be assignments.
const DECLARATIONS: [&str; 5] = ["export", "local", "declare", "typeset", "readonly"];
/// The options of `set` and `shopt` that make no difference unless something goes wrong.
const HARMLESS: &str = "a b f h m u v x E H P T allexport errtrace functrace history monitor noglob \
    nounset verbose xtrace -s -u dotglob expand_aliases extglob globstar nullglob";

fn is_harmless(option: &str) -> bool {
    HARMLESS.split(' ').any(|own| own == option)
}

/// The variable that a word such as `n=3`, `set+=,4s` or `list[2]=5s` assigns to.
fn assigned(word: &Word) -> Option<&str> {
    let Part::Bare(first) = word.first()? else { return None };
    let (name, after) = first.split_at(first.find(|c| !is_name_char(c))?);
    (is_name(name) && ["=", "+=", "["].iter().any(|sign| after.starts_with(sign))).then_some(name)
}

impl Shell {
    /// Follows assignments, and the command that may come after them.
    pub fn simple(&mut self, words: &[Word], redirections: &[Redirection]) -> Result<()> {
        let count = words.iter().map_while(assigned).count();
        let (assignments, words) = words.split_at(count);
        let first = words.first().and_then(|word| bare(word));
        if let Some(keyword) = first.filter(|first| DECLARATIONS.contains(first)) {
            return self.declare(keyword, &words[1..]);
        }
        let fields = self.fields(words)?;
        if fields.words.is_empty() {
            // The status is that of the last `$(...)`, if there is one.
            let before = self.substitutions;
            assignments.iter().try_for_each(|word| self.perform(word))?;
            if self.substitutions == before {
                self.status = Status::SUCCESS;
            }
            return self.redirect(redirections);
        }
        // Assignments before a command hold for it alone. Whether its here-document sees them
        // depends on the version of bash, so they are unknown.
        self.hidden.push(Vec::new());
        for word in assignments {
            self.text(word)?;
            self.hide(assigned(word).unwrap_or(""));
        }
        self.redirect(redirections)?;
        self.call(&fields).map(|()| self.unhide())
    }

    fn perform(&mut self, assignment: &Word) -> Result<()> {
        let (name, text) = (assigned(assignment).unwrap_or(""), self.text(assignment)?);
        if let Some(value) = text[name.len()..].strip_prefix('=') {
            self.assign(name, value);
        } else if let Some(more) = text[name.len()..].strip_prefix("+=") {
            let value = self.value(name) + more;
            self.spend(value.len())?;
            self.assign(name, &value);
        } else {
            self.variables.remove(name);
        }
        Ok(())
    }

    pub fn assign(&mut self, name: &str, value: &str) {
        match self.special.contains(name) {
            true => self.variables.remove(name),
            false => self.variables.insert(name.into(), value.into()),
        };
    }

    /// Makes a variable unknown until the current function or command ends.
    pub fn hide(&mut self, name: &str) {
        let outer = self.variables.remove(name);
        self.hidden.last_mut().into_iter().for_each(|own| own.push((name.into(), outer.clone())));
    }

    pub fn unhide(&mut self) {
        for (name, outer) in self.hidden.pop().into_iter().flatten().rev() {
            self.variables.remove(name.as_str());
            self.variables.extend(outer.map(|value| (name.into(), value)));
        }
    }

    /// Forgets every variable whose name stands in a text.
    pub fn forget(&mut self, text: &str) {
        for name in text.split(|c| !is_name_char(c)).filter(|name| is_name(name)) {
            self.variables.remove(name);
        }
    }

    /// Forgets the script's own variables, and keeps those of bash.
    fn forget_all(&mut self) {
        let own = variables_at_start();
        self.variables.retain(|name, _| own.contains_key(name));
    }

    /// Follows one of the [`DECLARATIONS`].
    fn declare(&mut self, keyword: &str, words: &[Word]) -> Result<()> {
        if keyword == "local" && !self.scopes.contains(&Scope::Function) {
            return self.lose_track().map(|status| self.status = status);
        }
        let mut flags = String::from(if keyword == "readonly" { "r" } else { "" });
        for word in words {
            if let Some(more) = bare(word).and_then(|text| text.strip_prefix(['-', '+'])) {
                flags += more;
                continue;
            }
            let Some(name) = assigned(word).or(bare(word)) else {
                // Something like `export "$name=4"`.
                self.text(word).map(|_| self.forget_all())?;
                continue;
            };
            let is_local = !["export", "readonly"].contains(&keyword)
                && !flags.contains('g')
                && self.scopes.contains(&Scope::Function);
            if flags.contains('n') {
                self.lose_track()?;
            } else if flags.contains(['i', 'l', 'u', 'c', 'A']) {
                self.special.insert(name.into());
            }
            if is_local {
                let outer = self.variables.get_key_value(name).map(|(a, b)| (a.clone(), b.clone()));
                if !self.doubts.is_empty() {
                    self.variables.remove(name);
                }
                self.hide(name);
                // In `local n=$n`, the value is that of the outer variable.
                self.variables.extend(outer.filter(|_| assigned(word).is_some()));
            }
            assigned(word).map_or(Ok(()), |_| self.perform(word))?;
            self.special.extend(flags.contains('r').then(|| name.into()));
        }
        self.status = Status::SUCCESS;
        Ok(())
    }

    pub fn builtin_or_program(&mut self, fields: &Fields) -> Result<()> {
        let Some((name, words)) = fields.words.split_first() else { return Ok(()) };
        let first = words.first().map(String::as_str);
        self.status = match (name.as_str(), first) {
            (":" | "true" | "wait", _) | ("exec", None) => Status::SUCCESS,
            ("false", _) => Status::FAILURE,
            ("exit" | "return" | "break" | "continue", _) => self.leave(name, first)?,
            ("kill", _) if words.contains(&self.value("$")) => self.lose_track()?,
            ("exec" | "command" | "builtin", Some(first)) if !first.starts_with('-') => {
                let rest = Fields::of(words.to_vec(), fields.is_counted);
                self.nested(&|shell| shell.builtin_or_program(&rest))?;
                if name == "exec" {
                    self.exit();
                }
                self.status
            }
            ("source" | ".", Some(file)) if words.len() == 1 => self.source(file)?,
            ("source" | ".", Some(file)) => {
                self.forget_arguments();
                self.source(file)?
            }
            ("eval", _) => self.include(&words.join(" "))?,
            ("test", _) if fields.is_counted => self.test(words)?,
            ("[", Some(_)) if fields.is_counted => self.test(&words[..words.len() - 1])?,
            ("test" | "[", _) => Status::Unknown,
            ("cd" | "pushd" | "popd", _) => self.change_folder(name, words)?,
            ("set", _) => self.set_options(words)?,
            ("shopt", _) if words.iter().all(|word| is_harmless(word)) => Status::SUCCESS,
            ("shift", _) => self.forget_arguments(),
            ("read" | "getopts" | "mapfile" | "readarray" | "let" | "unset", _)
            | ("printf", Some("-v")) => self.change_variables(name, words)?,
            ("alias", _) => {
                // `alias rm='rm -f'` leaves the command what it is.
                for (name, value) in words.iter().filter_map(|word| word.split_once('=')) {
                    if value.split(' ').next() != Some(name) {
                        self.functions.insert(name.into(), Function::Alias);
                    }
                }
                self.program(&fields.words)?
            }
            // A declaration gets here only if its own name was quoted or in a variable.
            ("shopt" | "enable", _) => self.lose_track()?,
            _ if DECLARATIONS.contains(&name.as_str()) => self.lose_track()?,
            _ => self.program(&fields.words)?,
        };
        Ok(())
    }

    /// Follows a command that sets the variables which it names, to values that are not worked out.
    fn change_variables(&mut self, command: &str, words: &[String]) -> Result<Status> {
        self.forget(&format!("{} REPLY OPTARG OPTIND MAPFILE", words.join(" ")));
        if command != "printf" && words.iter().any(|word| word.starts_with(|c| c >= OWN_FOLDER)) {
            self.forget_all();
        }
        if command == "unset" {
            for name in words {
                self.functions
                    .entry(name.clone())
                    .and_modify(|own| *own = Function::Perhaps(own.bodies().to_vec()));
            }
        } else if command != "printf" {
            self.take_input();
            // Bash's arithmetic fails where its value is 0, and reading fails at the end of the input.
            if command == "let" || self.context.is_tested {
                return Ok(Status::Unknown);
            }
        }
        Ok(Status::SUCCESS.doubted())
    }

    fn forget_arguments(&mut self) -> Status {
        self.variables.retain(|name, _| !ARGUMENTS.contains(&&**name));
        Status::SUCCESS.doubted()
    }

    /// Follows `exit`, `return`, `break` or `continue`.
    fn leave(&mut self, name: &str, argument: Option<&str>) -> Result<Status> {
        let number = argument.map(|text| text.parse::<usize>().ok());
        let (scope, count) = match name {
            "exit" => (Scope::Shell, 1),
            "return" => (Scope::Function, 1),
            "break" => (Scope::Loop, number.map_or(1, Option::unwrap_or_default)),
            _ => (Scope::Turn, number.map_or(1, Option::unwrap_or_default)),
        };
        // No jump leaves a subshell, and only `exit` and `return` leave a function.
        let is_in_loop = matches!(scope, Scope::Loop | Scope::Turn);
        let is_wall = |own: &Scope| *own == Scope::Shell || (is_in_loop && *own == Scope::Function);
        let wall = self.scopes.iter().rposition(is_wall).unwrap_or(0);
        let targets = (wall..self.scopes.len()).rev().filter(|&index| self.scopes[index] == scope);
        self.jump = targets.take(count).last();
        match number {
            _ if self.jump.is_none() => self.lose_track(),
            _ if is_in_loop => Ok(Status::SUCCESS),
            Some(_) if argument == Some("-1") => Ok(Status::FAILURE),
            Some(number) => Ok(Status::of(number.map(|number| number % 256 == 0))),
            None => Ok(self.status),
        }
    }

    /// Follows a file that lies beside the script. One elsewhere, such as `$HOME/grasp.sh`, sets up a
    /// machine that need not be this one. It is passed over, with a note if it could change a variable.
    fn source(&mut self, name: &str) -> Result<Status> {
        let path = self.path(name);
        let file = self.file(&path)?;
        let is_elsewhere = !path.starts_with(OWN_FOLDER) && is_known(file_name(&path));
        if is_elsewhere && !self.changes.iter().any(|change| change.0 == path) {
            let own = variables_at_start();
            if self.variables.iter().any(|(name, value)| is_known(value) && !own.contains_key(name))
            {
                self.findings.unread.get_or_insert(self.line);
            }
            return Ok(Status::SUCCESS);
        }
        let text: String = self.lines(&file)?.into_iter().map(|(_, line)| line).collect();
        self.scoped(Scope::Function, &|shell| {
            shell.include(&text).map(|status| shell.status = status)
        })?;
        Ok(self.status)
    }

    /// Follows commands that `source` or `eval` brings in. If they cannot be read, every variable is
    /// unknown afterwards, and a note says that they are passed over.
    fn include(&mut self, text: &str) -> Result<Status> {
        self.status = Status::SUCCESS;
        if !is_known(text) {
            self.refuse_mention(text)?;
            self.findings.unread.get_or_insert(self.line);
            self.forget_all();
            return Ok(self.status);
        }
        self.spend(20 * text.len())?;
        let mut parser = Parser::on_line(text, self.line);
        while self.jump.is_none()
            && let Some(list) = parser.next_commands().map_err(|error| self.blame(error))?
        {
            self.list(&list)?;
        }
        Ok(self.status)
    }

    fn change_folder(&mut self, command: &str, words: &[String]) -> Result<Status> {
        let new = match words.iter().find(|word| !["--", "-P", "-L"].contains(&word.as_str())) {
            Some(word) if word == "-" => self.value("OLDPWD"),
            Some(word) if !word.starts_with(['-', '+']) => self.path(word),
            _ => self.unknown(command),
        };
        let is_missing = matches!(self.file(&new)?, File::Original(_) | File::Removed)
            && on_disk(&new).is_some_and(|path| {
                !path.is_empty() && !path.starts_with('/') && !self.neighbours.have_folder(path)
            });
        let old = self.value("PWD");
        self.assign("OLDPWD", &old);
        self.assign("PWD", &new);
        // The script may be meant for another machine, so a missing folder counts only if it is asked after.
        let is_asked = self.context.is_tested && self.neighbours.have_folder("");
        Ok(if is_missing && is_asked { Status::Unknown } else { Status::SUCCESS })
    }

    fn set_options(&mut self, words: &[String]) -> Result<Status> {
        let mut words = words.iter();
        while let Some(word) = words.next() {
            let Some(letters) = word.strip_prefix(['-', '+']).filter(|_| word != "--") else {
                return Ok(self.forget_arguments());
            };
            let value = if word.starts_with('-') { "on" } else { "" };
            for letter in letters.chars().map(String::from) {
                match if letter == "o" { words.next().map_or("x", String::as_str) } else { &letter }
                {
                    "e" | "errexit" => self.assign(EXIT_ON_ERROR, value),
                    "pipefail" => self.assign(PIPES_FAIL, value),
                    option if is_harmless(option) => {}
                    _ => return self.lose_track(),
                }
            }
        }
        Ok(Status::SUCCESS)
    }

    /// Follows `[ ]` or `[[ ]]` with one condition in it.
    pub fn test(&mut self, words: &[String]) -> Result<Status> {
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        let (is_negated, words) = match &words[..] {
            ["!", rest @ ..] if (2..=3).contains(&rest.len()) => (true, rest),
            all => (false, all),
        };
        let status = match *words {
            [test @ ("-e" | "-f" | "-s" | "-r" | "-x" | "-d"), name] => self.exists(test, name)?,
            _ => Status::of(compare(words)),
        };
        Ok(if is_negated { status.negated() } else { status })
    }
}
