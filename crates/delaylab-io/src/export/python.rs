//! Scripts for Python with NumPy. With `--plot` they also use Matplotlib.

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
        continuous: CONTINUOUS,
        delayed_transfer: DELAYED_TRANSFER,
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

const CONTINUOUS: &str = "
# x'(t) = sum A_j x(t - j tau) + sum B_j u(t - j tau), by the trapezoidal rule with M steps in each tau.
# The first column of each X is the free response, and the others are the responses to unit steps.
n, m = B[0].shape
M = int(np.ceil(20000 * tau / duration))
dt = tau / M
count = int(np.ceil(duration / dt)) + 1
X = np.zeros((count + 1, n, m + 1))
X[0, :, 0] = x_past[0]
for i in range(count):
    slope = A[0] @ X[i] / 2
    for j in range(1, len(A)):
        if i >= j * M:
            slope += A[j] @ (X[i - j * M] + X[i - j * M + 1]) / 2
        else:
            slope[:, 0] += A[j] @ x_past[j - i // M]
    slope[:, 1:] += sum(B[: i // M + 1])
    X[i + 1] = np.linalg.solve(np.eye(n) - dt / 2 * A[0], X[i] + dt * slope)
time = np.linspace(0, duration, samples)
signals = X.transpose(2, 1, 0).reshape(-1, count + 1)
computed = np.transpose([np.interp(time, dt * np.arange(count + 1), signal) for signal in signals])
style = \"-\"
";

const DELAYED_TRANSFER: &str = "
# Each entry b(s, w) / a(s, w) in its observer form, by the midpoint rule with M steps in each tau:
# a_n(w) y = x_1 + b_n(w) u and x_k' = x_(k+1) - a_(n-k)(w) y + b_(n-k)(w) u, for a unit step u.
M = int(np.ceil(20000 * tau / duration))
dt = tau / M
time = np.linspace(0, duration, samples)
cell = np.floor(time / dt + 1e-6).astype(int)
responses = []
for top, bottom in zip(numerators, denominators):
    b, a = top[1:], bottom[1:]
    input_lags, output_lags = M * top[0].astype(int), M * bottom[0, 1:].astype(int)
    rates = np.array([0] + [2 / dt] * (len(a) - 1))
    equations = np.diag(rates) - np.eye(len(a), k=1)
    equations[:, 0] = a[:, 0]
    x = np.zeros(len(a))
    # y at the start and in the middle of each step. The last row stays zero, and stands for the past.
    y = np.zeros((cell[-1] + 2, 2))
    for i in range(cell[-1] + 1):
        forcing = (b @ (input_lags <= i))[:, None] - a[:, 1:] @ y[np.maximum(i - output_lags, -1)]
        middle = np.linalg.solve(equations, forcing[:, 1] + rates * x)
        y[i] = (x[1:2].sum() + forcing[0, 0]) / a[0, 0], middle[0]
        x[1:] = 2 * middle[1:] - x[1:]
    responses.append(y[cell, 0] + 2 * (time / dt - cell) * (y[cell, 1] - y[cell, 0]))
computed = np.transpose(responses)
style = \"-\"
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
