//! The author's phrases, in the forms that fit a sentence.

use minijinja::Value;

use super::context::{context, fields};
use crate::english::{
    Action, Exposure, Group, GroupKind, Outcome, OutcomeKind, Subjects, capitalised, cased_as, singular,
};
use crate::study::{Design, Duration, Number, PersonTime, Study, TimeUnit, Vocabulary};

/// An outbreak is over within this many days.
const LONGEST_OUTBREAK: Number = Number::whole(31);

pub struct Phrases {
    pub subjects: Subjects,
    pub outcome: Outcome,
    /// Absent unless the study has exactly one.
    pub exposure: Option<Exposure>,
    /// The exposed and the unexposed.
    pub groups: [Group; 2],
}

context! {
    /// The variable `words`.
    struct Words {
        /// What was counted: "women", "herds".
        subjects: String,
        subject: String,
        /// It follows "the", for all of them: "participants", "herds".
        members: String,
        are_people: bool,
        /// Whether the author said what they are.
        are_known: bool,
        /// What opens "person-years": "person", "cow", "catheter".
        timed: &'static str,
        /// It can follow "among" and "a study of".
        population: Option<String>,
        /// Whether it ends in a clause, which "for 5 years" would seem to belong to.
        is_population_long: bool,
        /// It fits "an association between … and stroke".
        exposure: Option<String>,
        /// It fits "an association between smoking and …".
        outcome: String,
        /// It fits "the risk of …".
        of: String,
        /// It follows the subjects: "with stroke", "with the outcome".
        having: String,
        /// Likewise: "without stroke".
        lacking: String,
        /// The same, straight after `having`: "without it", "who did not".
        others_lacking: String,
        /// What stands for the outcome once it is named: "it", "them".
        it: &'static str,
        /// "Case of stroke", "death".
        event: String,
        /// "Cases of stroke", "deaths".
        events: String,
        /// "Cases", "deaths".
        cases: String,
        case: String,
        /// Whether `events` says what the outcome is, as plain "cases" does not.
        events_name_it: bool,
        /// "Rate of stroke", "death rate".
        rate: String,
        /// "Had falls", "had a fracture", "quit smoking": what those with the outcome did, if that is sure.
        did: Option<String>,
        /// The same, of one of them.
        one_did: Option<String>,
        /// The same, as it follows "to".
        to_do: Option<String>,
        /// Whether one subject may have had several of the events.
        may_recur: bool,
        /// Whether it is an ill that lasts for longer in some than in others.
        may_last: bool,
        has_article: bool,
        is_plural: bool,
        /// "Randomis" or "randomiz", as the author spells it.
        randomis: &'static str,
        is_good: bool,
        is_death: bool,
        is_survival: bool,
        /// Whether it is something that one is or does, and so follows no "with" or "found".
        is_state: bool,
        /// What the subjects did, where the outcome surely has a verb: `did`, `one_did`, `did_not`, `to_do` and `state`.
        action: Option<Value>,
        /// "At 6 months" for a state, and otherwise "within 6 months".
        when: Option<String>,
        /// Whether frequencies are on a scale of one.
        is_per_one: bool,
        /// Whether a follow-up is stated, by the study or by the outcome.
        has_period: bool,
        /// "5 years".
        duration: Option<String>,
        /// The duration, unless the outcome says it itself.
        period: Option<String>,
        /// That as an adjective: "5-year".
        span: Option<String>,
    }
}

impl Phrases {
    pub fn of(study: &Study) -> Self {
        let words = &study.words;
        let cased =
            |label: &Option<String>| Some(cased_as(label.as_deref()?, words.exposure.as_deref().unwrap_or_default()));
        let labels = [&words.labels.exposed, &words.labels.unexposed].map(cased);
        let labels = labels.each_ref().map(Option::as_deref);
        let given: Vec<&str> = labels.into_iter().flatten().collect();
        let mut subjects = Subjects::new(words.population.as_deref(), words.subjects.as_deref(), &given);
        // Those who are only counted take no part.
        if !subjects.is_known && study.design == Design::Descriptive {
            subjects = Subjects::new(words.population.as_deref(), Some("people"), &given);
        }
        let named = |phrase: &str| Outcome::new(phrase, words.events.as_deref(), words.desirable);
        let mut outcome = named(&words.outcome);
        // There is no frequency, rate or outbreak "of an ulcer".
        if outcome.has_article()
            && (study.design == Design::Descriptive || words.is_outbreak || study.analysis.counts_every_event())
        {
            outcome = outcome.in_the_plural().map_or(outcome, |plural| named(&plural));
        }
        Self {
            outcome: if study.analysis.counts_every_event() { outcome.counting_events() } else { outcome },
            exposure: words.exposure.as_deref().map(Exposure::new),
            groups: Group::pair(labels[0], labels[1], &subjects, study.design.is_trial()),
            subjects,
        }
    }

