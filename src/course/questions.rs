//! The questions on a study, and what answers them.

use sha2::{Digest, Sha256};

use super::Target;
use super::story::story_names_design;
use crate::analysis::{Interval, Notation, Slip, Wrong, likely_in_arithmetic, likely_slips};
use crate::diagnostic::{Code, Diagnostic};
use crate::study::{Ask, Measure, Number, Quantity, Rounded, Study, Subject, Topic};

/// The most wrong answers that a quiz expects for one question.
const MOST_WRONG: usize = 4;

#[derive(Clone, Debug)]
pub struct Question {
    /// `1a` is the first question on the first study.
    pub id: String,
    /// With a prevented fraction for an attributable one, where the exposure protects.
    pub topic: Topic,
    pub points: Number,
    pub expected: Expected,
    /// The other name by which its author asked for the measure.
    pub name: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub enum Expected {
    /// With the wrong answers to expect, on the same scale.
    Number(Box<Target>, Vec<(Slip, Rounded)>),
    /// The report's limits, and then those worked by hand if they are others. Either pair is right.
    Limits(Vec<[Target; 2]>),
    /// The instructor's options in an order that gives nothing away, and the index of the right one.
    Choice(Vec<String>, usize),
    Design,
    /// The measure that suits the study, and others that do not.
    Measure(Measure, Vec<Measure>),
    /// Also for a value that is infinite or undefined.
    Words,
}

impl Expected {
    /// The decimals to ask for, if the same number of them serves every right answer.
    pub fn decimals(&self) -> Option<i32> {
        match self {
            Self::Number(target, _) => target.decimals(),
            Self::Limits(pairs) => pairs.iter().flatten().map(Target::decimals).min()?,
            _ => None,
        }
    }
}

/// `number` is the study's place in its file, from 1.
pub fn questions(study: &Study, number: usize) -> Vec<Question> {
    let asked: Vec<(Topic, Number, Option<&str>)> = match study.asks.as_slice() {
        [] => (!story_names_design(study))
            .then_some(Topic::Design)
            .filter(|design| study.analysis.cannot_ask(design).is_none())
            .into_iter()
            .chain(study.analysis.usual_questions(study))
            .map(|topic| (topic, Number::ONE, None))
            .collect(),
        asks => asks.iter().map(|ask| (ask.topic.clone(), ask.points, ask.name)).collect(),
    };
    let question = |(index, (asked, points, name)): (usize, (Topic, Number, Option<&'static str>))| {
        let topic = fitted(study, asked.clone());
        Question {
            id: format!("{number}{}", letters(index)),
            expected: expected(study, &topic).unwrap_or(Expected::Words),
            name: name.filter(|_| topic == asked),
            topic,
            points,
        }
    };
    asked.into_iter().enumerate().map(question).collect()
}

/// a … z, aa, ab …
pub fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    if index < 26 { last.to_string() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

fn fitted(study: &Study, topic: Topic) -> Topic {
    let fitting = |measure, scope| study.estimator(scope).map_or(measure, |estimator| estimator.fitting(measure));
    match topic {
        Topic::Value(Subject { quantity: Quantity::Measure(measure), scope }) => {
            Topic::value(fitting(measure, scope), scope)
        }
        Topic::Interval(measure, scope) => Topic::Interval(fitting(measure, scope), scope),
        Topic::Interpretation(measure, scope) => Topic::Interpretation(fitting(measure, scope), scope),
        other => other,
    }
}

fn expected(study: &Study, topic: &Topic) -> Option<Expected> {
    let notation = |quantity| Notation::of(quantity, study, study.scale());
    match *topic {
        Topic::Value(Subject { quantity, scope }) => {
            let estimator = study.estimator(scope)?;
            let target = Target::new(estimator.quantity(quantity), notation(quantity))?;
            let target = if matches!(quantity, Quantity::P(_)) { target.to_fixed_decimals() } else { target };
            let likely =
                if let Quantity::Measure(measure) = quantity { likely_slips(&*estimator, measure) } else { Vec::new() };
            Some(Expected::Number(Box::new(target), wrong_answers(likely, &target)))
        }
        Topic::Interval(measure, scope) => {
            let (estimator, notation) = (study.estimator(scope)?, notation(Quantity::Measure(measure)));
            let targets = |interval: Interval| {
                let [first, second] = interval.pair()?;
                Some([Target::new(first, notation)?, Target::new(second, notation)?])
            };
            let reported = estimator.interval(measure)?;
            let by_hand = estimator
                .hand_interval(measure)
                .filter(|by_hand| by_hand.method() != reported.method())
                .and_then(targets);
            Some(Expected::Limits([targets(reported)?].into_iter().chain(by_hand).collect()))
        }
        Topic::Numeric(ref own) => {
            let target = own.target(study)?;
            let likely = likely_in_arithmetic(&own.natural(study), own.is_percent);
            Some(Expected::Number(Box::new(target), wrong_answers(likely, &target)))
        }
        Topic::Own { ref prompt, answer: Some(ref answer), ref wrong } if !wrong.is_empty() => {
            let mut options: Vec<String> = wrong.iter().chain([answer]).cloned().collect();
            options.sort_by_cached_key(|option| place(prompt, option));
            options.dedup();
            let right = options.iter().position(|option| option == answer)?;
            Some(Expected::Choice(options, right))
        }
        Topic::Particular(question) => {
            let options = question.options.iter().map(|&option| option.to_owned()).collect();
            Some(Expected::Choice(options, study.analysis.right_option(study, question)?))
        }
        Topic::Design => Some(Expected::Design),
        Topic::Measure => study.analysis.suited_measure().map(|(suited, others)| Expected::Measure(suited, others)),
        _ => None,
    }
}

/// A key by which to sort the options of a multiple choice, so that their order gives nothing away.
pub fn place(prompt: &str, option: &str) -> Vec<u8> {
    Sha256::digest(format!("{prompt}\n{option}")).to_vec()
}

fn wrong_answers(likely: Vec<Wrong>, target: &Target) -> Vec<(Slip, Rounded)> {
    let mut wrong: Vec<(Slip, Rounded)> = Vec::new();
    for Wrong { slip, value, .. } in likely {
        // Rounded, a slip may fall just outside a range that holds its true value.
        if target.accepts(value * target.notation.factor) {
            continue;
        }
        let is_new = |shown: &Rounded| {
            !target.accepts(shown.number()) && wrong.iter().all(|(known, other)| *known != slip && other != shown)
        };
        let shown = match slip {
            Slip::PowerOfTen(power) => Some(Rounded { decimals: target.shown.decimals - power, ..target.shown }),
            _ => target.notation.show(value),
        };
        wrong.extend(shown.filter(is_new).map(|shown| (slip, shown)));
    }
    wrong.truncate(MOST_WRONG);
    wrong
}

/// The `ask` lines that no numbers of this kind could answer.
pub fn unanswerable(study: &Study) -> Vec<Diagnostic> {
    let lacking = |ask: &Ask| match ask.topic {
        Topic::Interval(measure, scope) => {
            (!study.estimator(scope)?.has_interval(measure)).then_some("confidence interval")
        }
        Topic::Value(Subject { quantity: Quantity::P(kind) | Quantity::Statistic(kind), scope }) => {
            (!study.estimator(scope)?.has_test(kind)).then_some("test")
        }
        _ => None,
    };
    let problem = |ask: &Ask| {
        if let Topic::Numeric(own) = &ask.topic {
            return own.fault(study);
        }
        let problem =
            Diagnostic::new(Code::Unanswerable, format!("this study has no such {} to ask for", lacking(ask)?));
        Some(
            problem
                .at(ask.span, "this has no answer")
                .note("intervals and tests need counts, and not every measure has one")
                .help("remove this question"),
        )
    };
    study.asks.iter().filter_map(problem).collect()
}
