//! What the templates are told of a comparison.

mod figures;
mod finding;
mod interpretation;
mod measure;
mod released;
mod situation;
mod tables;

use minijinja::Value;

pub use self::released::stratification as stratification_variable;
use super::Comparison;
use super::data::Data;
use super::findings::ranking;
use super::questions::EXPECTED_COUNTS;
use super::verdict::Reading;
use crate::analysis::{Estimate, Findings};
use crate::kinds::{Analysis, Narrative, Sentence, Wording};
use crate::report::{Drawing, Narrator, Paragraph, Phrases, Worded, Writer, capitalised, fields, layered};
use crate::study::{Number, Part, Scope, Study, Topic};

impl Wording for Comparison {
    fn folder(&self) -> &'static str {
        "comparison"
    }

    fn released_facts(&self) -> Option<Value> {
        Some(released::facts(self))
    }

    fn variables(&self, study: &Study, phrases: &Phrases, scope: Scope) -> Value {
        self.situation(study, phrases, scope).into()
    }

    fn sentence(&self, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
        measure::sentence(self, writer, estimate)
    }

    fn counts_every_event(&self) -> bool {
        self.basis == super::basis::Basis::Rates && self.of_people.is_none()
    }

    fn symbol(&self, writer: &Writer<'_>, estimate: &Estimate) -> Option<&'static str> {
        measure::symbol(self, writer, estimate)
    }

    fn narrative(&self, writer: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative> {
        let mut narrative = Narrative { variables: fields! {}, cautions: Vec::new(), json: serde_json::Map::new() };
        let Some(reading) = Reading::of(findings, self) else { return Ok(narrative) };
        narrative.variables =
            layered([finding::outcome(writer, &reading)?.into(), released::narrative(writer, &reading)?]);
        if writer.study.asks.iter().any(|ask| ask.topic == Topic::Particular(&EXPECTED_COUNTS)) {
            narrative.variables = fields! { expected_counts => self.expected_counts(writer); &narrative.variables };
        }
        narrative.cautions = reading.cautions(writer.templates);
        if let Some(strata) = &reading.stratification {
            let context = layered([
                fields! { m => writer.numbers(reading.main) },
                narrative.variables.clone(),
                writer.context.clone(),
            ]);
            let sentence = writer.templates.sentence("strata.txt", &context)?;
            let record = serde_json::json!({ "change": strata.change.map(Number::float), "interpretation": sentence });
            narrative.json.insert("stratification".to_owned(), record);
            narrative.variables = fields! { strata_sentence => sentence; &narrative.variables };
        }
        Ok(narrative)
    }

    fn data(&self, writer: &Writer<'_>) -> Worded<Value> {
        Ok(self.data_variable(writer))
    }

    fn results<'f>(&self, findings: &'f Findings<'_>) -> Vec<&'f Estimate> {
        let shown = Reading::of(findings, self).map(|reading| reading.results()).unwrap_or_default();
        shown
            .into_iter()
            .filter_map(|estimate| findings.estimates.iter().find(|own| std::ptr::eq(*own, estimate)))
            .collect()
    }

    fn report_variables(&self, narrator: &Narrator<'_>) -> Worded<Value> {
        Ok(layered([finding::figures(self, narrator).into(), released::report(self, narrator)?]))
    }

    fn story_variables(&self, narrator: &Narrator<'_>) -> Worded<Value> {
        released::story(self, narrator)
    }

    fn interpretation(&self, narrator: &Narrator<'_>) -> Worded<Vec<Paragraph>> {
        Reading::of(narrator.findings, self).map_or(Ok(Vec::new()), |reading| interpretation::of(narrator, &reading))
    }

    fn figures(&self, narrator: &Narrator<'_>) -> Worded<Vec<Drawing>> {
        let (findings, writer) = (narrator.findings, &narrator.writer);
        let drawing = match (&self.data, self.exposure_shares(writer.scope)) {
            (Data::Table(_) | Data::Pairs(_) | Data::Sets(_), Some(shares)) => {
                figures::exposure_shares(narrator, shares)?
            }
            (Data::Table(_) | Data::Summary(_), _) => figures::two_groups(narrator, self)?,
            (Data::Given(_) | Data::Measurements(_) | Data::Pairs(_) | Data::Sets(_), _) => None,
            (Data::Exposures(_), _) => narrator.forest("figures/forest.txt", |_| {
                let named = |estimate: &Estimate| {
                    writer.forest_row(
                        capitalised(self.names(estimate.scope).exposure.unwrap_or_default()),
                        estimate,
                        false,
                    )
                };
                ranking(findings, self).iter().map(|(estimate, _)| named(estimate)).collect()
            })?,
            (Data::Levels(_), _) => narrator.forest("figures/forest.txt", |_| {
                let named = |estimate: &Estimate| {
                    writer.forest_row(capitalised(self.names(estimate.scope).part.unwrap_or_default()), estimate, false)
                };
                findings
                    .parts()
                    .flatten()
                    .filter(|part| findings.main.as_ref().is_some_and(|main| main.measure == part.measure))
                    .map(named)
                    .collect()
            })?,
            (Data::Strata(_), _) => {
                let crude = findings.main.as_ref().and_then(|main| {
                    Some(findings.study.estimator(main.scope.with(Part::Crude))?.estimate(main.measure))
                });
                narrator.forest_of_parts(crude.as_ref())?
            }
        };
        Ok(drawing.into_iter().collect())
    }
}
