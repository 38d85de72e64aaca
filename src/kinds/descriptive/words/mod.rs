//! What the templates are told of a descriptive study.

mod figures;
mod measure;
mod situation;
mod tables;

use minijinja::Value;

use super::measures::{self, Definition, Which};
use super::{Descriptive, cautions};
use crate::analysis::{Estimate, Findings};
use crate::kinds::{Analysis, Narrative, Sentence, Wording};
use crate::report::{Drawing, Narrator, Paragraph, Phrases, Worded, Writer, fields, text};
use crate::study::{Scope, Study};

impl Wording for Descriptive {
    fn folder(&self) -> &'static str {
        "descriptive"
    }

    fn counts_every_event(&self) -> bool {
        self.whole().time.is_some() && self.whole().people.is_none()
    }

    fn released_facts(&self) -> Option<Value> {
        let by = self.stratified_by();
        let shape = if by.is_some() { "populations" } else { "population" };
        Some(
            fields! { basis => "one_population", shape => shape, counts_deaths => self.whole().new.is_none(), stratified_by => by },
        )
    }

    fn variables(&self, study: &Study, phrases: &Phrases, scope: Scope) -> Value {
        self.situation(study, phrases, scope).into()
    }

    fn sentence(&self, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
        self.sentence_on(writer, estimate)
    }

    fn narrative(&self, _: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative> {
        let has = |definition: &'static Definition| findings.estimate(definition.measure(), findings.scope()).is_some();
        let (has_smr, has_standardised_rate) = (has(&measures::SMR), has(&measures::STANDARDISED_RATE));

        Ok(Narrative {
            variables: fields! { has_smr => has_smr, has_standardised_rate => has_standardised_rate, has_risk => has(&measures::RISK) },
            cautions: cautions::of(self, findings),
            json: serde_json::Map::new(),
        })
    }

    fn data(&self, writer: &Writer<'_>) -> Worded<Value> {
        Ok(self.data_variable(writer))
    }

    fn results<'f>(&self, findings: &'f Findings<'_>) -> Vec<&'f Estimate> {
        findings.table().filter(|estimate| !self.repeats_rate(findings.study, estimate.measure)).collect()
    }

    fn report_variables(&self, narrator: &Narrator<'_>) -> Worded<Value> {
        let (study, leader) = (narrator.findings.study, self.leader(narrator.findings));
        let breakdown = narrator.breakdown(|measure| !self.repeats_rate(study, measure), None);
        let crude =
            study.estimator(Scope::default()).filter(|_| self.gives(measures::RATE.measure(), Scope::default()));
        Ok(fields! {
            breakdown => breakdown.filter(|_| !self.has_rates_alone()),
            leader => leader.map(|leader| narrator.writer.numbers(leader)),
            crude_rate => crude.map(|whole| narrator.writer.numbers(&whole.estimate(measures::RATE.measure()))),
            extremes => self.extremes(narrator)?,
        })
    }

    fn interpretation(&self, narrator: &Narrator<'_>) -> Worded<Vec<Paragraph>> {
        let points = self.results(narrator.findings).into_iter().map(|estimate| narrator.writer.point(estimate));
        let mut paragraphs = points.collect::<Worded<Vec<_>>>()?;
        paragraphs.extend(
            narrator
                .paragraph("descriptive/interpretation/strata.txt", fields! { extremes => self.extremes(narrator)? })?,
        );
        paragraphs.extend(narrator.paragraph("descriptive/test.txt", fields! {})?);
        Ok(paragraphs)
    }

    fn figures(&self, narrator: &Narrator<'_>) -> Worded<Vec<Drawing>> {
        Ok(self.figure(narrator)?.into_iter().collect())
    }
}

impl Descriptive {
    fn stratified_by(&self) -> Option<&str> {
        if let Self::Stratified(strata) = self { Some(&strata.by) } else { None }
    }

    /// The estimate that the finding gives: the main one, unless it was not asked for or has no value.
    fn leader<'f>(&self, findings: &'f Findings<'_>) -> Option<&'f Estimate> {
        let (mut results, main) = (self.results(findings), self.main_measure());
        if results.iter().any(|estimate| estimate.value.is_defined()) {
            results.retain(|estimate| estimate.value.is_defined());
        }
        results.iter().find(|estimate| Some(estimate.measure) == main).or(results.first()).copied()
    }

    /// Each stratum's estimate of the frequency behind the finding.
    fn by_stratum<'f>(&self, findings: &'f Findings<'_>) -> Vec<&'f Estimate> {
        let Some(leader) = self.leader(findings).and_then(|leader| Definition::of(leader.measure)) else {
            return Vec::new();
        };
        let frequency = if leader.is_standardised() { &measures::RATE } else { leader };
        let is_wanted = |part: &&Estimate| part.measure == frequency.measure() && frequency.which != Which::PersonTime;
        findings.parts().flatten().filter(is_wanted).filter(|part| part.value.is_finite()).collect()
    }

    /// The strata with the lowest and the highest frequency, if those differ.
    fn extremes(&self, narrator: &Narrator<'_>) -> Worded<Option<Value>> {
        let parts = self.by_stratum(narrator.findings);
        let order = |left: &&&Estimate, right: &&&Estimate| left.value.float().total_cmp(&right.value.float());
        let ends = parts.iter().min_by(order).zip(parts.iter().max_by(order));
        let Some((lowest, highest)) = ends.filter(|(lowest, highest)| lowest.value != highest.value) else {
            return Ok(None);
        };
        let end = |estimate: &Estimate| {
            let writer = narrator.writer.of(estimate.scope)?;
            Ok(fields! { place => text(&writer.context, "place"); &writer.numbers(estimate) })
        };
        Ok(Some(fields! { lowest => end(lowest)?, highest => end(highest)?, are_all => parts.len() == 2 }))
    }
}
