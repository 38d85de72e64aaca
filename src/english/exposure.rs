//! The exposure as a noun, and what kind of thing it is.

use serde::Serialize;

use super::article::article;
use super::capitals::mid_sentence;
use super::group::is_one_person;
use super::inflection::singular;
use super::lexicon::List;
use super::phrase::{Phrase, joined};
use super::predicate::Predicate;
use super::word::Word;

#[derive(Clone, Debug, Serialize)]
pub struct Exposure {
    /// It fits "an association between … and stroke", "attributable to …" and "… lowered the risk".
    pub noun: String,
    pub kind: ExposureKind,
    /// A food or a drink, or the eating of one: both "oysters" and "eating oysters".
    pub is_food: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ExposureKind {
    /// Something that one is exposed to, food included.
    Agent,
    Behaviour,
    Treatment,
    Vaccine,
    /// It cannot be removed: sex, age, a genotype.
    Trait,
    /// Everybody has more or less of it: BMI, a dose.
    Graded,
    Other,
}

impl Exposure {
    pub fn new(phrase: &str) -> Self {
        let noun = noun(&Phrase::new(&mid_sentence(phrase)));
        let phrase = Phrase::new(&noun);
        let is_food = is_food(&phrase);
        Self { kind: kind(&phrase, is_food), is_food, noun }
    }

    /// "Was" or "were", where the number of the noun is sure.
    pub fn was(&self) -> Option<&'static str> {
        let phrase = Phrase::new(&self.noun);
        let is_odd = |word: &Word| word.is(&["and", "or"]) || word.text.contains([',', '“']);
        let opens_oddly =
            phrase.at(0, |word| word.is_number() || word.is_link() || word.is(&["more", "less", "fewer", "no"]));
        let head = phrase.head().filter(|_| !opens_oddly && !phrase.has(is_odd))?;
        if phrase.at(0, |word| word.is_in(List::VerbalGerunds)) {
            return Some("was");
        }
        // "Sleeping pills" are plural, and "avoiding peanuts" is not.
        let has_gerund = phrase.noun().iter().any(Word::is_gerund);
        if head.is_plural { (!has_gerund).then_some("were") } else { Some("was") }
    }

    /// Its head noun, if that names an amount: "intake".
    pub fn amount(&self) -> Option<&'static str> {
        let amounts =
            ["exposure", "dose", "intake", "consumption", "activity", "pollution", "income", "stress", "adherence"];
        let phrase = Phrase::new(&self.noun);
        amounts.into_iter().find(|&amount| phrase.head_is(|head| head.is(&[amount])))
    }

    /// Whether "between … and" would be misread with it in the first place: "two doses", "diet and exercise".
    pub fn is_compound(&self) -> bool {
        let phrase = Phrase::new(&self.noun);
        phrase.at(0, |word| word.is_number() && !word.text.contains('-') && !word.is(&["first", "second", "third"]))
            || phrase.has(|word| word.is(&["and"]))
    }

    /// Whether it can follow "with" and "without", as a genotype can and a sex cannot.
    pub fn can_be_lacked(&self) -> bool {
        let is_genetic = |word: &Word| {
            word.is(&["allele", "gene", "genotype", "history", "leiden", "mutation", "polymorphism", "variant"])
        };
        match self.kind {
            ExposureKind::Trait => Phrase::new(&self.noun).has(is_genetic) && !self.noun.starts_with("being "),
            kind => kind != ExposureKind::Graded,
        }
    }

    /// Whether it is a treatment that a trial would assign, and not one that its subjects came with.
    pub fn is_assignable(&self) -> bool {
        let is_own = |word: &Word| {
            word.is(&["baseline", "concomitant", "current", "history", "past", "previous", "prior", "taking", "use"])
        };
        matches!(self.kind, ExposureKind::Treatment | ExposureKind::Vaccine) && !Phrase::new(&self.noun).has(is_own)
    }

    /// Whether it is an illness that one has: "obesity".
    pub fn is_condition(&self) -> bool {
        Phrase::new(&self.noun).head_is(Word::is_disease)
    }

    /// Whether it picks one end of a quantity: "low vitamin D".
    pub fn is_a_degree(&self) -> bool {
        Phrase::new(&self.noun).at(0, |word| word.is_in(List::Degrees))
    }

    /// Whether it is a count of things: "cigarettes smoked per day".
    pub fn is_count(&self) -> bool {
        Phrase::new(&self.noun)
            .head_is(|head| head.is_plural && !head.is(&["levels", "doses", "scores", "concentrations"]))
    }

    /// Whether a label repeats a telling word of it, and so needs no gloss.
    pub fn is_echoed_by(&self, label: &str) -> bool {
        let (own, label) = (Phrase::new(&self.noun), Phrase::new(label));
        let is_telling = |word: &&Word| {
            word.lower.len() > 2
                && !word.is_link()
                && !word.is_adverb()
                && ![List::Determiners, List::Degrees].iter().any(|&list| word.is_in(list))
                && !word.is(&["and", "use", "exposure", "group", "day", "week", "hours"])
        };
        let stem = |word: &Word| word.verb().map_or_else(|| singular(&word.lower), |verb| verb.base.to_owned());
        label.words.iter().filter(is_telling).any(|word| own.words.iter().any(|own| stem(own) == stem(word)))
    }
}

