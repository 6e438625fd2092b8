use jcount::{HalfInt, Nuclide, Span, System};
use proptest::prelude::*;

use crate::{assert_refused, half, seeded, system};

#[test]
fn each_form_has_its_reading() {
    let readings: &[(&str, &[&str])] = &[
        (
            "(9/2)^4",
            &[
                "9/2^4",
                "4.5^4",
                "4,5^4",
                "4½^4",
                "(9/2)⁴",
                "$(9/2)^{4}$",
                "(9⁄2)^4\u{a0}",
                r"\left(\frac{9}{2}\right)^4",
                "(9/2)^-6",
                "( 9/2 )4",
            ],
        ),
        ("(7/2)^3 (5/2)^2", &["(7/2)^3(5/2)^2", "7/2^3,5/2^2", "(7/2)³\u{2009}⊗ (5/2)²"]),
        ("(0g9/2)^4", &["0g9/2^4", "0g_{9/2}^4", "0G9/2^4"]),
        (
            "(3d5/2)^2",
            &[
                "3d_{5/2}^2",
                "3d₅/₂²",
                "3d+2",
                "3[d+]2",
                "3d^2_{5/2}",
                "3d<5/2>2",
                "3d_{2,5}^2",
                "3d2<2.5>",
            ],
        ),
        ("(2p1/2)^1", &["2p-1", "2p−1", "2p-( 1)", "2p-", "2p-¹"]),
        ("(2p1/2)^1 (2p3/2)^3", &["2p-1 2p3", "2p-( 1)  2p ( 3)"]),
        ("(2p1/2)^1 (3s1/2)^1 3d2", &["2p-1 3s+1 3d2"]),
        ("(0j15/2)^2", &["0j15/2^2"]),
        (
            "π(g9/2)^2 ν(g9/2)^3",
            &["p:g9/2^2 n:g9/2^3", r"\pi g_{9/2}^2 \otimes \nu g_{9/2}^3", "πg9/2^2νg9/2^3"],
        ),
        (
            "π(h11/2)^2 ν(g9/2)^8",
            &[
                "(πh11/2)^2 (νg9/2)^-2",
                r"(\pi h_{11/2})^2 \otimes (\nu g_{9/2})^{-2}",
                r"\pi h^2_{11/2} \nu g^{-2}_{9/2}",
                "(πh11/2)2⊗ν(g9/2)−2",
                "[(πh11/2)^2 νg9/2-2]",
                "(πh11/2^2 νg9/2^8)",
                "pi(h11/2)^2 nu(g9/2)^-2",
                "pi h11/2^2 nu g9/2^-2",
                "pih11/2-10nug9/2-2",
                "(pi h11/2)^2 (n:g9/2)^8",
            ],
        ),
        ("π(g7/2 d5/2)^4", &["(πg7/2 d5/2)^4", "(πg7/2,πd5/2)^4", "π(g7/2 d5/2)-10"]),
        ("π(h11/2)^1 ν(i13/2)^1", &["(πh11/2⊗νi13/2)", "(πh11/2)(νi13/2)"]),
        ("(p i)^2", &["(pi)^2"]),
        ("(p i d)^2", &["(pi d)^2"]),
        ("π(g9/2)^2 π(p1/2)^1", &["π(g9/2^2 p1/2)", "π[(g9/2)^2 (p1/2)^1]", "π g9/2^2 p1/2"]),
        (
            "3d6 4s2",
            &[
                "3d6.4s2",
                "3d^{6}4s^{2}",
                "3d⁶4s²",
                "3d<sup>6</sup> 4s<sup>2</sup>",
                "3D06 4S02",
                "3d(6)4s(2)",
                "3d64s2",
                "3d$^6$\\,4s$^2$",
                "(3d)6(4s)2",
            ],
        ),
        ("[Xe] 4f7", &["[Xe].4f7", "[Xe]4f⁷", "Xe,4f7", r"\mathrm{[Xe]}4f^{7}", "[xe] 4f7"]),
        ("1s2 2s2 2p6", &["1s22s22p6"]),
        ("4f14 5d10 6s2", &["4f145d106s2"]),
        ("2p2 10s1", &["2p210s"]),
        ("1s1 10s1", &["1s10s"]),
        ("3d8 99s1", &["3D0899S01"]),
        ("s1 p3", &["s.p3", "ks np3"]),
        ("24[21]1", &["24[21]"]),
        ("(3s 3p)^2", &["3[s,p]2", "(3s+3p)2", "(3S+3P)2"]),
        ("1s2 2*8 3*4", &["1*2.2*8.3*4", "1s2 (n=2)^8 (3s 3p 3d)4"]),
        ("3*10;3s>0;3p>5", &["3*10; 3s > 0; 3p > 5"]),
        (
            "[He] 2p6",
            &["[He]i 2p6", "[He]c 2p6", "[He]ᶜ 2p⁶ⁱ", "[He]ⁱ2p6", "[He]i2p6", "[He] 2p⁶i"],
        ),
        ("(7/2 5/2)^4", &["(7/2,5/2)^4", "(7/2+5/2)4", "(3,5 2,5)^4", "(3.5, 2.5)⁴"]),
        ("(0 2 4)^6 bosons", &["(0,2,4)^6 bosons"]),
        ("(s d g)^8 bosons", &["(sdg)^8 bosons", "(s,d,g)⁸ bosons"]),
        ("(s)^1 (d)^3 (k)^2 bosons", &["s d3 [7]^2 bosons"]),
        ("[He] i2", &["[He]i2", "[He]i^2"]),
        ("3s2 (3p3/2)^3", &["3s ( 2)  3p ( 3)", "3s2 3p(3/2)^3", "3s2.3p3<3/2>?"]),
        ("3s2 3p3", &["3s( 2)  3p( 3)", "3s (2) 3p (3)", "(3s2 3p3)", "3s ( 2,i)3p ( 3,*)"]),
        ("3p6 3d2", &["3p ( 6)  3d ( 2)"]),
        ("(2p1/2)^1 (3d5/2)^2", &["2p-( 1)  3d ( 2)"]),
        ("(5g9/2)^10", &["5g (10)"]),
        ("2s2 (2p1/2)^2 (2p3/2)^1", &["2s2.2p2<1/2>.2p<3/2>", "2s2.(2p2<1/2>.2p<3/2>)?"]),
        ("(2p1/2)^1 (3d3/2)^1", &["(2p<1/2>.3d<3/2>)"]),
        ("s1 p3", &["sp3", "SP3", "sp³"]),
        ("p5 d1 s2", &["p5ds2"]),
        ("3p5 (2P*<3/2>) 4s1", &["3p5 (2P<1,5>) 4s", "3p5 (2P1.5) 4s", "3p5 (2P)_{1,5} 4s"]),
        (
            "(7/2)^4",
            &[
                "7/2 4",
                "7/2,4",
                "3,5 4",
                "(7/2, 4)",
                "j=7/2 n=4",
                "N = 4, j = 3,5",
                "7/2**4",
                "'7/2^4'",
                "4 fermions in j=7/2",
            ],
        ),
        ("(1s 2s)^0", &["(1s+2s)0", "(1s2s)^0"]),
    ];
    for (reading, forms) in readings {
        for form in forms.iter().chain([reading]) {
            assert_eq!(system(form).to_string(), *reading, "{form}");
        }
    }
}

