//! Which points interpret the study of a test.

use super::super::data::{Accuracy, Evidence, Prevalence};
use super::super::measures::{Definition, Reading};
use super::super::verdict::{ABOUT_HALF, Verdict};
use super::tables;
use crate::analysis::Estimate;
use crate::report::{Narrator, Paragraph, Worded, fields};
use crate::study::Number;
use std::cmp::Ordering;

/// Up to this prevalence, those without the condition far outnumber those with it.
const RARE: f64 = 0.2;
/// With less specificity than this, false alarms need no rarity to explain them.
const SPECIFIC: f64 = 0.9;

/// Unless they were asked for, the measures that only restate others get no point of their own.
pub fn paragraphs(accuracy: &Accuracy, narrator: &Narrator<'_>) -> Worded<Vec<Paragraph>> {
    let is_told = |estimate: &&Estimate| {
        let reading = Definition::of(estimate.measure).map(|definition| definition.reading);
        narrator.findings.study.measures.is_some()
            || !matches!(reading, Some(Reading::Missed | Reading::FalseAlarms | Reading::Prevalence))
    };
    let points = narrator.findings.table().filter(is_told).map(|estimate| narrator.writer.point(estimate));
    let mut points = points.collect::<Worded<Vec<_>>>()?;
    points.extend(false_alarms(accuracy, narrator)?);
    Ok(points)
}

/// Why a test that is seldom wrong can be wrong in most of its positive results.
fn false_alarms(accuracy: &Accuracy, narrator: &Narrator<'_>) -> Worded<Option<Paragraph>> {
    let is_telling = accuracy.verdict(narrator.findings.study) != Verdict::Unclear;
    let Some((prevalence, is_own)) = rare_prevalence(accuracy).filter(|_| is_telling) else { return Ok(None) };
    let (own, writer) = (accuracy.performance(), &narrator.writer);
    let table = match accuracy.evidence {
        Evidence::OneSample(cells) if is_own && accuracy.prevalence.is_none() => tables::observed(cells),
        _ => accuracy.expected_in_whole_people(prevalence).variable(),
    };
    let variables = fields! {
        t => table,
        is_own => is_own,
        is_rare => prevalence.float() <= RARE,
        is_specific => own.specificity.float() >= SPECIFIC,
        is_observed => is_own && accuracy.prevalence.is_none(),
        at => (!is_own).then(|| Prevalence::of(prevalence).shown()),
        false_positive_rate => writer.percent(Number::ONE - own.specificity),
        predictive_value => writer.percent(own.predictive_values(prevalence)[0]),
        break_even => writer.percent(own.break_even()),
    };
    narrator.paragraph("accuracy/interpretation/false-alarms.txt", variables)
}

/// A prevalence at which false positives outnumber true ones: the study's own, or else a round one.
fn rare_prevalence(accuracy: &Accuracy) -> Option<(Number, bool)> {
    let own = accuracy.performance();
    if own.against_chance() != Ordering::Greater || accuracy.is_value_fixed() {
        return None;
    }
    let is_rare = |prevalence: &Number| own.predictive_values(*prevalence)[0].float() < ABOUT_HALF[0];
    let below = |prevalence: &Number| accuracy.prevalence_used().is_none_or(|used| *prevalence < used);
    let round = || (2..9).map(|power| Number::power_of_ten(-power)).filter(below).find(is_rare);
    accuracy.prevalence_used().filter(is_rare).map(|used| (used, true)).or_else(|| Some((round()?, false)))
}
