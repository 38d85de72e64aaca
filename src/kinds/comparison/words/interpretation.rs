//! Which points interpret a comparison, and in what order.

use super::super::cautions::is;
use super::super::measures::{Among, Role, population};
use super::super::verdict::{Reading, Verdict};
use super::released::MOST_LEVELS_IN_WORDS;
use crate::analysis::Estimate;
use crate::report::{Narrator, Paragraph, Worded, fields, text};
use crate::study::Part;

pub fn of(narrator: &Narrator<'_>, reading: &Reading<'_>) -> Worded<Vec<Paragraph>> {
    let (findings, writer, main) = (narrator.findings, &narrator.writer, reading.main);
    let (is_asked, is_modified) = (findings.study.measures.is_some(), reading.verdict() == Verdict::Modified);
    let say = |name: &str| narrator.paragraph(name, fields! {});
    let point = |estimate: &Estimate| writer.of(estimate.scope)?.point(estimate);
    let has_main = reading.results().iter().any(|estimate| estimate.measure == main.measure);
    let differences_vary =
        reading.stratification.as_ref().and_then(|strata| strata.differences).is_some_and(|test| test.rejects);
    // The tables give the frequencies, and one ratio is enough.
    let is_worth_a_point = |estimate: &&Estimate| {
        let is_said = is(estimate, |own| {
            let traits = own.traits();
            match traits.role {
                Role::Frequency | Role::Odds => is_asked && !has_main && traits.among != Some(Among::Overall),
                Role::OddsRatio | Role::Standardised => is_asked || estimate.measure == main.measure,
                Role::Continuous => is_asked || estimate.measure.unit == main.measure.unit,
                Role::Attribution => is_asked || !findings.study.words.desirable,
                Role::Restatement => is_asked || !differences_vary,
                Role::Ratio | Role::Difference => true,
            }
        });
        is_said && !estimate.scope.is_part() && !(is_modified && estimate.scope.part == Part::Adjusted)
    };
    let (causal, plain): (Vec<&Estimate>, Vec<&Estimate>) =
        reading.results().into_iter().filter(is_worth_a_point).partition(|estimate| estimate.measure.is_causal);

    let mut paragraphs = Vec::from_iter(say("comparison/interpretation/preface.txt")?);
    if (is_modified || reading.has_levels()) && findings.parts().count() <= MOST_LEVELS_IN_WORDS {
        for (index, estimate) in findings.parts().flatten().filter(|part| part.measure == main.measure).enumerate() {
            let mut of_part = writer.of(estimate.scope)?;
            let difference = findings.estimate(reading.estimator.difference().measure(), estimate.scope);
            let is_borderline = difference.is_some_and(|other| {
                other.interval.is_some() && estimate.interval.is_some() && other.holds_null() != estimate.holds_null()
            });
            of_part.context =
                fields! { follows_like => index > 0, is_part_borderline => is_borderline; &of_part.context };
            paragraphs.push(Paragraph::point(text(&of_part.context, "part_heading"), of_part.point(estimate)?.text));
        }
    }
    for estimate in plain {
        paragraphs.push(point(estimate)?);
        if estimate.measure == main.measure {
            paragraphs.extend(say("comparison/interpretation/reading.txt")?);
        }
    }
    match &reading.stratification {
        Some(_) if writer.templates.overrides("strata.txt") => paragraphs.extend(say("strata.txt")?),
        Some(_) => paragraphs.extend(
            say("comparison/interpretation/strata.txt")?
                .into_iter()
                .chain(say("comparison/interpretation/modification.txt")?),
        ),
        None => {}
    }
    paragraphs.extend(say("test.txt")?);
    if !causal.is_empty() {
        paragraphs.extend(say("comparison/interpretation/if-causal.txt")?);
        for (index, estimate) in causal.iter().enumerate() {
            let mut own = writer.of(estimate.scope)?;
            let follows_excess = causal[..index].last().is_some_and(|last| {
                last.measure == population::ATTRIBUTABLE_RISK_POPULATION.measure()
                    && last.value.is_finite()
                    && !last.holds_null()
            });
            own.context = fields! { follows_excess => follows_excess; &own.context };
            paragraphs.push(own.point(estimate)?);
        }
    }
    Ok(paragraphs)
}
