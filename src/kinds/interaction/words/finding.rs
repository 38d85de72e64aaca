//! What a joint table shows on each scale, and the figures that its finding quotes.

use super::super::Interaction;
use super::super::cautions;
use super::super::data::Cell;
use super::super::measures::Role;
use super::super::verdict::{Nearer, Verdict};
use crate::analysis::{Estimate, Findings, Interval, Procedure};
use crate::kinds::{Narrative, Wording};
use crate::report::{Lies, Worded, Writer, context, fields};
use crate::study::{Number, Scope, TestKind};
use minijinja::Value;

context! {
    /// What is said of the study as a whole. Each estimate is as the variable `m` is.
    struct Outcome {
        verdict: Verdict,
        additive: Value,
        multiplicative: Value,
        /// The measures whose intervals contradict the RERI's.
        dissenting: Vec<&'static str>,
        /// Whether the interval of the attributable proportion runs past 100%.
        share_overshoots: bool,
        nearer: Option<Nearer>,
        observed: Option<Value>,
        /// The group with least of the outcome, and the RERI against it.
        lowest: Value,
        recoded: Option<Value>,
    }
}

pub fn narrative(interaction: &Interaction, writer: &Writer<'_>, findings: &Findings<'_>) -> Worded<Narrative> {
    let study = writer.study;
    let outcome = Outcome {
        verdict: interaction.verdict(study),
        additive: on_scale(interaction, writer, [Role::ExpectedAdditive, Role::Reri], TestKind::AdditiveInteraction)?,
        multiplicative: on_scale(
            interaction,
            writer,
            [Role::ExpectedMultiplicative, Role::RatioOfRatios],
            TestKind::MultiplicativeInteraction,
        )?,
        dissenting: cautions::dissenting(interaction, study),
        share_overshoots: interaction.results(findings).iter().any(|estimate| {
            let upper = estimate.interval.and_then(Interval::pair).map(|[_, upper]| upper);
            Role::of(estimate.measure, interaction.basis) == Some(Role::AttributableProportion)
                && estimate.value <= Number::ONE
                && upper.is_some_and(|upper| upper > Number::ONE)
        }),
        nearer: interaction.nearer(study),
        observed: interaction.observed(study).map(|observed| writer.numbers(&observed)),
        lowest: interaction.phrased(study, &writer.phrases, interaction.lowest()),
        recoded: recoded(interaction, writer),
    };
    let json = [("interaction_with".to_owned(), interaction.other.clone().into())].into_iter().collect();
    Ok(Narrative { variables: outcome.into(), cautions: cautions::of(interaction, findings), json })
}

/// One scale: its expected value, where the observed one lies from that, its measure and its test.
fn on_scale(interaction: &Interaction, writer: &Writer<'_>, roles: [Role; 2], test: TestKind) -> Worded<Value> {
    let study = writer.study;
    let [expected, measure] =
        roles.map(|role| Some(writer.numbers(&interaction.estimate(study, role, Scope::default())?)));
    let test = study.estimator(Scope::default()).and_then(|whole| whole.test(test));
    Ok(fields! {
        expected => expected,
        observed => Lies::of(interaction.against_expected(study, roles[0])),
        shows => interaction.departure(study, roles[1]),
        measure => measure,
        test => test.map(|test| writer.test(&test)).transpose()?,
    })
}

/// The RERI against the group with least of the outcome, if that is another than the reference.
fn recoded(interaction: &Interaction, writer: &Writer<'_>) -> Option<Value> {
    let (whole, lowest) = (writer.study.estimator(Scope::default())?, interaction.lowest());
    let reri = interaction.joint(lowest).filter(|_| lowest != Cell::Neither)?.reri(whole.confidence()).ok()?;
    let interval = Procedure::Delta.gave(reri.limits)?.ok();
    Some(writer.numbers(&Estimate {
        value: reri.value.into(),
        interval,
        ..whole.estimate(Role::Reri.measure(interaction.basis)?)
    }))
}
