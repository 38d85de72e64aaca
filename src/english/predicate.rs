//! Phrases that say something of a subject, and are no nouns: "ate oysters", "obese", "given placebo".

use super::lexicon::{List, Verb};
use super::phrase::{Phrase, joined};
use super::word::Word;

#[derive(Clone, Copy, PartialEq)]
pub enum Predicate {
    /// It follows "who". The verb is the word at this index: "never smoked", "did not eat oysters".
    Verb(usize),
    /// It stands before a noun: "obese", "fully vaccinated".
    Adjective,
    /// It follows "who were": "not vaccinated", "HIV positive".
    Complement,
    /// It follows a noun: "given placebo", "with diabetes".
    Qualifier,
}

/// An auxiliary verb in the form that a plural takes, and whether "n't" is part of the word.
pub fn auxiliary(word: &Word) -> Option<(&'static str, bool)> {
    let stem = word.lower.strip_suffix("n't").or_else(|| word.lower.strip_suffix("n’t"));
    let plural = match stem.unwrap_or(&word.lower) {
        "do" | "does" => "do",
        "did" => "did",
        "is" | "are" => "are",
        "was" | "were" => "were",
        "has" | "have" => "have",
        "had" => "had",
        _ => return None,
    };
    Some((plural, stem.is_some()))
}

impl Predicate {
    pub fn of(phrase: &Phrase) -> Option<Self> {
        let at = phrase.words.iter().position(|word| !word.is_adverb())?;
        let (word, next) = (&phrase.words[at], phrase.words.get(at + 1));
        let is_negated = phrase.is_at(0, &["not", "never"]);
        if auxiliary(word).is_some() || !phrase.is_at(0, &["not"]) && is_finite_verb(phrase, at) {
            return Some(Self::Verb(at));
        }
        let Some(next) = next else {
            return (word.is_adjective() || is_negated && word.is_participle()).then_some(if is_negated {
                Self::Complement
            } else {
                Self::Adjective
            });
        };
        let is_last = phrase.words.len() == at + 2;
        let is_qualifier = word.is(&["with", "without", "on"]) && !next.is_gerund()
            || word.is(&["in", "off"])
                && next.is(&["treatment", "care", "work", "employment", "prison", "custody", "hospital"])
                && is_last
            || word.is(&["out"]) && next.is(&["of"]) && phrase.words.len() == at + 3
            || word.is(&["aged"]) && next.is_number()
            || word.is_participle() && next.is_in(List::Prepositions)
            || word.is_in(List::Participles)
                && !word.is(&["aged", "raised", "prescribed"])
                && !phrase.head_is(|head| head.is_plural && head.is_person());
        if is_qualifier {
            Some(Self::Qualifier)
        } else {
            let is_status = is_last
                && next.is(&["positive", "negative", "deficient"])
                && !word.is_gerund()
                && !word.is(&["false", "true", "test"]);
            let is_alternative =
                next.is(&["or", "and"]) && phrase.words.len() == at + 3 && phrase.at(at + 2, Word::is_adjective);
            let is_placed = next.is(&["at", "in", "before", "during", "for", "with"]);
            let takes_preposition = word.is(&[
                "small",
                "large",
                "absent",
                "positive",
                "negative",
                "free",
                "allergic",
                "resistant",
                "unable",
            ]) && next.is_link();
            (is_status || takes_preposition || word.is_adjective() && (is_alternative || is_placed))
                .then_some(Self::Complement)
        }
    }

    /// The phrase as a noun: "eating oysters", "being obese".
    pub fn gerund(self, phrase: &Phrase) -> String {
        match self {
            Self::Verb(at) => gerund_of_verb(phrase, at),
            _ if phrase.is_at(0, &["with"]) => joined(&["having", phrase.from(1)]),
            _ if phrase.is_at(0, &["without"]) => joined(&["not having", phrase.from(1)]),
            _ if phrase.is_at(0, &["not", "never"]) => joined(&[phrase.before(1), "being", phrase.from(1)]),
            _ => joined(&["being", phrase.text]),
        }
    }
}

