//! The text of a plot.

use jcount::{Caption, Script};

pub const FONT: f64 = 15.0;
/// The size of a superscript or a subscript.
pub const SMALL_FONT: f64 = 11.0;

#[derive(Clone, Debug, Default)]
pub struct Text(pub Vec<(String, Script)>);

/// How far a piece is set below the line, and its size.
pub fn setting(script: Script) -> (f64, f64) {
    match script {
        Script::Raised => (-6.0, SMALL_FONT),
        Script::Lowered => (4.0, SMALL_FONT),
        _ => (0.0, FONT),
    }
}

impl Text {
    pub fn power_of_ten(exponent: i64) -> Text {
        Text(vec![("10".into(), Script::Upright), (exponent.to_string(), Script::Raised)])
    }

    pub fn and(mut self, more: impl Into<Text>) -> Text {
        self.0.extend(more.into().0);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// About how wide it prints.
    pub fn width(&self) -> f64 {
        self.0
            .iter()
            .map(|(text, script)| text.chars().count() as f64 * 0.62 * setting(*script).1)
            .sum()
    }

    /// As much of it as fits a width.
    pub fn cut_to(mut self, width: f64) -> Text {
        if self.width() <= width {
            return self;
        }
        let mut room = width - FONT;
        for (text, script) in &mut self.0 {
            let each = 0.62 * setting(*script).1;
            let fitting = text.chars().take((room / each) as usize).collect();
            room -= text.chars().count() as f64 * each;
            *text = fitting;
        }
        self.0.retain(|(text, _)| !text.is_empty());
        self.and("…")
    }
}

impl From<Caption> for Text {
    fn from(caption: Caption) -> Text {
        let legal = |c: &char| !c.is_control() && !"\u{fffe}\u{ffff}".contains(*c);
        let pieces = caption.pieces().into_iter();
        Text(pieces.map(|(text, script)| (text.chars().filter(legal).collect(), script)).collect())
    }
}

impl From<&str> for Text {
    /// Our own words and numbers, with a true minus sign.
    fn from(text: &str) -> Text {
        Text(vec![(text.replace('-', "−"), Script::Upright)])
    }
}
