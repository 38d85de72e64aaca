//! What a comparison's result amounts to, which chooses its finding and what else is worth saying.

use std::cmp::Ordering;

use super::Comparison;
use super::basis::Basis;
use super::cautions::is;
use super::data::Data;
use super::estimator::TableEstimator;
use super::measures::{Among, Definition, Role};
use super::stratification::Stratification;
use crate::analysis::{Direction, Estimate, Estimator, Findings};
use crate::report::{Phrases, choice};
use crate::stats::levels;
use crate::study::{Hypothesis, Part, TestKind};

/// A comparison's findings, with what is drawn from them.
pub struct Reading<'a> {
    pub findings: &'a Findings<'a>,
    pub main: &'a Estimate,
    /// Of the scope that leads.
    pub estimator: TableEstimator<'a>,
    pub stratification: Option<Stratification>,
}

choice! {
    pub enum Verdict {
        /// The main measure has no value.
        Undefined undefined,
        /// The interval leaves out the null; or there is none, and the estimate is not the null.
        Clear clear,
        /// Likewise, and one group has no cases.
        ZeroCell zero_cell,
        Unclear unclear,
        /// The test and the intervals do not agree.
        Borderline borderline,
        /// The estimate is the null, and has no interval.
        Equal equal,
        Confounded confounded,
        Modified modified,
        /// The levels follow their scores.
        Graded graded,
        /// They rise and fall by more than chance explains.
        Uneven uneven,
        /// They differ, in no order.
        LevelsDiffer levels_differ,
        LevelsUnclear levels_unclear,
    }
}

impl Verdict {
    pub fn of_levels(has_trend: bool, differ: bool, is_uneven: bool) -> Self {
        match (has_trend, differ) {
            (_, true) if is_uneven => Self::Uneven,
            (true, _) => Self::Graded,
            (false, true) => Self::LevelsDiffer,
            (false, false) => Self::LevelsUnclear,
        }
    }
}

impl<'a> Reading<'a> {
    pub fn of(findings: &'a Findings<'a>, comparison: &'a Comparison) -> Option<Self> {
        let (main, estimator) =
            (findings.main.as_ref()?, TableEstimator::new(findings.study, comparison, findings.scope())?);
        Some(Self { findings, main, stratification: Stratification::of(&estimator, main), estimator })
    }

    pub fn has_levels(&self) -> bool {
        matches!(self.estimator.comparison.data_of(self.main.scope), Data::Levels(_))
    }

    pub fn verdict(&self) -> Verdict {
        let strata = self.stratification.as_ref();
        let is_confounded = |strata: &Stratification| {
            strata.is_confounded
                && !self.findings.study.design.is_randomised()
                && !(strata.crude.holds_null() && self.main.holds_null())
        };
        match self.main.side() {
            None => Verdict::Undefined,
            _ if self.has_levels() => self.verdict_on_levels(),
            _ if strata.and_then(|strata| strata.homogeneity).is_some_and(|test| test.rejects) => Verdict::Modified,
            _ if strata.is_some_and(is_confounded) => Verdict::Confounded,
            _ if self.is_borderline() => Verdict::Borderline,
            _ if !self.is_established()
                && self.main.interval.or(self.difference().and_then(|other| other.interval)).is_some() =>
            {
                Verdict::Unclear
            }
            Some(Ordering::Equal) => Verdict::Equal,
            _ if !self.is_established() => Verdict::Unclear,
            _ if self.has_group_without_cases() => Verdict::ZeroCell,
            _ => Verdict::Clear,
        }
    }

    fn verdict_on_levels(&self) -> Verdict {
        let (all, trend) =
            (self.estimator.test_of_levels(), self.findings.test.filter(|test| test.kind == TestKind::Trend));
        let departure = all.zip(trend).and_then(|(all, trend)| levels::departure_from_trend(all.test, trend.test).ok());
        let departs = departure.is_some_and(|test| test.p < self.findings.study.settings.alpha());
        let is_uneven = departs && self.estimator.rises_and_falls();
        Verdict::of_levels(trend.is_some_and(|trend| trend.rejects), all.is_some_and(|all| all.rejects), is_uneven)
    }

