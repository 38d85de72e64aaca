//! The two groups of an exposure that has no labels, by what their members did: "guests who ate salmon".

use super::action::Action;
use super::lexicon::List;
use super::phrase::{Phrase, joined};
use super::word::Word;
use super::{Exposure, ExposureKind, Group, GroupKind, Subjects};

const DRINKS: [&str; 14] = [
    "beer",
    "beverage",
    "champagne",
    "cider",
    "cocktail",
    "coffee",
    "cola",
    "juice",
    "lemonade",
    "milk",
    "punch",
    "soda",
    "tea",
    "wine",
];

impl Exposure {
    /// What the exposed did, if that is sure: "wore a helmet".
    pub fn did(&self) -> Option<String> {
        let [did, _] = deeds(&Phrase::new(&self.noun), false).filter(|_| self.kind == ExposureKind::Behaviour)?;
        Some(did)
    }
}

impl Group {
    /// `None` unless the verb is sure. Only in an outbreak does a bare food stand for having had any of it.
    pub fn by_deed(exposure: &Exposure, subjects: &Subjects, is_outbreak: bool) -> Option<[Self; 2]> {
        let deeds = deeds(&Phrase::new(&exposure.noun), is_outbreak)?;
        (subjects.are_people && !subjects.are_infants()).then(|| {
            deeds.map(|did| {
                let name = subjects.who(&did);
                Self { did: Some(did.clone()), ..Self::among(name.clone(), Some(name), &did, GroupKind::Described) }
            })
        })
    }
}

fn deeds(phrase: &Phrase, is_outbreak: bool) -> Option<[String; 2]> {
    let with = |past: &str, base: &str, object: &str| [joined(&[past, object]), joined(&["did not", base, object])];
    let last = phrase.words.last()?;
    let is_food = last.names(List::Foods) && !phrase.has(|word| word.is(&["and", "or"]) || word.is_link());
    let is_drink = DRINKS.contains(&super::singular(&last.lower).as_str());
    if phrase.is_at(0, &["drinking"]) && is_food && (is_drink || phrase.words.len() > 2) {
        return Some(with("drank", "drink", phrase.from(1)));
    }
    if phrase.has(|word| word.is(&["pregnancy"])) {
        return None;
    }
    if phrase.at(0, Word::is_gerund) {
        let action = Action::of(phrase.text).filter(|action| action.state.is_none())?;
        return Some([action.did, action.did_not]);
    }
    // One may have swum in "lake water".
    let is_served = is_outbreak
        && is_food
        && !last.is(&["water", "buffet", "smoothie", "smoothies"])
        && !phrase.has(Word::is_negation);
    is_served.then(|| if is_drink { with("drank", "drink", phrase.text) } else { with("ate", "eat", phrase.text) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_sure_verb_names_the_groups() {
        let did = |exposure: &str| deeds(&Phrase::new(&Exposure::new(exposure).noun), true).map(|[did, _]| did);
        for (exposure, deed) in [
            ("Salmon", "ate salmon"),
            ("orange juice", "drank orange juice"),
            ("drinking raw milk", "drank raw milk"),
            ("visited the farm", "visited the farm"),
        ] {
            assert_eq!(did(exposure).as_deref(), Some(deed));
        }
        for exposure in ["lake water", "drinking water", "contact with chickens", "swimming pool", "male sex"] {
            assert_eq!(did(exposure), None, "{exposure}");
        }
    }
}
