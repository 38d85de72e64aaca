//! The formulas, intervals and slips of one group, or of the joint table as a whole.

use super::Interaction;
use super::data::Cell::{self, Both, ExposureOnly, Neither, OtherOnly};
use super::data::Observation;
use super::measures::Role;
use crate::analysis::{Attempt, Estimator, HandInterval, Normal, Procedure, Single, Slip, Term, Wrong};
use crate::kinds::Analysis;
use crate::kinds::comparison::Basis;
use crate::stats::interaction::Estimate;
use crate::stats::{NoAnswer, Tested};
use crate::study::{Measure, Method, Number, Scope, Study, TestKind};

const BACKGROUND_TWICE: Slip = Slip::Reasoning(
    "background_twice",
    "the values for the two exposures alone were simply added, which counts the background twice",
);
const WRONG_SCALE: Slip = Slip::Reasoning(
    "wrong_scale",
    "this mixes up the two scales (the additive adds excesses; the multiplicative multiplies ratios)",
);
const EXCESS_ONLY: Slip = Slip::Reasoning("excess_only", "this is the excess alone, without the background");
const RATIO_FOR_FREQUENCY: Slip = Slip::Reasoning(
    "ratio_for_frequency",
    "the separate ratios were combined, but not applied to the group with neither",
);
const NO_ONE: Slip = Slip::Reasoning("background_left_out", "the 1 that stands for the background was left out");
const REVERSED: Slip = Slip::Reasoning("reversed", "the observed and the expected values changed places");
const OTHER_REFERENCE: Slip =
    Slip::Reasoning("other_reference", "the reference was a group with one exposure, and not the group with neither");
const OTHER_GROUP: Slip = Slip::Reasoning("other_group", "this is the value for another of the groups");

/// A letter for each group: the first subscript is the exposure, and the second the other one.
macro_rules! letters {
    ($letter:literal) => {
        [concat!($letter, "_{00}"), concat!($letter, "_{10}"), concat!($letter, "_{01}"), concat!($letter, "_{11}")]
    };
}

pub struct JointEstimator<'a> {
    pub study: &'a Study,
    pub interaction: &'a Interaction,
    pub scope: Scope,
}

