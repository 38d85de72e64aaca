//! What every sentence about one scope of a comparison depends on.

use std::cmp::Ordering;

use minijinja::Value;

use super::super::Comparison;
use super::super::basis::Basis;
use super::super::data::{Data, Target};
use super::super::significance::LEAST_EXPECTED;
use super::super::stratification::NOTABLE_CHANGE;
use crate::english::{self, Exposure, ExposureKind, Group, GroupKind, Outcome};
use crate::kinds::Analysis;
use crate::report::{Lies, Phrases, choice, context, group, percentage};
use crate::study::{ControlSampling, Design, Hypothesis, Number, Part, Scope, Study};

/// No sentence names more strata than this together.
const MOST_STRATA_COMPARED: usize = 6;

choice! {
    enum Rests { Risks risks, Rates rates, Prevalences prevalences, CaseControl case_control, Pairs pairs, Measurements measurements }
}

choice! {
    enum Shape { Table table, Strata strata, Levels levels, Pairs pairs, Sets sets, Summary summary, Given given, Measurements measurements }
}

choice! {
    enum Within { Whole whole, Crude crude, Adjusted adjusted, Stratum stratum, Level level, AllLevels all_levels }
}

choice! {
    enum Plan { Cohort cohort, Retrospective retrospective, Outbreak outbreak, Trial trial, CaseControl case_control, Matched matched, Survey survey }
}

choice! {
    enum Expected { Increases increases, Decreases decreases, Differs differs }
}

choice! {
    enum Population { Unknown unknown, Prevalence prevalence, Sample sample, Overall overall }
}

choice! {
    /// What the odds ratio of a case-control study can be read as.
    enum OddsReading { Itself itself, RareRisk rare_risk, Risk risk, Rate rate }
}

choice! {
    enum Cause {
        /// "Smoking", "being obese": singular, and natural as a subject.
        Gerund gerund,
        /// "BMI", "sex": everybody has some value of it.
        Variable variable,
        /// "Male sex", "age 65 or over".
        Trait fixed,
        Noun noun,
    }
}

context! {
    pub struct Situation {
        basis: Rests,
        shape: Shape,
        part: Within,
        plan: Plan,
        expected: Expected,
        target: Population,
        reads_as: OddsReading,
        /// Whether people were chosen by their outcome.
        by_outcome: bool,
        /// A published ratio that is applied to a baseline: its `term`, `value` and `limits`.
        published: Option<Value>,
        is_nested: bool,
        /// Whether the outcome is death from any cause, so that the others survived.
        is_any_death: bool,
        /// The exposure of this scope.
        cause: String,
        /// The same, once a trial has introduced it: "the programme" for "a programme".
        the_cause: String,
        cause_is: Cause,
        /// "Was" or "were", if its number is sure.
        cause_was: Option<&'static str>,
        /// Whether its levels are numbers of things.
        is_cause_counted: bool,
        /// Whether "between … and" would be misread with it.
        is_cause_compound: bool,
        /// Whether its own noun says that there is more or less of it: "alcohol intake".
        is_cause_amount: bool,
        is_removable: bool,
        /// Whether it is something that one is exposed to, which could be taken away.
        is_agent: bool,
        is_vaccine: bool,
        /// Whether the outcome cannot have come first, as with sex or age.
        is_innate: bool,
        /// It follows "the odds of", if any form of it does: "smoking", "exposure to benzene".
        exposure_had: Option<String>,
        /// What the exposed were: "smokers", "helmeted".
        one_was: String,
        /// What they did, by their label or else by the exposure: "wore a helmet".
        one_did: Option<String>,
        is_food: bool,
        is_treatment: bool,
        /// The exposed group or level, and the reference.
        one: Value,
        other: Value,
        /// The reference, straight after the exposed group: "those who did not".
        other_after: String,
        /// Whether "between … and" would be misread with these names.
        has_compound_name: bool,
        /// Whether the two labels alone say what is compared.
        groups_suffice: bool,
        /// Whether the first arm of a trial is named for a place, and so not for what it was given.
        is_only_placed: bool,
        /// Whether the reference may have been treated too.
        is_against_care: bool,
        /// Whether the exposure is a treatment, and the reference surely had another.
        has_rival: bool,
        /// Whether the first says what the exposure is.
        one_suffices: bool,
        case_group: Option<Value>,
        control_group: Option<Value>,
        stratum: Option<Value>,
        /// What the strata are strata of.
        by: Option<String>,
        /// Whether no exposure could change it, as with age or sex.
        is_by_innate: bool,
        /// It follows "differed": "by sex", "according to air conditioning".
        according: Option<String>,
        /// It follows "the mean".
        measurement: Option<String>,
        /// "Higher" and "lower", or what suits the measurement better: "longer", "shorter".
        up: &'static str,
        down: &'static str,
        /// "Change" or "reduction", if it is one.
        movement: Option<String>,
        /// What changed, if that is a change: "pain score".
        changed: Option<String>,
        /// Whether the mean change is a fall in both groups, or a rise in both.
        both_moved: Lies,
        /// The outcome at the head of a column, if "No …" can head the next.
        outcome_heading: Option<String>,
        /// The outcome without "being". Only users' copies of earlier templates need it.
        state_heading: Option<String>,
        /// "No", or "Not" where that is said.
        outcome_denial: &'static str,
        is_percent: bool,
        /// Whether the author chose the measures, so that no point can count on the one before it.
        is_chosen: bool,
        notable_change: String,
        rare: String,
        small_count: u64,
    }
}

