//! The name of one level of a graded exposure, from its label and what the exposure is.

use super::capitals::mid_sentence;
use super::exposure::Exposure;
use super::group::{Group, GroupKind};
use super::phrase::{Phrase, joined};
use super::stratum::{ages, is_age};
use super::subjects::Subjects;

impl Group {
    /// "The low-exposure group" for "low", and "mothers aged 20 to 34" for "20-34".
    pub fn level_of(label: &str, exposure: &Exposure, subjects: &Subjects) -> Self {
        let (text, noun) = (mid_sentence(label), Phrase::new(&exposure.noun));
        let are_own_ages = is_age(&exposure.noun)
            || exposure.noun == "maternal age" && ["mothers", "women"].contains(&subjects.plural.as_str());
        if let Some(ages) = are_own_ages.then(|| ages(&text)).flatten() {
            let name = joined(&[&subjects.plural, "aged", &ages]);
            return Self::among(name.clone(), Some(name), label.trim(), GroupKind::Described);
        }
        if ["none", "never"].contains(&text.as_str()) {
            return Self::within("the unexposed group".into(), &text, GroupKind::Named);
        }
        let is_degree = ["low", "lowest", "medium", "moderate", "middle", "intermediate", "high", "highest"];
        let amount = noun.head().filter(|head| {
            head.is(&[
                "exposure",
                "dose",
                "intake",
                "consumption",
                "activity",
                "pollution",
                "income",
                "stress",
                "adherence",
            ])
        });
        match amount.filter(|_| is_degree.contains(&text.as_str())) {
            Some(amount) => Self::within(format!("the {text}-{} group", amount.lower), &text, GroupKind::Named),
            None => Self::level(label, subjects),
        }
    }
}
