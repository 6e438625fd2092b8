//! A system as a book sets it, in the markup of a [`Caption`](crate::Caption): `3d^{7} (^{4}F) 4s^{1}`.

use super::configuration::System;
use super::subshell::{Species, Subshell, SubshellGroup};
use super::term::Term;

impl Subshell {
    pub(crate) fn markup(self) -> String {
        let name = self.to_string();
        match name.rfind(|c: char| c.is_ascii_alphabetic() || c == ']') {
            Some(letter) if letter + 1 < name.len() => {
                format!("{}_{{{}}}", &name[..=letter], &name[letter + 1..])
            }
            _ => name,
        }
    }
}

impl SubshellGroup {
    fn markup(&self) -> String {
        let (species, particles) = (self.species.map_or("", Species::letter), self.particles);
        let members: Vec<_> = self.members.iter().map(|member| member.markup()).collect();
        let name = match self.members[..] {
            [Subshell { l: Some(_), twice_j, .. }]
                if twice_j.is_none_or(|twice| twice % 2 == 0) =>
            {
                members.concat()
            }
            _ if self.is_whole_shell() => format!("(*n* = {})", members.len()),
            _ => format!("({})", members.join(" ")),
        };
        let conditions = self.conditions.iter().map(|condition| {
            let relation = ["≥", "≤", ">", "<", "="][condition.relation as usize];
            format!("{} {relation} {}", condition.subshell.markup(), condition.bound)
        });
        let conditions = conditions.collect::<Vec<_>>().join(", ");
        let conditions =
            if conditions.is_empty() { conditions } else { format!(" [{conditions}]") };
        format!("{species}{name}^{{{particles}}}{conditions}")
    }
}

impl System {
    pub(crate) fn markup(&self) -> String {
        self.joined(3, |member| member.written(SubshellGroup::markup, Term::markup))
    }
}