impl JointEstimator<'_> {
    fn role(&self, measure: Measure) -> Option<Role> {
        Role::of(measure, self.interaction.basis)
    }

    fn is_of_odds(&self) -> bool {
        self.interaction.basis.frequency().is_none()
    }

    /// A group's cases, and its people, person-time or controls.
    fn counts(&self, cell: Cell) -> Option<[Term; 2]> {
        let arm = self.interaction.group(cell)?.observation.arm()?;
        let (letters, rest) = match self.interaction.basis {
            Basis::Rates => (letters!("t"), arm.size),
            _ if self.is_of_odds() => (letters!("b"), arm.others().into()),
            _ => (letters!("n"), arm.size),
        };
        Some([Term::datum(letters!("a")[cell as usize], arm.cases), Term::datum(letters[cell as usize], rest)])
    }

    fn frequency(&self, cell: Cell) -> Term {
        let symbol = letters!("R")[cell as usize];
        self.counts(cell)
            .map_or_else(|| Term::datum(symbol, self.interaction.level(cell)), |[cases, size]| cases / size)
    }

    fn named_frequency(&self, cell: Cell) -> Term {
        self.frequency(cell).named(letters!("R")[cell as usize])
    }

    fn ratio(&self, cell: Cell) -> Term {
        match self.counts(cell).zip(self.counts(Neither)).filter(|_| self.is_of_odds()) {
            Some(([a, b], [c, d])) => a * d / (b * c),
            None => self.named_frequency(cell) / self.named_frequency(Neither),
        }
    }

    /// Those of the exposure only, the other only, and both.
    fn ratios(&self) -> [Term; 3] {
        let letters = match self.interaction.basis {
            Basis::Rates => letters!(r"\mathrm{IRR}"),
            Basis::Prevalences => letters!(r"\mathrm{PR}"),
            _ if self.is_of_odds() => letters!(r"\mathrm{OR}"),
            _ => letters!(r"\mathrm{RR}"),
        };
        [ExposureOnly, OtherOnly, Both].map(|cell| self.ratio(cell).named(letters[cell as usize]))
    }

    /// What the expected values are worked from: the reference and each exposure alone.
    fn separate(&self) -> [Term; 3] {
        if self.is_of_odds() {
            let [one, other, _] = self.ratios();
            return [Term::ONE, one, other];
        }
        [Neither, ExposureOnly, OtherOnly].map(|cell| self.named_frequency(cell))
    }

    fn term(&self, role: Role) -> Term {
        let (cell, two) = (Cell::of(self.scope).unwrap_or(Both), || Term::constant(Number::whole(2)));
        match (role, self.separate(), self.ratios()) {
            (Role::Frequency, ..) => self.frequency(cell),
            (Role::Ratio, ..) => self.ratio(cell),
            (Role::Difference, ..) => self.named_frequency(cell) - self.named_frequency(Neither),
            (Role::ExpectedAdditive, [neither, one, other], _) => one + other - neither,
            (Role::ExpectedMultiplicative, [_, one, other], _) if self.is_of_odds() => one * other,
            (Role::ExpectedMultiplicative, [neither, one, other], _) => one * other / neither,
            (Role::Reri, _, [one, other, both]) => both - one - other + Term::ONE,
            (Role::AttributableProportion, _, [.., both]) => self.term(Role::Reri).named(r"\mathrm{RERI}") / both,
            (Role::SynergyIndex, _, [one, other, both]) => (both - Term::ONE) / (one + other - two()),
            (Role::RatioOfRatios, _, [one, other, both]) => both / (one * other),
        }
    }

    /// `None` unless it is a measure of interaction.
    fn of_joint(&self, role: Role) -> Option<Result<Estimate, NoAnswer>> {
        let (joint, conf) = (self.interaction.joint(Neither)?, self.confidence());
        match role {
            Role::Reri => Some(joint.reri(conf)),
            Role::AttributableProportion => Some(joint.attributable_proportion(conf)),
            Role::SynergyIndex => Some(joint.synergy_index(conf)),
            Role::RatioOfRatios => Some(joint.ratio_of_ratios(conf)),
            Role::Frequency
            | Role::Ratio
            | Role::Difference
            | Role::ExpectedAdditive
            | Role::ExpectedMultiplicative => None,
        }
    }

    /// Asks the ordinary comparison of this group with the reference.
    fn of_pair<T>(&self, ask: impl FnOnce(&dyn Estimator) -> T) -> Option<T> {
        let pair = self.interaction.against_neither(Cell::of(self.scope)?)?;
        let estimator = pair.estimator(self.study, Scope::default())?;
        Some(ask(&*estimator))
    }

    fn single(&self) -> Option<Single> {
        let Observation::Counted(arm) = self.interaction.group(Cell::of(self.scope)?)?.observation else { return None };
        Some(match self.interaction.basis {
            Basis::Rates => Single::rate(arm.cases, arm.size),
            _ => Single::proportion(arm.cases, arm.cases + arm.others()),
        })
    }

    /// The variance of the log of a group's frequency or odds.
    fn log_variance(&self, cell: Cell) -> Option<Term> {
        let [cases, rest] = self.counts(cell)?.map(Term::inverse);
        let variance = match self.interaction.basis {
            Basis::Rates => cases,
            _ if self.is_of_odds() => cases + rest,
            _ => cases - rest,
        };
        Some(variance.named(letters!("v")[cell as usize]))
    }

    fn variance(&self, role: Role) -> Option<Term> {
        let cell = Cell::of(self.scope).unwrap_or(Both);
        let delta = |slopes: [Option<Term>; 4]| {
            let part = |(cell, slope): (Cell, Option<Term>)| {
                let variance = self.log_variance(cell)?;
                Some(slope.map_or(variance.clone(), |slope| slope.squared() * variance))
            };
            let parts = Cell::ALL.into_iter().zip(slopes).map(part).collect::<Option<Vec<_>>>()?;
            parts.into_iter().reduce(|sum, part| sum + part)
        };
        let [one, other, both] = self.ratios();
        let (sum, two) = (one.clone() + other.clone(), Term::constant(Number::whole(2)));
        match role {
            Role::Frequency | Role::ExpectedAdditive | Role::ExpectedMultiplicative => None,
            Role::Ratio => Some(self.log_variance(cell)? + self.log_variance(Neither)?),
            Role::Difference => {
                let of = |cell| {
                    let ([_, size], frequency) = (self.counts(cell)?, self.named_frequency(cell));
                    let is_rate = self.interaction.basis == Basis::Rates;
                    Some(if is_rate { frequency } else { frequency.clone() * (Term::ONE - frequency) } / size)
                };
                Some(of(cell)? + of(Neither)?)
            }
            Role::Reri => delta([sum - both.clone(), one, other, both].map(Some)),
            Role::AttributableProportion => {
                Some(delta([None, Some(one), Some(other), Some(sum - Term::ONE)])? / both.squared())
            }
            Role::SynergyIndex => {
                let (apart, joint) = ((sum - two.clone()).named("D"), both.clone() - Term::ONE);
                let of_neither = two / apart.clone() - joint.clone().inverse();
                delta([of_neither, one / apart.clone(), other / apart, both / joint].map(Some))
            }
            Role::RatioOfRatios => delta([None, None, None, None]),
        }
    }

    fn in_other_groups(&self, role: Role) -> Vec<Wrong> {
        let others = self.interaction.cells().filter(|&cell| cell != Neither && Some(cell) != Cell::of(self.scope));
        let wrong = |cell: Cell| OTHER_GROUP.gives(Self { scope: cell.scope(), ..*self }.term(role).value);
        others.map(|cell| wrong(cell).likely_if(false)).collect()
    }
}