const PLACES: [&str; 12] =
    ["bar", "buffet", "farm", "fountain", "lake", "playground", "pool", "restaurant", "spa", "tower", "tub", "zoo"];

fn noun(phrase: &Phrase) -> String {
    if phrase.words.is_empty() {
        return "the exposure".into();
    }
    if phrase.is_at(0, &["exposed"]) && (phrase.words.len() == 1 || phrase.is_at(1, &["to"])) {
        return phrase.replacing(0, "exposure");
    }
    if let Some(predicate) = Predicate::of(phrase) {
        return predicate.gerund(phrase);
    }
    if phrase.words.len() == 2 && phrase.is_at(0, &["over", "under"]) && phrase.at(1, Word::is_number) {
        return joined(&["being", phrase.text]);
    }
    if phrase.at(0, |word| word.is_in(List::Relatives))
        && matches!(Predicate::of(&Phrase::new(phrase.from(1))), Some(Predicate::Verb(_)))
    {
        return joined(&["having", article(phrase.text), phrase.before(1), "who", phrase.from(1)]);
    }
    if let [word] = &phrase.words[..] {
        if word.is(&["rural", "urban"]) {
            return joined(&[article(word.text), word.text, "setting"]);
        }
        if word.is_participle() || word.is_in(List::Degrees) || word.is(&["yes", "positive"]) {
            return format!("the exposure “{}”", word.text);
        }
    }
    // A place is associated with nothing, but to have been there may be.
    if phrase.is_at(0, &["the"]) && phrase.head_is(|head| head.is(&PLACES)) {
        return joined(&["exposure to", phrase.text]);
    }
    as_person(phrase).unwrap_or_else(|| with_article(phrase))
}

/// "Being a smoker", for "smoker" or "smokers".
pub(super) fn as_person(phrase: &Phrase) -> Option<String> {
    // "Community health workers" may be what the subjects were given.
    let is_subject =
        |head: &Word| !head.is_plural || phrase.head_at == 0 || head.is(&["smokers", "drinkers", "users", "carriers"]);
    let bare =
        phrase.head_is(|head| head.is_person() && is_subject(head)).then(|| singular(phrase.without_article()))?;
    (is_one_person(&Phrase::new(&bare)) && !phrase.is_at(0, &["the", "multiple", "more"]))
        .then(|| joined(&["being", article(&bare), &bare]))
}

/// A singular that cannot stand bare gets an article: "a helmet", "the HPV vaccine".
pub(super) fn with_article(phrase: &Phrase) -> String {
    let text = phrase.text;
    let has_own_opening = phrase.has_determiner()
        || phrase.at(0, |word| {
            word.is_adverb() && !word.is(&["daily", "weekly"])
                || word.is_gerund()
                || word.is_number() && !word.text.contains('-')
                || word.is_link()
        })
        || phrase.has(|word| word.is(&["and", "or"]) || word.lower.contains(['\'', '’']));
    let is_tagged = phrase.head_at + 1 < phrase.words.len() && !phrase.at(phrase.head_at + 1, Word::is_link);
    match phrase.head() {
        Some(head) if !has_own_opening && !is_tagged && !head.is_plural => {
            if head.names(List::Definite) {
                joined(&["the", text])
            } else if head.is(&["diet", "lifestyle"]) && phrase.head_at == 0 {
                text.into()
            } else if head.is(&["diet"]) && phrase.words[0].is_capitalised() {
                joined(&["the", text])
            } else if head.names(List::Countable) || head.is(&["diet"]) && !phrase.is_at(0, &["maternal", "childhood"])
            {
                joined(&[article(text), text])
            } else {
                text.into()
            }
        }
        _ => text.into(),
    }
}

