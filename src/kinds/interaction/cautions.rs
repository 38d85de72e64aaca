//! The assumptions and cautions that a joint table calls for.

use super::Interaction;
use super::measures::Role;
use super::verdict::{Departure, Verdict};
use crate::analysis::Findings;
use crate::kinds::{Analysis, applying};
use crate::study::{ControlSampling, Design, Scope, Study};

pub fn of(interaction: &Interaction, findings: &Findings<'_>) -> Vec<&'static str> {
    let (study, design) = (findings.study, findings.study.design);
    let is_impossible = [Role::ExpectedAdditive, Role::ExpectedMultiplicative]
        .into_iter()
        .filter_map(|role| interaction.estimate(study, role, Scope::default()))
        .any(|expected| interaction.is_impossible(&expected));
    let is_of_odds = interaction.basis.frequency().is_none();
    applying([
        ("interaction/cautions/protective.txt", interaction.has_both() && interaction.has_protective_exposure()),
        ("interaction/cautions/impossible.txt", is_impossible),
        ("interaction/cautions/sparse.txt", interaction.has_both() && interaction.is_sparse()),
        ("interaction/cautions/disagreement.txt", !dissenting(interaction, study).is_empty()),
        ("cautions/summary.txt", !interaction.has_counts()),
        ("interaction/cautions/odds-ratios.txt", is_of_odds && interaction.sampling == ControlSampling::NonCases),
        ("interaction/cautions/confounding.txt", true),
        ("cautions/time-order.txt", design == Design::CrossSectional),
        (
            "interaction/cautions/precision.txt",
            interaction.verdict(study) == Verdict::Judged && is_unclear(interaction, study),
        ),
        ("cautions/method-defeated.txt", findings.is_method_defeated()),
    ])
}

/// The names of the report's measures whose intervals contradict the RERI's.
pub fn dissenting(interaction: &Interaction, study: &Study) -> Vec<&'static str> {
    let holds_null = |role: Role| {
        let estimate = interaction.estimate(study, role, Scope::default())?;
        let is_shown = match &study.measures {
            Some(chosen) => chosen.contains(&estimate.measure),
            None => !interaction.has_protective_exposure(),
        };
        estimate.interval.filter(|_| is_shown).map(|_| estimate.holds_null())
    };
    let dissents = |&role: &Role| holds_null(role).zip(holds_null(Role::Reri)).is_some_and(|(own, reri)| own != reri);
    let others = [Role::AttributableProportion, Role::SynergyIndex].into_iter().filter(dissents);
    others.map(|role| if role == Role::SynergyIndex { "synergy index" } else { "attributable proportion" }).collect()
}

fn is_unclear(interaction: &Interaction, study: &Study) -> bool {
    [Role::Reri, Role::RatioOfRatios].into_iter().any(|role| interaction.departure(study, role) == Departure::Unclear)
}