#[test]
fn braces_offer_a_choice_unless_they_are_markup() {
    for (text, same) in [
        ("4f3 {5d,6s,6p}", "4f3 5d | 4f3 6s | 4f3 6p"),
        (r"$4f^{3}\left\{5d,\,6s\right\}$", "4f3 5d | 4f3 6s"),
        (r"\mathrm{4f^3\{5d_{5/2}, 6s\}}", "4f3 5d5/2 | 4f3 6s"),
        ("4f1{10s,5d}6p | 4f3", "4f 10s 6p | 4f 5d 6p | 4f3"),
        ("{2s,2p} {3s2, 3[p,d]2}", "2s 3s2 | 2s (3p 3d)^2 | 2p 3s2 | 2p (3p 3d)^2"),
        ("2p5 3{s,p}", "2p5 3s | 2p5 3p"),
        ("2p5 {3,4}s", "2p5 3s | 2p5 4s"),
        ("{4f3 5d,6s2}", "4f3 5d 6s2"),
        (r"4f3 \mathrm{5d,6s2}", "4f3 5d 6s2"),
        (r"4f3 {\rm 5d,6s2}", "4f3 5d 6s2"),
        (r"4f3 {5d\,6s}", "4f3 5d 6s"),
        ("4{,}5^2 {3,5}^2 {1,5^2} 3d_{2,5}^2", "(9/2)^2 (7/2)^2 (3/2)^2 (3d5/2)^2"),
    ] {
        assert_eq!(system(text), system(same), "{text}");
    }
    let file = System::from_reader("4f3 {5d,6s}\n4f4".as_bytes(), "list", Default::default());
    assert_eq!(file.unwrap(), system("4f3 5d | 4f3 6s | 4f4"));
    let expansion = |text| jcount::Csfs::new([text], "3s,3p", 1).unwrap().count().unwrap();
    assert_eq!(expansion("1s {2s,2p}").system(), expansion("1s 2s | 1s 2p").system());
    for text in ["4f3 {5d,6s}^2", "4f3 {5d,6s}2", "4f3 {5d,6s}²"] {
        assert_refused(text.parse::<System>(), "take no occupation");
    }
    let lines = jcount::Lines::between(&system("2p6"), &system("2p5 3s,3d")).count();
    assert_refused(lines, "write 2p5 3s | 2p5 3d");
    assert_refused("{s,p} ".repeat(40).parse::<System>(), "the list is too long");
}

