//! Checks a question's orbits, nucleus and truncations against each other, once, before any count.

use std::borrow::Cow;
use std::sync::Arc;

use super::centre_of_mass;
use super::files::{PartitionFile, read_partitions};
use super::model::{Measure, Model, Origin, Truncation};
use super::notation::Nuclide;
use super::question::{Nucleons, Space};
use super::view::{View, asked};
use crate::filling::SumBounds;
use crate::work::setting::{
    CHART, EMAX, HW, MAX_WEIGHT, MONOPOLE, NEUTRONS, NMAX, NUCLEUS, OCCUPY, PROTONS, SCAN, VECTORS,
};
use crate::work::{Asked, Cost, invalid, limits, too_large};
use crate::{Error, Parity, Result, Suggestion};

/// A question whose parts fit together.
pub struct CheckedSpace<'a> {
    pub question: &'a Space,
    pub view: View,
    pub given: Asked,
    pub model: Cow<'a, Model>,
    /// The valence protons and neutrons. A chart has none.
    pub valence: Option<[u64; 2]>,
    /// `None` keeps both.
    pub parity: Option<Parity>,
    /// Each truncation, with the weight that it gives to each orbit.
    pub truncations: Vec<(Truncation, Vec<i64>)>,
    pub partitions: Option<Arc<PartitionFile>>,
}

