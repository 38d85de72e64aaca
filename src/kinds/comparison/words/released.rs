//! A comparison's part of the variables of format 1.

use minijinja::Value;

use super::super::Comparison;
use super::super::cautions::is;
use super::super::data::{Data, Target};
use super::super::findings::{Lead, ranking};
use super::super::measures::continuous::percentile_name;
use super::super::measures::{Among, Definition, Role, fraction, odds_ratio, population};
use super::super::stratification::Stratification;
use super::super::undefined::UndefinedReason;
use super::super::verdict::Reading;
use crate::analysis::{Estimate, Notation};
use crate::report::{Narrator, Worded, Writer, count, fields, percentage, serialised, side_name};
use crate::study::{Number, Part, Scope, Unit};

/// With more levels than this, only their table interprets them.
pub const MOST_LEVELS_IN_WORDS: usize = 12;

pub fn facts(comparison: &Comparison) -> Value {
    let shape = match comparison.data_of(Scope::FIRST) {
        Data::Table(_) | Data::Exposures(_) => "table",
        Data::Strata(_) => "strata",
        Data::Levels(_) => "levels",
        Data::Pairs(_) => "pairs",
        Data::Sets(_) => "sets",
        Data::Summary(_) => "summary",
        Data::Given(_) => "given",
        Data::Measurements(_) => "measurements",
    };
    let (target, prevalence) = match comparison.target {
        Some(Target::Prevalence(share)) => (Some("prevalence"), Some(percentage(share))),
        Some(Target::Sample) => (Some("sample"), None),
        Some(Target::Overall(_)) => (Some("overall"), None),
        None => (None, None),
    };
    fields! {
        basis => serialised(comparison.basis),
        shape => shape,
        several_exposures => matches!(comparison.data, Data::Exposures(_)),
        has_scores => matches!(&comparison.data, Data::Levels(levels) if levels.reference_score.is_some()),
        stratified_by => comparison.stratified_by(),
        target => target,
        exposure_prevalence => prevalence,
        sampling => serialised(comparison.sampling),
        rare_outcome => comparison.rare_outcome,
        roots_odds_ratio => comparison.roots_odds_ratio(),
    }
}

pub fn measure(comparison: &Comparison, definition: &'static Definition, reason: Option<UndefinedReason>) -> Value {
    let traits = definition.traits();
    let among = traits.among.filter(|_| traits.role != Role::Restatement).map(|among| match among {
        Among::Exposed => "exposed",
        Among::Unexposed => "unexposed",
        Among::Overall => "overall",
        Among::Population => "population",
        Among::Cases => "cases",
        Among::Controls => "controls",
    });
    fields! {
        among => among,
        void => reason.map(|reason| Value::from(reason).to_string()),
        is_main => Some(definition) == comparison.main_measure(),
        is_odds_ratio => traits.role == Role::OddsRatio,
        is_difference => definition.about.unit == Unit::FrequencyDifference && traits.role != Role::Attribution,
        prevents => [&fraction::PREVENTED_FRACTION_EXPOSED, &population::PREVENTED_FRACTION_POPULATION].contains(&definition),
        percentile => definition.formula.percentile().map(percentile_name),
    }
}

pub fn narrative(writer: &Writer<'_>, reading: &Reading<'_>) -> Worded<Value> {
    let odds_ratio = reading.findings.estimate(odds_ratio::ODDS_RATIO.measure(), reading.main.scope);
    Ok(fields! {
        odds_ratio => odds_ratio.map(|odds| writer.shown(odds.value, writer.notation_of(odds))),
        strata => reading.stratification.as_ref().map(|strata| stratification(writer, strata, reading.main)).transpose()?,
        trend_rises => reading.estimator.trend_rises(),
        against_hypothesis => reading.is_against_hypothesis(),
        exposures => writer.study.wholes().len(),
    })
}

