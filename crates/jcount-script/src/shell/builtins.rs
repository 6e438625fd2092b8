//! Follows assignments, and the commands that bash carries out itself.

use super::marks::{OWN_FOLDER, is_known};
use super::state::{
    ARGUMENTS, Content, EXIT_ON_ERROR, PIPES_FAIL, Scope, Shell, Status, UNSET_FAILS, is_among,
};
use super::values::compare;
use super::words::Fields;
use crate::message::{Concern, Result};
use crate::syntax::{Parser, Part, Redirection, Word, bare, is_name, is_name_char};

/// The commands whose arguments may be assignments.
pub const DECLARATIONS: &str = "export local declare typeset readonly";
/// The options of `set` that change no run.
const HARMLESS: &str = "a b f h m v x E H T allexport errtrace functrace history monitor noglob \
    verbose xtrace";
/// The variables that steer bash itself, or that it does not let a script set.
const STEERING: &str = "IFS PWD OLDPWD CDPATH GLOBIGNORE POSIXLY_CORRECT PS4 FUNCNEST FUNCNAME \
    RANDOM LINENO UID EUID PPID GROUPS SHELLOPTS BASHOPTS";

/// The variable that a word such as `n=3`, `set+=,4s` or `list[2]=5s` assigns to.
fn assigned(word: &Word) -> Option<&str> {
    let Part::Bare(first) = word.first()? else { return None };
    let (name, after) = split_name(first);
    (is_name(name) && ["=", "+=", "["].iter().any(|sign| after.starts_with(sign))).then_some(name)
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_name_char(c)).unwrap_or(text.len()))
}

impl Shell {
    /// Follows assignments, and the command that may come after them.
    pub fn simple(&mut self, words: &[Word], redirections: &[Redirection]) -> Result<()> {
        let (assignments, words) = words.split_at(words.iter().map_while(assigned).count());
        let first = words.first().and_then(|word| bare(word));
        if let Some(keyword) = first.filter(|first| is_among(DECLARATIONS, first)) {
            self.note_if(!assignments.is_empty() || !redirections.is_empty(), Concern::Unfollowed);
            return self.declare(keyword, &words[1..]);
        }
        let (before, fields) = (self.substitutions, self.fields(words)?);
        let works;
        if fields.words.is_empty() {
            for word in assignments {
                self.text(word).and_then(|text| self.perform(&text))?;
            }
            // The status is that of the last `$(...)`, if there is one.
            if self.substitutions == before {
                self.status = Status::SUCCESS;
            }
            works = self.redirect(redirections)?;
        } else {
            // Assignments before a command hold for it alone. Whether its here-document sees them
            // depends on the version of bash, so they are unknown.
            self.hidden.extend(assignments.first().map(|_| Vec::new()));
            for word in assignments {
                self.text(word)?;
                self.hide(assigned(word).unwrap_or(""));
            }
            works = self.redirect(redirections)?;
            self.call(&fields, works)?;
            if !assignments.is_empty() {
                self.unhide();
            }
        }
        if !works && self.status == Status::SUCCESS {
            self.status = self.success_if(false);
        }
        Ok(())
    }

    /// Carries out an assignment whose value is filled in.
    fn perform(&mut self, assignment: &str) -> Result<()> {
        let (name, rest) = split_name(assignment);
        if let Some(value) = rest.strip_prefix('=') {
            self.assign(name, value);
        } else if let Some(more) = rest.strip_prefix("+=") {
            let value = self.value(name) + more;
            self.spend(value.len())?;
            self.assign(name, &value);
        } else {
            self.variables.remove(name);
        }
        Ok(())
    }

