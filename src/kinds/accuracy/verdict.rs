//! What the study of a test amounts to, which chooses its finding.

use super::data::Accuracy;
use super::measures::{self};
use crate::analysis::Estimator;
use crate::report::choice;
use crate::study::{Number, Study};
use std::cmp::Ordering;

/// Between these predictive values, about half of the positive results are false.
pub const ABOUT_HALF: [f64; 2] = [0.45, 0.55];

/// Below this predictive value, many positive results are false.
const MANY_FALSE: f64 = 0.75;

/// A test serves to rule out if its negative likelihood ratio is at most the first, and its positive one under the second.
const RULES_OUT: [f64; 2] = [0.1, 5.0];

choice! {
    /// What the finding opens with.
    pub enum Verdict {
        /// Of its positive results.
        MostlyFalse mostly_false, AboutHalf about_half, MostlyTrue mostly_true, AllTrue all_true,
        /// A negative result says much, and a positive one little.
        RulesOut rules_out,
        /// There is no prevalence, and so no predictive value.
        Performance performance,
        /// The data are compatible with a test that tells nothing.
        Unclear unclear,
        Worthless worthless, Worse worse,
    }
}

impl Accuracy {
    pub(super) fn has_many_false(&self) -> bool {
        self.prevalence_used()
            .is_some_and(|prevalence| self.performance().predictive_values(prevalence)[0].float() < MANY_FALSE)
    }

    pub(super) fn verdict(&self, study: &Study) -> Verdict {
        let value = self.prevalence_used().map(|prevalence| self.performance().predictive_values(prevalence)[0]);
        let [ratio, negative] = [&measures::LIKELIHOOD_RATIO_POSITIVE, &measures::LIKELIHOOD_RATIO_NEGATIVE]
            .map(|ratio| self.estimator_in(study).estimate(ratio.measure()));
        let rules_out =
            negative.value.float() <= RULES_OUT[0] && !negative.holds_null() && ratio.value.float() < RULES_OUT[1];
        match (self.performance().against_chance(), value.map(Number::float)) {
            _ if ratio.holds_null() => Verdict::Unclear,
            (Ordering::Equal, _) => Verdict::Worthless,
            (Ordering::Less, _) => Verdict::Worse,
            (_, None) => Verdict::Performance,
            (_, Some(value)) if rules_out && value <= ABOUT_HALF[1] => Verdict::RulesOut,
            (_, Some(value)) if value < ABOUT_HALF[0] => Verdict::MostlyFalse,
            (_, Some(value)) if value <= ABOUT_HALF[1] => Verdict::AboutHalf,
            _ if value == Some(Number::ONE) => Verdict::AllTrue,
            _ => Verdict::MostlyTrue,
        }
    }
}