fn is_food(phrase: &Phrase) -> bool {
    let is_consumed = phrase.noun().iter().any(|word| word.is(&["drinking", "consuming", "consumption", "intake"]));
    phrase.is_at(0, &["eating"])
        && phrase.words.len() > 1
        && !phrase.at(1, |word| word.is_link() || word.is(&["disorder", "disorders", "out"]))
        || is_consumed && phrase.has(|word| word.names(List::Foods))
        || phrase.head_names(List::Foods) && !phrase.at(0, |word| word.is_gerund() && word.verb().is_some())
        || phrase.head_is(|head| head.is(&["drinks"]))
}

fn kind(phrase: &Phrase, is_food: bool) -> ExposureKind {
    let Some(head) = phrase.head() else { return ExposureKind::Other };
    let first = phrase.words.iter().take_while(|word| word.is_adverb()).count();
    let opens_with_verb =
        phrase.at(first, |word| word.is_gerund() && word.verb().is_some() && !word.is(&["being", "having"]));
    let is_negated =
        phrase.has(|word| word.is_negation() && !word.is_in(List::Degrees) && !word.lower.starts_with("non-"));
    let is_taken =
        head.is(&["use"]) || phrase.is_at(0, &["taking", "receiving", "using", "undergoing", "being", "having"]);
    if phrase.has(|word| word.names(List::Vaccines)) {
        if is_negated { ExposureKind::Other } else { ExposureKind::Vaccine }
    } else if is_trait(phrase, head) {
        ExposureKind::Trait
    } else if head.names(List::Graded) && !opens_with_verb && !phrase.has_pair(&["screen"], &["time"]) {
        let is_one_end = phrase.has(|word| word.is_in(List::Degrees) || word.is_number());
        if is_one_end || head.is(&["status"]) { ExposureKind::Other } else { ExposureKind::Graded }
    } else if is_treatment(phrase, head, is_taken) {
        if is_negated { ExposureKind::Other } else { ExposureKind::Treatment }
    } else if phrase.has_pair(&["passive", "second-hand", "secondhand"], &["smoking"])
        || phrase.has_pair(&["drinking"], &["water"]) && phrase.head_at > 1
    {
        ExposureKind::Agent
    } else if opens_with_verb
        || head.names(List::Behaviours)
        || head.is(&["sex", "time"])
        || ["smoker", "drinker", "user"].iter().any(|noun| head.lower.ends_with(noun))
        || head.is_gerund() && head.verb().is_some() && !head.is(&["being", "having"])
        || phrase.is_at(0, &["not", "never", "ever"]) && !phrase.is_at(1, &["being"])
    {
        ExposureKind::Behaviour
    } else if is_food || head.names(List::Agents) && !phrase.text.starts_with("the exposure") {
        ExposureKind::Agent
    } else {
        ExposureKind::Other
    }
}

fn is_trait(phrase: &Phrase, head: &Word) -> bool {
    if head.is(&["sex"]) {
        return phrase.words.len() == 1 || phrase.is_at(0, &["male", "female", "biological", "infant", "fetal", "the"]);
    }
    head.names(List::Traits)
        || phrase.is_at(0, &["age"])
        || phrase.is_at(0, &["being"]) && phrase.is_at(1, &["aged", "over", "under", "black", "white"])
        || head.is(&["carrier", "status", "carriage"]) && phrase.has(|word| word.names(List::Traits))
        || phrase.has_pair(&["family", "parental"], &["history"])
        || phrase.has_pair(&["blood", "ethnic"], &["group", "type", "origin"])
        || phrase.has_pair(&["skin", "hair", "eye"], &["colour", "color", "type"])
        || phrase.has_pair(&["v"], &["leiden"])
        || phrase.has(|word| word.is(&["apoe", "brca1", "brca2"]) || word.lower.starts_with("hla-"))
}

fn is_treatment(phrase: &Phrase, head: &Word, is_taken: bool) -> bool {
    // "Drug use" and "injecting drugs" are no care.
    let is_medical = |word: &Word| word.is_treatment() && !word.is(&["drug", "drugs", "injection"]);
    if is_taken {
        phrase.has(|word| is_medical(word) || word.is(&["treated", "screened"]))
    } else {
        head.is_treatment()
            && !phrase.is_at(0, &["injecting", "illicit", "recreational", "day", "foster", "child", "aged"])
            || phrase.has_pair(&["folic", "tranexamic"], &["acid"])
    }
}
