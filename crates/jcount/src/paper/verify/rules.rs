//! Every identity that can be checked: its name, its equations in the paper, and what is compared.

use super::comparisons::{Comparisons, Context, natural, once};
use crate::HalfInt;
use crate::paper::section1_any_n::{half_step, talmi};
use crate::paper::section5_sum_rules::SymbolSums;
use crate::paper::shorthand::{HALF, whole};
use crate::paper::{ginocchio_haxton, levels, states};
use crate::paper::{section2_three_fermions as three, section3_four_fermions as four};
use crate::polynomial::Quantity::{Levels, States};

pub struct Rule {
    pub name: &'static str,
    /// The rules for any N go beyond the paper, and have none.
    pub equations: &'static [&'static str],
    pub domain: Domain,
    pub work: Work,
    pub compare: fn(&Context) -> Comparisons,
}

/// The j for which a rule holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    AnyJ,
    HalfIntegerJ,
}

/// What a rule has to compute, which sets its cost and its default range of j.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    /// The counts of every N up to seven, in two shells.
    Recurrence,
    Counts,
    SixJ,
    NineJ,
    DunlapJudd,
    /// The traces of the pair projectors, summed over L.
    Traces,
    /// Those traces beside the terms of a sum rule, with a comparison for each L.
    SixJTerms,
    NineJTerms,
}

macro_rules! rules {
    ($($name:literal, $equations:expr, $domain:ident, $work:ident, $compare:expr;)*) => {
        &[$(Rule { name: $name, equations: &$equations, domain: Domain::$domain, work: Work::$work, compare: $compare }),*]
    };
}

