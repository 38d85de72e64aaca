//! What a study counts: people, herds, pregnancies.

use serde::Serialize;

use super::capitals::mid_sentence;
use super::inflection::{plural, singular};
use super::lexicon::List;
use super::phrase::{Phrase, joined};
use super::word::Word;

#[derive(Clone, Debug, Serialize)]
pub struct Subjects {
    /// It can follow a number: "women", "herds".
    pub plural: String,
    pub singular: String,
    /// Whether "who" and "everybody" surely fit.
    pub are_people: bool,
    /// False when nothing says what was counted, and the subjects are "participants".
    pub is_known: bool,
    /// It can follow "among" and "a study of".
    pub population: Option<String>,
}

impl Subjects {
    /// From the author's `subjects`, else the head noun of the population, else one that all the labels share. Labels
    /// that all say "patients" overrule the population, so that the same people do not go by two names.
    pub fn new(population: Option<&str>, subjects: Option<&str>, labels: &[&str]) -> Self {
        let typed = population.map(mid_sentence);
        let population = typed.as_deref().and_then(plural_population);
        let noun = subjects
            .and_then(stated)
            .or_else(|| shared_head(labels).filter(|noun| ["patients", "children", "infants"].contains(&noun.as_str())))
            .or_else(|| counted_in(&Phrase::new(population.as_deref()?)))
            .or_else(|| shared_head(labels))
            .or_else(|| {
                Phrase::new(typed.as_deref()?).head_is(|head| head.is(&["population"])).then(|| "people".into())
            });
        let is_known = noun.is_some();
        let noun = noun.unwrap_or_else(|| "participants".into());
        let singular = singular(&noun);
        let are_people = Phrase::new(&noun).head_is(|head| head.is_person() || is_agent_noun(head));
        // "750 staff" is office English.
        let plural = if singular.ends_with(" member") { plural(&singular) } else { noun };
        Self { plural, singular, are_people, is_known, population }
    }

    /// The subjects of whom this is true: "guests who ate oysters", "herds that bought cattle".
    pub(super) fn who(&self, predicate: &str) -> String {
        joined(&[&self.plural, &self.clause(predicate)])
    }

    pub(super) fn clause(&self, predicate: &str) -> String {
        joined(&[if self.are_people { "who" } else { "that" }, predicate])
    }

    pub(super) fn are_infants(&self) -> bool {
        Word::new(self.plural.rsplit(' ').next().unwrap_or_default(), 0).names(List::Infants)
    }
}

/// Of the things that a study counts and no list knows, these are people: "mourners", "trekkers", "protestors".
fn is_agent_noun(head: &Word) -> bool {
    let is_thing = head.is_subject()
        || head.is(&[
            "layers",
            "fryers",
            "growers",
            "finishers",
            "weaners",
            "containers",
            "rivers",
            "pacemakers",
            "encounters",
            "transfers",
            "tumors",
            "filters",
            "reservoirs",
            "ventilators",
        ]);
    !is_thing && ["ers", "ors", "ists", "athletes", "ians"].iter().any(|ending| head.lower.ends_with(ending))
}

fn stated(subjects: &str) -> Option<String> {
    let text = mid_sentence(subjects);
    Some(plural(Phrase::new(&text).without_article())).filter(|noun| !noun.is_empty())
}

/// "Those over 65", "all who came" and "the elderly", which are plurals with no noun.
pub(super) fn lacks_noun(phrase: &Phrase) -> bool {
    phrase.is_at(0, &["those"]) && phrase.words.len() > 1 && !phrase.at(1, |word| word.is_plural)
        || phrase.is_at(0, &["all", "everyone", "everybody", "anyone"])
            && phrase.at(1, |word| word.is_link() && !word.is(&["of"]))
        || phrase.is_at(0, &["the"]) && phrase.words.len() == 2 && phrase.at(1, Word::is_adjective)
}

fn plural_population(text: &str) -> Option<String> {
    let phrase = Phrase::new(text);
    let (head, after) = (phrase.head()?, phrase.head_at + 1);
    if lacks_noun(&phrase) {
        return Some(text.to_owned());
    }
    if head.is_in(List::Collectives) {
        let whole = Some(phrase.from(after + 1)).filter(|whole| phrase.is_at(after, &["of"]) && !whole.is_empty())?;
        let members = Phrase::new(whole);
        return if members.head_is(|head| head.is_plural && head.is_subject() || head.is_in(List::Collectives))
            && members.words.len() < 30
        {
            plural_population(whole)
        } else {
            (head.is(&["population"]) && phrase.head_at <= 1).then(|| joined(&["people in", whole]))
        };
    }
    if head.is_plural {
        // Leeds, the Netherlands and the 1990s are no plurals, and nor is "a town in Wales".
        let is_name = head.is_capitalised()
            && !head.text.contains(|letter: char| letter.is_uppercase() && !head.text.starts_with(letter));
        let is_noun = head.is_subject() || !is_name && !head.is_number();
        return (is_noun && !phrase.is_at(0, &["a", "an"])).then(|| text.to_owned());
    }
    let is_one_subject =
        (head.is_person() || head.names(List::Animals)) && !head.is_adjective() && !head.is_capitalised();
    (is_one_subject && !phrase.has_determiner() && after == phrase.words.len()).then(|| plural(text))
}

fn counted_in(population: &Phrase) -> Option<String> {
    if lacks_noun(population) {
        return Some("people".into());
    }
    let head = population.head()?;
    // "Men and women" are not all women.
    let other = population.noun().windows(2).find(|pair| pair[0].is_plural && pair[1].is(&["and", "or"]));
    match other.map(|pair| &pair[0]) {
        Some(other) if other.is(&["boys", "girls"]) && head.is(&["boys", "girls"]) => Some("children".into()),
        Some(other) if other.is_person() && head.is_person() => Some("people".into()),
        Some(other) if other.names(List::Animals) && head.names(List::Animals) => Some("animals".into()),
        Some(_) => None,
        None if head.is_number() || head.is_age_band() => head.is_person().then(|| "people".into()),
        // "Stroke survivors" may die, and "the survivors" would then mean others.
        None if head.is(&["survivors"]) => Some("people".into()),
        // These say little without the noun before them.
        None if head.is(&["members", "replacements"]) && population.head_at > 0 => {
            let before = &population.words[population.head_at - 1];
            let is_noun = !before.is_adjective() && !before.is_number() && !before.is_in(List::Determiners);
            Some(joined(&[if is_noun { before.text } else { "" }, &noun_of(head)?]))
        }
        None => noun_of(head),
    }
}

/// The noun alone, unless a study has another use for it.
fn noun_of(head: &Word) -> Option<String> {
    (!head.is(&["cases", "controls"])).then(|| head.text.trim_end_matches([',', ';', ':']).to_owned())
}

fn shared_head(labels: &[&str]) -> Option<String> {
    let mut heads = labels.iter().map(|label| {
        let text = mid_sentence(label);
        let phrase = Phrase::new(&text);
        noun_of(phrase.head().filter(|_| super::group::names_subjects(&phrase))?)
    });
    let first = heads.next()??;
    (labels.len() > 1 && heads.all(|head| head.as_ref() == Some(&first))).then_some(first)
}
