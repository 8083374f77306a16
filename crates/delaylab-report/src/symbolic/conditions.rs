//! Reachability with nonnegative inputs as a condition on the parameters, in words.

use delaylab_problem::problem::Of;

use super::keys::{Comparison, ReachCase, ReachConditions, Relation};
use crate::document::{Block, Term, Writer};
use crate::verdict::Verdict;
use crate::wording::count;

impl Writer<'_> {
    fn reach_conditions(&self, of: Of) -> Option<&ReachConditions> {
        self.report.symbolic.as_ref()?.reach(of).0?.nonnegative.as_ref()
    }

    /// Whether the fewest steps with nonnegative inputs depend on the parameters.
    pub(crate) fn has_cases(&self, of: Of) -> bool {
        self.reach_conditions(of)
            .is_some_and(|it| it.cases.len() + usize::from(it.otherwise_never) > 1)
    }

    pub(crate) fn conditions_in_letters(&mut self, of: Of) {
        let Some(symbolic) = &self.report.symbolic else { return };
        let (reach, noun) = symbolic.reach(of);
        let is_positive = self.report.reach(of).is_some_and(|it| it.nonnegative.is_some());
        let Some(conditions) = reach.and_then(|it| it.nonnegative.as_ref()) else {
            if is_positive && symbolic.is_too_long(&format!("{noun}.nonnegative")) {
                self.say("As a condition on the parameters, this is too long to give.");
            }
            return;
        };
        let assumption = self.assumption(conditions);
        if !self.has_cases(of) {
            if !is_positive {
                return;
            }
            let (verdict, claim) = match conditions.cases.first() {
                Some(case) => (
                    Verdict::Yes,
                    format!("Reachable in {} for all values", count(case.steps, "step")),
                ),
                None => (Verdict::No, "Fully reachable for no values".to_owned()),
            };
            let letters =
                if self.problem.parameters.is_empty() { "the order" } else { "the parameters" };
            let reason = format!(
                "With nonnegative inputs, the answer for the {noun} does not depend on {letters}, {assumption}."
            );
            return self.finding(verdict, &claim, &reason, None);
        }
        self.heading_on("For which values, with nonnegative inputs", Term::NonnegativeReachability);
        self.push(Block::Text(format!(
            "The fewest steps in which nonnegative inputs reach every nonnegative {noun}, {assumption}:"
        )));
        let present = self.report.reach(of).and_then(|it| it.nonnegative.as_ref());
        let present = present.filter(|it| it.verdict != Verdict::Undecided).map(|it| it.steps);
        let mark = |steps| {
            if present == Some(steps) { "The present values are of this kind." } else { "" }
        };
        for case in &conditions.cases {
            let claim = format!("{} ⇔ {}", count(case.steps, "step"), self.alternatives(case));
            self.finding(Verdict::Yes, &claim, mark(Some(case.steps)), None);
        }
        if conditions.otherwise_never {
            self.finding(Verdict::No, "Otherwise never", mark(None), None);
        }
        self.say(
            "Nothing cancels in a positive system, so only which entries are zero decides where monomial columns \
             appear. The recurrence was run on each such pattern, until it repeated.",
        );
    }

    fn assumption(&self, conditions: &ReachConditions) -> String {
        let mut entries: Vec<_> =
            conditions.assumed.iter().map(|it| self.formula_text(it)).collect();
        entries.sort();
        let listed = if entries.is_empty() {
            String::new()
        } else {
            format!(" ({} ≥ 0)", entries.join(", "))
        };
        match self.report.model.is_fractional() {
            true => format!("as long as the order is below 1 and the system is positive{listed}"),
            false => format!("as long as no entry is negative{listed}"),
        }
    }

    fn alternatives(&self, case: &ReachCase) -> String {
        let lists: Vec<_> = case.any_of.iter().map(|it| self.all_of(it)).collect();
        lists.join(if lists.iter().any(|list| list.contains(" and ")) { "; or " } else { " or " })
    }

    /// Equations with one right side are chained: a₁ = a₂ = 0.
    fn all_of(&self, comparisons: &[Comparison]) -> String {
        let are_chained = |a: &Comparison, b: &Comparison| {
            [a.relation, b.relation] == [Relation::Equal; 2] && a.right == b.right
        };
        let chain = |chain: &[Comparison]| {
            let sign = match chain[0].relation {
                Relation::Greater => " > ",
                Relation::Less => " < ",
                Relation::Unequal => " ≠ ",
                Relation::Equal => " = ",
            };
            let sides = chain.iter().map(|it| &it.left).chain([&chain[0].right]);
            sides.map(|side| self.formula_text(side)).collect::<Vec<_>>().join(sign)
        };
        comparisons.chunk_by(are_chained).map(chain).collect::<Vec<_>>().join(" and ")
    }
}
