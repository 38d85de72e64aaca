//! What every sentence about a plan depends on.

use super::super::cautions::{FEEBLE_POWER, LEAST_EXPECTED, USUAL_POWER};
use super::super::comparison::{Comparison, Effect};
use super::super::estimator::{confidence, remaining};
use super::super::measures::Role;
use super::super::{Plan, Settled, Survey};
use crate::analysis::Notation;
use crate::english::{ExposureKind, Group};
use crate::report::{Phrases, Worded, Writer, amount, choice, context, fields, group, layered, percentage, with_sign};
use crate::study::{Design, Hypothesis, Number, Rounded, Scale, Study};
use minijinja::Value;

const HALF: Number = Number::Exact { top: 1, bottom: 2 };

choice! {
    enum Planned { Cohort cohort, Trial trial, CaseControl case_control, CrossSectional cross_sectional, Survey survey }
}

choice! {
    enum Put { Ratio ratio, Reduction reduction, OddsRatio odds_ratio, Difference difference, Proportion proportion }
}

choice! {
    enum Expected { Increases increases, Decreases decreases, Differs differs }
}

context! {
    /// What every template is told.
    struct Situation {
        planned: Planned,
        /// Whether the size is worked out, and not settled.
        wants_size: bool,
        total: String,
        dropout: Option<String>,
        /// Those who will be left.
        completing: String,
        small_count: u64,
        usual_power: String,
    }
}

context! {
    struct Groups {
        /// The exposed or the cases, and the others. Each has its `size`, its `share` and how many it should `expect`.
        first: Value,
        second: Value,
        allocation: String,
        is_balanced: bool,
        effect: Put,
        effect_size: String,
        /// The gap between the two shares, without its sign.
        gap: String,
        rises: bool,
        is_vaccine: bool,
        expected: Expected,
        power: String,
        /// The chance of a type II error.
        miss: String,
        /// The power, and the sizes, with the continuity correction.
        corrected: Value,
        /// The power at this size, and the size for this power, if the gap were half as wide.
        halved: Value,
        /// The size for the usual power, if this plan has less.
        enough: Option<String>,
        enough_in_each: Vec<String>,
        /// Whether the power is far below what is customary.
        is_feeble: bool,
    }
}

pub fn variables(plan: &Plan, study: &Study, phrases: &Phrases) -> Value {
    let total = plan.term(Role::Total, confidence(study));
    let situation = Situation {
        planned: match (plan, study.design) {
            (Plan::Survey(_), _) => Planned::Survey,
            (_, Design::Trial { .. }) => Planned::Trial,
            (_, Design::CrossSectional) => Planned::CrossSectional,
            (_, design) if design.samples_cases() => Planned::CaseControl,
            _ => Planned::Cohort,
        },
        wants_size: matches!(plan.settled(), Settled::Aim(_)),
        total: whole(total.value),
        dropout: (plan.dropout() > Number::ZERO).then(|| percentage(plan.dropout())),
        completing: whole(remaining(total, plan.dropout()).value),
        small_count: LEAST_EXPECTED,
        usual_power: percentage(USUAL_POWER),
    };
    let own = match plan {
        Plan::Comparison(comparison) => comparison.groups(study, phrases).into(),
        Plan::Survey(survey) => survey.variables(study),
    };
    layered([situation.into(), own])
}

/// The numbers that a story must hold, to have told the plan.
pub fn data(plan: &Plan, writer: &Writer<'_>) -> Worded<Value> {
    let assumed = match plan {
        Plan::Comparison(comparison) => comparison.baseline,
        Plan::Survey(survey) => survey.prevalence,
    };
    let settled = match plan.settled() {
        Settled::Aim(aim) => percentage(aim),
        Settled::Size(size) => whole(size.into()),
    };
    let effect = plan.comparison().map(|comparison| comparison.groups(writer.study, &writer.phrases).effect_size);
    Ok(fields! { assumed => on_scale(writer.study, assumed), settled => settled, effect => effect })
}

