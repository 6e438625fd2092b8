//! Where in the user's text or file a fault lies.

/// The place that a [`Message`](crate::Message) is about: a line of a file, a character of a text,
/// or both.
///
/// ```
/// let error = "3d2 4x".parse::<jcount::System>().unwrap_err();
/// let (text, byte) = error.place().in_text().unwrap();
/// assert_eq!((text, &text[..4]), ("3d2 4x", "3d2 "));
/// assert!(byte >= 4 && error.place().in_file().is_none());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub(super) file: Option<(String, u64)>,
    pub(super) text: Option<(String, usize)>,
}

/// The characters that are shown on each side of a fault.
const SIDE: usize = 40;

impl Place {
    /// The name of the file, and the line, counted from 1.
    pub fn in_file(&self) -> Option<(&str, u64)> {
        self.file.as_ref().map(|(name, line)| (name.as_str(), *line))
    }

    /// The text, and the byte of it at which the fault starts.
    pub fn in_text(&self) -> Option<(&str, usize)> {
        self.text.as_ref().map(|(text, byte)| (text.as_str(), *byte))
    }

    /// The text before the fault, and from the fault on, each cut to fit on one line.
    pub fn excerpt(&self) -> Option<[String; 2]> {
        let (text, byte) = self.in_text()?;
        let (before, after) = text.split_at_checked(byte)?;
        let shown = |c: char| match c {
            _ if c.is_whitespace() => ' ',
            _ if c.is_control() => '\u{fffd}',
            _ => c,
        };
        let dots = |is_cut: bool| if is_cut { "..." } else { "" }.chars();
        let skipped = before.chars().count().saturating_sub(SIDE);
        let before = dots(skipped > 0).chain(before.chars().skip(skipped));
        let after = after.chars().take(SIDE).chain(dots(after.chars().nth(SIDE).is_some()));
        Some([before.map(shown).collect(), after.map(shown).collect()])
    }
}
