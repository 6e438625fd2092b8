//! Tells a file's kind from its first lines.

use super::{antoine, mfdn, snt, sp, sps};
use crate::nuclear::model::Model;
use crate::text::{Line, LineReader};
use crate::work::setting::PARTITIONS;
use crate::work::{Remedy, invalid};
use crate::{Message, Result};

/// Reads the orbits of a file, whose first lines show its kind.
pub fn read_model(mut lines: LineReader) -> Result<Model> {
    const FIRST: &str = "the start of a .snt file (four numbers), a .sps file (iso, pnw, wpn or \
         pns), a .sp file (t or pn), or a header of ANTOINE, TAURUS or MFDn";
    // A title may say anything, so this layout is known by what follows.
    let is_tag = |line: Line| {
        ["iso", "pnw", "wpn", "pns", "t", "pn"].contains(&&*line.text.to_ascii_lowercase())
    };
    if !lines.peek(0)?.is_some_and(is_tag)
        && let Some(title) = antoine::title_lines(&mut lines)?
    {
        return antoine::read(lines, title);
    }
    let second = lines.peek(1)?.map_or(String::new(), |line| line.text.to_ascii_lowercase());
    let line = lines.expect(FIRST)?;
    let first = line.fields().next().unwrap_or("").trim_matches(['"', '\'']).to_ascii_lowercase();
    match (first.get(..3), first.as_str(), line.first(FIRST)) {
        (Some(tag @ ("iso" | "pnw" | "wpn" | "pns")), ..) => sps::read(lines, tag),
        (_, tag @ ("t" | "pn"), _) => sp::read(lines, tag),
        (_, mfdn::VERSION, _) => mfdn::read(lines),
        (.., Ok(header)) => snt::read(lines, header),
        _ => Err(match other_kind(&line, &second) {
            Some(kind) => line.blame(invalid!(["this looks like ", kind])),
            None => line.expected(FIRST),
        }),
    }
}

/// What a file that holds no space is, and what to give instead.
fn other_kind(first: &Line, second: &str) -> Option<Message> {
    let numbers: Vec<_> = first.leading().collect();
    let is_word = |word: &str| word.len() > 1 && word.chars().all(|c| "pn".contains(c));
    let has_word = first.fields().chain(second.split_whitespace().take(1)).any(is_word);
    let kind = match numbers[..] {
        [(0..), (0..), 1 | -1] => {
            let kind = Message::from("KSHELL's partitions (.ptn), which name no orbits");
            let purpose = "this file, beside its .snt file or the name of its space";
            return Some(kind.advising(&[Remedy::Give(PARTITIONS, purpose)]));
        }
        [_, ..] if has_word => {
            "a work file of NuShellX, which only shares the ending .sps: give the .sp file"
        }
        [15055 | 15200] => {
            "an orbital file of MFDn in another version than 15099, which is the one read"
        }
        [_, ..] if first.leading_reals().any(|number| number.fract() != 0.0) => {
            "an interaction (.int), which names no orbits: give its .sp or .sps file"
        }
        _ if first.text.starts_with("Number:") => {
            "a list of orbits printed by imsrg: give its .snt or .sp file"
        }
        _ => return None,
    };
    Some(kind.into())
}
