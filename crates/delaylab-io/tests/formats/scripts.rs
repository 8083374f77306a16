//! Several named matrices, which fill a state model at once.

use delaylab_io::paste::{Contents, Filling, contents_of_bytes, contents_of_text};
use delaylab_io::problem::{Grid, System};
use delaylab_io::{InputError, Problem, check};

use crate::arrays::MATRICES_MAT;
use crate::workbook::{archive, edited, workbook};
use crate::{assert_refused, read};

/// The problem that is filled.
pub const DELAYED: &str =
    r#"{"system": {"kind": "discrete", "A": [[[7]], [[8]], [[9]]], "B": [[[6]]]}}"#;

/// Each of these is the system [`SYSTEM`].
pub const SCRIPTS: &[&str] = &[
    "A = [0.5 1; 0 2]; A1 = [0.1 0; 0 0.1]; B = [0; 1]; C = [1 0];",
    "A0=[0.5,1;0,2], A_1=[0.1,0;0,0.1], B0=[0,1]', C=[1,0], D=0",
    "% Two tanks [m]\nclear; clc\nn = 2;\nA = [0.5 1 % it's the first row\n     0 2];\nAd = ...\n  0.1*eye(n);\n%{\nB = [9; 9];\n%}\nB = [0 1].'; C = eye(1, 2); D = zeros(1);\ntitle('A = [1]; 50%')\nsys = ss(A, B, C, D, 1);\nfor k = 1:10\n  x(:, k+1) = A*x(:, k);\nend",
    ">> A = [0.5 1; 0 2]\n\nA =\n\n    0.5000    1.0000\n         0    2.0000\n\n>> Ad = diag([0.1 0.1]);\n>> B = [0; 1]; C = [1 0];",
    "A =\n\n  0.5  1\n  0  2\n\nA1 =\n\n  0.1  0\n  0  0.1\n\nB =\n\n  0\n  1\n\nC =\n\n  1  0\n",
    "sys =\n\n  A = \n       x1  x2\n   x1  0.5  1\n   x2  0  2\n\n  A1 = \n  0.1 0\n  0 0.1\n\n  B = \n       u1\n   x1   0\n   x2   1\n\n  C = \n       x1  x2\n   y1   1   0\n\n  D = \n       u1\n   y1   0\n\nSample time: 1 seconds",
    "# Created by Octave\n# name: A\n# type: matrix\n 0.5 1\n 0 2\n\n\n# name: A1\n# type: matrix\n 0.1 0\n 0 0.1\n\n# name: B\n# type: matrix\n 0\n 1\n\n# name: C\n# type: matrix\n 1 0\n",
    "import numpy as np\n\"\"\"\nA = [[9]]\n\"\"\"\nA = np.array([[0.5, 1],  # first\n              [0, 2]], dtype=float)\nAd = np.eye(2) * 0.1\nB = np.array([0, 1]).reshape(-1, 1)\nC: np.ndarray = np.array([1., 0.])\nD = np.zeros((1, 1))\nprint(A)",
    ">>> A0, A1 = [[0.5, 1], [0, 2]], np.diag([0.1, 0.1])\n>>> B = np.array([[0],\n...               [1]])\n>>> C = [[1, 0]]\n>>> C\n[[1, 0]]",
    "A <- matrix(c(0.5, 0, 1, 2), 2)\nA1 <- diag(0.1, 2)\nB <- c(0, 1)\nC <- t(c(1, 0))\nrownames(A) <- c(\"a\", \"b\")",
    "using LinearAlgebra\nconst A₀ = [0.5 1\n  0 2]\nA₁ = 0.1 * I(2)\nB = [0, 1]\nC = [1 0]",
    "m.a = [0.5 1; 0 2]; m.ad = [0.1 0; 0 0.1]; m.b = [0; 1]; m.c = [1 0];",
    "\\begin{equation}\nA_0 = \\begin{bmatrix}0.5 & 1\\\\ 0 & 2\\end{bmatrix},\\quad A_{d} = \\begin{bmatrix}0.1 & 0\\\\ 0 & 0.1\\end{bmatrix}, \\\\\n\\mathbf{B} &= \\begin{bmatrix}0 & 1\\end{bmatrix}^T, C = \\left[\\begin{array}{cc}1 & 0\\end{array}\\right].\n\\end{equation}",
];

const SYSTEM: &str = "A [0.5 1; 0 2] [0.1 0; 0 0.1] B [0; 1] C [1 0] D";

