//! What the sentence on one measure of a population is told, beyond its numbers.

use super::super::Descriptive;
use super::super::measures::{self, Definition, Which};
use crate::analysis::Estimate;
use crate::english::OutcomeKind;
use crate::kinds::{Analysis, Sentence};
use crate::report::{Lies, Writer, context};
use crate::study::{Number, Unit};

context! {
    struct Facts {
        is: Which,
        /// Its name in this study.
        label: Option<&'static str>,
        /// What the methods call it, with its like.
        family: Option<&'static str>,
        /// Where a standardised rate lies from the crude one.
        from_crude: Lies,
        /// A proportion that reads well as a percentage, whatever the study's scale.
        as_percent: Option<String>,
        /// Whether its denominator leaves out the existing cases.
        is_of_those_at_risk: bool,
        // These two are for templates of format 1.
        void: Option<&'static str>,
        is_main: bool,
    }
}

impl Descriptive {
    pub(super) fn sentence_on(&self, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
        let (measure, scope) = (estimate.measure, estimate.scope);
        let definition = Definition::of(measure).unwrap_or(&measures::RATE);
        let is_void = !estimate.value.is_finite() || measure.unit == Unit::Ratio && estimate.value == Number::ZERO;
        let has_no_cases = self.population(scope).is_some_and(|(own, _)| own.events().or(own.existing) == Some(0));
        let void = match (definition.which, has_no_cases) {
            (Which::Risk, _) => "nobody_at_risk",
            (_, true) => "no_cases",
            (_, false) => "zero_denominator",
        };
        let has_crude = definition.which == Which::StandardisedRate && self.gives(measures::RATE.measure(), scope);
        let crude = has_crude
            .then(|| writer.study.estimator(scope))
            .flatten()
            .map(|whole| whole.value(measures::RATE.measure()));
        let facts = Facts {
            is: definition.which,
            label: self.label(writer, definition.which, estimate),
            family: match (definition.is_standardised(), self.is_rate(measure)) {
                (true, _) => None,
                (false, true) => Some("rates"),
                (false, false) => Some("proportions"),
            },
            from_crude: Lies::of(crude.and_then(|crude| estimate.value.partial_cmp(&crude))),
            is_of_those_at_risk: measure == super::super::measures::RISK.measure() && self.whole().existing.is_some(),
            as_percent: (!self.is_rate(measure) && estimate.value >= Number::power_of_ten(-3))
                .then(|| writer.percent(estimate.value)),
            void: is_void.then_some(void),
            is_main: Some(measure) == self.main_measure(),
        };
        let template = if estimate.value.is_defined() { definition.sentence } else { "measures/undefined.txt" };
        Sentence { template, term: measure.0.name, facts: facts.into() }
    }

    fn label(&self, writer: &Writer<'_>, which: Which, estimate: &Estimate) -> Option<&'static str> {
        let (phrases, is_crude) = (&*writer.phrases, !self.strata().is_empty() && !estimate.scope.is_part());
        let (of_deaths, is_good) = (self.counts_deaths(phrases), phrases.outcome.kind == OutcomeKind::Good);
        Some(match which {
            Which::PointPrevalence if self.whole().new.is_none() => "prevalence",
            Which::Risk if is_good => "chance",
            Which::Risk if self.is_outbreak(writer.study, phrases) => "attack rate",
            Which::Rate => match (is_crude, of_deaths) {
                (true, true) => "crude mortality rate",
                (true, false) => "crude rate",
                (false, true) => "mortality rate",
                (false, false) if is_good => "rate",
                (false, false) => "incidence rate",
            },
            Which::Mortality if self.whole().has_death_rate() => {
                if is_crude {
                    "crude mortality rate"
                } else {
                    "mortality rate"
                }
            }
            Which::StandardisedRate if self.is_by_age() => "age-standardised rate",
            Which::Smr if of_deaths => "standardised mortality ratio (SMR)",
            Which::Smr => "standardised morbidity ratio (SMR)",
            Which::PointPrevalence
            | Which::PeriodPrevalence
            | Which::Risk
            | Which::SecondaryAttackRate
            | Which::PersonTime
            | Which::Mortality
            | Which::CaseFatality
            | Which::ProportionateMortality
            | Which::StandardisedRate => return None,
        })
    }
}
