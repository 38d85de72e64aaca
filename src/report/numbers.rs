//! A measure or a test as a template sees it. Its table row and its sentence are made from these same values.

use std::cmp::Ordering;

use minijinja::Value;

use super::context::{choice, context, fields, layered};
use super::templates::Worded;
use super::writer::Writer;
use super::{Paragraph, released};
use crate::analysis::{Direction, Estimate, Interval, Limits, Notation, Procedure, Suffix, TestResult, percent_change};
use crate::study::{Design, Measure, Number, Part, Quantity, Rounded, TestKind, Unit, Vocabulary};

/// From this ratio up, a percentage is harder to read than the ratio itself.
const LARGEST_AS_PERCENT: f64 = 10.0;

context! {
    /// One number of a measure: its estimate or a limit.
    struct ShownNumber {
        shown: String,
        /// Without its sign.
        size: String,
        side: Option<&'static str>,
        lies: Lies,
        /// A ratio's distance from 1, if it is under 2 and the ratio is not 0.
        change: Option<String>,
        is_zero: bool,
        is_one: bool,
        /// A ratio's distance from 1.
        percent: Option<String>,
        finite: bool,
    }
}

context! {
    /// The variable `m`.
    struct Numbers {
        id: &'static str,
        term: &'static str,
        qualifier: Qualifier,
        value: String,
        unit: String,
        /// The unit as it follows the estimate: "day" after 1.
        own_unit: String,
        /// The unit with what it counts: "per 1,000 women", "per 1,000 person-years".
        per: Option<String>,
        /// The value that means no association, if the measure compares.
        null: Option<String>,
        is_published: bool,
        /// " (95% CI 1.2 to 3.4)", or nothing.
        ci: String,
        range: Option<String>,
        estimate: ShownNumber,
        lower: Option<ShownNumber>,
        upper: Option<ShownNumber>,
        defined: bool,
        holds_null: bool,
        attributes: bool,
        is_ratio: bool,
        is_frequency: bool,
        is_rate: bool,
        direction: Option<&'static str>,
        through_infinity: bool,
        method: Option<&'static str>,
        procedure: Option<&'static str>,
        base: &'static str,
        base_term: Option<&'static str>,
    }
}

choice! {
    /// What stands before a measure's name.
    enum Qualifier { Plain plain, Crude crude, Adjusted adjusted }
}

choice! {
    /// Where a value lies from the null.
    pub enum Lies { Below below, Level level, Above above, Nowhere nowhere }
}

impl Lies {
    pub fn of(side: Option<Ordering>) -> Self {
        side.map_or(Self::Nowhere, |side| match side {
            Ordering::Less => Self::Below,
            Ordering::Equal => Self::Level,
            Ordering::Greater => Self::Above,
        })
    }
}

pub fn side_name(side: Option<Ordering>) -> Option<&'static str> {
    side.map(|side| match side {
        Ordering::Less => "below",
        Ordering::Equal => "null",
        Ordering::Greater => "above",
    })
}

