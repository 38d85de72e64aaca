//! What every template of a study is told: the study's own facts, and the phrases made from them.

use std::sync::Arc;

use minijinja::Value;

use super::context::{fields, layered};
use super::templates::{Templates, Worded};
use super::{Paragraph, Phrases, released};
use crate::analysis::{Estimate, Notation, Suffix};
use crate::course::{Expected, Target};
use crate::study::{Design, Measure, Number, Part, Quantity, Rounded, Scale, Scope, Study, TimeUnit, Unit, Vocabulary};

/// Writes the numbers and sentences of one scope of a study.
#[derive(Clone)]
pub struct Writer<'a> {
    pub templates: &'a Templates,
    pub study: &'a Study,
    pub scope: Scope,
    pub scale: Scale,
    pub phrases: Arc<Phrases>,
    /// What every template of this scope is told.
    pub context: Value,
    /// The answer that the sentences follow, in a key.
    pub(super) answer: Option<Target>,
    /// Whether its question asks for three significant digits.
    pub(super) asks_three_digits: bool,
    setting: Setting,
    /// The part of that which is the same in every scope.
    pub(super) shared: Value,
}

/// Where a sentence will be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// In JSON or in an editor.
    Alone,
    /// After a report's question, which has said what the exposure is.
    Document,
    /// After a problem's story, which has too.
    Problem,
}

impl<'a> Writer<'a> {
    pub fn new(templates: &'a Templates, study: &'a Study, scope: Scope, scale: Scale) -> Worded<Self> {
        Self::in_setting(templates, study, scope, scale, Setting::Alone)
    }

    pub(super) fn in_setting(
        templates: &'a Templates,
        study: &'a Study,
        scope: Scope,
        scale: Scale,
        setting: Setting,
    ) -> Worded<Self> {
        let mut phrases = Phrases::of(study);
        let facts = fields! {
            study => released::study(study, scale),
            kind => study.analysis.folder(),
            folder => slot(study, ""),
            is_introduced => setting != Setting::Alone,
            is_problem => setting == Setting::Problem,
            end_bold => Paragraph::END_BOLD;
            templates.terms()?
        };
        if templates.overrides("phrases.txt") {
            let built_in = templates
                .extend(FORMAT_1_PHRASES, &fields! { scope => released::scope(study, Scope::default()); &facts })?;
            let context = fields! { words => phrases.variable(study); &built_in };
            let own = templates.extend("phrases.txt", &context)?;
            phrases.reword(|name| Some(text(&own, name)).filter(|own| *own != text(&built_in, name)));
        }
        let shared = fields! { words => phrases.variable(study); &facts };
        Self {
            templates,
            study,
            scope,
            scale,
            phrases: Arc::new(phrases),
            context: Value::UNDEFINED,
            answer: None,
            asks_three_digits: false,
            setting,
            shared,
        }
        .turn_to(scope)
    }

    pub fn of(&self, scope: Scope) -> Worded<Self> {
        if scope == self.scope { Ok(self.clone()) } else { self.turn_to(scope) }
    }

    fn turn_to(&self, scope: Scope) -> Worded<Self> {
        let own = self.study.analysis.variables(self.study, &self.phrases, scope);
        let mut known = fields! { scope => released::scope(self.study, scope); &layered([own, self.shared.clone()]) };
        if self.templates.is_customised() {
            known = self.templates.extend(FORMAT_1_PHRASES, &known)?;
        }
        let (common, own) =
            (self.templates.extend("phrases.txt", &known)?, format!("{}/phrases.txt", self.study.analysis.folder()));
        let context = if self.templates.has(&own) { self.templates.extend(&own, &common)? } else { common };
        Ok(Self { scope, context, ..self.clone() })
    }

    /// The name of one of the templates that every kind has.
    pub fn slot(&self, name: &str) -> String {
        slot(self.study, name)
    }

    pub fn notation(&self, quantity: Quantity) -> Notation {
        Notation::of(quantity, self.study, self.scale)
    }

    /// A report gives one population's common outcome in percentages, whatever scale its rarest figure needs.
    pub(super) fn is_better_as_percent(&self, estimate: &Estimate) -> bool {
        self.setting == Setting::Document
            && self.study.design == Design::Descriptive
            && self.study.settings.per.is_none()
            && self.study.analysis.parts(self.scope.with(Part::Crude)).is_empty()
            && self.is_proportion_from(estimate.measure, -3)
            && Measure::all().any(|other| self.is_proportion_from(other, -2))
    }

