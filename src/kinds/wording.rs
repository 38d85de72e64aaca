//! What a kind hands to its templates. Rust decides the situation; the templates only word it.

use minijinja::Value;

use crate::analysis::{Estimate, Findings, TestResult};
use crate::report::{Drawing, Narrator, Paragraph, Phrases, Worded, Writer, fields};
use crate::study::{Scope, Study};

/// `docs/templates.md` lists the templates that a kind's folder holds.
pub trait Wording {
    /// Under `templates/`.
    fn folder(&self) -> &'static str;

    /// For a kind of format 1, its part of the variable `study`. The templates of such a kind keep their released names.
    fn released_facts(&self) -> Option<Value> {
        None
    }

    /// Those of another kind, whose measures it gives in that kind's sentences.
    fn borrowed_facts(&self) -> Option<Value> {
        None
    }

    /// An exposure that is read from the line list after those of the `exposure:` lines.
    fn second_exposure(&self) -> Option<&str> {
        None
    }

    /// What every template about this scope is told, beside the author's `words`.
    fn variables(&self, _study: &Study, _phrases: &Phrases, _scope: Scope) -> Value {
        fields! {}
    }

    /// How to interpret one estimate. The sentence must stand alone, unless the template is told that it is `leaning`.
    fn sentence(&self, writer: &Writer<'_>, estimate: &Estimate) -> Sentence;

    /// Whether its rates may count several events in one subject.
    fn counts_every_event(&self) -> bool {
        false
    }

    /// What stands for the measure in its working, where this study has its own letters for it.
    fn symbol(&self, _writer: &Writer<'_>, _estimate: &Estimate) -> Option<&'static str> {
        None
    }

    /// What takes the place of the usual parts of the variable `test`.
    fn test_facts(&self, _test: &TestResult) -> Value {
        fields! {}
    }

    /// What is said of the study as a whole, in JSON as well as in a report.
    fn narrative(&self, writer: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative>;

    /// The variable `data`: the numbers that a student is given, for the tables of a report and for a story.
    fn data(&self, writer: &Writer<'_>) -> Worded<Value>;

    /// The estimates that a report shows and works. Those of a part are left to the kind's own table.
    fn results<'f>(&self, findings: &'f Findings<'_>) -> Vec<&'f Estimate> {
        findings.table().collect()
    }

    /// Further variables for a report's finding, tables and methods.
    fn report_variables(&self, _narrator: &Narrator<'_>) -> Worded<Value> {
        Ok(fields! {})
    }

    /// Further variables for a story.
    fn story_variables(&self, _narrator: &Narrator<'_>) -> Worded<Value> {
        Ok(fields! {})
    }

    fn interpretation(&self, narrator: &Narrator<'_>) -> Worded<Vec<Paragraph>>;

    fn figures(&self, _narrator: &Narrator<'_>) -> Worded<Vec<Drawing>> {
        Ok(Vec::new())
    }
}

pub struct Sentence {
    pub template: &'static str,
    /// The measure's name in this study.
    pub term: &'static str,
    /// Added to the variable `m`.
    pub facts: Value,
}

pub struct Narrative {
    /// For the title, the finding, the question, the hypotheses, the cautions and the methods.
    pub variables: Value,
    /// Their templates, gravest first.
    pub cautions: Vec<&'static str>,
    /// Further fields of the study in JSON.
    pub json: serde_json::Map<String, serde_json::Value>,
}

/// The templates of those cautions that apply.
pub fn applying<const N: usize>(cautions: [(&'static str, bool); N]) -> Vec<&'static str> {
    cautions.into_iter().filter(|&(_, applies)| applies).map(|(template, _)| template).collect()
}
