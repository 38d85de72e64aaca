//! The statements that describe a study: its words and its assumptions.

use super::checker::{Checked, Checker, Reported, Statements, each};
use super::{Declared, Lines, out_of_range};
use crate::diagnostic::{Code, Diagnostic};
use crate::english;
use crate::kinds::{self, Kind};
use crate::span::Span;
use crate::study::{Design, Duration, Number, PersonTime, Vocabulary, Words};
use crate::syntax::Key;
use crate::syntax::tree::{Body, Statement, Text, Variable};

impl Checker<'_> {
    /// The word of an optional statement such as `hypothesis:`.
    pub fn choice<T: Vocabulary>(&mut self, own: &Statements<'_>, key: Key, kind: &str) -> Checked<Option<T>> {
        own.one(key)
            .map(|statement| match statement.body {
                Body::Phrase(written) => self.word(written, kind),
                _ => Err(Reported),
            })
            .transpose()
    }

    pub fn follow_up(&mut self, own: &Statements<'_>) -> Checked<Option<Duration>> {
        let Some(statement) = own.one(Key::FollowUp) else { return Ok(None) };
        let Body::Fact(fact) = &statement.body else { return self.misshapen(statement) };
        let duration = self.duration(fact, "years")?;
        if duration.amount == Number::ZERO {
            return self.refuse(out_of_range(
                "follow-up must be longer than zero".to_owned(),
                fact.span,
                "write its length, such as `5 years`",
            ));
        }
        Ok(Some(duration))
    }

    /// Reports each statement that this design has no place for, and leaves it out.
    pub fn drop_foreign_statements(&mut self, own: &mut Statements<'_>, design: Declared) {
        own.all.retain(|statement| {
            let Some((note, help)) = foreign(statement.key, design.value) else { return true };
            if !matches!(statement.body, Body::Broken) {
                let message = format!("{} has no `{}`", design.value.a_study(), statement.key.term());
                let problem = Diagnostic::new(Code::StatementNotForDesign, message)
                    .at(statement.span, "this does not fit the design");
                self.report(problem.at(design.span, design.value.how_chosen()).note(note).help(help));
            }
            false
        });
    }

    /// Reports the first statement that only another kind of study reads.
    pub fn refuse_other_kinds(&mut self, kind: &dyn Kind, lines: &Lines<'_>, design: Declared) -> Checked<()> {
        let reader = |line: &Statement<'_>| kinds::ALL.iter().find(|other| other.keys().contains(&line.subject()));
        let mut foreign = lines.all().filter(|line| !kind.keys().contains(&line.subject()));
        let Some((line, other)) = foreign.find_map(|line| Some((line, reader(line)?))) else { return Ok(()) };
        if matches!(line.body, Body::Broken) {
            return Err(Reported);
        }
        let lesson = other.lesson(None);
        let problem = Diagnostic::new(
            Code::StatementNotForDesign,
            format!("this study has no place for `{}`", line.subject().opening()),
        );
        let problem = problem.at(line.span, lesson.needs).at(design.span, design.value.how_chosen());
        // `non-cases:` in a case-control study is a slip for `controls:`, and no sign of another kind.
        if let Some(meant) = Key::by_other_word(line.key.term()).filter(|&meant| super::suits(meant, design.value)) {
            return self.refuse(problem.help(format!("did you mean `{}`?", meant.term())).fix(line.head, meant.term()));
        }
        self.refuse(problem.note(lesson.note).help(lesson.help.unwrap_or("remove this line")))
    }

    pub fn words(&mut self, lines: &Lines<'_>, required: &[Key]) -> Words {
        let own = &lines.own;
        let [outcome, exposures] = [
            (Key::Outcome, "the sentences of the report name the outcome"),
            (Key::Exposure, "the sentences of the report name the exposure"),
        ]
        .map(|(key, why)| match own.one(key) {
            None if required.contains(&key) => self.miss_statement(key, why).unwrap_or_default(),
            _ => each(own.many(key), variable).unwrap_or_default(),
        });
        for span in exposures.iter().filter_map(|exposure| exposure.desirable) {
            self.warn_unused(
                span,
                "`desirable`",
                "it marks a good outcome, such as cure, and belongs on the `outcome:` line",
            );
        }
        for statement in &own.all {
            match &statement.body {
                Body::Text(text) => self.refuse_empty(text),
                Body::Variable(variable) => self.refuse_empty(&variable.name),
                _ => {}
            }
        }
        let design = own.one(Key::Design).map(|line| line.span.of(self.text).to_lowercase()).unwrap_or_default();
        let is_figure =
            |line: &&Statement<'_>| !matches!(line.body, Body::Text(_) | Body::Prose(_) | Body::Variable(_));
        let figures: Vec<&str> = lines.all().filter(is_figure).map(|line| line.span.of(self.text)).collect();
        Words {
            exposure: exposures.first().filter(|_| exposures.len() == 1).map(|exposure| exposure.name.value.clone()),
            outcome: outcome.first().map(|outcome| outcome.name.value.clone()).unwrap_or_default(),
            desirable: outcome
                .first()
                .is_some_and(|outcome| outcome.desirable.is_some() || self.is_known_good(outcome)),
            is_retrospective: ["retrospective", "historical", "outbreak"].iter().any(|word| design.contains(word)),
            is_outbreak: design.contains("outbreak")
                || own
                    .one(Key::Measures)
                    .is_some_and(|line| line.span.of(self.text).to_lowercase().contains("attack rate")),
            spells_with_z: design.contains("randomiz"),
            is_nested: design.contains("nested"),
            population: own.text(Key::Population),
            subjects: own.text(Key::Subjects),
            has_per_100_000: figures.iter().any(|line| line.replace(',', "").contains("per 100000 ")),
            timed: figures
                .iter()
                .flat_map(|line| line.split([' ', ',', '\t']))
                .find_map(|word| Some(PersonTime::of_others(word)?.0)),
            events: own.text(Key::Events),
            unit: own.text(Key::Unit),
            labels: std::mem::take(&mut self.labels),
            source: own.text(Key::Source),
            notes: own.one(Key::Notes).and_then(|notes| self.passage(notes)),
            story: own.one(Key::Story).and_then(|story| self.passage(story)),
        }
    }

    /// Whether an outcome that lacks `desirable` surely is so, which gets a warning.
    fn is_known_good(&mut self, outcome: &Variable<'_>) -> bool {
        let (name, span) = (&outcome.name.value, outcome.name.span);
        let is_good = outcome.from.is_none() && english::Outcome::new(name, None, false).is_known_good;
        if is_good && self.diagnostics.iter().all(|known| known.code != Code::OutcomeIsNoEvent) {
            let repaired = format!("{} desirable", span.of(self.text));
            self.report(
                Diagnostic::new(Code::GoodOutcome, format!("\"{name}\" is taken to be a desirable outcome"))
                    .at(span, "more of this is a benefit")
                    .note("a good outcome has a chance and not a risk, and more of it is never called harm")
                    .help(format!("to say so, write `{repaired}`"))
                    .fix(span, repaired),
            );
        }
        is_good
    }

    fn passage(&mut self, statement: &Statement<'_>) -> Option<crate::study::Passage> {
        let Body::Prose(prose) = &statement.body else { return None };
        let text = self.fill(prose, true);
        (!text.is_empty()).then_some(crate::study::Passage { text, markdown: prose.markdown })
    }

    pub fn refuse_empty(&mut self, text: &Text) {
        if text.value.is_empty() {
            let problem = Diagnostic::new(Code::UnreadableValue, "this text is empty")
                .at(text.span, "nothing between the quotes");
            self.report(problem.help("write your words between the quotes"));
        }
    }
}

