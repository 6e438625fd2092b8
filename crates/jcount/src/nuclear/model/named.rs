//! The spaces that have names.

use super::orbits::{Model, Nlj, Origin};
use crate::nuclear::notation::Nuclide;
use crate::text::plain;

/// n, l and 2j.
pub type Orbits = &'static [(u64, u64, u64)];

const S: Orbits = &[(0, 0, 1)];
const P: Orbits = &[(0, 1, 3), (0, 1, 1)];
pub const SD: Orbits = &[(0, 2, 5), (0, 2, 3), (1, 0, 1)];
pub const PF: Orbits = &[(0, 3, 7), (0, 3, 5), (1, 1, 3), (1, 1, 1)];
pub const SDG: Orbits = &[(0, 4, 9), (0, 4, 7), (1, 2, 5), (1, 2, 3), (2, 0, 1)];
pub const G9: Orbits = &[(0, 4, 9)];
pub const F7P3: Orbits = &[(0, 3, 7), (1, 1, 3)];
/// From one magic number to the next, named by how many orbits lie between them.
pub const J4: Orbits = &[(0, 3, 5), (1, 1, 3), (1, 1, 1), (0, 4, 9)];
pub const J5: Orbits = &[(0, 4, 7), (1, 2, 5), (1, 2, 3), (2, 0, 1), (0, 5, 11)];
pub const J6: Orbits = &[(0, 5, 9), (1, 3, 7), (1, 3, 5), (2, 1, 3), (2, 1, 1), (0, 6, 13)];
const J7: Orbits = &[(0, 6, 11), (1, 4, 9), (1, 4, 7), (2, 2, 5), (2, 2, 3), (3, 0, 1), (0, 7, 15)];

/// Names, core, proton orbits and neutron orbits.
type Named = (&'static [&'static str], [i64; 2], &'static [Orbits], &'static [Orbits]);

const SPACES: [Named; 19] = [
    (&["spsd"], [0, 0], &[S, P, SD], &[S, P, SD]),
    (&["spsdpf"], [0, 0], &[S, P, SD, PF], &[S, P, SD, PF]),
    (&["p"], [2, 2], &[P], &[P]),
    (&["psd"], [2, 2], &[P, SD], &[P, SD]),
    (&["sd"], [8, 8], &[SD], &[SD]),
    (&["sdpf-m"], [8, 8], &[SD, F7P3], &[SD, F7P3]),
    (&["sdpf"], [8, 8], &[SD, PF], &[SD, PF]),
    (&["sdpfsdg"], [8, 8], &[SD, PF, SDG], &[SD, PF, SDG]),
    (&["sdfpNR"], [8, 20], &[SD], &[PF]),
    (&["pf", "fp"], [20, 20], &[PF], &[PF]),
    (&["fpg9"], [20, 20], &[PF, G9], &[PF, G9]),
    (&["fpgdsNR"], [20, 40], &[PF], &[SDG]),
    (&["sdg", "gds"], [40, 40], &[SDG], &[SDG]),
    (&["jj44", "f5pg9"], [28, 28], &[J4], &[J4]),
    (&["jj45"], [28, 50], &[J4], &[J5]),
    (&["jj46"], [28, 82], &[J4], &[J6]),
    (&["jj55", "sn100"], [50, 50], &[J5], &[J5]),
    (&["jj56"], [50, 82], &[J5], &[J6]),
    (&["jj67"], [82, 126], &[J6], &[J7]),
];

/// Each space, with all its names.
pub fn all() -> impl Iterator<Item = (&'static [&'static str], Model)> {
    SPACES.iter().map(model)
}

/// Other names of spaces: imsrg's `sdfp`, and the orbits as papers write them, with n from 0 or from 1.
const ALIASES: [(&str, &[&str]); 4] = [
    ("sdpf", &["sdfp"]),
    ("p", &["0p"]),
    ("sd", &["1s0d", "0d1s", "2s1d", "1d2s"]),
    ("pf", &["1p0f", "0f1p", "2p1f", "1f2p"]),
];

