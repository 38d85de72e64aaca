//! The numbers of a population as they stand in formulas.

use super::data::Population;
use crate::analysis::Term;
use crate::study::Number;

pub fn people(population: &Population) -> Term {
    Term::stated(r"\text{population}", population.people)
}

/// What a prevalence is a share of.
pub fn size(population: &Population) -> Term {
    people(population).or(|| mid_year(population))
}

fn mid_year(population: &Population) -> Term {
    Term::stated(r"\text{population}", population.mid_year)
}

pub fn existing(population: &Population) -> Term {
    Term::stated(r"\text{existing cases}", population.existing)
}

pub fn primary(population: &Population) -> Term {
    Term::stated(r"\text{primary cases}", population.primary)
}

pub fn new(population: &Population) -> Term {
    Term::stated(r"\text{new cases}", population.new)
}

pub fn deaths(population: &Population) -> Term {
    Term::stated(r"\text{deaths}", population.deaths)
}

pub fn events(population: &Population) -> Term {
    new(population).or(|| deaths(population))
}

pub fn lost(population: &Population) -> Term {
    Term::stated(r"\text{losses}", population.lost)
}

pub fn period(population: &Population) -> Term {
    Term::stated("T", population.period)
}

fn known<const N: usize>(terms: [Term; N]) -> impl Iterator<Item = Term> {
    terms.into_iter().filter(|term| term.value.is_defined())
}

pub fn all_cases(population: &Population) -> Term {
    let cases = known([existing(population), primary(population), new(population)]);
    cases.reduce(|sum, term| sum + term).unwrap_or(Term::UNDEFINED)
}

pub fn at_risk(population: &Population) -> Term {
    known([existing(population), primary(population)]).fold(people(population), |rest, term| rest - term)
}

pub fn contacts(population: &Population) -> Term {
    Term::stated(r"\text{contacts}", population.stated_contacts).or(|| at_risk(population))
}

/// The person-time of a cohort in which those who leave do so halfway through, on average.
pub fn time_with_leavers(population: &Population, leavers: Term) -> Term {
    (at_risk(population) - leavers / Term::constant(Number::whole(2))) * period(population)
}

pub fn time(population: &Population) -> Term {
    let of_cohort = time_with_leavers(population, events(population) + lost(population));
    of_cohort.or(|| mid_year(population) * period(population)).or(|| Term::stated("t", population.time))
}

pub fn rate(population: &Population) -> Term {
    Term::stated("R", population.rate).or(|| events(population) / time(population).named("t"))
}

/// A stratum's person-time within a sum, where it can have no step of its own.
fn stratum_time(population: &Population) -> Term {
    Term::stated("t", population.time)
}

pub fn stratum_rate(population: &Population) -> Term {
    Term::stated("R", population.rate).or(|| events(population) / stratum_time(population))
}

pub fn expected(population: &Population) -> Term {
    (Term::stated("r", population.reference_rate) * stratum_time(population))
        .or(|| Term::stated("E", population.expected))
}