pub fn variable<'t>(statement: &'t Statement<'t>) -> Checked<&'t Variable<'t>> {
    if let Body::Variable(variable) = &statement.body { Ok(variable) } else { Err(Reported) }
}

/// Data that contradict the design.
pub fn not_for_design(what: &str, span: Span, design: Declared) -> Diagnostic {
    Diagnostic::new(Code::DataNotForDesign, format!("{} has no {what}", design.value.a_study()))
        .at(span, "this does not fit the design")
        .at(design.span, design.value.how_chosen())
}

/// Why a design has no such statement, and the repair.
pub fn foreign(key: Key, design: Design) -> Option<(&'static str, &'static str)> {
    match key {
        Key::FollowUp if !design.follows_people() => Some((
            "follow-up is the time over which people who are free of the outcome are watched for it; nobody is watched in this design",
            "remove this line; if people were followed, write `design: cohort`",
        )),
        Key::ControlSampling if !design.samples_cases() => Some((
            "controls are sampled only when people are chosen by their outcome",
            "remove this line, or write `design: case-control`",
        )),
        Key::Exposure | Key::Hypothesis | Key::ExposurePrevalence | Key::Overall | Key::Assume
            if design == Design::Diagnostic =>
        {
            Some((
                "the study of a test asks how often its results are right, and has no exposure",
                "remove this line; for how common the condition is where the test will be used, write `prevalence:`",
            ))
        }
        Key::Exposure | Key::Hypothesis | Key::ExposurePrevalence | Key::Overall | Key::Assume
            if design == Design::Descriptive =>
        {
            Some((
                "a descriptive study says how common an outcome is; an association needs a comparison group",
                "remove this line; to compare groups, write `design: cohort` or `design: cross-sectional`",
            ))
        }
        _ => None,
    }
}
