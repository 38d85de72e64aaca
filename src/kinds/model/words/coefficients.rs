//! The coefficients of the models: all of them for the worked steps and for JSON, and the exposure's for a student.

use minijinja::Value;
use serde_json::json;

use super::super::effects::{ODDS_RATIO, STANDARDISED};
use super::super::regression::Regression;
use super::super::{Confounder, Entry, Model, adjusted, crude, questions};
use crate::kinds::Analysis;
use crate::report::{Worded, Writer, choice, context, count, fields};
use crate::stats::regression::{Coefficient, EXPOSURE, Fit, Term};
use crate::study::{Measure, Number, Part, Quantity, Scope, Study, Subject, Topic, Unit};

/// Enough for a ratio and its limits to come out right to the digits that are asked for.
const DIGITS: i32 = 4;

context! {
    struct Shown {
        /// Absent unless it is finite.
        value: Option<String>,
        error: Option<String>,
        df: Option<String>,
    }
}

choice! {
    enum Source { Unadjusted unadjusted, Adjusted adjusted, Logistic logistic }
}

fn digits(value: f64) -> String {
    let value = Number::from(value);
    if value == Number::ZERO {
        value.round(0)
    } else {
        value.round((DIGITS - 1 - value.magnitude()).max(if value.magnitude() < 1 { DIGITS } else { 0 }))
    }
    .to_string()
}

fn shown(coefficient: Coefficient) -> Shown {
    match coefficient {
        Coefficient::Finite { value, df, .. } => Shown {
            value: Some(digits(value)),
            error: coefficient.standard_error().map(digits),
            df: df.map(|df| count(df as u64)),
        },
        _ => Shown { value: None, error: None, df: None },
    }
}

/// What a term is a term of.
struct Label<'a> {
    /// Absent for the exposure.
    confounder: Option<&'a Confounder>,
    /// Its category, and the one that it is compared with.
    category: Option<&'a str>,
    reference: Option<&'a str>,
}

impl Model {
    fn label<'a>(&'a self, term: &Term, scope: Scope) -> Label<'a> {
        if term.column == EXPOSURE {
            let level = term.category.and_then(|code| self.names(scope.with(Part::Level(code as usize - 1))).part);
            return Label { confounder: None, category: level, reference: None };
        }
        let confounder = &self.confounders[term.column - 1];
        let Entry::Categories(names) = &confounder.entry else {
            return Label { confounder: Some(confounder), category: None, reference: None };
        };
        let name = |code: u32| names.get(code as usize).map(String::as_str);
        Label {
            confounder: Some(confounder),
            category: term.category.and_then(name),
            reference: term.reference.and_then(name),
        }
    }
}

/// A table for each model of the exposure that leads.
pub fn tables(model: &Model, writer: &Writer<'_>) -> Vec<Value> {
    let table = |(regression, fit): &(Regression, Fit)| {
        let row = |term: &Term| {
            let label = model.label(term, writer.scope);
            fields! {
                confounder => label.confounder.map(|own| own.noun()),
                is_line => label.confounder.is_some_and(|own| matches!(own.entry, Entry::Line | Entry::TwoValues)),
                category => label.category,
                reference => label.reference;
                &Value::from(shown(term.coefficient))
            }
        };
        fields! { regression => *regression, terms => fit.terms.iter().map(row).collect::<Vec<_>>() }
    };
    model.adjustment(writer.scope).fits.iter().map(table).collect()
}

pub fn records(model: &Model, study: &Study) -> serde_json::Value {
    let mut records = Vec::new();
    for (scope, adjustment) in study.wholes().into_iter().zip(&model.adjustments) {
        let exposure = model.names(scope).exposure.or(study.words.exposure.as_deref());
        for (regression, fit) in &adjustment.fits {
            let record = |term: &Term| {
                let label = model.label(term, scope);
                json!({
                    "variable": label.confounder.map(|own| own.name.as_str()).or(exposure),
                    "category": label.category,
                    "estimate": term.coefficient.value().ok().filter(|value| value.is_finite()),
                    "standard_error": term.coefficient.standard_error(),
                })
            };
            let mut record = json!({
                "model": Value::from(*regression).to_string(),
                "exposure": exposure,
                "coefficients": fit.terms.iter().map(record).collect::<Vec<_>>(),
            });
            if let Some(test) = adjustment.proportionality {
                record["proportional_hazards"] = json!({ "statistic": test.statistic, "df": test.df, "p": test.p });
            }
            records.push(record);
        }
    }
    records.into()
}

/// What a student is given of the models: only what the questions need.
pub fn given(model: &Model, writer: &Writer<'_>) -> Worded<Value> {
    let study = writer.study;
    let asks = |is_meant: &dyn Fn(Measure) -> bool| {
        study.asks.iter().any(|ask| match ask.topic {
            Topic::Value(Subject { quantity: Quantity::Measure(measure), scope })
            | Topic::Interval(measure, scope)
            | Topic::Interpretation(measure, scope) => scope.is_adjusted() && is_meant(measure),
            _ => false,
        })
    };
    let asks_odds = model.main != ODDS_RATIO && asks(&|measure| measure == ODDS_RATIO);
    let asks_risks = asks(&|measure| matches!(measure.unit, Unit::WholePeople) || measure.unit == STANDARDISED.unit);
    let wholes = study.wholes().into_iter().map(adjusted);
    let (mut rows, mut risks) = (Vec::new(), Vec::new());
    for scope in wholes.flat_map(|whole| if model.has_levels() { model.parts(whole) } else { vec![whole] }) {
        let name = model.names(scope).all().last();
        let sources = [(Source::Unadjusted, crude(scope), model.main), (Source::Adjusted, scope, model.main)];
        for (source, scope, measure) in
            sources.into_iter().chain(asks_odds.then_some((Source::Logistic, scope, ODDS_RATIO)))
        {
            let coefficient = model.effects(scope).and_then(|effects| effects.coefficient(measure));
            let critical = |own: Coefficient| Some(digits(own.critical(study.estimator(scope)?.confidence())));
            rows.extend(coefficient.map(|own| {
                fields! { name => name, source => source, critical => critical(own); &Value::from(shown(own)) }
            }));
        }
        if let Some(own) = model.effects(scope).and_then(|effects| effects.risks()).filter(|_| asks_risks) {
            let [exposed, unexposed, error] = [own.exposed, own.unexposed, own.standard_error()].map(digits);
            risks.push(
                fields! { exposed => exposed, unexposed => unexposed, error => error; &writer.of(scope)?.context },
            );
        }
    }
    // Its name would answer a question on which measure suits the study.
    let is_named = !asks_odds && !study.asks.iter().any(|ask| ask.topic == Topic::Measure);
    let is_crude = |topic: &Topic| match topic {
        Topic::Value(Subject { scope, .. }) | Topic::Interval(_, scope) => !scope.is_adjusted(),
        Topic::Numeric(own) => own.answer.uses_measures(),
        _ => false,
    };
    Ok(fields! {
        given_ratio => is_named.then_some(model.main.0.name),
        given_coefficients => rows,
        given_risks => risks,
        works_crude => match study.asks.is_empty() {
            true => questions::has_one_contrast(model),
            false => study.asks.iter().any(|ask| is_crude(&ask.topic)) || asks(&|measure| measure.is_causal),
        },
    })
}
