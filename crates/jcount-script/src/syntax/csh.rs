//! Rewrites a script for csh or tcsh, line by line, as one for bash.
//!
//! Commands and here-documents are alike in both shells. The variables, conditions and loops of csh
//! are not worked out: each becomes one whose value is unknown. A run that depends on none of them
//! is thus read, and any other is refused.

use super::lexer::is_name_char;

/// A test whose outcome cannot be told.
const UNKNOWN: &str = "[ $csh ]";

pub fn from_csh(script: &str) -> String {
    let (mut bash, mut document_end) = (String::new(), None);
    for line in script.lines() {
        if let Some(end) = document_end {
            // In csh, the line that ends a here-document repeats the quotes of its start.
            let is_end = line == end;
            bash.extend(line.chars().filter(|&c| !is_end || !"\"'\\".contains(c)));
            document_end = document_end.filter(|_| !is_end);
        } else {
            let start = line.split('#').next().and_then(|code| code.split_once("<<"));
            document_end =
                start.and_then(|(_, end)| end.trim_start().split([' ', '\t', '>', '|']).next());
            bash += rewritten(line).as_deref().unwrap_or(line);
        }
        bash.push('\n');
    }
    bash
}

fn rewritten(line: &str) -> Option<String> {
    let line = line.trim();
    let (keyword, rest) = line.split_at(line.find(|c| !is_name_char(c)).unwrap_or(line.len()));
    let after_condition = || {
        let mut open = 0;
        let close = rest.find(|c| {
            open += i32::from(c == '(') - i32::from(c == ')');
            c == ')' && open == 0
        });
        close.map(|at| rest[at + 1..].trim())
    };
    Some(match keyword {
        "if" => match after_condition()? {
            then if then.starts_with("then") => format!("if {UNKNOWN}; {then}"),
            command if command.starts_with("goto") => format!(";{line}"),
            command => format!("{UNKNOWN} && {command}"),
        },
        "else" if rest.trim_start().starts_with("if") => format!("elif {UNKNOWN}; then"),
        "endif" => "fi".into(),
        "foreach" | "while" => format!("while {UNKNOWN}; do"),
        "end" => "done".into(),
        "set" | "setenv" | "" if !line.contains([';', '<']) && line.starts_with(['s', '@']) => {
            String::new()
        }
        // A stray `;` makes the parser refuse the line.
        "goto" | "repeat" | "switch" => format!(";{line}"),
        _ => return None,
    })
}