    pub(super) fn timed(&self, study: &Study) -> &'static str {
        let counted = || PersonTime::timed(&self.subjects.singular).filter(|_| !self.subjects.are_people);
        study.words.timed.or_else(counted).unwrap_or("person")
    }

    /// One of several levels of the exposure.
    pub fn level(&self, label: &str) -> Group {
        let of = |exposure| Group::level_of(label, exposure, &self.subjects);
        self.exposure.as_ref().map_or_else(|| Group::level(label, &self.subjects), of)
    }

    /// Whether the design or the title says so, or the outcome is an illness of outbreaks and the period brief enough for one.
    pub fn is_outbreak(&self, study: &Study) -> bool {
        let is_brief = study.follow_up.is_none_or(|time| time.in_units_of(TimeUnit::Day) <= LONGEST_OUTBREAK);
        let is_titled = study.title.as_ref().is_some_and(|title| title.to_lowercase().contains("outbreak"));
        study.words.is_outbreak
            || is_brief && self.outcome.is_outbreak_illness
            || is_titled && self.outcome.kind == OutcomeKind::Disease
    }

    /// Takes the phrases that a user's `phrases.txt` sets, as they are.
    pub(super) fn reword(&mut self, own: impl Fn(&str) -> Option<String>) {
        if let Some(noun) = own("outcome") {
            self.outcome = Outcome {
                of_frequency: noun.clone(),
                noun,
                is_condition: false,
                rate_name: None,
                action: None,
                ..self.outcome.clone()
            };
        }
        if let Some(events) = own("events") {
            self.outcome.events = events;
        }
        if let Some((exposure, noun)) = self.exposure.as_mut().zip(own("exposure")) {
            exposure.noun = noun;
        }
        for (group, name) in self.groups.iter_mut().zip(["exposed", "unexposed"].map(own)) {
            if let Some(name) = name {
                *group = Group {
                    place: format!("among {name}"),
                    counted: None,
                    did: None,
                    elliptical: None,
                    heading: capitalised(&name),
                    kind: GroupKind::Plural,
                    name,
                };
            }
        }
    }

    pub(super) fn variable(&self, study: &Study) -> Value {
        let (subjects, outcome) = (&self.subjects, &self.outcome);
        let period = study.follow_up.filter(|_| !outcome.holds_period);
        let [having, lacking, others_lacking] = outcome.having(subjects);
        let link = if outcome.is_assessed_at_end() { "at" } else { "within" };
        let did = |form: fn(&Action) -> &String, [achieved, had]: [&str; 2]| match &outcome.action {
            Some(action) => Some(form(action).clone()),
            None if outcome.is_state() => None,
            None if outcome.kind == OutcomeKind::Good => Some(format!("{achieved} {}", outcome.noun)),
            None => (outcome.kind == OutcomeKind::Plural || outcome.has_article())
                .then(|| format!("{had} {}", outcome.noun)),
        };
        let is_broad = subjects.are_people
            && !["patients", "children", "infants", "women", "men"].contains(&subjects.plural.as_str());
        Value::from(Words {
            subjects: subjects.plural.clone(),
            subject: subjects.singular.clone(),
            are_people: subjects.are_people,
            are_known: subjects.is_known,
            timed: self.timed(study),
            population: subjects.population.clone(),
            is_population_long: subjects.population.as_ref().is_some_and(|whole| !whole.ends_with(&subjects.plural)),
            exposure: self.exposure.as_ref().map(|exposure| exposure.noun.clone()),
            outcome: outcome.noun.clone(),
            of: outcome.of_frequency.clone(),
            is_state: outcome.is_state(),
            action: outcome.action.as_ref().map(action),
            when: period.map(|time| format!("{link} {}", duration(time))),
            having,
            lacking,
            others_lacking,
            it: if outcome.kind == OutcomeKind::Plural { "them" } else { "it" },
            members: if is_broad { "participants".to_owned() } else { subjects.plural.clone() },
            event: singular(&outcome.events),
            events: outcome.events.clone(),
            cases: outcome.events_short.clone(),
            events_name_it: !["cases", "successes"].contains(&outcome.events.as_str()),
            case: outcome.event_short.clone(),
            rate: outcome.rate_name.clone().unwrap_or_else(|| format!("rate of {}", outcome.of_frequency)),
            did: did(|action| &action.did, ["achieved", "had"]),
            one_did: did(|action| &action.one_did, ["achieved", "had"]),
            to_do: did(|action| &action.to_do, ["achieve", "have"]),
            may_recur: study.analysis.counts_every_event()
                && outcome.kind == OutcomeKind::Plural
                && outcome.events == outcome.noun
                && !outcome.noun.starts_with("first "),
            has_article: outcome.has_article(),
            is_plural: outcome.kind == OutcomeKind::Plural,
            may_last: outcome.may_last(),
            randomis: if study.words.spells_with_z { "randomiz" } else { "randomis" },
            is_good: outcome.kind == OutcomeKind::Good,
            is_per_one: study.settings.per.is_some_and(|scale| scale.per == Number::ONE),
            is_death: outcome.kind == OutcomeKind::Death,
            is_survival: outcome.events == "survivors",
            has_period: study.follow_up.is_some() || outcome.holds_period,
            duration: study.follow_up.map(duration),
            period: period.map(duration),
            span: period.map(|time| format!("{}-{}", time.amount.written(), time.unit.term())),
        })
    }
}

fn action(action: &Action) -> Value {
    fields! {
        did => &action.did,
        one_did => &action.one_did,
        did_not => &action.did_not,
        to_do => &action.to_do,
        state => &action.state,
    }
}

/// "1 year", "5 years".
pub fn duration(time: Duration) -> String {
    format!("{} {}{}", time.amount.written(), time.unit.term(), if time.amount == Number::ONE { "" } else { "s" })
}

/// A group as a template sees it.
pub fn group(group: &Group) -> Value {
    fields! {
        name => &group.name,
        place => &group.place,
        counted => &group.counted,
        heading => &group.heading,
        did => &group.did,
        is_quoted => group.kind == GroupKind::Quoted,
        is_labelled => group.kind != GroupKind::Unlabelled,
    }
}
