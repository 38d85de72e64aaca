//! The share of the exposed group's cases that the exposure causes or prevents.

use super::super::basis::Basis::{CaseControl, Pairs, Prevalences, Rates, Risks};
use super::super::data::Evidence;
use super::super::estimator::TableEstimator;
use super::super::examples::VACCINE;
use super::super::support::Needs;
use super::{Among, Definition, Formula, Role, SIGN, Share, Traits, population};
use crate::analysis::{Slip, Term, Wrong};
use crate::study::{About, Number, Unit};

pub static ATTRIBUTABLE_FRACTION_EXPOSED: Definition = Definition {
    about: About {
        id: "attributable_fraction_exposed",
        name: "attributable fraction in the exposed",
        symbol: r"\mathrm{AF}_e",
        unit: Unit::Share,
        also: &[
            "AR%",
            "ARe%",
            "APe",
            "AF",
            "AFe",
            "attributable fraction",
            "attributable risk percent",
            "attributable risk %",
            "percent attributable risk",
            "attributable proportion",
            "etiologic fraction",
            "aetiologic fraction",
        ],
        meaning: "The share of exposed cases that would not occur without the exposure, if the association is causal.",
        formula: "(R₁ − R₀) / R₁, which is (RR − 1) / RR",
        is_causal: true,
        compares: true,
        ..About::PLAIN
    },
    usual: &[Risks, Rates, CaseControl, Pairs],
    on_request: &[Prevalences],
    formula: &Fraction(Share::Attributable),
};

pub static PREVENTED_FRACTION_EXPOSED: Definition = Definition {
    about: About {
        id: "prevented_fraction_exposed",
        name: "prevented fraction in the exposed",
        symbol: r"\mathrm{PF}_e",
        unit: Unit::Share,
        also: &[
            "prevented fraction",
            "vaccine efficacy",
            "vaccine effectiveness",
            "VE",
            "relative risk reduction",
            "RRR",
        ],
        meaning: "The share of cases among the exposed that a protective exposure prevents, if the association is causal.",
        formula: "1 − RR",
        is_causal: true,
        example: Some(VACCINE),
        compares: true,
        ..About::PLAIN
    },
    usual: &[Risks, Rates, CaseControl, Pairs],
    on_request: &[Prevalences],
    formula: &Fraction(Share::Prevented),
};

/// The slip of taking a share of the wrong whole.
pub fn wrong_base(clause: &'static str, value: Number) -> Wrong {
    Slip::Reasoning("wrong_base", clause).gives(value)
}

/// (RR − 1)/RR.
pub fn excess_share(ratio: Term) -> Term {
    ((ratio.clone() - Term::ONE) / ratio.clone()).or(|| Term::ONE - ratio.inverse())
}

/// The prevented fraction where the attributable one would be negative, and the other way round.
pub fn fitting(of: &TableEstimator<'_>, [attributable, prevented]: [&'static Definition; 2]) -> &'static Definition {
    let share = of.term(attributable).value;
    let is_protective = if share.is_defined() { share < Number::ZERO } else { of.term(of.ratio()).value < Number::ONE };
    if is_protective { prevented } else { attributable }
}

/// The fractions that are given for one another.
pub fn family() -> Vec<&'static Definition> {
    vec![
        &ATTRIBUTABLE_FRACTION_EXPOSED,
        &PREVENTED_FRACTION_EXPOSED,
        &population::ATTRIBUTABLE_FRACTION_POPULATION,
        &population::PREVENTED_FRACTION_POPULATION,
    ]
}

struct Fraction(Share);

impl Formula for Fraction {
    fn traits(&self) -> Traits {
        Traits {
            role: Role::Attribution,
            among: Some(Among::Exposed),
            needs: Needs::RiskRatio,
            is_pooled: true,
            sentence: "measures/fraction.txt",
        }
    }

    fn term(&self, of: &TableEstimator<'_>) -> Option<Term> {
        let has_frequencies =
            matches!(of.evidence, Evidence::Table(_) | Evidence::Summary(_)) && of.comparison.basis != CaseControl;
        (self.0 == Share::Attributable && has_frequencies && !of.is_adjusted())
            .then(|| of.symbol(of.difference()) / of.frequency_among(Among::Exposed))
    }

    fn base(&self, of: &TableEstimator<'_>) -> Option<&'static Definition> {
        Some(of.ratio())
    }

    fn at(&self, _: &TableEstimator<'_>, ratio: Term) -> Term {
        match self.0 {
            Share::Attributable => excess_share(ratio),
            Share::Prevented => Term::ONE - ratio,
        }
    }

    fn fitting(&self, of: &TableEstimator<'_>) -> Option<&'static Definition> {
        Some(fitting(of, [&ATTRIBUTABLE_FRACTION_EXPOSED, &PREVENTED_FRACTION_EXPOSED]))
    }

    fn reversals(&self, of: &TableEstimator<'_>, value: Number) -> Vec<Wrong> {
        let swapped = self.at(of, of.term(of.ratio()).inverse()).value;
        vec![Slip::SWAPPED.gives(swapped), SIGN.gives(-value).likely_if(false)]
    }

    fn kin(&self, _: &TableEstimator<'_>) -> Vec<&'static Definition> {
        family()
    }

    fn slips(&self, of: &TableEstimator<'_>, own: &'static Definition) -> Vec<Wrong> {
        let ratio = of.term(of.ratio()).value;
        let wrong = match self.0 {
            Share::Attributable => vec![
                wrong_base(
                    "this is the ratio minus 1, which has still to be divided by the ratio",
                    ratio - Number::ONE,
                ),
                wrong_base("this is 1 minus the ratio, the formula for a protective exposure", Number::ONE - ratio),
            ],
            Share::Prevented => {
                vec![wrong_base(
                    "this is 1 minus the ratio, wrongly divided by the ratio",
                    Number::ONE / ratio - Number::ONE,
                )]
            }
        };
        wrong.into_iter().chain(of.misread(own)).collect()
    }
}
