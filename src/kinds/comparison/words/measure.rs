//! What the sentence on one measure of a comparison is told, beyond its numbers.

use minijinja::Value;

use super::super::Comparison;
use super::super::basis::Basis;
use super::super::data::Target;
use super::super::estimator::TableEstimator;
use super::super::measures::{self, Among, Definition, Role, fraction, odds_ratio, population};
use super::super::undefined::UndefinedReason;
use super::released;
use crate::analysis::{Direction, Estimate, Estimator, Interval, Notation};
use crate::english::{Action, ExposureKind};
use crate::kinds::Sentence;
use crate::report::{Writer, choice, context, fields, layered, percentage};
use crate::study::{Number, Part, Unit};

/// From here up, to round a number needed up changes it by under a fifth.
const LEAST_ROUNDED: Number = Number::whole(5);

choice! {
    /// The group that a measure describes.
    enum Of { Both both, Exposed exposed, Unexposed unexposed, Overall overall, Population population, Cases cases, Controls controls }
}

choice! {
    enum Effect { Harm harm, Benefit benefit, Neither neither }
}

context! {
    struct Facts {
        of: Of,
        /// Its name in a table, where the field has one of its own.
        label: Option<String>,
        /// What the methods call it, with its like.
        family: Option<&'static str>,
        /// Why it is undefined, infinite or a ratio of 0.
        reason: Option<UndefinedReason>,
        /// Why a fraction is all of the cases.
        whole_because: Option<UndefinedReason>,
        /// The `value` and `limits` of a number needed in tenths, if it is so small that rounding it up would misstate the data.
        unrounded: Option<Value>,
        effect: Effect,
        /// Whether its interval holds the null only as an average of strata that differ.
        hides_strata: bool,
        /// Whether it is a pooled difference, or a number needed, and the differences vary between the strata.
        averages_differences: bool,
        /// Whether it is a ratio under a half, which is worth restating even if it could be due to chance.
        is_under_half: bool,
        /// Whether the interval of a ratio reaches only a little below 1.
        is_lopsided: bool,
        /// Whether its upper limit is under 3.
        stays_under_triple: bool,
        /// Whether it is pooled from strata whose ratios differ.
        pools_unlike: bool,
        is_contrast: bool,
        /// Whether the ratio of the same scope is a plain number, which this can restate.
        is_beside_ratio: bool,
        is_standardised: bool,
        is_conditional: bool,
        is_fraction: bool,
        has_one_limit: bool,
        is_other_percentile: bool,
    }
}

