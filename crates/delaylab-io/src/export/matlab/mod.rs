//! Scripts for MATLAB and Octave. They define no functions, because the two want those in different places.

mod continuous;

use super::syntax::{Programs, Syntax};

pub(super) const SYNTAX: Syntax = Syntax {
    comment: "%",
    statement_end: ";",
    power: "^",
    infinity: "Inf",
    row: "@",
    row_separator: "\n    ",
    matrix: "[@]",
    zeros: "zeros(@)",
    list: "{@}",
    function_of_time: "@(k) @",
    function_of_t: "@(t) @",
    past_row: |table, first| format!("{table}(ceil(-t / tau){}, :)", [" + 1", ""][first]),
    library: "",
    modulo: |a, b| format!("mod({a},{b})"),
    step: "double(@>=0)",
    cycle: |items| format!("feval(@(v)v(mod(k,{})+1),[{}])", items.len(), items.join(",")),
    programs: Programs {
        prologue: "\n",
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

const DISCRETE: &str = "
% x(k+1) = sum A_j x(k-j) + sum B_j u(k-j) + sum c_j x(k+1-j), with the memory c_j of the order.
N = size(u, 1); h = size(x_past, 1) - 1; g = size(u_past, 1);
memory = order * cumprod([1, ((1:N-1) - order) ./ (2:N)]);
X = [flipud(x_past); zeros(N, size(x_past, 2))];
U = [flipud(u_past); u];
y = [];
for i = 0:N-1
    k = start + i;
    Ak = A«k»; Bk = B«k»;
    next = (memory(i+1:-1:1) * X(h+1:h+1+i, :))';
    for j = 0:h, next = next + Ak{j+1} * X(h+1+i-j, :)'; end
    for j = 0:g, next = next + Bk{j+1} * U(g+1+i-j, :)'; end
    X(h+2+i, :) = next';
    y(i+1, :) = (C«k» * X(h+1+i, :)' + D«k» * u(i+1, :)')';
end
x = X(h+1:end, :);
time = start + (0:N); computed = x;
";

const TRANSFER: &str = "
% The impulse response g(0) ... g(N-1), by long division.
[N, m] = size(u);
g = zeros(numel(numerators) / m, m, N);
for i = 1:numel(numerators)
    g(ceil(i / m), mod(i - 1, m) + 1, :) = filter(numerators{i}, denominators{i}, eye(1, N));
end
";

const IMPULSE: &str = "
N = size(u, 1);
g = [];
for k = 0:N-1
    if k < numel(first), g(:, :, k+1) = first{k+1}; else, g(:, :, k+1) = later(k); end
end
";

const CONVOLUTION: &str = "
% y(k) = sum g(k-i) u(i)
y = zeros(N, size(g, 1));
for k = 0:N-1
    for i = 0:k, y(k+1, :) = y(k+1, :) + (g(:, :, k-i+1) * u(i+1, :)')'; end
end
time = 0:N-1; computed = y;
";

const ENERGY: &str = "fprintf('Energy: %.12g\\n', sum(sum((u * Q) .* u)));
style = 'o';
";

const INTERVAL: &str = "
% Bounds on every free response, by interval arithmetic.
h = size(x_past, 1) - 1;
low = flipud(x_past); high = low;
for i = h+1:h+steps
    low(i+1, :) = 0; high(i+1, :) = 0;
    for j = 0:h
        products = cat(3, A_lower{j+1} .* low(i-j, :), A_lower{j+1} .* high(i-j, :), ...
                          A_upper{j+1} .* low(i-j, :), A_upper{j+1} .* high(i-j, :));
        low(i+1, :) = low(i+1, :) + sum(min(products, [], 3), 2)';
        high(i+1, :) = high(i+1, :) + sum(max(products, [], 3), 2)';
    end
end
time = 0:steps; computed = [low(h+1:end, :), high(h+1:end, :)];
style = 'o';
";

const EPILOGUE: &str = "
fprintf('At the end:%s\\n', sprintf(' %.12g', computed(end, :)));
if isequal(size(reported), size(computed))
    difference = max(abs(computed(:) - reported(:))) / max(max(abs(reported(:))), realmin);
    fprintf('Relative difference from Delay Lab: %.3g\\n', difference);
end
if usejava('desktop') || (exist('OCTAVE_VERSION', 'builtin') && isguirunning())
    plot(time, computed, style); xlabel('time'); grid on;
end
";
