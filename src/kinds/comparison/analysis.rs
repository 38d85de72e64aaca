//! A comparison, as the rest of the program asks of it.

use super::basis::Basis;
use super::check::refusals;
use super::data::{Data, Evidence};
use super::estimator::TableEstimator;
use super::measures::{Among, Definition, Role, fraction, frequency, odds_ratio, ratio};
use super::support::Lack;
use super::{Comparison, findings, questions};
use crate::analysis::{Contrasts, Detail, Estimator, Findings, fitting_scale};
use crate::check::{Checker, Statements};
use crate::diagnostic::{Code, Diagnostic};
use crate::kinds::{Analysis, Asked};
use crate::study::{Measure, Part, Particular, Scale, Scope, ScopeNames, Study, Topic, Unit};

fn role(measure: Measure) -> Option<Role> {
    Some(Definition::of(measure)?.traits().role)
}

impl Analysis for Comparison {
    fn allows(&self, measure: Measure) -> bool {
        Definition::of(measure)
            .is_some_and(|definition| definition.is_allowed(self.basis) || self.of_people_for(definition).is_some())
    }

    fn gives(&self, measure: Measure, scope: Scope) -> bool {
        Definition::of(measure).is_some_and(|definition| self.lacks(definition, scope).is_none())
    }

    fn refusal(&self, asked: Asked, scope: Scope) -> Diagnostic {
        let lack = Definition::of(asked.measure).and_then(|definition| self.lacks(definition, scope));
        refusals::lacking(asked, self.basis, lack.unwrap_or(Lack::Design))
    }

    fn warning(&self, asked: Asked) -> Option<Diagnostic> {
        (self.basis == Basis::Prevalences && role(asked.measure) == Some(Role::Attribution)).then(|| {
            Diagnostic::new(Code::AttributionFromPrevalence, "a cross-sectional study is weak ground for attributing cases")
                .at(asked.name, "this supposes that the exposure causes the outcome")
                .at(asked.design.span, "exposure and outcome are measured at the same time")
                .note("the outcome may have come first, and prevalence depends on how long cases last as well as on how often they arise")
                .help("report `prevalence ratio` or `prevalence difference`")
        })
    }

    fn warn(&self, checker: &mut Checker<'_>, statements: &Statements<'_>, _: &Study) {
        checker.warn_of_comparison(statements, self);
    }

    fn estimator<'a>(&'a self, study: &'a Study, scope: Scope) -> Option<Box<dyn Estimator + 'a>> {
        Some(Box::new(TableEstimator::new(study, self, scope)?))
    }

    fn findings<'a>(&'a self, study: &'a Study, detail: Detail) -> Findings<'a> {
        findings::of(study, self, detail)
    }

    /// Several exposures share the scale of the first.
    fn scale(&self, study: &Study) -> Scale {
        let of_groups = TableEstimator::new(study, self, Scope::FIRST).into_iter().flat_map(|estimator| {
            let groups = [Among::Exposed, Among::Unexposed].map(|among| frequency::among(estimator.frequency(), among));
            groups.map(|group| estimator.has(group).then(|| (estimator.term(group).value, group.about.per_time)))
        });
        fitting_scale(of_groups.flatten())
    }

    fn is_rate(&self, measure: Measure) -> bool {
        let is_of_people =
            || Definition::of(measure).is_some_and(|definition| self.of_people_for(definition).is_some());
        self.basis == Basis::Rates
            && matches!(measure.unit, Unit::Frequency | Unit::FrequencyDifference)
            && !is_of_people()
    }

    fn has_counts(&self) -> bool {
        matches!(self.evidence(Scope::FIRST), Some(Evidence::Table(_) | Evidence::Pairs(_)))
    }

    fn exposures(&self) -> Vec<Scope> {
        let count = if let Data::Exposures(exposures) = &self.data { exposures.len() } else { 0 };
        (0..count).map(|index| Scope { exposure: Some(index), part: Part::Crude }).collect()
    }

