//! What the templates are told of a joint table.

mod figures;
mod finding;
mod measure;
mod tables;

use minijinja::Value;

use super::Interaction;
use super::data::Cell;
use super::measures::Role;
use super::verdict::Obstacle;
use crate::analysis::{Estimate, Findings};
use crate::english::{self, Exposure, GroupKind};
use crate::kinds::{Analysis, Narrative, Sentence, Wording};
use crate::report::{Drawing, Narrator, Paragraph, Phrases, Worded, Writer, choice, context, fields, group, layered};
use crate::study::{Scope, Study};

choice! {
    enum Has { Neither neither, ExposureOnly exposure_only, OtherOnly other_only, Both both }
}

context! {
    /// What every template is told, on top of what it would be told of an ordinary comparison.
    struct Situation {
        /// The second exposure. The first is `cause`.
        other_cause: String,
        /// In the order neither, exposure only, other only, both.
        groups: Vec<Value>,
        /// The group of this scope.
        own: Option<Value>,
        /// Whether both were assigned at random.
        is_factorial: bool,
        /// Whether the second is something that nobody can assign: a sex, a genotype.
        is_other_innate: bool,
        /// Whether a label tells which of the two groups with one exposure is which.
        labels_suffice: bool,
        has_both: bool,
        has_counts: bool,
        /// Whether either exposure alone goes with less of the outcome.
        protects: bool,
        obstacle: Obstacle,
    }
}

impl Interaction {
    fn phrased(&self, study: &Study, phrases: &Phrases, cell: Cell) -> Value {
        let factor = if study.design.is_trial() { "factor" } else { "exposure" };
        let unlabelled = |name: String, heading: &str| english::Group {
            place: format!("in {name}"),
            name,
            counted: None,
            did: None,
            elliptical: None,
            heading: english::capitalised(heading),
            kind: GroupKind::Unlabelled,
        };
        let alone = |noun: &str| {
            let openings = ["being ", "having ", "a ", "an ", "the "];
            let bare = openings.iter().fold(noun, |rest, opening| rest.strip_prefix(opening).unwrap_or(rest));
            unlabelled(format!("the “{bare} only” group"), &format!("{bare} only"))
        };
        let is_factorial = study.design.is_randomised() && Exposure::new(&self.other).is_assignable();
        let [neither, both] = if is_factorial {
            ["the group given neither".into(), "the group given both".into()]
        } else {
            [format!("the group with neither {factor}"), format!("the group with both {factor}s")]
        };
        let (has, usual) = match cell {
            Cell::Neither => (Has::Neither, unlabelled(neither, "neither")),
            Cell::ExposureOnly => (Has::ExposureOnly, alone(phrases.exposure.as_ref().map_or("", |it| &it.noun))),
            Cell::OtherOnly => (Has::OtherOnly, alone(&Exposure::new(&self.other).noun)),
            Cell::Both => (Has::Both, unlabelled(both, "both")),
        };
        let label = self.group(cell).and_then(|group| group.label.as_deref());
        let named = label.map(|label| english::Group::level(label, &phrases.subjects));
        fields! { has => has, lowers => self.lowers(cell), role => &usual.heading; &group(named.as_ref().unwrap_or(&usual)) }
    }
}

impl Wording for Interaction {
    fn folder(&self) -> &'static str {
        "interaction"
    }

    fn second_exposure(&self) -> Option<&str> {
        Some(&self.other)
    }

    fn variables(&self, study: &Study, phrases: &Phrases, scope: Scope) -> Value {
        let other = Exposure::new(&self.other);
        let is_echoed = |cell, exposure: Option<&Exposure>, rest: Option<&Exposure>| {
            self.group(cell).and_then(|group| group.label.as_deref()).is_some_and(|label| {
                exposure.is_some_and(|it| it.is_echoed_by(label)) && !rest.is_some_and(|it| it.is_echoed_by(label))
            })
        };
        let own = Situation {
            is_factorial: study.design.is_randomised() && other.is_assignable(),
            is_other_innate: other.kind == english::ExposureKind::Trait,
            labels_suffice: is_echoed(Cell::ExposureOnly, phrases.exposure.as_ref(), Some(&other))
                || is_echoed(Cell::OtherOnly, Some(&other), phrases.exposure.as_ref()),
            other_cause: other.noun,
            groups: Cell::ALL.map(|cell| self.phrased(study, phrases, cell)).into(),
            own: Cell::of(scope).map(|cell| self.phrased(study, phrases, cell)),
            has_both: self.has_both(),
            has_counts: self.has_counts(),
            protects: self.has_protective_exposure(),
            obstacle: self.obstacle(),
        };
        let ordinary = self.against_neither(self.last()).map(|pair| pair.variables(study, phrases, Scope::default()));
        layered(Vec::from_iter([own.into()].into_iter().chain(ordinary)))
    }

    fn sentence(&self, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
        measure::sentence(self, writer, estimate)
    }

    fn narrative(&self, writer: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative> {
        finding::narrative(self, writer, findings)
    }

    fn data(&self, writer: &Writer<'_>) -> Worded<Value> {
        tables::data(self, writer)
    }

    /// The groups' frequencies stand in the table of the data, and two measures mislead for a protective exposure. They
    /// are shown only if they were asked for.
    fn results<'f>(&self, findings: &'f Findings<'_>) -> Vec<&'f Estimate> {
        let is_usual = |estimate: &Estimate| match Role::of(estimate.measure, self.basis) {
            Some(Role::Frequency) => false,
            Some(Role::AttributableProportion | Role::SynergyIndex) => !self.has_protective_exposure(),
            _ => true,
        };
        findings.estimates.iter().filter(|estimate| findings.study.measures.is_some() || is_usual(estimate)).collect()
    }

    fn report_variables(&self, narrator: &Narrator<'_>) -> Worded<Value> {
        tables::estimates(self, narrator)
    }

    fn interpretation(&self, narrator: &Narrator<'_>) -> Worded<Vec<Paragraph>> {
        let (findings, writer) = (narrator.findings, &narrator.writer);
        let of = |role: Role, scope| findings.estimate(role.measure(self.basis)?, scope);
        let said = |role| of(role, Scope::default()).map(|it| Ok(writer.point(it)?.text)).transpose();
        let ratio = |cell: Cell| {
            let m = writer.numbers(of(Role::Ratio, cell.scope())?);
            Some(fields! { m => m, group => self.phrased(writer.study, &writer.phrases, cell) })
        };
        let variables = fields! {
            ratios => self.cells().filter_map(ratio).collect::<Vec<_>>(),
            is_chosen => writer.study.measures.is_some(),
            said => fields! {
                expected_additive => said(Role::ExpectedAdditive)?,
                reri => said(Role::Reri)?,
                attributable_proportion => said(Role::AttributableProportion)?,
                synergy_index => said(Role::SynergyIndex)?,
                expected_multiplicative => said(Role::ExpectedMultiplicative)?,
                ratio_of_ratios => said(Role::RatioOfRatios)?,
            },
        };
        let points = ["preface", "groups", "additive", "multiplicative", "synergy-index", "attributable", "scales"];
        let point = |name| narrator.paragraph(&format!("interaction/interpretation/{name}.txt"), variables.clone());
        points.into_iter().map(point).filter_map(Result::transpose).collect()
    }

    fn figures(&self, narrator: &Narrator<'_>) -> Worded<Vec<Drawing>> {
        figures::bars(self, narrator)
    }
}
