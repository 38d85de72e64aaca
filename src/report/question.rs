//! Puts one question and its answer into words.

use minijinja::Value;

use super::context::{choice, fields, layered};
use super::narrator::Narrator;
use super::templates::Worded;
use super::working::{AnswerSteps, Worked};
use super::writer::{Writer, text, with_sign};
use crate::analysis::{Estimate, Slip, Suffix};
use crate::course::{Expected, Question, Target};
use crate::study::calculation::NumericQuestion;
use crate::study::{Measure, Number, Quantity, Scale, Scope, Subject, TestKind, Topic, Unit};

pub struct WordedQuestion {
    pub question: Question,
    /// Plain text, as are the answers.
    pub prompt: String,
    pub answer: String,
    /// The variable `q`, on top of the phrases of the question's scope.
    pub context: Value,
}

choice! {
    /// What a question asks for.
    enum Asks {
        Design design, Exposure exposure, Outcome outcome, Measure measure, Hypothesis hypothesis, Table table, Value value,
        P p, Statistic statistic, Interval interval, Interpretation interpretation, Own own,
    }
}

impl Asks {
    fn of(topic: &Topic) -> Self {
        match topic {
            Topic::Design => Self::Design,
            Topic::Exposure => Self::Exposure,
            Topic::Outcome => Self::Outcome,
            Topic::Measure => Self::Measure,
            Topic::Hypothesis => Self::Hypothesis,
            Topic::Table => Self::Table,
            Topic::Value(Subject { quantity: Quantity::Measure(_), .. }) => Self::Value,
            Topic::Value(Subject { quantity: Quantity::P(_), .. }) => Self::P,
            Topic::Value(Subject { quantity: Quantity::Statistic(_), .. }) => Self::Statistic,
            Topic::Interval(..) => Self::Interval,
            Topic::Interpretation(..) => Self::Interpretation,
            Topic::Own { .. } | Topic::Particular(_) | Topic::Numeric(_) => Self::Own,
        }
    }
}

