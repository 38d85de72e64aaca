//! The tables of a survival study: who was followed, the product-limit table, and survival at each time.

use minijinja::Value;

use super::super::Survival;
use super::super::data::{Followed, denominator, share_spared};
use super::measure::time;
use crate::analysis::Estimate;
use crate::check::decimal;
use crate::report::{Narrator, Writer, amount, context, count, fields, group};
use crate::stats::survival::Step;
use crate::study::{Number, Study};

/// A longer table shows only its first and last lines.
const MOST_LINES: usize = 60;
const FIRST_LINES: usize = 12;
const LAST_LINES: usize = 4;

context! {
    /// One group of the variable `data`.
    struct GroupData {
        /// Absent if it is the only one.
        group: Option<Value>,
        people: String,
        is_one_person: bool,
        events: String,
        has_no_event: bool,
        has_one_event: bool,
        censored: String,
        person_time: String,
        /// The events expected under H₀, if there are two groups.
        expected: Option<String>,
        /// The longest time.
        last: String,
        /// Every time, with `+` after a censored one, if they are few enough to work by hand.
        times: Vec<String>,
        /// The product-limit table, as far as the time of the scope. A gap is a line that is none.
        lines: Vec<Value>,
        is_abridged: bool,
    }
}

context! {
    struct Line {
        /// Or the name of the period.
        time: String,
        at_risk: String,
        events: String,
        censored: String,
        effective: String,
        spared: String,
        survival: String,
    }
}

/// Four decimals, or as many as keep it apart from 0 and 1.
fn probability(value: Number) -> String {
    let is_told_apart = |decimals: &i32| {
        let shown = value.round(*decimals).number();
        shown == value || shown != Number::ZERO && shown != Number::ONE
    };
    value.round((4..12).find(is_told_apart).unwrap_or(12)).to_string()
}

fn typed_times(followed: &Followed) -> impl Iterator<Item = String> {
    followed.steps().iter().flat_map(|step| {
        let time = amount(decimal(step.time)).replace(',', "");
        std::iter::repeat_n(time.clone(), step.events as usize)
            .chain(std::iter::repeat_n(time + "+", step.censored as usize))
    })
}

fn lines(survival: &Survival, followed: &Followed, steps: &[Step]) -> Vec<Value> {
    let line = |index: usize| {
        let step = &steps[index];
        let period = survival.moments.get(index).filter(|_| survival.is_life_table());
        Value::from(Line {
            time: period.map_or_else(|| amount(decimal(step.time)), |period| period.name.clone()),
            at_risk: count(step.at_risk),
            events: count(step.events),
            censored: count(step.censored),
            effective: amount(denominator(step)),
            spared: probability(share_spared(step)),
            survival: probability(followed.after(index + 1)),
        })
    };
    if steps.len() <= MOST_LINES || survival.is_life_table() {
        return (0..steps.len()).map(line).collect();
    }
    (0..FIRST_LINES)
        .map(line)
        .chain([Value::from(())])
        .chain((steps.len() - LAST_LINES..steps.len()).map(line))
        .collect()
}

pub fn data(survival: &Survival, writer: &Writer<'_>) -> Value {
    let is_listed = survival.is_workable_by_hand() && !survival.is_life_table();
    let totals = survival.all_groups().iter().map(|followed| followed.person_time);
    let decimals = totals.map(|time| time.written().trimmed().decimals.min(5 - time.magnitude())).max().unwrap_or(0);
    let one = |(index, followed): (usize, &Followed)| {
        let steps =
            survival.moment(writer.scope).and_then(|moment| followed.until(moment.time)).unwrap_or(followed.steps());
        let lines = lines(survival, followed, steps);
        Value::from(GroupData {
            group: survival.compared().map(|_| group(&writer.phrases.groups[index])),
            people: count(followed.people()),
            is_one_person: followed.people() == 1,
            events: count(followed.events),
            has_no_event: followed.events == 0,
            has_one_event: followed.events == 1,
            censored: count(followed.censored),
            person_time: followed.person_time.round(decimals.max(0)).to_string(),
            expected: survival
                .compared()
                .map(|compared| Number::from(compared.contrast().log_rank.expected[index]).round(2).to_string()),
            last: time(writer, followed.last_time()),
            times: if is_listed { typed_times(followed).collect() } else { Vec::new() },
            is_abridged: lines.len() < steps.len(),
            lines,
        })
    };
    fields! {
        groups => survival.all_groups().iter().enumerate().map(one).collect::<Vec<_>>(),
        has_censoring => survival.all_groups().iter().any(|followed| followed.censored > 0),
    }
}

/// Survival at each time, with a column for each group.
pub fn by_time(survival: &Survival, narrator: &Narrator<'_>) -> Option<Value> {
    let (findings, writer) = (narrator.findings, &narrator.writer);
    let row = |part: &[Estimate]| {
        let cells = part.iter().map(|estimate| estimate.value.is_defined().then(|| writer.cell(estimate)));
        let name = findings.study.analysis.names(part[0].scope).part;
        fields! { name => name, end => name.and_then(|name| survival.end_of_span(name)), cells => cells.collect::<Vec<_>>() }
    };
    Some(fields! {
        columns => findings.parts().next()?.iter().map(|estimate| writer.numbers(estimate)).collect::<Vec<_>>(),
        rows => findings.parts().map(row).collect::<Vec<_>>(),
    })
}

/// Whether the author's story holds every time, or every count of the life table, so that they need not be told again.
pub fn story_lists_data(survival: &Survival, study: &Study) -> bool {
    let Some(story) = study.words.story.as_ref().filter(|_| survival.is_workable_by_hand()) else { return false };
    let mut told: Vec<String> = crate::course::numbers_in(&story.text).collect();
    let of_group = |followed: &Followed| -> Vec<String> {
        match survival.is_life_table() {
            true => followed
                .steps()
                .iter()
                .flat_map(|step| [step.events, step.censored])
                .filter(|&some| some > 0)
                .map(|some| some.to_string())
                .collect(),
            false => typed_times(followed).map(|time| time.replace('+', "")).collect(),
        }
    };
    let mut needed = survival.all_groups().iter().flat_map(of_group);
    needed.all(|number| told.iter().position(|other| *other == number).map(|at| told.swap_remove(at)).is_some())
}
