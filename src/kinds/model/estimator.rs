//! Estimates one scope: from the models where they have the measure, and otherwise from the table.

use super::effects::{Effect, Effects, STANDARDISED};
use super::{Model, adjusted, crude};
use crate::analysis::{Attempt, Direction, Estimator, HandInterval, Slip, Term, Wrong};
use crate::kinds::Analysis;
use crate::kinds::comparison::Modelled;
use crate::kinds::comparison::measures::{difference, ratio};
use crate::stats::{Test, Tested};
use crate::study::{Measure, Method, Number, Scope, Study, TestKind, Unit};

const UNADJUSTED: Slip = Slip::Reasoning("crude_for_adjusted", "this is the crude estimate, before adjustment");
const LOGARITHM: Slip = Slip::Reasoning("logarithm", "this is the coefficient, which is the logarithm of the ratio");

pub struct ModelEstimator<'a> {
    study: &'a Study,
    model: &'a Model,
    scope: Scope,
    effects: Option<&'a Effects>,
    /// Of a crude scope, its table. Of an adjusted one, the measures that follow from the effects.
    rest: Box<dyn Estimator + 'a>,
}

impl<'a> ModelEstimator<'a> {
    pub fn new(study: &'a Study, model: &'a Model, scope: Scope) -> Option<Self> {
        let effects = model.effects(scope);
        let rest = match scope.is_adjusted() {
            true => model.crude.modelled(study, crude(scope), effects?),
            false => model.unadjusted().estimator(study, scope),
        };
        Some(Self { study, model, scope, effects, rest: rest? })
    }

    fn own(&self, measure: Measure) -> Option<&Effects> {
        self.effects.filter(|effects| effects.of(measure).is_some())
    }

    fn is_of_table(&self) -> bool {
        !self.scope.is_adjusted() && self.model.has_table()
    }

    /// The crude estimate for the adjusted one, or the other way round.
    fn other_adjustment(&self, measure: Measure) -> Option<Wrong> {
        let (slip, scope, measure) = match self.scope.is_adjusted() {
            true => (UNADJUSTED, crude(self.scope), self.model.crude_form(measure)),
            false => (Slip::ADJUSTED_FOR_CRUDE, adjusted(self.scope), measure),
        };
        Some(slip.gives(
            Self::new(self.study, self.model, scope).filter(|_| self.model.gives(measure, scope))?.value(measure),
        ))
    }
}

impl Model {
    /// The measure that stands beside this one before adjustment.
    pub(super) fn crude_form(&self, measure: Measure) -> Measure {
        let frequency = self.crude.basis().frequency().filter(|_| measure == STANDARDISED);
        frequency.map_or(measure, |frequency| difference::of(frequency).measure())
    }
}

impl Estimator for ModelEstimator<'_> {
    fn study(&self) -> &Study {
        self.study
    }

    fn scope(&self) -> Scope {
        self.scope
    }

    fn formula(&self, measure: Measure) -> Term {
        self.effects.and_then(|effects| effects.term(measure)).unwrap_or_else(|| self.rest.formula(measure))
    }

    fn attempt(&self, measure: Measure, method: Method) -> Attempt {
        match self.own(measure) {
            Some(effects) => effects.interval(measure, method, self.confidence()),
            None => self.rest.attempt(measure, method),
        }
    }

    fn usual_method(&self, measure: Measure) -> Method {
        if self.scope.is_adjusted() || self.own(measure).is_some() {
            Method::Wald
        } else {
            self.rest.usual_method(measure)
        }
    }

    fn has_interval(&self, measure: Measure) -> bool {
        self.own(measure).is_some() || self.rest.has_interval(measure)
    }

    fn by_hand(&self, measure: Measure) -> Option<HandInterval> {
        match self.own(measure) {
            Some(effects) => effects.by_hand(measure, self.confidence()),
            None => self.rest.by_hand(measure),
        }
    }

    fn base(&self, measure: Measure) -> Option<Measure> {
        self.rest.base(measure)
    }

    fn other_formula(&self, measure: Measure) -> Option<Term> {
        self.rest.other_formula(measure)
    }

    fn fitting(&self, measure: Measure) -> Measure {
        self.rest.fitting(measure)
    }

    fn direction(&self, measure: Measure) -> Option<Direction> {
        self.rest.direction(measure)
    }

    fn slips(&self, measure: Measure) -> Vec<Wrong> {
        let (mut wrong, value) = (Vec::from_iter(self.other_adjustment(measure)), self.value(measure));
        match self.effects.and_then(|effects| effects.of(measure)) {
            Some(Effect::Ratio(coefficient, _)) => {
                wrong.extend(coefficient.value().map(|log| LOGARITHM.gives(log.into())));
                wrong.push(Slip::SWAPPED.gives(Number::ONE / value));
                let ratios = ratio::family().into_iter().map(|other| other.measure());
                wrong.extend(Wrong::other_measures(self, measure, ratios.filter(|other| other.unit == Unit::Ratio)));
            }
            Some(Effect::Difference(_) | Effect::Risks(_)) => wrong.push(Slip::SWAPPED.gives(-value)),
            None if self.scope.is_adjusted() => {}
            None => wrong.extend(self.rest.slips(measure)),
        }
        wrong
    }

    fn usual_test(&self) -> Option<TestKind> {
        if self.is_of_table() {
            return self.rest.usual_test();
        }
        Some(if self.tested(TestKind::Trend).is_some() { TestKind::Trend } else { TestKind::Wald })
    }

    fn tested(&self, kind: TestKind) -> Option<Tested> {
        if self.is_of_table() {
            return self.rest.tested(kind);
        }
        let contrasts = self.model.adjustment(self.scope).contrasts(self.scope)?;
        let is_of_all = !self.scope.is_part() && !contrasts.levels.is_empty();
        match kind {
            TestKind::Wald if is_of_all => Some(contrasts.test),
            TestKind::Wald => Some(self.effects?.coefficient(self.model.main)?.test()),
            TestKind::Trend if is_of_all => Some(contrasts.trend.as_ref()?.slope.test()),
            _ => None,
        }
    }

    fn is_dependable(&self, kind: TestKind, test: Test) -> bool {
        !self.is_of_table() || self.rest.is_dependable(kind, test)
    }
}
