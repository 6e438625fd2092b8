//! What SVG and HTML share.

/// Text as the content of an element.
pub fn escaped(text: &str) -> String {
    let legal = text.chars().filter(|c| !c.is_control() && !"\u{fffe}\u{ffff}".contains(*c));
    legal.collect::<String>().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