#[test]
fn each_fault_has_its_message() {
    let faults: &[(&str, &[&str])] = &[
        (
            "parent term",
            &["3d7(4f)4s", "3p5.(2P**).4s", "3d6 5D", "3d2 3F", "3d6 ⁵D₄", "3d-2(4)4", "2s_2S"],
        ),
        ("average occupation", &["2s1.99", "2s1,99", "2p0.01 3s", "(9/2)^4.5", "2s^{1.5}"]),
        ("given twice", &["3d1 3d1", "2*7 2s", "3d2 3d+1", "(3d 3d)2", "g9/2^2 g9/2^3"]),
        ("write 3d8 4s2 | 3d8 4s 4p", &["3d8 4s2,4s 4p"]),
        ("write 2p5 3s | 2p5 3p", &["2p6 | 2p5 3s,3p"]),
        ("overlaps the core", &["[Ne] 2p1", "[Ar] 3*2", "[He] [Ne]"]),
        ("at most 6", &["2p7", "(5/2)^7", "3d+7"]),
        ("no 2d subshell", &["2d3", "2d+1"]),
        ("inactive", &["4f7i", "3d10i 4s2"]),
        ("`Reading::Jj`", &["2p-1 3d2"]),
        ("7/3", &["(7/3)^2"]),
        ("negative", &["(-1/2)^2", "2p^-1"]),
        ("j = 7/2", &["3d7/2^2"]),
        ("stands alone", &["3d 6", "4", "3d6 5/2"]),
        ("expected", &["", " ", "?", "7spdf", "(9/2^4", "((9/2))^4", "3d6 +", "2*", "3*2;3s"]),
        ("one species", &["(πh11/2 νh11/2)^2"]),
        ("cannot make 11 holes", &["(g9/2)-11"]),
        ("of a linear molecule", &["pi2", "piu3", "1σg2", "πu4", "1π4", "(πg)^2"]),
        ("expected", &["pi u3", "nu"]),
        ("no supershell", &["3d2;3d>1"]),
        ("whole shell", &["K2 L8", "2p*"]),
        (
            "crystal-field or molecular",
            &[
                "t2g3", "t_{2g}^6", "t₂g⁶", "(t2g)^3", "T1u3", "3d2 a1g2", "eg2", "e2", "t2^3",
                "1sg2", "hu10", "2px2", "dxy",
            ],
        ),
        (
            "element",
            &[
                "Fe", "Fe II", "FeXIV", "Ne V", "He I", "Ar i", "S I", "Fe2+", "Fe²⁺", "56Ni",
                "Fe 3d6", "C", "Xe I 5p6",
            ],
        ),
        ("label of a level", &["(1s2s)0", "(1s 2p)1", "(2p1/2,3d3/2)1", "2s2(2p-2p+)1"]),
        ("parent term", &["(2p2<1/2>.2p<3/2>)<1/2>", "(3d6 4s2)4"]),
        ("own term", &["4f2.(3H<4>).5g 3[2]", "2p.(2P*).4f G 2[7/2]"]),
        ("its energy", &["47394e", "45159°"]),
        ("expected", &["(3d6 4s2]<4>"]),
        ("one j each", &["3d+2 bosons", "[He] d2 bosons", "2*3 bosons"]),
        ("all whole or all half", &["(1/2 1)^2", "(s d5/2)^2 bosons"]),
    ];
    for (words, texts) in faults {
        texts.iter().for_each(|text| assert_refused(text.parse::<System>(), words));
    }
    for dash in ["2p3/2-1s", "2p3/2-1s1/2", "(3/2)-7/2", "7/2-4"] {
        assert!(dash.parse::<System>().is_err(), "{dash}");
    }
    assert_refused("1s² 2p⁷ 3s".parse::<System>(), "\n  1s² 2p⁷ 3s\n      ^");
}

