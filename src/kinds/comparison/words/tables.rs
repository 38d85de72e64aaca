//! A study's data as the rows of its tables.

use minijinja::Value;

use super::super::Comparison;
use super::super::data::{Data, Evidence, Given, Level, Levels, Table, Target};
use super::super::measures::continuous::percentile_name;
use super::super::measures::{Among, frequency};
use super::super::statistics::expected;
use crate::analysis::Notation;
use crate::english::Group;
use crate::kinds::Analysis;
use crate::report::{self, Worded, Writer, amount, count, fields, with_sign};
use crate::study::{Arm, Frequency, Number, Part, Quantity, Sample, Scope};

/// Writes the rows of a table. What a story must not give away stands under `shown`.
struct Rows<'a> {
    writer: &'a Writer<'a>,
    frequency: Notation,
    groups: [Group; 2],
}

impl Rows<'_> {
    fn row(&self, kind: &'static str, label: Option<&str>, group: &Group, arm: Arm, total: Arm) -> Value {
        // Person-time that was added up to hundredths has them in every row.
        let has_hundredths = total.size.written().trimmed().decimals == 2 && arm.size.round(2).number() == arm.size;
        let (writer, size) =
            (self.writer, if has_hundredths { arm.size.round(2).to_string() } else { amount(arm.size) });
        let share = |part: u64, whole: u64| (whole > 0).then(|| writer.percent(Number::from(part) / whole.into()));
        let counted = group.counted.clone().filter(|_| arm.size != Number::ONE);
        let subjects = &writer.phrases.subjects;
        let noun = if arm.size == Number::ONE { &subjects.singular } else { &subjects.plural };
        let shown = fields! {
            group => report::group(group),
            counted => counted.map_or_else(|| format!("the {size} {noun} {}", group.place), |counted| format!("{size} {counted}")),
            frequency => arm.frequency().is_finite().then(|| writer.in_words(arm.frequency(), self.frequency)),
            of_cases => share(arm.cases, total.cases),
            of_others => share(arm.others(), total.others()),
            has_no_case => arm.cases == 0,
            has_one_case => arm.cases == 1,
            has_every_case => arm.cases == total.cases && arm.cases > 1,
            has_no_other => arm.others() == 0,
        };
        fields! { kind => kind, label => label, cases => count(arm.cases), others => count(arm.others()), size => size, shown => shown }
    }

    /// The rows of a table, under the name of its stratum.
    fn block(&self, name: Option<&str>, levels: Option<&Levels>, table: Table) -> Value {
        let ([exposed, unexposed], total) = (table.arms(), table.total());
        let reference = self.row("unexposed", None, &self.groups[1], unexposed, total);
        let level = |level: &Level| {
            let group = self.writer.phrases.level(&level.label);
            self.row("level", Some(&level.label), &group, level.table.arms()[0], total)
        };
        let groups: Vec<Value> = match levels {
            None => vec![self.row("exposed", None, &self.groups[0], exposed, total), reference],
            Some(levels) => {
                let (before, after) = levels.levels.split_at(reference_at(levels));
                before.iter().map(level).chain([reference]).chain(after.iter().map(level)).collect()
            }
        };
        fields! { name => name, groups => groups, total => self.row("total", None, &self.groups[0], total, total) }
    }
}

/// The reference stands first, unless its score puts it between other levels.
pub fn reference_at(levels: &Levels) -> usize {
    let is_below =
        |level: &&Level| level.score.zip(levels.reference_score).is_some_and(|(own, reference)| own < reference);
    Some(levels.levels.iter().take_while(is_below).count()).filter(|&below| below < levels.levels.len()).unwrap_or(0)
}

pub fn published(given: Given) -> Value {
    fields! {
        term => given.ratio.about.name,
        value => amount(given.value),
        limits => given.limits.map(|limits| limits.map(amount).to_vec()),
    }
}

/// One statistic of two groups, with the same decimals: as it was typed, or to four digits if it was computed.
pub fn alike(values: [Option<Number>; 2]) -> [Option<String>; 2] {
    let is_any_computed = values.iter().flatten().any(|value| value.written().units.abs() >= 1_000_000);
    let decimals = |value: &Number| match value.written() {
        typed if typed.units.abs() < 1_000_000 && !is_any_computed => typed.decimals,
        _ => 3 - value.magnitude(),
    };
    let most = values.iter().flatten().map(decimals).max().unwrap_or(0).max(0);
    values.map(|value| value.map(|value| value.round(most).to_string()))
}

fn sample(samples: &[Sample; 2], side: usize) -> Value {
    let shown = |of: &dyn Fn(&Sample) -> Option<Number>| alike(samples.each_ref().map(of))[side].take();
    let percentile = |&(which, _): &(u8, Number)| {
        fields! { name => percentile_name(which), value => shown(&|sample| sample.percentile(which)) }
    };
    fields! {
        n => samples[side].n.map(count),
        mean => shown(&|sample| sample.mean),
        sd => shown(&|sample| sample.sd),
        percentiles => samples[side].percentiles.iter().map(percentile).collect::<Vec<_>>(),
    }
}