impl Narrator<'_> {
    /// The working is left out without `worked`, which holds that of the earlier parts. With `hides_measure`, another question asks which measure suits.
    pub fn question(
        &self,
        question: Question,
        worked: Option<&mut Worked>,
        hides_measure: bool,
    ) -> Worded<WordedQuestion> {
        let measure = question.topic.measure().map(|(measure, _)| measure);
        let scope = match question.topic {
            Topic::Value(Subject { scope, .. }) | Topic::Interval(_, scope) | Topic::Interpretation(_, scope) => scope,
            _ => self.writer.scope,
        };
        let writer = self.writer.of(scope)?.answering(&question.expected);
        let row = measure.and_then(|measure| writer.row(measure, scope));
        let (own_prompt, own_answer) = match &question.topic {
            Topic::Own { prompt, answer, .. } => (Some(prompt.clone()), answer.clone()),
            Topic::Numeric(own) => {
                let [prompt, answer] =
                    [true, false].map(|is_prompt| writer.numeric(own, &question.expected, is_prompt));
                (Some(prompt?), Some(answer?))
            }
            Topic::Particular(own) => {
                let name = format!("{}/questions/{}.txt", writer.study.analysis.folder(), own.id);
                let results = writer.study.analysis.report_variables(self)?;
                let part = |is_prompt: bool| self.paragraph(&name, fields! { is_prompt => is_prompt; &results });
                (part(true)?.map(|prompt| prompt.plain()), part(false)?.map(|answer| answer.plain()))
            }
            _ => (None, None),
        };
        let hypotheses = (question.topic == Topic::Hypothesis).then(|| self.hypotheses()).transpose()?;
        let interval_of = measure.filter(|_| matches!(question.topic, Topic::Interval(..)));
        let (mut steps, mut interval) = (AnswerSteps::default(), None);
        if let (Some(_), Some(kind)) = (&worked, writer.test_asked_by(&question.topic)) {
            steps.all = writer.test_working(kind);
            steps.new = steps.all.clone();
        }
        let numeric = if let Topic::Numeric(own) = &question.topic { Some(own) } else { None };
        match (row.as_ref(), worked, &question.topic) {
            (_, Some(worked), Topic::Numeric(own)) => steps = worked.add_own(&writer, own, &question.id),
            (Some(row), Some(worked), Topic::Value(_)) => steps = worked.add(&writer, row, &question.id),
            (Some(row), Some(worked), Topic::Interval(..)) => (interval, steps.cited) = worked.interval(&writer, row),
            _ => {}
        }
        let by_hand = interval_of.and_then(|measure| writer.study.estimator(scope)?.hand_interval(measure));
        let is_suited = |measure| writer.study.analysis.suited_measure().is_some_and(|(suited, _)| suited == measure);
        let has_intermediates = steps.all.len() > 1;
        let is_likely = |slip: Slip| match slip {
            // Nobody confuses a measure with an attribution that the study does not report.
            Slip::OtherMeasure(other) => {
                !other.is_causal || self.findings.estimates.iter().any(|estimate| estimate.measure == other)
            }
            Slip::RoundedEarly => has_intermediates,
            // A crude number needed may point the other way, and has no sign to show it.
            Slip::CRUDE_FOR_ADJUSTED => measure.is_none_or(|measure| measure.unit != Unit::WholePeople),
            _ => true,
        };
        let asked = fields! {
            id => &question.id,
            kind => Value::from(Asks::of(&question.topic)).to_string(),
            points => question.points.written().to_string(),
            hides_measure => hides_measure && measure.is_some_and(|measure| measure.unit == Unit::Ratio && is_suited(measure)),
            decimals => question.expected.decimals(),
            by_hand => by_hand.is_some(),
            own_answer => &own_answer,
            is_numeric => numeric.is_some(),
            unit => numeric.and_then(|own| own.unit.as_ref()),
            hypotheses => hypotheses.map(Vec::from),
            test => writer.asked_test(&question.topic)?,
            steps => steps.all,
            new_steps => steps.new,
            cited => steps.cited,
            topic => Asks::of(&question.topic),
            name => question.name,
            is_one_point => question.points == Number::ONE,
            is_count => measure.is_some_and(|measure| measure.unit == Unit::Count),
            rounds_up => measure.is_some_and(|measure| measure.unit == Unit::WholePeople),
            interval => interval;
            &writer.expected(&question.expected, is_likely)
        };
        let measure =
            row.as_ref().or(self.findings.main.as_ref()).map(|estimate| writer.measure(estimate)).transpose()?;
        let data =
            matches!(question.topic, Topic::Table | Topic::Value(_) | Topic::Interval(..) | Topic::Interpretation(..))
                .then(|| writer.study.analysis.data(&writer))
                .transpose()?;
        let context = fields! { q => &asked, m => measure, data => data; &layered([writer.context.clone(), self.context.clone()]) };
        let templates = writer.templates;
        let say = |name, own: Option<String>| own.map_or_else(|| templates.sentence(name, &context), Ok);
        // A template of format 1 knows only the designs of that format.
        let answer = if question.topic == Topic::Design && writer.study.analysis.released_facts().is_none() {
            writer.slot("questions/design.txt")
        } else {
            "questions/answer.txt".to_owned()
        };
        let (prompt, answer) = (say("questions/prompt.txt", own_prompt)?, say(&answer, own_answer)?);
        let context = fields! { q => fields! { prompt => &prompt, answer => &answer; &asked }; &context };
        Ok(WordedQuestion { question, prompt, answer, context })
    }
}

