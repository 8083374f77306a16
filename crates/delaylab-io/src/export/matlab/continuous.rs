//! The simulations in continuous time, for MATLAB and Octave.

use crate::export::syntax::Simulation;

pub(super) const STATE_MODEL: Simulation = Simulation {
    responses: "
% A column for each motion: the free response, and the responses from rest to unit steps.
[n, m] = size(B{1});
from_history = eye(1, m + 1);
inputs = @(t) [zeros(m, 1), eye(m)];
",
    steering: "
% One more column for the input u, which is drawn straight between its samples.
from_history = [from_history, has_history];
between = @(t, k) u(k, :) + (u(k+1, :) - u(k, :)) * min(1, (t - u_times(k)) / (u_times(k+1) - u_times(k)));
inputs = @(t) [zeros(m, 1), eye(m), between(t, sum(u_times(1:end-1) <= t))'];
",
    integration: "
% x'(t) = sum A_j x(t - j tau) + sum B_j u(t - j tau), by the trapezoidal rule with M steps in each tau.
M = ceil(20000 * tau / finish); dt = tau / M; count = ceil(finish / dt) + 1;
X = zeros(n, numel(from_history), count + 1); X(:, :, 1) = x_start' * from_history;
for i = 0:count-1
    slope = A{1} * X(:, :, i+1) / 2;
    for j = 1:numel(A)-1
        k = i - j * M;
        if k >= 0
            slope = slope + A{j+1} * (X(:, :, k+1) + X(:, :, k+2)) / 2;
        else
            slope = slope + A{j+1} * x_before((k + 0.5) * dt)' * from_history;
        end
    end
    for j = 0:numel(B)-1
        t = (i - j * M + 0.5) * dt;
        if t > 0
            slope = slope + B{j+1} * inputs(t);
        else
            slope = slope + B{j+1} * u_before(t)' * from_history;
        end
    end
    X(:, :, i+2) = (eye(n) - dt / 2 * A{1}) \\ (X(:, :, i+1) + dt * slope);
end
sampled = @(times, motions) interp1((0:count)' * dt, reshape(X(:, motions, :), [], count + 1)', times');
time = linspace(0, duration, samples);
computed = sampled(time, 1:m+1);
style = '-';
",
    landing: "
% The samples of u only approximate it, so this lands less precisely than Delay Lab's u(t).
x = sampled(u_times, m + 2);
fprintf('Energy: %.6g\\n', trapz(u_times', sum((u * Q) .* u, 2)));
fprintf('Under u, at the end:%s\\n', sprintf(' %.6g', x(end, :)));
if isequal(size(steered), size(x))
    fprintf('Relative difference under u: %.3g\\n', max(abs(x(:) - steered(:))) / max(max(abs(steered(:))), realmin));
end
",
};

pub(super) const TRANSFER: Simulation = Simulation {
    responses: "
% M steps in each tau. Each input is a unit step, listed at the start and in the middle of each step.
M = ceil(20000 * tau / finish); dt = tau / M; count = floor(finish / dt + 1e-6) + 1;
drives = ones(count, 2, numel(numerators) / outputs);
",
    steering: "
% Two more columns for the input u, which is drawn straight between its samples.
for i = 1:count
    for half = 0:1
        t = (i - 1 + half / 2) * dt; k = sum(u_times(1:end-1) <= t);
        drives(i, 3 + half, :) = u(k, :) + (u(k+1, :) - u(k, :)) * min(1, (t - u_times(k)) / (u_times(k+1) - u_times(k)));
    end
end
",
    integration: "
% Each entry b(s, w) / a(s, w) in its observer form, by the midpoint rule:
% a_n(w) y = x_1 + b_n(w) u and x_k' = x_(k+1) - a_(n-k)(w) y + b_(n-k)(w) u.
runs = zeros(count, numel(numerators), size(drives, 2));
for entry = 1:numel(numerators)
    b = numerators{entry}(2:end, :); input_lags = M * numerators{entry}(1, :)';
    a = denominators{entry}(2:end, :); output_lags = M * denominators{entry}(1, 2:end)';
    n = size(a, 1) - 1; rates = diag([0; 2 / dt * ones(n, 1)]);
    equations = rates - diag(ones(n, 1), 1); equations(:, 1) = a(:, 1);
    [lower_factor, upper_factor] = lu(equations);
    % A first row of zeros stands for the past.
    drive = [zeros(1, size(drives, 2)); drives(:, :, ceil(entry / outputs))];
    x = zeros(n + 1, size(drive, 2) / 2); y = zeros(size(drive));
    for i = 0:count-1
        forcing = b * drive(max(i - input_lags, -1) + 2, :) - a(:, 2:end) * y(max(i - output_lags, -1) + 2, :);
        middle = upper_factor \\ (lower_factor \\ (forcing(:, 2:2:end) + rates * x));
        y(i+2, 1:2:end) = (sum(x(2:min(2, n + 1), :), 1) + forcing(1, 1:2:end)) / a(1, 1);
        y(i+2, 2:2:end) = middle(1, :);
        x(2:end, :) = 2 * middle(2:end, :) - x(2:end, :);
    end
    runs(:, entry, :) = y(2:end, :);
end
within = @(times, i, column) runs(i+1, :, column) + 2 * (times / dt - i) .* (runs(i+1, :, column + 1) - runs(i+1, :, column));
sampled = @(times, column) within(times, floor(times / dt + 1e-6), column);
time = linspace(0, duration, samples)';
computed = sampled(time, 1);
style = '-';
",
    landing: "
% The samples of u only approximate it, so this lands less precisely than Delay Lab's u(t).
landed = sum(reshape(sampled(u_times(end), 3), outputs, []), 2)';
fprintf('Energy: %.6g\\n', trapz(u_times', sum((u * Q) .* u, 2)));
fprintf('Under u, at the end:%s\\n', sprintf(' %.6g', landed));
fprintf('Relative difference under u: %.3g\\n', max(abs(landed - steered(end, :))) / max(max(abs(steered(:))), realmin));
",
};
