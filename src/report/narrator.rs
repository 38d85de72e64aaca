//! The sentences about a study as a whole.

use minijinja::Value;

use super::context::{fields, layered};
use super::templates::{Templates, Worded};
use super::writer::{Setting, Writer};
use super::{Paragraph, released};
use crate::analysis::{Estimate, Findings};
use crate::kinds::Narrative;
use crate::study::provenance::Provenance;
use crate::study::{Design, Measure, Method, Number, Quantity, Scale, Scope, Unit, Vocabulary};

pub struct Narrator<'a> {
    pub findings: &'a Findings<'a>,
    /// Of the scope that leads.
    pub writer: Writer<'a>,
    /// The writer's context, with `m` for the main measure, `test`, and the variables of the kind's narrative.
    pub context: Value,
    pub(super) json: serde_json::Map<String, serde_json::Value>,
    cautions: Vec<&'static str>,
}

/// A report counts a population's rare events per 100,000, as the field does. A question keeps its own scale.
fn scale(findings: &Findings<'_>, setting: Setting) -> Scale {
    let (study, scale) = (findings.study, findings.scale);
    let is_free = setting == Setting::Document && study.design == Design::Descriptive && study.settings.per.is_none();
    if is_free && (scale.per == Number::power_of_ten(4) || study.words.has_per_100_000) {
        Scale { per: Number::power_of_ten(5), ..scale }
    } else {
        scale
    }
}

impl<'a> Narrator<'a> {
    pub fn new(templates: &'a Templates, findings: &'a Findings<'a>, setting: Setting) -> Worded<Self> {
        let study = findings.study;
        let writer = Writer::in_setting(templates, study, findings.scope(), scale(findings, setting), setting)?;
        let Narrative { variables, mut cautions, json } = study.analysis.narrative(&writer, findings)?;
        if study.provenance.as_ref().is_some_and(|source| !source.missing.is_empty()) {
            cautions.push("cautions/missing-rows.txt");
        }
        let context = fields! {
            rows_are_subjects => study.provenance.as_deref().map(Provenance::rows_are_subjects),
            m => findings.main.as_ref().map(|main| writer.numbers(main)),
            test => findings.test.as_ref().map(|test| writer.test(test)).transpose()?;
            &layered([variables, writer.context.clone(), released::NARRATIVE.clone()])
        };
        Ok(Self { findings, writer, context, json, cautions })
    }

    /// Nothing if the template writes nothing.
    pub fn say(&self, name: &str) -> Worded<Option<String>> {
        Ok(Some(self.writer.templates.sentence(name, &self.context)?).filter(|sentence| !sentence.is_empty()))
    }

    /// A paragraph of the interpretation, with further variables. `{{ end_bold }}` after a name makes it a point.
    pub fn paragraph(&self, name: &str, variables: Value) -> Worded<Option<Paragraph>> {
        let written = self.writer.templates.phrase(name, &layered([variables, self.context.clone()]))?;
        Ok((!written.is_empty()).then(|| Paragraph::new(&written)))
    }

    /// The null hypothesis and its alternative. A study that only describes has neither.
    pub fn hypotheses(&self) -> Worded<[Option<String>; 2]> {
        Ok([
            self.say(&self.writer.slot("hypotheses/null.txt"))?,
            self.say(&self.writer.slot("hypotheses/alternative.txt"))?,
        ])
    }

    pub fn cautions(&self) -> Worded<Vec<String>> {
        self.cautions.iter().map(|caution| self.say(caution)).filter_map(Result::transpose).collect()
    }

    /// The table of estimates by stratum, level or time, with a last row for the scope `crude`.
    pub fn breakdown(&self, is_shown: impl Fn(Measure) -> bool, crude: Option<Scope>) -> Option<Value> {
        let (writer, findings) = (&self.writer, self.findings);
        let columns: Vec<Measure> =
            findings.parts().next()?.iter().map(|one| one.measure).filter(|&one| is_shown(one)).collect();
        let of_crude = |scope| {
            let estimator = findings.study.estimator(scope)?;
            Some(columns.iter().map(|&measure| estimator.estimate(measure)).collect::<Vec<_>>())
        };
        let crude = crude.and_then(of_crude);
        let line = |estimates: &[Estimate]| {
            let cell = |&measure: &Measure| Some(writer.cell(estimates.iter().find(|one| one.measure == measure)?));
            let name = estimates.first().and_then(|first| findings.study.analysis.names(first.scope).part);
            fields! { name => name, cells => columns.iter().map(cell).collect::<Vec<_>>() }
        };
        let is_used = |method: &Method| {
            let mut all = findings.parts().flatten().chain(crude.iter().flatten());
            all.any(|one| is_shown(one.measure) && one.interval.is_some_and(|interval| interval.method() == *method))
        };
        let column = |&measure: &Measure| {
            let unit = writer.unit(writer.notation(Quantity::Measure(measure)));
            fields! { term => measure.name, unit => unit, is_frequency => measure.unit == Unit::Frequency && findings.study.words.exposure.is_some() }
        };
        Some(fields! {
            columns => columns.iter().map(column).collect::<Vec<_>>(),
            rows => findings.parts().map(line).collect::<Vec<_>>(),
            crude => crude.as_deref().map(line),
            methods => Method::all().filter(is_used).map(Method::id).collect::<Vec<_>>(),
        })
    }
}
