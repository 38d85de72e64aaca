//! The name of a stratum, from its label and what the study is stratified by.

use super::article::article;
use super::capitals::mid_sentence;
use super::group::{Group, GroupKind, is_placeholder};
use super::phrase::{Phrase, joined};
use super::subjects::Subjects;
use super::word::Word;
use super::{ellipsis, period};

impl Group {
    pub fn stratum(name: &str, by: &str, subjects: &Subjects) -> Self {
        let (text, by) = (mid_sentence(name), mid_sentence(by));
        let (phrase, factor) = (Phrase::new(&text), Phrase::new(&by));
        let is_age = is_age(&by);
        if let Some(ages) = is_age.then(|| ages(&text)).flatten() {
            let counted = joined(&[&subjects.plural, "aged", &ages]);
            return Self::among(joined(&["those aged", &ages]), Some(counted), name.trim(), GroupKind::Described);
        }
        if phrase.words.len() == 2 && phrase.is_at(0, &["stratum"]) {
            return Self::within(joined(&["stratum", phrase.from(1)]), &text, GroupKind::Named);
        }
        let sex = match text.as_str() {
            "M" | "m" | "male" => Some(0),
            "F" | "f" | "female" => Some(1),
            _ => None,
        };
        if let Some(sex) = sex.filter(|_| factor.words.len() == 1 && factor.is_at(0, &["sex", "gender"])) {
            let names = match subjects.plural.as_str() {
                "adults" => ["men", "women"],
                "children" | "schoolchildren" => ["boys", "girls"],
                _ => ["male", "female"],
            };
            return Self::level(names[sex], subjects);
        };
        let has_it = [["yes", "present"], ["no", "absent"]]
            .iter()
            .position(|words| words.contains(&text.to_lowercase().as_str()));
        if let Some(group) = has_it.and_then(|side| Self::having(&factor, side == 0, subjects)) {
            return Self { heading: super::capitalised(name.trim()), ..group };
        }
        // "The “yes” stratum" would not say of what.
        if (is_placeholder(name) || text.bytes().all(|byte| byte.is_ascii_digit())) && !by.is_empty() {
            return Self {
                heading: super::capitalised(name.trim()),
                ..Self::quoted(&format!("{by}: {}", name.trim()), "stratum")
            };
        }
        // By "maternal age", it is not the subjects who are "older".
        let is_of_others = factor.has(|word| {
            word.is(&["maternal", "paternal", "parental", "partner", "household", "donor"])
                || word.lower.contains(['\'', '’'])
                || word.is(&["age"]) && !is_age
        });
        let group =
            if ellipsis::is_elliptical(&phrase) || is_of_others { None } else { Self::of_subjects(&phrase, subjects) };
        group.unwrap_or_else(|| Self::quoted(name, "stratum"))
    }

    /// "Those with diabetes", if the stratifier is surely something that one has.
    fn having(factor: &Phrase, has_it: bool, subjects: &Subjects) -> Option<Self> {
        if factor.words.len() == 1 && factor.is_at(0, &["smoking", "smoker"]) && subjects.are_people {
            return Some(Self::level(if has_it { "smokers" } else { "non-smokers" }, subjects));
        }
        let is_history = factor.head_is(|head| head.is(&["history"])) && !factor.has_determiner();
        let link =
            [if has_it { "with" } else { "without" }, if is_history { article(factor.text) } else { "" }, factor.text];
        (is_history || factor.head_is(Word::is_disease)).then(|| {
            let counted = joined(&[&subjects.plural, &joined(&link)]);
            Self::among(joined(&["those", &joined(&link)]), Some(counted), "", GroupKind::Described)
        })
    }
}

/// Whether a stratifier is the subjects' own age.
pub fn is_age(by: &str) -> bool {
    let factor = Phrase::new(by);
    factor.is_at(0, &["age"])
        && factor.words[1..].iter().all(|word| word.is(&["group", "groups", "band", "category", "in", "years"]))
}

/// A range of ages as it follows "aged": "65 and over" for "65+".
pub(super) fn ages(label: &str) -> Option<String> {
    let label = ["aged ", "ages ", "age "].iter().find_map(|word| label.strip_prefix(word)).unwrap_or(label);
    let label = label.strip_suffix(" old").unwrap_or(label);
    let (range, unit) = match label.rsplit_once(' ') {
        Some((range, unit)) if period::is_unit(unit) => (range, unit),
        _ => (label, ""),
    };
    let is_age = |text: &&str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let after = |signs: &[&str]| signs.iter().find_map(|sign| range.strip_prefix(sign)).map(str::trim).filter(is_age);
    if let Some(age) = range.strip_suffix('+').map(str::trim).filter(is_age).or_else(|| after(&[">=", "≥"])) {
        return Some(joined(&[age, unit, "and over"]));
    }
    if let Some(age) = after(&["<=", "≤"]) {
        return Some(joined(&[age, unit, "and under"]));
    }
    if let Some(age) = after(&["<", "under", "below", "less than", "younger than"]) {
        return Some(joined(&["under", age, unit]));
    }
    if let Some(age) = after(&[">", "over", "above", "more than", "older than"]) {
        return Some(joined(&["over", age, unit]));
    }
    let (from, to) = range.split_once(['-', '–']).or_else(|| range.split_once(" to ")).unwrap_or_default();
    if is_age(&from.trim()) && is_age(&to.trim()) {
        return Some(joined(&[from.trim(), "to", to.trim(), unit]));
    }
    let (age, rest) = label.split_once(' ')?;
    let is_open = |word: &str| {
        period::is_unit(word)
            || ["and", "or", "over", "older", "above", "more", "under", "younger", "less"].contains(&word)
    };
    (is_age(&age) && rest.split(' ').all(is_open)).then(|| label.to_owned())
}