    /// The writer of a descriptive problem, for a sentence that need not keep to the scale of the answer.
    pub(super) fn as_report(&self) -> Option<Self> {
        (self.setting == Setting::Problem && self.study.design == Design::Descriptive).then(|| Self {
            setting: Setting::Document,
            answer: None,
            ..self.clone()
        })
    }

    fn is_proportion_from(&self, measure: Measure, power_of_ten: i32) -> bool {
        measure.unit == Unit::Frequency
            && self.study.gives(measure, self.scope)
            && !self.study.analysis.is_rate(measure)
            && self
                .study
                .estimator(self.scope)
                .is_some_and(|of| of.value(measure) >= Number::power_of_ten(power_of_ten))
    }

    pub(super) fn answering(self, expected: &Expected) -> Self {
        let answer = if let Expected::Number(target, _) = expected { Some(**target) } else { None };
        let is_numeric = matches!(expected, Expected::Number(..) | Expected::Limits(_));
        Self { answer, asks_three_digits: is_numeric && expected.decimals().is_none(), ..self }
    }

    /// One of the terms, or of the variables of `phrases.txt`.
    pub fn word(&self, name: &str) -> String {
        text(&self.context, name)
    }

    /// A value's digits, with a percent sign if it has one; or the word for infinity or for undefined.
    pub fn shown(&self, value: Number, notation: Notation) -> String {
        match notation.show(value) {
            Some(digits) => notation.beyond(value).map_or_else(|| with_sign(digits, notation), str::to_owned),
            None if notation.suffix == Suffix::Time => self.word("not_reached"),
            None if !value.is_defined() => self.word("not_defined"),
            None => self.word(if value > Number::ZERO { "infinity" } else { "minus_infinity" }),
        }
    }

    /// A share as a sentence has it: "15.0%", "0.43%", "100%".
    pub fn percent(&self, share: Number) -> String {
        self.in_words(share, Notation::PERCENTAGE)
    }

    /// A value with the digits that a sentence or a table gives it.
    pub fn in_words(&self, value: Number, notation: Notation) -> String {
        self.shown(value, notation.for_words(&[value]))
    }

    /// What follows such digits: "per 1,000", "mmHg", or nothing.
    pub fn unit(&self, notation: Notation) -> String {
        match notation.suffix {
            Suffix::None | Suffix::Percent => String::new(),
            Suffix::PerPeople => self.word("per_people"),
            Suffix::PerTime => self.word("per_time"),
            Suffix::PersonTime => format!("{}-{}s", self.phrases.timed(self.study), self.study.time_unit.term()),
            Suffix::Time => crate::english::plural(self.study.analysis.unit_of_time(self.study)),
            // Every such measure is a difference, and "0.5% lower" would be read as a ratio.
            Suffix::Measurement if self.study.words.unit.as_deref() == Some("%") => self.word("percentage_points"),
            Suffix::Measurement => self.study.words.unit.clone().unwrap_or_default(),
        }
    }

    /// The unit as it follows these digits: "1 day", "2 days".
    pub fn unit_after(&self, digits: &str, notation: Notation) -> String {
        let unit = self.unit(notation);
        let is_one = digits.trim_start_matches('−') == "1";
        let is_counted = notation.suffix == Suffix::Time
            || notation.suffix == Suffix::Measurement
                && (unit.ends_with("points") || TimeUnit::from_term(&unit).is_some());
        if is_one && is_counted { crate::english::singular(&unit) } else { unit }
    }

    pub fn with_unit(&self, mut digits: String, notation: Notation) -> String {
        let unit = self.unit_after(&digits, notation);
        if !unit.is_empty() {
            digits.push(' ');
            digits.push_str(&unit);
        }
        digits
    }
}

const FORMAT_1_PHRASES: &str = "format-1-phrases.txt";

fn slot(study: &Study, name: &str) -> String {
    let analysis = &study.analysis;
    if analysis.released_facts().is_some() { name.to_owned() } else { format!("{}/{name}", analysis.folder()) }
}

pub fn with_sign(digits: Rounded, notation: Notation) -> String {
    if notation.suffix == Suffix::Percent { format!("{digits}%") } else { digits.to_string() }
}

pub fn text(value: &Value, name: &str) -> String {
    value.get_attr(name).ok().and_then(|field| field.as_str().map(str::to_owned)).unwrap_or_default()
}
