//! What the sentence on one measure or test of a model is told.

use minijinja::Value;

use super::super::effects::STANDARDISED;
use super::super::regression::Regression;
use super::super::{Model, adjusted, crude};
use crate::analysis::{Estimate, TestResult};
use crate::kinds::comparison::Basis;
use crate::kinds::comparison::measures::Definition;
use crate::kinds::{Analysis, Sentence, Wording};
use crate::report::{Writer, choice, context, count, fields, layered};
use crate::study::{Measure, Number, Study, TestKind, Unit};

choice! {
    /// Why an estimate is undefined, infinite or a ratio of 0.
    enum Cause {
        /// The crude one is too, for a reason that its table shows.
        Table table,
        Separation separation,
        NoInformation no_information,
    }
}

context! {
    struct Facts {
        cause: Cause,
    }
}

pub fn sentence(model: &Model, writer: &Writer<'_>, estimate: &Estimate) -> Sentence {
    let (measure, scope, basis) = (estimate.measure, crude(estimate.scope), model.crude.basis());
    let is_hazard = model.regression == Regression::Cox && measure == model.main;
    // A hazard ratio is worded as a rate ratio is.
    let in_table = basis.ratio().filter(|_| is_hazard).map_or(measure, Definition::measure);
    let borrowed = model.crude.sentence(writer, &Estimate { measure: in_table, scope, ..estimate.clone() });
    let term = match basis {
        Basis::Prevalences if measure == STANDARDISED => "standardised prevalence difference",
        _ if is_hazard => measure.0.name,
        _ => borrowed.term,
    };

    let cause = cause(model, writer.study, estimate, in_table);
    let reason = if cause == Cause::Table {
        fields! {}
    } else {
        fields! { reason => true }
    };
    let has_both = measure != STANDARDISED && model.gives(measure, adjusted(scope));
    let stage = if estimate.scope.is_adjusted() { "adjusted" } else { "crude" };
    let procedure = |scope| Some(writer.study.estimator(scope)?.estimate(measure).interval?.procedure);
    let family = match estimate.base {
        None if has_both && procedure(scope) == procedure(adjusted(scope)) => {
            fields! { family => format!("the crude and adjusted {term}s") }
        }
        Some(base) => fields! { family => format!("the {stage} {}", base.name) },
        None if has_both => fields! { family => format!("the {stage} {term}") },
        None => fields! {},
    };
    let facts = layered([Facts { cause }.into(), reason, family, borrowed.facts]);
    let template = match borrowed.template {
        _ if !estimate.value.is_defined() => borrowed.template,
        _ if is_hazard => "model/measures/hazard-ratio.txt",
        _ if measure == STANDARDISED => "model/measures/standardised.txt",
        _ if basis == Basis::Measurements => "model/measures/continuous.txt",
        usual => usual,
    };
    Sentence { template, term, facts }
}

/// `in_table` is the measure that stands for the estimate's own in the crude table.
fn cause(model: &Model, study: &Study, estimate: &Estimate, in_table: Measure) -> Cause {
    let (root, scope) = (estimate.base.unwrap_or(in_table), crude(estimate.scope));
    let of_base = estimate.base.and_then(|base| Some(study.estimator(estimate.scope)?.value(base)));
    let own = of_base.unwrap_or(estimate.value);
    if own.is_finite() && (root.unit != Unit::Ratio || own != Number::ZERO) {
        return Cause::Table;
    }
    let table = model.crude.estimator(study, scope).filter(|_| model.has_table() && model.crude.gives(root, scope));
    match table.map(|table| table.value(root)) {
        Some(other) if other == own || !other.is_defined() && !own.is_defined() => Cause::Table,
        _ if own.is_defined() => Cause::Separation,
        _ => Cause::NoInformation,
    }
}

/// Least squares tests one coefficient by t, and several by F.
pub fn least_squares_test(model: &Model, row: &TestResult) -> Value {
    let contrasts = model.adjustment(row.scope).contrasts(row.scope);
    let of_all = contrasts.filter(|_| row.kind == TestKind::Wald && !row.scope.is_part());
    match row.test.df.zip(of_all.and_then(|contrasts| contrasts.residual_df)) {
        Some((own, residual)) => fields! { symbol => "F", df => format!("{own} and {}", count(residual as u64)) },
        None => fields! { symbol => "t" },
    }
}