impl Comparison {
    pub(super) fn exposure(&self, phrases: &Phrases, scope: Scope) -> Exposure {
        let own = self.names(scope).exposure.map(Exposure::new);
        own.or_else(|| phrases.exposure.clone()).unwrap_or_else(|| Exposure::new("the exposure"))
    }

    pub(super) fn groups(&self, study: &Study, phrases: &Phrases, scope: Scope) -> [Group; 2] {
        let is_unlabelled = phrases.groups.iter().all(|group| group.kind == GroupKind::Unlabelled);
        // Elsewhere one exposure may be what somebody else did, as smoking in pregnancy is in a study of children.
        let of_outbreak =
            study.words.exposure.as_deref().filter(|_| phrases.is_outbreak(study) && phrases.subjects.is_known);
        let exposure = self.names(scope).exposure.or(of_outbreak).filter(|_| is_unlabelled && !study.design.is_trial());
        let by_deed = |name| Group::by_deed(&Exposure::new(name), &phrases.subjects, phrases.is_outbreak(study));
        let [exposed, unexposed] = exposure.and_then(by_deed).unwrap_or_else(|| phrases.groups.clone());
        let Data::Levels(levels) = self.data_of(scope) else { return [exposed, unexposed] };
        let level = |label: &str| phrases.level(label);
        let reference = study.words.labels.unexposed.as_deref().map_or(unexposed, level);
        let together = || Group::merged(&Vec::from_iter(levels.levels.iter().map(|one| level(&one.label))), &reference);
        [self.names(scope).part.map_or_else(together, level), reference]
    }

    /// If one stratum must be quoted, all are.
    pub(super) fn stratum(&self, phrases: &Phrases, scope: Scope, name: &str) -> Option<Group> {
        let by = self.stratified_by()?;
        let named = |name: &str| Group::stratum(name, by, &phrases.subjects);
        let own = named(name);
        let Data::Strata(strata) = self.data_of(scope.with(Part::Crude)) else { return Some(own) };
        let is_quoted = |group: &Group| group.kind == GroupKind::Quoted;
        let mut others = strata.strata.iter().take(MOST_STRATA_COMPARED);
        let must_quote = !is_quoted(&own) && others.any(|other| is_quoted(&named(&other.name)));
        Some(if must_quote { Group::quoted(name, "stratum") } else { own })
    }

    pub fn is_outbreak(&self, study: &Study, phrases: &Phrases) -> bool {
        study.design == Design::Cohort && self.basis == Basis::Risks && phrases.is_outbreak(study)
    }

