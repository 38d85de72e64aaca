//! The result of a survival study, and the figures that its finding and its cautions quote.

use minijinja::Value;

use super::super::Survival;
use super::super::contrast::Compared;
use super::super::measures::{ALL, Definition};
use super::super::verdict::{FEW_AT_RISK, Reading, Verdict};
use super::measure::time;
use crate::analysis::{Estimate, Findings, Interval, Limits};
use crate::check::decimal;
use crate::kinds::{Analysis, Narrative};
use crate::report::{Lies, Narrator, Worded, Writer, context, count, fields, group};
use crate::study::{Number, Scope};

context! {
    struct Outcome {
        verdict: Verdict,
        /// Which way the hazard ratio points.
        points: Lies,
        against_hypothesis: bool,
        /// The p-value in the direction of H₁, if that has one.
        one_sided: Option<String>,
        only_one_sided_rejects: bool,
        /// Where the curves change places, with the groups that are ahead `early` and `late`.
        crossing: Option<Value>,
        /// The p-value for a constant hazard ratio, if it rejects that.
        changing: Option<String>,
        /// The last time asked for at which few are still at risk.
        thin: Option<String>,
        /// Each `group` that has so few then, and how many are `left` in it.
        thinned: Vec<Value>,
        /// Whether a group had so few from the start.
        starts_thin: bool,
        few_at_risk: u64,
    }
}

context! {
    /// The absolute figures of a finding. Each list has an item for each group.
    pub struct Quoted {
        /// The latest time to which someone in every group was followed, or else at which survival is known in each.
        latest: Option<String>,
        survivals: Vec<Value>,
        /// One minus each of those.
        reached: Vec<Value>,
        medians: Vec<Value>,
        /// In all the groups together.
        total: String,
    }
}

pub fn narrative(survival: &Survival, writer: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative> {
    let (study, reading, contrast) =
        (findings.study, Reading { survival, findings }, survival.compared().map(Compared::contrast));
    let expected = study.hypothesis.unwrap_or_default().side();
    let is_against =
        expected.is_some_and(|expected| contrast.and_then(|contrast| contrast.direction()) == Some(expected.reverse()));
    let one_sided = findings
        .test
        .filter(|_| expected.is_some())
        .map(|test| if is_against { 1.0 - test.test.p / 2.0 } else { test.test.p / 2.0 });
    let groups = &writer.phrases.groups;
    let thinned = survival.all_groups().iter().zip(groups).filter_map(|(followed, name)| {
        let left = followed.curve.at_risk(reading.thin()?.time.float());
        (1..FEW_AT_RISK).contains(&left).then(|| fields! { group => group(name), left => count(left) })
    });
    let outcome = Outcome {
        thinned: thinned.collect(),
        verdict: reading.verdict(),
        points: Lies::of(findings.main.as_ref().and_then(Estimate::side)),
        against_hypothesis: is_against,
        one_sided: one_sided.map(|p| writer.p(p)),
        only_one_sided_rejects: one_sided.is_some_and(|p| p < study.settings.alpha())
            && findings.test.is_some_and(|test| !test.rejects),
        crossing: reading.crossing().map(|crossing| {
            let [early, late] = [!crossing.first_leads_early, crossing.first_leads_early]
                .map(|second| group(&groups[usize::from(second)]));
            fields! { time => time(writer, decimal(crossing.time)), early => early, late => late }
        }),
        changing: survival.changing(study).map(|test| writer.p(test.p)),
        thin: reading.thin().map(|moment| survival.in_words(moment)),
        starts_thin: survival.all_groups().iter().any(|group| group.people() < FEW_AT_RISK),
        few_at_risk: FEW_AT_RISK,
    };

    Ok(Narrative { variables: outcome.into(), cautions: reading.cautions(), json: serde_json::Map::new() })
}

fn complement(survival: Estimate) -> Estimate {
    let interval = survival.interval.and_then(|interval| {
        let [upper, lower] = interval.pair()?.map(|limit| Number::ONE - limit);
        Some(Interval { limits: Limits::Both { lower, upper }, ..interval })
    });
    Estimate { value: Number::ONE - survival.value, interval, ..survival }
}

pub fn quoted(survival: &Survival, narrator: &Narrator<'_>) -> Worded<Quoted> {
    let (study, groups) = (narrator.findings.study, survival.all_groups());
    let in_each_group = |scope: Scope, seen: fn(Estimate) -> Estimate| -> Worded<Vec<Value>> {
        let (writer, estimator) = (narrator.writer.of(scope)?, study.estimator(scope));
        let own = ALL.iter().copied().filter(|own| own.side().is_some()).map(Definition::measure);
        let estimates =
            own.filter(|&own| survival.gives(own, scope)).filter_map(|own| Some(estimator.as_ref()?.estimate(own)));
        Ok(estimates.map(|estimate| writer.numbers(&seen(estimate))).collect())
    };
    let times = survival.parts(Scope::default()).into_iter().zip(&survival.moments);
    let known = times.filter(|(_, moment)| groups.iter().all(|group| group.until(moment.time).is_some()));
    let latest = known.max_by_key(|(_, moment)| {
        survival.is_life_table() || groups.iter().all(|group| group.curve.at_risk(moment.time.float()) > 0)
    });
    let at_latest = |seen| latest.map_or(Ok(Vec::new()), |(scope, _)| in_each_group(scope, seen));
    Ok(Quoted {
        latest: latest.map(|(_, moment)| survival.in_words(moment)),
        survivals: at_latest(std::convert::identity)?,
        reached: at_latest(complement)?,
        medians: in_each_group(Scope::default(), std::convert::identity)?,
        total: count(groups.iter().map(|group| group.people()).fold(0, u64::saturating_add)),
    })
}
