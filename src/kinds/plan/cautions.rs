//! The assumptions and cautions that a plan calls for.

use super::comparison::Comparison;
use super::estimator::{confidence, remaining};
use super::measures::Role;
use super::{Plan, Survey};
use crate::kinds::applying;
use crate::stats::Confidence;
use crate::study::{Number, Study};

/// Below this expected count, the normal approximation is rough.
pub const LEAST_EXPECTED: u64 = 5;

/// The least power that is customary.
pub const USUAL_POWER: Number = Number::Exact { top: 4, bottom: 5 };

/// With less power than this, a significant result tends to exaggerate by much.
pub const FEEBLE_POWER: Number = Number::Exact { top: 3, bottom: 5 };

pub fn of(plan: &Plan, study: &Study) -> Vec<&'static str> {
    let (conf, design, comparison) = (confidence(study), study.design, plan.comparison());
    let is_rough = match plan {
        Plan::Comparison(comparison) => comparison.is_sparse(conf),
        Plan::Survey(survey) => survey.is_rough(conf),
    };
    applying([
        ("plan/cautions/weak.txt", comparison.is_some_and(|comparison| comparison.is_weak(conf))),
        ("plan/cautions/rough.txt", is_rough),
        ("plan/cautions/guesses.txt", true),
        ("plan/cautions/sampling.txt", true),
        ("plan/cautions/bias.txt", comparison.is_some() && !design.is_randomised()),
    ])
}

impl Comparison {
    fn is_sparse(&self, conf: Confidence) -> bool {
        self.completing(conf)
            .into_iter()
            .zip([self.implied(), self.baseline])
            .any(|(size, share)| is_sparse(size, share))
    }

    pub(super) fn is_weak(&self, conf: Confidence) -> bool {
        self.power(conf) < USUAL_POWER
    }
}

impl Survey {
    fn is_rough(&self, conf: Confidence) -> bool {
        let completing = remaining(self.term(Role::Total, conf), self.dropout).value;
        is_sparse(completing, self.prevalence) || self.margin(conf) >= self.prevalence
    }
}

fn is_sparse(size: Number, share: Number) -> bool {
    [share, Number::ONE - share].into_iter().any(|share| size * share < LEAST_EXPECTED.into())
}
