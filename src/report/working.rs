//! Worked steps as a template sees them.

use minijinja::Value;

use super::context::fields;
use super::narrator::Narrator;
use super::templates::Worded;
use super::writer::Writer;
use crate::analysis::{
    Estimate, Interval, Notation, Procedure, Step, Suffix, Working, calculated_term, interval_working, latex_number,
    working,
};
use crate::study::calculation::NumericQuestion;
use crate::study::{Method, Number, Quantity, TestKind, Unit};

impl Narrator<'_> {
    /// The working of each measure of a report. A line that an earlier measure has worked is not repeated.
    pub fn working(&self, estimates: &[&Estimate], measures: &[Value]) -> Worded<Vec<Value>> {
        let mut seen: Vec<Step> = Vec::new();
        let mut is_new = |step: &Step| {
            let is_known = seen.iter().any(|other| is_same(other, step));
            seen.push(step.clone());
            !is_known || step.answer.is_some()
        };
        let mut worked = Vec::new();
        for (estimate, measure) in estimates.iter().zip(measures) {
            let writer = self.writer.of(estimate.scope)?;
            let (steps, interval) =
                (writer.estimate_working(estimate, &mut is_new), writer.interval_working(estimate, false, &mut is_new));
            worked.push(fields! { m => measure, steps => steps, rounds_up => estimate.measure.unit == Unit::WholePeople, interval => interval });
        }
        Ok(worked)
    }
}

/// The answers that the earlier parts of a problem have worked, each with its question.
#[derive(Default)]
pub struct Worked(Vec<(Step, String)>);

/// The steps to one answer.
#[derive(Default)]
pub struct AnswerSteps {
    pub all: Vec<Value>,
    /// Those that no earlier part has worked.
    pub new: Vec<Value>,
    /// The others, each with the part that did.
    pub cited: Vec<Value>,
}

fn is_same(one: &Step, other: &Step) -> bool {
    (&one.symbol, &one.formula, one.value) == (&other.symbol, &other.formula, other.value)
}

/// Whether the formula has the symbol itself, and not only a longer one that holds it.
fn uses(formula: &str, symbol: &str) -> bool {
    formula.match_indices(symbol).any(|(at, _)| {
        !formula[..at].ends_with(|letter: char| letter.is_alphabetic() || letter == '\\')
            && !formula[at + symbol.len()..].starts_with(|letter: char| letter.is_alphabetic() || letter == '_')
    })
}

/// The letters that stand alone in the formulas of this Markdown.
pub fn letters(markdown: &str) -> impl Iterator<Item = &str> {
    let formulas = markdown.lines().filter(|line| line.starts_with("$$"));
    formulas.flat_map(|line| line.split(|letter: char| !letter.is_alphabetic())).filter(|word| word.len() == 1)
}

impl Worked {
    fn earlier(&self, step: &Step) -> Option<&str> {
        // An answer gains a subscript where a later formula has several of its kind.
        let is_answer = |known: &Step| {
            step.symbol.strip_prefix(&known.symbol).is_some_and(|rest| rest.starts_with("_{"))
                && (&known.formula, known.value) == (&step.formula, step.value)
        };
        let known =
            self.0.iter().find(|(known, _)| step.answer.is_none() && (is_same(known, step) || is_answer(known)));
        known.map(|(_, question)| question.as_str())
    }

    fn cite(&self, step: &Step) -> Option<Value> {
        let is_word = step.symbol.starts_with(r"\text{");
        Some(fields! {
            symbol => Value::from_safe_string(step.symbol.clone()),
            is_word => is_word,
            is_rounded => step.formula.contains(r"\lceil"),
            id => self.earlier(step)?,
        })
    }

    /// The working of an interval, and the last value of an earlier part that it uses.
    pub fn interval(&self, writer: &Writer<'_>, estimate: &Estimate) -> (Option<Value>, Vec<Value>) {
        let mut cited = None;
        let working = writer.interval_working(estimate, true, &mut |step| {
            self.cite(step).map(|citation| cited = Some(citation)).is_none()
        });
        (working, cited.into_iter().collect())
    }

    pub fn add(&mut self, writer: &Writer<'_>, estimate: &Estimate, question: &str) -> AnswerSteps {
        let mut steps = Vec::new();
        let all = writer.estimate_working(estimate, &mut |step| {
            steps.push(step.clone());
            true
        });
        self.sorted(steps, all, question)
    }

    /// The steps to the answer of an author's own question, which its arithmetic gives on the scale asked for.
    pub fn add_own(&mut self, writer: &Writer<'_>, own: &NumericQuestion, question: &str) -> AnswerSteps {
        let (formula, notation) =
            (calculated_term(writer.study, &own.answer), Notation::of_answer(own.decimals, false));
        let steps = working(r"\text{answer}", formula, notation).unwrap_or_default();
        let all = writer.steps(Some(steps.clone()), notation, &mut |_| true);
        self.sorted(steps, all, question)
    }

