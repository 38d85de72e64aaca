//! A survival study, as the rest of the program asks of it.

use super::estimator::SurvivalEstimator;
use super::measures::{self, Definition, HAZARD_RATIO, MEDIAN, SURVIVAL, Statistic};
use super::{Groups, Survival};
use crate::analysis::{Contrasts, Detail, Estimator, Findings, fitting_scale};
use crate::check::{Checker, Statements};
use crate::diagnostic::Diagnostic;
use crate::kinds::comparison::measures::{odds_ratio, ratio};
use crate::kinds::{Analysis, Asked, Lesson, descriptive};
use crate::study::{Measure, Part, Scale, Scope, ScopeNames, Study, Topic, Unit, Vocabulary};
use crate::syntax::Key;

impl Survival {
    /// The measure by which the study is chiefly judged, and its scope.
    pub(super) fn main_measure(&self) -> (Measure, Scope) {
        let whole = Scope::default();
        match &self.groups {
            Groups::One(_) => (MEDIAN.measure(), whole),
            Groups::LifeTable(_) => (SURVIVAL.measure(), whole.with(Part::Time(self.moments.len().saturating_sub(1)))),
            Groups::Two(_) => (HAZARD_RATIO.measure(), whole),
        }
    }

    /// The error for a measure that no data of this kind give.
    fn foreign(&self, asked: Asked) -> Diagnostic {
        let lesson = |needs, note, help| Lesson { needs, note, help };
        let (is_own, is_of_one) = (Definition::of(asked.measure).is_some(), self.compared().is_none());
        // A name such as `risk` is met first as that of a group's measure, and one group has none of those.
        let mut of_one = descriptive::measures::ALL.iter().map(|own| own.measure()).filter(|_| is_of_one);
        let same = of_one.find(|own| asked.measure.also.contains(&own.0.id));
        let asked = Asked { measure: same.unwrap_or(asked.measure), ..asked };
        let lesson = match asked.measure.unit {
            _ if is_of_one && (is_own || asked.measure.compares) => lesson(
                "needs two groups",
                "one group has a survival curve; a ratio or a difference needs a comparison",
                None,
            ),
            _ if self.is_life_table() && asked.measure.per_time => lesson(
                "needs person-time",
                "a life table says in which period each follow-up ended, but not when, so the times cannot be added up",
                None,
            ),
            Unit::Frequency => lesson(
                "needs everybody to be followed for the same time",
                "with censored times a simple proportion is biased; the risk by a given time is 1 minus the survival at that time",
                Some("ask for `survival`"),
            ),
            _ => lesson(
                "is not a measure of survival times",
                "with censored times, the groups are compared by the rate of the outcome among those still at risk",
                None,
            ),
        };
        asked.refused(
            if self.is_life_table() { " with a life table" } else { " with survival times" },
            lesson,
            self.main_measure().0,
        )
    }
}

impl Analysis for Survival {
    fn allows(&self, measure: Measure) -> bool {
        match (Definition::of(measure), &self.groups) {
            (Some(own), _) if own.statistic == Statistic::HazardRatio => self.compared().is_some(),
            (Some(own), _) => self.group_of(own).is_some(),
            (None, Groups::One(_)) => measure == measures::rate(),
            (None, Groups::LifeTable(_)) => false,
            (None, Groups::Two(compared)) => compared.rates.allows(measure),
        }
    }

    fn gives(&self, measure: Measure, scope: Scope) -> bool {
        self.allows(measure)
            && match (Definition::of(measure), self.compared()) {
                (Some(own), _) if own.is_at_a_time() => self.moment(scope).is_some(),
                (None, Some(compared)) => scope.part == Part::Crude && compared.rates.gives(measure, scope),
                _ => scope.part == Part::Crude,
            }
    }

    fn refusal(&self, asked: Asked, scope: Scope) -> Diagnostic {
        let is_at_a_time = Definition::of(asked.measure).is_some_and(Definition::is_at_a_time);
        match (scope.part, self.compared()) {
            _ if !self.allows(asked.measure) => self.foreign(asked),
            (Part::Adjusted, _) => asked.lacking(
                "something to adjust for",
                "a hazard ratio is adjusted by Cox's model, which needs each person's confounders",
                "remove `adjusted`; or give a line list, with `adjust for:`",
            ),
            (Part::Time(_), _) => asked.lacking(
                "no time",
                "it describes the whole of follow-up",
                "remove the time, and the word before it",
            ),
            (_, Some(compared)) if !is_at_a_time => compared.rates.refusal(asked, scope),
            _ => asked.lacking(
                "a time",
                "survival falls as follow-up goes on, so it has a value only at a given time",
                format!("add a line such as `{}`", Key::SurvivalAt.guide().example),
            ),
        }
    }

