//! The pieces of work that the benchmarks time.

use delaylab::algebra::Value;
use delaylab::steering::{Steering, Task};
use delaylab::{Budget, Plant};
use delaylab_io::report::Property;
use delaylab_io::{Checked, Model, Options, Problem, analyze, check};
use delaylab_report::chart::{Request, survey};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

/// As in the page and the npm package.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// A problem that has been read, so that reading is not timed.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub struct Job {
    problem: Problem,
    checked: Checked,
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
impl Job {
    pub fn read(text: &str) -> Result<Job, String> {
        let problem = Problem::from_json(text).map_err(|error| error.to_string())?;
        let checked = check(&problem).map_err(|errors| errors[0].to_string())?;
        Ok(Self { problem, checked })
    }

    /// Does the work and returns the inputs that it found, so that they can be compared with a peer's.
    ///
    /// - `exact`: builds R, forms W, solves, multiplies back and reduces to lowest terms.
    /// - `estimate`: the optimum in floats, with a simulation.
    /// - `steer`: the exact verdict, the optimum and its trajectories.
    /// - `report`: the whole report, as JSON.
    /// - `chart`: the whole chart of the parameters a and b. It returns the area in which the system is stable.
    pub fn run(&self, work: &str) -> Result<Vec<f64>, String> {
        match work {
            "report" => self.report(),
            "chart" => self.chart(),
            _ => self.steer(work),
        }
    }

    fn report(&self) -> Result<Vec<f64>, String> {
        let report = analyze(&self.problem, Options::default()).map_err(|it| it.to_string())?;
        std::hint::black_box(serde_json::to_string(&report).map_err(|it| it.to_string())?);
        let inputs = report.steering.iter().flat_map(|steering| &steering.inputs);
        Ok(inputs.flatten().map(|input| input.to_f64()).collect())
    }

    fn chart(&self) -> Result<Vec<f64>, String> {
        let axes = ["a", "b"].map(String::from);
        let request =
            Request { axes, window: [[-1.5, 1.5]; 2], cells: 200, automatic_bounds: false };
        let map = survey(&self.problem, &request, &mut |_| {}).map_err(|it| it.to_string())?;
        let stable = map.layers.iter().filter(|layer| layer.property == Property::Stable);
        let edges = stable.flat_map(|layer| &layer.holds).flat_map(|points| points.windows(2));
        Ok(vec![edges.map(|it| it[0][0] * it[1][1] - it[1][0] * it[0][1]).sum::<f64>() / 2.0])
    }

    fn steer(&self, work: &str) -> Result<Vec<f64>, String> {
        let Checked { model: Model::Discrete(system), goal: Some(goal), history, .. } =
            &self.checked
        else {
            return Err("the problem needs a discrete system and a goal".to_owned());
        };
        let (plant, budget) = (Plant::from_system(system), Budget::unlimited());
        let task = Task::new(&plant, history, goal).ok_or("the goal needs a target")?;
        let floats = |values: &[Value]| values.iter().map(Value::to_f64).collect();
        let inputs = match work {
            "exact" => task
                .exact_free_inputs(&budget)
                .ok()
                .flatten()
                .map(|inputs| floats(inputs.entries())),
            "estimate" => task.estimate(&budget).ok().flatten().map(|estimate| estimate.inputs),
            "steer" => match task.steer(&budget) {
                Steering::Reached(Some(optimum)) => Some(floats(optimum.motion.inputs.entries())),
                _ => None,
            },
            _ => return Err(format!("there is no work named {work}")),
        };
        inputs.ok_or_else(|| format!("{work} found no input"))
    }
}
