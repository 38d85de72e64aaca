//! What the sentence on one measure of a test is told, beyond its numbers.

use super::super::data::Accuracy;
use super::super::measures::{self, Definition, Need, Reading, Variation};
use crate::analysis::Estimate;
use crate::kinds::Sentence;
use crate::report::{Writer, amount, choice, context, fields};
use crate::study::{Number, Unit};

choice! {
    /// Why a measure is infinite or undefined.
    enum Void { NoPositives no_positives, NoNegatives no_negatives, NoFalsePositives no_false_positives,
        NoFalseNegatives no_false_negatives, NoTrueNegatives no_true_negatives }
}

context! {
    /// A share as a natural frequency: 27 of 100.
    struct Frequency {
        part: String,
        rest: String,
        whole: String,
        is_none: bool,
        is_one: bool,
        is_all_but_one: bool,
        is_all: bool,
        /// Whether rounding has moved the part by more than a twentieth of itself.
        is_rough: bool,
        /// Whether rounding has moved the rest by more than a tenth of itself.
        is_rest_rough: bool,
    }
}

impl Frequency {
    /// Of the least power of ten, from 100, on which it looks like neither none nor all unless it is.
    fn of(share: Number) -> Self {
        let part = |whole: Number| (share * whole).round(0).number();
        let fits = |whole: &Number| {
            (part(*whole) == Number::ZERO) == (share == Number::ZERO)
                && (part(*whole) == *whole) == (share == Number::ONE)
        };
        let whole = (2..18).map(Number::power_of_ten).find(fits).unwrap_or(Number::whole(100));
        let part = part(whole);
        Self {
            part: amount(part),
            rest: amount(whole - part),
            whole: amount(whole),
            is_none: part == Number::ZERO,
            is_one: part == Number::ONE,
            is_all_but_one: whole - part == Number::ONE,
            is_all: part == whole,
            is_rough: (share * whole - part).abs() * Number::whole(20) > part,
            is_rest_rough: (part - share * whole).abs() * Number::whole(10) > whole - part,
        }
    }
}

fn frequency(share: Number) -> Option<Frequency> {
    share.is_finite().then(|| Frequency::of(share))
}

pub fn sentence(accuracy: &Accuracy, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
    let definition = Definition::of(estimate.measure).unwrap_or(&measures::ACCURACY);
    let (reading, value) = (definition.reading, estimate.value);
    let family = match (definition.variation)(accuracy) {
        Variation::Proportion(_) => Some("proportions"),
        Variation::Ratio(_) | Variation::Bayes(_) => Some("likelihood_ratios"),
        Variation::OddsRatio | Variation::Difference | Variation::Weighted => None,
    };
    let is_share = estimate.measure.unit != Unit::Ratio && reading != Reading::Youden;
    let facts = fields! {
        reads => reading,
        needs_prevalence => definition.needs == Need::Prevalence,
        all_negative => accuracy.prevalence_used().map(|used| Number::ONE - used).filter(|&right| right > value).map(|right| writer.percent(right)),
        void => (!value.is_finite()).then(|| void(accuracy, reading)),
        natural => frequency(value).filter(|_| is_share),

        family => family.map(|name| writer.word(name)),
        label => label(accuracy, writer, estimate, definition),
    };
    Sentence {
        template: if value.is_finite() { "accuracy/measures/sentence.txt" } else { "accuracy/undefined.txt" },
        term: estimate.measure.0.name,
        facts,
    }
}

/// A measure's name, with the prevalence that it belongs to.
fn label(accuracy: &Accuracy, writer: &Writer<'_>, estimate: &Estimate, definition: &Definition) -> Option<String> {
    match definition.needs {
        Need::OneSample => Some(writer.word("sample_prevalence_name")),
        Need::Prevalence => {
            accuracy.prevalence.map(|_| format!("{} {}", estimate.measure.name, writer.word("at_prevalence")))
        }
        Need::Nothing => None,
    }
}

fn void(accuracy: &Accuracy, reading: Reading) -> Void {
    let own = accuracy.performance();
    match reading {
        _ if own.sensitivity == Number::ZERO && own.specificity == Number::ONE => Void::NoPositives,
        _ if own.sensitivity == Number::ONE && own.specificity == Number::ZERO => Void::NoNegatives,
        Reading::NegativeRatio => Void::NoTrueNegatives,
        _ if own.specificity == Number::ONE => Void::NoFalsePositives,
        _ => Void::NoFalseNegatives,
    }
}
