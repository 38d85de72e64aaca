//! The result of an adjusted comparison, and the figures that its finding and its cautions quote.

use minijinja::Value;

use super::super::adjustment::Support;
use super::super::cautions::CASES_EACH;
use super::super::crude;
use super::super::effects::ODDS_RATIO;
use super::super::regression::Regression;
use super::super::verdict::Reading;
use crate::analysis::{Estimate, Notation};
use crate::kinds::comparison::measures::{Among, frequency};
use crate::kinds::comparison::{NOTABLE_CHANGE, Verdict, stratification_variable};
use crate::report::{Lies, Worded, Writer, choice, context, count, fields};
use crate::study::{Number, Quantity};

/// A finding names each of up to this many levels, and otherwise the two extremes.
const MOST_LEVELS_NAMED: usize = 4;

choice! {
    enum Counted { Cases cases, NonCases non_cases, People people }
}

context! {
    pub struct Outcome {
        verdict: Verdict,
        points: Lies,
        established: bool,
        against_hypothesis: bool,
        one_sided: Option<String>,
        only_one_sided_rejects: bool,
        levels_test: Option<Value>,
        exposures: usize,
        odds_ratio: Option<String>,
        /// What adjustment did, as for strata.
        strata: Value,
        /// Where the adjusted estimate lies from the crude one.
        moved: Lies,
        /// Whether an odds or hazard ratio moved away from 1, as it can without any confounding.
        may_not_collapse: bool,
        /// The standardised risks of the exposed and the unexposed, and their unit.
        standardised: Option<Vec<String>>,
        /// The levels that the finding names, each with its group `one`, its measure `m` and the crude one `before`.
        named_levels: Vec<Value>,
        names_every_level: bool,
        /// Whether adjustment changed the estimate of any level by enough to suggest confounding, if that can be told.
        moves_a_level: Option<bool>,
        /// The number of people, or of cases, in the rows used, and which it is.
        support: String,
        support_is: Counted,
        is_one_case: bool,
        coefficient_count: usize,
        cases_each: u64,
        /// The confounders in some part of which the outcome is certain.
        certain: Vec<String>,
        /// The p-value of the test that the hazard ratio stays the same.
        proportionality: Option<String>,
    }
}

pub fn outcome(writer: &Writer<'_>, reading: &Reading<'_>) -> Worded<Outcome> {
    let (study, model, main, adjustment) = (writer.study, reading.model, reading.main, reading.adjustment);
    let (expected, direction) = (study.hypothesis.unwrap_or_default().side(), reading.direction());
    // A test of several levels has no direction.
    let test = reading.findings.test.filter(|_| !model.has_levels() || reading.trend().is_some());
    let one_sided = test
        .zip(expected)
        .map(|(row, side)| if direction == Some(side) { row.test.p / 2.0 } else { 1.0 - row.test.p / 2.0 });
    let (support, support_is) = match adjustment.support {
        Support::Cases(number) => (number, Counted::Cases),
        Support::NonCases(number) => (number, Counted::NonCases),
        Support::People(number) => (number, Counted::People),
    };
    let (before, has_ratio_of_averages) =
        (&reading.change.crude, main.measure != ODDS_RATIO && model.regression != Regression::Cox);
    let moved = main.value.partial_cmp(&before.value);
    let mut levels: Vec<&Estimate> = reading.levels().filter(|level| level.value.is_defined()).collect();
    let moves = |level: &&Estimate| {
        let before = reading.findings.estimate(level.measure, crude(level.scope))?.value;
        Some((level.value / before - Number::ONE).abs()).filter(|change| change.is_finite())
    };
    let changes: Option<Vec<Number>> = levels.iter().map(moves).collect();
    let names_every_level = levels.len() <= MOST_LEVELS_NAMED;
    if !names_every_level {
        levels.sort_by(|left, right| left.value.float().total_cmp(&right.value.float()));
        levels.drain(1..levels.len() - 1);
    }
    let level = |estimate: &Estimate| {
        let before = reading.findings.estimate(estimate.measure, crude(estimate.scope)).map(|own| writer.numbers(own));
        Ok(fields! { m => writer.numbers(estimate), before => before; &writer.of(estimate.scope)?.context })
    };
    let odds_ratio = reading.findings.estimate(ODDS_RATIO, main.scope);
    Ok(Outcome {
        verdict: reading.verdict(),
        points: Lies::of(direction),
        established: reading.is_established(),
        against_hypothesis: expected.is_some() && direction.map(std::cmp::Ordering::reverse) == expected,
        one_sided: one_sided.map(|p| writer.p(p)),
        only_one_sided_rejects: one_sided.is_some_and(|p| p < study.settings.alpha())
            && test.is_some_and(|test| !test.rejects),
        levels_test: reading.test_of_levels().map(|test| writer.test(&test)).transpose()?,
        exposures: model.adjustments.len(),
        odds_ratio: odds_ratio.map(|odds| writer.shown(odds.value, writer.notation_of(odds))),
        strata: stratification_variable(writer, &reading.change, main)?,
        moved: Lies::of(moved),
        may_not_collapse: !has_ratio_of_averages && reading.change.is_confounded && moved == before.side(),
        standardised: adjustment.adjusted.whole.risks().zip(model.crude.basis().frequency()).map(|(risks, own)| {
            let notation: Notation =
                writer.notation(Quantity::Measure(frequency::among(own, Among::Exposed).measure()));
            let shown = [risks.exposed, risks.unexposed].map(|risk| writer.in_words(Number::from(risk), notation));
            shown.into_iter().chain([writer.unit(notation)]).collect()
        }),
        named_levels: levels.into_iter().map(level).collect::<Worded<_>>()?,
        names_every_level,
        moves_a_level: changes.filter(|all| !all.is_empty()).map(|all| all.iter().any(|&own| own >= NOTABLE_CHANGE)),
        support: count(support),
        support_is,
        is_one_case: support == 1,
        coefficient_count: adjustment.coefficients(),
        cases_each: CASES_EACH,
        certain: reading.separating_confounders().into_iter().map(|index| model.confounders[index].noun()).collect(),
        proportionality: adjustment.proportionality.map(|test| writer.p(test.p)),
    })
}
