//! An outcome as what the subjects did: "quit smoking", "were up to date", "survived".

use super::lexicon::List;
use super::period;
use super::phrase::{Phrase, joined};
use super::predicate::reworded;
use super::word::Word;

#[derive(Clone, Debug)]
pub struct Action {
    /// It follows a plural: "quit smoking", "were up to date".
    pub did: String,
    /// It follows a singular: "was up to date".
    pub one_did: String,
    /// It follows a plural: "did not quit smoking".
    pub did_not: String,
    /// It follows "likely to": "be up to date".
    pub to_do: String,
    /// "Up to date", if it is something that one is.
    pub state: Option<String>,
}

impl Action {
    /// `None` unless the verb is sure. `noun` is the outcome as it follows "the risk of".
    pub(super) fn of(noun: &str) -> Option<Self> {
        let phrase = Phrase::new(noun);
        if let Some(state) = noun.strip_prefix("being ") {
            return Some(Self::being(state));
        }
        let adverbs = phrase.words.iter().take_while(|word| word.is_adverb() && !word.is_negation()).count();
        if adverbs > 0 && phrase.is_at(adverbs, &["being"]) {
            return Some(Self::being(&joined(&[phrase.before(adverbs), phrase.from(adverbs + 1)])));
        }
        if opens_with_verb(&phrase) {
            return Some(Self::doing(reworded(&phrase, 0, |verb| verb.past)?, reworded(&phrase, 0, |verb| verb.base)?));
        }
        let (span, at) = period::opening(&phrase).unwrap_or_default();
        let at = at + usize::from(phrase.is_at(at, &["overall"]));
        let (word, rest) = (phrase.words.get(at)?, phrase.from(at + 1));
        let is_plain =
            !phrase.has(|word| word.is(&["or", "and", "of", "with", "without"]) || word.text.contains([',', '/']));
        let ends_noun = phrase.words.get(at + 1).is_none_or(Word::is_link);
        if let Some(stem) = word.lower.strip_suffix("ation").filter(|stem| ["hospitalis", "hospitaliz"].contains(stem))
        {
            let is_sure = at == 0 && ends_noun && !phrase.has(|word| word.is(&["or", "and"]));
            return is_sure.then(|| Self::being(&joined(&[&format!("{stem}ed"), rest])));
        }
        let with = |past: &str, base: &str, rest: &str| Self::doing(joined(&[past, rest]), joined(&[base, rest]));
        match &*word.lower {
            _ if !is_plain => None,
            "survival" if phrase.is_at(at + 1, &["at"]) && span.is_empty() => {
                Some(Self::being(&joined(&["alive", rest])))
            }
            "survival" if ends_noun && (span.is_empty() || rest.is_empty()) => {
                Some(with("survived", "survive", &joined(&[&span, rest])))
            }
            _ if !span.is_empty() => None,
            "death" if ends_noun => {
                Some(with("died", "die", rest.strip_prefix("from any cause").unwrap_or(rest).trim()))
            }
            "falls" if ends_noun => Some(with("fell", "fall", rest)),
            "treatment" if phrase.is_at(at + 1, &["completion"]) && phrase.words.len() == at + 2 => {
                Some(with("completed", "complete", "treatment"))
            }
            "recovery" if ends_noun => Some(with("recovered", "recover", rest)),
            "return" if phrase.is_at(at + 1, &["to"]) => Some(with("returned", "return", rest)),
            "smoking" if phrase.is_at(at + 1, &["cessation"]) && phrase.words.len() == at + 2 => {
                Some(with("quit", "quit", "smoking"))
            }
            "suicide" if is_fatal(noun) => Some(with("died by", "die by", noun)),
            _ if is_fatal(noun) => Some(with("died of", "die of", noun)),
            _ => None,
        }
    }

    fn being(state: &str) -> Self {
        let [did, one_did, did_not, to_do] = ["were", "was", "were not", "be"].map(|verb| joined(&[verb, state]));
        Self { did, one_did, did_not, to_do, state: Some(state.into()) }
    }

    fn doing(past: String, base: String) -> Self {
        Self { one_did: past.clone(), did: past, did_not: joined(&["did not", &base]), to_do: base, state: None }
    }

    /// Whether it happens within a period, and is not how things stand at its end.
    pub fn is_done_once(&self) -> bool {
        self.state.is_none() && !self.to_do.starts_with("survive")
    }
}

/// Nobody lives with these.
pub(super) fn is_fatal(noun: &str) -> bool {
    ["SIDS", "sudden infant death syndrome", "suicide"].contains(&noun)
}

/// "Falling" and "smoking in pregnancy", but not "smoking cessation" or "walking speed".
fn opens_with_verb(phrase: &Phrase) -> bool {
    let Some(first) = phrase.words.first() else { return false };
    let is_gerund = first.verb().is_some_and(|verb| verb.gerund == first.lower) && !first.is_disease();
    let opens_object = |next: &Word| {
        next.is_link() && !next.is(&["of"])
            || next.is_in(List::Determiners)
            || next.is_adverb()
            || next.is_number()
            || next.is(&["asleep", "out", "up", "home", "pregnant"]) && phrase.words.get(2).is_none_or(Word::is_link)
    };
    let takes_object = first.is_in(List::VerbalGerunds)
        || first.is(&[
            "achieving",
            "completing",
            "developing",
            "finding",
            "finishing",
            "gaining",
            "graduating",
            "leaving",
            "losing",
            "passing",
            "quitting",
            "reaching",
            "regaining",
            "resuming",
            "seeking",
            "stopping",
        ]);
    // "Infants who breastfed" and "patients who had been" would say something else.
    let is_ambiguous = first.is(&["breastfeeding"])
        || phrase.has(|word| {
            word.is(&["or", "and", "disorder", "disorders", "rate", "time"]) && !phrase.has_pair(&["on"], &["time"])
        })
        || first.is(&["having"]) && phrase.at(1, Word::is_participle);
    is_gerund && !is_ambiguous && (takes_object || phrase.words.get(1).is_none_or(opens_object))
}
