//! The name of a group, from its label.

use serde::Serialize;

use super::capitals::{capitalised, mid_sentence};
use super::ellipsis;
use super::inflection::{plural, singular};
use super::lexicon::List;
use super::phrase::{Phrase, joined};
use super::predicate::{Predicate, for_plural, reworded};
use super::subjects::{Subjects, lacks_noun};
use super::word::Word;

/// Labels that say no more than which group is which.
const PLACEHOLDERS: [&str; 20] = [
    "",
    "yes",
    "no",
    "y",
    "n",
    "true",
    "false",
    "0",
    "1",
    "present",
    "absent",
    "exposed",
    "unexposed",
    "not exposed",
    "non-exposed",
    "nonexposed",
    "treated",
    "treatment",
    "control",
    "reference",
];

#[derive(Clone, Debug, Serialize)]
pub struct Group {
    /// The subject of a verb in the past tense, or what follows "than": "smokers", "the aspirin group".
    pub name: String,
    /// The name with its preposition: "among smokers", "in the aspirin group".
    pub place: String,
    /// The form that can follow a number, if there is one.
    pub counted: Option<String>,
    /// For a row of a table, or a figure.
    pub heading: String,
    /// What its label says that they did: "wore a helmet".
    pub did: Option<String>,
    /// Its label as typed, if that leans on the other group's: "guests who did not".
    pub elliptical: Option<String>,
    pub kind: GroupKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum GroupKind {
    /// The author's plural: "smokers", "those who smoke".
    Plural,
    /// The subjects, described by the label: "guests who ate oysters", "obese participants", "the other guests".
    Described,
    /// "The aspirin group".
    Named,
    /// "The “1–14 a day” group".
    Quoted,
    /// "The exposed group".
    Unlabelled,
}

impl Group {
    /// The exposed group and the unexposed one.
    pub fn pair(exposed: Option<&str>, unexposed: Option<&str>, subjects: &Subjects, is_trial: bool) -> [Self; 2] {
        let labels = [exposed, unexposed].map(|label| label.filter(|label| !is_placeholder(label)));
        // Beside "miners without silicosis", the exposed are "miners with silicosis".
        let mirrored = labels[1]
            .filter(|label| !is_trial && label.contains(" without ") && names_subjects(&Phrase::new(label)))
            .map(|label| label.replacen(" without ", " with ", 1));
        let labels = [labels[0].or(mirrored.as_deref()), labels[1]];
        let mut texts = labels.map(|label| mid_sentence(label.unwrap_or_default()));
        if let Some(whole) = ellipsis::with_object(&Phrase::new(&texts[1]), &Phrase::new(&texts[0])) {
            texts[1] = whole;
        }
        let phrases = [Phrase::new(&texts[0]), Phrase::new(&texts[1])];
        let defaults = if is_trial { ["treatment", "control"] } else { ["exposed", "unexposed"] };
        [0, 1].map(|side| {
            let (phrase, other) = (&phrases[side], &phrases[1 - side]);
            let unlabelled = || Self { kind: GroupKind::Unlabelled, ..Self::named(defaults[side]) };
            let Some(label) = labels[side] else { return unlabelled() };
            if !ellipsis::is_elliptical(phrase) {
                let guess = || Self::beside(phrase, other, subjects, is_trial);
                return Self::from_phrase(phrase, subjects)
                    .or_else(guess)
                    .unwrap_or_else(|| Self::quoted(label, "group"));
            }
            let completed = ellipsis::completed(phrase, other);
            completed
                .and_then(|text| Self::from_phrase(&Phrase::new(&text), subjects))
                .map(|group| Self {
                    elliptical: (group.kind == GroupKind::Plural && !phrase.text.ends_with("without"))
                        .then(|| phrase.text.into()),
                    ..group
                })
                .or_else(|| (side == 1).then(|| Self::others(phrase, subjects)))
                .unwrap_or_else(unlabelled)
        })
    }

