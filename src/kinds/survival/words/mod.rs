//! What the templates are told of a survival study.

mod figures;
mod finding;
mod measure;
mod tables;

use minijinja::Value;

use super::contrast::LEAST_EXPECTED;
use super::measures::{Definition, Statistic};
use super::verdict::{Reading, Verdict};
use super::{Groups, Moment, Survival, usual_rates};
use crate::analysis::{Estimate, Findings};
use crate::english::{self, OutcomeKind};
use crate::kinds::{Analysis, Narrative, Sentence, Wording};
use crate::report::{Drawing, Narrator, Paragraph, Phrases, Worded, Writer, choice, context, fields, layered};
use crate::study::{Number, Quantity, Scope, Study, Subject, TimeUnit, Topic, Vocabulary};

/// With more times than this, only their table interprets them.
const MOST_TIMES_IN_WORDS: usize = 3;

/// Likewise, only the product-limit table works them.
const MOST_TIMES_WORKED: usize = 12;

choice! {
    enum Form { One one, LifeTable life_table, Two two }
}

choice! {
    /// What ends a time, which decides what survival is called.
    enum Ending {
        AnyDeath any_death,
        /// Death from a named cause.
        OneCause one_cause,
        Good good,
        /// It fits "survival without …".
        Named named,
        /// "Stopping treatment", "stroke or death".
        Other other,
    }
}

impl Ending {
    fn of(outcome: &english::Outcome) -> Self {
        let name = outcome.of_frequency.as_str();
        match outcome.kind {
            OutcomeKind::Death if ["death", "death from any cause", "death from all causes"].contains(&name) => {
                Self::AnyDeath
            }
            OutcomeKind::Death if name.starts_with("death from ") && !outcome.holds_period => Self::OneCause,
            OutcomeKind::Good => Self::Good,
            OutcomeKind::Death | OutcomeKind::State => Self::Other,
            _ if name.split(' ').any(|word| ["death", "to"].contains(&word)) => Self::Other,
            _ => Self::Named,
        }
    }
}

context! {
    struct Situation {
        form: Form,
        /// The time of this scope. It follows "at" and "to".
        moment: Option<String>,
        /// "Weeks".
        time_units: String,
        ending: Ending,
        cause_of_death: Option<String>,
        /// It follows "the time to".
        end_point: String,
        /// What stands before that: "until", if it has a "to" of its own.
        until: &'static str,
        /// Whether the outcome has no noun of its own to be counted by, and is no disease.
        counts_events: bool,
        /// Whether a time is longer than the follow-up that the study states.
        outlasts_follow_up: bool,
        is_workable_by_hand: bool,
        /// Whether the curves are seen to change places.
        curves_cross: bool,
        /// Whether they are, or a test rejects a constant hazard ratio.
        ratio_varies: bool,
        /// Whether a student is asked for the whole table, which later answers then need not repeat.
        works_table: bool,
        least_expected: u64,
    }
}

impl Survival {
    fn in_words(&self, moment: &Moment) -> String {
        let name = &moment.name;
        match name.split_once(' ') {
            _ if !self.is_life_table() => name.clone(),
            Some((unit, number)) if unit.chars().all(char::is_alphabetic) && number.parse::<u64>().is_ok() => {
                format!("the end of {}", name.to_lowercase())
            }
            _ => self.end_of_span(name).unwrap_or_else(|| format!("the end of the period “{name}”")),
        }
    }

    /// "12 months" for the period "6–12 months", if the periods begin at 0 and each begins where the last ended.
    fn end_of_span(&self, name: &str) -> Option<String> {
        fn span(name: &str) -> Option<(&str, &str, TimeUnit)> {
            let (range, unit) = name.rsplit_once(' ')?;
            let (from, to) = range.split_once(['-', '–']).or_else(|| range.split_once(" to "))?;
            Some((from.trim(), to.trim(), TimeUnit::from_term(&english::singular(unit))?))
        }
        let (_, end, unit) = span(name)?;
        let last = self.moments.iter().try_fold("0", |reached, period| {
            span(&period.name).filter(|&(from, _, own)| from == reached && own == unit).map(|(_, to, _)| to)
        });
        last.and(end.parse::<f64>().ok()).map(|_| format!("{end} {}{}", unit.term(), if end == "1" { "" } else { "s" }))
    }

