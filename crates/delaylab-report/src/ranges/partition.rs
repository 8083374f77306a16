//! Cuts the line at a plan's borders, and decides each stretch and each border.

use dashu_base::Abs;
use delaylab::algebra::{Integer, Polynomial, Rational, RealRoot, real_roots};
use delaylab::{Budget, OutOfBudget};

use super::domain::Domain;
use super::line::{Line, Mark, Stretch, UNDECIDED, decimal_between};
use super::plain::{Outcome, Trial};
use super::plans::{AtBorder, Plan};
use super::scan::{Scan, at_a_border};
use crate::effort::ranges::{BORDER_SHARE, ROUNDING_DIGITS};
use crate::verdict::Verdict;

pub(super) struct Partition<'a> {
    pub plan: &'a Plan,
    pub domain: &'a Domain,
    pub trial: &'a Trial<'a>,
    pub scan: &'a Scan<'a>,
    /// Whether the plan rests on rounded numbers.
    pub is_rounded: bool,
}

impl Partition<'_> {
    pub fn line(&self) -> Result<Line, OutOfBudget> {
        let mut borders = self.borders()?;
        let mut lines = Vec::new();
        for index in 0..=borders.len() {
            let low = index.checked_sub(1).and_then(|before| borders[before].last());
            let high = borders.get(index).and_then(|after| after.first());
            let ends = (low.map(|root| root.bounds().1), high.map(|root| root.bounds().0));
            let uniform = self.uniform(ends, borders.len() + 1 - index)?;
            lines.push(uniform.map_or_else(|| self.scan.between(ends), Line::new));
        }
        let (mut line, count) = (lines.remove(0), borders.len());
        for (roots, next) in borders.iter_mut().zip(lines) {
            let sides = [line.last(), &next.first];
            let outcomes = roots.iter_mut().map(|root| self.at(root, sides, count));
            let outcome = outcomes.reduce(|a, b| at_a_border(self.trial.property, [a, b]));
            let shortest = roots.iter().min_by_key(|root| root.bounds().0.denominator());
            let Some(root) = shortest else { continue };
            let mark = match self.is_rounded {
                true => Mark::Near(root.bounds().0.clone()),
                false => Mark::Exact(root.clone()),
            };
            line.append(mark, outcome.flatten(), next);
        }
        Ok(line)
    }

    /// In rising order. Rounding can split one border into several, which then form one group.
    fn borders(&self) -> Result<Vec<Vec<RealRoot>>, OutOfBudget> {
        let budget = self.trial.budget;
        let functions =
            self.plan.conditions.iter().map(|it| &it.value).chain(self.domain.borders());
        let (mut seen, mut roots) = (Vec::<Polynomial>::new(), Vec::new());
        for polynomial in functions.flat_map(|it| [it.numerator().clone(), it.denominator()]) {
            budget.spend(20.0 * seen.len() as f64)?;
            if polynomial.degree() > Some(0) && !seen.contains(&polynomial) {
                for root in real_roots(&polynomial, budget)? {
                    root.insert_into(&mut roots, budget)?;
                }
                seen.push(polynomial);
            }
        }
        for root in &mut roots {
            // This leaves the bounds as close as a float can tell.
            root.to_f64(budget)?;
        }
        let blur = Rational::ONE / Integer::from(10).pow(ROUNDING_DIGITS);
        let are_one = |left: &RealRoot, right: &RealRoot| {
            let (left, right) = (left.bounds().0, right.bounds().0);
            self.is_rounded && right - left <= (left.clone().abs() + &blur) * &blur
        };
        Ok(roots.chunk_by(are_one).map(<[_]>::to_vec).collect())
    }

    /// The stretch between two borders, if one value decides for all of it.
    fn uniform(
        &self,
        (low, high): (Option<&Rational>, Option<&Rational>),
        count: usize,
    ) -> Result<Option<Stretch>, OutOfBudget> {
        let (subject, budget) = (self.trial.subject, self.trial.budget);
        let present = &subject.value;
        let holds_present =
            low.is_none_or(|low| low < present) && high.is_none_or(|high| present < high);
        let test = match holds_present && !subject.is_value_rounded {
            true => present.clone(),
            false => decimal_between(low, high),
        };
        let point = &mut RealRoot::from(test.clone());
        if !self.domain.allows(point, budget)? {
            return Ok(Some(Stretch::untested(None)));
        }
        if !self.domain.is_known() || !(self.plan.is_uniform)(point, budget)? {
            return Ok(None);
        }
        // A refusal that the domain does not know of is about this value alone.
        let outcome = self.trial.at(&test, count)?.or(UNDECIDED);
        Ok(Some(Stretch { outcome, test: Some(test), is_scanned: false }))
    }

    fn at(&self, root: &mut RealRoot, sides: [&Stretch; 2], count: usize) -> Outcome {
        let is_beyond_scan = |side: &&Stretch| side.outcome == UNDECIDED && side.test.is_none();
        if sides.iter().all(is_beyond_scan) && !self.scan.covers(root.bounds().0) {
            return UNDECIDED;
        }
        let sides = sides.map(|side| side.outcome);
        let by_theory = |budget: &Budget| self.by_theory(&mut root.clone(), sides, budget);
        match root.rational() {
            Some(value) if !self.is_rounded => self.trial.at(value, count).unwrap_or(UNDECIDED),
            Some(_) | None => {
                self.trial.budget.with_share(BORDER_SHARE, by_theory).unwrap_or(UNDECIDED)
            }
        }
    }

    fn by_theory(
        &self,
        root: &mut RealRoot,
        sides: [Outcome; 2],
        budget: &Budget,
    ) -> Result<Outcome, OutOfBudget> {
        if !self.domain.allows(root, budget)? {
            return Ok(None);
        }
        Ok(match ((self.plan.at_border)(root, budget)?, sides) {
            (AtBorder::Is(verdict), _) => Some(verdict),
            (AtBorder::InheritsYes, _) if sides.contains(&Some(Verdict::Yes)) => Some(Verdict::Yes),
            (AtBorder::InheritsYes, _) => UNDECIDED,
            (AtBorder::AsItsSides, [None, None]) if self.domain.is_known() => UNDECIDED,
            (AtBorder::AsItsSides, [None, side] | [side, None]) => side,
            (AtBorder::AsItsSides, sides) => at_a_border(self.trial.property, sides),
        })
    }

    /// Withdraws the verdicts that another rounding of the entries does not share.
    pub fn review(&self, line: &mut Line) {
        let stretches =
            [&mut line.first].into_iter().chain(line.rest.iter_mut().map(|it| &mut it.2));
        for stretch in stretches {
            if let (Some(verdict @ (Verdict::Yes | Verdict::No)), Some(test)) =
                (stretch.outcome, &stretch.test)
                && self.trial.confirms(test, verdict) != Ok(true)
            {
                stretch.outcome = UNDECIDED;
            }
        }
        let outcomes: Vec<_> = line.stretches().map(|stretch| stretch.outcome).collect();
        for ((_, outcome, _), sides) in line.rest.iter_mut().zip(outcomes.windows(2)) {
            if outcome.is_some() && sides == [UNDECIDED; 2] {
                *outcome = UNDECIDED;
            }
        }
    }
}
