//! The numbers that a descriptive study was given.

use minijinja::Value;

use super::super::Descriptive;
use super::super::data::Population;
use super::super::measures;
use crate::report::{Writer, amount, count, fields};
use crate::study::{Number, Quantity};

impl Descriptive {
    pub(super) fn data_variable(&self, writer: &Writer<'_>) -> Value {
        let whole = population(writer, None, self.whole());
        let strata: Vec<Value> =
            self.strata().iter().map(|stratum| population(writer, Some(&stratum.name), &stratum.data)).collect();
        match self {
            Self::Whole(_) => fields! { overall => (), whole => whole },
            Self::Stratified(_) => fields! { overall => (), whole => whole, strata => strata },
        }
    }
}

/// An expected number, to one decimal or three significant digits at most.
pub fn expected(number: Number) -> String {
    number.round((2 - number.magnitude()).max(1)).trimmed().to_string()
}

fn population(writer: &Writer<'_>, name: Option<&str>, population: &Population) -> Value {
    let factor = writer.notation(Quantity::Measure(measures::RATE.measure())).factor;
    let rate = |rate: Option<Number>| rate.map(|value| amount(value * factor));
    fields! {
        name => name,
        people => population.people.map(count),
        mid_year => population.mid_year.map(count),
        existing => population.existing.map(count),
        primary => population.primary.map(count),
        contacts => population.stated_contacts.map(count),
        new => population.new.map(count),
        lost => population.lost.map(count),
        deaths => population.deaths.map(count),
        all_deaths => population.all_deaths.map(count),
        // What a student is to work out is not among the data.
        time => population.time.filter(|_| population.period.is_none()).map(amount),
        rate => rate(population.rate),
        expected => population.expected.map(|number| if name.is_some() || population.reference_rate.is_some() { expected(number) } else { amount(number) }),
        reference_rate => rate(population.reference_rate),
        standard => population.standard.map(amount),
    }
}
