use jcount::{BigRational, BigUint, Formula, Method, System};

use crate::{assert_refused, half};

fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

#[test]
fn derived_forms_match_the_kernel_over_whole_tables() {
    for (n, bosons) in (0..=12).flat_map(|n| [(n, false), (n, true)]) {
        let [p, q, total] = [Formula::states, Formula::levels, Formula::total]
            .map(|derive| derive(n, bosons).unwrap());
        for j in (0..=16).chain([37, 50]) {
            let shell =
                if bosons { System::bosons(half(j), n) } else { System::fermions(half(j), n) }.ok();
            let states =
                shell.as_ref().map(|shell| shell.states().method(Method::Product).count().unwrap());
            let levels =
                shell.as_ref().map(|shell| shell.levels().method(Method::Product).count().unwrap());
            for at in (-5..=n as i64 * j + 5).map(half) {
                for (form, table) in [(&p, &states), (&q, &levels)] {
                    let want = table.as_ref().and_then(|table| table.get(at)).unwrap_or_default();
                    assert_eq!(
                        form.evaluate(half(j), Some(at)).unwrap(),
                        want,
                        "N = {n}, 2j = {j}, at {at}"
                    );
                }
            }
            let want =
                levels.map_or(BigUint::ZERO, |table| table.total("total_levels").unwrap().clone());
            assert_eq!(total.evaluate(half(j), None).unwrap(), want, "N = {n}, 2j = {j}");
        }
    }
}

#[test]
fn derived_forms_match_the_series_at_the_largest_j() {
    let j = half(1_999_999_999_999_999);
    for n in [6, 13, 20] {
        let totals = System::fermions(j, n).unwrap().levels().total().count().unwrap();
        assert_eq!(
            totals.total("total_levels"),
            Formula::total(n, false).unwrap().evaluate(j, None).ok().as_ref()
        );
    }
}

/// The coefficients of the part whose labels are `part`, in powers of y = x + `shift`, where ⌊x⌋ is `index`.
fn coefficients(
    formula: &Formula,
    part: &str,
    index: i64,
    shift: &BigRational,
) -> Vec<BigRational> {
    let mut sums = vec![ratio(0, 1); 5];
    for row in formula.terms().rows().filter(|row| row[0].to_string() == part) {
        let [power, period, residue] =
            [4, 3, 2].map(|back| row[row.len() - back].to_string().parse::<i64>().unwrap());
        let mut term: BigRational = row[row.len() - 1].to_string().parse().unwrap();
        for lower in (0..=power).rev().filter(|_| index.rem_euclid(period) == residue) {
            sums[lower as usize] += &term;
            term = -term * shift * ratio(lower, power - lower + 1);
        }
    }
    sums
}

fn over(numerators: &[i64], below: i64) -> Vec<BigRational> {
    (0..5).map(|power| ratio(numerators.get(power).copied().unwrap_or(0), below)).collect()
}

fn cyc(x: i64, table: &[i64]) -> i64 {
    table[x.rem_euclid(table.len() as i64) as usize]
}

/// Compares the part of the given slope with the paper's, whose variable is slope·j - M + `offset`.
fn assert_part(
    formula: &Formula,
    slope: &str,
    offset: i64,
    paper: impl Fn(i64) -> Vec<BigRational>,
) {
    let row = formula.terms().rows().find(|row| row[0].to_string() == slope).unwrap();
    let shift = ratio(offset, 1) - row[1].to_string().parse::<BigRational>().unwrap();
    for y in 0..12 {
        let index = (ratio(y, 1) - &shift).floor().to_integer().try_into().unwrap();
        assert_eq!(
            coefficients(formula, slope, index, &shift),
            paper(y),
            "slope {slope}, residue {y}"
        );
    }
}

#[test]
fn three_fermions_have_the_papers_coefficients() {
    // Equations (2.23) and (2.26), in 3j - M and q = j - M.
    let (p, q) = (Formula::states(3, false).unwrap(), Formula::levels(3, false).unwrap());
    assert_part(&p, "3", 0, |x| over(&[cyc(x, &[0, -1, -4, 3, -4, -1]), 0, 1], 12));
    assert_part(&p, "1", 0, |q| over(&[cyc(q, &[0, -1]), 0, 1], -4));
    assert_part(&q, "3", 0, |x| over(&[cyc(x, &[1, -1, -3, 7, -7, 3]) - 1, 2], 12));
    assert_part(&q, "1", 0, |q| over(&[cyc(q, &[1, -1]) - 1, 2], -4));
}

#[test]
fn four_fermions_have_the_papers_coefficients() {
    // Equations (3.51) and (3.59), in 2j + n - 1 and n = 2j - M.
    let (p, q) = (Formula::states(4, false).unwrap(), Formula::levels(4, false).unwrap());
    let (omega, xi) = ([0, 1, 8, -9, -8, 17, 0, -17, 8, 9, -8, -1], [-8, -1, 0, -17, 8, -9]);
    let bar = |x: i64, table: &[i64]| cyc(x, table) - cyc(x - 1, table);
    assert_part(&p, "4", -1, |x| over(&[2 * cyc(x, &omega), 9 * (x % 2) - 12, 0, 1], 144));
    assert_part(&p, "2", 0, |n| over(&[8 + cyc(n, &xi), -6, -3, 2], -72));
    assert_part(&q, "4", -1, |x| {
        over(&[2 * bar(x, &omega) - 9 * (x % 2) - 2, 18 * (x % 2) - 12, 3], 144)
    });
    assert_part(&q, "2", 0, |n| over(&[bar(n, &xi) - 1, -12, 6], -72));
}

#[test]
fn the_totals_have_the_papers_coefficients() {
    let [three, four, five] = [3, 4, 5].map(|n| Formula::total(n, false).unwrap());
    let p0 = [-657, -737, 495, -225, -1169, -225, 495, -737, -657, -225, -17, -225];
    for whole in 0..12 {
        let derived = |formula| coefficients(formula, "half-integer", whole, &ratio(0, 1));
        assert_eq!(derived(&three), over(&[-1, 0, 4], 8));
        assert_eq!(derived(&four), over(&[cyc(whole, &[-5, 27, 11]), 12, -12, 16], 72));
        assert_eq!(derived(&five), over(&[cyc(whole - 2, &p0), -24, 392, -736, 368], 4608));
    }
    assert!(five.to_string().contains("= 23 j^4/288 - "));
}

#[test]
fn no_period_is_longer_than_n() {
    let periods = crate::column(&Formula::levels(12, false).unwrap().terms(), "period");
    assert_eq!(periods.iter().map(|period| period.parse::<u32>().unwrap()).max(), Some(12));
    assert_refused(Formula::total(3, false).unwrap().evaluate(half(5), Some(half(1))), "j alone");
}