/// Well-known interactions, by the space that they were fitted in.
const INTERACTIONS: [(&str, &[&str]); 9] = [
    ("p", &["ckpot"]),
    ("psd", &["ysox"]),
    ("sd", &["usd", "usda", "usdb", "usdc", "usdi"]),
    ("sdpf", &["sdpfmu"]),
    ("pf", &["gxpf1", "gxpf1a", "gxpf1b", "gxpf1br", "gxpf1j", "kb3", "kb3g", "fpd6"]),
    ("jj44", &["jun45", "jj44b", "jj44pna", "gcn2850"]),
    ("jj46", &["jj46y16"]),
    ("jj55", &["gcn5082"]),
    ("jj56", &["cwg", "cwg2"]),
];

/// The space that has exactly this name, in either case.
pub fn find(name: &str) -> Option<Model> {
    find_by(|own| own.eq_ignore_ascii_case(name.trim()))
}

/// A space by any usual spelling of its name, such as imsrg's `sd-shell` or NuShellX's `jj44pn`.
pub fn find_loosely(name: &str) -> Option<Model> {
    let name = bare(name);
    let stem = ["shell", "pn"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
    find_by(|own| bare(own) == stem).or_else(|| look_up(&ALIASES, stem))
}

/// The space of an interaction such as `usdb`.
pub fn of_interaction(name: &str) -> Option<Model> {
    look_up(&INTERACTIONS, &bare(name))
}

/// The spaces that go by a name such as `pfg`, which some authors use with 0f7/2 and some without.
pub fn readings_of(name: &str) -> &'static [&'static str] {
    if ["pfg", "fpg", "pfg9"].contains(&&*bare(name)) { &["jj44", "fpg9"] } else { &[] }
}

/// A name in lower case, without its blanks, hyphens and underscores.
fn bare(name: &str) -> String {
    plain(name).replace([' ', '-', '_'], "").to_ascii_lowercase()
}

fn find_by(is_name: impl Fn(&str) -> bool) -> Option<Model> {
    SPACES.iter().find(|space| space.0.iter().any(|own| is_name(own))).map(|space| model(space).1)
}

fn look_up(table: &[(&str, &[&str])], name: &str) -> Option<Model> {
    find(table.iter().find(|(_, names)| names.contains(&name))?.0)
}

impl Nuclide {
    /// The named valence space in which this nuclide is usually calculated, which is one major shell
    /// for each species wherever such a space has a name. It is `None` where no named space holds it.
    ///
    /// ```
    /// let usual = |name: &str| name.parse::<jcount::Nuclide>().unwrap().usual_space();
    /// assert_eq!(usual("24Mg"), Some("sd"));
    /// assert_eq!(usual("56Ni"), Some("pf"));
    /// assert_eq!(usual("76Ge"), Some("jj44"));
    /// assert_eq!(usual("3H"), None);
    /// ```
    pub fn usual_space(&self) -> Option<&'static str> {
        const BY_PREFERENCE: [&str; 12] = [
            "p", "sd", "psd", "pf", "sdfpNR", "jj44", "fpg9", "jj55", "jj45", "jj56", "jj46",
            "jj67",
        ];
        // Heavier nuclei fit in pf too, but they need the orbit 0g9/2.
        let needs_g9 = self.mass() > 64;
        let mut names = BY_PREFERENCE.into_iter().filter(|&name| !(needs_g9 && name == "pf"));
        names.find(|name| find(name).is_some_and(|model| model.valence_of(*self).is_ok()))
    }
}

fn model(&(names, core, protons, neutrons): &Named) -> (&'static [&'static str], Model) {
    let model = Model::new(names[0], Some(core), [list(protons), list(neutrons)]);
    (names, Model { origin: Origin::Named, ..model })
}

pub fn list(groups: &[Orbits]) -> Vec<Nlj> {
    groups.concat().into_iter().map(|(n, l, twice_j)| Nlj { n, l, twice_j }).collect()
}