    fn difference(&self) -> Option<Estimate> {
        let difference = self.estimator.difference();
        let unreported = || self.estimator.has(difference).then(|| self.estimator.estimate(difference.measure()));
        self.findings.estimate(difference.measure(), self.main.scope).cloned().or_else(unreported)
    }

    pub fn is_borderline(&self) -> bool {
        let other = self.difference().filter(|other| other.interval.is_some() && self.main.interval.is_some());
        self.disagrees() || other.is_some_and(|difference| difference.holds_null() != self.main.holds_null())
    }

    /// Whether the data show an association, by the interval or else the test. Data that allow neither are taken as they are.
    pub fn is_established(&self) -> bool {
        match (self.main.interval, self.findings.test) {
            (Some(_), _) => !self.main.holds_null(),
            (None, Some(test)) => test.rejects,
            (None, None) => self.main.side().is_some_and(Ordering::is_ne),
        }
    }

    fn has_group_without_cases(&self) -> bool {
        let table = self.estimator.table().filter(|_| self.estimator.comparison.basis != Basis::CaseControl);
        table.is_some_and(|table| table.arms().iter().any(|arm| arm.cases == 0))
    }

    /// Which way the data point, if any.
    pub fn direction(&self) -> Option<Ordering> {
        let is_flat = self.findings.test.is_none_or(|result| result.test.statistic == Some(0.0));
        match self.estimator.trend_rises() {
            Some(_) if is_flat => None,
            Some(rises) => Some(if rises { Ordering::Greater } else { Ordering::Less }),
            None => self.main.side(),
        }
    }

    pub fn is_against_hypothesis(&self) -> bool {
        matches!(
            (self.findings.study.hypothesis, self.direction()),
            (Some(Hypothesis::Increases), Some(Ordering::Less))
                | (Some(Hypothesis::Decreases), Some(Ordering::Greater))
        )
    }

    /// Whether it makes sense to say how much of the outcome the exposure causes or prevents.
    pub fn supports_attribution(&self) -> bool {
        let has_one_answer =
            matches!(self.verdict(), Verdict::Clear | Verdict::ZeroCell | Verdict::Confounded | Verdict::Graded);
        has_one_answer && self.is_established() && !(self.verdict() == Verdict::Confounded && self.is_borderline())
    }

    /// The estimates that the report shows: those asked for, or those that the result supports.
    pub fn results(&self) -> Vec<&'a Estimate> {
        let (study, has_levels, attributes) = (self.findings.study, self.has_levels(), self.supports_attribution());
        let is_worth_showing = |estimate: &&Estimate| {
            let Some(traits) = Definition::of(estimate.measure).map(Definition::traits) else { return false };
            let is_aside = match traits.role {
                // Beside an adjusted ratio, they would seem to give it.
                Role::Frequency | Role::Odds if self.stratification.is_some() && !estimate.scope.is_adjusted() => true,
                Role::Frequency => traits.among == Some(Among::Overall) && estimate.interval.is_some(),
                // Nobody asks how many must eat the dish for one to fall ill.
                Role::Restatement if estimate.direction == Some(Direction::Harm) => {
                    self.estimator.comparison.is_outbreak(study, &Phrases::of(study))
                }
                Role::OddsRatio => {
                    estimate.measure != self.main.measure
                        && self.estimator.comparison.basis == Basis::Risks
                        && study.design.is_trial()
                }
                // A good outcome has no cases to attribute.
                Role::Attribution => study.words.desirable && traits.among != Some(Among::Population),
                // They weight the strata otherwise, and one adjusted figure of each kind is enough.
                Role::Standardised => true,
                Role::Odds | Role::Ratio | Role::Difference | Role::Restatement | Role::Continuous => false,
            };
            let is_merged = has_levels && traits.among != Some(Among::Population);
            study.measures.is_some() || !is_aside && !is_merged && (attributes || !estimate.measure.is_causal)
        };
        let of_levels = self
            .findings
            .parts()
            .flatten()
            .filter(|part| matches!(part.scope.part, Part::Level(_)) && is(part, Definition::is_association));
        of_levels
            .filter(|part| part.measure == self.main.measure)
            .chain(self.findings.table().filter(is_worth_showing))
            .collect()
    }
}
