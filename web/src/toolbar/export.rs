//! The Export menu.

use delaylab_io::export::{matlab_script, python_script, trajectory_csv};
use delaylab_io::working::latex_document;
use delaylab_io::{InputError, Problem, Report};
use leptos::prelude::*;

use crate::browser::{download, file_stem};
use crate::session::{Session, Solved};
use crate::widgets::{Glyph, Menu, MenuItem};

/// MATLAB allows 63 characters in a name.
const LONGEST_SCRIPT_NAME: usize = 60;

/// A file that is written from a problem and its report.
struct Format {
    name: &'static str,
    extension: &'static str,
    mime: &'static str,
    /// MATLAB and Python run a script by its file name, which must therefore be an identifier.
    is_script: bool,
    write: fn(&Problem, &Report) -> Result<String, InputError>,
}

static FORMATS: [Format; 4] = [
    Format {
        name: "Trajectories as CSV",
        extension: "csv",
        mime: "text/csv",
        is_script: false,
        write: trajectory_csv,
    },
    Format {
        name: "MATLAB or Octave script",
        extension: "m",
        mime: "text/plain",
        is_script: true,
        write: matlab_script,
    },
    Format {
        name: "Python script",
        extension: "py",
        mime: "text/x-python",
        is_script: true,
        write: python_script,
    },
    Format {
        name: "Worked solution as LaTeX",
        extension: "tex",
        mime: "application/x-tex",
        is_script: false,
        write: |problem, report| Ok(latex_document(problem, report)),
    },
];

#[component]
pub(super) fn ExportMenu() -> impl IntoView {
    let session = Session::get();
    let item = move |format: &'static Format| {
        let save = move || when_solved(session, move |solved| format.save(session, solved));
        view! { <MenuItem on_press=save>{format.name}</MenuItem> }
    };
    let print = move || when_solved(session, |_| drop(window().print()));
    view! {
        <Menu id="export-menu" glyph=Glyph::Export name="Export">
            <MenuItem on_press=move || save_problem(session)>"Problem file"</MenuItem>
            {FORMATS.iter().map(item).collect_view()}
            <MenuItem on_press=print>"Print the worked solution"</MenuItem>
            <span class="hint">"Each plot has its own buttons for SVG and PNG."</span>
        </Menu>
    }
}

pub(super) fn save_problem(session: Session) {
    let problem = session.problem.get_untracked();
    let name = format!("{}.json", file_stem(&problem.title));
    download(&name, "application/json", problem.to_json().as_bytes());
}

impl Format {
    fn save(&self, session: Session, solved: &Solved) {
        let mut stem = file_stem(&solved.problem.title);
        if self.is_script {
            stem.retain(|c| c.is_ascii());
            stem = format!("delaylab_{}", stem.trim_start_matches("delay-lab").replace('-', "_"));
            stem.truncate(stem.trim_end_matches('_').len().min(LONGEST_SCRIPT_NAME));
        }
        match (self.write)(&solved.problem, &solved.report) {
            Ok(text) => download(&format!("{stem}.{}", self.extension), self.mime, text.as_bytes()),
            Err(why) => session.warn(format!("Nothing was exported: {why}.")),
        }
    }
}

/// Acts on the complete result of the problem as it now is, and waits for that if need be.
fn when_solved(session: Session, action: impl FnOnce(&Solved) + 'static) {
    if session.busy.get_untracked() {
        let wait = std::time::Duration::from_millis(100);
        return set_timeout(move || when_solved(session, action), wait);
    }
    match session.solved.get_untracked().filter(|_| !session.stale.get_untracked()) {
        Some(solved) => action(&solved),
        None => session.warn("Nothing was exported: the results are of an earlier problem. Fix the marked cells first."),
    }
}
