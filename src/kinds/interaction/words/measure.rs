//! What the sentence on one measure of a joint table is told, beyond its numbers.

use super::super::Interaction;
use super::super::cautions;
use super::super::data::Cell;
use super::super::measures::Role;
use super::super::verdict::Departure;
use crate::analysis::Estimate;
use crate::english::{Exposure, Subjects};
use crate::kinds::comparison::Basis;
use crate::kinds::{Analysis, Sentence};
use crate::report::{Writer, fields};
use crate::study::{Frequency, Method, Study};

pub fn sentence(interaction: &Interaction, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
    let role = Role::of(estimate.measure, interaction.basis).unwrap_or(Role::Ratio);
    let is_by_size = writer.study.settings.interval.is_none()
        && estimate.interval.is_some_and(|interval| interval.method() == Method::Score);
    let facts = fields! {
        label => label(interaction, writer.study, role),
        family => match role {
            Role::Frequency => Some(if interaction.basis == Basis::Rates { "rates" } else { "proportions" }.to_owned()),
            Role::Ratio | Role::Difference if is_by_size => Some(format!("the {}s with small counts", estimate.measure.name)),
            Role::Ratio | Role::Difference => Some(format!("the {}s", estimate.measure.name)),
            Role::Reri | Role::AttributableProportion | Role::SynergyIndex => {
                Some("the measures of additive interaction".to_owned())
            }
            Role::RatioOfRatios => label(interaction, writer.study, role).map(|label| format!("the {label}")),
            Role::ExpectedAdditive | Role::ExpectedMultiplicative => None,
        },
        is_of_group => role.is_of_group(),
        is_expectation => role.is_expectation(),
        is_additive => role == Role::ExpectedAdditive,
        is_reri => role == Role::Reri,
        is_synergy_index => role == Role::SynergyIndex,
        is_ratio_of_ratios => role == Role::RatioOfRatios,
        is_impossible => role.is_expectation() && interaction.is_impossible(estimate),
        shows => Departure::of(estimate, interaction.has_counts()),
        is_disputed => role == Role::Reri && !cautions::dissenting(interaction, writer.study).is_empty(),
        strata => (role == Role::RatioOfRatios).then(|| strata(interaction).or_else(|| sexes(interaction))).flatten(),
        other_is_trait => !Exposure::new(&interaction.other).can_be_lacked(),
        within => (role == Role::RatioOfRatios).then(|| within_other(interaction, writer, estimate)),
    };
    let template = if estimate.value.is_defined() { role.sentence() } else { "measures/undefined.txt" };
    Sentence { template, term: estimate.measure.0.name, facts }
}

fn label(interaction: &Interaction, study: &Study, role: Role) -> Option<String> {
    let ratio = Role::Ratio.measure(interaction.basis)?.name;
    let frequency = match interaction.basis.frequency() {
        None => ratio,
        Some(Frequency::Rate) => "rate",
        Some(Frequency::Prevalence) => "prevalence",
        Some(Frequency::Risk) if study.words.desirable => "probability",
        Some(Frequency::Risk) => "risk",
    };
    match role {
        Role::Frequency => Some(frequency.to_owned()),
        Role::ExpectedAdditive => Some(format!("joint {frequency} expected on the additive scale")),
        Role::ExpectedMultiplicative => Some(format!("joint {frequency} expected on the multiplicative scale")),
        Role::Reri => Some("relative excess risk due to interaction (RERI)".to_owned()),
        Role::RatioOfRatios => Some(format!("ratio of {ratio}s")),
        Role::Ratio | Role::Difference | Role::AttributableProportion | Role::SynergyIndex => None,
    }
}

/// Those who lack the other exposure and those who have it, if the labels have a noun for each: "men" and "women".
fn strata(interaction: &Interaction) -> Option<Vec<String>> {
    let noun = |cells: [Cell; 2]| {
        let [one, other] = cells.map(|cell| interaction.group(cell)?.label.as_deref());
        let subjects = Subjects::new(None, None, &[one?, other?]);
        (subjects.is_known && subjects.are_people).then_some(subjects.plural)
    };
    let (without, with) = (noun([Cell::Neither, Cell::ExposureOnly])?, noun([Cell::OtherOnly, Cell::Both])?);
    (without != with).then(|| vec![without, with])
}

/// The same, where the other exposure is a sex.
fn sexes(interaction: &Interaction) -> Option<Vec<String>> {
    let sexes = match Exposure::new(&interaction.other).noun.as_str() {
        "male sex" | "being male" => ["females", "males"],
        "female sex" | "being female" => ["males", "females"],
        _ => return None,
    };
    Some(sexes.map(str::to_owned).into())
}

/// The ratio for the exposure among those who lack the other one, and among those who have it.
fn within_other(interaction: &Interaction, writer: &Writer<'_>, estimate: &Estimate) -> Vec<String> {
    let ratios = [[Cell::ExposureOnly, Cell::Neither], [Cell::Both, Cell::OtherOnly]];
    let shown = |[with, without]: [Cell; 2]| {
        writer.in_words(interaction.level(with) / interaction.level(without), writer.notation(estimate.quantity()))
    };
    ratios.map(shown).into()
}
