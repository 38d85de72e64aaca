//! The study of a test, as the rest of the program asks of it.

use std::cmp::Ordering;

use super::data::{Accuracy, Evidence};
use super::estimator::AccuracyEstimator;
use super::measures::{self, Definition, Need};
use super::questions;
use crate::analysis::{Detail, Estimator, Findings};
use crate::check::{Checker, Statements};
use crate::diagnostic::{Code, Diagnostic};
use crate::kinds::{Analysis, Asked, Lesson};
use crate::study::{Measure, Number, Part, Particular, Scope, Study, Topic};
use crate::syntax::Key;

/// The error for a measure that no study of a test has.
pub fn not_of_a_test(asked: Asked) -> Diagnostic {
    let lesson = Lesson {
        needs: "not a measure of a test",
        note: "a test is judged by how often its results are right; nobody is followed, and there is no exposure",
        help: Some(
            "ask for `sensitivity`, `specificity`, a predictive value or a likelihood ratio; `epic explain diagnostic` lists them",
        ),
    };
    asked.refused("", lesson, measures::SENSITIVITY.measure())
}

impl Accuracy {
    /// The measure by which the study is chiefly judged.
    pub(super) fn main_measure(&self) -> Measure {
        match self.prevalence_used() {
            Some(_) => measures::POSITIVE_PREDICTIVE_VALUE.measure(),
            None => measures::SENSITIVITY.measure(),
        }
    }

    pub(super) fn estimator_in<'a>(&'a self, study: &'a Study) -> AccuracyEstimator<'a> {
        AccuracyEstimator { study, data: self }
    }

    /// Whether its positive predictive value is the same at every prevalence: 0, 1 or undefined.
    pub(super) fn is_value_fixed(&self) -> bool {
        let own = self.performance();
        own.specificity == Number::ONE || own.sensitivity == Number::ZERO
    }
}

impl Analysis for Accuracy {
    fn allows(&self, measure: Measure) -> bool {
        Definition::of(measure).is_some()
    }

    fn gives(&self, measure: Measure, scope: Scope) -> bool {
        scope.part == Part::Crude && Definition::of(measure).is_some_and(|definition| definition.is_given_by(self))
    }

    fn refusal(&self, asked: Asked, _: Scope) -> Diagnostic {
        let Some(definition) = Definition::of(asked.measure) else { return not_of_a_test(asked) };
        let is_chosen = matches!(self.evidence, Evidence::SampledApart(_));
        match definition.needs {
            _ if definition.is_given_by(self) => asked.lacking(
                "no adjustment",
                "the study of a test has no strata to adjust for",
                format!("write `{}`", asked.measure.term()),
            ),
            Need::OneSample if is_chosen => asked.lacking(
                "one sample of people, some of whom turn out to be cases",
                "`controls:` says that the investigator chose how many have the condition, so their share is no prevalence",
                "if everybody was tested before it was known who had the condition, write `non-cases:` in place of `controls:`",
            ),
            Need::OneSample => asked.lacking(
                "counts",
                "it is the share with the condition among those who were studied, and this study gives no counts",
                "remove it",
            ),
            Need::Prevalence | Need::Nothing => {
                let note = match is_chosen {
                    true => "`controls:` says that the investigator chose how many have the condition; with twice the controls there \
                             would be twice the false positives, and the test would seem worse though it had not changed",
                    false => "sensitivity and specificity do not say how many of those tested have the condition; the rarer it is, \
                              the more of the positive results are false",
                };
                let own = if is_chosen { "; for this sample's own value, write `non-cases` for `controls`" } else { "" };
                Diagnostic::new(Code::NeedsPrevalence, format!("the {} depends on the prevalence", asked.measure.name))
                    .at(asked.name, "this study has no prevalence")
                    .note(note)
                    .help(format!("add the prevalence where the test will be used, such as `prevalence: 2%`{own}"))
            }
        }
    }

    fn warn(&self, checker: &mut Checker<'_>, statements: &Statements<'_>, _: &Study) {
        if let Some(people) = statements.one(Key::People).filter(|_| self.prevalence.is_none()) {
            checker.warn_unused(
                people.span,
                "`people:`",
                "it is the size of the table expected at a stated `prevalence:`",
            );
        }
        for line in statements.matching(|line| matches!(line.key, Key::Unit | Key::Events)) {
            let what = format!("`{}`", line.key.opening());
            checker.warn_unused(line.span, &what, "the study of a test counts positive and negative results");
        }
        if let Some(test) = statements.one(Key::Test).filter(|_| self.performance().against_chance() == Ordering::Less)
        {
            checker.report(
                Diagnostic::new(Code::DoubtfulNumber, "on these figures, the test does worse than chance")
                    .at(test.span, "it is positive more often without the condition than with it")
                    .note(
                        "a test that tells anything has a sensitivity and a specificity that add up to more than 100%",
                    )
                    .help("check that positive and negative have not changed places"),
            );
        }
    }

    fn estimator<'a>(&'a self, study: &'a Study, scope: Scope) -> Option<Box<dyn Estimator + 'a>> {
        (scope.part == Part::Crude).then(|| Box::new(self.estimator_in(study)) as Box<dyn Estimator>)
    }

    fn findings<'a>(&'a self, study: &'a Study, detail: Detail) -> Findings<'a> {
        let (estimator, wanted) = (self.estimator_in(study), study.measures.clone());
        let estimates = estimator.estimates(&wanted.unwrap_or_else(|| measures::listed(true)), detail);
        Findings::new(study, estimates, Vec::new(), Some(estimator.estimate(self.main_measure())))
    }

    fn has_counts(&self) -> bool {
        self.evidence.counts().is_some()
    }

    fn usual_questions(&self, study: &Study) -> Vec<Topic> {
        questions::usual(self, study)
    }

    fn cannot_ask(&self, topic: &Topic) -> Option<&'static str> {
        match topic {
            Topic::Exposure | Topic::Hypothesis => Some("the study of a test has no exposure"),
            Topic::Design if !self.has_counts() => Some("it gives a test's figures, and describes no study"),
            Topic::Table if !self.has_counts() && self.prevalence.is_none() => {
                Some("without counts, a table needs `prevalence:`")
            }
            _ => None,
        }
    }

    fn right_option(&self, _: &Study, _: &Particular) -> Option<usize> {
        Some(if self.is_value_fixed() { 2 } else { 1 })
    }

    fn suited_measure(&self) -> Option<(Measure, Vec<Measure>)> {
        let others = [&measures::SENSITIVITY, &measures::SPECIFICITY, &measures::NEGATIVE_PREDICTIVE_VALUE];
        Some((measures::POSITIVE_PREDICTIVE_VALUE.measure(), others.map(Definition::measure).into()))
    }
}