    fn parts(&self, scope: Scope) -> Vec<Scope> {
        match self.data_of(scope) {
            Data::Strata(strata) => (0..strata.strata.len()).map(|index| scope.with(Part::Stratum(index))).collect(),
            Data::Levels(levels) => (0..levels.levels.len()).map(|index| scope.with(Part::Level(index))).collect(),
            _ => Vec::new(),
        }
    }

    fn names(&self, scope: Scope) -> ScopeNames<'_> {
        let exposure = match (&self.data, scope.exposure) {
            (Data::Exposures(exposures), Some(index)) => exposures.get(index).map(|exposure| exposure.name.as_str()),
            _ => None,
        };
        let part = match (self.data_of(scope), scope.part) {
            (Data::Strata(strata), Part::Stratum(index)) => {
                strata.strata.get(index).map(|stratum| stratum.name.as_str())
            }
            (Data::Levels(levels), Part::Level(index)) => levels.levels.get(index).map(|level| level.label.as_str()),
            _ => None,
        };
        ScopeNames { exposure, part, time: None }
    }

    fn leading(&self, scope: Scope) -> Scope {
        scope.with(if matches!(self.data_of(scope), Data::Strata(_)) { Part::Adjusted } else { Part::Crude })
    }

    fn home(&self, measure: Measure, scope: Scope) -> Scope {
        let is_always_adjusted = role(measure) == Some(Role::Standardised) && scope.part == Part::Crude;
        if is_always_adjusted { scope.with(Part::Adjusted) } else { scope }
    }

    fn usual_questions(&self, study: &Study) -> Vec<Topic> {
        questions::usual(study, self)
    }

    fn cannot_ask(&self, topic: &Topic) -> Option<&'static str> {
        match topic {
            Topic::Table => (!self.has_counts()).then_some("a table needs counts"),
            Topic::Particular(question) if **question == questions::EXPECTED_COUNTS => {
                (!matches!(self.data, Data::Table(_) | Data::Levels(_)))
                    .then_some("this needs one table of counts, without strata")
            }
            Topic::Particular(question) if **question == questions::PATTERN => {
                (!matches!(self.data, Data::Levels(_))).then_some("this needs several levels of one exposure")
            }
            Topic::Particular(_) => {
                (!matches!(self.data, Data::Strata(_))).then_some("this needs one exposure, with strata")
            }
            _ => None,
        }
    }

    fn right_option(&self, study: &Study, question: &Particular) -> Option<usize> {
        questions::right_option(study, self, question)
    }

    fn suited_measure(&self) -> Option<(Measure, Vec<Measure>)> {
        let suited = self.basis.ratio().or_else(|| self.main_measure())?;
        let ratios = [&ratio::RISK_RATIO, &ratio::RATE_RATIO, &ratio::PREVALENCE_RATIO, &odds_ratio::ODDS_RATIO];
        Some((
            suited.measure(),
            ratios
                .into_iter()
                .filter(|&other| other != suited && self.of_people_for(other).is_none())
                .map(Definition::measure)
                .collect(),
        ))
    }

    fn contrasts(&self, study: &Study) -> Result<Contrasts, &'static str> {
        let leading = TableEstimator::new(study, self, self.leading(Scope::default()));
        let (estimator, ratio) = leading.zip(self.ratio()).ok_or("this study has no single ratio to compare")?;
        if !estimator.has(ratio) {
            return Err("this study has no exposed group, and so no ratio to compare");
        }
        let usual = |definition: &'static Definition| {
            let is_usual = definition.usual.contains(&self.basis) && estimator.has(definition);
            is_usual.then(|| estimator.estimate(estimator.fitting(definition.measure())))
        };
        let (difference, fraction) = (usual(estimator.difference()), usual(&fraction::ATTRIBUTABLE_FRACTION_EXPOSED));
        Ok(Contrasts { ratio: estimator.estimate(ratio.measure()), difference, fraction })
    }
}
