//! Divides a text into the configurations that it lists: at each `|`, and at each choice in braces,
//! so that `4f3 {5d,6s}` is `4f3 5d` and `4f3 6s`.
//!
//! This comes before the markup is stripped, since most braces are LaTeX's and offer no choice.

use std::ops::Range;

use crate::Result;
use crate::text::{check_length, superscript};
use crate::work::invalid;

/// The LaTeX commands whose argument follows in braces.
const COMMANDS: [&str; 7] =
    ["\\mathrm", "\\mathit", "\\textrm", "\\text", "\\rm", "\\frac", "\\tfrac"];

/// Braces that offer a choice.
struct Choice<'a> {
    /// The bytes of the braces and of what they hold.
    whole: Range<usize>,
    options: Vec<&'a str>,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl<'a> Choice<'a> {
    /// The first braces to close that offer a choice. A text that is too long is left as it is, for
    /// its reader to refuse.
    fn first(text: &'a str) -> Option<Choice<'a>> {
        check_length(text).ok()?;
        // For each bracket of any kind that is open: its place, and those of the commas in it.
        let mut open: Vec<Vec<usize>> = Vec::new();
        for (at, c) in text.char_indices() {
            let is_escaped = text[..at].ends_with('\\');
            match c {
                '{' | '(' | '[' => open.push(vec![at]),
                ',' if !is_escaped => open.last_mut().into_iter().for_each(|marks| marks.push(at)),
                ')' | ']' => _ = open.pop(),
                '}' => {
                    let marks = [open.pop()?, vec![at]].concat();
                    if let Some(choice) = Choice::between(text, &marks) {
                        return Some(choice);
                    }
                }
                _ => {}
            }
        }
        None
    }

    /// The choice that a pair of braces offers, if it does. `marks` are the places of the opening
    /// brace, of the commas, and of the closing brace.
    fn between(text: &'a str, marks: &[usize]) -> Option<Choice<'a>> {
        let &[start, _, .., end] = marks else { return None };
        let (before, after) = (&text[..start], &text[end + 1..]);
        let mut options: Vec<_> =
            marks.windows(2).map(|pair| &text[pair[0] + 1..pair[1]]).collect();
        // LaTeX prints a brace only where it is written \{ or \left\{.
        let printed = before.strip_suffix('\\').map(|rest| rest.trim_end_matches("\\left"));
        if printed.is_some() {
            let last = options.last_mut()?;
            *last = last.strip_suffix('\\')?.trim_end_matches("\\right");
        }
        options.iter_mut().for_each(|option| *option = option.trim());
        let before = printed.unwrap_or(before);
        let is_markup = printed.is_none()
            && (COMMANDS.iter().any(|command| before.trim_end().ends_with(command))
                || options[0].starts_with("\\rm"));
        let is_blank =
            |part: &str| part.chars().all(|c| c.is_whitespace() || "${}\\()".contains(c));
        // Numbers are a choice of n in `{3,4}s`. Elsewhere, as in `{4,5^2}`, the comma is a decimal mark.
        let is_of_n = options.iter().all(|option| is_number(option))
            && after.starts_with(|c: char| c.is_ascii_alphabetic());
        let is_decimal = !is_of_n
            && options.iter().any(|option| option.rsplit(' ').next().is_some_and(is_number));
        let is_whole_text = printed.is_none() && is_blank(before) && is_blank(after);
        let only_groups = before.ends_with(['^', '_']) || is_markup || is_whole_text || is_decimal;
        let is_choice = text[start..].starts_with('{') && !only_groups && !options.contains(&"");
        is_choice.then_some(Choice { whole: before.len()..end + 1, options })
    }

    /// Refuses an occupation after the braces, which may be that of each option or of all together.
    fn check(&self, text: &str) -> Result<()> {
        let after = &text[self.whole.end..];
        let rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_digits = rest.len() < after.len() && !rest.starts_with(char::is_alphabetic);
        if has_digits || after.starts_with(|c| c == '^' || superscript(c).is_some()) {
            let error = invalid!(
                "braces offer a choice, and take no occupation: write {{5d2,6s2}} for either \
                 subshell, or (5d 6s)^2 for particles shared between them"
            );
            return Err(error.at_byte(text, self.whole.end));
        }
        Ok(())
    }

    /// The text with one option in place of the braces. Blanks part it from its neighbours, but not
    /// an n from its letter, as in `6{s,p}` and `{5,6}d`.
    fn taking(&self, option: &str, text: &str) -> String {
        let (before, after) = (&text[..self.whole.start], &text[self.whole.end..]);
        let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let follows_n = stem.len() < before.len()
            && !stem.ends_with(|c: char| c.is_alphabetic() || "^/*+-)]".contains(c))
            && option.starts_with(|c: char| c.is_ascii_alphabetic());
        let blank = |is_joined: bool| if is_joined { "" } else { " " };
        let left = blank(follows_n || before.ends_with(' '));
        let right = blank(is_number(option) || after.starts_with(' '));
        format!("{before}{left}{option}{right}{after}")
    }
}

/// Whether a text lists several configurations.
pub fn is_list(text: &str) -> bool {
    text.contains('|') || Choice::first(text).is_some()
}

/// The number of options in each of a text's choices in braces.
pub fn choice_sizes(text: &str) -> Vec<usize> {
    let mut sizes = Vec::new();
    for mut part in text.split('|').map(String::from) {
        while let Some(choice) = Choice::first(&part) {
            sizes.push(choice.options.len());
            part = choice.taking(choice.options[0], &part);
        }
    }
    sizes
}

/// Hands each configuration of a text to `take`, in order. Several choices multiply, so `take` must
/// refuse when it has had too many.
pub fn each_configuration(text: &str, mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    for part in text.split('|') {
        // Each text waits here with the number of its first choice's options that have been taken.
        let mut pending = vec![(part.to_owned(), 0)];
        while let Some((text, taken)) = pending.pop() {
            let Some(choice) = Choice::first(&text) else {
                take(&text)?;
                continue;
            };
            choice.check(&text)?;
            let chosen = choice.taking(choice.options[taken], &text);
            if taken + 1 < choice.options.len() {
                pending.push((text, taken + 1));
            }
            pending.push((chosen, 0));
        }
    }
    Ok(())
}