fn notes(text: &str) -> Vec<String> {
    system(text).levels().total().count().unwrap().notes().to_vec()
}

#[test]
fn a_second_common_reading_gets_one_note() {
    for (text, words) in [
        ("(5/2)^1 x30", "l = 18"),
        ("[He] i 2p6", "l = 6"),
        ("p2 n2", "l = 10"),
        ("3d-1 4s1", "write 3d9"),
        ("2p-2", "2 holes in 2p, write 2p4"),
        ("2p-3s", "transition"),
        ("(2p3/2 3d5/2)", "leave the brackets out"),
        ("(3s3p)2", "`Filter::j` = 2"),
        ("3P2", "a term"),
        ("2P3/2", "a term"),
        ("3D6 5D", "a term"),
        ("H", "element"),
        ("16O", "nucleus"),
        ("πf7", "f7/2"),
        ("πg2", "molecular"),
        ("3d (5/2)^2", "write 3d5/2"),
        ("(7/2)^3 7/2", "`Filter::j` = 7/2"),
        ("0g9/2^2 g9/2^2", "two orbits"),
        ("(2,0)^4", "write (2 0)"),
        ("(7/2 5/2)", "leave the brackets out"),
        ("sd4", "(sd)^4"),
        ("s2p", "1s 2p"),
        ("1s12p", "1s1 2p1"),
        ("45159o", "odd parity"),
        ("3d4 4s 250o", "l = 11"),
        ("fd6p", "d 6p"),
        ("f2d6s2", "d 6s"),
        ("s2p4s", "p 4s"),
        ("2s 2p\n3s 3p", "with |"),
        ("2s 2p\r\n3s 3p | 2s2 2p2", "with |"),
        ("2s 2p, 3s 3p", "with |"),
        ("2s 2p\t3s 3p", "with |"),
        ("2p5 3s,3p,3d", "write 2p5 3s | 2p5 3p | 2p5 3d"),
        ("2p5 3s,p,d", "write 2p5 3s | 2p5 3p | 2p5 3d"),
        ("2p5 3s,4s,p", "write 2p5 3s | 2p5 4s | 2p5 4p"),
        ("3d7(4F)4s, 4p", "write 3d7(4F) 4s | 3d7(4F) 4p"),
        ("2p4 3s2,3p 3d", "write 2p4 3s2 | 2p4 3p 3d"),
        ("1s2 2s,2p 3d", "write 1s2 2s 3d | 1s2 2p 3d"),
        ("2p6 3s2,4s2", "write 2p6 3s2 | 2p6 4s2"),
        ("[Ne] 3s1,3p1", "write [Ne] 3s1 | [Ne] 3p1"),
        ("2p5,3s,3p", "write 2p5 3s | 2p5 3p"),
        (r"$2p^5\,3s,\,3p$", "write 2p^5 3s | 2p^5 3p"),
        ("(1,5,2,5)^2", "decimal"),
        ("(3,50)^2", "decimal"),
        ("g4,5^2", "decimal"),
        ("2p(1,5)", "decimal"),
    ] {
        let notes = notes(text);
        assert!(notes.len() == 1 && notes[0].contains(words), "{text}: {notes:?}");
    }
}