fn is_finite_verb(phrase: &Phrase, at: usize) -> bool {
    let (word, next) = (&phrase.words[at], phrase.words.get(at + 1));
    let Some(verb) = word.verb() else { return false };
    if word.lower == verb.third_person {
        let is_noun = word.is(&["visits", "bikes", "naps", "binges"]) && next.is_none_or(Word::is_link);
        return !is_noun && !next.is_some_and(|next| next.is(&["per", "of", "lost"]));
    }
    if word.lower == verb.base && word.lower != verb.past {
        // Most bare verbs are nouns too: "work", "exercise".
        let is_only_verb = word.is(&["eat", "take", "wear", "keep", "receive", "attend", "go"]);
        let is_placed = |next: &Word| next.is(&["alone", "with", "in", "near", "on", "at", "within", "regularly"]);
        return next.is_some_and(|next| is_only_verb || word.is(&["live"]) && is_placed(next));
    }
    // Some past tenses are adjectives too: "smoked salmon", "recovered patients", "improved sanitation".
    let is_adjective_too = [
        "smoked",
        "improved",
        "shared",
        "left",
        "lost",
        "failed",
        "missed",
        "continued",
        "reported",
        "recovered",
        "relapsed",
        "completed",
        "contracted",
        "tested",
        "injected",
        "used",
        "returned",
        "developed",
    ];
    let opens_object =
        |next: &Word| next.is_link() || next.is_in(List::Determiners) || next.is_number() || next.is_adverb();
    let has_object = match verb.base {
        "smoke" => !phrase.head_names(List::Foods),
        "use" | "inject" | "share" | "develop" | "contract" | "complete" | "report" | "continue" => true,
        "test" => phrase.is_at(at + 1, &["positive", "negative"]),
        "lose" => phrase.is_at(at + 1, &["weight"]),
        _ => false,
    };
    word.lower == verb.past
        && !next
            .is_some_and(|next| next.is(&["rate", "attempt", "attempts"]) || verb.base == "lose" && next.is(&["to"]))
        && (!word.is(&is_adjective_too)
            || next.is_none_or(opens_object) && verb.base != "leave"
            || has_object && !phrase.head_is(|head| head.is_plural && head.is_person()))
}

/// The phrase as it follows "people who": "smoke" for "smokes".
pub fn for_plural(phrase: &Phrase, at: usize) -> String {
    let word = &phrase.words[at];
    match (auxiliary(word), word.verb()) {
        (Some((plural, is_negated)), _) => {
            phrase.replacing(at, &joined(&[plural, if is_negated { "not" } else { "" }]))
        }
        (None, Some(verb)) if word.lower == verb.third_person => phrase.replacing(at, verb.base),
        _ => phrase.text.to_owned(),
    }
}

/// The phrase with its verb in another form, and so any verb that "and" or "or" joins to it.
pub fn reworded(phrase: &Phrase, at: usize, form: fn(Verb) -> &'static str) -> Option<String> {
    let mut parts = Vec::with_capacity(phrase.words.len());
    for (index, word) in phrase.words.iter().enumerate().skip(at) {
        let is_joined = index > at && phrase.is_at(index - 1, &["and", "or"]) && is_finite_verb(phrase, index);
        parts.push(if index == at || is_joined {
            Some(form(word.verb()?)).filter(|new| *new != "-")?
        } else {
            word.text
        });
    }
    Some(joined(&parts))
}

fn gerund_of_verb(phrase: &Phrase, at: usize) -> String {
    let (word, adverbs) = (&phrase.words[at], phrase.before(at));
    let gerund = |at| reworded(phrase, at, |verb| verb.gerund);
    let Some((auxiliary, is_contracted)) = auxiliary(word) else {
        return if phrase.is_at(0, &["ever", "never"]) && word.is_participle() {
            joined(&[adverbs, "having", phrase.from(at)])
        } else {
            joined(&[adverbs, &gerund(at).unwrap_or_else(|| phrase.from(at).to_owned())])
        };
    };
    let has_not = phrase.is_at(at + 1, &["not"]);
    let (not, rest) = (if has_not || is_contracted { "not" } else { "" }, at + 1 + usize::from(has_not));
    match auxiliary {
        "are" | "were" if phrase.at(rest, Word::is_gerund) => joined(&[adverbs, not, phrase.from(rest)]),
        "are" | "were" => joined(&[adverbs, not, "being", phrase.from(rest)]),
        "have" | "had" => joined(&[adverbs, not, "having", phrase.from(rest)]),
        _ => match gerund(rest).filter(|gerund| !gerund.is_empty()) {
            Some(gerund) => joined(&[adverbs, not, &gerund]),
            None if not.is_empty() || rest == phrase.words.len() => joined(&[adverbs, not, "doing", phrase.from(rest)]),
            None => joined(&["failure to", phrase.from(rest)]),
        },
    }
}