    /// One of several levels of exposure.
    pub fn level(label: &str, subjects: &Subjects) -> Self {
        let text = mid_sentence(label);
        let phrase = Phrase::new(&text);
        let group = if ellipsis::is_elliptical(&phrase) { None } else { Self::from_phrase(&phrase, subjects) };
        group.unwrap_or_else(|| Self::quoted(label, "group"))
    }

    /// Several levels as one group. Up to four are named.
    pub fn merged(levels: &[Self], reference: &Self) -> Self {
        let list = |names: Vec<String>| match names.split_last() {
            Some((last, first)) if !first.is_empty() => format!("{} and {last}", first.join(", ")),
            _ => names.concat(),
        };
        let group = |name| Self::within(name, "Other groups", GroupKind::Unlabelled);
        match levels.iter().map(|level| level.counted.clone()).collect() {
            _ if levels.len() > 4 => Self {
                place: format!("in all the groups except {}", reference.name),
                ..group(format!("the {} other groups together", levels.len()))
            },
            Some(plurals) => group(format!("the combined group of {}", list(plurals))),
            None => group(format!(
                "the combined {} groups",
                list(levels.iter().map(|level| format!("“{}”", mid_sentence(&level.heading))).collect())
            )),
        }
    }

    /// What the study makes sure, though the label alone does not: "TXA" is an arm of a trial, as one word is a name, and
    /// among catheters "femoral lines" and "subclavian lines" are what was counted.
    fn beside(phrase: &Phrase, other: &Phrase, subjects: &Subjects, is_trial: bool) -> Option<Self> {
        let head = phrase.head()?;
        // "Helmeted", beside "not helmeted".
        if other.text.strip_prefix("not ") == Some(phrase.text) && phrase.words.len() == 1 && head.is_participle() {
            return Self::described(phrase, Predicate::Complement, subjects);
        }
        let is_one_name = phrase.words.len() == 1
            && !other.is_at(0, &["no"])
            && !head.is_plural
            && !head.is_in(List::Adverbs)
            && !head.is_in(List::Degrees);
        if is_trial || is_one_name {
            let is_odd = |word: &Word| {
                word.is_link()
                    || word.is_number()
                    || word.is_negation()
                    || word.is(&["and", "or", "only", "alone"])
                    || word.is_in(List::Determiners)
                    || !word.text.chars().all(|letter| letter.is_alphabetic() || letter == '-')
            };
            return (phrase.words.len() <= 3 && !phrase.has(is_odd)).then(|| match head.names(List::Units) {
                true => Self { heading: capitalised(phrase.text), ..Self::named(&singular(phrase.text)) },
                false => Self::named(phrase.text),
            });
        }
        let is_shared = head.is_plural && other.head_is(|own| own.lower == head.lower);
        let is_like_other = head.is_plural
            && ["ers", "ists", "ians"].iter().any(|ending| head.lower.ends_with(ending))
            && !head.is_treatment()
            && names_subjects(other);
        let denies = |one: &Phrase, other: &Phrase| {
            one.text
                .strip_prefix("non")
                .is_some_and(|rest| rest.trim_start_matches('-').eq_ignore_ascii_case(other.text))
        };
        let is_opposite = head.is_plural && !head.is_treatment() && (denies(phrase, other) || denies(other, phrase));
        let is_counted = (is_like_other
            || is_opposite
                && ["ers", "ors", "ists", "ees", "ants", "ents"].iter().any(|end| head.lower.ends_with(end))
            || is_shared && subjects.is_known && !subjects.are_people)
            && !is_quantity(phrase)
            && !is_quantity(other);
        if is_counted {
            return Some(Self::counting(phrase.text.into(), phrase.text, GroupKind::Plural));
        }
        // Among patients, "teaching hospitals" and "community hospitals" are where they were.
        let is_compound = is_shared
            && head.names(List::Units)
            && Predicate::of(phrase).is_none()
            && phrase.words.len() == 2
            && phrase.head_at == 1
            && !is_quantity(phrase)
            && !is_quantity(other);
        is_compound.then(|| Self { heading: capitalised(phrase.text), ..Self::named(&singular(phrase.text)) })
    }

