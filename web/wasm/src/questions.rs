//! What the page needs to know of the questions: their options, and which of them reads a file.

use jcount_commands::Host;
use jcount_commands::door::{Kind, Many, Opt, QUESTIONS, reader_of};
use serde_json::{Map, Value, json};
use wasm_bindgen::prelude::*;

use crate::host::Worker;

/// An option as an `Input` of `inputs.ts`. One that writes a file has none.
fn input(option: &Opt) -> Option<Value> {
    let kind = match (option.kind, option.many) {
        (Kind::Output, _) => return None,
        (Kind::Switch, _) => "switch",
        (Kind::Choice(_), _) => "choice",
        (Kind::File, _) if !option.is_argument => "file",
        (Kind::File, _) | (_, Many::No) => "text",
        (_, Many::Phrase) => "phrase",
        (Kind::Number, Many::Words) => "numbers",
        (_, Many::Words) => "words",
        (_, Many::List) => "list",
    };
    let mut input =
        json!({"name": option.name, "label": option.label, "kind": kind, "help": option.help});
    if let Some(flag) = option.flag() {
        input["flag"] = flag.into();
        if !option.example.is_empty() {
            input["placeholder"] = format!("like {}", option.example).into();
        }
    }
    if let Kind::Choice(choices) = option.kind {
        let left_out = (!option.is_argument).then_some(("", "not given"));
        let all = left_out.iter().chain(choices);
        input["choices"] = all
            .map(|&(word, title)| json!([word, if title.is_empty() { word } else { title }]))
            .collect();
    }
    Some(input)
}

/// The inputs of every question, by its name. `web/build` makes the forms' source of them.
#[wasm_bindgen]
pub fn declarations() -> String {
    let each = QUESTIONS.map(|own| (own.name.into(), own.options().filter_map(input).collect()));
    Value::Object(Map::from_iter(each)).to_string()
}

/// The subcommand that reads a dropped file, and the name of its option for that.
#[wasm_bindgen]
pub fn recognise(name: &str) -> Vec<String> {
    let reader = reader_of(name.as_ref(), &Worker::default().folder());
    reader.into_iter().flat_map(|(own, option)| [own.name, option.name]).map(String::from).collect()
}
