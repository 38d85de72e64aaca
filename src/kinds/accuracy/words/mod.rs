//! What the templates are told of the study of a test.

mod figures;
mod interpretation;
mod measure;
mod phrases;
mod tables;

use minijinja::Value;

use super::cautions::{self, FEW};
use super::data::{Accuracy, Evidence, Prevalence};
use super::measures::{self, Definition, Reading};
use crate::analysis::{Estimate, Estimator, Findings};
use crate::kinds::{Narrative, Sentence, Wording};
use crate::report::{Drawing, Narrator, Paragraph, Phrases, Worded, Writer, amount, choice, count, fields};
use crate::study::{Number, Scope, Study, Topic};

choice! {
    enum Source { OneSample one_sample, SampledApart sampled_apart, Stated stated }
}

impl Prevalence {
    /// "2%", "1 per 700".
    fn shown(self) -> String {
        if self.is_percentage() {
            format!("{}%", amount(self.cases))
        } else {
            format!("{} per {}", amount(self.cases), amount(self.per))
        }
    }
}

impl Wording for Accuracy {
    fn folder(&self) -> &'static str {
        "accuracy"
    }

    fn variables(&self, _: &Study, phrases: &Phrases, _: Scope) -> Value {
        fields! {
            source => match self.evidence {
                Evidence::OneSample(_) => Source::OneSample,
                Evidence::SampledApart(_) => Source::SampledApart,
                Evidence::Stated { .. } => Source::Stated,
            },
            prevalence => self.prevalence.map(Prevalence::shown),
            expected => self.prevalence.map(|stated| self.expected(stated.share()).variable()),
            is_value_fixed => self.is_value_fixed(),
            finds_none => self.performance().sensitivity == Number::ZERO;
            &phrases::variables(&self.test, phrases)
        }
    }

    fn sentence(&self, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
        measure::sentence(self, writer, estimate)
    }

    fn narrative(&self, writer: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative> {
        let (estimator, counts) = (self.estimator_in(findings.study), self.evidence.counts());
        let numbers = |definition: &Definition| writer.numbers(&estimator.estimate(definition.measure()));
        let variables = fields! {
            verdict => self.verdict(findings.study),
            has_many_false => self.has_many_false(),
            sensitivity => numbers(&measures::SENSITIVITY),
            specificity => numbers(&measures::SPECIFICITY),
            negative_value => self.prevalence_used().map(|_| numbers(&measures::NEGATIVE_PREDICTIVE_VALUE)),
            ratio => numbers(&measures::LIKELIHOOD_RATIO_POSITIVE),
            sample_prevalence => self.sample_prevalence().map(|share| writer.percent(share)),
            few => counts.map(|cells| fields! {
                cases => (cells.cases() < FEW).then(|| count(cells.cases())),
                others => (cells.non_cases() < FEW).then(|| count(cells.non_cases())),
            }),
            never => counts.map(|cells| fields! { missed => cells.false_negatives == 0, alarmed => cells.false_positives == 0 }),
        };

        Ok(Narrative { variables, cautions: cautions::of(self, findings), json: self.records() })
    }

    fn data(&self, _: &Writer<'_>) -> Worded<Value> {
        let (own, percentage) = (self.performance(), |share| Prevalence::of(share).shown());
        let stated =
            || fields! { sensitivity => percentage(own.sensitivity), specificity => percentage(own.specificity) };
        Ok(self.evidence.counts().map_or_else(stated, tables::observed))
    }

    fn story_variables(&self, narrator: &Narrator<'_>) -> Worded<Value> {
        let study = narrator.findings.study;
        let own = study.asks.iter().map(|ask| ask.topic.clone()).collect();
        let asked = if study.asks.is_empty() { super::questions::usual(self, study) } else { own };
        let is_of_all = |definition: &Definition| match definition.reading {
            Reading::Accuracy => self.prevalence.is_none(),
            reading => reading == Reading::Prevalence,
        };
        let works_total = |topic: &Topic| match topic {
            Topic::Numeric(own) => own.answer.uses_measures(),
            _ => topic.measure().and_then(|(measure, _)| Definition::of(measure)).is_some_and(is_of_all),
        };
        Ok(fields! { works_total => asked.iter().any(works_total) })
    }

    fn interpretation(&self, narrator: &Narrator<'_>) -> Worded<Vec<Paragraph>> {
        interpretation::paragraphs(self, narrator)
    }

    fn figures(&self, narrator: &Narrator<'_>) -> Worded<Vec<Drawing>> {
        Ok(figures::predictive_values(self, narrator)?.into_iter().collect())
    }
}