    fn from_phrase(phrase: &Phrase, subjects: &Subjects) -> Option<Self> {
        Self::of_subjects(phrase, subjects).or_else(|| Self::by_name(phrase))
    }

    /// The group as a plural, if the label is one or describes one.
    pub(super) fn of_subjects(phrase: &Phrase, subjects: &Subjects) -> Option<Self> {
        let text = phrase.text;
        if lacks_noun(phrase) {
            return Some(Self::among(
                text.into(),
                with_noun(phrase, subjects),
                phrase.without_article(),
                GroupKind::Plural,
            ));
        }
        if ["normal weight", "healthy weight"].contains(&text) && !subjects.are_infants() {
            return Some(Self::counting(joined(&[&subjects.plural, "of", text]), text, GroupKind::Described));
        }
        if let Some(predicate) = Predicate::of(phrase) {
            return Self::described(phrase, predicate, subjects);
        }
        if phrase.is_at(0, &["who"]) && phrase.words.len() > 1 {
            return Some(Self::counting(subjects.who(phrase.from(1)), phrase.from(1), GroupKind::Described));
        }
        let is_participial = phrase.at(0, |word| word.is_in(List::VerbalGerunds) && !word.is(&["being"]))
            || phrase.at(0, |word| word.is_gerund() && word.verb().is_some()) && phrase.at(1, Word::is_link);
        if is_participial && phrase.words.len() > 1 && !phrase.is_at(1, &["disorder", "disorders"]) {
            return (!subjects.are_infants() || phrase.is_at(0, &["receiving", "living", "sleeping"]))
                .then(|| Self::counting(joined(&[&subjects.plural, text]), text, GroupKind::Described));
        }
        let head = phrase.head()?;
        // Among people, "frozen embryos" and "dogs" are what they were given or have.
        let may_be_counted =
            head.is_person() || !(subjects.is_known && subjects.are_people) || head.names(List::Infants);
        let is_the_noun =
            head.is_plural && subjects.plural.rsplit(' ').next() == Some(&head.lower) && !is_quantity(phrase);
        if is_the_noun || names_subjects(phrase) && may_be_counted {
            let counted = phrase.from(phrase.words.iter().take_while(|word| word.is_in(List::Determiners)).count());
            let counted =
                Some(counted.to_owned()).filter(|text| !text.starts_with(|first: char| first.is_ascii_digit()));
            return Some(Self::among(text.into(), counted, phrase.without_article(), GroupKind::Plural));
        }
        is_one_person(phrase).then(|| {
            let name = plural(phrase.without_article());
            Self::counting(name.clone(), &name, GroupKind::Plural)
        })
    }

    fn described(phrase: &Phrase, predicate: Predicate, subjects: &Subjects) -> Option<Self> {
        let suits_infants = |word: &Word| {
            word.is(&[
                "male",
                "female",
                "preterm",
                "premature",
                "born",
                "exposed",
                "given",
                "delivered",
                "slept",
                "receive",
                "received",
            ]) || ["fed", "vaccinated"].iter().any(|ending| word.lower.ends_with(ending))
        };
        if subjects.are_infants() && !phrase.has(suits_infants) {
            return None;
        }
        let is_perfect = phrase.is_at(0, &["ever", "never"]) && phrase.at(1, Word::is_participle);
        let verb = |at| if is_perfect { joined(&["had", phrase.text]) } else { for_plural(phrase, at) };
        let did = if let Predicate::Verb(at) = predicate { Some(verb(at)) } else { None };
        let name = match predicate {
            Predicate::Verb(at) => subjects.who(&verb(at)),
            Predicate::Adjective => joined(&[phrase.text, &subjects.plural]),
            Predicate::Complement => subjects.who(&joined(&["were", phrase.text])),
            Predicate::Qualifier => joined(&[&subjects.plural, phrase.text]),
        };
        Some(Self { did, ..Self::counting(name, phrase.text, GroupKind::Described) })
    }