    pub fn assign(&mut self, name: &str, value: &str) {
        // A `PATH` may lack the programs, or find others of their names beside the script.
        let is_here = |own: &str| own == "." || own.chars().eq([OWN_FOLDER]);
        let is_odd_path =
            || (is_known(value) && !value.contains("/bin")) || value.split(':').any(is_here);
        let steers = is_among(STEERING, name) || (name == "PATH" && is_odd_path());
        self.note_if(steers || self.special.contains(name), Concern::Unfollowed);
        match self.special.contains(name) {
            true => drop(self.variables.remove(name)),
            false => self.set(name, value),
        }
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

    /// Follows one of the [`DECLARATIONS`]. Bash fills in all its words before it assigns any.
    fn declare(&mut self, keyword: &str, words: &[Word]) -> Result<()> {
        let texts = words.iter().map(|word| self.text(word)).collect::<Result<Vec<_>>>()?;
        let (flags, texts): (Vec<_>, Vec<_>) =
            texts.into_iter().partition(|text| text.starts_with(['-', '+']));
        let (flags, is_in_function) = (flags.concat(), self.context.is_in_function);
        let is_simple = |word: &Word| {
            assigned(word).or(bare(word)).is_some_and(|own| is_name(own.trim_start_matches('-')))
        };
        let is_plain = words.iter().all(is_simple)
            && flags.chars().all(|c| "-afrx".contains(c))
            && (is_in_function || keyword != "local");
        self.note_if(!is_plain, Concern::Unfollowed);
        for text in &texts {
            let (name, value) = split_name(text);
            if is_in_function && !is_among("export readonly", keyword) && !flags.contains('g') {
                if !self.doubts.is_empty() {
                    self.variables.remove(name);
                }
                self.hide(name);
            }
            self.special
                .extend(flags.contains(['i', 'l', 'u', 'c', 'n', 'A']).then(|| name.into()));
            if !value.is_empty() {
                self.perform(text)?;
            }
            self.special
                .extend((keyword == "readonly" || flags.contains('r')).then(|| name.into()));
        }
        self.status = Status::SUCCESS;
        Ok(())
    }

    /// Follows a command that is no function. Unless its redirection `works`, bash may leave it out.
    pub fn builtin_or_program(&mut self, fields: &Fields, works: bool) -> Result<()> {
        let Some((name, words)) = fields.words.split_first() else { return Ok(()) };
        let first = words.first().map(String::as_str);
        self.status = match (name.as_str(), first) {
            (":" | "true", _) | ("wait", None) => Status::SUCCESS,
            ("wait", _) => self.success_if(false),
            ("false", _) => Status::FAILURE,
            ("exit" | "return" | "break" | "continue", _) => self.leave(name, first),
            ("exec", None) => {
                // What the script prints from here on is not followed into its file.
                self.note_if(self.depth > 1, Concern::Unfollowed);
                self.print(Content::Unknown(self.line).into()).map(|()| Status::SUCCESS)?
            }
            ("exec" | "command" | "builtin", Some(first)) if !first.starts_with('-') => {
                self.note_if(name == "builtin", Concern::Unfollowed);
                let rest = Fields::of(words.to_vec(), fields.is_counted);
                self.nested(&|shell| shell.builtin_or_program(&rest, works))?;
                if name == "exec" {
                    self.exit();
                }
                self.status
            }
            ("source" | ".", Some(file)) => self.source(file, words.len() > 1)?,
            ("eval", _) => self.include(&words.join(" "))?,
            ("test", _) if fields.is_counted => self.test(words)?,
            ("[", _) if fields.is_counted && words.last().is_some_and(|last| last == "]") => {
                self.test(&words[..words.len() - 1])?
            }
            ("test" | "[", _) => Status::Unknown,
            ("cd" | "pushd" | "popd", _) => self.change_folder(name, words)?,
            ("set", _) => self.set_options(words),
            ("shift", _) => self.forget_arguments().doubted(),
            ("read" | "getopts" | "mapfile" | "readarray" | "let" | "unset", _) => {
                self.change_variables(name, words)
            }
            ("printf", Some(flag)) if flag.starts_with("-v") => {
                self.forget(&flag[2..]);
                self.change_variables(name, &words[..words.len().min(2)])
            }
            _ => return self.program(&fields.words).map(|status| self.status = status),
        };
        self.note_if(!works && name != "exec", Concern::MayFail);
        Ok(())
    }

    /// Follows a command that sets the variables which it names, to values that are not worked out.
    fn change_variables(&mut self, command: &str, words: &[String]) -> Status {
        self.forget(&format!("{} REPLY OPTARG OPTIND MAPFILE", words.join(" ")));
        let is_vague = |word: &String| {
            word.starts_with(|c| c >= OWN_FOLDER)
                || (command == "unset" && self.functions.contains_key(word))
                || is_among("IFS PATH", word)
        };
        self.note_if(words.iter().any(is_vague), Concern::Unfollowed);
        self.stops.extend((command == "let" && self.may_be_on(UNSET_FAILS)).then_some(self.line));
        if is_among("unset printf", command) {
            return Status::SUCCESS;
        }
        self.take_input();
        // Bash's arithmetic fails where its value is 0, and reading fails at the end of the input.
        let is_asked = command == "let" || self.context.is_tested;
        if is_asked { Status::Unknown } else { Status::SUCCESS.doubted() }
    }

    fn forget_arguments(&mut self) -> Status {
        self.variables.retain(|name, _| !ARGUMENTS.contains(&&**name));
        Status::SUCCESS
    }

    /// Follows `exit`, `return`, `break` or `continue`.
    fn leave(&mut self, name: &str, argument: Option<&str>) -> Status {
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
        self.note_if(self.jump.is_none(), Concern::Unfollowed);
        match number {
            _ if is_in_loop => Status::SUCCESS,
            Some(_) if argument == Some("-1") => Status::FAILURE,
            Some(number) => Status::of(number.map(|number| number % 256 == 0)),
            None => self.status,
        }
    }

    /// Follows a file that lies beside the script, or that the script has written. One elsewhere, such
    /// as `/opt/setup.sh`, belongs to a machine that need not be this one.
    fn source(&mut self, name: &str, has_arguments: bool) -> Result<Status> {
        let path = self.path(name);
        let mut file = self.file(&path)?;
        if matches!(file.content, Content::Original(_)) && !path.starts_with(OWN_FOLDER) {
            file.content = Content::Unknown(self.line);
        }
        if has_arguments {
            self.forget_arguments();
        }
        let text = self.relied_on(&file)?;
        // `BASH_SOURCE` is read as the name of the script, and would be that of this file.
        self.note_if(text.contains("BASH_SOURCE"), Concern::Unfollowed);
        self.scoped(Scope::Function, &|shell| {
            shell.include(&text).map(|status| shell.status = status)
        })?;
        Ok(self.status)
    }

    /// Follows commands that `source` or `eval` brings in.
    fn include(&mut self, text: &str) -> Result<Status> {
        self.status = Status::SUCCESS;
        self.spend(20 * text.len())?;
        match is_known(text) {
            true => self.script(Parser::on_line(text, self.line))?,
            false => self.note(Concern::Unfollowed),
        }
        Ok(self.status)
    }

    fn change_folder(&mut self, command: &str, words: &[String]) -> Result<Status> {
        let words: Vec<_> = words.iter().filter(|word| !is_among("-- -P -L", word)).collect();
        let new = match words.first() {
            Some(word) if *word == "-" => self.value("OLDPWD"),
            Some(word) if !word.starts_with(['-', '+']) => self.path(word),
            _ => self.unknown(command),
        };
        // The script may be meant for another machine, so it is followed into a missing folder too.
        let (is_missing, old) = (!self.has_folder(&new)? || words.len() > 1, self.value("PWD"));
        self.astray.extend(is_missing.then_some(self.line));
        self.set("OLDPWD", &old);
        self.set("PWD", &new);
        Ok(self.success_if(!is_missing))
    }

    pub fn set_options(&mut self, words: &[String]) -> Status {
        let mut words = words.iter();
        while let Some(word) = words.next() {
            let Some(letters) = word.strip_prefix(['-', '+']).filter(|_| word != "--") else {
                return self.forget_arguments();
            };
            let value = if word.starts_with('-') { "on" } else { "" };
            for letter in letters.chars().map(String::from) {
                match if letter == "o" { words.next().map_or("x", String::as_str) } else { &letter }
                {
                    "e" | "errexit" => self.set(EXIT_ON_ERROR, value),
                    "u" | "nounset" => self.set(UNSET_FAILS, value),
                    "pipefail" => self.set(PIPES_FAIL, value),
                    option => self.note_if(!is_among(HARMLESS, option), Concern::Unfollowed),
                }
            }
        }
        Status::SUCCESS
    }

    /// Follows `[ ]` or `[[ ]]` with one condition in it.
    pub fn test(&mut self, words: &[String]) -> Result<Status> {
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        let (is_negated, words) = match &words[..] {
            ["!", rest @ ..] if (2..=3).contains(&rest.len()) => (true, rest),
            all => (false, all),
        };
        let status = match *words {
            [test @ ("-e" | "-f" | "-s" | "-r" | "-x" | "-d"), name] if !name.is_empty() => {
                self.exists(test, name)?
            }
            _ => Status::of(compare(words)),
        };
        Ok(if is_negated { status.negated() } else { status })
    }
}