impl Writer<'_> {
    fn row(&self, measure: Measure, scope: Scope) -> Option<Estimate> {
        Some(self.study.estimator(scope)?.estimate(measure))
    }

    fn test_asked_by(&self, topic: &Topic) -> Option<TestKind> {
        let Topic::Value(subject) = topic else { return None };
        self.study.estimator(self.scope)?.test_of(subject.quantity)
    }

    /// The prompt or the answer of an author's own numeric question.
    fn numeric(&self, own: &NumericQuestion, expected: &Expected, is_prompt: bool) -> Worded<String> {
        let target = if let Expected::Number(target, _) = expected { Some(target) } else { None };
        let variables = fields! {
            is_prompt => is_prompt,
            prompt => &own.prompt,
            is_percent => own.is_percent,
            unit => &own.unit,
            is_per => own.unit.as_ref().is_some_and(|unit| unit.starts_with("per ")),
            is_whole => own.decimals == Some(0) && target.is_some_and(|target| target.accepts(target.value.round(0).number())),
            decimals => expected.decimals(),
            digits => target.map(|target| with_sign(target.shown, target.notation));
            &self.context
        };
        self.templates.phrase("questions/numeric.txt", &variables)
    }

    fn asked_test(&self, topic: &Topic) -> Worded<Option<Value>> {
        let Some((kind, estimator)) = self.test_asked_by(topic).zip(self.study.estimator(self.scope)) else {
            return Ok(None);
        };
        let undefined = || {
            let name = self.test_name(kind, self.scope.is_adjusted(), &fields! {})?;
            Ok(fields! { name => name, p => (), statistic => () })
        };
        estimator.test(kind).map_or_else(undefined, |test| self.test(&test)).map(Some)
    }

    fn target(target: &Target, decimals: Option<i32>) -> Value {
        let is_percent = target.notation.suffix == Suffix::Percent;
        let ([low, high], all) = (target.range(), Scale::PERCENT.per);
        // No share passes 100%, though its tolerance may.
        let high = if is_percent && target.value <= all && high.number() > all { all.round(0) } else { high };
        let [least, most] = [low, high].map(|end| with_sign(end, target.notation));
        fields! {
            digits => with_sign(target.as_asked(decimals), target.notation),
            value => target.value.float(),
            least => &least,
            most => &most,
            whole_numbers => target.whole_numbers().iter().map(ToString::to_string).collect::<Vec<_>>(),
            is_exact => least == most,
            is_whole => target.value == target.value.ceil(),
            has_more_digits => target.shown.number() != target.shown.number().significant(3).number(),
            is_from_zero => target.value <= target.tolerance,
            is_percent => is_percent,
        }
    }

    /// Another measure is called by its name in this study.
    fn reason(&self, slip: Slip) -> String {
        let other = if let Slip::OtherMeasure(measure) = slip { self.row(measure, self.scope) } else { None };
        let renamed = |other: Estimate| {
            let sentence = self.study.analysis.sentence(self, &other);
            let label = Some(text(&sentence.facts, "label")).filter(|label| !label.is_empty());
            slip.to_string().replace(other.measure.name, label.as_deref().unwrap_or(sentence.term))
        };
        other.map_or_else(|| slip.to_string(), renamed)
    }

    fn expected(&self, expected: &Expected, is_likely: impl Fn(Slip) -> bool) -> Value {
        let nothing = fields! {
            target => (),
            limits => (),
            wrong => Vec::<Value>::new(),
            options => Vec::<Value>::new(),
            right_option => (),
            suited => (),
            unsuited => Vec::<Value>::new(),
        };
        let letter = |index: usize| crate::course::letters(index).to_uppercase();
        match expected {
            Expected::Number(target, wrong) => {
                let wrong = wrong.iter().map(|&(slip, shown)| {
                    let value = with_sign(shown, target.notation);
                    let is_far =
                        |limit: f64| !(1.0 / limit..=limit).contains(&(shown.number() / target.value).abs().float());
                    let is_likely = is_likely(slip) && !(matches!(slip, Slip::OtherMeasure(_)) && is_far(10.0));
                    fields! { value => value, slip => slip.id(), reason => self.reason(slip), is_likely => is_likely }
                });
                fields! { target => Self::target(target, expected.decimals()), wrong => wrong.collect::<Vec<_>>(); &nothing }
            }
            Expected::Limits(limits) => {
                let pairs =
                    limits.iter().map(|pair| pair.map(|limit| Self::target(&limit, expected.decimals())).to_vec());
                fields! { limits => pairs.collect::<Vec<_>>(); &nothing }
            }
            Expected::Choice(options, right) => {
                let options =
                    options.iter().enumerate().map(|(index, text)| fields! { letter => letter(index), text => text });
                fields! { options => options.collect::<Vec<_>>(), right_option => letter(*right); &nothing }
            }
            Expected::Measure(suited, others) => {
                let unsuited: Vec<_> = others.iter().map(|other| other.name).collect();
                fields! { suited => suited.name, unsuited => unsuited; &nothing }
            }
            Expected::Design | Expected::Words => nothing,
        }
    }
}
