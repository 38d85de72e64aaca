//! Worksheets and answer keys.

use minijinja::Value;
use minijinja::value::ValueKind;

use super::answer_table::{Brief, briefs};
use super::context::{fields, layered};
use super::layout::{front, passage};
use super::narrator::Narrator;
use super::pages::{Pages, Section};
use super::question::WordedQuestion;
use super::templates::{Templates, Worded};
use super::working::{Worked, letters};
use super::writer::Setting;
use crate::analysis::{Detail, Findings};
use crate::course::{Variant, names_design, questions, tells_data};
use crate::study::{Document, Number, Part, Quantity, Study, Topic};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paper {
    Worksheet,
    Key,
}

/// One variant of a file.
#[derive(Clone, Copy)]
pub struct ProblemSet<'a> {
    pub templates: &'a Templates,
    pub document: &'a Document,
    pub variant: &'a Variant,
    /// Whether the variant was asked for by name or is one of several, and so is named on its papers.
    pub is_named: bool,
}

/// A study as it is told to a student.
pub struct WordedProblem {
    /// Its place in the file, from 1.
    pub number: usize,
    pub title: Option<String>,
    /// Whether the title would give the design away.
    hides_title: bool,
    /// Markdown.
    pub story: String,
    pub questions: Vec<WordedQuestion>,
    hides_design: bool,
    /// The template that says what the letters of its formulas stand for.
    legend: String,
    context: Value,
}

impl Paper {
    pub fn name(self) -> &'static str {
        match self {
            Self::Worksheet => "worksheet",
            Self::Key => "key",
        }
    }

    /// The papers of these variants, one after another.
    pub fn pages<'a>(self, templates: &'a Templates, sets: &'a [ProblemSet<'a>]) -> Pages<'a> {
        Pages {
            kind: self.name(),
            templates,
            count: sets.len(),
            piece: Box::new(move |index| {
                sets[index].paper(self, &sets[index].worded(self == Self::Key)?).map(Section::from)
            }),
        }
    }

    /// One variant's paper and, if it is a key, that variant's row of the table of all answers.
    pub fn with_answers<'a>(self, set: &ProblemSet<'a>) -> Worded<(Pages<'a>, Vec<Brief>)> {
        let problems = set.worded(self == Self::Key)?;
        let markdown = set.paper(self, &problems)?;
        let answers = if self == Self::Key { briefs(set.templates, problems)? } else { Vec::new() };
        let piece = Box::new(move |_| Ok(markdown.clone().into()));
        Ok((Pages { kind: self.name(), templates: set.templates, count: 1, piece }, answers))
    }
}

/// Every number in the variable `data`, or in its strata if it has any.
fn figures(data: &Value) -> Vec<String> {
    let is_word = |key: &Value| ["name", "label", "shown"].contains(&key.as_str().unwrap_or_default());
    let items = data.try_iter().into_iter().flatten();
    match (data.kind(), data.get_attr("strata").ok().filter(|strata| !strata.is_undefined())) {
        (ValueKind::Map, Some(strata)) => figures(&strata),
        (ValueKind::Map, None) => items
            .filter(|key| !is_word(key))
            .flat_map(|key| figures(&data.get_item(&key).unwrap_or_default()))
            .collect(),
        (ValueKind::Seq, _) => items.flat_map(|item| figures(&item)).collect(),
        _ => data.as_str().map(str::to_owned).into_iter().collect(),
    }
}

