//! Turns the statements about a line list into a plan for reading it.

use std::collections::HashMap;

use crate::check::checker::{Checked, Checker, Reported, Statements, each, repeated};
use crate::data::{Declared, Definition, DescribedBy, Onset, Outcome, Plan, Source, Variable, fold};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::{Span, Spanned};
use crate::study::Design;
use crate::study::condition::{Column, Condition};
use crate::syntax::tree::{self, Body, Division, Statement, Text};
use crate::syntax::{Key, Shape};

/// The statements that may say how many cases a row holds.
const COUNTS_OF_CASES: [Key; 3] = [Key::Cases, Key::NewCases, Key::ExistingCases];

fn needs(statement: &Statement<'_>, what: &str, example: &str) -> Diagnostic {
    Diagnostic::new(Code::MissingStatement, format!("with a line list, `{}` must say {what}", statement.key.opening()))
        .at(statement.span, "this names no column")
        .help(format!("add to this line, for instance, `{example}`"))
}

/// Two lines that cannot both stand.
fn clash(message: &str, one: Span, other: Span, help: &str) -> Diagnostic {
    Diagnostic::new(Code::MixedData, message).at(one, "this").at(other, "does not go with this").help(help)
}

fn source(written: &tree::Source<'_>) -> Source {
    Source {
        formula: written.formula.clone(),
        unit: written.unit.map(|unit| Spanned::new(unit.value.into(), unit.span)),
    }
}

/// The lines of these keys that name a column.
fn sourced<'t>(own: &Statements<'t>, keys: &[Key]) -> impl Iterator<Item = (&'t Statement<'t>, &'t tree::Source<'t>)> {
    let lines = own.matching(|line| keys.contains(&line.key));
    lines.filter_map(|line| if let Body::Source(source) = &line.body { Some((line, source)) } else { None })
}