    /// `all` is each of the steps as a template sees it.
    fn sorted(&mut self, steps: Working, all: Vec<Value>, question: &str) -> AnswerSteps {
        let earlier = |step: &Step| self.earlier(step);
        let new =
            steps.iter().zip(&all).filter(|(step, _)| earlier(step).is_none()).map(|(_, line)| line.clone()).collect();
        // A step that only led to another cited one is not worth citing.
        let is_used =
            |step: &&Step| steps.iter().any(|later| earlier(later).is_none() && uses(&later.formula, &step.symbol));
        let cited = steps.iter().filter(is_used).filter_map(|step| self.cite(step)).collect();
        self.0.extend(steps.into_iter().map(|step| (step, question.to_owned())));
        AnswerSteps { all, new, cited }
    }
}

impl Writer<'_> {
    /// The working ends in the digits that the question asked for.
    fn answer_notation(&self, estimate: &Estimate) -> Notation {
        let notation = self.notation(estimate.quantity());
        if self.asks_three_digits { notation.to_three_digits() } else { notation }
    }

    pub fn estimate_working(&self, estimate: &Estimate, wanted: &mut dyn FnMut(&Step) -> bool) -> Vec<Value> {
        let notation = self.answer_notation(estimate);
        let symbol = self.study.analysis.symbol(self, estimate).unwrap_or(estimate.measure.symbol);
        let working = self
            .study
            .estimator(estimate.scope)
            .and_then(|estimator| working(symbol, estimator.formula(estimate.measure), notation));
        self.steps(working, notation, wanted)
    }

    /// The steps to the statistic of a test of this scope. There are none if it takes a computer.
    pub fn test_working(&self, kind: TestKind) -> Vec<Value> {
        let notation = self.notation(Quantity::Statistic(Some(kind)));
        let estimator = self.study.estimator(self.scope).filter(|estimator| estimator.test(kind).is_some());
        let formula = estimator.and_then(|estimator| estimator.test_formula(kind));
        self.steps(formula.and_then(|formula| working(kind.latex(), formula, notation)), notation, &mut |_| true)
    }

    /// Where the interval shown takes a computer, the hand one is worked for a comparison of groups, or if `always`.
    pub fn interval_working(
        &self,
        estimate: &Estimate,
        always: bool,
        wanted: &mut dyn FnMut(&Step) -> bool,
    ) -> Option<Value> {
        let (estimator, notation, shown) =
            (self.study.estimator(estimate.scope)?, self.answer_notation(estimate), estimate.interval);
        let hand = estimator.hand_interval(estimate.measure);
        let by_hand = hand.zip(shown).is_some_and(|(hand, shown)| hand.method() == shown.method());
        let is_contrast = estimate.base.is_none()
            && !estimate.measure.is_causal
            && matches!(estimate.measure.unit, Unit::Ratio | Unit::FrequencyDifference)
            && self.study.analysis.has_counts();
        if shown.is_none() || !(by_hand || always || is_contrast) {
            return None;
        }
        let formulas = estimator.by_hand(estimate.measure);
        let is_on_log = formulas.as_ref().is_some_and(|formulas| formulas.is_on_log);
        let working = hand.zip(formulas).and_then(|(hand, formulas)| interval_working(hand, formulas, notation));
        let limits = hand.and_then(Interval::pair).into_iter().flatten().map(|limit| notation.precise(limit));
        let is_cut = working
            .as_ref()
            .is_some_and(|steps| !steps.iter().filter(|step| step.answer.is_some()).map(|step| step.answer).eq(limits));
        Some(fields! {
            by_hand => by_hand,
            is_published => shown.is_some_and(|shown| shown.method() == Method::Given),
            uses_t => hand.is_some_and(|hand| matches!(hand.procedure, Procedure::Welch | Procedure::Student)),
            on_log => is_on_log,
            range => hand.map(|bounds| self.with_unit(self.range(bounds, notation), notation)),
            // An answer has its own digits, which may be more than a sentence's.
            answer_range => shown.filter(|_| always).map(|bounds| self.range(bounds, notation)),
            cut => is_cut,
            steps => self.steps(working, notation, wanted),
        })
    }

    fn steps(&self, working: Option<Working>, notation: Notation, wanted: &mut dyn FnMut(&Step) -> bool) -> Vec<Value> {
        working
            .into_iter()
            .flatten()
            .filter(|step| wanted(step))
            .map(|step| Value::from_safe_string(self.equation(&step, notation)))
            .collect()
    }

    fn equation(&self, step: &Step, notation: Notation) -> String {
        let mut links = vec![step.symbol.clone(), step.formula.clone()];
        links.extend(step.numbers.clone());
        links.push(latex_number(step.result));
        if let Some(answer) = step.answer.filter(|_| notation.factor != Number::ONE) {
            let unit: String = self.unit(notation).chars().filter(|letter| !r"\{}$%&#_^~".contains(*letter)).collect();
            let suffix =
                if notation.suffix == Suffix::Percent { r"\%".to_owned() } else { format!(r" \text{{ {unit}}}") };
            links.truncate(links.len() - usize::from(answer == step.result));
            links.push(latex_number(answer) + &suffix);
        }
        links.dedup();
        links.join(" = ")
    }
}
