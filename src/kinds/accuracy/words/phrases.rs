//! The test, the condition and those who are tested, in forms that fit a sentence.

use minijinja::Value;

use crate::english::{Exposure, OutcomeKind, article};
use crate::report::{Phrases, fields};

/// Nouns for a test that need an article.
const INSTRUMENTS: [&str; 24] = [
    "algorithm",
    "assay",
    "biopsy",
    "checklist",
    "criteria",
    "culture",
    "dipstick",
    "examination",
    "index",
    "instrument",
    "interview",
    "mammogram",
    "model",
    "panel",
    "questionnaire",
    "rule",
    "rules",
    "scale",
    "scan",
    "score",
    "smear",
    "swab",
    "test",
    "tool",
];
const LINKS: [&str; 9] = ["for", "of", "in", "on", "at", "with", "from", "above", "below"];
/// With a number, they state a cut-off.
const COMPARISONS: [&str; 13] = [
    "above",
    "below",
    "over",
    "under",
    "more",
    "less",
    "fewer",
    "greater",
    "higher",
    "lower",
    "least",
    "exceeding",
    "than",
];
/// Adjectives that name a result, and not a test.
const RESULTS: [&str; 10] =
    ["positive", "negative", "abnormal", "elevated", "raised", "reduced", "increased", "absent", "high", "low"];
const DETERMINERS: [&str; 8] = ["a", "an", "the", "this", "our", "their", "any", "each"];

pub fn variables(test: &str, phrases: &Phrases) -> Value {
    let (subjects, outcome) = (&phrases.subjects, &phrases.outcome);
    let opens_with_determiner = outcome.noun.split(' ').next().is_some_and(|word| DETERMINERS.contains(&word));
    let state = if outcome.noun == "pregnancy" { Some("pregnant") } else { outcome.noun.strip_prefix("being ") };
    let opening = outcome.noun.split(' ').next().unwrap_or_default();
    let is_noun = !opening.ends_with("ing") && !["not", "never", "ever"].contains(&opening);
    fields! {
        state_noun => (state == Some("pregnant")).then_some("pregnancy"),
        test_name => definite(&Exposure::new(test).noun),
        is_criterion => is_criterion(test),
        // What can follow "were".
        adjective => state,
        people => subjects.is_known.then_some(&subjects.plural),
        is_who => !subjects.is_known || subjects.are_people,
        // "Without a fetus with trisomy 21" would stumble.
        has_own_with => outcome.noun.contains(" with "),
        // What can follow "with" and "have".
        condition => match outcome.kind {
            OutcomeKind::Disease | OutcomeKind::Plural | OutcomeKind::Other => Some(outcome.noun.clone()),
            OutcomeKind::Event if opens_with_determiner => Some(outcome.noun.clone()),
            OutcomeKind::Event => Some(format!("{} {}", article(&outcome.noun), outcome.noun)),
            OutcomeKind::State if is_noun => Some(outcome.noun.clone()),
            OutcomeKind::Death | OutcomeKind::State | OutcomeKind::Good => None,
        },
    }
}

/// Whether the phrase names the positive result, as "D-dimer above 500" does. Nobody tests negative with that.
fn is_criterion(test: &str) -> bool {
    let text = test.split('(').next().unwrap_or_default().to_lowercase();
    let words: Vec<&str> = text.split_whitespace().skip_while(|word| DETERMINERS.contains(word)).collect();
    let is_number = |word: &&str| word.starts_with(char::is_numeric) || ["one", "two", "three"].contains(word);
    let is_quality = words.get(1).is_some_and(|word| ["sensitivity", "resolution", "dose"].contains(word));
    text.contains(['<', '>', '≤', '≥'])
        || words.iter().any(|word| COMPARISONS.contains(word)) && words.iter().any(is_number)
        || words.first().is_some_and(|word| RESULTS.contains(word)) && !is_quality
}

/// "The rapid test" for "a rapid test" or "rapid test", but "a score of 10 or more". Any other phrase, such as
/// "mammography", stays as it is.
fn definite(noun: &str) -> String {
    let bare = ["a ", "an "].iter().find_map(|article| noun.strip_prefix(article)).unwrap_or(noun);
    let words: Vec<String> = bare
        .split(' ')
        .map(str::to_lowercase)
        .take_while(|word| !LINKS.contains(&word.as_str()) && !word.starts_with('('))
        .collect();
    let is_instrument = words.last().is_some_and(|head| INSTRUMENTS.contains(&head.as_str()));
    let is_determined = words.iter().any(|word| DETERMINERS.contains(&word.as_str()) || word.contains(['\'', '’']));
    let is_threshold = bare.split(' ').nth(words.len() + 1).is_some_and(|word| word.starts_with(char::is_numeric))
        && words.last().is_some_and(|head| head == "score" || head == "index");
    match is_instrument && !is_determined {
        true if is_threshold => format!("{} {bare}", article(bare)),
        true => format!("the {bare}"),
        false => noun.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_positive_result_is_told_from_a_test() {
        for test in ["D-dimer above 500 ng/mL", "HbA1c ≥ 6.5%", "two or more symptoms", "an abnormal ECG"] {
            assert!(is_criterion(test), "{test}");
        }
        for test in ["the C6 ELISA", "low dose CT", "lower limb ultrasound", "the Wells score (above 4)"] {
            assert!(!is_criterion(test), "{test}");
        }
    }

    #[test]
    fn only_an_instrument_takes_the_definite_article() {
        for (typed, fitted) in [
            ("a rapid antigen test", "the rapid antigen test"),
            ("CAGE questionnaire", "the CAGE questionnaire"),
            ("the Ottawa ankle rule", "the Ottawa ankle rule"),
            ("a dipstick for nitrites", "the dipstick for nitrites"),
            ("Phalen's test", "Phalen's test"),
            ("mammography", "mammography"),
            ("PHQ-9 score of 10 or more", "a PHQ-9 score of 10 or more"),
            ("a PSA level above 4", "a PSA level above 4"),
        ] {
            assert_eq!(definite(typed), fitted);
        }
    }
}