impl Comparison {
    pub(super) fn frequency_notation(&self, writer: &Writer<'_>) -> Notation {
        let frequency = self.basis.frequency().unwrap_or(Frequency::Risk);
        writer.notation(Quantity::Measure(frequency::among(frequency, Among::Exposed).measure()))
    }

    fn named_groups(&self, writer: &Writer<'_>) -> [Group; 2] {
        self.groups(writer.study, &writer.phrases, writer.scope)
    }

    /// The variable `data`. Among several exposures, it holds this writer's.
    pub(super) fn data_variable(&self, writer: &Writer<'_>) -> Value {
        let frequency = self.frequency_notation(writer);
        let as_given =
            |value: Number| writer.with_unit(with_sign((value * frequency.factor).written(), frequency), frequency);
        let overall = if let Some(Target::Overall(overall)) = self.target { Some(as_given(overall)) } else { None };
        let rows = Rows { writer, frequency, groups: self.named_groups(writer) };
        let people = self.of_people.as_ref().map(|risks| risks.data_variable(writer));
        let own = match self.data_of(writer.scope) {
            Data::Table(table) => fields! { whole => rows.block(None, None, *table) },
            Data::Strata(strata) => fields! {
                whole => rows.block(None, None, *strata.crude),
                strata => strata.strata.iter().map(|stratum| rows.block(Some(&stratum.name), None, stratum.data)).collect::<Vec<_>>(),
            },
            Data::Levels(levels) => fields! { whole => rows.block(None, Some(levels), *levels.any) },
            Data::Pairs(pairs) => fields! {
                both => count(pairs.both),
                case_only => count(pairs.case_only),
                control_only => count(pairs.control_only),
                neither => count(pairs.neither),
                cases_exposed => count(pairs.both + pairs.case_only),
                cases_unexposed => count(pairs.control_only + pairs.neither),
                controls_exposed => count(pairs.both + pairs.control_only),
                controls_unexposed => count(pairs.case_only + pairs.neither),
                pairs => count(pairs.count()),
                discordant => count(pairs.case_only + pairs.control_only),
                has_many_discordant => pairs.case_only + pairs.control_only > 2,
                has_both => pairs.both > 0,
                has_neither => pairs.neither > 0,
                has_case_only => pairs.case_only > 0,
                has_control_only => pairs.control_only > 0,
                in_words => [pairs.both, pairs.case_only, pairs.control_only, pairs.neither].map(|own| if own == 0 { "none".to_owned() } else { count(own) }).to_vec(),
            },
            Data::Sets(sets) => sets.variable(),
            Data::Summary(summary) => {
                fields! { exposed => summary.exposed.filter(|_| summary.given.is_none()).map(as_given), unexposed => as_given(summary.unexposed), given => summary.given.map(published) }
            }
            Data::Given(given) => published(**given),
            Data::Measurements(samples) => fields! { exposed => sample(samples, 0), unexposed => sample(samples, 1) },
            Data::Exposures(_) => fields! {},
        };
        fields! { overall => overall, of_people => people; &own }
    }

    /// Each group's counts under the null hypothesis.
    pub(super) fn expected_counts(&self, writer: &Writer<'_>) -> Vec<Value> {
        let (levels, table) = match &self.data {
            Data::Table(table) => (&[][..], *table),
            Data::Levels(levels) => (&levels.levels[..], *levels.any),
            _ => return Vec::new(),
        };
        let row = |group: &Group, arm: Arm| {
            let [cases, others] = expected(arm, table.total()).map(|number| number.round(1).to_string());
            fields! { group => report::group(group), cases => cases, others => others }
        };
        let groups = self.named_groups(writer);
        let [exposed, unexposed] = [0, 1].map(|side| row(&groups[side], table.arms()[side]));
        let level = |level: &Level| row(&writer.phrases.level(&level.label), level.table.arms()[0]);
        if levels.is_empty() {
            vec![exposed, unexposed]
        } else {
            [unexposed].into_iter().chain(levels.iter().map(level)).collect()
        }
    }

    /// One row of the attack-rate table, without its ratio and test.
    pub(super) fn exposure_counts(&self, writer: &Writer<'_>, scope: Scope) -> Worded<Value> {
        let name = self.names(scope).exposure;
        let Some(table) = self.evidence(scope.with(Part::Crude)).and_then(Evidence::counts) else {
            return Ok(fields! { name => name, counted => false });
        };
        let frequency = self.frequency_notation(writer);
        let ([exposed, unexposed], total) = (table.arms(), table.total());
        let rows = Rows { writer, frequency, groups: writer.phrases.groups.clone() };
        let group = |arm: Arm| fields! { frequency => writer.in_words(arm.frequency(), frequency); &rows.row("", None, &rows.groups[0], arm, total) };
        let share = |part: u64, whole: u64| writer.percent(Number::from(part) / whole.into());
        Ok(fields! {
            name => name,
            counted => true,
            exposed => group(exposed),
            unexposed => group(unexposed),
            total => group(total),
            has_every_case => unexposed.cases == 0,
            cases_exposed => share(exposed.cases, total.cases),
            controls_exposed => share(exposed.others(), total.others()),
        })
    }
}
