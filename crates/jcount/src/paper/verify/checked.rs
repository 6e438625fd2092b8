//! Finds the rules that the user named, and checks that each holds for the j that were asked for.

use super::question::Verify;
use super::rules::{Domain, RULES, Rule, Work};
use crate::text::{choose, plain};
use crate::work::setting::SHELL_J;
use crate::work::{invalid, limits, too_large};
use crate::{Error, HalfInt, Result, Span, Suggestion};

pub struct CheckedVerify<'a> {
    pub rules: Vec<&'a Rule>,
    /// With no rule named, all are run and each gets one row.
    pub is_summary: bool,
    pub j: Option<Span>,
}

impl CheckedVerify<'_> {
    pub fn new(question: &Verify) -> Result<Self> {
        let is_summary = question.names.is_empty();
        let mut places: Vec<usize> =
            if is_summary { (0..RULES.len()).collect() } else { Vec::new() };
        for name in &question.names {
            let new: Vec<_> =
                named(name)?.into_iter().filter(|place| !places.contains(place)).collect();
            places.extend(new);
        }
        let rules: Vec<_> = places.into_iter().map(|place| &RULES[place]).collect();
        if let Some(span) = question.j {
            span.require_values("j")?;
            span.lo.as_spin()?;
            if span.lo.is_whole() != span.hi.is_whole() {
                return Err(invalid!("the range j = {span} must go in whole steps"));
            }
            if let Some(rule) =
                rules.iter().find(|rule| rule.domain == Domain::HalfIntegerJ && span.lo.is_whole())
            {
                let (what, j) = (if is_summary { "every sum rule" } else { rule.name }, span.lo);
                let nearest = Span { lo: HalfInt(j.0 + 1), hi: HalfInt(span.hi.0 + 1) };
                return Err(invalid!(
                    "{what} holds for half-integer j only, and j = {j} is an integer"
                )
                .suggesting(Suggestion::amended().with(SHELL_J.to(nearest))));
            }
            if span.hi.0 > 2 * limits::VERIFY_J {
                return Err(too_large!(
                    "j = {} is too large to verify: the limit is {}",
                    span.hi,
                    limits::VERIFY_J
                ));
            }
        }
        Ok(CheckedVerify { rules, is_summary, j: question.j })
    }

    /// The j at which a rule is checked. By default, the costlier a rule is, the earlier it stops.
    pub fn span(&self, rule: &Rule) -> Span {
        let last = match rule.work {
            Work::Recurrence | Work::Counts => 199,
            Work::SixJ | Work::NineJ | Work::DunlapJudd => 25,
            Work::Traces | Work::SixJTerms | Work::NineJTerms => 11,
        };
        self.j.unwrap_or(Span { lo: HalfInt(1), hi: HalfInt(last) })
    }
}

/// The places in [`RULES`] of the rule with this name, or of the rules of the equation with this number.
fn named(text: &str) -> Result<Vec<usize>> {
    let typed = plain(text).trim().to_lowercase();
    let number = typed.trim_start_matches("eq").trim_matches(['.', ' ', '(', ')']);
    let has_number =
        |&place: &usize| RULES[place].equations.iter().any(|own| own.eq_ignore_ascii_case(number));
    let numbered: Vec<_> = (0..RULES.len()).filter(has_number).collect();
    if !numbered.is_empty() {
        return Ok(numbered);
    }
    let names: Vec<_> = RULES.iter().map(|rule| rule.name).zip(0..).collect();
    let place = choose(text, "an identity's name or equation number", &names);
    place
        .map(|place| vec![place])
        .map_err(|error| guesses(&typed).into_iter().fold(error, Error::suggesting))
}

/// What may be meant by a word that names no rule: every rule, a j, or a part of a name.
fn guesses(typed: &str) -> Vec<Suggestion> {
    let every_rule = Suggestion::of("verify");
    if typed == "all" {
        return vec![every_rule];
    }
    if let Some(j) = typed.parse::<Span>().ok().filter(|_| typed.contains('/')) {
        return vec![every_rule.with(SHELL_J.to(j))];
    }
    let part = typed.replace("6j", "sixj").replace("9j", "ninej").replace([' ', '_'], "-");
    let similar = RULES.iter().filter(|rule| part.len() > 2 && rule.name.starts_with(&part));
    similar.take(3).map(|rule| Suggestion::amended().argument(rule.name)).collect()
}
