//! The outcome as a noun, and what its cases are called.

use serde::Serialize;

use super::action::{Action, is_fatal};
use super::article::article;
use super::capitals::mid_sentence;
use super::exposure::{as_person, with_article};
use super::inflection::{plural, singular};
use super::lexicon::List;
use super::period;
use super::phrase::{Phrase, joined};
use super::predicate::Predicate;
use super::subjects::Subjects;
use super::word::Word;

/// Illnesses whose usual name has "the".
const WITH_THE: [&str; 3] = ["cold", "flu", "syndrome"];

const MOVEMENTS: [&str; 9] =
    ["loss", "gain", "reduction", "increase", "decrease", "decline", "improvement", "fall", "rise"];

#[derive(Clone, Debug, Serialize)]
pub struct Outcome {
    /// It fits "an association between smoking and …".
    pub noun: String,
    /// It fits "the risk of …", and so odds, prevalence and chance.
    pub of_frequency: String,
    /// It can follow a number, and names the outcome if it can: "cases of stroke", "hip fractures".
    pub events: String,
    /// The plural alone: "cases", "fractures".
    pub events_short: String,
    pub event_short: String,
    /// What to say in place of "rate of …": "lung cancer death rate".
    pub rate_name: Option<String>,
    #[serde(skip)]
    pub action: Option<Action>,
    pub kind: OutcomeKind,
    /// Whether it says over what period it was counted: "5-year survival".
    pub holds_period: bool,
    /// Whether it is surely good, whatever the author declared.
    pub is_known_good: bool,
    pub is_outbreak_illness: bool,
    /// Whether "had …" and "developed …" surely fit: "diabetes", but not "stroke".
    #[serde(skip)]
    pub is_condition: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum OutcomeKind {
    Disease,
    Death,
    /// "Falls".
    Plural,
    /// A singular that can be counted: "hip fracture", "a TB breakdown".
    Event,
    /// A gerund or an adjective: "being overweight".
    State,
    /// Declared desirable, or surely good.
    Good,
    Other,
}

impl Outcome {
    pub fn new(phrase: &str, events: Option<&str>, desirable: bool) -> Self {
        let text = mid_sentence(phrase);
        let typed = Phrase::new(&text);
        let noun = without_measure(&typed).map_or_else(|| noun(&typed), |bare| noun(&Phrase::new(&bare)));
        // "A death from cholera" is no different from death from cholera.
        let noun = noun.strip_prefix("a death ").map_or(noun.clone(), |rest| joined(&["death", rest]));
        let phrase = Phrase::new(&noun);
        let is_known_good = is_good(&phrase);
        let is_death = is_death(&phrase);
        let kind = if desirable || is_known_good { OutcomeKind::Good } else { kind(&phrase) };
        let of_frequency = if is_death { death(&phrase) } else { noun.clone() };
        let events = match events.map(mid_sentence).filter(|events| !events.is_empty()) {
            Some(events) => events,
            None if is_death => plural(&of_frequency),
            None => usual_events(&phrase, kind),
        };
        let events_short = short(&Phrase::new(&events));
        Self {
            event_short: singular(&events_short),
            action: Action::of(&of_frequency),
            rate_name: if is_death { death_rate(&Phrase::new(&of_frequency)) } else { None },
            holds_period: period::is_held_by(&phrase) || period::is_held_by(&typed),
            is_condition: kind == OutcomeKind::Plural
                && !phrase.head_names(List::Events)
                && phrase.head_is(|head| head.is_disease() || head.is(&["symptoms", "lesions", "ulcers", "problems"]))
                || kind == OutcomeKind::Disease
                    && !phrase.head_names(List::Events)
                    && !phrase.head_is(|head| {
                        head.is(&["stroke", "infarction", "loss", "defect", "hernia", "ulcer", "tumour", "tumor"])
                    }),
            is_outbreak_illness: !is_death && is_outbreak_illness(&phrase),
            noun,
            of_frequency,
            events,
            events_short,
            kind,
            is_known_good,
        }
    }

    /// Where they arise in person-time, it is the falls that are counted, and not those who fell.
    pub fn counting_events(self) -> Self {
        let phrase = Phrase::new(&self.noun);
        if self.kind != OutcomeKind::Plural
            || self.events != "cases"
            || !phrase.head_names(List::Events)
            || phrase.has_determiner()
        {
            return self;
        }
        let events_short = short(&phrase);
        Self { events: self.noun.clone(), event_short: singular(&events_short), events_short, action: None, ..self }
    }