fn fill(bytes: impl AsRef<[u8]>, problem: &str) -> Result<(Problem, Filling), InputError> {
    let Contents::Variables(variables) = contents_of_bytes(bytes.as_ref())? else {
        panic!("one matrix in {}", bytes.as_ref().escape_ascii());
    };
    let mut problem = read(problem);
    let filling = variables.fill(&problem)?;
    filling.apply(&mut problem);
    Ok((problem, filling))
}

fn written(grid: &Grid) -> String {
    let rows =
        grid.iter().map(|row| row.iter().map(|entry| &*entry.0).collect::<Vec<_>>().join(" "));
    format!(" [{}]", rows.collect::<Vec<_>>().join("; "))
}

/// The matrices and the parameters.
fn system(problem: &Problem) -> String {
    let System::Discrete(system) = &problem.system else { panic!("not discrete") };
    let it = &system.matrices;
    let series = [("A", &it.a[..]), ("B", &it.b), ("C", it.c.as_slice()), ("D", it.d.as_slice())];
    let series = series
        .map(|(name, grids)| name.to_owned() + &grids.iter().map(written).collect::<String>());
    let parameters = problem.parameters.iter().map(|(name, it)| format!("{name}={}", it.value.0));
    series.into_iter().chain(parameters).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_fills(bytes: impl AsRef<[u8]>, wanted: &str, notice: &str) -> Filling {
    let (problem, filling) = fill(bytes, DELAYED).unwrap();
    assert_eq!((&*system(&problem), &*filling.notice), (wanted, notice));
    filling
}

#[test]
fn every_language_gives_the_system() {
    for script in SCRIPTS {
        let (problem, filling) =
            fill(script, DELAYED).unwrap_or_else(|error| panic!("{script}: {error}"));
        assert_eq!(system(&problem), SYSTEM, "{script}\n{}", filling.notice);
        assert!(filling.is_complete && check(&problem).is_ok(), "{script}");
        let sizes = filling.sizes;
        assert_eq!((sizes.states, sizes.inputs, sizes.outputs), (2, Some(1), Some(1)));
        assert_eq!((sizes.delays, sizes.input_delays), (Some(1), Some(0)));
    }
}

#[test]
fn names_tell_the_places() {
    assert_fills(
        "A = 0.5; B = 1; K = [1 2];",
        "A [0.5] B [1] C D",
        "Filled A0 and B0. Removed A1 and A2. Passed over K.",
    );
    assert_fills(
        "A1 = 1; A4 = 4",
        "A [7] [1] [9] [0] [4] B [6] C D",
        "Filled A1 and A4. Zeroed A3. Kept A0, A2 and B0.",
    );
    assert_fills(
        "A0 = 1; A = eye(2); B = 2",
        "A [1] B [2] C D",
        "Filled A0 and B0. Removed A1 and A2. Passed over A.",
    );
    assert_fills(
        "d = 2; A = 1; Ad = 2; B = 3; Bd = 4;",
        "A [1] [0] [2] B [3] [0] [4] C D",
        "Filled A0, A2 (from Ad), B0 and B2 (from Bd). Zeroed A1 and B1.",
    );
    assert_fills(
        "Ad = 1; Bd = 2; Cd = 3; Dd = 4;",
        "A [1] B [2] C [3] D [4]",
        "Filled A0 (from Ad), B0 (from Bd), C (from Cd) and D (from Dd). Removed A1 and A2.",
    );
    let (problem, _) = fill("A = eye(2); x0 = [3; 4];", DELAYED).unwrap();
    assert_eq!(written(&problem.initial.x), " [3 4]");
    let continuous = DELAYED.replace("discrete", "continuous");
    let (problem, filling) = fill("tau = 0.3; A = -1; Ad = 0.5;", &continuous).unwrap();
    assert!(matches!(problem.system, System::Continuous(it) if it.delay == Some("0.3".into())));
    assert_eq!(filling.notice, "Filled A0 and A1 (from Ad). Set the delay τ. Removed A2. Kept B0.");
}

#[test]
fn a_session_gives_what_was_typed_or_else_what_was_printed() {
    let session = ">> A = [1/3], B = rand(1)\n\nA =\n\n    0.3333\n\nB =\n\n    0.8147\n";
    assert_fills(session, "A [1/3] B [0.8147] C D", "Filled A0 and B0. Removed A1 and A2.");
}

#[test]
fn single_numbers_become_parameters() {
    assert_fills(
        "m = 2; c = m/4; k = -3; unused = 1; A = [0 1; -k/m c]; B = [0; 1]/m;",
        "A [0 1; -(-3)/m c] B [0; 1/m] C D c=m/4 m=2",
        "Filled A0 and B0. Set c and m. Removed A1 and A2. Passed over k and unused.",
    );
    // A capacitance, and then the output matrix.
    assert_fills(
        "C = 2; D = 3; A = [1/C D; 0 1]; B = [0; 1]; C = [1 0];",
        "A [1/2 D; 0 1] B [0; 1] C [1 0] D D=3",
        "Filled A0, B0 and C. Set D. Removed A1 and A2.",
    );
    let Ok(Contents::Matrix(grid)) = contents_of_text("a = 1 + 1\nM = [2a a^2]") else { panic!() };
    assert_eq!(written(&grid), " [2*(1 + 1) (1 + 1)^2]");
}

#[test]
fn what_code_would_change_is_not_taken() {
    let changes = [
        "B(2) = 5",
        "B[1] = 5",
        "B *= 2",
        "B = B'",
        "B = A*B",
        "B = [0; 1] + 1",
        "[B, n] = f(A)",
        "B = [zeros(1); 1]",
        "B = [A; A]",
        "g = f(1); B = [g; 1]",
        "if x, B = [1; 1]; end",
        "B = np.ones(2)\nB.fill(3)",
        "import x\nB = [1] * 2",
        "B = 1\n    2",
        "normalize!(B)",
    ];
    for change in changes {
        let (problem, filling) =
            fill(format!("A = [1 2; 3 4]\nB = [0; 1]\n{change}"), DELAYED).unwrap();
        assert_eq!(system(&problem), "A [1 2; 3 4] B [6] C D", "{change}");
        assert!(!filling.is_complete && filling.notice.contains("Passed over B: "), "{change}");
    }
    assert_refused(fill("A = expm([1 2; 3 4]); B = [0; 1]; C = [1 0];", DELAYED), "A: \"expm(\"");
    assert_refused(fill("A = zeros(2)\nB = [0; 1]", DELAYED), "ambiguous");
}

#[test]
fn sizes_must_agree_and_stay_within_the_limits() {
    assert_refused(
        fill("A = eye(2); B = [1; 2; 3];", DELAYED),
        "B: it is 3×1, where 2×1 would fit",
    );
    assert_refused(fill("A = [1 2]; B = 1;", DELAYED), "A: it is 1×2");
    assert_refused(fill("p.A = 1; q.A = 2;", DELAYED), "both p.A and q.A");
    assert_refused(fill("A = eye(129); B = ones(129, 1);", DELAYED), "128 rows");
    assert_refused(fill("A = eye(128); A4 = A;", DELAYED), "n(h+1)");
    assert_refused(fill("A = 1; A65 = 1;", DELAYED), "64 delays");
    assert!(check(&fill("A = eye(128); B = eye(128); C = eye(128);", DELAYED).unwrap().0).is_ok());
    let doubling = "a = 1;".to_owned() + &"a = a + a;".repeat(200);
    assert_refused(fill(doubling + "A = [a]; B = 1;", DELAYED), "A: ");
}

#[test]
fn files_and_sheets_fill_by_their_names() {
    assert_fills(
        MATRICES_MAT,
        "A [0.5 0; 0.1 0.2] [0 0.3; 0 0] B [1; -2] C [0 1] D",
        "Filled A0, A1, B0, C (from sys.C) and D (from sys.D). Removed A2. Passed over E, list and Ts.",
    );
    let (wide, flat) =
        (include_bytes!("samples/doubles.npy"), include_bytes!("samples/integers.npy"));
    let (_, filling) = fill(archive([("C.npy", &wide[..]), ("B.npy", flat)]), DELAYED).unwrap();
    assert_eq!(
        (filling.sizes.states, filling.sizes.inputs, filling.sizes.outputs),
        (3, Some(1), Some(2))
    );
    let sheet = |value| format!("<sheetData><row><c><v>{value}</v></c></row></sheetData>");
    let book =
        edited(&workbook(&[sheet(1).as_bytes(), sheet(2).as_bytes()]), "name=\"S", "name=\"A");
    assert_fills(book, "A [1] [2] B [6] C D", "Filled A0 and A1. Removed A2. Kept B0.");
}