#[test]
fn ordinary_text_gets_no_note() {
    let texts = "(9/2)^4|(7/2)^3 (5/2)^2|5/2 3/2|π(g9/2)^2 ν(g9/2)^3|i13/2^2|[Xe] 4f7 5d|[Kr]c 5s2|2s2p|\
        2P06 3D08|3D8|1S2 2S2 2P|2P5 3S|F7|d5s|sp3|s2p3|p5ds2|h3|1s ni|20x1|[18]2|2p-1 2p3|2p-2 2p+1|3[d-]1|\
        2p-( 1)|2p- 3s|3s ( 2)  3p ( 3)|(3d+4s)3 4p|(3d4s)8|(3s 3p)^2|(n=2)2|3[s,p]|2*7 3*1|2p np|Ne|(s d g i)^4 bosons|(0,2)^3|4,5^2|\
        12o|45159[11]|300s|f7ds2|s2p6d10|f3d2s|3d6 4s2\n|Xe,4f14,5d10|1s2 (2p1/2,3d3/2)<2>|Xe,4f1,5d1,6s2|1s2, 2s2 2p6, 3s2 3p6, 3d10|πg9/2,νh11/2|1s2, 2s2|1s2 2s2, 2p6|(0,2,4)^3|(1,5 2,5)^2|2s(2,1)";
    texts.split('|').for_each(|text| assert_eq!(notes(text), [""; 0], "{text}"));
}

