//! The worked solution as a LaTeX document.

use delaylab_report::document::{Block, Finding, Sheet, Style};
use delaylab_report::working::solution;

use super::unicode::{escape, escape_character};
use crate::{Problem, Report};

const PREAMBLE: &str = r"\documentclass[a4paper,10pt]{article}
\usepackage[utf8]{inputenc}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,graphicx}
\setcounter{MaxMatrixCols}{16}
\setcounter{secnumdepth}{0}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt plus 1pt}
\renewcommand{\arraystretch}{1.45}
\raggedright
% Shrinks what is wider than the line.
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>0.95\linewidth\resizebox{0.95\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi}
% Formulas side by side, on as many lines as they need.
\newenvironment{formulas}{\par\nopagebreak[3]\leftskip=1.5em\lineskiplimit=6pt\lineskip=7pt}{\par\smallskip}
\newcommand{\gap}{\hspace{2em plus 1em}}
\newcommand{\source}[1]{{\par\nopagebreak\footnotesize\itshape #1\par}}
\begin{document}
";

/// The problem and its whole working, as a document that pdflatex compiles with standard packages.
pub fn latex_document(problem: &Problem, report: &Report) -> String {
    let mut document = PREAMBLE.to_owned();
    for block in solution(problem, report, Style::AsTyped) {
        document += &fold_lines(&block_latex(&block));
        document += "\n\n";
    }
    document + "\\end{document}\n"
}

fn block_latex(block: &Block) -> String {
    match block {
        Block::Title(title) => format!(r"{{\LARGE\bfseries {}\par}}\medskip", escape(title)),
        Block::Section(title) => format!(r"\section{{{title}}}"),
        Block::Heading(heading, _) => format!(r"\subsubsection*{{\boldmath {}}}", prose(heading)),
        Block::Prose(text) => prose(text),
        Block::Text(text) => escape(text),
        Block::Answer(answer) => finding(&answer.finding()),
        Block::Finding(found) => finding(found),
        Block::Source(source) => format!(r"\source{{{}}}", escape(source)),
        Block::Formulas(formulas) => {
            let formulas: Vec<_> = formulas.iter().map(|tex| formula(tex)).collect();
            format!("\\begin{{formulas}}\n{}\n\\end{{formulas}}", formulas.join("\\gap\n"))
        }
        Block::Sheet(sheet) => table(sheet),
        // The writer makes these for a screen only.
        Block::Table(_) | Block::HeatMap(_) | Block::Fold(..) | Block::Offer(..) => String::new(),
    }
}

fn finding(Finding { claim, reason, .. }: &Finding) -> String {
    format!(r"\textbf{{{}.}} {}", escape(claim), escape(&lowered(reason)))
}

/// The report's reasons write A_j for want of subscripts in a terminal.
fn lowered(reason: &str) -> String {
    reason.replace("_j", "ⱼ").replace("_i", "ᵢ").replace("_k", "ₖ")
}

fn prose(text: &str) -> String {
    let part =
        |(index, part)| if index % 2 == 0 { escape(part) } else { format!("${}$", maths(part)) };
    text.split('$').enumerate().map(part).collect()
}

/// Only a parameter's name can bring a character outside ASCII into a formula.
fn maths(tex: &str) -> String {
    let character = |c: char| match c.is_ascii() {
        true => c.to_string(),
        false => format!(r"\textit{{{}}}", escape_character(c)),
    };
    tex.chars().map(character).collect()
}

/// A long sum or list may break across lines. A matrix or a quotient cannot, and shrinks instead.
fn formula(tex: &str) -> String {
    let unbreakable = tex.contains(r"\begin") || tex.contains(r"= \frac") && tex.ends_with('}');
    let tex = maths(tex);
    if unbreakable || tex.len() < 80 {
        format!(r"\fit{{$\displaystyle {tex}$}}")
    } else {
        format!("${}$", tex.replace(r"\quad", r"\allowbreak\quad"))
    }
}

fn table(sheet: &Sheet) -> String {
    let columns = &sheet.columns;
    let row = |cells: Vec<&str>| format!("{{}}{} \\\\\n", maths(&cells.join(" & ")));
    let mut alignment = String::new();
    for (index, column) in columns.iter().enumerate() {
        alignment += if index == 1 || column.starts_block { "|r" } else { "r" };
    }
    let mut rows = row(columns.iter().map(|column| column.head.as_str()).collect()) + "\\hline\n";
    for index in 0..columns[0].cells.len() {
        rows += &row(columns.iter().map(|column| column.cells[index].as_str()).collect());
    }
    if columns.iter().any(|column| column.marked) {
        rows += &row(columns.iter().map(|it| if it.marked { r"\uparrow" } else { "" }).collect());
    }
    format!(
        "\\begin{{formulas}}\\fit{{$\\begin{{array}}{{{alignment}}}\n{rows}\\end{{array}}$}}\\end{{formulas}}"
    )
}

/// Ends lines at spaces, because TeX reads no line longer than its buffer.
fn fold_lines(latex: &str) -> String {
    let mut folded = String::new();
    for line in latex.lines() {
        let mut length = 0;
        for word in line.split(' ').filter(|word| !word.is_empty()) {
            if length > 0 {
                let full = length + word.len() > 100;
                folded.push(if full { '\n' } else { ' ' });
                length = if full { 0 } else { length + 1 };
            }
            folded += word;
            length += word.len();
        }
        folded.push('\n');
    }
    folded.trim_end().to_owned()
}
