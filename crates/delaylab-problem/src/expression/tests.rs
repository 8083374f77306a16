use delaylab::system::Sequence;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn values() -> Values {
    let pairs = [("a", "1/2"), ("b", "3"), ("rate", "1/10"), ("α₁", "7"), ("s", "2"), ("w", "5")];
    pairs.into_iter().map(|(name, value)| (name.to_owned(), value.parse().unwrap())).collect()
}

fn scope() -> Scope {
    let mut scope = Scope::default();
    for (name, value) in values() {
        let value = parse(&value.to_string(), &|_| false).unwrap();
        scope.define(&name, &value, &Meter::default()).unwrap();
    }
    scope
}

pub(super) fn formula(text: &str) -> Formula {
    let expression = parse(text, &|name| values().contains_key(name)).unwrap();
    Formula::unchecked(expression, &scope())
}

fn fault(text: &str) -> Fault {
    evaluate(text, &values()).unwrap_err().fault
}

#[test]
fn entries_have_their_exact_values() {
    let cases = "0.1 = 1/10; 0,5 = 1/2; 0,125 = 1/8; 1,25 = 5/4; .5 = 1/2; 2. = 2; 007 = 7; 1E3 = 1000;\
        2.5e−1 = 1/4; 1,500E+02 = 150; 0e999999999999 = 0; 5% = 1/20; ¾ = 3/4; −2 = -2; --2 = 2; +2 = 2;\
        1 - 2 - 3 = -4; 8/2/2 = 2; -2^2 = -4; 2^3^2 = 512; 2^-1 = 1/2; 2**3 = 8; 2^{-2} = 1/4; 0^0 = 1;\
        2×3·4÷8 = 3; 2⁻² = 1/4; 3×10³ = 3000; b² = 9; 2*-3 = -6; 2a = 1; ab = 3/2; 2ab^2 = 9;\
        b(1 - a) = 3/2; (a + 1)(b - 1) = 3; 2sw = 20; 3w^2 s = 150; 3w^2s = 150; 1/2 b = 3/2;\
        -1/2 b = -3/2; 1/(2b) = 1/6; 10rate = 1; 2α₁ = 14; (-1)^(10^50 + 1) = -1; \u{a0}1\u{200b} = 1";
    for (text, value) in cases.split(';').filter_map(|case| case.split_once('=')) {
        assert_eq!(evaluate(text, &values()).unwrap().to_string(), value.trim(), "{text}");
    }
    let tiny = evaluate("1e-280", &values()).unwrap();
    assert_eq!(tiny.to_string(), format!("1/1{}", "0".repeat(280)));
}