#[test]
fn a_first_try_leads_to_the_question_that_was_meant() {
    for (text, suggestions) in [
        ("4 7/2", r#""(7/2)^4""#),
        ("2 4", r#""(2)^4" "(4)^2""#),
        ("3d 6 4s 2", r#""3d6 4s2""#),
        ("l=2 n=5", r#""d5""#),
        ("[7/2]^4", r#""(7/2)^4""#),
        ("3d6 + 3d5 4s", r#""3d6 | 3d5 4s1""#),
        ("3d6\n3d5 4s", r#""3d6 | 3d5 4s1""#),
        ("3d6 4s2 5D4", r#""3d6 4s2 (5D<4>)""#),
        ("3d6 J=2", r#""3d6" with `Filter::j` = 2"#),
        ("7/2..11/2 4", "levels with `j` = 7/2..11/2, `n` = 4"),
        ("⁴F₉/₂", r#""d3 (4F<9/2>)""#),
        ("Fe", r#""[Ar] 3d6 4s2""#),
        ("gd", r#""[Xe] 4f7 5d 6s2""#),
        ("Pb I", r#""[Xe] 4f14 5d10 6s2 6p2""#),
        ("24Mg", r#"space of "sd" with `nucleus` = 24Mg"#),
        ("pf Ni56", r#"space of "pf" with `nucleus` = 56Ni"#),
        ("CAS(6,8)", r#"ci of "CAS(6,8)""#),
        ("(8o,6e)", r#"ci of "CAS(6,8)""#),
        ("8x2", r#"spins of "8x2""#),
        ("4 × 7/2", r#"spins of "4x7/2" "(7/2)^4""#),
        ("2p -> 3d", r#"lines of "2p1", "3d1""#),
        ("list.txt", "with `read` = list.txt"),
        ("h2o.FCIDUMP", "ci with `Ci::read` = h2o.FCIDUMP"),
        ("jj44", r#"space of "jj44" with `nucleus`"#),
        ("f15", ""),
        ("2*9", ""),
        ("7/2 9", ""),
        ("Fe2+", ""),
    ] {
        let error = text.parse::<System>().unwrap_err();
        let found: Vec<_> = error.message().suggestions().iter().map(ToString::to_string).collect();
        assert_eq!(found.join(" "), suggestions, "{text}: {error}");
    }
    assert!(notes("4F")[0].ends_with(r#"Try: "d3 (4F)""#));
}

#[test]
fn a_fault_in_a_file_has_its_line() {
    for text in ["2p2\n\n2p7", "2p2\n\n2p3", "2p2\n#\n2s1,5 2p0,5"] {
        let error = System::from_reader(text.as_bytes(), "list", Default::default()).unwrap_err();
        assert_eq!(error.place().in_file(), Some(("list", 3)), "{error}");
    }
}

#[test]
fn numbers_as_they_are_pasted() {
    for text in ["-7/2", "\u{2212}7\u{2044}2", "–3,5", " -3.50\u{a0}", "-3½", "-7 / 2"] {
        assert_eq!(text.parse::<HalfInt>().unwrap(), half(-7), "{text}");
    }
    for text in ["7/3", "3.25", "1,500", "1,000", "1e3", "3 1/2", "", ".", "--1", "nan"] {
        assert_refused(text.parse::<HalfInt>(), "not a whole or half-integer");
    }
    for text in ["56Ni", "Ni56", "ni-56", "56-NI", "⁵⁶Ni", "$^{56}$Ni", "Ni 56"] {
        assert_eq!(text.parse::<Nuclide>().unwrap().to_string(), "56Ni");
    }
    for text in ["Ni", "56", "56Xx", "5Ni6", "-56Ni", "N5i"] {
        assert_refused(text.parse::<Nuclide>(), "not a nucleus");
    }
}

const PIECES: [&str; 62] = [
    "1",
    "2",
    "3",
    "4",
    "0",
    "10",
    "s",
    "p",
    "d",
    "f",
    "j",
    "D",
    "/2",
    "3/2",
    "^",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "_",
    "+",
    "-",
    "*",
    ";",
    ">",
    "=",
    ",",
    ".",
    " ",
    " ",
    " ",
    "²",
    "₂",
    "π",
    "n:",
    "[Ne]",
    "2p",
    "3d",
    "3*2",
    "(7/2)^2",
    "(2,i)",
    "bosons",
    " fermions",
    "(ν",
    "pi",
    "h11/2",
    "-2",
    "{3s,4p}",
    "<1/2>",
    " ( 1)",
    "i",
    "g",
    "?",
    "(3/2)",
    "(2P)",
    "(3Pe)",
    "(1/2,3/2)",
    "<1>",
    "5<3/2>",
    " P",
];

proptest! {
    #![proptest_config(seeded(30_000))]

    #[test]
    fn what_is_printed_reads_back(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 1..8)) {
        let text = pieces.concat();
        for system in [text.parse(), System::parse_jj(&text), System::parse_bosons(&text)].into_iter().flatten() {
            prop_assert_eq!(system.to_string().parse::<System>().ok(), Some(system), "{}", text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_is_read_or_refused_with_a_message(text in "\\PC{0,12}|[0-9./,½−-]{0,45}") {
        let errors = [text.parse::<System>().err(), text.parse::<Span>().err(), text.parse::<Nuclide>().err(), text.parse::<jcount::Bounds>().err()];
        prop_assert!(errors.iter().flatten().all(|error| error.to_string().len() > 20));
    }

    #[test]
    fn numbers_and_ranges_read_back(a: i64, b: i64) {
        let span = Span::new(half(a.min(b)), half(a.max(b))).unwrap();
        prop_assert_eq!(span.to_string().parse::<Span>().unwrap(), span);
    }
}

#[test]
fn protons_in_a_u_subshell_read_back() {
    for text in ["p:u", "p:u3 2s"] {
        assert_eq!(system(&system(text).to_string()), system(text));
    }
}