/// In the order of the summary's rows. `c.j` is 2j, so `c.j / 2` is j - 1/2 for a half-integer j.
pub const RULES: &[Rule] = rules! {
    // The recurrences and the general forms.
    "talmi-p", ["1.3"], AnyJ, Recurrence, |c| c.recurrence(States, talmi);
    "talmi-q", ["6.1"], AnyJ, Recurrence, |c| c.recurrence(Levels, talmi);
    "half-step-a", ["A1a"], AnyJ, Recurrence, |c| c.recurrence(States, |at| half_step(at, -1));
    "half-step-b", ["A1b"], AnyJ, Recurrence, |c| c.recurrence(States, |at| half_step(at, 1));
    "particular-levels", ["1.1", "6.4"], AnyJ, Counts, |c| c.particular_values();
    "p2", ["2.2"], AnyJ, Counts,
        |c| c.each_count(States, 2, |m| states(c.spin(), 2, HalfInt::from_twice(m)).map(natural));
    "q2", ["2.2"], AnyJ, Counts,
        |c| c.each_count(Levels, 2, |at| levels(c.spin(), 2, HalfInt::from_twice(at)).map(natural));
    "p3", ["2.23"], AnyJ, Counts, |c| c.closed_form(States, 3, three::p3);
    "q3", ["2.26"], AnyJ, Counts, |c| c.closed_form(Levels, 3, three::q3);
    "p4", ["3.51"], AnyJ, Counts, |c| c.closed_form(States, 4, four::p4);
    "q4", ["3.59"], AnyJ, Counts, |c| c.closed_form(Levels, 4, four::q4);
    "qtot3", ["2.5"], AnyJ, Counts, |c| c.total(3);
    "qtot4", ["3.54"], AnyJ, Counts, |c| c.total(4);
    "qtot5", ["4.11"], HalfIntegerJ, Counts, |c| c.total(5);
    "p4-approx", ["3.52"], HalfIntegerJ, Counts, |c| c.error_bound(States);
    "q4-approx", ["3.60"], HalfIntegerJ, Counts, |c| c.error_bound(Levels);
    "q3-equals-q4", ["5.5"], AnyJ, Counts, |c| once(c.levels(c.j, 3)?, c.levels(0, 4)?);

    // The piecewise forms. Each is checked for every q at which it holds, which is more than the paper claims.
    "p3-high", ["2.11"], AnyJ, Counts,
        |c| c.piecewise(States, 3, -1..=c.j + 2, |j, q| (j + q, three::p3_high(j, q)));
    "p3-low", ["2.19"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 3, -1..=c.j + 1, |j, q| (j - q, three::p3_low(j, q)));
    "p3-low-alt", ["2.18"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 3, -1..=c.j + 1, |j, q| (j - q, three::p3_low_unsimplified(j, q)));
    "p3-at-j", ["2.20"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 3, 0..=0, |j, _| (j, three::p3_at_j(j)));
    "p3-at-j1", ["2.12", "2.13"], AnyJ, Counts,
        |c| c.piecewise(States, 3, 0..=0, |j, _| (j + 1, three::p3_at_j_plus_1(j)));
    "p3-step", ["2.21"], HalfIntegerJ, Counts, |c| {
        let starts = (0..=c.j / 2 + 1).map(|n| c.count(States, [2 * n + 1, 2 * n - 1, 3]));
        let starts: Vec<_> = starts.collect::<Result<_, _>>()?;
        c.piecewise(States, 3, 0..=c.j / 2 + 1, |j, n| {
            (n + HALF, three::p3_growth(j, n) + starts[n.to_integer() as usize])
        })
    };
    "p3-small-m", ["Table IV"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 3, 0..=c.j / 2 + 1, |j, n| (n + HALF, three::p3_small_m(j, n)));
    "q3-high", ["2.24"], AnyJ, Counts,
        |c| c.piecewise(Levels, 3, -1..=c.j + 1, |j, q| (j + q, three::q3_high(j, q)));
    "q3-low", ["2.25"], HalfIntegerJ, Counts,
        |c| c.piecewise(Levels, 3, 0..=c.j + 1, |j, q| (j - q, three::q3_low(j, q)));
    "p4-high-even", ["3.9"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 4, -1..=c.j / 2 + 2, |j, q| ((j + q) * 2, four::p4_high_even(j, q)));
    "p4-high-odd", ["3.10"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 4, -2..=c.j / 2 + 1, |j, q| ((j + q) * 2 + 1, four::p4_high_odd(j, q)));
    "p4-even", ["3.17", "3.33"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 4, -c.j / 2 - 2..=c.j / 2 + 1, |j, q| ((j - q) * 2, four::p4_even(j, q)));
    "p4-odd", ["3.34", "3.49"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 4, -c.j / 2 - 2..=c.j / 2 + 1, |j, q| ((j - q) * 2 - 1, four::p4_odd(j, q)));
    "p4-at-2j-minus-2", ["3.16"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 4, 0..=0, |j, _| (j * 2 - 2, four::p4_at_2j_minus_2(j)));
    "qtot4-alt", ["3.53"], HalfIntegerJ, Counts,
        |c| c.piecewise(States, 4, 0..=0, |j, zero| (zero, four::total4_from_p4_odd(j)));

    // The sum rules.
    "q3-sixj", ["5.1"], HalfIntegerJ, SixJ,
        |c| c.sum_rule(3, |at| Ok((c.levels(at, 3)?, c.sums.sixj_sum(at)? / whole(3))));
    "sixj", ["5.2"], HalfIntegerJ, SixJ,
        |c| c.sum_rule(3, |at| Ok((c.sums.sixj_sum(at)? * whole(2), c.sums.sixj_closed(at))));
    "ginocchio-haxton", ["5.3"], HalfIntegerJ, SixJ,
        |c| once(c.levels(0, 4)?, natural(ginocchio_haxton(c.spin())?));
    "rosensteel-rowe", ["5.4"], HalfIntegerJ, SixJ, |c| once(c.levels(0, 4)?, c.sums.rosensteel_rowe()?);
    "sixj-modular", ["5.5"], HalfIntegerJ, SixJ, |c| once(c.sums.sixj_even()?, c.sums.sixj_modular());
    "q4-ninej", ["5.6"], HalfIntegerJ, NineJ,
        |c| c.sum_rule(4, |at| Ok((c.levels(at, 4)?, c.sums.ninej_sum(at)? / whole(6))));
    "ninej", ["5.7"], HalfIntegerJ, NineJ,
        |c| c.sum_rule(4, |at| Ok((c.sums.ninej_sum(at)? * whole(4), c.sums.ninej_closed(at))));
    "qtot4-ninej", ["5.8"], HalfIntegerJ, NineJ,
        |c| once(c.total_levels(4)?, c.sums.total4_from(c.sums.ninej_total()?));
    "ninej-total", ["5.9"], HalfIntegerJ, NineJ,
        |c| once(c.sums.ninej_total()? * whole(4), c.sums.ninej_total_closed());
    "qtot4-dunlap", ["5.11"], HalfIntegerJ, DunlapJudd,
        |c| once(c.total_levels(4)?, c.sums.total4_from(c.sums.dunlap_judd_total()?));
    "dunlap-judd", ["5.12"], HalfIntegerJ, DunlapJudd,
        |c| once(c.sums.dunlap_judd_total()? * whole(4), c.sums.ninej_total_closed());

    // The J that never occur, for any N. Q(J) must be 0 where the right side is, and only there.
    "missing-j", [], AnyJ, Recurrence, |c| c.missing_levels();

    // The sum rules for any N, and the paper's sums term by term. docs/parentage.md states them.
    "trace-pairs", [], AnyJ, Traces, |c| c.trace_sums(|_| 4, |n, _| 2 * n * (n - 1));
    "trace-spins", [], AnyJ, Traces,
        |c| c.trace_sums(|l| l * (l + 2), |n, at| at * (at + 2) + n * (n - 2) * c.j * (c.j + 2));
    "trace-sixj", ["5.1"], HalfIntegerJ, SixJTerms, |c| c.trace_terms(3, SymbolSums::sixj_term);
    "trace-ninej", ["5.6"], HalfIntegerJ, NineJTerms, |c| c.trace_terms(4, SymbolSums::ninej_terms);
};
