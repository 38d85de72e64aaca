//! What single words mean, for those who ask before a study is finished.

use super::checker::{Checker, Reported};
use super::description::foreign;
use super::results::claims::Plain;
use super::results::measures::{Known, qualified};
use super::{Role, Statements};
use crate::diagnostic::Diagnostic;
use crate::kinds;
use crate::span::Spanned;
use crate::study::{
    Assumption, ControlSampling, Design, Hypothesis, Measure, Method, PersonTime, Scope, Study, TimeUnit, Vocabulary,
};
use crate::syntax::tree::{Phrase, Text};
use crate::syntax::{Block, Key, Shape};

/// The design of a study, whatever else is wrong with it.
pub fn declared_design(text: &str, block: &Block<'_>) -> Result<Design, Vec<Diagnostic>> {
    let mut checker = Checker { text, ..Checker::default() };
    let own = checker.sorted(&block.statements).0;
    checker.design(&own, &block.statements).map(|design| design.value).map_err(|Reported| checker.diagnostics)
}

/// Whether a study of this design is likely to have such a statement.
pub fn suits(key: Key, design: Design) -> bool {
    let fits_data = match key {
        Key::Pairs => design == Design::MatchedCaseControl,
        Key::Cases | Key::Controls => design.samples_cases() || design == Design::Diagnostic,
        Key::Table | Key::People if design == Design::Diagnostic => true,
        Key::StratifyBy | Key::Stratum | Key::AdjustFor if design == Design::Diagnostic => false,
        _ if design == Design::Diagnostic => !key.is_comparison_data() && !key.is_population_data(),
        Key::Control => design.is_trial(),
        Key::PersonTime => design.follows_people(),
        _ if design == Design::Descriptive => !key.is_comparison_data(),
        _ => !key.is_population_data(),
    };
    let mut readers = kinds::ALL.iter().filter(|kind| kind.keys().contains(&key)).peekable();
    if readers.peek().is_some() {
        return readers.any(|kind| kind.offers().iter().any(|offer| offer.designs.contains(&design)));
    }
    fits_data && foreign(key, design).is_none()
}

/// The usual words that can follow a key, apart from measures.
pub fn words_after(key: Key) -> Vec<&'static str> {
    match key {
        Key::Design => Design::usual_terms().collect(),
        Key::Hypothesis => Hypothesis::usual_terms().collect(),
        Key::ControlSampling => ControlSampling::usual_terms().collect(),
        Key::Dates => crate::data::DateOrder::usual_terms().collect(),
        Key::Assume => Assumption::usual_terms().collect(),
        Key::Interval => ["auto"].into_iter().chain(Method::usual_terms()).collect(),
        Key::ExposurePrevalence => vec!["sample"],
        Key::Outcome => vec!["desirable", "when", "from"],
        Key::Exposure => vec!["when"],
        Key::FollowUp => TimeUnit::all_terms().collect(),
        Key::PersonTime | Key::Per | Key::ReferenceRate => PersonTime::usual_terms().collect(),

        Key::Ask => Plain::usual_terms()
            .chain(kinds::ALL.iter().flat_map(|kind| kind.questions()).map(|question| question.names[0]))
            .collect(),
        Key::Expect | Key::Require => vec!["p", "chi-square"],
        _ if key.guide().shape == Shape::Group => {
            let own = kinds::ALL.iter().flat_map(|kind| kind.words_after(key));
            Role::usual_terms().chain(PersonTime::usual_terms()).chain(own).collect()
        }
        _ => kinds::ALL.iter().flat_map(|kind| kind.words_after(key)).collect(),
    }
}

/// The measures that a name means and, if the study has them, the scope in which it does.
pub fn measures_meant(
    text: &str,
    name: Phrase<'_>,
    parts: &[Text],
    design: Option<Design>,
    study: Option<&Study>,
) -> (Vec<Measure>, Option<Scope>) {
    let mut checker = Checker { text, ..Checker::default() };
    let (kind, study) = (kinds::of(design, &Statements::default()), study.ok_or(Reported));
    let known = Known { design: design.map(|design| Spanned::new(design, name.span)).ok_or(Reported), kind, study };
    if let Ok((measures, scope)) = checker.measures(name, parts, known) {
        return (measures, Some(scope));
    }
    let named = Measure::named(qualified(name).0.value);
    let allowed = checker.allowed(&named, name, Known { study: Err(Reported), ..known });
    (allowed.unwrap_or(named), None)
}
