//! The terms that have help, and their explanations.

/// A term of the subject.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Term {
    Delay,
    Order,
    TimeVarying,
    Multiplier,
    Parameter,
    Range,
    History,
    Target,
    Steps,
    Weight,
    Bounds,
    Positivity,
    Stability,
    RobustStability,
    Margin,
    Characteristic,
    Abscissa,
    DelayMargin,
    Reachability,
    NonnegativeReachability,
    Rank,
    Determining,
    Horizon,
    Monomial,
    ToZero,
    FromAnyStart,
    Observability,
    MotionObservability,
    MonomialRow,
    Feedback,
    PositiveGains,
    ChosenPoles,
    Steering,
    Energy,
    ClosedFormula,
    Nearest,
    ReachableSet,
    InfluenceGraph,
    Interval,
    Continuous,
    Transfer,
    Impulse,
    Frequency,
    OwnInput,
    SteadyState,
    LongRun,
    Irreducible,
    Elasticity,
    Realization,
    Cyclic,
    Approximate,
}

impl Term {
    /// The title, and the explanation with TeX between dollar signs.
    pub fn entry(self) -> (&'static str, &'static str) {
        match self {
            Self::Delay => (
                "System with delays",
                r"The states $x(k)$ describe the system, such as the level in each tank. You choose the inputs $u(k)$, and measure the outputs $y(k)$. With delays the past acts too: $A_j$ passes on the state of $j$ steps ago, and $B_j$ the input.",
            ),
            Self::Order => (
                "Fractional order",
                r"With an order $\alpha$ the left side is the Grünwald–Letnikov difference $\Delta^\alpha x(k+1)$, and every earlier state counts, with a weight that fades slowly. Order 1 is $x(k+1) - x(k)$, which is not the same as no order.",
            ),
            Self::TimeVarying => (
                "Time variation",
                r"An entry may depend on the time, as in $k(2-k)$, or follow seasons, as in cycle(2, 0.3). The start is the first value of $k$.",
            ),
            Self::Multiplier => (
                "Multipliers",
                r"Over one whole period, a periodic system multiplies its state by the same matrix each time, the monodromy matrix. Its eigenvalues are the multipliers. The system is stable exactly when all of them lie inside the unit circle, whatever each season would do alone.",
            ),
            Self::Range => (
                "Range",
                r"The values of one parameter for which a verdict is yes, while the others stay put. Its ends are exact unless it says that it rests on a scan.",
            ),
            Self::Parameter => (
                "Parameters",
                r"Named values for use in any cell. Give one a range, and its slider moves every entry that uses it.",
            ),
            Self::History => (
                "History",
                r"A system with delays needs more than $x(0)$ to start: also the earlier states and inputs that its delays look back to. All zeros is a start from rest.",
            ),
            Self::Target => (
                "Target",
                r"Where the system should be after $N$ steps: the state $x(N)$, or the output $y(N-1)$.",
            ),
            Self::Steps => (
                "Steps",
                r"The number $N$ of inputs $u(0), \dots, u(N-1)$ that may be used to reach the target.",
            ),
            Self::Weight => (
                "Weight",
                r"The matrix $Q$ in the energy $\sum u(k)^\top Q u(k)$, symmetric and positive definite. A larger diagonal entry makes that input dearer.",
            ),
            Self::Bounds => (
                "Bounds on the inputs",
                r"Limits that every input keeps at every step. A pump or a dose cannot be negative, so a positive system usually takes $u \ge 0$.",
            ),
            Self::Positivity => (
                "Positive system",
                r"From a nonnegative history, with nonnegative inputs, no state or output ever becomes negative, as with amounts and populations.",
            ),
            Self::Stability => (
                "Stability",
                r"Left without input, the system returns to zero from every start. Staying bounded is not enough. A fractional system must have no characteristic zero on or outside the unit circle.",
            ),
            Self::RobustStability => (
                "Robust stability",
                r"Every system in the family is stable, whatever value each entry takes between its bounds.",
            ),
            Self::Margin => (
                "Margin",
                r"All upper bounds may be multiplied by any factor below this one, and the family is still stable.",
            ),
            Self::Characteristic => (
                "Characteristic polynomial",
                r"$d(z) = \det(z^{h+1} I - \sum A_j z^{h-j})$. The system is stable exactly when all its roots lie inside the unit circle.",
            ),
            Self::Abscissa => (
                "Spectral abscissa",
                r"The largest real part $\sigma$ of a characteristic root. In the long run the free motion shrinks or grows like $e^{\sigma t}$. With a delay there are infinitely many roots, and the rightmost decide.",
            ),
            Self::DelayMargin => (
                "Stable delays",
                r"The values of $\tau$ for which the system is stable, with all its delays kept in proportion. The first at which stability is lost is the delay margin. A longer delay can restore it.",
            ),
            Self::Reachability => (
                "Reachability",
                r"From rest, some input leads to every target. With inputs of any sign this holds in $N$ steps exactly when $R_N$ has full rank.",
            ),
            Self::NonnegativeReachability => (
                "Nonnegative reachability",
                r"From rest, a nonnegative input leads to every nonnegative target. Full rank is not enough: each row of $R_N$ needs a monomial column.",
            ),
            Self::Rank => (
                "Rank",
                r"The number of independent directions in which $N$ inputs can move the end point. The columns of $R_N$ are those directions, one for each input at each step.",
            ),
            Self::Determining => (
                "Reachability in continuous time",
                r"From rest, some input leads to every target at the time $T$. That holds exactly when the matrices $Q_k(j)$ of the determining equation with $j\tau < T$ have full rank. Without delays they are $B, AB, A^2 B, \dots$",
            ),
            Self::Horizon => (
                "Horizon",
                r"The time $T$ at which the state or the output should be at the target. The input acts from 0 until then, and haste costs energy.",
            ),
            Self::Monomial => (
                "Monomial column",
                r"A column with one positive entry and zeros elsewhere. Its input raises one coordinate and leaves the others alone.",
            ),
            Self::ToZero => (
                "Controllability to zero",
                r"From every start, some allowed input brings the system to zero in $N$ steps.",
            ),
            Self::FromAnyStart => (
                "Controllability from any start",
                r"From every start, some allowed input leads to every target in $N$ steps.",
            ),
            Self::Observability => (
                "Observability",
                r"The outputs $y(0), \dots, y(N-1)$ determine the start $x(0)$, when the inputs and the older history are known.",
            ),
            Self::MotionObservability => (
                "Observability of the motion",
                r"The outputs determine $x(0), x(1), \dots$ although none of the history is known. With delays that asks for more, as an older state can mask the start.",
            ),
            Self::MonomialRow => (
                "Monomial row",
                r"An output that is a positive multiple of a single entry of $x(0)$. With one for each state, a positive system's start is read off without any subtraction.",
            ),
            Self::Feedback => (
                "State feedback",
                r"The input is computed from the present and past states, $u(k) = \sum_j K_j x(k-j) + v(k)$. The gains $K_j$ move the roots of the part that the inputs reach. Deadbeat gains put them at 0.",
            ),
            Self::PositiveGains => (
                "Gains that keep it positive",
                r"Gains that make the system stable and leave no negative entry in any $A_j + B K_j$, so that no amount is driven below zero. The gains themselves may be negative.",
            ),
            Self::ChosenPoles => (
                "Chosen poles",
                r"Roots that the closed loop should have, such as $0.5$ or $0.2 \pm 0.3i$. A complex one brings its conjugate. Those that you leave out go to 0, or to $-1$ in continuous time.",
            ),
            Self::Steering => (
                "Steering",
                r"Whether an allowed input takes the system from its history to this one target in $N$ steps. It may, even when other targets are out of reach.",
            ),
            Self::Energy => (
                "Energy",
                r"The cost $\sum u(k)^\top Q u(k)$ of an input, or in continuous time $\int u(t)^\top Q u(t)\,dt$. Of all allowed inputs that reach the target, the one shown costs least.",
            ),
            Self::ClosedFormula => (
                "Closed formula",
                r"$u = \bar{Q} R_N^\top W^{-1} (\text{target} - S)$ is the cheapest input of any sign. It knows no bounds, so it is the optimum only when it happens to keep them.",
            ),
            Self::Nearest => (
                "Nearest reachable point",
                r"Of all points that an allowed input reaches at the horizon, the one at the least Euclidean distance from the target.",
            ),
            Self::ReachableSet => (
                "Reachable set",
                r"All end points that allowed inputs reach in $N$ steps: a cone for nonnegative inputs, a polygon under two bounds. The ellipse holds what free inputs reach with energy 1.",
            ),
            Self::InfluenceGraph => (
                "Influence graph",
                r"An arrow for each entry that is not zero, from cause to effect. It carries the entry, and in a circle the delay if there is one.",
            ),
            Self::Interval => (
                "Interval family",
                r"All systems whose $A_j$ lie, entry by entry, between a lower and an upper matrix: a model whose numbers are known only roughly.",
            ),
            Self::Continuous => (
                "Continuous system",
                r"The matrices give the rate of change $\dot{x}(t)$. $A_j$ acts on the state of $j\tau$ time units ago.",
            ),
            Self::Transfer => (
                "Transfer matrix",
                r"$T(z)$ turns the $z$-transform of the input into that of the output, from rest. In continuous time it is $T(s, w)$, where $w = e^{-\tau s}$ is one delay.",
            ),
            Self::Impulse => (
                "Impulse response",
                r"The outputs $T_0, T_1, \dots$ after a single unit input at step 0, from rest. Every other response is a sum of shifted copies.",
            ),
            Self::OwnInput => (
                "Own input",
                r"An input of your choice: some values in a list, and then a formula in $k$ or $t$. In continuous time each listed value holds for one $\tau$.",
            ),
            Self::SteadyState => (
                "Steady state",
                r"The values that the states of a stable system settle at while the input stays constant.",
            ),
            Self::LongRun => (
                "The long run",
                r"Left alone, a positive system comes to grow or shrink at one rate, with its states in fixed proportions. Those are the lasting shares.",
            ),
            Self::Irreducible => (
                "Irreducible",
                r"In the influence graph a path leads from every state to every other, so no part of the system runs on its own.",
            ),
            Self::Elasticity => (
                "Elasticity",
                r"The percentage by which the growth factor rises when one entry rises by one percent. The largest shows where a change helps most.",
            ),
            Self::Frequency => (
                "Frequency response",
                r"By how much a sine of frequency $\omega$ is amplified and shifted. The gain is in decibels, $20 \log_{10} |T|$, and the Nyquist curve is $T$ in the complex plane.",
            ),
            Self::Realization => (
                "Positive realization",
                r"A positive state model with the same transfer function, or the same matrix of them. A dead time in front becomes a delayed input. It is minimal when no realization with as many delays has fewer states.",
            ),
            Self::Cyclic => (
                "Cyclic matrices",
                r"The $A_j$ are cyclic when no factor of the characteristic polynomial cancels from the whole inverse of $z^{q+1} I - \sum_j A_j z^{q-j}$. Then one input and one output can be enough to show every pole.",
            ),
            Self::Approximate => (
                "Exact and approximate",
                r"Numbers are exact unless they carry the sign $\approx$. A verdict never rests on a rounded number without saying so.",
            ),
        }
    }
}