#[test]
fn faults_say_what_to_change() {
    let cases = [
        (" ", "empty"),
        ("1/", "missing after \"/\""),
        ("-", "missing after \"-\""),
        ("*2", "missing before \"*\""),
        ("(1", "not closed"),
        ("1)", "no opening"),
        ("1e", "finish the exponent"),
        (".", "not a number"),
        ("0,", "not a number"),
        ("1,234.5", "thousands"),
        ("1,234", "write 1.234 or 1234"),
        ("1/2a", "(1/2)k or 1/(2k)"),
        ("1/(a+1)(b+1)", "ambiguous"),
        ("0.(3)", "repeating decimal"),
        ("0,1(6)", "repeating decimal"),
        ("1·05", "a product or one number"),
        ("1.5 × 10−3", "a product or one number"),
        ("1 2", "missing before a number"),
        ("1½", "missing before a number"),
        ("sqrt(2)", "irrational"),
        ("tan(2)", "the function tan is not available"),
        ("2pi", "irrational"),
        ("NaN", "not a finite number"),
        ("2^0.5", "irrational"),
        ("1/(a - 0.5)", "division by zero"),
        ("0^-1", "division by zero"),
        ("c", "add it as a parameter"),
        ("k", "may not depend"),
        ("1$", "U+0024"),
    ];
    for (text, words) in cases {
        let message = fault(text).to_string();
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn a_fault_points_at_its_text() {
    let text = "1 − 2·gain";
    assert_eq!(&text[evaluate(text, &values()).unwrap_err().span], "gain");
}

#[test]
fn limits_hold_exactly() {
    let nested = |depth| format!("{}1{}", "(-".repeat(depth), ")".repeat(depth));
    for fits in
        ["1e9999", "1e-9999", &"9".repeat(10_000), &nested(64), &format!("{}1", "1+".repeat(4999))]
    {
        assert!(evaluate(fits, &values()).is_ok());
    }
    for long in
        ["1e10000", "1e-10000", "1e999999999", "1e99999999999", "9^9^9", "10^10000", "1e9999*10"]
    {
        assert_eq!(fault(long), Fault::TooManyDigits, "{long}");
    }
    assert_eq!(fault(&"1".repeat(10_001)), Fault::TooLong);
    assert_eq!(fault(&nested(65)), Fault::TooDeep);
    assert_eq!(fault(&format!("{}1", "1^".repeat(4000))), Fault::TooDeep);
    assert_eq!(evaluate(&format!("{}1", "-".repeat(9999)), &values()), Ok((-1).into()));
}

#[test]
fn a_word_splits_only_in_one_way() {
    let known = |name: &str| ["a", "b", "ab", "c"].contains(&name);
    assert_eq!(names("ab + ck + gain a", &known), ["ab", "c", "k", "gain", "a"]);
    assert_eq!(names("abc", &known), ["abc"]);
    assert!(names("a +", &known).is_empty());
}

#[test]
fn formulas_follow_time() {
    for (text, k, value) in
        [("k(2-k)", 3, "-3"), ("(-1)^k", -3, "-1"), ("0.2ᵏ⁺¹", 1, "1/25"), ("ak", 4, "2")]
    {
        assert_eq!(formula(text).at(k).unwrap().to_string(), value, "{text}");
    }
    assert_eq!(formula("1/(k-2)").at(2), None);
    let fault = formula("1/(k-7)").fault_within(0, 9, &Meter::default());
    assert_eq!(fault.map(|(k, _)| k), Some(7));
}

#[test]
fn signs_are_proved_from_the_right_instant() {
    let always = ["0.2^k", "k^2", "1 + (-1)^k", "1/0.5^k", "1/(k^2 + 1)", "a^(-k) b"];
    assert!(always.iter().all(|text| formula(text).is_nonnegative_from(-5)));
    for (text, first) in
        [("k", 0), ("1/(k+1)", 0), ("k-1", 1), ("1 - 0.5^k", 0), ("k/(k+1)", 0), ("1/k", 1)]
    {
        assert!(formula(text).is_nonnegative_from(first), "{text}");
        assert!(!formula(text).is_nonnegative_from(first - 1), "{text}");
    }
    for text in ["(-1)^k", "1000 - k", "1/(k-50)^2", "(-2)^(k/2)"] {
        assert!(!formula(text).is_nonnegative_from(0), "{text}");
    }
}

fn formula_text() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["k", "k", "0", "1", "2", "0.5", "(-1)", "(-3)"]);
    leaf.prop_map(str::to_owned).prop_recursive(3, 8, 2, |inner| {
        let sign = prop::sample::select(vec!["+", "-", "*", "/", "^"]);
        (inner.clone(), sign, inner).prop_map(|(a, sign, b)| format!("({a}{sign}{b})"))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_proved_range_holds_at_every_instant(text in formula_text(), first in -3i64..3) {
        let formula = formula(&text);
        let (time, meter) = (range::Range::instants(first, None), Meter::default());
        if let Some(range) = formula.expression.range(&formula.parameters, &time, &meter) {
            for k in first..first + 6 {
                match formula.expression.metered_value(&formula.parameters, Some(k), &meter) {
                    Ok(value) => prop_assert!(!range.is_nonnegative() || value >= Rational::ZERO),
                    Err(error) => prop_assert!(matches!(error.fault, Fault::TooManyDigits | Fault::Irrational(_))),
                }
            }
        }
    }
}
