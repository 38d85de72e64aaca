//! The exposed against the unexposed: one table, strata, levels, pairs, summaries, a published ratio or measurements.

mod analysis;
mod basis;
mod cautions;
mod check;
mod data;
mod estimator;
mod examples;
mod findings;
mod implied;
mod letters;
pub(super) mod measures;
mod modelled;
mod pooled;
pub(super) mod questions;
mod sets;
mod significance;
mod statistics;
mod stratification;
mod support;
mod two_groups;
mod undefined;
mod verdict;
mod words;

use std::sync::Arc;

pub(super) use self::basis::Basis;
use self::data::{Data, Evidence, Target};
pub(super) use self::findings::{Lead, leading_exposure, strongest_first};
use self::measures::{Definition, continuous, odds_ratio, population};
pub(super) use self::modelled::Modelled;
pub(super) use self::stratification::{NOTABLE_CHANGE, Stratification};
pub(super) use self::verdict::Verdict;
pub(super) use self::words::stratification_variable;
use super::{Analysis, Asked, Kind, Lesson, Offer};
use crate::check::{Checked, Checker, Declared, Lines, Statements};
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::study::{ControlSampling, Design, Measure, Part, Particular, Scope, Vocabulary};
use crate::syntax::Key;

pub struct ComparisonKind;

#[derive(Debug)]
pub struct Comparison {
    basis: Basis,
    data: Data,
    target: Option<Target>,
    sampling: ControlSampling,
    rare_outcome: bool,
    /// In a study of rates whose groups also count their people, the comparison of their risks.
    of_people: Option<Box<Comparison>>,
}

impl Kind for ComparisonKind {
    fn claims(&self, _: Option<Design>, _: &Statements<'_>) -> bool {
        true
    }

    fn refuse_foreign_data(&self, checker: &mut Checker<'_>, lines: &Lines<'_>, design: Declared) -> Checked<()> {
        checker.refuse_foreign_groups(lines, design)
    }

    fn check(
        &self,
        checker: &mut Checker<'_>,
        lines: &Lines<'_>,
        design: Checked<Declared>,
    ) -> Checked<Arc<dyn Analysis>> {
        Ok(Arc::new(checker.comparison_study(lines, design)?))
    }

    fn words_after(&self, key: Key) -> Vec<&'static str> {
        check::Who::usual_terms().filter(|_| key == Key::Pairs).collect()
    }

    fn required_words(&self, design: Option<Design>) -> &'static [Key] {
        if design.is_some() { &[Key::Outcome, Key::Exposure] } else { &[Key::Outcome] }
    }

    fn measures(&self) -> Box<dyn Iterator<Item = Measure>> {
        Box::new(measures::ALL.iter().map(|definition| definition.measure()))
    }

    fn numbered_measure(&self, written: &str) -> Option<Measure> {
        continuous::percentile_named(written)
    }

    fn questions(&self) -> &'static [&'static Particular] {
        questions::PARTICULAR
    }

    fn offers(&self) -> Vec<Offer> {
        Basis::ALL.map(Basis::offer).into()
    }

    fn refusal(&self, measure: Measure, name: Span, design: Declared) -> Option<Diagnostic> {
        let bases = Basis::of(design.value);
        let is_allowed =
            Definition::of(measure).is_some_and(|definition| bases.iter().any(|&basis| definition.is_allowed(basis)));
        Some(check::refusals::not_for_design(Asked { measure, name, design }, *bases.first().filter(|_| !is_allowed)?))
    }

    fn lesson(&self, _: Option<Measure>) -> Lesson {
        Lesson {
            needs: "needs an exposed and an unexposed group",
            note: "one population has frequencies; an association needs a comparison",
            help: None,
        }
    }
}

impl Comparison {
    /// The frequency above which an outcome is no longer called rare.
    pub const RARE: f64 = 0.1;

    /// The study's data, or those of one of its several exposures.
    fn data_of(&self, scope: Scope) -> &Data {
        match (&self.data, scope.exposure) {
            (Data::Exposures(exposures), Some(index)) => exposures.get(index).map_or(&self.data, |one| &one.data),
            _ => &self.data,
        }
    }

    fn evidence(&self, scope: Scope) -> Option<Evidence<'_>> {
        Some(match (self.data_of(scope), scope.part) {
            (Data::Table(table), Part::Crude) => Evidence::Table(*table),
            (Data::Strata(strata), Part::Crude) => Evidence::Table(*strata.crude),
            (Data::Strata(strata), Part::Adjusted) => Evidence::Pooled(strata),
            (Data::Strata(strata), Part::Stratum(index)) => Evidence::Table(strata.strata.get(index)?.data),
            (Data::Levels(levels), Part::Crude) => Evidence::Table(*levels.any),
            (Data::Levels(levels), Part::Level(index)) => Evidence::Table(levels.levels.get(index)?.table),
            (Data::Pairs(pairs), Part::Crude) => Evidence::Pairs(*pairs),
            (Data::Sets(sets), Part::Crude) => Evidence::Sets(sets),
            (Data::Summary(summary), Part::Crude) => Evidence::Summary(**summary),
            (Data::Given(given), Part::Crude) => Evidence::Given(**given),
            (Data::Measurements(samples), Part::Crude) => Evidence::Measurements(samples),
            _ => return None,
        })
    }

    /// The comparison of risks, if it is that which gives the measure.
    fn of_people_for(&self, definition: &Definition) -> Option<&Self> {
        self.of_people
            .as_deref()
            .filter(|risks| !definition.is_allowed(self.basis) && definition.is_allowed(risks.basis))
    }

    /// The published ratio that stands beside a baseline.
    fn implying(&self) -> Option<data::Given> {
        if let Data::Summary(summary) = &self.data { summary.given } else { None }
    }

    fn stratified_by(&self) -> Option<&str> {
        if let Data::Strata(strata) = self.data_of(Scope::FIRST) { Some(&strata.by) } else { None }
    }

    /// The ratio from which fractions and the E-value are derived.
    fn ratio(&self) -> Option<&'static Definition> {
        if let Data::Given(given) = &self.data { Some(given.ratio) } else { self.basis.ratio() }
    }

    /// The measure by which the study is chiefly judged.
    fn main_measure(&self) -> Option<&'static Definition> {
        let others =
            [&continuous::MEAN_DIFFERENCE, &continuous::MEDIAN_DIFFERENCE, &population::ATTRIBUTABLE_RISK_POPULATION];
        self.ratio().into_iter().chain(others).find(|definition| self.lacks(definition, Scope::FIRST).is_none())
    }

    /// Whether the E-value takes the square root of an odds ratio, which cannot be read as a ratio of risks or rates.
    fn roots_odds_ratio(&self) -> bool {
        self.ratio() == Some(&odds_ratio::ODDS_RATIO)
            && !self.rare_outcome
            && self.sampling == ControlSampling::NonCases
    }

    /// Whether the study's overall frequency is the population's.
    fn is_population_overall(&self) -> bool {
        matches!((&self.data, self.target), (_, Some(Target::Sample)) | (Data::Summary(_), Some(Target::Overall(_))))
    }
}
