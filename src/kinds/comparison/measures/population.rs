//! What the exposure does to a whole population.

use super::super::Comparison;
use super::super::basis::Basis::{self, CaseControl, Pairs, Prevalences, Rates, Risks};
use super::super::data::{Evidence, Target};
use super::super::estimator::TableEstimator;
use super::super::examples::VACCINE;
use super::super::letters::Plain;
use super::super::pooled::difference_variance;
use super::super::support::{Lack, Needs};
use super::fraction::{self, excess_share, wrong_base};
use super::{Among, Definition, Formula, Role, SIGN, Share, Traits};
use crate::analysis::{Attempt, HandInterval, Normal, Procedure, Term, Wrong};
use crate::stats::{count_strata, rate_strata};
use crate::study::{About, Method, Number, Unit};

pub static ATTRIBUTABLE_RISK_POPULATION: Definition = Definition {
    about: About {
        id: "attributable_risk_population",
        name: "population attributable risk",
        symbol: r"\mathrm{PAR}",
        unit: Unit::FrequencyDifference,
        also: &["PAR", "population attributable risk", "population attributable rate", "population risk difference"],
        meaning: "How far the frequency in a whole population exceeds the frequency in its unexposed members.",
        formula: "p × (R₁ − R₀)",
        is_causal: true,
        needs: Some("`exposure prevalence:`"),
        compares: true,
        ..About::PLAIN
    },
    usual: &[Risks, Rates],
    on_request: &[Prevalences],
    formula: &Excess,
};

pub static ATTRIBUTABLE_FRACTION_POPULATION: Definition = Definition {
    about: About {
        id: "attributable_fraction_population",
        name: "population attributable fraction",
        symbol: r"\mathrm{PAF}",
        unit: Unit::Share,
        also: &[
            "PAF",
            "PAR%",
            "population attributable fraction",
            "population attributable risk percent",
            "population attributable risk %",
            "population etiologic fraction",
        ],
        meaning: "The share of a whole population's cases that would not occur without the exposure, if the association is causal.",
        formula: "p × (RR − 1) / (1 + p × (RR − 1))",
        is_causal: true,
        needs: Some("`exposure prevalence:`"),
        compares: true,
        ..About::PLAIN
    },
    usual: &[Risks, Rates, CaseControl, Pairs],
    on_request: &[Prevalences],
    formula: &Fraction(Share::Attributable),
};

pub static PREVENTED_FRACTION_POPULATION: Definition = Definition {
    about: About {
        id: "prevented_fraction_population",
        name: "population prevented fraction",
        symbol: r"\mathrm{PF}_p",
        unit: Unit::Share,
        also: &["population prevented fraction"],
        meaning: "The share of a whole population's cases that a protective exposure prevents, if the association is causal.",
        formula: "p × (1 − RR)",
        is_causal: true,
        needs: Some("`exposure prevalence:`"),
        example: Some(VACCINE),
        compares: true,
        ..About::PLAIN
    },
    usual: &[Risks, Rates, CaseControl, Pairs],
    on_request: &[Prevalences],
    formula: &Fraction(Share::Prevented),
};

/// Whether a stated exposure prevalence goes with a crude comparison, which makes the measure a function of that.
fn is_stated(of: &TableEstimator<'_>) -> bool {
    matches!(of.comparison.target, Some(Target::Prevalence(_))) && !of.is_adjusted()
}

/// The table, if it is itself the population's sample.
fn sample(of: &TableEstimator<'_>) -> Option<Plain> {
    of.plain().filter(|_| of.comparison.target == Some(Target::Sample))
}

/// The frequency in the population.
fn whole(of: &TableEstimator<'_>) -> Term {
    of.frequency_among(if of.comparison.is_population_overall() { Among::Overall } else { Among::Population })
}

struct Excess;

impl Formula for Excess {
    fn traits(&self) -> Traits {
        Traits {
            role: Role::Attribution,
            among: Some(Among::Population),
            needs: Needs::Frequencies,
            is_pooled: false,
            sentence: "measures/population-difference.txt",
        }
    }

    fn term(&self, of: &TableEstimator<'_>) -> Option<Term> {
        (!is_stated(of)).then(|| whole(of) - of.frequency_among(Among::Unexposed))
    }

