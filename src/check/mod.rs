//! A syntax tree becomes a `Study`, or every reason why not. What is read here, every kind of study has.

mod checker;
mod description;
mod design;
mod document;
mod groups;
mod line_list;
mod lines;
mod lookup;
mod results;
mod settings;
mod strata;
mod values;

pub use checker::{Checked, Checker, Reported, Statements, each, repeated, unknown_word};
pub use description::{not_for_design, variable};
pub use design::Declared;
pub use document::{Mentions, Preamble, comparisons, holds_study, preamble};
pub use groups::{cases_without_time, empty_group, group, role_of, slot, two_ways};
pub use line_list::{TallyRequest, decimal, measured_without_groups, stratified_by};
pub use lines::{Lines, gives_data};
pub use lookup::{declared_design, measures_meant, suits, words_after};
pub use results::measures::qualified;
pub use results::numeric::is_exercise;
pub use strata::too_few;
pub use values::arithmetic::impossible;
pub use values::facts::{Observed, Role};
pub use values::grid;
pub use values::numbers::{PEOPLE, decimals, out_of_range};

use self::results::measures::Known;
use crate::diagnostic::Diagnostic;
use crate::kinds::{self, Kind};
use crate::study::{Scope, Study};
use crate::syntax::tree::{Body, Phrase};
use crate::syntax::{Block, Key, Limit};

/// Given a variable's name in lower case and how many values it can take, picks one, counting from 0.
pub type Draw<'a> = &'a dyn Fn(&str, u64) -> u64;

/// What a study is checked in.
#[derive(Clone, Copy)]
pub struct CheckContext<'a> {
    pub text: &'a str,
    pub preamble: &'a Preamble,
    pub tally: &'a TallyRequest,
    pub is_first: bool,
}

/// The study comes back whenever its numbers are sound, even beside errors, so that its claims are checked in the same run.
pub fn study(block: &Block<'_>, context: CheckContext<'_>, draw: Draw<'_>) -> (Option<Study>, Vec<Diagnostic>) {
    let mut checker = Checker {
        text: context.text,
        excused: block.has_unknown_line || context.is_first && context.preamble.has_strays,
        opening: block.statements.first().map(|first| first.span).unwrap_or_default(),
        ..Checker::default()
    };
    let (own, strata) = checker.sorted(&block.statements);
    let mut lines = Lines { own, strata, context, follow_up: None };
    if lines.own.one(Key::Study).is_some() {
        checker.refuse_document_lines(&lines.own);
    }
    checker.bind(&lines.own, draw);
    checker.shown_variables.clear();
    let design = checker.design(&lines.own, &block.statements);
    let kind = kinds::of(design.ok().map(|design| design.value), &lines.own);
    let mut study = checker.described(kind, &mut lines, design);
    let lookups = lines.own.matching(|line| matches!(line.key, Key::Expect | Key::Require | Key::Ask)).count();
    let parts = study.as_ref().map_or(0, |study| study.analysis.parts(Scope::default()).len());
    if lookups.saturating_mul(parts) > Limit::Lookups.most() {
        study = checker.refuse(Limit::Lookups.passed().at(checker.opening, "in this study"));
    }
    let (own, known) = (&lines.own, Known { design, kind, study: study.as_ref().map_err(|_| Reported) });
    let measures = measure_names(own).and_then(|names| checker.measure_list(names, known).ok());
    // Before the claims, whose use of a name does not show it to a student.
    let asks = own.many(Key::Ask).filter_map(|line| checker.ask(line, own, known).ok()).collect();
    let claims = own.many(Key::Expect).filter_map(|line| checker.claim(line, known).ok()).collect();
    let requirements = own.many(Key::Require).filter_map(|line| checker.requirement(line, known).ok()).collect();

    if let Ok(study) = &mut study {
        (study.measures, study.claims, study.requirements, study.asks) = (measures, claims, requirements, asks);
        study.analysis.warn(&mut checker, own, study);
    }
    (study.ok(), checker.diagnostics)
}

fn measure_names<'t>(own: &Statements<'t>) -> Option<&'t [Phrase<'t>]> {
    if let Body::Names(names) = &own.one(Key::Measures)?.body { Some(names) } else { None }
}

impl Checker<'_> {
    /// The study without the lines that speak of its results.
    fn described(&mut self, kind: &dyn Kind, lines: &mut Lines<'_>, design: Checked<Declared>) -> Checked<Study> {
        let fitting = design.map_or(Ok(()), |design| {
            self.refuse_other_kinds(kind, lines, design)?;
            kind.refuse_foreign_data(self, lines, design)
        });
        // Where the data say that the design is wrong, other lines that fit those data are no further mistakes.
        let design = fitting.and(design);
        if let Ok(design) = design {
            self.drop_foreign_statements(&mut lines.own, design);
        }
        let preamble = lines.context.preamble.settings;
        let settings = self.settings(&lines.own, preamble.unwrap_or_default());
        let follow_up = self.follow_up(&lines.own);
        lines.follow_up = follow_up.unwrap_or(None);
        let hypothesis = self.choice(&lines.own, Key::Hypothesis, "a direction");
        self.take_labels(&lines.own);
        let analysis =
            fitting.and_then(|()| self.refuse_two_sources(lines)).and_then(|()| kind.check(self, lines, design));
        let words = self.words(lines, kind.required_words(design.ok().map(|design| design.value)));
        let (analysis, mut settings) = (analysis?, preamble.ok_or(Reported).and(settings)?);
        settings.per = settings.per.or(self.summary_scale);
        Ok(Study {
            title: lines.own.text(Key::Study),
            span: self.opening,
            design: design?.value,
            words,
            follow_up: follow_up?,
            hypothesis: hypothesis.unwrap_or(None),
            settings,
            analysis,
            time_unit: self.time_unit.unwrap_or_default(),
            provenance: self.provenance.take().map(Box::new),
            measures: None,
            claims: Vec::new(),
            requirements: Vec::new(),
            asks: Vec::new(),
        })
    }

    /// The data are typed or in a line list, and never both.
    fn refuse_two_sources(&mut self, lines: &Lines<'_>) -> Checked<()> {
        let Some(file) = lines.own.one(Key::Data) else { return self.refuse_columns(&lines.own) };
        let typed = lines.own.matching(|line| gives_data(line) && !matches!(line.body, Body::Broken));
        match typed.chain(lines.strata.iter().map(|&(opening, _)| opening)).next() {
            Some(typed) => self.refuse(two_ways(file.span, typed.span)),
            None => Ok(()),
        }
    }
}
