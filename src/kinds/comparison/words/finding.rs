//! The result of a comparison, and the figures that its finding quotes.

use minijinja::Value;

use super::super::Comparison;
use super::super::data::{Data, Table};
use super::super::measures::{Among, frequency};
use super::super::verdict::{Reading, Verdict};
use super::tables::alike;
use crate::analysis::Estimate;
use crate::kinds::Analysis;
use crate::report::{Lies, Narrator, Worded, Writer, context, fields, group};
use crate::study::{Number, Part, Scope, TestKind};

/// A finding names each of up to this many strata or levels, and otherwise the two extremes.
const MOST_PARTS_NAMED: usize = 4;

context! {
    pub struct Outcome {
        verdict: Verdict,
        /// Which way the data point.
        points: Lies,
        established: bool,
        /// Whether the test and the intervals disagree on the adjusted estimate of a confounded association.
        is_borderline_too: bool,
        /// Whether one of the intervals of the ratio and the difference holds its null, and the other does not.
        intervals_disagree: bool,
        has_small_cells: bool,
        /// Whether the pooled estimate should not stand out.
        has_no_lead: bool,
        /// The degrees of freedom of an interval for means.
        welch_df: Option<String>,
        /// Whether the test and the main interval fall on different sides of the line.
        test_disagrees: bool,
        /// The p-value in the direction of H₁, if that has one.
        one_sided: Option<String>,
        only_one_sided_rejects: bool,
        /// The test of all the levels.
        levels_test: Option<Value>,
        /// The test that the differences are the same in every stratum, if it alone rejects.
        additive: Option<Value>,
        /// That test, if only the ratios differ.
        like_differences: Option<Value>,
    }
}

context! {
    pub struct Figures {
        /// The frequency of the exposed, or for a case-control study the exposed share of the cases.
        first: Option<String>,
        second: Option<String>,
        /// What follows the two.
        unit: String,
        /// The strata or levels that the finding names, each with its `group`, `frequency` and measure `m`.
        parts: Vec<Value>,
        /// Whether those are all of them.
        names_all: bool,
        /// How many levels come before the reference, by their scores.
        reference_at: usize,
        /// Likewise, the level whose score is furthest from the reference's.
        furthest: Option<Value>,
    }
}

pub fn outcome(writer: &Writer<'_>, reading: &Reading<'_>) -> Worded<Outcome> {
    let (study, verdict) = (writer.study, reading.verdict());
    let expected = study.hypothesis.unwrap_or_default().side();
    // A test of several levels has no direction.
    let test = reading.findings.test.filter(|_| !reading.has_levels() || reading.estimator.trend_rises().is_some());
    let one_sided = test
        .zip(expected)
        .map(|(test, expected)| reading.estimator.one_sided_p(test, reading.direction() == Some(expected)));
    let differences = reading.stratification.as_ref().and_then(|strata| strata.differences);
    let additive = differences.filter(|test| test.rejects && verdict != Verdict::Modified);
    let like_differences = differences.filter(|test| !test.rejects && verdict == Verdict::Modified);
    Ok(Outcome {
        like_differences: like_differences.map(|test| writer.test(&test)).transpose()?,
        verdict,
        points: Lies::of(reading.direction()),
        established: reading.is_established(),
        test_disagrees: reading.disagrees(),
        intervals_disagree: verdict == Verdict::Borderline && !reading.disagrees(),
        is_borderline_too: verdict == Verdict::Confounded && reading.is_borderline(),
        has_no_lead: verdict == Verdict::Modified,
        welch_df: test
            .filter(|test| test.kind == TestKind::Welch)
            .and_then(|test| test.test.df)
            .map(|df| Number::from(df).round(1).trimmed().to_string()),
        has_small_cells: reading.has_small_cells(),
        one_sided: one_sided.map(|p| p.map_or("> 0.5".to_owned(), |p| writer.p(p))),
        only_one_sided_rejects: one_sided.flatten().is_some_and(|p| p < study.settings.alpha())
            && test.is_some_and(|test| !test.rejects),
        levels_test: reading.estimator.test_of_levels().map(|test| writer.test(&test)).transpose()?,
        additive: additive.map(|test| writer.test(&test)).transpose()?,
    })
}

