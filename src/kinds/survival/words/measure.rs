//! What the sentence on one measure of survival is told, beyond its numbers.

use minijinja::Value;

use super::super::Survival;
use super::super::data::Followed;
use super::super::measures::{Definition, Side, Statistic};
use crate::analysis::{Estimate, Notation};
use crate::kinds::{Sentence, Wording};
use crate::report::{Writer, choice, context, fields, group, layered};
use crate::study::{Number, Quantity, Topic};

choice! {
    enum Is { Survival survival, Median median, HazardRatio hazard_ratio, Rate rate, OfRates of_rates }
}

choice! {
    /// Why a hazard ratio is 0, infinite or undefined.
    enum Reason {
        NoEvents no_events,
        NoneExposed none_exposed,
        NoneUnexposed none_unexposed,
        /// One group's events all came after the other had left.
        ExposedLater exposed_later,
        UnexposedLater unexposed_later,
        NoOverlap no_overlap,
    }
}

context! {
    struct Facts {
        statistic: Is,
        /// The group that it describes, if there are two.
        group: Option<Value>,
        reason: Option<Reason>,
        /// That group's longest time, or the end of its life table.
        last: Option<String>,
        /// Its survival then.
        final_survival: Option<String>,
        /// Whether survival is 1.
        is_whole: bool,
        /// Whether it is 0 although some were last seen without the outcome.
        is_exhausted: bool,
        /// The time of the last event before that of a survival probability, if there was none at that time itself.
        last_fall: Option<String>,
        /// Where a life table falls to a half.
        halved_by: Option<String>,
        /// The end of the period before that one.
        halved_after: Option<String>,
        /// The first time at which survival is a half or less, and what it is then.
        halved_at: Option<String>,
        halved_to: Option<String>,
        /// Whether that is exactly a half.
        ends_at_half: bool,
        /// Whether a question may state it, because no other asks for it.
        is_stated: bool,
        /// If a median is the middle of a stretch at exactly a half, where that ends.
        half_until: Option<String>,
        /// Whether its interval has no formula to work by hand.
        needs_software: bool,
    }
}

/// A time with its unit: "22 weeks".
pub fn time(writer: &Writer<'_>, time: Number) -> String {
    let notation: Notation = writer.notation(Quantity::Measure(super::super::measures::MEDIAN.measure()));
    writer.with_its_unit(time, notation.for_words(&[time]))
}

pub fn sentence(survival: &Survival, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
    let definition = Definition::of(estimate.measure);
    if let Some(compared) = survival.compared().filter(|_| definition.is_none()) {
        let sentence = compared.rates.sentence(writer, estimate);
        return Sentence { facts: fields! { statistic => Is::OfRates; &sentence.facts }, ..sentence };
    }
    let followed = definition.and_then(|own| survival.group_of(own));
    let side = definition.and_then(Definition::side).filter(|&side| side != Side::Whole);
    let period = |index: usize| {
        survival.moments.get(index).filter(|_| survival.is_life_table()).map(|moment| survival.in_words(moment))
    };
    let (statistic, template, name, family) = match definition.map(|own| own.statistic) {
        Some(Statistic::Survival(_)) => {
            (Is::Survival, "survival/measures/survival.txt", "survival_name", Some("survival probabilities"))
        }
        Some(Statistic::Median(_)) => {
            (Is::Median, "survival/measures/median.txt", "median_name", Some(side.map_or("the median", |_| "medians")))
        }
        Some(Statistic::HazardRatio) => (Is::HazardRatio, "survival/measures/hazard-ratio.txt", "", None),
        None => (Is::Rate, "survival/measures/rate.txt", "rate_name", None),
    };
    let halving = followed.filter(|_| statistic == Is::Median).and_then(|own| Some((own, own.halving()?)));
    let own_group = side.map(|side| &writer.phrases.groups[side.index()]);
    let finds_it = [Topic::value(estimate.measure, estimate.scope), Topic::Interval(estimate.measure, estimate.scope)];
    let last_fall = || {
        let asked = survival.moment(estimate.scope).filter(|_| !survival.is_life_table())?.time;
        let step = followed?.until(asked)?.iter().rfind(|step| step.events > 0)?;
        Some(crate::check::decimal(step.time)).filter(|&fall| fall != asked).map(|fall| time(writer, fall))
    };
    let facts = Facts {
        last_fall: last_fall(),
        statistic,
        group: own_group.map(group),
        reason: survival
            .compared()
            .filter(|_| statistic == Is::HazardRatio)
            .and_then(|compared| reason(&compared.groups, estimate.value)),
        last: followed
            .map(|own| period(own.steps().len().saturating_sub(1)).unwrap_or_else(|| time(writer, own.last_time()))),
        final_survival: followed.map(|own| writer.percent(own.after(own.steps().len()))),
        is_exhausted: statistic == Is::Survival
            && estimate.value == Number::ZERO
            && !survival.is_life_table()
            && followed.is_some_and(|own| own.censored > 0),
        is_whole: estimate.value == Number::ONE,
        needs_software: matches!(statistic, Is::Median | Is::HazardRatio),
        halved_by: halving.and_then(|(_, index)| period(index)),
        halved_after: halving.and_then(|(_, index)| period(index.checked_sub(1)?)),
        halved_at: halving.map(|(own, index)| {
            period(index).unwrap_or_else(|| time(writer, crate::check::decimal(own.steps()[index].time)))
        }),
        halved_to: halving.map(|(own, index)| writer.percent(own.after(index + 1))),
        ends_at_half: halving.is_some_and(|(own, index)| own.after(index + 1) * Number::whole(2) == Number::ONE),
        is_stated: !survival.asked(writer.study).iter().any(|topic| finds_it.contains(topic)),
        half_until: halving
            .map(|(own, index)| crate::check::decimal(own.steps()[index].time))
            .filter(|&start| start != estimate.value)
            .map(|start| time(writer, estimate.value + estimate.value - start)),
    };
    let name = Some(writer.word(name)).filter(|name| !name.is_empty());
    let label = name.map(|name| own_group.map_or(name.clone(), |own| format!("{name} {}", own.place)));
    Sentence {
        template,
        term: estimate.measure.0.name,
        facts: layered([facts.into(), fields! { label => label, family => family }]),
    }
}

fn reason([exposed, unexposed]: &[Followed; 2], ratio: Number) -> Option<Reason> {
    Some(match (exposed.events, unexposed.events) {
        (0, 0) => Reason::NoEvents,
        _ if !ratio.is_defined() => Reason::NoOverlap,
        (0, _) => Reason::NoneExposed,
        (_, 0) => Reason::NoneUnexposed,
        _ if ratio == Number::ZERO => Reason::ExposedLater,
        _ if !ratio.is_finite() => Reason::UnexposedLater,
        _ => return None,
    })
}
