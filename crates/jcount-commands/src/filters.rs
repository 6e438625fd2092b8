//! The options that every count shares. They pick rows, add them up, or draw them.

use crate::option::Kind::{Choice, Number, Output, Switch};
use crate::option::{InPython, Opt};

/// A question offers only the filters whose labels its rows have. The command still reads the
/// others, so that the library can say why they do not apply.
pub const FILTERS: &[Opt] = &[
    Opt::new("J", Number, "Only this J")
        .value("J", "0..4")
        .help("Keep only this J or the range LO..HI; if the rows have a parity, 2+ picks that too"),
    Opt::new("M", Number, "Only this M")
        .value("M", "0..4")
        .help("Keep only this M, or the range LO..HI"),
    Opt::new("L", Number, "Only this L")
        .value("L", "0..4")
        .help("Keep only this L, or the range LO..HI"),
    Opt::new("S", Number, "Only this S")
        .value("S", "0")
        .help("Keep only this spin S, not 2S or 2S + 1, or the range LO..HI"),
    Opt::new("parity", Choice(&[("+", ""), ("-", ""), ("both", "")]), "Parity")
        .value("PARITY", "+")
        .help("Keep only this parity"),
    Opt::new("total", Switch, "Totals only").help("Give only the totals of the rows that are kept"),
    Opt::new("plot", Output, "Plot")
        .value("FILE", "plot.svg")
        .in_python(InPython::Call(".plot()"))
        .help("Also draw the result, to FILE.svg or FILE.png"),
];