impl Comparison {
    /// The exposed share of the cases and of the controls, in a study that has them.
    pub(super) fn exposure_shares(&self, scope: Scope) -> Option<[Number; 2]> {
        let Table::CaseControl(cells) = self.evidence(scope.with(Part::Crude))?.counts()? else { return None };
        let counts = [(cells.a, cells.a + cells.c), (cells.b, cells.b + cells.d)];
        Some(counts.map(|(part, whole)| Number::from(part) / whole.into()))
            .filter(|shares| shares.iter().all(|share| share.is_finite()))
    }
}

pub fn figures(comparison: &Comparison, narrator: &Narrator<'_>) -> Figures {
    let (writer, findings) = (&narrator.writer, narrator.findings);
    let (study, scope, notation) = (findings.study, findings.scope(), comparison.frequency_notation(writer));
    let frequency_in = |scope: Scope, among| {
        let measure = frequency::among(comparison.basis.frequency()?, among).measure();
        let value = study.estimator(scope).filter(|_| study.gives(measure, scope))?.value(measure);
        value.is_finite().then(|| writer.in_words(value, notation))
    };
    let crude = scope.with(Part::Crude);
    let percentile = findings
        .main
        .as_ref()
        .and_then(|main| super::super::measures::Definition::of(main.measure)?.formula.percentile());
    let ([first, second], unit) = match (comparison.exposure_shares(scope), comparison.data_of(scope)) {
        (Some(shares), _) => (shares.map(|share| Some(writer.percent(share))), String::new()),
        (_, Data::Measurements(samples)) => {
            let values = alike(
                samples.each_ref().map(|sample| percentile.map_or(sample.mean, |which| sample.percentile(which))),
            );
            match study.words.unit.as_deref() {
                Some("%") => (values.map(|value| Some(value? + "%")), String::new()),
                unit => (values, unit.unwrap_or_default().to_owned()),
            }
        }
        _ => {
            let first = frequency_in(crude, Among::Exposed).or_else(|| frequency_in(crude, Among::Overall));
            ([first, frequency_in(crude, Among::Unexposed)], writer.unit(notation))
        }
    };
    let is_main = |part: &&Estimate| {
        findings.main.as_ref().is_some_and(|main| main.measure == part.measure) && part.value.is_defined()
    };
    let mut parts: Vec<&Estimate> = findings.parts().flatten().filter(is_main).collect();
    let names_all = parts.len() <= MOST_PARTS_NAMED;
    if !names_all {
        parts.sort_by(|left, right| left.value.float().total_cmp(&right.value.float()));
        parts.drain(1..parts.len() - 1);
    }
    let part = |estimate: &Estimate| {
        let name = comparison.names(estimate.scope).part.unwrap_or_default();
        let own =
            comparison.stratum(&writer.phrases, estimate.scope, name).unwrap_or_else(|| writer.phrases.level(name));
        fields! { group => group(&own), frequency => frequency_in(estimate.scope, Among::Exposed), m => writer.numbers(estimate) }
    };
    let top = match comparison.data_of(scope) {
        Data::Levels(levels) => {
            let score = |index: &usize| {
                levels.levels[*index]
                    .score
                    .map_or(0.0, |score| (score - levels.reference_score.unwrap_or(score)).abs().float())
            };
            (0..levels.levels.len()).max_by(|left, right| score(left).total_cmp(&score(right)))
        }
        _ => None,
    };
    let top = top
        .zip(findings.main.as_ref())
        .and_then(|(index, main)| findings.estimate(main.measure, scope.with(Part::Level(index))));
    let reference_at =
        if let Data::Levels(levels) = comparison.data_of(scope) { super::tables::reference_at(levels) } else { 0 };
    Figures {
        reference_at,
        first,
        second,
        unit,
        parts: parts.into_iter().map(part).collect(),
        names_all,
        furthest: top.map(part),
    }
}