    pub(super) fn situation(&self, study: &Study, phrases: &Phrases, scope: Scope) -> Situation {
        let (exposure, [one, other], labels) =
            (self.exposure(phrases, scope), self.groups(study, phrases, scope), &study.words.labels);
        let is_plain = |group: &Group| matches!(group.kind, GroupKind::Plural | GroupKind::Described);
        let labelled =
            |label: &Option<String>| label.as_deref().map(|label| group(&Group::level(label, &phrases.subjects)));
        let (name, by) = (self.names(scope).part, self.stratified_by());
        let stratum = name.and_then(|name| self.stratum(phrases, scope, name)).as_ref().map(group);
        let outcome = &phrases.outcome;
        let measurement = (self.basis == Basis::Measurements).then(|| Outcome::measured(&study.words.outcome));
        let [up, down] = Outcome::comparatives(measurement.as_deref().unwrap_or_default());
        let changed = measurement.as_deref().and_then(Outcome::changed);
        Situation {
            basis: match self.basis {
                Basis::Risks => Rests::Risks,
                Basis::Rates => Rests::Rates,
                Basis::Prevalences => Rests::Prevalences,
                Basis::CaseControl => Rests::CaseControl,
                Basis::Pairs => Rests::Pairs,
                Basis::Measurements => Rests::Measurements,
            },
            shape: self.shape(scope),
            part: match (scope.part, self.shape(scope)) {
                (Part::Crude, Shape::Strata) => Within::Crude,
                (Part::Crude, Shape::Levels) => Within::AllLevels,
                (Part::Crude | Part::Time(_), _) => Within::Whole,
                (Part::Adjusted, _) => Within::Adjusted,
                (Part::Stratum(_), _) => Within::Stratum,
                (Part::Level(_) | Part::AdjustedLevel(_), _) => Within::Level,
            },
            plan: match study.design {
                Design::Trial { .. } => Plan::Trial,
                Design::CaseControl => Plan::CaseControl,
                Design::MatchedCaseControl => Plan::Matched,
                Design::CrossSectional => Plan::Survey,
                _ if self.is_outbreak(study, phrases) => Plan::Outbreak,
                _ if study.words.is_retrospective => Plan::Retrospective,
                _ => Plan::Cohort,
            },
            expected: match study.hypothesis.unwrap_or_default() {
                Hypothesis::Increases => Expected::Increases,
                Hypothesis::Decreases => Expected::Decreases,
                Hypothesis::Differs => Expected::Differs,
            },
            target: self.target.map_or(Population::Unknown, |target| match target {
                Target::Prevalence(_) => Population::Prevalence,
                Target::Sample => Population::Sample,
                Target::Overall(_) => Population::Overall,
            }),
            reads_as: match self.sampling {
                ControlSampling::RiskSet => OddsReading::Rate,
                ControlSampling::Baseline => OddsReading::Risk,
                ControlSampling::NonCases if self.rare_outcome => OddsReading::RareRisk,
                ControlSampling::NonCases => OddsReading::Itself,
            },
            by_outcome: study.design.samples_cases() && self.implying().is_none(),
            published: self.implying().map(super::tables::published),
            is_nested: study.words.is_nested,
            is_any_death: outcome.is_any_death(),
            is_innate: exposure.kind == ExposureKind::Trait,
            exposure_had: exposure_had(&exposure),
            one_was: match one.name.strip_suffix(&format!(" {}", phrases.subjects.plural)) {
                _ if !(is_plain(&one) && is_plain(&other)) || one.name.contains(" who ") => "exposed".to_owned(),
                Some(adjective) if adjective.ends_with("ed") => adjective.to_owned(),
                // A pregnancy is no "supplement user".
                None if !phrases.subjects.are_people => "exposed".to_owned(),
                Some(_) | None => one.name.clone(),
            },
            cause_is: cause(&exposure),
            the_cause: match exposure.noun.split_once(' ') {
                Some(("a" | "an", rest)) if study.design.is_trial() => format!("the {rest}"),
                _ => exposure.noun.clone(),
            },
            has_compound_name: [&one, &other].iter().any(|group| group.name.contains(" and ")),
            one_did: one.did.clone().or_else(|| exposure.did().filter(|_| !is_plain(&one))),
            is_food: exposure.is_food,
            is_treatment: exposure.kind == ExposureKind::Treatment,
            is_vaccine: exposure.kind == ExposureKind::Vaccine,
            is_agent: exposure.kind == ExposureKind::Agent && !exposure.is_food,
            cause_was: exposure.was(),
            has_rival: (study.design.is_trial() || exposure.kind == ExposureKind::Treatment) && other.is_treated(),
            is_only_placed: study.design.is_trial() && one.is_only_placed() && !exposure.is_echoed_by(&one.name),
            is_against_care: !other.is_untreated(),
            is_cause_counted: exposure.is_count(),
            is_cause_compound: exposure.is_compound(),
            is_cause_amount: exposure.amount().is_some(),
            // After "quit smoking", "those who did not" would be those who did not quit.
            other_after: if outcome.action.is_some() {
                other.name.clone()
            } else {
                other.after(&one, &phrases.subjects)
            },
            one_suffices: match one.kind {
                GroupKind::Unlabelled => false,
                GroupKind::Quoted => exposure.is_echoed_by(&one.heading),
                GroupKind::Plural | GroupKind::Described | GroupKind::Named => true,
            },
            is_removable: !matches!(exposure.kind, ExposureKind::Trait | ExposureKind::Graded),
            cause: exposure.noun,
            groups_suffice: is_plain(&one) && is_plain(&other),
            one: group(&one),
            other: group(&other),
            case_group: labelled(&labels.cases),
            control_group: labelled(&labels.controls),
            stratum,
            by: by.map(english::factor),
            is_by_innate: by.is_some_and(|by| Exposure::new(by).kind == ExposureKind::Trait),
            according: by.map(english::factor).map(|by| {
                let is_variable = matches!(Exposure::new(&by).kind, ExposureKind::Trait | ExposureKind::Graded)
                    || by.ends_with("status");
                match is_variable {
                    true => format!("by {by}"),
                    false if Exposure::new(&by).is_condition() && !by.contains(" of ") => format!("by {by} status"),
                    false => format!("according to {by}"),
                }
            }),
            both_moved: Lies::of(changed.as_ref().and_then(|_| self.shared_sign(scope))),
            changed,
            movement: measurement.as_deref().and_then(Outcome::movement),
            up,
            down,
            measurement,
            outcome_denial: if outcome.is_weight_class() { "Not" } else { "No" },
            outcome_heading: outcome.heading(),
            state_heading: outcome.noun.strip_prefix("being ").map(str::to_owned),
            is_percent: self.basis != Basis::Rates && study.scale().per == Number::whole(100),
            is_chosen: study.measures.is_some(),
            notable_change: percentage(NOTABLE_CHANGE),
            rare: percentage(Self::RARE.into()),
            small_count: LEAST_EXPECTED as u64,
        }
    }