impl Checker<'_> {
    /// `percentiles` are those that a measured outcome needs.
    pub fn plan(&mut self, own: &Statements<'_>, percentiles: &[u8]) -> Checked<Plan> {
        let design = self.design(own, own.all.iter().copied())?.value;
        let outcome = self.listed_outcome(own, percentiles);
        let exposures = self.variables(own, Key::Exposure, "which rows are exposed", "when smokes = \"yes\"");
        let strata = self.variables(own, Key::StratifyBy, "which column holds the strata", "from age cut at 40, 60");
        let covariates = self.variables(own, Key::AdjustFor, "which column to adjust for", "from age");
        let time = own.one(Key::PersonTime).map(|line| self.time_source(line)).transpose();
        let weight = own.one(Key::Weight).map(|line| self.count_source(line)).transpose();
        let [people, controls] = [Key::People, Key::Controls].map(|key| self.one_count(own, &[key]));
        let keep = each(own.many(Key::KeepWhen), |line| {
            if let Body::Filter(condition) = &line.body { Ok(Condition::clone(condition)) } else { Err(Reported) }
        });
        let (missing, blanks) = (self.declared(own, Key::Missing), self.blanks(own));
        let dates = self.choice(own, Key::Dates, "an order of day and month");
        let (sets, onset, described) = (self.sets(own), self.onset(own), self.columns(own, Key::Describe));
        let other_sources = self.refuse_other_sources(own);
        let Some(Body::DataFile { file, sheet }) = own.one(Key::Data).map(|line| &line.body) else {
            return Err(Reported);
        };
        let (exposures, covariates, sets) = (exposures?, covariates?, sets?);
        let is_by_exposure = exposures.len() == 1 && !design.samples_cases();
        if let Some(line) = own.one(Key::MatchedBy).filter(|_| design != Design::MatchedCaseControl) {
            return self.refuse(
                Diagnostic::new(Code::Matching, "matched sets belong to a matched case-control study")
                    .at(line.span, "this does not fit the design")
                    .note("in a set, the controls were chosen to resemble its case")
                    .help("write `design: matched case-control`; in other designs, `stratify by:` compares like with like"),
            );
        }
        let plan = Plan {
            sheet: sheet.clone(),
            missing: missing?,
            blanks: blanks?,
            dates: dates?,
            keep: keep?,
            strata: strata?,
            time: time?,
            weight: weight?,
            people: people?,
            controls: controls?,
            keeps_records: sets.is_some() || !covariates.is_empty() || own.one(Key::SurvivalAt).is_some(),
            onset: onset?,
            described: described?,
            described_by: if is_by_exposure { DescribedBy::Exposure } else { DescribedBy::Outcome },
            exposures,
            covariates,
            sets,
            ..Plan::new(file.clone(), outcome?)
        };
        other_sources?;
        misfit(&plan, own).map_or(Ok(plan), |problem| self.refuse(problem))
    }

    fn listed_outcome(&mut self, own: &Statements<'_>, percentiles: &[u8]) -> Checked<Outcome> {
        let counted = self.one_count(own, &COUNTS_OF_CASES)?;
        let line = own.one(Key::Outcome).ok_or(Reported)?;
        let Body::Variable(outcome) = &line.body else { return Err(Reported) };
        let Division { cuts, reference, as_categories } = &outcome.division;
        if let Some(span) = cuts.first().map(|cut| cut.span).or(reference.as_ref().map(|it| it.span)).or(*as_categories)
        {
            let problem =
                Diagnostic::new(Code::UnreadableValue, "an outcome has no levels").at(span, "this divides it");
            return self
                .refuse(problem.help("say which rows are cases, as in `outcome: \"hypertension\" when sbp >= 140`"));
        }
        match (&outcome.when, &outcome.from, counted) {
            (None, None, Some(cases)) => Ok(Outcome::Counted(cases)),
            (.., Some(cases)) => {
                let help = "if each row is a cell of a table, leave only the outcome's name on its line";
                self.refuse(clash("the cases are given in two ways", cases.formula.span, line.span, help))
            }
            (Some(condition), ..) => Ok(Outcome::When(condition.clone())),
            (_, Some(from), _) => Ok(Outcome::Measured {
                source: source(from),
                percentiles: percentiles.iter().map(|&it| it.into()).collect(),
            }),
            (None, None, None) => self.refuse(needs(line, "which rows are cases", "when ill = \"yes\"")),
        }
    }

    /// The exposures, the stratifiers or the covariates.
    pub fn variables(&mut self, own: &Statements<'_>, key: Key, what: &str, example: &str) -> Checked<Vec<Variable>> {
        let mut seen = HashMap::new();
        each(own.many(key), |line| {
            let (name, when, from, division) = match &line.body {
                Body::Variable(it) => (&it.name, it.when.as_ref(), &it.from, &it.division),
                Body::Stratifier(it) => (&it.name, None, &it.from, &it.division),
                _ => return Err(Reported),
            };
            if key != Key::Exposure {
                self.refuse_empty(name);
            }
            if let Some(first) = seen.insert(fold(&name.value), name.span).filter(|_| key != Key::StratifyBy) {
                let noun = if key == Key::Exposure { "exposure" } else { "confounder" };
                return self.refuse(
                    repeated(&format!("this {noun}"), name.span, first).help(format!("give each {noun} its own name")),
                );
            }
            let definition = match (when, from) {
                (Some(condition), _) => Definition::When(condition.clone()),
                (None, Some(from)) => Definition::From {
                    source: source(from),
                    cuts: self.cuts(division, key)?,
                    reference: division.reference.clone(),
                    as_categories: division.as_categories.is_some(),
                },
                (None, None) => return self.refuse(needs(line, what, example)),
            };
            Ok(Variable { name: name.value.clone(), definition })
        })
    }

    fn cuts(&mut self, division: &Division, key: Key) -> Checked<Vec<f64>> {
        let Some(pair) = division.cuts.windows(2).find(|pair| pair[0].value >= pair[1].value) else {
            return Ok(division.cuts.iter().map(|cut| cut.value).collect());
        };
        let code = if key == Key::StratifyBy { Code::BadStrata } else { Code::BadLevels };
        let problem = Diagnostic::new(code, "the cuts must rise from left to right")
            .at(pair[1].span, "not above the cut before it");
        self.refuse(problem.help("write them in order, without thousands separators: `cut at 40, 60, 1000`"))
    }

    fn time_source(&mut self, line: &Statement<'_>) -> Checked<Source> {
        let Body::Source(written) = &line.body else { return Err(Reported) };
        let Some(unit) = written.unit else { return self.refuse(needs(line, "the unit of its time", "in days")) };
        self.time_unit = Some(self.time_unit_named(unit)?);
        Ok(source(written))
    }

    fn count_source(&mut self, line: &Statement<'_>) -> Checked<Source> {
        match &line.body {
            Body::Source(written) if written.unit.is_none() => Ok(source(written)),
            _ => self.misshapen(line),
        }
    }

    /// The column of counts that one of these keys names.
    fn one_count(&mut self, own: &Statements<'_>, keys: &[Key]) -> Checked<Option<Source>> {
        let mut lines = sourced(own, keys).map(|(line, _)| line);
        match (lines.next(), lines.next()) {
            (Some(first), Some(again)) => self.refuse(repeated("this count", again.span, first.span)),
            (only, _) => only.map(|line| self.count_source(line)).transpose(),
        }
    }

    /// A line such as `exposed: from smoker`, which would otherwise be passed over.
    fn refuse_other_sources(&mut self, own: &Statements<'_>) -> Checked<()> {
        let is_data = |key: Key| key.guide().shape == Shape::Group || key.is_population_data();
        let is_read =
            |key| COUNTS_OF_CASES.contains(&key) || matches!(key, Key::People | Key::Controls | Key::PersonTime);
        let mut others =
            own.matching(|line| matches!(line.body, Body::Source(_)) && is_data(line.key) && !is_read(line.key));
        let Some(line) = others.next() else { return Ok(()) };
        self.refuse(
            Diagnostic::new(Code::UnreadableValue, format!("`{}` cannot come from a column", line.key.opening()))
                .at(line.span, "on this line")
                .help("a row may have `cases: from`, `controls: from`, `people: from` and `person-time: from`; `exposure:` says which rows are exposed"),
        )
    }

    fn declared(&mut self, own: &Statements<'_>, key: Key) -> Checked<Vec<Declared>> {
        let lines = each(own.many(key), |line| match &line.body {
            Body::Codes(codes) if key == Key::Blank && codes.values.len() > 1 => self.misshapen(line),
            Body::Codes(codes) => Ok(codes),
            _ => Err(Reported),
        })?;
        let values = lines.into_iter().flat_map(|codes| codes.values.iter().map(|value| (value, &codes.columns)));
        Ok(values
            .map(|(value, columns): (&Text, _)| Declared { value: value.clone(), columns: columns.clone() })
            .collect())
    }

    fn blanks(&mut self, own: &Statements<'_>) -> Checked<Vec<Declared>> {
        let (blanks, mut seen) = (self.declared(own, Key::Blank)?, HashMap::new());
        for blank in &blanks {
            let named = blank.columns.iter().map(|column| (fold(&column.value), column.span));
            for (name, span) in named.chain(blank.columns.is_empty().then(|| (String::new(), blank.value.span))) {
                if let Some(first) = seen.insert(name, span) {
                    return self.refuse(repeated("the value of a blank", span, first));
                }
            }
        }
        Ok(blanks)
    }

    /// Each once.
    fn columns(&mut self, own: &Statements<'_>, key: Key) -> Checked<Vec<Column>> {
        let lines =
            each(
                own.many(key),
                |line| if let Body::Columns(columns) = &line.body { Ok(columns) } else { Err(Reported) },
            )?;
        let mut seen = HashMap::new();
        each(lines.into_iter().flatten(), |column| match seen.insert(fold(&column.value), column.span) {
            Some(first) => self.refuse(repeated("this column", column.span, first)),
            None => Ok(column.clone()),
        })
    }

    fn sets(&mut self, own: &Statements<'_>) -> Checked<Option<Column>> {
        match &self.columns(own, Key::MatchedBy)?[..] {
            [_, second, ..] => self.refuse(
                Diagnostic::new(Code::Matching, "`matched by:` takes one column")
                    .at(second.span, "a second column")
                    .note("it names the column that numbers the matched sets, not what they were matched on")
                    .help(
                        "give a case and its controls the same number in one column, and name that: `matched by: set`",
                    ),
            ),
            only => Ok(only.first().cloned()),
        }
    }

    fn onset(&mut self, own: &Statements<'_>) -> Checked<Option<Onset>> {
        let exposed_at = own
            .one(Key::ExposedAt)
            .map(|line| if let Body::Text(text) = &line.body { Ok(text.clone()) } else { Err(Reported) });
        match (own.one(Key::Onset).map(|line| &line.body), exposed_at.transpose()?) {
            (Some(Body::Onset(onset)), exposed_at) => {
                Ok(Some(Onset { column: onset.column.clone(), bin: onset.bin, exposed_at }))
            }
            (Some(_), _) => Err(Reported),
            (None, Some(_)) => {
                self.miss_statement(Key::Onset, "the incubation period runs from the exposure to each case's onset")
            }
            (None, None) => Ok(None),
        }
    }
}

