//! An SVG under way, with a framed area and its axes.

use jcount::Table;

use super::axis::Axis;

pub const WIDTH: f64 = 720.0;
pub const FONT: f64 = 15.0;

/// Text that may hold SVG markup. Users' text enters only through [`escaped`].
pub type Markup = String;

pub fn escaped(text: &str) -> Markup {
    let legal = text.chars().filter(|c| !c.is_control() && !"\u{fffe}\u{ffff}".contains(*c));
    legal.collect::<String>().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub fn italic(symbol: &str) -> Markup {
    format!("<tspan font-style=\"italic\">{symbol}</tspan>")
}

pub fn power_of_ten(exponent: i64) -> Markup {
    format!("10<tspan dy=\"-6\" font-size=\"11\">{exponent}</tspan>")
}

/// About how wide some markup prints.
pub fn text_width(markup: &str) -> f64 {
    let shown = markup.split('<').map(|part| part.rsplit('>').next().unwrap_or("").chars().count());
    shown.sum::<usize>() as f64 * 0.62 * FONT
}

/// The system, with its powers raised. The name of a space may be a file's, and is left alone.
fn title(table: &Table) -> String {
    if table.columns().contains(&"m_scheme") || table.columns().contains(&"T") {
        return table.system().into();
    }
    let mut raised = false;
    let letters = table.system().chars().filter_map(|c| {
        raised = c == '^' || (raised && c.is_ascii_digit());
        if raised {
            "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10)? as usize)
        } else {
            Some(c)
        }
    });
    letters.collect()
}

pub struct Canvas {
    svg: String,
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    x: Axis,
    y: Axis,
}

impl Canvas {
    /// The frame is `height` tall, and leaves `side` free on the right for a legend.
    pub fn new(table: &Table, x: Axis, y: Axis, height: f64, side: f64) -> Canvas {
        let left = 44.0 + y.ticks.iter().map(|(_, label)| text_width(label)).fold(0.0, f64::max);
        let (top, all) = (40.0, height + 100.0);
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{all:.0}\" viewBox=\"0 0 {WIDTH} {all:.0}\" \
             font-family=\"DejaVu Sans, Verdana, sans-serif\" font-size=\"{FONT}\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
            escaped(table.system())
        );
        let mut canvas =
            Canvas { svg, left, right: WIDTH - side.max(24.0), top, bottom: top + height, x, y };
        let title = title(table);
        let fits = (WIDTH / text_width("0")) as usize;
        let shown: String =
            title.chars().take(fits - 3).chain(title.chars().nth(fits - 3).map(|_| '…')).collect();
        let centre = if text_width("0") * shown.chars().count() as f64 > canvas.right - left {
            WIDTH
        } else {
            left + canvas.right
        } / 2.0;
        canvas.text(centre, 22.0, "middle", &escaped(&shown));
        canvas
    }

    pub fn push(&mut self, element: &str) {
        self.svg.extend([element, "\n"]);
    }

    /// `y` is the middle of the line.
    pub fn text(&mut self, x: f64, y: f64, anchor: &str, markup: &str) {
        self.push(&format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\">{markup}</text>",
            y + 0.35 * FONT
        ));
    }

    pub fn upright_text(&mut self, x: f64, markup: &str) {
        let y = (self.top + self.bottom) / 2.0;
        self.push(&format!(
            "<text transform=\"translate({x:.1} {y:.1}) rotate(-90)\" \
             text-anchor=\"middle\">{markup}</text>"
        ));
    }

    pub fn line(&mut self, points: &[(f64, f64)], colour: &str, width: f64) {
        let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.push(&format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" \
             stroke-linejoin=\"round\"/>",
            points.join(" ")
        ));
    }

    pub fn rectangle(&mut self, (x, y): (f64, f64), (width, height): (f64, f64), fill: &str) {
        self.push(&format!(
            "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" \
             fill=\"{fill}\"/>"
        ));
    }

    /// Where a point of the data lies.
    pub fn place(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (
            self.left + self.x.fraction(x) * (self.right - self.left),
            self.bottom - self.y.fraction(y) * (self.bottom - self.top),
        )
    }

    /// Draws the frame and the axes over the data.
    pub fn finish(mut self) -> String {
        let Canvas { left, right, top, bottom, .. } = self;
        self.line(
            &[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)],
            "black",
            1.0,
        );
        for (value, label) in std::mem::take(&mut self.x.ticks) {
            let x = self.place((value, 0.0)).0;
            self.line(&[(x, bottom), (x, bottom + 5.0)], "black", 1.0);
            if (x - WIDTH / 2.0).abs() + text_width(&label) / 2.0 < WIDTH / 2.0 {
                self.text(x, bottom + 17.0, "middle", &label);
            }
        }
        for (value, label) in std::mem::take(&mut self.y.ticks) {
            let y = self.place((0.0, value)).1;
            self.line(&[(left - 5.0, y), (left, y)], "black", 1.0);
            self.text(left - 9.0, y, "end", &label);
        }
        let (x_name, y_name) = (self.x.name.clone(), self.y.name.clone());
        self.text((left + right) / 2.0, bottom + 43.0, "middle", &x_name);
        self.upright_text(22.0, &y_name);
        self.svg + "</svg>\n"
    }
}
