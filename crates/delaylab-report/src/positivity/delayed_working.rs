//! Why the impulse response of a T in s is nowhere negative, or where it is.

use super::keys::{NegativeInstant, Positivity, ProofRule, ProofStep};
use crate::document::{Writer, equation, series};
use crate::number::Number;
use crate::report::Coefficients;

/// Of a longer chain only the first rates are shown.
const MOST_RATES: usize = 12;
/// A rate with a longer exact form was chosen near an irrational number, and is shown rounded.
const LONGEST_RATE: usize = 9;

pub(super) fn write(w: &mut Writer, positivity: &Positivity) {
    w.say(
        r"Without a state model only the outputs can be judged. From rest they are $y(t) = \int_0^t g(t - \theta) u(\theta) \, d\theta$ with the impulse response $g$, so nonnegative inputs always give nonnegative outputs exactly when $g$ is nowhere negative. The step response then never falls.",
    );
    if let Some(instant) = &positivity.instant {
        negative_instant(w, instant);
    }
    if positivity.proof.is_empty() {
        return;
    }
    w.heading("The proof");
    let has_w = |step: &ProofStep| {
        [&step.function.numerator, &step.function.denominator]
            .iter()
            .any(|part| matches!(part, Coefficients::Delayed(_)))
    };
    if let Some(delay) =
        w.report.model.delay.as_ref().filter(|_| positivity.proof.iter().any(has_w))
    {
        w.say(&format!(
            r"It holds for this delay: $w = e^{{-\tau s}}$ with ${}$.",
            equation(r"\tau", &w.number(delay))
        ));
    }
    // The number of each part among its siblings, from the entry down.
    let mut path: Vec<usize> = Vec::new();
    for step in &positivity.proof {
        path.resize(step.depth, 0);
        path.last_mut().into_iter().for_each(|last| *last += 1);
        w.fraction(&name(w, step, &path), &step.function, "s");
        let part = |number: usize| name(w, step, &[&path[..], &[number]].concat());
        let sentence = rule(w, step, &part);
        w.say(&sentence);
    }
    let uses = |rules: &[ProofRule]| positivity.proof.iter().any(|step| rules.contains(&step.rule));
    if uses(&[ProofRule::Stages, ProofRule::PositiveFeedback, ProofRule::WeakFeedback]) {
        let has_feedback = uses(&[ProofRule::PositiveFeedback, ProofRule::WeakFeedback]);
        w.fold("How a stage is split off", |w| stages(w, has_feedback));
    }
}

fn name(w: &Writer, step: &ProofStep, path: &[usize]) -> String {
    let is_scalar = (w.report.model.outputs, w.report.model.inputs) == (1, 1);
    match path {
        [] if is_scalar => "T".to_owned(),
        [] => format!("T_{{{},{}}}", step.row, step.column),
        _ => format!("G_{{{}}}", path.iter().map(usize::to_string).collect::<Vec<_>>().join(".")),
    }
}

