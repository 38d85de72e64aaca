//! The plan of a comparison of two proportions, by Fleiss's formula.

use super::Settled;
use super::estimator::{enrolled, remaining};
use super::measures::Role;
use crate::analysis::{Function, Slip, Term, Wrong};
use crate::stats::Confidence;
use crate::stats::power::{TwoProportions, normal_quantile};
use crate::study::Number;

const ONE_SIDED: Slip = Slip::Reasoning("one_sided", "the critical value is that of a one-sided test");
const NO_POWER: Slip =
    Slip::Reasoning("power_left_out", "the term for power was left out, which leaves a power of 50%");
const BOTH_GROUPS: Slip = Slip::Reasoning("both_groups", "this is the size of both groups together");
const ONE_GROUP: Slip = Slip::Reasoning("one_group", "this is the size of one group");
const CORRECTED: Slip = Slip::Reasoning("continuity_correction", "this includes the continuity correction");
const AS_RISK_RATIO: Slip =
    Slip::Reasoning("odds_ratio_as_ratio", "the odds ratio was applied to the proportion, not to the odds");
const TYPE_TWO: Slip =
    Slip::Reasoning("complement", "this is the probability of a type II error, which is 1 minus the power");

/// What is to be detected, as the author put it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    Ratio(Number),
    /// One less the ratio.
    Reduction(Number),
    OddsRatio(Number),
    Difference(Number),
    /// The first group's proportion itself.
    Proportion(Number),
}

/// The first group is the exposed, and the proportions have the outcome; or it is the cases, and they are exposed.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    pub by_outcome: bool,
    /// The second group's proportion.
    pub baseline: Number,
    pub effect: Effect,
    /// People in the second group for each one in the first.
    pub allocation: Number,
    pub dropout: Number,
    pub settled: Settled,
}

impl Effect {
    /// The first group's proportion.
    pub fn implied(self, baseline: Number) -> Term {
        let baseline = || Term::datum("p_0", baseline);
        match self {
            Self::Ratio(ratio) => Term::datum(r"\text{ratio}", ratio) * baseline(),
            Self::Reduction(share) => (Term::ONE - Term::datum(r"\text{reduction}", share)) * baseline(),
            Self::OddsRatio(ratio) => {
                let ratio = || Term::datum(r"\mathrm{OR}", ratio);
                ratio() * baseline() / (Term::ONE + baseline() * (ratio() - Term::ONE))
            }
            Self::Difference(difference) => baseline() + Term::datum(r"\text{difference}", difference),
            Self::Proportion(proportion) => Term::datum("p_1", proportion),
        }
    }
}

impl Comparison {
    pub const ROLES: [Role; 4] = [Role::First, Role::Second, Role::Total, Role::Power];

    pub fn implied(&self) -> Number {
        self.effect.implied(self.baseline).value
    }

    pub fn proportions(&self, conf: Confidence) -> TwoProportions {
        let (first, second, allocation) = (self.implied().float(), self.baseline.float(), self.allocation.float());
        TwoProportions { first, second, allocation, conf }
    }

    /// The difference of the proportions, and its standard deviations under the null hypothesis and as planned.
    fn letters(&self) -> [Term; 3] {
        let (first, second) = (self.effect.implied(self.baseline).named("p_1"), Term::datum("p_0", self.baseline));
        let variance = |share: &Term| share.clone() * (Term::ONE - share.clone());
        let (ratio, two) = (|| Term::datum("k", self.allocation), || Term::constant(Number::whole(2)));
        let [null, planned] = if self.allocation == Number::ONE {
            let pooled = ((first.clone() + second.clone()) / two()).named(r"\bar{p}");
            [two() * variance(&pooled), variance(&first) + variance(&second)]
        } else {
            let pooled = ((first.clone() + ratio() * second.clone()) / (Term::ONE + ratio())).named(r"\bar{p}");
            [variance(&pooled) * (Term::ONE + ratio().inverse()), variance(&first) + variance(&second) / ratio()]
        };
        [first - second, null.sqrt().named("s_0"), planned.sqrt().named("s_1")]
    }