    fn base(&self, of: &TableEstimator<'_>) -> Option<&'static Definition> {
        is_stated(of).then(|| of.difference())
    }

    fn at(&self, of: &TableEstimator<'_>, difference: Term) -> Term {
        of.exposed_share() * difference
    }

    fn interval(&self, of: &TableEstimator<'_>, method: Method) -> Attempt {
        match (sample(of)?, method) {
            (Plain::Counts(counts), Method::Wald) => Procedure::Delta.gave(counts.population_difference(of.level)),
            (Plain::Counts(counts), Method::Score) => {
                Procedure::Score.gave(counts.population_difference_score(of.level))
            }
            (Plain::Rates(rates), Method::Wald) => Procedure::Delta.gave(rates.population_difference(of.level)),
            (Plain::Rates(rates), Method::Score) => Procedure::Score.gave(rates.population_difference_score(of.level)),
            _ => None,
        }
    }

    fn by_hand(&self, of: &TableEstimator<'_>, estimate: Term) -> Option<HandInterval> {
        let share = of.table().map(|_| of.exposed_share())?;
        let variance = of.in_table(|t| {
            let known = share.clone().squared() * difference_variance(t);
            match t.is_time {
                true => known,
                false => known + of.symbol(of.difference()).squared() * share.clone() * (Term::ONE - share) / t.total(),
            }
        });
        Some(Normal::Plain.interval(estimate, variance, of.z()))
    }

    fn reversals(&self, _: &TableEstimator<'_>, value: Number) -> Vec<Wrong> {
        vec![SIGN.gives(-value)]
    }

    fn kin(&self, of: &TableEstimator<'_>) -> Vec<&'static Definition> {
        vec![of.difference()]
    }

    /// A rate is never called a risk.
    fn name_in(&self, basis: Basis) -> Option<&'static str> {
        let names = [(Rates, "population attributable rate"), (Prevalences, "population attributable prevalence")];
        names.into_iter().find(|&(own, _)| own == basis).map(|(_, name)| name)
    }
}

struct Fraction(Share);

impl Fraction {
    fn of_ratio(&self, of: &TableEstimator<'_>, ratio: Term) -> Term {
        match self.0 {
            Share::Attributable => {
                let excess = of.exposed_share() * (ratio - Term::ONE);
                (excess.clone() / (Term::ONE + excess.clone())).or(|| Term::ONE - (Term::ONE + excess).inverse())
            }
            Share::Prevented => of.exposed_share() * (Term::ONE - ratio),
        }
    }
}

/// The prevented fraction, from the attributable one.
fn prevented(attributable: Term) -> Term {
    Term::ONE - (Term::ONE - attributable).inverse()
}

/// The share of cases who were exposed.
fn case_share(of: &TableEstimator<'_>) -> Term {
    match of.evidence {
        Evidence::Pairs(pairs) => {
            (Term::datum("e", pairs.both) + Term::datum("f", pairs.case_only)) / Term::datum("N", pairs.count())
        }
        Evidence::Sets(sets) => sets.case_share(),
        _ => of.in_table(|t| t.a() / t.cases()),
    }
    .named("p_c")
}

impl Formula for Fraction {
    fn traits(&self) -> Traits {
        Traits {
            role: Role::Attribution,
            among: Some(Among::Population),
            needs: Needs::RiskRatio,
            is_pooled: true,
            sentence: "measures/fraction.txt",
        }
    }

    fn lacks(&self, comparison: &Comparison, evidence: Evidence<'_>) -> Option<Lack> {
        let has_cases = comparison.basis == CaseControl || comparison.target == Some(Target::Sample);
        (matches!(evidence, Evidence::Pooled(_)) && !has_cases).then_some(Lack::RepresentativeCases)
    }

    fn term(&self, of: &TableEstimator<'_>) -> Option<Term> {
        let (ratio, unexposed) = (|| of.symbol(of.ratio()), || of.frequency_among(Among::Unexposed));
        Some(match (self.0, of.is_adjusted(), of.comparison.basis == CaseControl) {
            _ if is_stated(of) => return None,
            // Miettinen's formula would give −∞ or 0 × ∞, and so a prevented fraction of 100% though cases occurred.
            (_, true, _) if ratio().value == Number::ZERO => Term::UNDEFINED,
            (Share::Attributable, true, _) => case_share(of) * excess_share(ratio()),
            (Share::Prevented, true, _) => prevented(of.symbol(&ATTRIBUTABLE_FRACTION_POPULATION)),
            (Share::Attributable, false, true) => self
                .of_ratio(of, ratio())
                .or(|| Term::ONE - of.in_table(|t| (t.c() / t.cases()) / (t.d() / t.others()))),
            (Share::Prevented, false, true) => self.of_ratio(of, ratio()),
            (Share::Attributable, false, false) => (whole(of) - unexposed()) / whole(of),
            (Share::Prevented, false, false) => (unexposed() - whole(of)) / unexposed(),
        })
    }