/// `part` names the parts that follow the step, from 1.
fn rule(w: &Writer, step: &ProofStep, part: &dyn Fn(usize) -> String) -> String {
    let shown = |number: &Number| match number.to_exact() {
        Some(exact) if number.to_string().len() > LONGEST_RATE => {
            w.number(&Number::rounded(&exact))
        }
        _ => w.number(number),
    };
    let mut numbers: Vec<_> = step.numbers.iter().take(MOST_RATES).map(shown).collect();
    numbers.extend((step.numbers.len() > MOST_RATES).then(|| r"\dots".to_owned()));
    let numbers = numbers.join(r",\ ");
    let joined = |joint: &str| series(step.parts, joint, &|i| part(i + 1));
    let rates = equation(r"\lambda", &numbers);
    let chain = match step.numbers.len() {
        1 => format!(r"This has one stage $1/(s - \lambda)$, with ${rates}$."),
        _ => format!(r"This is a chain of stages $1/(s - \lambda)$, with $\lambda = {numbers}$."),
    };
    match step.rule {
        ProofRule::Delays => "This is free of $s$, and its series in $w$ has no negative coefficient. So it only delays and weights the input.".to_owned(),
        ProofRule::Stages => format!(r"{chain} A stage has the positive response $e^{{\lambda t}}$, and what the numerator feeds in never takes it below zero."),
        ProofRule::PositiveFeedback => format!("{chain} What is left of the denominator feeds back with a positive sign, which only adds to the response."),
        ProofRule::WeakFeedback => format!(r"{chain} The delayed feedback is negative, but so weak that the denominator is not positive at such a real $\lambda$. So the response never crosses zero."),
        ProofRule::Hold => {
            let hold = if numbers == "1" { "(1 - w)/s".to_owned() } else { format!("((1 - w)/s)^{{{numbers}}}") };
            format!(r"This is ${hold}$ times ${}$. The response of the hold $(1 - w)/s$ is 1 up to the time $\tau$, and then 0.", part(1))
        }
        ProofRule::Product => format!("This is the product ${}$, whose response is the convolution of theirs.", joined(r" \, ")),
        ProofRule::Sum => format!("This is the sum ${}$.", joined(" + ")),
        ProofRule::Cubic => r"A real pole $r$ is not left of the other two, $\sigma \pm i\omega$. So the response is $e^{rt}$ times the integral of $e^{(\sigma - r)t} \sin \omega t$, in which each negative lobe is no larger than the positive one before it.".to_owned(),
        ProofRule::Series => format!(r"Leave out any dead time, and take ${rates}$. The Taylor coefficients of $e^{{\lambda t}} g(t)$ are those of the function at $z - \lambda$ in powers of $1/z$, and the exact test for a discrete impulse response finds none negative."),
        ProofRule::Realization => "Apart from any dead time this has a positive realization, so its response is that of a positive system.".to_owned(),
    }
}

fn stages(w: &mut Writer, has_feedback: bool) {
    w.say(r"Divide the numerator and the denominator by $s - \lambda$. The remainders are polynomials in $w$:");
    w.show(r"N = \sum_k r_k w^k + (s - \lambda) N_1");
    w.show(r"D = \sum_k p_k w^k + (s - \lambda) D_1");
    w.say(r"The stage stays nonnegative if no partial sum of $\sum_k r_k e^{-\lambda k \tau}$ is negative.");
    if has_feedback {
        w.say(r"The remainder of $D$ acts as positive feedback around the stage and $1/D_1$ if");
        w.show(r"p_0 + \sum_{k \ge 1} \max(p_k, 0) \, e^{-\lambda k \tau} \le 0");
    } else {
        w.say(r"The remainder of $D$ is 0 at a pole. For an irrational pole, $\lambda$ is a fraction just left of it, and the tiny negative remainder acts as positive feedback.");
    }
    w.say("These signs are proved with bounds on the exponentials. Then the same is done with $N_1/D_1$, until no $s$ is left.");
}

fn negative_instant(w: &mut Writer, instant: &NegativeInstant) {
    let NegativeInstant { row, column, time, value, dirac } = instant;
    let is_scalar = (w.report.model.outputs, w.report.model.inputs) == (1, 1);
    let (g, input) = match is_scalar {
        true => ("g".to_owned(), "the input".to_owned()),
        false => (format!("g_{{{row},{column}}}"), format!("input {column}")),
    };
    w.heading("A negative response");
    if *dirac {
        w.say(&format!(
            "A unit impulse in {input} comes out with a negative weight. ${g}(t)$ holds the term:"
        ));
        let shift =
            if time.to_f64() == 0.0 { String::new() } else { format!(" - {}", w.number(time)) };
        w.show(&format!(r"{} \, \delta(t{shift})", w.number(value)));
    } else {
        w.say(&format!("A unit impulse in {input}, and nothing else, leads to a negative value:"));
        w.equate(&format!("{g}({})", w.number(time)), &w.number(value));
    }
}
