//! The questions on a comparison that has no `ask` line.

use super::Comparison;
use super::data::Data;
use super::estimator::TableEstimator;
use super::measures::{self, Among, Definition, Role, continuous, fraction, number_needed, population};
use super::stratification::Stratification;
use crate::analysis::Estimator;
use crate::kinds::Analysis;
use crate::study::{Part, Particular, Scope, Study, Topic};

/// A longer list would crowd out the other questions.
const MOST_STRATA_ASKED: usize = 6;

const YES_OR_NO: &[&str] = &["Yes", "No"];
pub static CONFOUNDING: Particular = Particular { id: "confounding", names: &["confounding"], options: YES_OR_NO };
static MODIFICATION: Particular = Particular {
    id: "effect-modification",
    names: &["effect modification", "effect measure modification"],
    options: YES_OR_NO,
};
pub static EXPECTED_COUNTS: Particular = Particular {
    id: "expected-counts",
    names: &["expected counts", "expected values", "expected frequencies", "expected numbers"],
    options: &[],
};
pub static PATTERN: Particular = Particular { id: "pattern", names: &["pattern", "dose-response"], options: &[] };
pub static PARTICULAR: &[&Particular] = &[&CONFOUNDING, &MODIFICATION, &EXPECTED_COUNTS, &PATTERN];

pub fn right_option(study: &Study, comparison: &Comparison, question: &Particular) -> Option<usize> {
    question.options.first()?;
    let pooled = TableEstimator::new(study, comparison, Scope::default().with(Part::Adjusted))?;
    let strata = Stratification::of(&pooled, &pooled.estimate(comparison.main_measure()?.measure()))?;
    let is_so = if *question == CONFOUNDING {
        strata.change.map(|_| strata.is_confounded)?
    } else {
        strata.homogeneity.is_some_and(|test| test.rejects)
    };
    Some(usize::from(!is_so))
}

pub fn usual(study: &Study, comparison: &Comparison) -> Vec<Topic> {
    let crude = study.wholes()[0];
    let leading = comparison.leading(crude);
    let mut topics = vec![Topic::Hypothesis];
    topics.extend(matches!(comparison.data, Data::Table(_) | Data::Pairs(_)).then_some(Topic::Table));
    let (Some(main), Some(estimator)) = (comparison.main_measure(), study.estimator(leading)) else { return topics };
    if let Data::Exposures(_) = comparison.data {
        topics.extend(study.wholes().into_iter().map(|scope| Topic::value(main.measure(), comparison.leading(scope))));
        topics.push(Topic::Exposure);
        return topics;
    }
    let definitions: Vec<&'static Definition> = match &study.measures {
        Some(asked) => asked.iter().filter_map(|&measure| Definition::of(measure)).collect(),
        None => {
            let own = measures::ALL.iter().copied().filter(|one| one.is_allowed(comparison.basis));
            let is_asked = |&one: &&'static Definition| {
                one == main
                    || one.traits().role == Role::Ratio && comparison.of_people.is_some()
                    || is_usual(one, study, comparison)
            };
            own.chain(super::findings::usual_risks(comparison)).filter(is_asked).collect()
        }
    };
    for definition in definitions.into_iter().filter(|definition| comparison.lacks(definition, leading).is_none()) {
        let measure = definition.measure();
        let is_given = match &comparison.data {
            Data::Summary(summary) => match summary.given {
                Some(given) => definition == given.ratio || definition.traits().among == Some(Among::Unexposed),
                None => definition.traits().role == Role::Frequency,
            },
            Data::Given(_) => definition.can_be_given(),
            _ => false,
        };
        if definition == main {
            let levels = comparison.parts(crude).into_iter().filter(|scope| matches!(scope.part, Part::Level(_)));
            topics.extend(levels.chain((leading != crude).then_some(crude)).map(|scope| Topic::value(measure, scope)));
        }
        topics.extend((!is_given).then(|| Topic::value(measure, leading)));
        if definition == main {
            let has_interval = !is_given && leading == crude && estimator.has_interval(measure);
            topics.extend(has_interval.then_some(Topic::Interval(measure, leading)));
            topics.push(Topic::Interpretation(measure, leading));
        }
    }
    if leading != crude {
        let strata = Some(comparison.parts(crude)).filter(|strata| strata.len() <= MOST_STRATA_ASKED);
        topics.extend(strata.into_iter().flatten().map(|scope| Topic::value(main.measure(), scope)));
        topics.extend([&CONFOUNDING, &MODIFICATION].map(Topic::Particular));
    }
    topics.extend(matches!(comparison.data, Data::Levels(_)).then_some(Topic::Particular(&PATTERN)));
    topics
}

fn is_usual(definition: &'static Definition, study: &Study, comparison: &Comparison) -> bool {
    let traits = definition.traits();
    let fractions = [&fraction::ATTRIBUTABLE_FRACTION_EXPOSED, &population::ATTRIBUTABLE_FRACTION_POPULATION];
    traits.role == Role::Frequency && matches!(traits.among, Some(Among::Exposed | Among::Unexposed))
        || traits.role == Role::Difference
        || fractions.contains(&definition) && definition.usual.contains(&comparison.basis)
        || definition == &number_needed::NUMBER_NEEDED && study.design.is_trial()
        || [&continuous::MEAN_DIFFERENCE, &continuous::MEAN_RATIO].contains(&definition)
}
