//! The programs of GRASP and GRASPG: their names, their files, and the answers of those that work on a list.

use super::source::without_comment;
use crate::atomic::csfs::interacting::Hamiltonian;
use crate::notation::active_set;
use crate::system::Subshell;

/// The list that a program writes, the one that it reads, and the multireference of `rcsfinteract`.
pub const OUTPUT: &str = "rcsf.out";
pub const LIST: &str = "rcsf.inp";
pub const MULTIREFERENCE: &str = "rcsfmr.inp";
/// The files that GRASP and GRASPG write their lists to.
pub const OUTPUTS: [&str; 2] = [OUTPUT, "rcsfg.out"];
/// The logs of their generators.
pub const LOGS: [&str; 2] = ["rcsfgenerate.log", "rcsfggenerate.log"];

#[derive(Clone, Copy)]
pub enum Role {
    Generator,
    /// It keeps only the CSFs that interact with the references.
    Reducer,
    /// It makes smaller lists of a large one.
    Splitter,
    /// It writes some other list to `rcsf.out`.
    ListWriter,
    /// It copies `rcsf.inp` to NAME.c, and gives the results the endings [`SAVED`].
    Saver,
    /// It writes no list, but these files. A `*` stands for a name that its answers give.
    Writer(&'static str),
}

pub const SAVED: [&str; 6] = ["c", "w", "m", "sum", "alog", "log"];

const ROLES: [(Role, &str); 19] = [
    (Role::Generator, "rcsfgenerate rcsfggenerate"),
    (Role::Reducer, "rcsfinteract rcsfginteract"),
    (Role::Splitter, "rcsfsplit rcsfgsplit rasfsplit"),
    (Role::ListWriter, "rcsfzerofirst rcsfgzerofirst rcsfblock rcsfmr rmixaccumulate rmixextract"),
    (Role::Saver, "rsave"),
    (Role::Writer("isodata"), "rnucleus"),
    (Role::Writer("mcp.* rangular.log"), "rangular"),
    (Role::Writer("rwfn.inp"), "rwfnestimate"),
    (Role::Writer("rwfn.out rmix.out rmcdhf.sum rmcdhf.log"), "rmcdhf"),
    (Role::Writer("*.cm *.csum *.clog rci.res"), "rci"),
    (Role::Writer("*.lbl *.lsj.c *.lsj.j"), "jj2lsj"),
    (Role::Writer("*.h *.ch *.hoffd *.choffd"), "rhfs"),
    (Role::Writer("*.h *.ch *.gjhfs *.cgjhfs"), "rhfszeeman95 hfszeeman95"),
    (Role::Writer("*.bw *.bm *.cbm"), "rbiotransform"),
    (Role::Writer("*.t *.ct *.lsj"), "rtransition rtransition_phase"),
    (Role::Writer("wfn.out"), "hf"),
    (Role::Writer("rwfn.out"), "rwfnmchfmcdf rwfnrelabel"),
    (Role::Writer("*.w"), "rwfnrotate"),
    (
        Role::Writer(""),
        "rlevels rlevelseV rhfs_lsj ris ris4 rsms rdensity rwfnplot rwfntotxt rseqenergy rseqhfs \
         rseqtrans rtabhfs rtablevels rtabtrans1 rtabtrans2 rtabtransE1 Coupling",
    ),
];

/// What a program does. A variant, such as `rmcdhf_mem_mpi` or `jj2lsj_2024`, does the same.
pub fn role(program: &str) -> Option<Role> {
    let is_variant =
        |part: &&str| ["mpi", "mem", "csfg"].contains(part) || part.parse::<u32>().is_ok();
    let suffixes = program.rsplit('_').take_while(is_variant).map(|part| part.len() + 1);
    let name = &program[..program.len().saturating_sub(suffixes.sum())];
    ROLES.iter().find(|(_, names)| names.split(' ').any(|own| own == name)).map(|own| own.0)
}

/// Whether the name of the generator stands in a text, outside its comment lines.
pub fn names_generator(text: &str) -> bool {
    let code = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let mut words = code.flat_map(|line| line.split(|c| !is_name_char(c) && c != '.'));
    words.any(|word| matches!(role(word), Some(Role::Generator)))
}

fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Whether the name of a copy will do as that of a list. Every list is copied to rcsf.inp, which tells
/// nothing. A name that starts with a letter or a digit cannot become a formula in a spreadsheet.
pub fn is_telling(target: &str) -> bool {
    !target.ends_with(".inp")
        && target.starts_with(is_name_char)
        && target.chars().all(|c| is_name_char(c) || "./+-".contains(c))
}

/// The first word of some answers, as Fortran reads a number.
fn first_word(answers: &[String]) -> Option<&str> {
    let mut words = answers.iter().flat_map(|line| without_comment(line).split([' ', '\t', ',']));
    words.find(|word| !word.is_empty())
}

/// Reads the one answer that `rcsfinteract` takes.
pub fn hamiltonian(answers: &[String]) -> Option<Hamiltonian> {
    match first_word(answers)? {
        "1" => Some(Hamiltonian::Coulomb),
        "2" => Some(Hamiltonian::Breit),
        _ => None,
    }
}

/// One of the lists that `rcsfsplit` writes.
#[derive(Clone, Debug)]
pub struct Part {
    pub file: String,
    /// The highest n for each l.
    pub set: Vec<Subshell>,
}

/// Reads the answers of `rcsfsplit` into the file that it reads and those that it writes. They are a
/// name, the number of sets, and for each set a line like `4s,4p,3d` and a line with a label.
pub fn split_answers(answers: &[String]) -> Option<(String, Vec<Part>)> {
    const MOST_SETS: usize = 50;
    let (name, rest) = answers.split_first()?;
    let at = rest.iter().position(|line| !line.trim().is_empty())?;
    let count = first_word(&rest[at..=at])?.parse().ok().filter(|n| (1..=MOST_SETS).contains(n))?;
    // The program takes each entry as two columns for n and one for l, and asks again otherwise.
    let entry = |text: &str| match text.trim_end().as_bytes() {
        [b'1'..=b'9', b'a'..=b'z']
        | [b' ', b'1'..=b'9', b'a'..=b'z']
        | [b'1'..=b'9', b'0'..=b'9', b'a'..=b'z'] => active_set(text.trim()).ok()?.pop(),
        _ => None,
    };
    let part = |pair: &[String]| {
        let label = Some(pair[1].trim_end()).filter(|label| !label.is_empty())?;
        let set = pair[0].split(',').map(entry).collect::<Option<_>>()?;
        Some(Part { file: format!("{}{label}.c", name.trim_end()), set })
    };
    let parts = rest[at + 1..].get(..2 * count)?.chunks(2).map(part).collect::<Option<_>>()?;
    Some((format!("{}.c", name.trim_end()), parts))
}
