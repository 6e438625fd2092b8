//! The orbits of the `.snt` files that come with KSHELL, in the order in which each lists them.
//!
//! A `.ptn` file only names its `.snt`, and files of one space differ in their order. The source is
//! the folder `snt` of GaffaSnobb/kshell at 41ea03a, and for gs8.snt a test file of that space.

use super::named::{F7P3, G9, J4, J5, J6, Orbits, PF, SD, SDG, list};
use super::orbits::Nlj;

const P_1_FIRST: Orbits = &[(0, 1, 1), (0, 1, 3)];
const SD_3_FIRST: Orbits = &[(0, 2, 3), (0, 2, 5), (1, 0, 1)];
const PF_BY_ENERGY: Orbits = &[(0, 3, 7), (1, 1, 3), (0, 3, 5), (1, 1, 1)];
const P3F5P1: Orbits = &[(1, 1, 3), (0, 3, 5), (1, 1, 1)];
const J5_H_FIRST: Orbits = &[(0, 5, 11), (0, 4, 7), (1, 2, 5), (1, 2, 3), (2, 0, 1)];
const J5_D_FIRST: Orbits = &[(1, 2, 5), (0, 4, 7), (0, 5, 11), (2, 0, 1), (1, 2, 3)];

/// The named space if there is one, the files without their ending, and the orbits of the protons
/// and of the neutrons. The first file of a space is the one that is guessed.
type Files = (Option<&'static str>, &'static [&'static str], [&'static [Orbits]; 2]);

const FILES: [Files; 15] = [
    (Some("p"), &["ckpot"], [&[P_1_FIRST]; 2]),
    (Some("psd"), &["ysox"], [&[P_1_FIRST, SD_3_FIRST]; 2]),
    (Some("sd"), &["usdb", "usda", "w"], [&[SD_3_FIRST]; 2]),
    (Some("sdpf-m"), &["sdpf-m"], [&[SD_3_FIRST, F7P3]; 2]),
    (Some("sdpf"), &["sdpf-mu"], [&[SD, PF]; 2]),
    (Some("sdpfsdg"), &["gs8"], [&[SD, PF, SDG]; 2]),
    (Some("pf"), &["gxpf1a", "gxpf1", "fpd6", "kb3", "kb3g"], [&[PF_BY_ENERGY]; 2]),
    (Some("jj44"), &["jun45"], [&[P3F5P1, G9]; 2]),
    (Some("jj44"), &["jj44pna"], [&[J4]; 2]),
    (Some("jj46"), &["jj46Y16"], [&[J4], &[J6]]),
    (Some("jj55"), &["sn100pn"], [&[J5]; 2]),
    (Some("jj55"), &["sn100"], [&[J5_H_FIRST]; 2]),
    (Some("jj56"), &["cwg2"], [&[J5], &[J6]]),
    (None, &["snbg3"], [&[], &[J5_D_FIRST]]),
    (
        None,
        &["ca48mh1", "ca48mh11", "ca48mh1g", "ca48mh2", "ca48mh2g", "hybrid_gxpf1acamh1g"],
        [&[PF], &[J4]],
    ),
];

/// One of KSHELL's own `.snt` files.
pub struct KshellFile {
    /// Such as `usdb.snt`.
    pub name: String,
    /// The named space that has its orbits.
    pub space: Option<&'static str>,
    pub orbits: [Vec<Nlj>; 2],
}

impl KshellFile {
    fn all() -> impl Iterator<Item = KshellFile> {
        FILES.iter().flat_map(|&(space, stems, orbits)| {
            let file = move |stem| KshellFile {
                name: format!("{stem}.snt"),
                space,
                orbits: orbits.map(list),
            };
            stems.iter().map(file)
        })
    }

    /// The file of this name, in either case.
    pub fn named(name: &str) -> Option<KshellFile> {
        KshellFile::all().find(|file| file.name.eq_ignore_ascii_case(name))
    }

    /// The usual file of a named space.
    pub fn of_space(space: &str) -> Option<KshellFile> {
        KshellFile::all().find(|file| file.space == Some(space))
    }
}