impl Writer<'_> {
    /// The variable `m`, without what other templates add to it.
    pub fn numbers(&self, estimate: &Estimate) -> Value {
        self.described(estimate).1
    }

    /// The one in which an estimate and its limits have the same decimals.
    pub fn notation_of(&self, estimate: &Estimate) -> Notation {
        let limits = estimate.interval.map(|interval| interval.pair().unwrap_or([interval.first(); 2]));
        let [lower, upper] = limits.unwrap_or([estimate.value; 2]);
        let scale =
            if self.is_better_as_percent(estimate) { Notation::PERCENTAGE } else { self.notation(estimate.quantity()) };
        // "2 to 2" would claim certainty.
        let scale = if scale.has_no_width([lower, upper]) { scale.unrounded() } else { scale };
        let notation = scale.for_words(&[estimate.value, upper, lower]);
        // After the answer 4.35, "4.3" would look like a slip of rounding.
        let answer = self.answer.filter(|answer| answer.value == estimate.value * notation.factor);
        answer.map_or(notation, |answer| notation.agreeing_with(estimate.value, answer.shown))
    }

    /// The template of its sentence, and its numbers.
    fn described(&self, estimate: &Estimate) -> (&'static str, Value) {
        let (measure, notation) = (estimate.measure, self.notation_of(estimate));
        let shown = |value: Number| self.shown_number(value, measure.unit, notation);
        let (interval, sentence) = (estimate.interval, self.study.analysis.sentence(self, estimate));
        let range = interval.map(|interval| self.range(interval, notation));
        let numbers = Numbers {
            id: measure.0.id,
            term: sentence.term,
            qualifier: self.qualifier(estimate),
            value: self.with_its_unit(estimate.value, notation),
            unit: self.unit(notation),
            own_unit: self.unit_after(&self.shown(estimate.value, notation), notation),
            per: match notation.suffix {
                Suffix::PerPeople if self.scale.per != Number::ONE => {
                    let is_at_risk = sentence.facts.get_attr("is_of_those_at_risk").is_ok_and(|flag| flag.is_true());
                    let at_risk = if is_at_risk { format!(" {}", self.word("at_risk")) } else { String::new() };
                    Some(format!("{} {}{at_risk}", self.unit(notation), self.phrases.subjects.plural))
                }
                Suffix::PerPeople | Suffix::PerTime => Some(self.unit(notation)),
                _ => None,
            },
            null: measure.unit.null().filter(|_| measure.compares).map(|null| null.written().to_string()),
            is_published: interval.is_some_and(|interval| interval.procedure == Procedure::Given),
            ci: range.as_ref().map_or(String::new(), |range| [" (", &self.word("ci"), " ", range, ")"].concat()),
            range,
            estimate: shown(estimate.value),
            lower: interval.map(|interval| shown(interval.first())),
            upper: interval.and_then(Interval::pair).map(|[_, upper]| shown(upper)),
            defined: estimate.value.is_defined(),
            holds_null: estimate.holds_null(),
            attributes: measure.is_causal,
            is_ratio: measure.unit == Unit::Ratio,
            is_frequency: measure.unit == Unit::Frequency,
            is_rate: self.study.analysis.is_rate(measure),
            direction: estimate.direction.and_then(Direction::id),
            through_infinity: interval.is_some_and(Interval::is_through_infinity),
            method: interval.map(|interval| interval.method().id()),
            procedure: interval.map(|interval| interval.procedure.id()),
            base: estimate.base.unwrap_or(measure).0.id,
            base_term: estimate.base.map(|base| base.0.name),
        };
        (sentence.template, layered([numbers.into(), sentence.facts, released::MEASURE.clone()]))
    }

    fn qualifier(&self, estimate: &Estimate) -> Qualifier {
        let (analysis, scope) = (&self.study.analysis, estimate.scope);
        match (scope.is_adjusted(), scope.part) {
            // Its own name says that it is adjusted.
            (true, _) if analysis.home(estimate.measure, scope.with(Part::Crude)).is_adjusted() => Qualifier::Plain,
            (true, _) => Qualifier::Adjusted,
            (false, Part::Crude) if analysis.leading(scope).is_adjusted() => Qualifier::Crude,
            (false, _) => Qualifier::Plain,
        }
    }

    fn shown_number(&self, value: Number, unit: Unit, notation: Notation) -> ShownNumber {
        let null = unit.null().unwrap_or(Number::ZERO);
        let is_near = unit == Unit::Ratio && value.float() < LARGEST_AS_PERCENT && value != null;
        let digits = is_near.then(|| notation.show(value)).flatten();
        let shown = self.shown(value, notation);
        ShownNumber {
            size: if value < Number::ZERO { self.shown(-value, notation) } else { shown.clone() },
            shown,
            side: side_name(value.partial_cmp(&null)),
            percent: digits.map(|digits| format!("{}%", percent_change(value, digits))),
            finite: value.is_finite(),
            lies: Lies::of(value.partial_cmp(&null)),
            change: digits
                .filter(|digits| digits.units != 0 && digits.number() < Number::whole(2))
                .map(|digits| percent_change(value, digits))
                // A limit near 1 gives the ratio a third decimal, which a large change can do without.
                .map(|change| {
                    match change.decimals > 0 && notation.decimals > 2 && change.number() > Number::whole(5) {
                        true => format!("{}%", ((value - Number::ONE) * Number::whole(100)).abs().round(0)),
                        false => format!("{change}%"),
                    }
                }),
            is_zero: value == Number::ZERO,
            is_one: notation.show(value.abs()).is_some_and(|digits| digits == Rounded::from(1)),
        }
    }

    /// A value as a table shows it: "16.7 per 100", "infinity".
    pub fn with_its_unit(&self, value: Number, notation: Notation) -> String {
        let shown = self.shown(value, notation);
        if value.is_finite() { self.with_unit(shown, notation) } else { shown }
    }

    pub fn range(&self, interval: Interval, notation: Notation) -> String {
        let (to, shown) = (self.word("to"), |limit| self.shown(limit, notation));
        match interval.limits {
            Limits::Both { lower, upper }
                if notation.suffix == Suffix::Time
                    && lower.is_finite()
                    && !upper.is_finite()
                    && !self.word("or_more").is_empty() =>
            {
                [shown(lower), self.word("or_more")].join(" ")
            }
            Limits::Both { lower, upper } => [shown(lower), to, shown(upper)].join(" "),
            Limits::Nearer(limit) => [shown(limit), self.word("for_nearer_limit")].join(" "),
            Limits::ThroughInfinity { benefit, harm } => [
                self.word("benefit"),
                shown(benefit),
                to.clone(),
                self.word("infinity"),
                to,
                self.word("harm"),
                shown(harm),
            ]
            .join(" "),
        }
    }

    /// The measure's name, and the sentence that interprets it.
    pub fn interpret(&self, estimate: &Estimate) -> Worded<(String, String)> {
        let (template, numbers) = self.described(estimate);
        self.say(template, &fields! { m => numbers, leaning => false; &self.context })
    }

    /// That sentence as a point of the interpretation, where it may lean on those before it.
    pub fn point(&self, estimate: &Estimate) -> Worded<Paragraph> {
        let (template, numbers) = self.described(estimate);
        let (name, text) = self.say(template, &fields! { m => numbers, leaning => true; &self.context })?;
        Ok(Paragraph::point(name, text))
    }

    fn say(&self, template: &str, context: &Value) -> Worded<(String, String)> {
        Ok((self.templates.sentence("measures/name.txt", context)?, self.templates.sentence(template, context)?))
    }

    /// The variable `m` in full.
    pub fn measure(&self, estimate: &Estimate) -> Worded<Value> {
        let (template, numbers) = self.described(estimate);
        let context = fields! { m => &numbers, leaning => false; &self.context };
        let (name, interpretation) = match self.as_report().filter(|report| report.is_better_as_percent(estimate)) {
            Some(report) => report.interpret(estimate)?,
            None => self.say(template, &context)?,
        };
        let method_name = self.templates.phrase("measures/method.txt", &context)?;
        Ok(fields! { name => name, interpretation => interpretation, method_name => method_name; &numbers })
    }

    /// A measure in a table of strata, levels or exposures.
    pub fn cell(&self, estimate: &Estimate) -> String {
        let notation = self.notation_of(estimate);
        let value = self.shown(estimate.value, notation);
        estimate.interval.map_or(value.clone(), |interval| format!("{value} ({})", self.range(interval, notation)))
    }

    /// The variable `test`.
    pub fn test(&self, row: &TestResult) -> Worded<Value> {
        let (operator, p) = self.p_value(row.test.p);
        let numbers = fields! {
            id => row.kind.term(),
            p => format!("{operator} {p}"),
            p_alone => if operator == '=' { p } else { format!("{operator} {p}") },
            statistic => row.test.statistic.map(|value| self.shown(value.into(), self.notation(Quantity::Statistic(None)))),
            df => row.test.df.map(|df| Number::from(df).round(1).trimmed().to_string()),
            is_tiny => operator == '<',
            rejects => row.rejects,
            symbol => row.kind.symbol(),
            is_z => row.kind == TestKind::Z,
            headline => row.headline,
        };
        let numbers = layered([self.study.analysis.test_facts(row), numbers]);
        Ok(fields! { name => self.test_name(row.kind, row.scope.is_adjusted(), &numbers)?; &numbers })
    }

    pub fn test_name(&self, kind: TestKind, is_adjusted: bool, numbers: &Value) -> Worded<String> {
        let has_rates = || Measure::all().any(|measure| measure.per_time && self.study.analysis.allows(measure));
        let is_of_rates = kind == TestKind::Trend && has_rates();
        let is_adjusted = is_adjusted || self.study.design == Design::MatchedCaseControl;
        let test = fields! { id => kind.term(), is_adjusted => is_adjusted, is_of_rates => is_of_rates; numbers };
        self.templates.phrase("test-name.txt", &fields! { test => test; &self.context })
    }

    /// "= 0.136", "< 0.001".
    pub fn p(&self, p: f64) -> String {
        let (operator, digits) = self.p_value(p);
        format!("{operator} {digits}")
    }

    fn p_value(&self, p: f64) -> (char, String) {
        match p {
            ..0.001 => ('<', "0.001".to_owned()),
            0.9995.. => ('>', "0.999".to_owned()),
            _ => ('=', self.shown(p.into(), self.notation(Quantity::P(None)))),
        }
    }
}