    /// Whether it is death from any cause, so that the others survived.
    pub fn is_any_death(&self) -> bool {
        let bare = self.of_frequency.split(" within ").next().unwrap_or_default();
        ["death", "death from any cause", "in-hospital death"].contains(&bare)
    }

    /// What follows the subjects who have it, those who do not, and those again straight after the first: "with stroke",
    /// "without stroke", "without it".
    pub fn having(&self, subjects: &Subjects) -> [String; 3] {
        let told = |having: String, others: &str| [having, "without the outcome".into(), others.into()];
        let is_bare = !Phrase::new(&self.noun).has_determiner();
        match &self.action {
            Some(action) if self.is_state() || self.kind == OutcomeKind::Death || is_fatal(&self.noun) => {
                let others =
                    if action.state.is_some() { "without the outcome".into() } else { subjects.clause("did not") };
                told(subjects.clause(&action.did), &others)
            }
            Some(action) if self.kind == OutcomeKind::Event => {
                told(subjects.clause(&action.did), &subjects.clause("were not"))
            }
            _ if self.is_of_a_child() && ["mothers", "women", "parents"].contains(&subjects.plural.as_str()) => {
                told(joined(&["whose child had", &self.noun]), "whose child did not")
            }
            _ if self.kind == OutcomeKind::Event && subjects.are_people && self.has_article() => {
                told(joined(&["who had had", &self.noun]), "who had not")
            }
            _ if self.kind == OutcomeKind::Event && subjects.are_people && is_bare => {
                told(joined(&["who had had", article(&self.noun), &self.noun]), "who had not")
            }
            _ if self.is_state() || self.kind == OutcomeKind::Death => told("with the outcome".into(), "without it"),
            _ => {
                let it = if self.kind == OutcomeKind::Plural { "them" } else { "it" };
                [["with", &self.noun], ["without", &self.noun], ["without", it]].map(|parts| joined(&parts))
            }
        }
    }

    /// "Foot ulcers" for "a foot ulcer".
    pub fn in_the_plural(&self) -> Option<String> {
        let phrase = Phrase::new(&self.noun);
        (!self.is_state() && !is_composite(&phrase)).then(|| plural(phrase.without_article()))
    }

    /// What is settled at birth, or happens at one moment, has no duration.
    pub fn may_last(&self) -> bool {
        let is_of_birth =
            Phrase::new(&self.noun).has(|word| word.is(&["birth", "birthweight", "congenital", "gestational"]));
        matches!(self.kind, OutcomeKind::Disease | OutcomeKind::Plural | OutcomeKind::Other | OutcomeKind::State)
            && !is_of_birth
            && !self.holds_period
    }

    /// Whether it is a state at the end of follow-up, rather than something that happens during it.
    pub fn is_assessed_at_end(&self) -> bool {
        let states = ["outcome", "response", "remission", "control", "function", "independence", "suppression"];
        self.action.as_ref().map_or_else(
            || Phrase::new(&self.noun).head().is_some_and(|head| head.is(&states)),
            |action| !action.is_done_once(),
        )
    }

    /// "Low birth weight", which one is as much as has.
    pub fn is_weight_class(&self) -> bool {
        let phrase = Phrase::new(&self.noun);
        phrase.has(|word| word.is(&["low", "high"])) && phrase.head_is(|head| head.is(&["weight", "birthweight"]))
    }

    /// Whether it opens with "a" or "an".
    pub fn has_article(&self) -> bool {
        let phrase = Phrase::new(&self.noun);
        phrase.has_determiner() && phrase.is_at(0, &["a", "an"])
    }

    fn is_of_a_child(&self) -> bool {
        let phrase = Phrase::new(&self.noun);
        let is_telling = |word: &Word| {
            word.is(&[
                "congenital",
                "childhood",
                "neonatal",
                "infant",
                "defect",
                "defects",
                "cleft",
                "clefts",
                "bifida",
                "gastroschisis",
            ])
        };
        !self.is_state()
            && self.kind != OutcomeKind::Death
            && (phrase.has(is_telling) || phrase.has_pair(&["birth"], &["weight"]))
    }

