//! The name of one level of a graded exposure, from its label and what the exposure is.

use super::capitals::mid_sentence;
use super::exposure::Exposure;
use super::group::{Group, GroupKind};
use super::phrase::joined;
use super::stratum::{ages, is_age};
use super::subjects::Subjects;

impl Group {
    /// "The low-exposure group" for "low", and "mothers aged 20 to 34" for "20-34".
    pub fn level_of(label: &str, exposure: &Exposure, subjects: &Subjects) -> Self {
        let text = mid_sentence(label);
        let are_own_ages = is_age(&exposure.noun)
            || exposure.noun == "maternal age" && ["mothers", "women"].contains(&subjects.plural.as_str());
        if let Some(ages) = are_own_ages.then(|| ages(&text)).flatten() {
            let name = joined(&[&subjects.plural, "aged", &ages]);
            return Self::among(name.clone(), Some(name), label.trim(), GroupKind::Described);
        }
        if ["none", "never"].contains(&text.as_str()) {
            return Self::within("the unexposed group".into(), &format!("{text} (unexposed)"), GroupKind::Unlabelled);
        }
        let is_bare_count = text.starts_with(|first: char| first.is_ascii_digit())
            && text.split(' ').all(|word| ["or", "more", "to"].contains(&word) || !word.contains(char::is_alphabetic));
        if is_bare_count && exposure.is_count() {
            return Self::quoted(&joined(&[&text, &exposure.noun]), "group");
        }
        let is_degree =
            ["light", "heavy", "low", "lowest", "medium", "moderate", "middle", "intermediate", "high", "highest"];
        match exposure.amount().filter(|_| is_degree.contains(&text.as_str())) {
            Some(amount) => {
                Self::within(format!("the {text}-{amount} group"), &joined(&[&text, amount]), GroupKind::Named)
            }
            None => Self::level(label, subjects),
        }
    }
}