    /// Whether a report shows it. JSON has them all.
    fn is_shown(&self, study: &Study, estimate: &Estimate) -> bool {
        match Definition::of(estimate.measure) {
            Some(own) => own.is_at_a_time() || !self.is_life_table(),
            None => self.compared().is_none_or(|compared| {
                study.measures.is_some()
                    || usual_rates().contains(&estimate.measure)
                    || estimate.measure.is_causal && compared.has_target
            }),
        }
    }
}

impl Wording for Survival {
    fn folder(&self) -> &'static str {
        "survival"
    }

    fn borrowed_facts(&self) -> Option<Value> {
        self.compared()?.rates.released_facts()
    }

    fn variables(&self, study: &Study, phrases: &Phrases, scope: Scope) -> Value {
        let outcome = &phrases.outcome;
        let crossing = self.compared().and_then(|compared| compared.contrast().crossing);
        let curves_cross = crossing.is_some_and(|crossing| crossing.is_visible)
            || self.compared().is_some_and(|compared| compared.contrast().crosses());
        let situation = Situation {
            form: match self.groups {
                Groups::One(_) => Form::One,
                Groups::LifeTable(_) => Form::LifeTable,
                Groups::Two(_) => Form::Two,
            },
            moment: self.moment(scope).map(|moment| self.in_words(moment)),
            time_units: english::plural(self.unit_of_time(study)),
            ending: Ending::of(outcome),
            cause_of_death: outcome.of_frequency.strip_prefix("death from ").map(str::to_owned),
            end_point: english::end_point(outcome),
            until: if outcome.of_frequency.contains(" to ") { "until" } else { "to" },
            counts_events: study.words.events.is_none()
                && outcome.kind != OutcomeKind::Disease
                && ["cases", "successes"].contains(&outcome.events_short.as_str()),
            outlasts_follow_up: !self.is_life_table()
                && study.follow_up.is_some_and(|stated| {
                    self.all_groups().iter().any(|group| group.last_time() > stated.in_units_of(study.time_unit))
                }),
            is_workable_by_hand: self.is_workable_by_hand(),
            curves_cross,
            ratio_varies: curves_cross || self.changing(study).is_some(),
            works_table: self.asked(study).contains(&Topic::Table),
            least_expected: LEAST_EXPECTED,
        };
        let of_rates = self.compared().map(|compared| compared.rates.variables(study, phrases, scope));
        layered(Vec::from_iter([situation.into()].into_iter().chain(of_rates)))
    }

    fn sentence(&self, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
        measure::sentence(self, writer, estimate)
    }

    fn narrative(&self, writer: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative> {
        finding::narrative(self, writer, findings)
    }

    fn data(&self, writer: &Writer<'_>) -> Worded<Value> {
        Ok(tables::data(self, writer))
    }

    fn results<'f>(&self, findings: &'f Findings<'_>) -> Vec<&'f Estimate> {
        let first_worked = self.moments.len().saturating_sub(MOST_TIMES_WORKED);
        let at_times = findings.parts().skip(first_worked).flatten();
        findings.table().chain(at_times).filter(|estimate| self.is_shown(findings.study, estimate)).collect()
    }

    fn report_variables(&self, narrator: &Narrator<'_>) -> Worded<Value> {
        Ok(fields! { by_time => tables::by_time(self, narrator); &finding::quoted(self, narrator)?.into() })
    }

    fn story_variables(&self, narrator: &Narrator<'_>) -> Worded<Value> {
        let study = narrator.findings.study;
        let asked = self.asked(study);
        let works_rate = |topic: &Topic| match topic {
            Topic::Value(Subject { quantity: Quantity::Measure(measure), .. }) | Topic::Interval(measure, _) => {
                Definition::of(*measure).is_none()
            }
            Topic::Numeric(own) => own.answer.uses_measures(),
            _ => false,
        };
        let works_greenwood = |topic: &Topic| matches!(topic, Topic::Interval(measure, _) if Definition::of(*measure).is_some_and(Definition::is_at_a_time));
        let rests_at_half = |topic: &Topic| {
            let median = topic.measure().and_then(|(measure, _)| Definition::of(measure));
            let group = median.filter(|own| matches!(own.statistic, Statistic::Median(_)));
            group.and_then(|own| self.group_of(own)).is_some_and(|own| {
                own.halving().is_some_and(|index| own.after(index + 1) * Number::whole(2) == Number::ONE)
            })
        };
        Ok(fields! {
            needs_median_rule => !self.is_life_table() && self.is_workable_by_hand() && asked.iter().any(rests_at_half),
            story_lists_data => tables::story_lists_data(self, study),
            works_rates => asked.iter().any(works_rate),
            works_intervals => asked.iter().any(works_greenwood),
        })
    }

    fn interpretation(&self, narrator: &Narrator<'_>) -> Worded<Vec<Paragraph>> {
        let (findings, writer) = (narrator.findings, &narrator.writer);
        let statistic = |estimate: &Estimate| Definition::of(estimate.measure).map(|own| own.statistic);
        let whole = |wanted: &dyn Fn(Option<Statistic>) -> bool| -> Vec<&Estimate> {
            findings.table().filter(|one| wanted(statistic(one))).collect()
        };
        let point = |estimate: &Estimate| writer.of(estimate.scope)?.point(estimate);
        let ratio = whole(&|own| own == Some(Statistic::HazardRatio));
        let mut paragraphs = ratio.into_iter().map(point).collect::<Worded<Vec<_>>>()?;
        paragraphs.extend(narrator.paragraph("survival/interpretation/test.txt", fields! {})?);

        let at_a_time = |part: &[Estimate]| {
            let each: Vec<Value> = part.iter().map(|estimate| writer.numbers(estimate)).collect();
            fields! { moment => self.moment(part[0].scope).map(|moment| self.in_words(moment)), each => each }
        };
        let first_said = if self.moments.len() > MOST_TIMES_IN_WORDS { self.moments.len() - 1 } else { 0 };
        let times: Vec<Value> = findings.parts().skip(first_said).map(at_a_time).collect();
        if !times.is_empty() {
            paragraphs.extend(narrator.paragraph("survival/interpretation/survival.txt", fields! { times => times })?);
        }
        match whole(&|own| matches!(own, Some(Statistic::Median(_))))[..] {
            [] => {}
            [only] => paragraphs.push(point(only)?),
            ref both => {
                let each: Vec<Value> = both.iter().map(|estimate| writer.numbers(estimate)).collect();
                paragraphs.extend(narrator.paragraph("survival/interpretation/medians.txt", fields! { each => each })?);
            }
        }

        let has_events = self.all_groups().iter().any(|group| group.events > 0);
        // One rate for the whole of follow-up would hide that the curves change places.
        let is_crossed = Reading { survival: self, findings }.verdict() == Verdict::Crossed;
        let rates_compare = self.compared().is_none() || has_events && !is_crossed;
        let is_said = |estimate: &&Estimate| {
            let is_of_group = self.compared().is_some() && usual_rates()[..2].contains(&estimate.measure);
            self.is_shown(findings.study, estimate)
                && (findings.study.measures.is_some() || !is_of_group && rates_compare)
        };
        let (causal, plain): (Vec<_>, Vec<_>) =
            whole(&|own| own.is_none()).into_iter().filter(is_said).partition(|one| one.measure.is_causal);
        for estimate in plain {
            paragraphs.push(point(estimate)?);
        }
        for estimate in causal {
            let (name, text) = writer.interpret(estimate)?;
            paragraphs.push(Paragraph::point(name, text));
        }
        Ok(paragraphs)
    }

    fn figures(&self, narrator: &Narrator<'_>) -> Worded<Vec<Drawing>> {
        Ok(vec![figures::curves(self, narrator)?])
    }
}