    /// Whether its name says that it went without: "the placebo group", "unvaccinated children".
    pub fn is_untreated(&self) -> bool {
        let says_not = |word: &Word| {
            word.is_negation()
                || word.lower.starts_with("un") && word.is_participle()
                || word.is(&[
                    "placebo",
                    "control",
                    "controls",
                    "comparison",
                    "sham",
                    "usual",
                    "standard",
                    "waiting",
                    "without",
                    "other",
                ])
        };
        self.kind == GroupKind::Unlabelled || Phrase::new(&self.name).has(says_not)
    }

    /// Whether its name says that it had a treatment of its own: "women given clomiphene", "the keyhole surgery group".
    pub fn is_treated(&self) -> bool {
        let says_so = |word: &Word| {
            word.is_treatment()
                || word.is(&["given", "receiving", "received", "assigned", "treated", "taking", "users"])
                || word.lower.ends_with("-exposed")
        };
        !self.is_untreated() && Phrase::new(&self.name).has(says_so)
    }

    /// Whether its name says only where it was: "patients on Ward A".
    pub fn is_only_placed(&self) -> bool {
        let name = Phrase::new(&self.name);
        let is_place = |word: &Word| {
            word.is(&["ward", "school", "clinic", "hospital", "site", "village", "unit", "farm", "centre", "center"])
        };
        name.has(is_place) && !name.has(|word| word.is(&["intervention", "treatment"]))
    }

    /// Its name straight after that of the other group: "those who did not", if it only denies what the other did.
    pub fn after(&self, other: &Self, subjects: &Subjects) -> String {
        let denial = || {
            let (own, theirs) = (Phrase::new(self.did.as_deref()?), Phrase::new(other.did.as_deref()?));
            let is_denied = own.is_at(0, &["did", "do"]) && own.is_at(1, &["not"]);
            (is_denied && reworded(&theirs, 0, |verb| verb.base)? == own.from(2))
                .then(|| joined(&["those", &subjects.clause(own.before(2))]))
        };
        self.elliptical.clone().or_else(denial).unwrap_or_else(|| self.name.clone())
    }

    /// "The aspirin group" or "group A", if the label says so or is surely a treatment.
    fn by_name(phrase: &Phrase) -> Option<Self> {
        let (bare, head) = (phrase.without_article(), phrase.head()?);
        if phrase.has_pair(&["blood"], &["group"]) {
            return None;
        }
        let is_tagged = phrase.words.len() == phrase.head_at + 2
            && phrase.at(phrase.head_at + 1, |tag| tag.is_number() || tag.lower.len() == 1);
        if is_tagged && head.is(&["group", "arm", "cohort", "level", "quartile", "quintile", "tertile", "category"]) {
            return Some(Self::within(bare.into(), bare, GroupKind::Named));
        }
        if head.is(&["group", "arm", "cohort", "population", "quartile", "quintile", "tertile"]) {
            return Some(Self::within(joined(&["the", bare]), bare, GroupKind::Named));
        }
        let is_simple = phrase.words.len() <= 4
            && !phrase.has(|word| word.is_link() || word.is_number() || word.is(&["no", "not", "any", "and", "or"]));
        let is_care =
            head.is_treatment() || head.names(List::Vaccines) || head.is(&["diet", "exercise", "control", "list"]);
        (is_simple && is_care && !head.is_plural).then(|| Self::named(bare))
    }

    fn others(phrase: &Phrase, subjects: &Subjects) -> Self {
        let noun = phrase.head().filter(|_| names_subjects(phrase)).map_or(&*subjects.plural, |head| head.text);
        let counted = joined(&["other", noun]);
        Self::among(joined(&["the", &counted]), Some(counted.clone()), &counted, GroupKind::Described)
    }

