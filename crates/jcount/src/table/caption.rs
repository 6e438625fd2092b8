//! Short texts in the physicist's notation, which each format typesets in its own way.

use std::borrow::Cow;
use std::fmt;

/// How a piece of a [`Caption`] is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Script {
    /// Words and numbers.
    Upright,
    /// A symbol.
    Italic,
    /// A superscript.
    Raised,
    /// A subscript.
    Lowered,
}

/// A title, or the name of an axis. It prints as plain text, with `^` and `_` before its scripts.
///
/// ```
/// let title = jcount::Space::nmax(2)?.nucleus("12C".parse()?).count()?.title();
/// assert_eq!(title.to_string(), "^12C, N_max = 2");
/// assert_eq!(title.pieces()[0], ("12".into(), jcount::Script::Raised));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Caption(Cow<'static, str>);

impl Caption {
    /// From our own markup: `*italic*`, `^{raised}` and `_{lowered}`.
    pub(crate) const fn marked(markup: &'static str) -> Caption {
        Caption(Cow::Borrowed(markup))
    }

    /// As [`Caption::marked`]. Users' text must have passed through [`escaped`].
    pub(crate) fn new(markup: String) -> Caption {
        Caption(markup.into())
    }

    pub(crate) fn text(text: &str) -> Caption {
        Caption::new(escaped(text))
    }

    /// The text, piece by piece.
    pub fn pieces(&self) -> Vec<(String, Script)> {
        let (mut pieces, mut script) = (Vec::<(String, Script)>::new(), Script::Upright);
        let mut chars = self.0.chars();
        while let Some(c) = chars.next() {
            match c {
                '*' if script == Script::Upright => script = Script::Italic,
                '*' | '}' => script = Script::Upright,
                '^' => script = Script::Raised,
                '_' => script = Script::Lowered,
                '{' => {}
                _ => {
                    let c = if c == '\\' { chars.next().unwrap_or(c) } else { c };
                    match pieces.last_mut() {
                        Some((text, last)) if *last == script => text.push(c),
                        _ => pieces.push((c.into(), script)),
                    }
                }
            }
        }
        pieces
    }
}

/// Text as markup that shows just that text.
pub fn escaped(text: &str) -> String {
    text.chars()
        .flat_map(|c| "\\*^_{}".contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

impl fmt::Display for Caption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces().into_iter().try_for_each(|(text, script)| match script {
            Script::Raised => write!(f, "^{text}"),
            Script::Lowered => write!(f, "_{text}"),
            Script::Upright | Script::Italic => f.write_str(&text),
        })
    }
}