impl<'a> CheckedSpace<'a> {
    pub fn new(question: &'a Space, view: View) -> Result<CheckedSpace<'a>> {
        let (given, nmax) = (asked(question, view), question.given_nmax());
        given.check()?;
        if question.vectors == Some(0) && !question.elements && view != View::PartitionFile {
            return Err(invalid!([VECTORS, " must be 1 or more"]));
        }
        let model = match &question.model {
            Some(model) => Cow::Borrowed(model),
            None => Cow::Owned(Model::oscillator(
                nmax.unwrap_or(0) as u64,
                all_nucleons(question, view)?,
            )),
        };
        let mut valence =
            question.nucleons.map(|nucleons| valence(&model, nucleons)).transpose()?;
        let mut measures = question.truncations.iter().map(|own| &own.measure);
        if let Some(weight) = measures.find(|own| matches!(own, Measure::Weight(_)))
            && !model.has_weights
        {
            let name = &model.name;
            let error = invalid!([
                weight.setting(),
                " needs whole-number weights, as in a .sps file, and {name} has none"
            ]);
            let instead = [(HW, "a bound on the quanta"), (OCCUPY, "a bound on some orbits")];
            return Err(error.advising(&given.advice(instead)));
        }
        let truncations =
            question.truncations.iter().map(|own| Ok((own.clone(), own.weights(&model)?)));
        let truncations: Vec<_> = truncations.collect::<Result<_>>()?;

        let filtered = question.filter.only_parity();
        if filtered.zip(question.parity.flatten()).is_some_and(|(one, other)| one != other) {
            return Err(invalid!("the parity is given as both + and -: give it once"));
        }
        let mut parity = filtered.or(question.parity.flatten());

        let meter = question.control.meter(Cost::default());
        let partitions = question.partitions.as_ref();
        let partitions =
            partitions.map(|file| read_partitions(file, &model, &meter)).transpose()?;
        if let Some(file) = &partitions {
            let [z, n] = file.pools.each_ref().map(|pool| pool.particles);
            if valence.is_some_and(|valence| valence != [z, n])
                || parity.is_some_and(|parity| parity != file.parity)
            {
                return Err(invalid!(
                    "{} is for {z} valence protons, {n} valence neutrons and parity {}, which \
                     does not match the rest of the question: leave out the nucleus and the parity",
                    file.name,
                    file.parity
                ));
            }
            (valence, parity) = (Some([z, n]), Some(file.parity));
        }

        // Unless it is asked for, the parity of an Nmax space is that of its highest states.
        if let (None, None, Some(nmax), Some(valence)) = (parity, question.parity, nmax, valence) {
            let [least, _] = model.sum_range(&truncations[0].1, valence);
            parity = Some(Parity::of((least + nmax) as u64));
        }

        let mut checked =
            CheckedSpace { question, view, given, model, valence, parity, truncations, partitions };
        if let Some(nmax) = nmax.filter(|_| question.intrinsic) {
            centre_of_mass::check(&checked.model, nmax, checked.require_valence()?)?;
        }
        if view.is_scan() && checked.truncations.is_empty() && question.monopole.is_none() {
            checked.truncations.push(checked.all_quanta()?);
        }
        Ok(checked)
    }

    /// The valence protons and neutrons, which every answer but a chart needs.
    pub fn require_valence(&self) -> Result<[u64; 2]> {
        self.valence.ok_or_else(|| {
            let name = &self.model.name;
            let error = invalid!([
                "{name} needs a nucleus: give ",
                NUCLEUS,
                ", or ",
                PROTONS,
                " and ",
                NEUTRONS
            ]);
            // A few nucleons of each species make an example that is quick to count.
            let few @ [z, n] = [0, 1].map(|species| (self.model.capacity(species) / 3).min(4));
            let example = match self.model.nucleus(few) {
                Some(nucleus) => Suggestion::amended().with(NUCLEUS.to(nucleus)),
                None => Suggestion::amended().with(PROTONS.to(z)).with(NEUTRONS.to(n)),
            };
            let chart = (self.view == View::Levels && self.given.allows(&CHART))
                .then(|| Suggestion::amended().with(CHART));
            [example].into_iter().chain(chart).fold(error, Error::suggesting)
        })
    }

    /// The absolute bounds that the truncations put on this nucleus, in their order.
    pub fn limits(&self, valence: [u64; 2]) -> Vec<SumBounds> {
        self.truncations
            .iter()
            .map(|(truncation, weights)| truncation.limit(&self.model, weights, valence))
            .collect()
    }

    /// The parities that are asked for.
    pub fn parities(&self) -> impl Iterator<Item = Parity> {
        Parity::BOTH.into_iter().filter(|&parity| self.parity.is_none_or(|wanted| wanted == parity))
    }

    /// What a scan steps through when no truncation is given: the quanta, without an upper bound.
    fn all_quanta(&self) -> Result<(Truncation, Vec<i64>)> {
        let (model, all) = (&self.model, Truncation::at_most(Measure::Quanta, i64::MAX));
        let weights = all.weights(model)?;
        let [least, most] = model.sum_range(&weights, self.require_valence()?);
        if least < most {
            return Ok((all, weights));
        }
        let ways = [
            Some((OCCUPY, "steps in an occupation")),
            model.has_weights.then_some((MAX_WEIGHT, "steps in the weights")),
            self.question.snt_file.as_ref().map(|_| (MONOPOLE, "steps in MeV")),
        ];
        let error = invalid!([
            SCAN,
            " needs a truncation to step through, since all these states have the same quanta"
        ]);
        Err(error.advising(&self.given.advice(ways.into_iter().flatten())))
    }
}

/// The valence particles. Where they do not fit a named space, the error says what would.
fn valence(model: &Model, nucleons: Nucleons) -> Result<[u64; 2]> {
    let found = match nucleons {
        Nucleons::Nucleus(nucleus) => model.valence_of(nucleus),
        Nucleons::Valence(given) => model.valence(given),
    };
    found.map_err(|error| {
        let meant = match nucleons {
            _ if model.origin != Origin::Named => None,
            Nucleons::Nucleus(nucleus) => {
                nucleus.usual_space().map(|space| Suggestion::amended().argument(space))
            }
            // The numbers may be those of the whole nucleus, with its core.
            Nucleons::Valence(given @ [0..=limits::CORE, 0..=limits::CORE]) => {
                let nucleus = Nuclide::new(given.map(i64::unsigned_abs));
                let mut question = Suggestion::of("space").argument(&model.name);
                question.replaced = vec![PROTONS, NEUTRONS];
                model.valence_of(nucleus).ok().map(|_| question.with(NUCLEUS.to(nucleus)))
            }
            Nucleons::Valence(_) => None,
        };
        meant.into_iter().fold(error, Error::suggesting)
    })
}

/// The protons and neutrons of a no-core space, from which its orbits follow.
fn all_nucleons(question: &Space, view: View) -> Result<[u64; 2]> {
    let nucleons = match question.nucleons {
        Some(Nucleons::Nucleus(nucleus)) => nucleus.nucleons,
        Some(Nucleons::Valence(given @ [(0..), (0..)])) => given.map(i64::unsigned_abs),
        Some(_) => {
            return Err(invalid!([
                NMAX,
                " has no closed shell to make holes in: the nucleons must be 0 or more"
            ]));
        }
        None if view == View::Chart => {
            return Err(invalid!([
                CHART,
                " needs the same orbits for every nucleus: give ",
                EMAX,
                " too"
            ]));
        }
        None => {
            let error = invalid!([
                NMAX,
                " needs one nucleus: give ",
                NUCLEUS,
                ", or ",
                PROTONS,
                " and ",
                NEUTRONS
            ]);
            return Err(error.suggesting(Suggestion::amended().with(NUCLEUS.to("4He"))));
        }
    };
    if nucleons.iter().any(|&count| count > limits::NUCLEONS) {
        return Err(too_large!(
            "{} protons and {} neutrons are too many: the limit is {} of each",
            nucleons[0],
            nucleons[1],
            limits::NUCLEONS
        ));
    }
    Ok(nucleons)
}
