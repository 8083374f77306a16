//! Constants and functions: their values, their rounding, and what is proved about formulas with them.

use dashu_base::Abs;
use delaylab::algebra::to_f64;
use delaylab::stability::Behaviour;
use delaylab::system::Sequence;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::tests::formula;
use super::*;

fn attempt(text: &str, parameters: &[(&str, &str)]) -> Result<Evaluated, Fault> {
    let is_parameter = |name: &str| parameters.iter().any(|(known, _)| *known == name);
    let mut scope = Scope::default();
    for (name, value) in parameters {
        scope.define(name, &parse(value, &is_parameter).unwrap(), &Meter::default()).unwrap();
    }
    parse(text, &is_parameter).and_then(|it| scope.value(&it)).map_err(|error| error.fault)
}

fn exact(text: &str) -> Rational {
    evaluate(text, &Values::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn rounded(text: &str) -> Rational {
    let found = attempt(text, &[]).unwrap_or_else(|fault| panic!("{text}: {fault}"));
    assert!(found.is_rounded, "{text} is taken for {}", found.value);
    found.value
}

#[test]
fn a_short_fraction_is_recognised() {
    let cases = [
        ("sin(pi)", "0"),
        ("cos(π/3)", "1/2"),
        ("Sin(-Pi/6)", "-1/2"),
        ("sqrt(0,25)", "1/2"),
        ("√2√8", "4"),
        ("sqrt(1e-600)", "1e-300"),
        ("1e-300 cos(pi/3)", "5e-301"),
        ("exp(ln(7/3))", "7/3"),
        ("ln(e^3)", "3"),
        ("sin(1)^2 + cos(1)^2", "1"),
        ("sin(1e100 pi)", "0"),
        ("(27/8)^(-2/3)", "4/9"),
        ("(-sqrt(2))^10", "32"),
        ("0^pi", "0"),
        ("abs(-2) + abs(3)", "5"),
        ("mod(7,3)", "1"),
        ("mod(-1, 3)", "2"),
        ("mod(1; -0,75)", "-1/2"),
        ("mod(4pi, 2pi)", "0"),
        ("step(0) + 2step(-1e-900)", "1"),
        ("step(sin(pi)) + step(sin(2pi)) + step(3 - pi)", "2"),
    ];
    for (text, value) in cases {
        assert_eq!(exact(text), exact(value), "{text}");
    }
}

#[test]
fn any_other_value_is_rounded() {
    let cases = [
        ("pi", "3.141592653589793238462643383279502884197"),
        ("e", "2.718281828459045235360287471352662497757"),
        ("sqrt(2)", "1.414213562373095048801688724209698078570"),
        ("ln(10)", "2.302585092994045684017991454684364207601"),
        ("sin(1)", "0.8414709848078965066525023216302989996226"),
        ("exp(-1000)", "5.075958897549456765291809479574336919306e-435"),
        ("exp(1e-50) - 1", "1e-50"),
        ("1 - cos(1e-100)", "5e-201"),
        ("ln(1 + 1e-200)", "1e-200"),
        (
            "pi - 3.14159265358979323846264338327950288",
            "4.19716939937510582097494459230781640629e-36",
        ),
    ];
    for (text, value) in cases {
        assert!((rounded(text) / exact(value) - Rational::ONE).abs() < exact("1e-28"), "{text}");
    }
    assert!(rounded("1 - exp(-1000)") < Rational::ONE);
    assert_eq!(rounded("cos(1e-100)"), Rational::ONE);
}

#[test]
fn arithmetic_on_rounded_values_stays_consistent() {
    assert_eq!(rounded("exp(-0.1)") + rounded("1 - e^-0.1"), Rational::ONE);
    assert_eq!(rounded("20pi") * rounded("20pi"), rounded("(20pi)^2"));
    assert_eq!(rounded("sin(pi/5)"), -rounded("cos(7pi/10)"));
    let square = attempt("r^2", &[("r", "sqrt(2)")]).unwrap();
    assert_eq!((square.value, square.is_rounded), (2.into(), false));
}

#[test]
fn offsets_are_opposite_and_small() {
    let with = |offset| {
        let scope = Scope::new(Rounding { offset, ..Rounding::default() });
        scope.value(&parse("ln(2)", &|_| false).unwrap()).unwrap().value
    };
    let offset = with(Offset::Forward) - with(Offset::None);
    assert_eq!(with(Offset::None) - with(Offset::Backward), offset);
    assert!((1e-22..1e-18).contains(&to_f64(&offset).abs()));
}

#[test]
fn what_has_no_value_is_refused() {
    let cases = [
        ("sqrt(-1)", Fault::NegativeBase),
        ("(-8)^(1/3)", Fault::NegativeBase),
        ("ln(sin(pi))", Fault::Logarithm),
        ("1/sin(pi)", Fault::DivisionByZero),
        ("mod(1, 0)", Fault::DivisionByZero),
        ("0^-pi", Fault::DivisionByZero),
        ("exp(1e9)", Fault::TooManyDigits),
        ("exp(-1e9999)", Fault::TooManyDigits),
        ("exp(30000)", Fault::TooManyDigits),
        ("pi^1e9", Fault::TooManyDigits),
        ("sin(1e5000)", Fault::Imprecise),
        ("mod(1e5000, pi)", Fault::Imprecise),
        ("sin 2", Fault::Arguments(Function::Sin)),
        ("mod(1)", Fault::Arguments(Function::Mod)),
        ("mod(0,5, 2)", Fault::AmbiguousList),
        ("1/2pi", Fault::AmbiguousQuotient),
        ("cycle(1, 2)", Fault::CycleWithoutTime),
        ("sin(2", Fault::Unclosed),
        ("2e", Fault::UnknownName("e".to_owned())),
        (&"√".repeat(3000), Fault::TooDeep),
        (&"cycle(".repeat(1000), Fault::TooDeep),
    ];
    for (text, fault) in cases {
        assert_eq!(attempt(text, &[]), Err(fault), "{text:.40}");
    }
}

#[test]
fn parameters_win() {
    let value = |text, parameters| attempt(text, parameters).map(|it| it.value.to_string());
    assert_eq!(
        value("pi + 2e + sin(3)", &[("pi", "3"), ("e", "5"), ("sin", "2")]),
        Ok("19".into())
    );
    let letters =
        [("p", "2"), ("i", "3"), ("a", "5"), ("c", "1"), ("y", "7"), ("l", "1"), ("e", "1")];
    assert_eq!(value("api", &letters), Ok("30".into()));
    assert_eq!(value("cycle(2)", &letters), Ok("14".into()));
    assert_eq!(value("2pi", &letters), Err(Fault::AmbiguousPi));
    assert_eq!(value("asin(1)", &letters), Err(Fault::Function("asin".into())));
    assert_eq!(value("aexp(0) + cos(api) + abs(a)", &[("a", "5"), ("b", "1")]), Ok("9".into()));
    assert_eq!(names("step + ke^-k + cycle(1, b)", &|_| false), ["step", "k", "b"]);
}

#[test]
fn formulas_follow_time() {
    let values = |text| {
        let formula = formula(text);
        (-1..4).map(|k| formula.at(k).unwrap().to_string()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(values("cycle(2, 0.5, k)"), "-1 2 1/2 2 2");
    assert_eq!(values("cycle(0,5; 1)"), "1 1/2 1 1/2 1");
    assert_eq!(values("step(k - 2) + mod(k,2)"), "1 0 1 1 2");
    assert_eq!(values("cos(pik) + sin(kpi/2)"), "-2 1 0 1 -2");
    assert!(!formula("cos(pi k)").is_rounded() && formula("sin(k)").is_rounded());
    // It looked exact, so it has no value where it is not.
    assert_eq!(formula("step(k - 100) pi").at(100), None);
}

#[test]
fn signs_and_growth_are_proved() {
    for text in ["exp(-k)", "1 + sin(k)", "1 - e^(-k/10)", "ln(k + 1)", "cycle(1, pi)", "2^(k/2)"] {
        assert!(formula(text).is_nonnegative_from(0), "{text}");
    }
    for text in ["sin(k)", "ln(k)", "cycle(1, -1)", "mod(k, -2)", "sqrt(9 - k)"] {
        assert!(!formula(text).is_nonnegative_from(0), "{text}");
    }
    let cases = [
        ("k exp(-k/10) cos(k)", Some(Behaviour::Decays)),
        ("1/sqrt(k + 1)", Some(Behaviour::Decays)),
        ("cycle(1, 2) * 0.5^k", Some(Behaviour::Decays)),
        ("sqrt(2)^k", Some(Behaviour::Grows)),
        ("exp(k ln(2)) * 0.5^k", Some(Behaviour::Bounded)),
        ("sqrt(2)^k sqrt(0.5)^k", None),
        ("2^k sin(pi k)", None),
    ];
    for (text, behaviour) in cases {
        assert_eq!(formula(text).behaviour_from(0), behaviour, "{text}");
    }
}

/// A formula in k, and its value in floating point at k = 3.
fn formula_and_float() -> impl Strategy<Value = (String, f64)> {
    let leaves = vec![("k", 3.0), ("0.7", 0.7), ("(-2)", -2.0), ("pi", std::f64::consts::PI)];
    let leaf = prop::sample::select(leaves).prop_map(|(text, value)| (text.to_owned(), value));
    leaf.prop_recursive(3, 6, 2, |inner| {
        (0..9, inner.clone(), inner).prop_map(|(choice, (a, x), (b, y))| match choice {
            0 => (format!("({a} + {b})"), x + y),
            1 => (format!("({a} * {b})"), x * y),
            2 => (format!("({a} / (1 + abs({b})))"), x / (1.0 + y.abs())),
            3 => (format!("exp({a}/9)"), (x / 9.0).exp()),
            4 => (format!("sin({a})"), x.sin()),
            5 => (format!("cos({a})"), x.cos()),
            6 => (format!("ln(0.5 + abs({a}))"), (0.5 + x.abs()).ln()),
            7 => (format!("sqrt(0.5 + abs({a}))"), (0.5 + x.abs()).sqrt()),
            _ => (format!("((0.5 + abs({a}))^({b}/9))"), (0.5 + x.abs()).powf(y / 9.0)),
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn values_agree_with_floats_more_digits_and_proved_signs((text, float) in formula_and_float()) {
        let (expression, meter) = (parse(&text, &|_| false).unwrap(), Meter::default());
        let with = |digits| {
            let scope = Scope::new(Rounding { digits, offset: Offset::None });
            scope.value_at(&expression, Some(3), &meter).unwrap().value
        };
        let (usual, fine) = (with(30), with(60));
        prop_assert!((to_f64(&usual) - float).abs() <= 1e-9 * float.abs().max(1.0));
        prop_assert!((&usual - &fine).abs() <= fine.abs() * exact("1e-20"));
        let range = expression.range(&Values::new(), &range::Range::instants(3, Some(3)), &meter);
        prop_assert!(usual >= Rational::ZERO || !range.is_some_and(|range| range.is_nonnegative()));
    }
}