    /// Whether it is something that one is or does, and so follows no "with" or "had".
    pub fn is_state(&self) -> bool {
        let is_gerund = || {
            let phrase = Phrase::new(&self.noun);
            let first = phrase.words.iter().take_while(|word| word.is_adverb()).count();
            phrase.at(first, Word::is_gerund) && phrase.words.len() > 1
        };
        self.kind == OutcomeKind::State
            || self.kind == OutcomeKind::Good && is_gerund()
            || matches!(self.kind, OutcomeKind::Good | OutcomeKind::Plural) && self.action.is_some()
    }

    /// The outcome at the head of a column, if "No …" can head the next.
    pub fn heading(&self) -> Option<String> {
        let phrase = Phrase::new(&self.of_frequency);
        let is_counted = matches!(self.kind, OutcomeKind::Disease | OutcomeKind::Plural | OutcomeKind::Event);
        // "No poor sleep" and "no full immunisation" are not said.
        let opens_oddly = |word: &Word| {
            word.is_negation()
                || word.is_number()
                || word.is_link()
                || word.is_in(List::Degrees)
                || word.is(&["full", "good", "normal"])
        };
        let fits = is_counted || self.is_weight_class() || !self.is_state() && !phrase.at(0, opens_oddly);
        let is_definite = phrase.is_at(0, &["the"]) && !phrase.head_is(|head| head.is(&WITH_THE));
        (fits && !is_definite && !phrase.is_at(0, &["any"])).then(|| phrase.without_article().to_owned())
    }

    /// Death from this outcome. `events` is what the author calls those deaths.
    pub fn as_cause_of_death(&self, events: Option<&str>) -> Self {
        let of_frequency = joined(&["death from", &self.noun]);
        let events = events.map(mid_sentence).filter(|events| events.contains(' ') && is_death(&Phrase::new(events)));
        Self {
            noun: of_frequency.clone(),
            events: events.unwrap_or_else(|| joined(&["deaths from", &self.noun])),
            events_short: "deaths".into(),
            event_short: "death".into(),
            rate_name: death_rate(&Phrase::new(&of_frequency)),
            kind: OutcomeKind::Death,
            is_condition: false,
            action: Action::of(&of_frequency),
            of_frequency,
            ..self.clone()
        }
    }

    /// What a larger and a smaller value of a measured outcome are called.
    pub fn comparatives(measured: &str) -> [&'static str; 2] {
        let is = |nouns: &[&str]| Phrase::new(measured).head_is(|head| head.is(nouns));
        if is(&MOVEMENTS) {
            ["greater", "smaller"]
        } else if is(&["length", "duration", "time", "stay", "delay", "sleep"]) {
            ["longer", "shorter"]
        } else {
            ["higher", "lower"]
        }
    }

    /// "Reduction", if the measured outcome is one: "the mean was 2 days" would not say of what.
    pub fn movement(measured: &str) -> Option<String> {
        let phrase = Phrase::new(measured);
        let head = phrase.head().filter(|head| head.is(&["change"]) || head.is(&MOVEMENTS))?;
        Some(head.lower.to_string())
    }

    /// What changed, if the measured outcome is a change: "pain score".
    pub fn changed(measured: &str) -> Option<String> {
        let what = measured.strip_prefix("change in ").or_else(|| measured.strip_suffix(" change"))?;
        Some(what.strip_suffix(" from baseline").unwrap_or(what).to_owned())
    }