    fn base(&self, of: &TableEstimator<'_>) -> Option<&'static Definition> {
        is_stated(of).then(|| of.ratio())
    }

    fn source(&self, of: &TableEstimator<'_>) -> Option<&'static Definition> {
        self.base(of).or((self.0 == Share::Prevented).then_some(&ATTRIBUTABLE_FRACTION_POPULATION))
    }

    fn at(&self, of: &TableEstimator<'_>, source: Term) -> Term {
        if is_stated(of) { self.of_ratio(of, source) } else { prevented(source) }
    }

    fn interval(&self, of: &TableEstimator<'_>, method: Method) -> Attempt {
        let conf = of.level;
        match (sample(of), of.comparison.basis == CaseControl, method) {
            (Some(Plain::Counts(counts)), true, Method::Wald) => {
                Procedure::Delta.gave(counts.case_control_population_fraction(conf))
            }
            (Some(Plain::Counts(counts)), true, Method::Score) => {
                Procedure::Score.gave(counts.case_control_population_fraction_score(conf))
            }
            (Some(Plain::Counts(counts)), false, Method::Wald) => {
                Procedure::Delta.gave(counts.population_fraction(conf))
            }
            (Some(Plain::Counts(counts)), false, Method::Score) => {
                Procedure::Score.gave(counts.population_fraction_score(conf))
            }
            (Some(Plain::Rates(rates)), _, Method::Wald) => Procedure::Delta.gave(rates.population_fraction(conf)),
            (Some(Plain::Rates(rates)), _, Method::Score) => {
                Procedure::Score.gave(rates.population_fraction_score(conf))
            }
            (None, true, Method::Wald) => {
                Procedure::Delta.gave(of.pooled(count_strata::case_control_population_fraction, None)?)
            }
            (None, false, Method::Wald) => Procedure::Delta
                .gave(of.pooled(count_strata::population_fraction, Some(rate_strata::population_fraction))?),
            _ => None,
        }
    }

    fn by_hand(&self, of: &TableEstimator<'_>, estimate: Term) -> Option<HandInterval> {
        of.table()?;
        let variance = of.in_table(|t| match of.comparison.basis {
            Rates => t.a() / (t.c() * t.cases()),
            CaseControl => t.a() / (t.c() * t.cases()) + t.b() / (t.d() * t.others()),
            _ => {
                (t.a() * t.d() * (t.total() - t.c()) + t.b() * t.c().squared())
                    / (t.total() * t.c() * t.cases() * t.n0())
            }
        });
        Some(Normal::LogComplement.interval(estimate, variance, of.z()))
    }

    fn fitting(&self, of: &TableEstimator<'_>) -> Option<&'static Definition> {
        Some(fraction::fitting(of, [&ATTRIBUTABLE_FRACTION_POPULATION, &PREVENTED_FRACTION_POPULATION]))
    }

    fn reversals(&self, _: &TableEstimator<'_>, value: Number) -> Vec<Wrong> {
        vec![SIGN.gives(-value).likely_if(false)]
    }

    fn kin(&self, _: &TableEstimator<'_>) -> Vec<&'static Definition> {
        fraction::family()
    }

    fn slips(&self, of: &TableEstimator<'_>, own: &'static Definition) -> Vec<Wrong> {
        let over = |among| of.term(&ATTRIBUTABLE_RISK_POPULATION).value / of.frequency_among(among).value;
        let wrong = match self.0 {
            Share::Attributable if of.has(&ATTRIBUTABLE_RISK_POPULATION) => {
                let [by_unexposed, by_exposed] = if of.comparison.basis == Rates {
                    [
                        "the excess rate was divided by the rate in the unexposed, instead of that in the whole population",
                        "the excess rate was divided by the rate in the exposed, instead of that in the whole population",
                    ]
                } else {
                    [
                        "the excess risk was divided by the risk in the unexposed, instead of that in the whole population",
                        "the excess risk was divided by the risk in the exposed, instead of that in the whole population",
                    ]
                };
                vec![wrong_base(by_unexposed, over(Among::Unexposed)), wrong_base(by_exposed, over(Among::Exposed))]
            }
            Share::Attributable => Vec::new(),
            Share::Prevented => vec![wrong_base(
                "this is a share of the cases that occurred, not of those that would have occurred",
                -of.term(&ATTRIBUTABLE_FRACTION_POPULATION).value,
            )],
        };
        wrong.into_iter().chain(of.transposed(own)).collect()
    }
}
