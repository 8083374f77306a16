//! The simulations in continuous time, for Python.

use crate::export::syntax::Simulation;

pub(super) const STATE_MODEL: Simulation = Simulation {
    responses: "
# A column for each motion: the free response, and the responses from rest to unit steps.
n, m = B[0].shape
from_history = np.eye(1, m + 1)
inputs = lambda t: np.eye(m, m + 1, 1)
",
    steering: "
# One more column for the input u, which is drawn straight between its samples.
from_history = np.hstack([from_history, [[has_history]]])
inputs = lambda t: np.column_stack([np.eye(m, m + 1, 1), [np.interp(t, u_times[0], row) for row in u.T]])
",
    integration: "
# x'(t) = sum A_j x(t - j tau) + sum B_j u(t - j tau), by the trapezoidal rule with M steps in each tau.
M = int(np.ceil(20000 * tau / finish))
dt = tau / M
count = int(np.ceil(finish / dt)) + 1
X = np.zeros((count + 1, n, from_history.size))
X[0] = x_start.T @ from_history
for i in range(count):
    slope = A[0] @ X[i] / 2
    for j in range(1, len(A)):
        k = i - j * M
        slope += A[j] @ ((X[k] + X[k + 1]) / 2 if k >= 0 else x_before((k + 0.5) * dt).T @ from_history)
    for j in range(len(B)):
        t = (i - j * M + 0.5) * dt
        slope += B[j] @ (inputs(t) if t > 0 else u_before(t).T @ from_history)
    X[i + 1] = np.linalg.solve(np.eye(n) - dt / 2 * A[0], X[i] + dt * slope)
signals = X.transpose(2, 1, 0).reshape(-1, count + 1)
sampled = lambda times: np.transpose([np.interp(times, dt * np.arange(count + 1), row) for row in signals])
time = np.linspace(0, duration, samples)
computed = sampled(time)[:, : n * (m + 1)]
style = \"-\"
",
    landing: "
# The samples of u only approximate it, so this lands less precisely than Delay Lab's u(t).
x = sampled(u_times[0])[:, -n:]
power = np.sum(u @ Q * u, axis=1)
print(f\"Energy: {np.diff(u_times[0]) @ (power[1:] + power[:-1]) / 2:.6g}\")
print(\"Under u, at the end:\", *(f\"{value:.6g}\" for value in x[-1]))
if steered.shape == x.shape:
    print(f\"Relative difference under u: {np.abs(x - steered).max() / (np.abs(steered).max() or 1):.3g}\")
",
};

pub(super) const TRANSFER: Simulation = Simulation {
    responses: "
# M steps in each tau. Each input is a unit step, listed at the start and in the middle of each step.
M = int(np.ceil(20000 * tau / finish))
dt = tau / M
count = int(finish / dt + 1e-6) + 1
drives = [np.ones((count, 2))] * (len(numerators) // outputs)
",
    steering: "
# Two more columns for the input u, which is drawn straight between its samples.
grid = dt * (np.arange(count)[:, None] + [0, 0.5])
drives = [np.hstack([drive, np.interp(grid, u_times[0], row)]) for drive, row in zip(drives, u.T)]
",
    integration: "
# Each entry b(s, w) / a(s, w) in its observer form, by the midpoint rule:
# a_n(w) y = x_1 + b_n(w) u and x_k' = x_(k+1) - a_(n-k)(w) y + b_(n-k)(w) u.
runs = []
for entry, (top, bottom) in enumerate(zip(numerators, denominators)):
    b, a = top[1:], bottom[1:]
    input_lags, output_lags = M * top[0].astype(int), M * bottom[0, 1:].astype(int)
    rates = np.diag([0] + [2 / dt] * (len(a) - 1))
    equations = rates - np.eye(len(a), k=1)
    equations[:, 0] = a[:, 0]
    # A last row of zeros stands for the past.
    drive = np.pad(drives[entry // outputs], [(0, 1), (0, 0)])
    x, y = np.zeros((len(a), drive.shape[1] // 2)), np.zeros_like(drive)
    for i in range(count):
        forcing = b @ drive[np.maximum(i - input_lags, -1)] - a[:, 1:] @ y[np.maximum(i - output_lags, -1)]
        middle = np.linalg.solve(equations, forcing[:, 1::2] + rates @ x)
        y[i, ::2], y[i, 1::2] = (x[1:2].sum(axis=0) + forcing[0, ::2]) / a[0, 0], middle[0]
        x[1:] = 2 * middle[1:] - x[1:]
    runs.append(y)


def sampled(times, column):
    i = np.floor(times / dt + 1e-6).astype(int)
    return np.transpose([y[i, column] + 2 * (times / dt - i) * (y[i, column + 1] - y[i, column]) for y in runs])


time = np.linspace(0, duration, samples)
computed = sampled(time, 0)
style = \"-\"
",
    landing: "
# The samples of u only approximate it, so this lands less precisely than Delay Lab's u(t).
landed = sampled(u_times[0, -1:], 2).reshape(-1, outputs).sum(axis=0)
power = np.sum(u @ Q * u, axis=1)
print(f\"Energy: {np.diff(u_times[0]) @ (power[1:] + power[:-1]) / 2:.6g}\")
print(\"Under u, at the end:\", *(f\"{value:.6g}\" for value in landed))
print(f\"Relative difference under u: {np.abs(landed - steered[-1]).max() / (np.abs(steered).max() or 1):.3g}\")
",
};