    /// A measured outcome as it follows "the mean".
    pub fn measured(phrase: &str) -> String {
        let text = mid_sentence(phrase);
        let phrase = Phrase::new(Phrase::new(&text).without_article());
        let is_average = phrase.words.len() > 1 && phrase.is_at(0, &["mean", "average", "median"]);
        let skipped =
            usize::from(is_average) + usize::from(is_average && phrase.words.len() > 2 && phrase.is_at(1, &["of"]));
        let bare = Phrase::new(Phrase::new(phrase.from(skipped)).without_article());
        // It is the subject of a verb in the singular.
        let amounts =
            ["levels", "scores", "counts", "concentrations", "values", "costs", "times", "readings", "ratings"];
        match bare.head().filter(|head| head.is_plural) {
            None => bare.text.to_owned(),
            Some(head) if head.is(&["hours", "minutes"]) && bare.head_at == 0 && bare.is_at(1, &["of"]) => {
                joined(&["duration", bare.from(1)])
            }
            Some(head) if head.is(&amounts) => singular(bare.text),
            Some(head) if head.is(&["triglycerides", "lipids", "antibodies", "enzymes", "symptoms", "earnings"]) => {
                joined(&["level of", bare.text])
            }
            Some(_) => joined(&["number of", bare.text]),
        }
    }
}

/// "Stroke" for "incidence of stroke" or "stroke risk".
fn without_measure(phrase: &Phrase) -> Option<String> {
    let (head, at) = (phrase.head().filter(|head| head.names(List::Frequencies))?, phrase.head_at);
    let is_filler = |word: &Word| {
        word.is(&[
            "the",
            "a",
            "cumulative",
            "new",
            "point",
            "period",
            "incidence",
            "annual",
            "lifetime",
            "attack",
            "incident",
        ])
    };
    if phrase.is_at(at + 1, &["of"]) && at + 2 < phrase.words.len() {
        let bare = Phrase::new(phrase.without_article());
        let (within, taken) =
            period::opening(&bare).map_or((String::new(), 0), |(period, taken)| (format!("within {period}"), taken));
        let is_only_measure = bare.words.get(taken..bare.head_at)?.iter().all(is_filler);
        return is_only_measure.then(|| joined(&[phrase.from(at + 2), &within]));
    }
    let end = phrase.words[..at].iter().rposition(|word| !is_filler(word))?;
    let last = &phrase.words[end];
    let is_outcome = last.is_disease()
        || [List::Deaths, List::Events, List::Good, List::GoodEvents].iter().any(|&list| last.names(list))
        || head.is(&["incidence", "prevalence"]);
    let start = phrase.words[usize::from(phrase.is_at(0, &["the"]))].start;
    is_outcome.then(|| joined(&[phrase.before(end + 1).get(start..).unwrap_or_default(), phrase.from(at + 1)]))
}

fn noun(phrase: &Phrase) -> String {
    if phrase.words.is_empty()
        || phrase.words.len() == 1 && phrase.at(0, |word| word.is(&["outcome", "yes"]) || word.names(List::Frequencies))
    {
        return "the outcome".into();
    }
    if phrase.text == "attack rate" {
        return "illness".into();
    }
    let opens_with_verb = phrase.is_at(0, &["was", "were", "is", "became", "fell", "got"])
        || phrase.is_at(0, &["being", "becoming", "falling", "getting"]) && phrase.is_at(1, &["ill", "sick", "unwell"]);
    let at = usize::from(opens_with_verb);
    let ends_there = phrase.words.get(at + 1).is_none_or(Word::is_link);
    if let Some(noun) = phrase.words.get(at).and_then(Word::outcome_noun).filter(|_| ends_there) {
        return match noun == "death" && phrase.is_at(at + 1, &["of"]) {
            true => joined(&["death from", phrase.from(at + 2)]),
            false => joined(&[noun, phrase.from(at + 1)]),
        };
    }
    let object = if phrase.is_at(at, &["diagnosed"]) && phrase.is_at(at + 1, &["with"]) {
        at + 2
    } else {
        usize::from(
            phrase.is_at(0, &["developed", "develops", "had", "has", "got", "contracted", "caught", "suffered"]),
        )
    };
    if object > 0
        && Phrase::new(phrase.from(object)).head_is(|head| head.is_disease() || head.names(List::Events))
        && !phrase.at(object, |word| word.is_link() || word.is_negation() || word.is(&["been"]))
    {
        return phrase.from(object).into();
    }
    match Predicate::of(phrase) {
        _ if phrase.is_at(0, &["overweight", "underweight"]) => phrase.text.into(),
        Some(predicate) => predicate.gerund(phrase),
        None if phrase.words.len() == 1
            && phrase.at(0, |word| word.is_participle() || word.is(&["positive", "negative"])) =>
        {
            joined(&["being", phrase.text])
        }
        None if phrase.head_is(|head| !head.is_plural) => as_person(phrase).unwrap_or_else(|| with_article(phrase)),
        None => phrase.text.into(),
    }
}

/// Whether several outcomes are joined, so that no one noun counts them: "stroke or death".
fn is_composite(phrase: &Phrase) -> bool {
    let joins = |word: &Word| word.is(&["or", "and"]) || word.text.contains(['/', ',']);
    let is_cause =
        phrase.is_at(phrase.head_at + 1, &["from", "due"]) && !phrase.has_pair(&["cause", "causes"], &["or", "and"]);
    if is_cause { phrase.noun().iter().any(joins) } else { phrase.has(joins) }
}

fn is_death(phrase: &Phrase) -> bool {
    phrase.head_is(|head| head.is_in(List::Deaths) || head.is(&["deaths", "fatalities", "case-fatality"]))
        && !is_composite(phrase)
        && !phrase.is_at(0, &["no", "not"])
        && !phrase.at(0, |word| word.is_in(List::VerbalGerunds))
}

fn kind(phrase: &Phrase) -> OutcomeKind {
    let Some(head) = phrase.head() else { return OutcomeKind::Other };
    let first = phrase.words.iter().take_while(|word| word.is_adverb()).count();
    let opens_with_verb = phrase.at(first, |word| word.is_gerund() && word.verb().is_some() && !word.is_disease())
        && !(phrase.head_at > 0
            && phrase
                .head_is(|head| head.is(&["disorder", "disorders", "sickness", "injury", "injuries", "accidents"])));
    if is_death(phrase) {
        OutcomeKind::Death
    } else if opens_with_verb || phrase.is_at(0, &["not", "never", "ever"]) {
        OutcomeKind::State
    } else if head.is_plural {
        OutcomeKind::Plural
    } else if is_composite(phrase) {
        OutcomeKind::Other
    } else if head.is_disease() && !phrase.is_at(phrase.head_at + 1, &["to", "of"])
        || head.is(&["injury"]) && phrase.has_pair(&["kidney", "lung", "liver"], &["injury"])
    {
        OutcomeKind::Disease
    } else if head.names(List::Events) {
        OutcomeKind::Event
    } else if head.is_adjective() || head.is_gerund() && head.verb().is_some() {
        OutcomeKind::State
    } else {
        OutcomeKind::Other
    }
}

fn usual_events(phrase: &Phrase, kind: OutcomeKind) -> String {
    let has_plural = phrase.head_names(List::GoodEvents) && phrase.words.len() == 1
        || phrase.head_is(|head| head.is(&["birth", "births", "delivery", "pregnancy", "seroconversion"]));
    let is_bare = (!phrase.has_determiner() || phrase.is_at(0, &["the"]) && phrase.head_is(|head| head.is(&WITH_THE)))
        && !phrase.at(0, |word| word.is_number() && !word.text.contains('-') && !word.is(&["first"]) || word.is_link());
    match kind {
        OutcomeKind::Good
            if has_plural
                && !is_composite(phrase)
                && !phrase.at(0, |word| word.is_gerund() || word.is(&["no", "not"])) =>
        {
            plural(phrase.without_article())
        }
        OutcomeKind::Good if is_survival(phrase) => "survivors".into(),
        OutcomeKind::Good if is_quitting(phrase) => "quitters".into(),
        OutcomeKind::Good => "successes".into(),
        // "49 30-day readmissions" would run two numbers together.
        OutcomeKind::Event if is_bare => match period::opening(phrase) {
            Some((period, taken)) => joined(&[&plural(phrase.from(taken)), "within", &period]),
            None => plural(phrase.text),
        },
        OutcomeKind::Event if phrase.is_at(0, &["a", "an"]) => plural(phrase.without_article()),
        OutcomeKind::Disease | OutcomeKind::Other if is_bare => joined(&["cases of", phrase.text]),
        _ => "cases".into(),
    }
}

fn is_quitting(phrase: &Phrase) -> bool {
    ["quitting", "quitting smoking", "stopping smoking", "smoking cessation"].contains(&phrase.text)
}

/// Whether it is to be alive: "survival to discharge", but not "graft survival".
fn is_survival(phrase: &Phrase) -> bool {
    let opening = period::opening(phrase).map_or(0, |(_, taken)| taken);
    let at = opening + usize::from(phrase.is_at(opening, &["overall"]));
    let is_qualified = phrase.has(|word| word.is(&["with", "without", "free"])) || is_composite(phrase);
    phrase.is_at(at, &["survival", "surviving"]) && !is_qualified && !phrase.is_at(at + 1, &["of"])
}

/// The head noun of the events, with the words that it cannot do without: "live births", "heart attacks".
fn short(events: &Phrase) -> String {
    let Some(head) = events.head().filter(|head| head.is_plural) else { return events.text.into() };
    let needs_more =
        head.is(&["births", "attacks", "arrests", "sections", "effects", "attempts", "deliveries", "visits"])
            || events.is_at(0, &["fatal", "non-fatal", "serious", "severe", "major"]);
    let first = if needs_more { usize::from(events.has_determiner()).min(events.head_at) } else { events.head_at };
    events.before(events.head_at + 1)[events.words[first].start..].trim_end_matches(',').into()
}

/// "Death from lung cancer" for "lung cancer mortality".
fn death(phrase: &Phrase) -> String {
    let phrase = Phrase::new(phrase.without_article());
    let (within, taken) =
        period::opening(&phrase).map_or((String::new(), 0), |(period, taken)| (format!("within {period}"), taken));
    let (at, after) = (phrase.head_at, phrase.from(phrase.head_at + 1));
    let cause = if taken < at { &phrase.before(at)[phrase.words[taken].start..] } else { "" };
    let last = phrase.words.get(at.wrapping_sub(1)).filter(|_| taken < at);
    match cause {
        "all-cause" | "all cause" | "total" | "overall" => joined(&["death from any cause", after, &within]),
        "case" | "crude" => joined(&["death", after, &within]),
        _ if last.is_some_and(|last| {
            !last.text.contains('-') && (last.is_disease() || last.is(&["injury", "overdose", "suicide"]))
        }) =>
        {
            joined(&["death from", cause, after, &within])
        }
        _ => joined(&[cause, "death", after, &within]),
    }
}

fn death_rate(death: &Phrase) -> Option<String> {
    let (at, cause) = (death.head_at, death.from(death.head_at + 2));
    if at + 1 == death.words.len() {
        return Some(joined(&[death.text, "rate"]));
    }
    if at > 0 || !death.is_at(1, &["from"]) || period::is_held_by(death) {
        return None;
    }
    let words = &death.words[2..];
    let is_simple = words.len() <= 2
        && !words
            .iter()
            .any(|word| word.is_link() || word.is_plural || word.is_in(List::Determiners) || word.is(&["or", "and"]));
    Some(match cause {
        "any cause" | "all causes" => "all-cause death rate".into(),
        "suicide" => "suicide rate".into(),
        _ if is_simple => joined(&[cause, "death rate"]),
        _ => joined(&["death rate from", cause]),
    })
}

fn is_good(phrase: &Phrase) -> bool {
    let is_spoilt = phrase.noun().iter().any(|word| word.is_negation() || word.is(&["time"]))
        || phrase.has(|word| word.is(&["death", "relapse"])) && is_composite(phrase);
    let is_head =
        |firsts: &[&str], heads: &[&str]| phrase.head_is(|head| head.is(heads)) && phrase.has_pair(firsts, heads);
    !is_spoilt
        && (phrase.head_names(List::Good)
            || is_head(&["live"], &["birth", "births"])
            || is_head(&["smoking", "tobacco"], &["cessation"])
            || is_head(&["viral", "virological", "virologic"], &["suppression", "clearance"])
            || is_head(&["treatment", "complete", "clinical", "virological", "virologic"], &["response"])
            || phrase.is_at(0, &["quitting", "stopping", "cessation"])
                && (phrase.words.len() == 1 && phrase.is_at(0, &["quitting"])
                    || phrase.has(|word| word.is(&["smoking", "tobacco"])))
            || phrase.is_at(0, &["surviving", "recovering", "successful"])
            || phrase.is_at(0, &["return", "returning"]) && phrase.has_pair(&["to"], &["work", "sport"])
            || phrase.is_at(0, &["response"]) && phrase.has_pair(&["to"], &["treatment", "therapy"]))
}

fn is_outbreak_illness(phrase: &Phrase) -> bool {
    let is_plain = |word: &Word| {
        word.is(&["the", "an", "acute", "being", "becoming", "falling", "illness", "sickness", "ill", "sick"])
    };
    phrase.noun().iter().all(is_plain) && phrase.head_is(|head| head.is(&["illness", "sickness", "ill", "sick"]))
        || phrase.has_pair(&["food"], &["poisoning"])
        || phrase.has_pair(&["hepatitis"], &["a"])
        || phrase.has(|word| {
            word.is_in(List::OutbreakIllnesses) && !word.is(&["gastrointestinal"])
                || word.lower.starts_with("legionnaires")
        }) && !phrase
            .has(|word| word.is(&["chronic", "postoperative", "nausea", "antibiotic-associated", "pregnancy"]))
        || phrase.has_pair(&["gastrointestinal"], &["illness", "symptoms", "infection"])
}
