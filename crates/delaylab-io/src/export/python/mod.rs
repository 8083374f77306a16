//! Scripts for Python with NumPy. With `--plot` they also use Matplotlib.

mod continuous;

use super::syntax::{Programs, Syntax};

pub(super) const SYNTAX: Syntax = Syntax {
    comment: "#",
    statement_end: "",
    power: "**",
    infinity: "np.inf",
    row: "[@]",
    row_separator: ",\n    ",
    matrix: "np.array([@], float)",
    zeros: "np.zeros((@))",
    list: "[@]",
    function_of_time: "lambda k: @",
    function_of_t: "lambda t: @",
    past_row: |table, first| format!("{table}[[int(np.ceil(-t / tau)){}]]", ["", " - 1"][first]),
    library: "np.",
    modulo: |a, b| format!("(({a})%({b}))"),
    step: "float(@>=0)",
    cycle,
    programs: Programs {
        prologue: "\nimport sys\n\nimport numpy as np\n\n",
        discrete: DISCRETE,
        transfer: TRANSFER,
        impulse: IMPULSE,
        convolution: CONVOLUTION,
        energy: ENERGY,
        continuous: continuous::STATE_MODEL,
        delayed_transfer: continuous::TRANSFER,
        interval: INTERVAL,
        epilogue: EPILOGUE,
    },
};

/// Python stops at a division by zero, so an item that may hold one is evaluated only in its turn.
fn cycle(items: &[String]) -> String {
    if items.iter().any(|item| item.contains('k')) {
        format!("[lambda: {}][k%{}]()", items.join(", lambda: "), items.len())
    } else {
        format!("[{}][k%{}]", items.join(", "), items.len())
    }
}

const DISCRETE: &str = "
# x(k+1) = sum A_j x(k-j) + sum B_j u(k-j) + sum c_j x(k+1-j), with the memory c_j of the order.
N, h, g = len(u), len(x_past) - 1, len(u_past)
memory = order * np.cumprod([1] + [(j - order) / (j + 1) for j in range(1, N)])
X = np.vstack([x_past[::-1], np.zeros((N, x_past.shape[1]))])
U = np.vstack([u_past[::-1], u])
outputs = []
for i, k in enumerate(range(start, start + N)):
    X[h + i + 1] = (
        sum(a @ X[h + i - j] for j, a in enumerate(A«k»))
        + sum(b @ U[g + i - j] for j, b in enumerate(B«k»))
        + memory[i::-1] @ X[h : h + i + 1]
    )
    outputs.append(C«k» @ X[h + i] + D«k» @ u[i])
x, y = X[h:], np.array(outputs)
time, computed = start + np.arange(N + 1), x
";

const TRANSFER: &str = "
# The impulse response g(0) ... g(N-1), by long division.
N, m = u.shape
g = np.zeros((N, len(numerators)))
for i, ([top], [bottom]) in enumerate(zip(numerators, denominators)):
    for k in range(N):
        earlier = sum(bottom[j] * g[k - j, i] for j in range(1, min(k + 1, len(bottom))))
        g[k, i] = (top[k] if k < len(top) else 0) - earlier
g = g.reshape(N, -1, m)
";

const IMPULSE: &str = "
N = len(u)
g = np.array([first[k] if k < len(first) else later(k) for k in range(N)])
";

const CONVOLUTION: &str = "
# y(k) = sum g(k-i) u(i)
y = np.array([np.einsum(\"ipm,im->p\", g[k::-1], u[: k + 1]) for k in range(N)])
time, computed = np.arange(N), y
";

const ENERGY: &str = "print(f\"Energy: {np.sum(u @ Q * u):.12g}\")
style = \"o\"
";

const INTERVAL: &str = "
# Bounds on every free response, by interval arithmetic.
low, high = list(x_past[::-1]), list(x_past[::-1])
for _ in range(steps):
    products = np.array([
        [a * x[-1 - j] for a in bounds for x in (low, high)]
        for j, bounds in enumerate(zip(A_lower, A_upper))
    ])
    low.append(products.min(axis=1).sum(axis=(0, 2)))
    high.append(products.max(axis=1).sum(axis=(0, 2)))
time, computed = np.arange(steps + 1), np.hstack([low, high])[len(x_past) - 1 :]
style = \"o\"
";

const EPILOGUE: &str = "
print(\"At the end:\", *(f\"{value:.12g}\" for value in computed[-1]))
if reported.shape == computed.shape:
    difference = np.abs(computed - reported).max() / (np.abs(reported).max() or 1)
    print(f\"Relative difference from Delay Lab: {difference:.3g}\")
if \"--plot\" in sys.argv:
    import matplotlib.pyplot as plt

    plt.plot(time, computed, style)
    plt.xlabel(\"time\")
    plt.grid()
    plt.show()
";
