//! Labels that lean on the other group's: "guests who did not".

use super::lexicon::List;
use super::phrase::{Phrase, joined};
use super::predicate::{auxiliary, for_plural, reworded};
use super::word::Word;

pub fn is_elliptical(phrase: &Phrase) -> bool {
    let Some(last) = phrase.words.last() else { return false };
    auxiliary(last).is_some()
        || last.is(&["not", "with", "without", "else", "others", "rest"])
            && !phrase.has_pair(&["bed", "at"], &["rest"])
            && !phrase.has_pair(&["with", "to", "by", "for", "from"], &["others"])
        || last.is(&["never", "none"]) && phrase.has(|word| word.is_in(List::RelativePronouns))
        || last.is(&["it", "them", "one", "any", "so"])
            && phrase.has(|word| word.is_negation() || word.is(&["without"]))
}

/// "Did not eat chicken" for "did not eat", beside "ate chicken".
pub fn with_object(phrase: &Phrase, other: &Phrase) -> Option<String> {
    let last = phrase.words.len().checked_sub(1)?;
    let verb =
        phrase.words[last].verb().filter(|_| last > 0 && phrase.is_at(last - 1, &["not", "didn't", "didn’t"]))?;
    let at = other.words.iter().position(|word| word.verb().is_some_and(|own| own.base == verb.base))?;
    let object = Phrase::new(other.from(at + 1));
    // Those who "did not drink", beside those who "drank heavily", drank nothing.
    let needs_one = ["eat", "take", "use", "receive", "wear", "attend", "visit"].contains(&verb.base)
        || verb.base == "drink" && object.head_names(List::Foods);
    let is_object =
        object.at(0, |word| !word.is_adverb() && !word.is_link() && !word.is_number() && !word.is_in(List::Degrees));
    (needs_one && is_object && !other.has(Word::is_negation)).then(|| joined(&[phrase.text, object.text]))
}

/// The label with what it leaves out, taken from the other label.
pub fn completed(phrase: &Phrase, other: &Phrase) -> Option<String> {
    if other.has(|word| word.is(&["not", "never", "no", "without"])) || is_elliptical(other) {
        return None;
    }
    let last = phrase.words.last()?;
    if last.is(&["without"]) {
        let with = other.words.iter().position(|word| word.is(&["with"]))?;
        return (with == 0 || with == other.head_at + 1).then(|| joined(&[phrase.text, other.from(with + 1)]));
    }
    let at = phrase.words.iter().rposition(|word| auxiliary(word).is_some())?;
    let (own, is_contracted) = auxiliary(&phrase.words[at])?;
    let is_rare = at > 0 && phrase.is_at(at - 1, &["rarely", "seldom", "never"]) && ["do", "did"].contains(&own);
    let is_negative = is_rare || is_contracted || phrase.has(|word| word.is(&["not", "never"]));
    if !is_negative || !phrase.words[at + 1..].iter().all(|word| word.is(&["not", "never"])) {
        return None;
    }
    let clause = other.words.iter().position(|word| word.is(&["who", "that", "which"])).map_or(0, |who| who + 1);
    let verb = (clause..other.words.len()).find(|&index| !other.at(index, Word::is_adverb))?;
    // "Who regularly ate fish" is not the opposite of "who did not eat fish".
    let adverbs = other.before(verb).get(other.words[clause].start..).unwrap_or_default();
    let theirs = auxiliary(&other.words[verb]).map(|(plural, _)| plural);
    if is_rare {
        return (theirs.is_none() && clause > 0).then(|| joined(&[phrase.before(at), other.from(verb)]));
    }
    let is_perfect = other.words[verb + 1..].iter().find(|word| !word.is_adverb()).is_some_and(Word::is_participle);
    let rest = match (own, theirs) {
        ("do" | "did", Some("are" | "were")) => return None,
        ("do" | "did", Some("have" | "had")) if is_perfect => return None,
        ("do" | "did", _) if clause > 0 || !other.words[verb].is_gerund() && !super::group::names_subjects(other) => {
            reworded(other, verb, |verb| verb.base)?
        }
        ("have" | "had", Some("have" | "had")) if is_perfect => other.from(verb + 1).trim_start_matches("ever ").into(),
        ("are" | "were", Some("are" | "were")) => other.from(verb + 1).into(),
        _ => return None,
    };
    // "Who never have" becomes "who have never".
    let start = if at > 0 && phrase.is_at(at - 1, &["never"]) {
        if !["have", "had"].contains(&own) {
            return None;
        }
        joined(&[phrase.before(at - 1), own, "never"])
    } else {
        for_plural(phrase, at)
    };
    Some(joined(&[&start, adverbs, &rest]))
}