pub fn stratification(writer: &Writer<'_>, strata: &Stratification, adjusted: &Estimate) -> Worded<Value> {
    let shown = |estimate: &Estimate| writer.shown(estimate.value, writer.notation_of(estimate));
    Ok(fields! {
        crude => writer.numbers(&strata.crude),
        change => strata.change.map(|change| writer.shown(change.abs(), Notation::PERCENTAGE)),
        // With the decimals of the adjusted estimate, where that needs more and the two are near.
        crude_alike => [writer.notation_of(adjusted), writer.notation_of(&strata.crude)]
            .into_iter()
            .skip(usize::from((strata.crude.value - adjusted.value).abs().float() > 0.2))
            .max_by_key(|notation| notation.decimals)
            .map(|notation| writer.shown(strata.crude.value, notation)),
        change_side => side_name(strata.change.and_then(|change| change.partial_cmp(&Number::ZERO))),
        change_lies => crate::report::Lies::of(strata.change.and_then(|change| change.partial_cmp(&Number::ZERO))),
        looks_unchanged => strata.change.is_some_and(|change| change.abs() < Number::power_of_ten(-3)) || shown(&strata.crude) == shown(adjusted),
        has_idle => strata.idle > 0,
        has_one_idle => strata.idle == 1,
        confounded => strata.is_confounded,
        reversed => strata.is_reversed,
        simpson => strata.is_simpson,
        homogeneity => strata.homogeneity.as_ref().map(|test| writer.test(test)).transpose()?,
        idle => count(strata.idle as u64),
    })
}

pub fn report(comparison: &Comparison, narrator: &Narrator<'_>) -> Worded<Value> {
    let (writer, scope) = (&narrator.writer, narrator.findings.scope());
    let is_shown = |definition: &Definition| {
        definition.is_allowed(comparison.basis)
            && (definition.is_association() || definition.traits().role == Role::Frequency)
    };
    let line = |(estimate, test): &Lead| {
        let test = test.as_ref().map(|test| writer.test(test)).transpose()?;
        Ok(fields! {
            estimate => writer.cell(estimate),
            test => test,
            leads => estimate.scope == scope,
            cause => comparison.exposure(&writer.phrases, estimate.scope).noun,
            also_raises => estimate.scope != scope && estimate.side() == Some(std::cmp::Ordering::Greater) && estimate.interval.is_some() && !estimate.holds_null(),
            lowers => estimate.side() == Some(std::cmp::Ordering::Less) && estimate.interval.is_some() && !estimate.holds_null();
            &comparison.exposure_counts(writer, estimate.scope)?
        })
    };
    let ranking = if scope.exposure.is_some() { ranking(narrator.findings, comparison) } else { Vec::new() };
    Ok(fields! {
        ranking => ranking.iter().map(line).collect::<Worded<Vec<_>>>()?,
        breakdown => narrator.breakdown(|measure| Definition::of(measure).is_some_and(is_shown), scope.is_adjusted().then(|| scope.with(Part::Crude))),
        scores => scores(comparison),
        levels => if writer.templates.is_customised() { levels(comparison, narrator)? } else { Vec::new() },
    })
}

/// The sentences on each level: its main measure, and what was asked for that its table does not show.
fn levels(comparison: &Comparison, narrator: &Narrator<'_>) -> Worded<Vec<String>> {
    if !matches!(&comparison.data, Data::Levels(levels) if levels.levels.len() <= MOST_LEVELS_IN_WORDS) {
        return Ok(Vec::new());
    }
    let is_said = |estimate: &&Estimate| {
        let is_extra = !is(estimate, Definition::is_association) && estimate.measure.unit != Unit::Frequency;
        is(estimate, |own| Some(own) == comparison.main_measure())
            || narrator.findings.study.measures.is_some() && is_extra
    };
    let said = narrator.findings.parts().flatten().filter(is_said);
    said.map(|estimate| Ok(narrator.writer.of(estimate.scope)?.interpret(estimate)?.1)).collect()
}

pub fn story(comparison: &Comparison, narrator: &Narrator<'_>) -> Worded<Value> {
    let of_exposure = |scope| {
        let writer = narrator.writer.of(scope)?;
        Ok(fields! { name => writer.word("cause"), data => comparison.data_variable(&writer) })
    };
    Ok(fields! {
        by_exposure => narrator.writer.study.wholes().into_iter().map(of_exposure).collect::<Worded<Vec<_>>>()?,
        scores => scores(comparison),
    })
}

/// Of the levels of exposure, and last of the unexposed.
fn scores(comparison: &Comparison) -> Vec<String> {
    let Data::Levels(levels) = &comparison.data else { return Vec::new() };
    let scores = levels.levels.iter().map(|level| level.score).chain([levels.reference_score]);
    scores.flatten().map(|score| score.written().to_string()).collect()
}