impl Estimator for JointEstimator<'_> {
    fn study(&self) -> &Study {
        self.study
    }

    fn scope(&self) -> Scope {
        self.scope
    }

    fn formula(&self, measure: Measure) -> Term {
        let Some(role) = self.role(measure) else { return Term::UNDEFINED };
        let term = self.term(role);
        let has_answer = role.is_of_group() || term.is_workable() && !matches!(self.of_joint(role), Some(Err(_)));
        if has_answer { term } else { Term::UNDEFINED }
    }

    fn attempt(&self, measure: Measure, method: Method) -> Attempt {
        match self.role(measure)? {
            Role::Frequency => self.single()?.interval(method, self.confidence()),
            Role::Ratio | Role::Difference => self.of_pair(|pair| pair.attempt(measure, method))?,
            role => {
                let found = self.of_joint(role).filter(|_| method == Method::Wald && self.interaction.has_counts())?;
                let procedure = if role == Role::RatioOfRatios { Procedure::WaldOnLog } else { Procedure::Delta };
                procedure.gave(found.and_then(|found| found.limits))
            }
        }
    }

    fn usual_method(&self, measure: Measure) -> Method {
        let own = match self.role(measure) {
            Some(Role::Frequency) => self.single().map(Single::usual_method),
            _ => self.of_pair(|pair| pair.usual_method(measure)),
        };
        own.unwrap_or(Method::Wald)
    }

    fn by_hand(&self, measure: Measure) -> Option<HandInterval> {
        let role = self.role(measure)?;
        let normal = match role {
            Role::Frequency => return self.single()?.by_hand(self.term(role), measure.0.symbol, self.confidence()),
            Role::Ratio | Role::SynergyIndex | Role::RatioOfRatios => Normal::Log,
            Role::Difference | Role::Reri | Role::AttributableProportion => Normal::Plain,
            Role::ExpectedAdditive | Role::ExpectedMultiplicative => return None,
        };
        Some(normal.interval(self.named(measure), self.variance(role)?, Term::found("z", self.confidence().z())))
    }

    fn slips(&self, measure: Measure) -> Vec<Wrong> {
        let Some(role) = self.role(measure) else { return Vec::new() };
        let of = |role| self.term(role).value;
        let (value, [neither, ..]) = (of(role), self.separate().map(|term| term.value));
        let [one, other, both] = self.ratios().map(|ratio| ratio.value);
        let unapplied = RATIO_FOR_FREQUENCY.gives(value / neither).likely_if(false);
        match role {
            Role::Frequency => self.in_other_groups(role),
            Role::Ratio | Role::Difference => {
                let references = [ExposureOnly, OtherOnly].into_iter().filter(|_| Cell::of(self.scope) == Some(Both));
                let against = |cell| {
                    let (own, reference) = (self.interaction.level(Both), self.interaction.level(cell));
                    OTHER_REFERENCE.gives(if role == Role::Ratio { own / reference } else { own - reference })
                };
                let ordinary = self.of_pair(|pair| pair.slips(measure)).unwrap_or_default();
                references.map(against).chain(ordinary).chain(self.in_other_groups(role)).collect()
            }
            Role::ExpectedAdditive => vec![
                BACKGROUND_TWICE.gives(value + neither),
                EXCESS_ONLY.gives(value - neither),
                WRONG_SCALE.gives(of(Role::ExpectedMultiplicative)),
                unapplied,
            ],
            Role::ExpectedMultiplicative => vec![WRONG_SCALE.gives(of(Role::ExpectedAdditive)), unapplied],
            Role::Reri => {
                vec![NO_ONE.gives(value - Number::ONE), REVERSED.gives(-value), WRONG_SCALE.gives(both - one * other)]
            }
            Role::AttributableProportion => vec![NO_ONE.gives((both - one - other) / both), REVERSED.gives(-value)],
            Role::SynergyIndex => vec![
                NO_ONE.gives(both / (one + other)),
                REVERSED.gives(Number::ONE / value),
                WRONG_SCALE.gives(of(Role::RatioOfRatios)),
            ],
            Role::RatioOfRatios => {
                vec![REVERSED.gives(Number::ONE / value), WRONG_SCALE.gives(both / (one + other - Number::ONE))]
            }
        }
    }

    /// "The p-value for interaction" is that of the multiplicative scale, as in a regression model.
    fn usual_test(&self) -> Option<TestKind> {
        Some(TestKind::MultiplicativeInteraction).filter(|&kind| self.tested(kind).is_some())
    }

    fn tested(&self, kind: TestKind) -> Option<Tested> {
        let joint =
            self.interaction.joint(Neither).filter(|_| self.interaction.has_counts() && !self.scope.is_part())?;
        match kind {
            TestKind::AdditiveInteraction => Some(joint.additive_test()),
            TestKind::MultiplicativeInteraction => Some(joint.multiplicative_test()),
            _ => None,
        }
    }

    fn is_dependable(&self, _: TestKind, _: crate::stats::Test) -> bool {
        !self.interaction.is_sparse()
    }
}