/// The first two statements that cannot be read together.
fn misfit(plan: &Plan, own: &Statements<'_>) -> Option<Diagnostic> {
    let line = |key| own.one(key).map(|line| line.span);
    let place = |source: &Option<Source>| source.as_ref().map(|source| source.formula.span);
    let (counted, measured) = match plan.outcome {
        Outcome::When(_) => (None, None),
        Outcome::Counted(_) => (Some(plan.outcome.span()), None),
        Outcome::Measured { .. } => (None, line(Key::Outcome)),
    };
    let (people, controls) = (place(&plan.people), place(&plan.controls));
    let threshold = "define cases by a threshold, as in `outcome: \"hypertension\" when sbp >= 140`";
    let clashes = [
        (people, controls, "the size of a cell is given in two ways", "keep `people:` or `controls:`"),
        (
            controls.filter(|_| counted.is_none()),
            line(Key::Outcome),
            "a column of controls needs one of cases",
            "add `cases: from` and its column, and leave only the outcome's name on its line",
        ),
        (
            people,
            measured,
            "a measurement belongs to one person, not to a cell of a table",
            "if several people have the same values, write `weight: from` and the column",
        ),
        (line(Key::Onset), measured, "an epidemic curve needs cases to count", threshold),
        (line(Key::Describe), counted, "only people can be described, not the cells of a table", "remove `describe:`"),
        (line(Key::MatchedBy), measured, "matched sets need cases and controls", threshold),
        (
            line(Key::MatchedBy),
            counted.or(people).or(line(Key::Weight)),
            "in matched sets, each row is one person",
            "give each case and each control a row of its own",
        ),
        (
            line(Key::Describe),
            measured.filter(|_| plan.exposures.len() > 1),
            "with several exposures, people are described as cases and non-cases",
            "keep one exposure, or remove `describe:`",
        ),
        (
            line(Key::AdjustFor),
            line(Key::StratifyBy),
            "a study is adjusted by strata or by regression, not by both",
            "write `adjust for:` in place of `stratify by:`",
        ),
    ];
    if let Some(cases) = counted.filter(|_| people.or(controls).is_none() && plan.time.is_none()) {
        let problem = Diagnostic::new(Code::MissingStatement, "these cases have no denominator")
            .at(cases, "the cases in each row");
        return Some(problem.help("add `people: from`, `controls: from` or `person-time: from`, and its column"));
    }
    clashes.into_iter().find_map(|(one, other, message, help)| Some(clash(message, one?, other?, help)))
}