    /// Those of the first group who must complete the study, not rounded.
    pub fn needed(&self, power: Number, conf: Confidence) -> Term {
        let [gap, null, planned] = self.letters();
        let (critical, of_power) =
            (Term::found(r"z_\alpha", conf.z()), Term::found(r"z_\beta", normal_quantile(power.float())));
        (critical * null + of_power * planned).squared() / gap.squared()
    }

    pub fn term(&self, role: Role, conf: Confidence) -> Term {
        let first = || self.term(Role::First, conf).named("n_1");
        match (role, self.settled) {
            (Role::First, Settled::Size(size)) => Term::datum("n_1", size),
            (Role::First, Settled::Aim(power)) => enrolled(self.needed(power, conf), self.dropout),
            (Role::Second, _) => {
                let size = Term::datum("k", self.allocation) * first();
                if size.value.as_whole().is_some() { size } else { size.call(Function::Ceiling) }
            }
            (Role::Total, _) if self.allocation == Number::ONE => Term::constant(Number::whole(2)) * first(),
            (Role::Total, _) => first() + self.term(Role::Second, conf).named("n_0"),
            (Role::Power, _) => {
                let [gap, null, planned] = self.letters();
                let shift = gap.call(Function::Abs) * remaining(first(), self.dropout).sqrt();
                ((shift - Term::found(r"z_\alpha", conf.z()) * null) / planned).named("z").call(Function::NormalBelow)
            }
            (Role::Margin, _) => Term::UNDEFINED,
        }
    }

    pub fn of_size(&self, first: Number) -> Self {
        Self { settled: Settled::Size(first.as_count().unwrap_or(u64::MAX)), ..*self }
    }

    /// The sizes or the power, if the test is to have the continuity correction.
    pub fn corrected(&self, role: Role, conf: Confidence) -> Number {
        let proportions = self.proportions(conf);
        match (role, self.settled) {
            (Role::Power, _) => {
                proportions.corrected_power(remaining(self.term(Role::First, conf), self.dropout).value.float()).into()
            }
            (_, Settled::Aim(power)) => {
                let needed = Term::constant(proportions.corrected_size(self.needed(power, conf).value.float()).into());
                self.of_size(enrolled(needed, self.dropout).value).term(role, conf).value
            }
            (_, Settled::Size(_)) => self.term(role, conf).value,
        }
    }

    /// Those of each group who are expected to complete the study.
    pub fn completing(&self, conf: Confidence) -> [Number; 2] {
        [Role::First, Role::Second].map(|role| remaining(self.term(role, conf), self.dropout).value)
    }

    /// As it was settled, or else as it comes out.
    pub fn power(&self, conf: Confidence) -> Number {
        if let Settled::Aim(power) = self.settled { power } else { self.term(Role::Power, conf).value }
    }

    pub fn slips(&self, role: Role, conf: Confidence) -> Vec<Wrong> {
        let of = |other: Self| other.term(role, conf).value;
        let mut wrong = match (role, self.settled) {
            (Role::Power, _) => vec![TYPE_TWO.gives(Number::ONE - of(*self))],
            (_, Settled::Size(_)) | (Role::Margin, _) => return Vec::new(),
            (Role::First | Role::Second, _) => vec![BOTH_GROUPS.gives(self.term(Role::Total, conf).value)],
            (Role::Total, _) => vec![ONE_GROUP.gives(self.term(Role::First, conf).value)],
        };
        wrong.extend(super::estimator::dropout_slips(self.dropout, role, |dropout| of(Self { dropout, ..*self })));
        if let Effect::OddsRatio(ratio) = self.effect {
            wrong.push(AS_RISK_RATIO.gives(of(Self { effect: Effect::Ratio(ratio), ..*self })));
        }
        let one_sided = Some(2.0 * conf.level() - 1.0).filter(|&level| level > 0.0).map(Confidence::new);
        wrong.extend(one_sided.map(|conf| ONE_SIDED.gives(self.term(role, conf).value)));
        if role.is_size() {
            wrong.push(NO_POWER.gives(of(Self { settled: Settled::Aim(Number::ONE / Number::whole(2)), ..*self })));
        }
        wrong.push(CORRECTED.gives(self.corrected(role, conf)));
        wrong
    }
}