impl ProblemSet<'_> {
    /// Without the working.
    pub fn problems(&self) -> Worded<Vec<WordedProblem>> {
        self.worded(false)
    }

    pub(super) fn worded(&self, worked: bool) -> Worded<Vec<WordedProblem>> {
        let studies = self.document.studies.iter().enumerate();
        studies.map(|(index, study)| self.problem(study, index + 1, worked)).collect()
    }

    fn problem(&self, study: &Study, number: usize, worked: bool) -> Worded<WordedProblem> {
        let findings = Findings::of(study, Detail::Usual);
        let narrator = Narrator::new(self.templates, &findings, Setting::Problem)?;
        let asked = questions(study, number);
        let asks = |topic| asked.iter().any(|question| question.topic == topic);
        let (hides_design, hides_measure) = (asks(Topic::Design), asks(Topic::Measure));
        let (data, story) = (study.analysis.data(&narrator.writer)?, study.words.story.as_ref());
        let context = fields! {
            story => story.map(passage),
            untold => story.is_none_or(|story| !tells_data(&story.text, &figures(&data))),
            data => data,
            asks_table => asks(Topic::Table),
            asks_test => asked.iter().any(|question| {
                matches!(question.topic, Topic::Value(subject) if !matches!(subject.quantity, Quantity::Measure(_)))
            }),
            asks_crude => asked.iter().any(|question| question.topic.measure().is_some_and(|(_, scope)| scope.part == Part::Crude)),
            asks_usual => study.asks.is_empty(),
            blank => false,
            anonymous => hides_design;
            &layered([study.analysis.story_variables(&narrator)?, narrator.context.clone()])
        };
        let opening =
            story.is_none().then(|| self.templates.sentence(&narrator.writer.slot("questions/story.txt"), &context));
        let told = self.templates.sentence(&narrator.writer.slot("questions/data.txt"), &context)?;
        let context = fields! { opening => opening.transpose()?, told => told; &context };
        let mut earlier = Worked::default();
        let worded = |question| narrator.question(question, worked.then_some(&mut earlier), hides_measure);
        Ok(WordedProblem {
            number,
            title: study.title.clone(),
            hides_title: hides_design && study.title.as_ref().is_some_and(|title| names_design(title, study.design)),
            story: self.templates.render(&narrator.writer.slot("story.md"), &context)?.trim().to_owned(),
            questions: asked.into_iter().map(worded).collect::<Worded<_>>()?,
            hides_design,
            legend: narrator.writer.slot("legend.md"),
            context,
        })
    }

    fn paper(&self, paper: Paper, problems: &[WordedProblem]) -> Worded<String> {
        let points =
            |problem: &WordedProblem| problem.questions.iter().map(|worded| worded.question.points).sum::<Number>();
        let layout = format!("{}-question.md", paper.name());
        let mut sections = Vec::new();
        for problem in problems {
            let is_sheet = paper == Paper::Worksheet;
            let question = |worded: &WordedQuestion| {
                let context =
                    fields! { blank => is_sheet, anonymous => is_sheet && problem.hides_design; &worded.context };
                self.templates.render(&layout, &context).map(Value::from_safe_string)
            };
            let is_worked = |worded: &WordedQuestion| match &worded.question.topic {
                Topic::Numeric(own) => own.answer.uses_measures(),
                topic => matches!(topic, Topic::Value(_) | Topic::Interval(..)),
            };
            let intervals = problem.questions.iter().any(|worded| matches!(worded.question.topic, Topic::Interval(..)));
            let questions = problem.questions.iter().map(question).collect::<Worded<Vec<_>>>()?;
            let legend = (!is_sheet && self.templates.has(&problem.legend) && problem.questions.iter().any(is_worked))
                .then(|| {
                    let used: Vec<String> =
                        questions.iter().filter_map(Value::as_str).flat_map(letters).map(str::to_owned).collect();
                    let context = fields! { works_intervals => intervals, letters => used; &problem.context };
                    self.templates.render(&problem.legend, &context)
                });
            let title = problem.title.as_ref().filter(|_| !(is_sheet && problem.hides_title));
            sections.push(fields! {
                number => problem.number,
                title => title,
                story => Value::from_safe_string(problem.story.clone()),
                legend => legend.transpose()?.map(Value::from_safe_string),
                points => points(problem).written().to_string(),
                questions => questions,
            });
        }
        let asks = |wanted: &dyn Fn(&Topic) -> bool| {
            problems.iter().flat_map(|problem| &problem.questions).any(|worded| wanted(&worded.question.topic))
        };
        let context = fields! {
            document => front(self.document),
            variant => self.is_named.then_some(&self.variant.name),
            seed => self.variant.seed,
            points => problems.iter().map(points).sum::<Number>().written().to_string(),
            is_one_point => problems.iter().map(points).sum::<Number>() == Number::ONE,
            has_p => asks(&|topic| matches!(topic, Topic::Value(subject) if matches!(subject.quantity, Quantity::P(_)))),
            problems => sections,
        };
        self.templates.render(&format!("{}.md", paper.name()), &context)
    }
}