    fn warn(&self, checker: &mut Checker<'_>, statements: &Statements<'_>, study: &Study) {
        match self.compared() {
            Some(compared) => compared.rates.warn(checker, statements, study),
            None => statements.many(Key::Unit).for_each(|line| {
                checker.warn_unused(
                    line.span,
                    "`unit:`",
                    "it names the unit of a continuous outcome; the unit of time follows the times",
                )
            }),
        }
        checker.warn_of_long_times(statements, self, study);
    }

    fn estimator<'a>(&'a self, study: &'a Study, scope: Scope) -> Option<Box<dyn Estimator + 'a>> {
        let is_had = scope.part == Part::Crude || self.moment(scope).is_some();
        is_had.then(|| Box::new(SurvivalEstimator::new(study, self, scope)) as Box<dyn Estimator>)
    }

    fn findings<'a>(&'a self, study: &'a Study, detail: Detail) -> Findings<'a> {
        let usual = || measures::ALL.iter().map(|own| own.measure()).chain([measures::rate()]).collect();
        let mut wanted: Vec<Measure> = study.measures.clone().unwrap_or_else(usual);
        let of_rates = self.compared().map(|compared| compared.rates.findings(study, detail).estimates);
        wanted.retain(|&measure| of_rates.is_none() || Definition::of(measure).is_some());

        let whole = SurvivalEstimator::new(study, self, Scope::default());
        let mut estimates = whole.estimates(&wanted, detail);
        estimates.extend(of_rates.into_iter().flatten());
        for scope in self.parts(Scope::default()) {
            estimates.extend(SurvivalEstimator::new(study, self, scope).estimates(&wanted, detail));
        }
        let (main, scope) = self.main_measure();
        Findings::new(
            study,
            estimates,
            whole.tests(detail),
            Some(SurvivalEstimator::new(study, self, scope).estimate(main)),
        )
    }

    fn scale(&self, _: &Study) -> Scale {
        fitting_scale(self.all_groups().iter().map(|group| (group.arm().frequency(), true)))
    }

    fn is_rate(&self, measure: Measure) -> bool {
        measure.per_time || self.compared().is_some_and(|compared| compared.rates.is_rate(measure))
    }

    fn unit_of_time(&self, study: &Study) -> &'static str {
        if self.is_life_table() { "period" } else { study.time_unit.term() }
    }

    fn parts(&self, scope: Scope) -> Vec<Scope> {
        (0..self.moments.len()).map(|index| scope.with(Part::Time(index))).collect()
    }

    fn names(&self, scope: Scope) -> ScopeNames<'_> {
        let moment = self.moment(scope);
        ScopeNames {
            exposure: None,
            part: moment.map(|moment| moment.name.as_str()),
            time: moment.map(|moment| moment.time),
        }
    }

    fn home(&self, measure: Measure, scope: Scope) -> Scope {
        let needs_time = Definition::of(measure).is_some_and(Definition::is_at_a_time) && scope.part == Part::Crude;
        if needs_time && !self.moments.is_empty() { scope.with(Part::Time(0)) } else { scope }
    }

    fn usual_questions(&self, study: &Study) -> Vec<Topic> {
        self.questions(study)
    }

    fn cannot_ask(&self, topic: &Topic) -> Option<&'static str> {
        match topic {
            Topic::Exposure | Topic::Hypothesis | Topic::Measure if self.compared().is_none() => {
                Some("a descriptive study compares no groups")
            }
            Topic::Table if !self.is_workable_by_hand() => {
                Some("the table of so many times is too long to work by hand")
            }
            _ => None,
        }
    }

    fn suited_measure(&self) -> Option<(Measure, Vec<Measure>)> {
        let others = [&ratio::RISK_RATIO, &ratio::PREVALENCE_RATIO, &odds_ratio::ODDS_RATIO];
        self.compared().map(|_| (HAZARD_RATIO.measure(), others.map(|other| other.measure()).into()))
    }

    fn contrasts(&self, study: &Study) -> Result<Contrasts, &'static str> {
        self.compared().ok_or("this study has no single ratio to compare")?;
        let ratio = SurvivalEstimator::new(study, self, Scope::default()).estimate(HAZARD_RATIO.measure());
        Ok(Contrasts { ratio, difference: None, fraction: None })
    }
}
