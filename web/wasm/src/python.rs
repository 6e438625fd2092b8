//! A command as a call of the Python package, whose keywords are the options.

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command};
use jcount_commands::keyword;

fn string(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04x}", c as u32),
        _ => c.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// A whole number as itself, and anything else as a string.
fn value(text: &str) -> String {
    text.parse::<i64>().map_or_else(|_| string(text), |number| number.to_string())
}

fn each(texts: &[String], write: fn(&str) -> String) -> Vec<String> {
    texts.iter().map(|text| write(text)).collect()
}

fn positional(name: &str, texts: &[String]) -> Vec<String> {
    match name {
        "wigner" => each(&each(texts, str::to_lowercase), value),
        "ci" | "csfs" | "verify" => each(texts, string),
        _ => vec![string(&texts.join(" "))],
    }
}

/// `None` for what changes only the output.
fn named(option: &Arg, texts: &[String]) -> Option<String> {
    let flag = option.get_long().map(|long| format!("--{long}"));
    let keyword = keyword(&flag.or(option.get_short().map(|short| format!("-{short}")))?)?;
    let given = match (keyword.name.as_str(), texts) {
        ("plot", _) => return None,
        _ if keyword.is_switch => "True".into(),
        ("ras", [pair]) => format!(
            "({})",
            pair.split(',').map(|part| value(part.trim())).collect::<Vec<_>>().join(", ")
        ),
        ("monopole", [energy]) => {
            let number = energy.trim().trim_end_matches("MeV").trim_end().parse::<f64>().ok()?;
            if number.is_finite() { number.to_string() } else { format!("float(\"{number}\")") }
        }
        (_, [one])
            if option.get_value_names().is_some_and(|names| names[0].starts_with("FILE")) =>
        {
            string(one)
        }
        (_, [one]) if !matches!(option.get_action(), ArgAction::Append) => value(one),
        (_, [one]) => string(one),
        (_, several) => format!("[{}]", each(several, string).join(", ")),
    };
    Some(format!("{}={given}", keyword.name))
}

pub fn call(command: &Command, given: &ArgMatches) -> String {
    let (name, mut first, mut last) = (command.get_name(), Vec::new(), Vec::new());
    let is_typed = |id: &str| given.value_source(id) == Some(ValueSource::CommandLine);
    let mut import = "import jcount";
    for option in command.get_arguments().filter(|option| is_typed(option.get_id().as_str())) {
        let id = option.get_id().as_str();
        let raw = given.get_raw(id).into_iter().flatten();
        let texts: Vec<_> =
            raw.map(|text| text.to_string_lossy().replace('\u{2212}', "-")).collect();
        match (name, id) {
            ("space", "list") => return format!("{import}; jcount.spaces()"),
            ("lines", "input") => {
                import = "import jcount, pathlib";
                first.extend(each(&texts, |path| format!("pathlib.Path({})", string(path))));
            }
            _ if option.is_positional() => first.extend(positional(name, &texts)),
            _ => last.extend(named(option, &texts)),
        }
    }
    // In Python the total is the default.
    last.extend((name == "lines" && !is_typed("total")).then(|| "total=False".into()));
    format!("{import}; jcount.{name}({})", [first, last].concat().join(", "))
}
