//! Arithmetic, comparisons, and what the simplest programs print. `None` is what is not worked out.

use super::marks::{STAR, fits, is_known, is_mark};
use crate::message::WORDS;
use crate::syntax::is_name_char;

/// A decimal number. Bash reads one with a leading zero as octal, which is left unknown.
pub fn decimal(text: &str) -> Option<i64> {
    let is_octal = matches!(text.trim_start_matches(['-', '+']).as_bytes(), [b'0', _, ..]);
    text.parse().ok().filter(|_| !is_octal)
}

/// The value of sums and products of whole numbers. `operand` gives that of a number or a name.
pub fn calculate(text: &str, operand: &dyn Fn(&str) -> Option<i64>) -> Option<i64> {
    // The length bounds the recursion.
    let text = Some(text.trim())
        .filter(|text| text.len() < 200 && !text.contains("--") && !text.contains("++"))?;
    for signs in ["+-", "*/%"] {
        // The last operator outside brackets, unless it is the sign of a number, is applied last.
        let mut depth = 0;
        let last = text.char_indices().rev().find(|&(at, c)| {
            depth += i32::from(c == ')') - i32::from(c == '(');
            let follows_value = text[..at].trim_end().ends_with(|c| is_name_char(c) || c == ')');
            depth == 0 && signs.contains(c) && follows_value
        });
        if let Some((at, sign)) = last {
            let (left, right) =
                (calculate(&text[..at], operand)?, calculate(&text[at + 1..], operand)?);
            return match sign {
                '+' => left.checked_add(right),
                '-' => left.checked_sub(right),
                '*' => left.checked_mul(right),
                '/' => left.checked_div(right),
                _ => left.checked_rem(right),
            };
        }
    }
    match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(inside) => calculate(inside, operand),
        None => operand(text),
    }
}

/// Whether a text fits a pattern. Of the wildcards, only `*` is worked out.
pub fn matches(pattern: &str, text: &str) -> Option<bool> {
    let is_plain = !pattern.contains(|c| is_mark(c) && c != STAR);
    (pattern.chars().eq([STAR]) || (is_plain && is_known(text))).then(|| fits(pattern, text))
}

/// Whether a condition on texts or numbers holds, such as `$n -le 5`.
pub fn compare(words: &[&str]) -> Option<bool> {
    match *words {
        [text] | ["-n", text] => is_known(text).then_some(!text.is_empty()),
        ["-z", text] => is_known(text).then_some(text.is_empty()),
        [text, "=" | "==", pattern] => matches(pattern, text),
        [text, "!=", pattern] => matches(pattern, text).map(|holds| !holds),
        [left, operator, right] => {
            let order = decimal(left)?.cmp(&decimal(right)?);
            match operator {
                "-eq" => Some(order.is_eq()),
                "-ne" => Some(order.is_ne()),
                "-lt" => Some(order.is_lt()),
                "-le" => Some(order.is_le()),
                "-gt" => Some(order.is_gt()),
                "-ge" => Some(order.is_ge()),
                _ => None,
            }
        }
        _ => None,
    }
}

/// What a program prints when it is started in `folder`.
pub fn printed(program: &str, words: &[String], folder: &str) -> Option<String> {
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let line = match (program, &words[..]) {
        ("echo", ["-e", words @ ..]) => unescaped(&words.join(" "))?,
        // Shells differ in what `echo` makes of a backslash.
        ("echo", _) if !words.concat().contains('\\') && !starts_with_flag(&words.concat()) => {
            words.join(" ")
        }
        ("printf", [format, arguments @ ..]) => return printf(format, arguments),
        ("seq", _) => return seq(&words),
        ("expr", [left, _, right]) if decimal(left).and(decimal(right)).is_some() => {
            calculate(&words.join(" "), &decimal)?.to_string()
        }
        ("dirname", [path]) => path.rsplit_once('/').filter(|own| !own.1.is_empty())?.0.into(),
        ("pwd", _) => folder.into(),
        _ => return None,
    };
    Some(line + "\n")
}

fn starts_with_flag(text: &str) -> bool {
    text.strip_prefix('-').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn unescaped(text: &str) -> Option<String> {
    let is_plain = !starts_with_flag(text) && !text.contains("\\\\");
    Some(text.replace("\\n", "\n").replace("\\t", "\t"))
        .filter(|own| is_plain && !own.contains('\\'))
}

/// Takes `%s` and `%d`, and repeats the format until the arguments are used up.
fn printf(format: &str, arguments: &[&str]) -> Option<String> {
    let (format, mut arguments, mut text) = (unescaped(format)?, arguments.iter(), String::new());
    while text.len() < 30 * WORDS {
        let mut pieces = format.split('%');
        text += pieces.next()?;
        for piece in pieces {
            let argument = arguments.next().unwrap_or(&"");
            match piece.split_at_checked(1)? {
                ("s", rest) => text.extend([argument, rest]),
                ("d", rest) => text.extend([&decimal(argument)?.to_string(), rest]),
                _ => return None,
            }
        }
        if arguments.len() == 0 || !format.contains('%') {
            return Some(text);
        }
    }
    None
}

fn seq(words: &[&str]) -> Option<String> {
    let numbers = words.iter().map(|word| word.parse::<i32>().ok().map(i64::from));
    let (first, step, last) = match numbers.collect::<Option<Vec<_>>>()?[..] {
        [last] => (1, 1, last),
        [first, last] => (first, 1, last),
        [first, step, last] if step != 0 => (first, step, last),
        _ => return None,
    };
    let steps = ((last - first) * step.signum()).div_euclid(step.abs());
    (steps < WORDS as i64)
        .then(|| (0..=steps).map(|index| format!("{}\n", first + index * step)).collect())
}

/// The values of `3..7`, `3..9..2` or `a..c` in braces. A range that is too long stops past the limit.
pub fn range(text: &str) -> Option<Vec<String>> {
    let (first, rest) = text.split_once("..")?;
    let (last, step) = rest.split_once("..").unwrap_or((rest, "1"));
    let step = i128::from(step.parse::<i64>().ok()?).abs().max(1);
    let between = |first: i64, last: i64| {
        let step = if last < first { -step } else { step };
        let steps = (i128::from(last) - i128::from(first)) / step;
        (0..=steps).take(WORDS + 1).map(move |index| i128::from(first) + index * step)
    };
    if let ([from], [to]) = (first.as_bytes(), last.as_bytes())
        && from.is_ascii_alphabetic()
        && to.is_ascii_alphabetic()
    {
        let letters = between((*from).into(), (*to).into());
        return Some(letters.map(|letter| char::from(letter as u8).into()).collect());
    }
    // A leading zero at either end gives all the numbers one width.
    let is_padded = decimal(first).and(decimal(last)).is_none();
    let width = if is_padded { first.len().max(last.len()) } else { 0 };
    let numbers = between(first.parse().ok()?, last.parse().ok()?);
    (width < 30).then(|| numbers.map(|number| format!("{number:0width$}")).collect())
}