pub fn sentence(comparison: &Comparison, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
    let definition = Definition::of(estimate.measure).unwrap_or(measures::ALL[0]);
    if let Some(risks) = comparison.of_people_for(definition) {
        let own = sentence(risks, writer, estimate);
        let situation = risks.situation(writer.study, &writer.phrases, estimate.scope).into();
        let as_risks = fields! { sentence => own.template; &situation };
        return Sentence {
            template: "comparison/sentence-of-risks.txt",
            facts: fields! { as_risks => as_risks; &own.facts },
            ..own
        };
    }
    let (traits, is_plain) = (definition.traits(), estimate.value.is_finite() && estimate.value != Number::ZERO);
    let estimator = || TableEstimator::new(writer.study, comparison, estimate.scope);
    let reason = (!is_plain).then(|| estimator()?.undefined_reason(definition)).flatten();
    let has_plain_ratio = || {
        let ratio = estimator().filter(|of| of.has(of.ratio())).map(|of| of.term(of.ratio()).value);
        ratio.is_some_and(|ratio| ratio.is_finite() && ratio != Number::ZERO)
    };
    let pooled = || {
        let is_pooled = comparison.stratified_by().is_some() && !estimate.scope.is_part();
        is_pooled.then(|| TableEstimator::new(writer.study, comparison, estimate.scope.with(Part::Adjusted))).flatten()
    };
    let homogeneity = || pooled()?.homogeneity().filter(|test| test.is_dependable);
    let strata_differ = || homogeneity().is_some_and(|test| test.rejects);
    let is_absolute = traits.role == Role::Difference || estimate.measure.unit == Unit::WholePeople;
    let differences = || pooled()?.homogeneity_of_differences(homogeneity()?);
    let odds_share_a_method = || {
        let method = |one: &Estimate| one.interval.map(Interval::method);
        let odds =
            measures::ALL.iter().filter(|one| one.traits().role == Role::Odds && one.usual.contains(&comparison.basis));
        estimator().is_none_or(|of| {
            odds.filter(|one| of.has(one)).all(|one| method(&of.estimate(one.measure())) == method(estimate))
        })
    };
    let is_fraction = fraction::family().contains(&definition);
    let facts = Facts {
        of: traits.among.map_or(Of::Both, |among| match among {
            Among::Exposed => Of::Exposed,
            Among::Unexposed => Of::Unexposed,
            Among::Overall => Of::Overall,
            Among::Population => Of::Population,
            Among::Cases => Of::Cases,
            Among::Controls => Of::Controls,
        }),
        label: label(comparison, writer, definition, estimate),
        family: match (traits.role, comparison.basis) {
            (Role::Frequency, Basis::Rates) => Some("rates"),
            (Role::Frequency, _) => Some("proportions"),
            (Role::Odds, _) => odds_share_a_method().then_some("the odds"),
            _ if definition == &measures::continuous::MEAN_RATIO => Some("the ratio of means"),
            _ => None,
        },
        reason,
        unrounded: unrounded(estimate).filter(|_| writer.notation_of(estimate).rounds_up),
        whole_because: (is_fraction && estimate.value == Number::ONE)
            .then(estimator)
            .flatten()
            .and_then(|of| of.undefined_reason(of.ratio())),
        effect: match estimate.direction {
            Some(Direction::Harm) => Effect::Harm,
            Some(Direction::Benefit) => Effect::Benefit,
            Some(Direction::Neither) | None => Effect::Neither,
        },
        hides_strata: estimate.holds_null() && strata_differ(),
        pools_unlike: is_fraction && strata_differ(),
        stays_under_triple: estimate
            .interval
            .and_then(Interval::pair)
            .is_some_and(|[_, upper]| upper < Number::whole(3)),
        averages_differences: is_absolute
            && estimate.scope.is_adjusted()
            && differences().is_some_and(|test| test.rejects),
        is_under_half: estimate.value.float() < 0.5,
        is_lopsided: estimate.interval.is_some_and(|interval| interval.first().float() >= 0.85),
        is_contrast: definition.is_association() || matches!(traits.role, Role::Standardised | Role::Continuous),
        is_beside_ratio: traits.role == Role::Difference && has_plain_ratio(),
        is_standardised: traits.role == Role::Standardised,
        is_fraction,
        is_conditional: definition == &odds_ratio::ODDS_RATIO_CONDITIONAL,
        is_other_percentile: definition.formula.percentile().is_some_and(|which| which != measures::continuous::MEDIAN),
        has_one_limit: !definition.formula.has_two_limits(),
    };
    Sentence {
        template: if estimate.value.is_defined() { traits.sentence } else { "measures/undefined.txt" },
        term: definition.formula.name_in(comparison.basis).unwrap_or(definition.about.name),
        facts: layered([facts.into(), released::measure(comparison, definition, reason)]),
    }
}

fn unrounded(estimate: &Estimate) -> Option<Value> {
    let is_small = estimate.measure.unit == Unit::WholePeople && estimate.value < LEAST_ROUNDED;
    let tenths = is_small.then(|| estimate.value.round(1)).filter(|tenths| tenths.number() != tenths.number().ceil());
    let shown = |limit| Some(Notation::WHOLE_PEOPLE.precise(limit)?.to_string());
    let limits = estimate.interval.filter(|interval| !interval.is_through_infinity()).and_then(Interval::pair);
    let limits = limits.and_then(|[lower, upper]| Some(vec![shown(lower)?, shown(upper)?]));
    tenths.map(|tenths| fields! { value => tenths.to_string(), limits => limits })
}

