//! The symbols of the elements.

const ELEMENTS: &str = "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se \
    Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf \
    Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds \
    Rg Cn Nh Fl Mc Lv Ts Og";

/// The Z of an element, whatever the case of its symbol.
pub fn atomic_number(symbol: &str) -> Option<u64> {
    let found = ELEMENTS.split(' ').position(|element| element.eq_ignore_ascii_case(symbol));
    found.map(|index| index as u64 + 1)
}

pub fn element(atomic_number: u64) -> Option<&'static str> {
    ELEMENTS.split(' ').nth(usize::try_from(atomic_number).ok()?.checked_sub(1)?)
}