impl Comparison {
    fn groups(&self, study: &Study, phrases: &Phrases) -> Groups {
        let conf = confidence(study);
        let power = |value| if matches!(self.settled, Settled::Aim(_)) { percentage(value) } else { chance(value) };
        let labels = [&study.words.labels.cases, &study.words.labels.controls];
        let side = |index: usize| {
            let (role, share) = [(Role::First, self.implied()), (Role::Second, self.baseline)][index];
            let label = labels[index]
                .as_deref()
                .filter(|_| self.by_outcome)
                .map(|label| Group::level(label, &phrases.subjects));
            fields! {
                size => whole(self.term(role, conf).value),
                share => on_scale(study, share),
                expect => whole(self.completing(conf)[index] * share),
                label => label.and_then(|label| label.counted);
                &group(&phrases.groups[index])
            }
        };
        let gap = self.implied() - self.baseline;
        let in_points = study.scale().per == Scale::PERCENT.per;
        let points = |gap: Number| match tidy(gap * Scale::PERCENT.per) {
            digits if in_points => {
                format!("{digits} percentage point{}", if digits.number().abs() == Number::ONE { "" } else { "s" })
            }
            _ => on_scale(study, gap),
        };
        let (effect, effect_size) = match self.effect {
            Effect::Ratio(ratio) => (Put::Ratio, amount(ratio)),
            Effect::Reduction(share) => (Put::Reduction, percentage(share)),
            Effect::OddsRatio(ratio) => (Put::OddsRatio, amount(ratio)),
            Effect::Difference(_) => (Put::Difference, points(gap.abs())),
            Effect::Proportion(_) => (Put::Proportion, points(gap.abs())),
        };
        let halved = Self { effect: Effect::Difference(gap * HALF), ..*self };
        let at_this_size = halved.of_size(self.term(Role::First, conf).value).term(Role::Power, conf).value;
        let usual = Self { settled: Settled::Aim(USUAL_POWER), ..*self };
        let miss = Number::ONE - self.power(conf);
        Groups {
            first: side(0),
            second: side(1),
            allocation: amount(self.allocation),
            is_balanced: self.allocation == Number::ONE,
            effect,
            effect_size,
            gap: points(gap.abs()),
            rises: gap > Number::ZERO,
            is_vaccine: phrases.exposure.as_ref().is_some_and(|exposure| exposure.kind == ExposureKind::Vaccine),
            expected: match study.hypothesis.unwrap_or_default() {
                Hypothesis::Increases => Expected::Increases,
                Hypothesis::Decreases => Expected::Decreases,
                Hypothesis::Differs => Expected::Differs,
            },
            power: power(self.power(conf)),
            miss: if matches!(self.settled, Settled::Aim(_)) { percentage(miss) } else { rest(self.power(conf)) },
            corrected: fields! {
                first => whole(self.corrected(Role::First, conf)),
                second => whole(self.corrected(Role::Second, conf)),
                total => whole(self.corrected(Role::Total, conf)),
                power => chance(self.corrected(Role::Power, conf)),
            },
            halved: fields! {
                share => on_scale(study, halved.implied()),
                total => whole(halved.term(Role::Total, conf).value),
                power => chance(at_this_size),
            },
            enough_in_each: [Role::First, Role::Second].map(|role| whole(usual.term(role, conf).value)).into(),
            is_feeble: self.power(conf) < FEEBLE_POWER,
            enough: self.is_weak(conf).then(|| whole(usual.term(Role::Total, conf).value)),
        }
    }
}

impl Survey {
    fn variables(&self, study: &Study) -> Value {
        let conf = confidence(study);
        let margin = tidy(self.margin(conf) * Scale::PERCENT.per);
        let margin = if matches!(self.settled, Settled::Aim(_)) { margin } else { margin.number().significant(2) };
        let share = margin.number() / Scale::PERCENT.per;
        let size = |other: Self| whole(other.term(Role::Total, conf).value);
        let ends = [self.prevalence - share, self.prevalence + share];
        let at_a_half = Self { prevalence: HALF, ..*self };
        fields! {
            prevalence => percentage(self.prevalence),
            margin => margin.to_string(),
            is_one_point => margin == Rounded::from(1),
            ends => (ends[0] > Number::ZERO && ends[1] < Number::ONE).then(|| ends.map(percentage).to_vec()),
            at_a_half => (self.prevalence != HALF && matches!(self.settled, Settled::Aim(_))).then(|| size(at_a_half)),
        }
    }
}

fn whole(size: Number) -> String {
    size.round(0).to_string()
}

/// As the author gave it, or to three digits if it has no end.
fn tidy(value: Number) -> Rounded {
    let written = value.written();
    if written.units.abs() < 100_000 { written } else { value.round((2 - value.magnitude()).max(0)) }
}

fn chance(value: Number) -> String {
    let notation = Notation::PROBABILITY.for_words(&[value]);
    let digits = || notation.show(value).map(|digits| with_sign(digits, notation));
    notation.beyond(value).map(str::to_owned).or_else(digits).unwrap_or_default()
}

/// One minus a chance, so that the two add up to 100% as they are shown.
fn rest(value: Number) -> String {
    let notation = Notation::PROBABILITY.for_words(&[value]);
    match notation.show(value).filter(|_| notation.beyond(value).is_none()) {
        Some(digits) => with_sign((Scale::PERCENT.per - digits.number()).round(digits.decimals), notation),
        None => chance(Number::ONE - value),
    }
}

/// A proportion on the study's scale.
fn on_scale(study: &Study, share: Number) -> String {
    let scale = study.scale();
    let digits = tidy(share * scale.per);
    match scale.per {
        per if per == Scale::PERCENT.per => with_sign(digits, Notation::PERCENTAGE),
        per if per == Number::ONE => digits.to_string(),
        per => format!("{digits} per {}", per.written()),
    }
}