/// The letters that the field has for the measure under its own name.
pub fn symbol(comparison: &Comparison, writer: &Writer<'_>, estimate: &Estimate) -> Option<&'static str> {
    Some(match label(comparison, writer, Definition::of(estimate.measure)?, estimate)?.as_str() {
        TO_HARM => r"\mathrm{NNH}",
        TO_VACCINATE => r"\mathrm{NNV}",
        TO_TREAT => r"\mathrm{NNT}",
        TO_BENEFIT => r"\mathrm{NNB}",
        EFFICACY | EFFECTIVENESS => r"\mathrm{VE}",
        RISK_REDUCTION => r"\mathrm{RRR}",
        REDUCTION => r"\text{relative reduction}",
        _ => return None,
    })
}

const TO_HARM: &str = "number needed to harm";
const TO_VACCINATE: &str = "number needed to vaccinate";
const TO_TREAT: &str = "number needed to treat";
const TO_BENEFIT: &str = "number needed to benefit";
const EFFICACY: &str = "vaccine efficacy";
const EFFECTIVENESS: &str = "vaccine effectiveness";
const RISK_REDUCTION: &str = "relative risk reduction";
const REDUCTION: &str = "relative reduction";

fn label(
    comparison: &Comparison,
    writer: &Writer<'_>,
    definition: &'static Definition,
    estimate: &Estimate,
) -> Option<String> {
    let (study, phrases, traits) = (writer.study, &*writer.phrases, definition.traits());
    let (is_trial, is_good) = (study.design.is_trial(), study.words.desirable);
    let kind = || comparison.exposure(phrases, estimate.scope).kind;
    let label = match (traits.role, estimate.direction, comparison.basis) {
        (Role::Frequency, _, basis) => {
            let frequency = match basis {
                Basis::Rates => "rate".to_owned(),
                Basis::Prevalences if is_good => match &phrases.outcome.action {
                    Some(Action { state: Some(state), .. }) => format!("proportion {state}"),
                    Some(action) => format!("proportion who {}", action.did),
                    None => "prevalence".to_owned(),
                },
                Basis::Prevalences => "prevalence".to_owned(),
                _ if is_good => format!("chance of {}", phrases.outcome.of_frequency),
                _ if comparison.is_outbreak(study, phrases) => "attack rate".to_owned(),
                _ => "risk".to_owned(),
            };
            let place =
                |side: usize| format!("{frequency} {}", comparison.groups(study, phrases, estimate.scope)[side].place);
            return match traits.among? {
                Among::Exposed => Some(place(0)),
                Among::Unexposed => Some(place(1)),
                Among::Overall => Some(format!("overall {frequency}")),
                Among::Population => Some(match comparison.target {
                    Some(Target::Prevalence(share)) => {
                        format!("{frequency} in a population with {} exposed", percentage(share))
                    }
                    Some(Target::Sample | Target::Overall(_)) | None => format!("{frequency} in the population"),
                }),
                Among::Cases | Among::Controls => None,
            };
        }
        (_, Some(Direction::Harm), _) => TO_HARM,
        (_, Some(Direction::Benefit), _) if kind() == ExposureKind::Vaccine => TO_VACCINATE,
        (_, Some(Direction::Benefit), _) if is_trial || kind() == ExposureKind::Treatment => TO_TREAT,
        (_, Some(Direction::Benefit), _) => TO_BENEFIT,
        (.., Basis::Measurements) if definition == &measures::continuous::MEAN_RATIO => "ratio of means",
        (.., Basis::Measurements) if definition.formula.percentile() == Some(measures::continuous::MEDIAN) => {
            if definition.about.unit == Unit::Ratio {
                "ratio of medians"
            } else {
                "difference in medians"
            }
        }
        (.., Basis::Prevalences) if definition == &odds_ratio::ODDS_RATIO => "prevalence odds ratio",
        // Nothing negative is attributable.
        (.., basis) if definition == &population::ATTRIBUTABLE_RISK_POPULATION && estimate.value < Number::ZERO => {
            match basis {
                Basis::Rates => "population rate difference",
                Basis::Prevalences => "population prevalence difference",
                _ => "population risk difference",
            }
        }
        (.., Basis::Pairs) if definition == &odds_ratio::ODDS_RATIO => "matched odds ratio",
        _ if definition == &fraction::PREVENTED_FRACTION_EXPOSED && is_good => REDUCTION,
        (.., basis) if definition == &fraction::PREVENTED_FRACTION_EXPOSED => match (kind(), is_trial) {
            (ExposureKind::Vaccine, true) => EFFICACY,
            (ExposureKind::Vaccine, false) => EFFECTIVENESS,
            (_, true) if basis == Basis::Risks => RISK_REDUCTION,
            _ => return None,
        },
        _ => return None,
    };
    Some(label.to_owned())
}