    fn named(name: &str) -> Self {
        Self::within(joined(&["the", name, "group"]), name, GroupKind::Named)
    }

    /// The frame that fits anything.
    pub fn quoted(label: &str, noun: &str) -> Self {
        let label = label.trim();
        Self::within(format!("the “{label}” {noun}"), label, GroupKind::Quoted)
    }

    fn counting(name: String, heading: &str, kind: GroupKind) -> Self {
        Self::among(name.clone(), Some(name), heading, kind)
    }

    pub(super) fn among(name: String, counted: Option<String>, heading: &str, kind: GroupKind) -> Self {
        Self {
            place: joined(&["among", &name]),
            name,
            counted,
            heading: capitalised(heading),
            did: None,
            elliptical: None,
            kind,
        }
    }

    pub(super) fn within(name: String, heading: &str, kind: GroupKind) -> Self {
        Self {
            place: joined(&["in", &name]),
            name,
            counted: None,
            heading: capitalised(heading),
            did: None,
            elliptical: None,
            kind,
        }
    }
}

/// "Patients who smoke" for "those who smoke", and "vaccinated children" for "the vaccinated".
fn with_noun(phrase: &Phrase, subjects: &Subjects) -> Option<String> {
    if phrase.is_at(0, &["the"]) {
        return Some(joined(&[phrase.from(1), &subjects.plural]));
    }
    if !phrase.is_at(1, &["who"]) {
        return Some(joined(&[&subjects.plural, phrase.from(1)]));
    }
    let clause = Phrase::new(phrase.from(2));
    match Predicate::of(&clause) {
        _ if phrase.is_at(0, &["those", "all"]) => Some(subjects.who(clause.text)),
        Some(Predicate::Verb(at)) => Some(subjects.who(&for_plural(&clause, at))),
        _ => None,
    }
}

pub(super) fn is_placeholder(label: &str) -> bool {
    let label = label.trim().to_ascii_lowercase();
    let bare = label.strip_prefix("the ").or_else(|| label.strip_prefix("those ")).unwrap_or(&label);
    PLACEHOLDERS.contains(&bare.strip_suffix(" group").unwrap_or(bare))
}

/// "No children" and "3 or more partners" say what the subjects have.
fn is_quantity(phrase: &Phrase) -> bool {
    phrase.at(0, |word| {
        word.is_number() && !word.lower.contains("-old") && !word.is(&["first", "second", "third"])
            || word.is(&["no", "any", "few", "fewer", "many", "more", "less", "several", "some", "not"])
            || word.is_link()
    }) || phrase.is_at(0, &["multiple"]) && phrase.head_is(Word::is_person)
}

/// Whether the phrase is surely a plural noun for things that a study counts.
pub(super) fn names_subjects(phrase: &Phrase) -> bool {
    phrase.head_is(|head| head.is_plural && (head.is_subject() || phrase.is_at(phrase.head_at + 1, &["who", "whose"])))
        && !is_quantity(phrase)
        && !phrase.head_is(|head| head.is(&["fish"]))
        && !phrase.has_pair(&["air", "vacuum"], &["cleaners"])
        && !phrase.at(0, |word| word.is_in(List::VerbalGerunds))
        && Predicate::of(phrase).is_none()
}

/// "Current smoker", as a line list has it.
pub(super) fn is_one_person(phrase: &Phrase) -> bool {
    let is_other_noun =
        |head: &Word| head.is(&["control", "case", "subject", "agent", "guard", "senior", "professional", "cleaner"]);
    phrase.head_is(|head| !head.is_plural && head.is_person() && !head.names(List::Relatives) && !is_other_noun(head))
        && !is_quantity(phrase)
        && (phrase.head_at + 1 == phrase.words.len() || phrase.is_at(phrase.head_at + 1, &["of"]))
        && !phrase.at(0, |word| word.is_in(List::VerbalGerunds) || word.is(&["the"]))
}
