//! The Export menu.

use delaylab_io::export::{matlab_script, python_script, trajectory_csv};
use delaylab_io::working::latex_document;
use delaylab_io::{InputError, Problem, Report};
use leptos::prelude::*;

use super::tool;
use crate::browser::{download, file_stem};
use crate::session::{Session, Solved};
use crate::widgets::{Button, Icon, menu, text};

const MENU: &str = "export-menu";

/// A file that is written from a problem and its report.
struct Format {
    name: &'static str,
    extension: &'static str,
    mime: &'static str,
    write: fn(&Problem, &Report) -> Result<String, InputError>,
}

static FORMATS: [Format; 4] = [
    Format {
        name: "Trajectories as CSV",
        extension: "csv",
        mime: "text/csv",
        write: trajectory_csv,
    },
    Format {
        name: "MATLAB or Octave script",
        extension: "m",
        mime: "text/plain",
        write: matlab_script,
    },
    Format { name: "Python script", extension: "py", mime: "text/x-python", write: python_script },
    Format {
        name: "Worked solution as LaTeX",
        extension: "tex",
        mime: "application/x-tex",
        write: |problem, report| Ok(latex_document(problem, report)),
    },
];

pub(super) fn export_menu(session: Session) -> AnyView {
    let item = |name| Button::new("", name).toggles(MENU);
    let mut items = vec![item("Problem file").does(move || save_problem(session))];
    items.extend(FORMATS.iter().map(|format| {
        item(format.name).does(move || {
            when_solved(session, Box::new(move |solved| format.save(session, solved)))
        })
    }));
    items.push(
        item("Print the worked solution")
            .does(move || when_solved(session, Box::new(|_| drop(window().print())))),
    );
    items.push(text("hint", "Each plot has its own buttons for SVG and PNG."));
    menu(MENU, tool(Icon::Export, "Export"), items)
}

pub(super) fn save_problem(session: Session) {
    let problem = session.problem.get_untracked();
    let name = format!("{}.json", file_stem(&problem.title));
    download(&name, "application/json", problem.to_json().as_bytes());
}

impl Format {
    fn save(&self, session: Session, solved: &Solved) {
        // MATLAB and Python run a file by its name, which must therefore be an identifier.
        let mut stem = file_stem(&solved.problem.title);
        if matches!(self.extension, "m" | "py") {
            stem.retain(|c| c.is_ascii());
            stem = format!("delaylab_{}", stem.trim_start_matches("delay-lab").replace('-', "_"));
            stem.truncate(stem.trim_end_matches('_').len().min(60));
        }
        match (self.write)(&solved.problem, &solved.report) {
            Ok(text) => download(&format!("{stem}.{}", self.extension), self.mime, text.as_bytes()),
            Err(why) => session.warn(format!("Nothing was exported: {why}.")),
        }
    }
}

/// Acts on the complete result of the problem as it now is, and waits for that if need be.
fn when_solved(session: Session, action: Box<dyn FnOnce(&Solved)>) {
    if session.busy.get_untracked() {
        let wait = std::time::Duration::from_millis(100);
        return set_timeout(move || when_solved(session, action), wait);
    }
    match session.solved.get_untracked().filter(|_| !session.stale.get_untracked()) {
        Some(solved) => action(&solved),
        None => session.warn("Nothing was exported: the results are of an earlier problem. Correct the marked entries first."),
    }
}