    fn shared_sign(&self, scope: Scope) -> Option<Ordering> {
        let Data::Measurements(samples) = self.data_of(scope) else { return None };
        let [one, other] = samples.each_ref().map(|sample| sample.mean?.partial_cmp(&Number::ZERO));
        one.filter(|_| one == other)
    }

    fn shape(&self, scope: Scope) -> Shape {
        match self.data_of(scope) {
            Data::Table(_) | Data::Exposures(_) => Shape::Table,
            Data::Strata(_) => Shape::Strata,
            Data::Levels(_) => Shape::Levels,
            Data::Pairs(_) => Shape::Pairs,
            Data::Sets(_) => Shape::Sets,
            Data::Summary(_) => Shape::Summary,
            Data::Given(_) => Shape::Given,
            Data::Measurements(_) => Shape::Measurements,
        }
    }
}

fn exposure_had(exposure: &Exposure) -> Option<String> {
    let (noun, kind) = (&exposure.noun, exposure.kind);
    let is_had = |word| ["use", "exposure", "consumption", "history", "vaccination", "infection"].contains(&word);
    let fits = matches!(cause(exposure), Cause::Gerund)
        || kind != ExposureKind::Graded && noun.split(' ').any(is_had) && !noun.starts_with("use of ")
        || kind == ExposureKind::Behaviour && noun.ends_with("ing")
        || exposure.is_condition()
        || ["ectomy", "otomy", "plasty", "surgery"].iter().any(|ending| noun.ends_with(ending));
    let is_agent = matches!(kind, ExposureKind::Agent | ExposureKind::Treatment)
        && !exposure.is_food
        && !noun.contains("use")
        && !exposure.is_a_degree();
    if fits { Some(noun.clone()) } else { is_agent.then(|| format!("exposure to {noun}")) }
}

fn cause(exposure: &Exposure) -> Cause {
    let first = exposure.noun.trim_start_matches("ever ").split(' ').next().unwrap_or_default();
    // "Cooking fuels" and "sleeping pills" are plurals, though they open as a gerund does.
    let is_gerund =
        first.ends_with("ing") && (["being", "having"].contains(&first) || exposure.kind == ExposureKind::Behaviour);
    match exposure.kind {
        ExposureKind::Graded => Cause::Variable,
        ExposureKind::Trait if first == exposure.noun => Cause::Variable,
        _ if is_gerund => Cause::Gerund,
        ExposureKind::Trait => Cause::Trait,
        _ => Cause::Noun,
    }
}
