//! The library's messages name the command's flags. In Python they name keywords.

use jcount_commands::{Keyword, keyword};

/// A word, with the punctuation before and after it.
fn trimmed(word: &str) -> (&str, &str, &str) {
    let rest = word.trim_start_matches('(');
    let core = rest.trim_end_matches([',', '.', ':', ';', ')']);
    (&word[..word.len() - rest.len()], core, &rest[core.len()..])
}

/// `--core Ne` becomes `core="Ne"`, and `--scan` `scan=True`. What is in quotes, or on an
/// indented line, is the user's.
pub fn for_python(message: &str) -> String {
    let lines = message
        .split('\n')
        .map(|line| if line.starts_with(' ') { line.into() } else { reworded(line) });
    lines.collect::<Vec<_>>().join("\n")
}

fn reworded(message: &str) -> String {
    let (mut words, mut out) = (message.split(' ').peekable(), Vec::new());
    let mut in_quotes = false;
    while let Some(word) = words.next() {
        let (before, core, after) = trimmed(word);
        let Some(Keyword { name, is_switch, .. }) = keyword(core).filter(|_| !in_quotes) else {
            in_quotes ^= word.matches('"').count() % 2 == 1;
            out.push(word.to_owned());
            continue;
        };
        // A plain word goes on with the sentence.
        let is_value = |next: &&str| {
            let next = trimmed(next).1;
            keyword(next).is_none() && (next == "both" || !next.chars().all(char::is_lowercase))
        };
        let value = words.next_if(|next| !is_switch && after.is_empty() && is_value(next));
        out.push(match value.map(trimmed) {
            Some((open, value, after))
                if value.parse::<i64>().is_ok() || ["L", "N"].contains(&value) =>
            {
                format!("{before}{name}={open}{value}{after}")
            }
            Some((open, value, after)) => format!("{before}{name}=\"{open}{value}\"{after}"),
            None => format!("{before}{name}={}{after}", if is_switch { "True" } else { "" }),
        });
    }
    out.join(" ")
}
