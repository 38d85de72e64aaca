//! Estimates the measures of the whole follow-up, or of one time in it.

use super::data::{Followed, denominator, reached};
use super::measures::{self, Definition, Statistic};
use super::{Groups, Survival, slips};
use crate::analysis::{
    Attempt, Direction, Estimator, Function, HandInterval, Interval, Limits, Procedure, Single, Term, Wrong,
};
use crate::kinds::Analysis;
use crate::stats::survival::Step;
use crate::stats::{NoAnswer, Test, Tested};
use crate::study::{Measure, Method, Number, Scope, Study, TestKind};

const BEFORE: &str = r"S_{\text{before}}";

/// Whether it has so few decimals that it may lie exactly between two roundings, which no rounded factor reproduces.
fn is_short(value: Number) -> bool {
    value.round(5).number() == value
}

/// In its lowest terms, if they are small.
fn fraction(value: Number) -> Option<Term> {
    let bottom = (1..10_000).map(Number::whole).find(|&bottom| (value * bottom).as_whole().is_some())?;
    Some(Term::constant((value * bottom).round(0).number()) / Term::constant(bottom))
}

pub struct SurvivalEstimator<'a> {
    study: &'a Study,
    pub survival: &'a Survival,
    scope: Scope,
    /// For the measures of rates in two groups.
    rates: Option<Box<dyn Estimator + 'a>>,
}

impl<'a> SurvivalEstimator<'a> {
    pub fn new(study: &'a Study, survival: &'a Survival, scope: Scope) -> Self {
        Self {
            study,
            survival,
            scope,
            rates: survival.compared().and_then(|compared| compared.rates.estimator(study, scope)),
        }
    }

    pub fn time(&self) -> Option<Number> {
        Some(self.survival.moment(self.scope)?.time)
    }

    fn of_rates(&self, measure: Measure) -> Option<&dyn Estimator> {
        self.rates.as_deref().filter(|_| Definition::of(measure).is_none())
    }

    fn single_rate(&self, measure: Measure) -> Option<(Single, Term)> {
        let Groups::One(group) = &self.survival.groups else { return None };
        let formula = Term::datum(r"\text{cases}", group.events) / Term::datum("t", group.person_time);
        (measure == measures::rate()).then(|| (Single::rate(group.events, group.person_time), formula))
    }

    /// A group, and its steps up to this scope's time.
    fn passed(&self, definition: &Definition) -> Option<(&Followed, &[Step])> {
        let group = self.survival.group_of(definition)?;
        Some((group, group.until(self.time()?)?))
    }

    /// The last period of a life table, or else the last line of the product-limit table at which survival fell.
    fn product(&self, group: &Followed, steps: &[Step]) -> Term {
        let Some(fall) = steps.iter().rposition(|step| step.events > 0) else { return Term::ONE };
        let is_entered = self.survival.is_life_table() && steps.last().is_some_and(|period| period.at_risk > 0);
        let last = if is_entered { steps.len() - 1 } else { fall };
        let step = &steps[last];
        let at_risk = match self.survival.is_life_table() {
            true => Term::datum("n", step.at_risk) - Term::datum("w", step.censored) / Term::constant(Number::whole(2)),
            false => Term::datum("n", step.at_risk),
        };
        let spared = Term::ONE - Term::datum("d", step.events) / at_risk;
        let before = group.after(last);
        let result = before * spared.value;
        let may_tie = is_short(result) && result.round(2).number() != result;
        let earlier = match (may_tie && !is_short(before)).then(|| fraction(before)).flatten() {
            Some(fraction) => fraction.named(BEFORE),
            None => Term { value: before, ..Term::found(BEFORE, before.float()) },
        };
        if before == Number::ONE { spared } else { earlier * spared }
    }

    fn own_formula(&self, definition: &Definition) -> Option<Term> {
        Some(match definition.statistic {
            Statistic::Survival(_) => self.passed(definition).map(|(group, steps)| self.product(group, steps))?,
            Statistic::Median(_) => Term::datum(
                definition.about.symbol,
                reached(self.survival.group_of(definition)?.median(self.confidence()).estimate),
            ),
            Statistic::HazardRatio => {
                Term::found(definition.about.symbol, self.survival.compared()?.contrast().log_ratio.ratio().ok()?)
            }
        })
    }

    fn own_interval(&self, definition: &Definition) -> Attempt {
        let conf = self.confidence();
        match definition.statistic {
            Statistic::Survival(_) => {
                let last = self.passed(definition).and_then(|(_, steps)| steps.last());
                Procedure::LogLog.gave(last.ok_or(NoAnswer).and_then(|step| step.survival.limits(conf)))
            }
            Statistic::Median(_) => {
                let median = self.survival.group_of(definition)?.median(conf);
                let limits = |lower| Limits::Both { lower: reached(Some(lower)), upper: reached(median.upper) };
                let interval = |lower| Interval { procedure: Procedure::BrookmeyerCrowley, limits: limits(lower) };
                Some(median.lower.map(interval).ok_or(NoAnswer))
            }
            Statistic::HazardRatio => {
                Procedure::WaldOnLog.gave(self.survival.compared()?.contrast().log_ratio.ratio_limits(conf))
            }
        }
    }

    /// Greenwood's interval on the log–log scale.
    fn survival_by_hand(&self, definition: &'static Definition) -> Option<HandInterval> {
        let (group, steps) = self.passed(definition)?;
        let share = |step: &Step| {
            let symbol = if self.survival.is_life_table() { r"n_{\text{eff}}" } else { "n" };
            let (d, n) = (Term::datum("d", step.events), Term::datum(symbol, denominator(step)));
            d.clone() / (n.clone() * (n - d))
        };
        let greenwood = Term::sum("G", steps.iter().filter(|step| step.events > 0).map(share));
        let (survival, symbol) = (self.product(group, steps), definition.about.symbol);
        let survival =
            if is_short(survival.value) { Term::datum(symbol, survival.value) } else { survival.named(symbol) };
        let log = survival.call(Function::Ln);
        let error = (greenwood.sqrt() / log.clone().call(Function::Abs)).named(r"\mathrm{SE}");
        let factor = (Term::found("z", self.confidence().z()) * error).call(Function::Exp).named("F");
        let limits = [log.clone() * factor.clone(), log / factor].map(|limit| limit.call(Function::Exp));
        Some(HandInterval { limits, is_on_log: false })
    }
}

impl Estimator for SurvivalEstimator<'_> {
    fn study(&self) -> &Study {
        self.study
    }

    fn scope(&self) -> Scope {
        self.scope
    }

    fn formula(&self, measure: Measure) -> Term {
        let formula = match Definition::of(measure) {
            Some(definition) => self.own_formula(definition),
            None => self
                .of_rates(measure)
                .map(|rates| rates.formula(measure))
                .or_else(|| Some(self.single_rate(measure)?.1)),
        };
        formula.unwrap_or(Term::UNDEFINED)
    }

    fn attempt(&self, measure: Measure, method: Method) -> Attempt {
        match (Definition::of(measure), self.of_rates(measure)) {
            (Some(definition), _) => (method == Method::Wald).then(|| self.own_interval(definition))?,
            (None, Some(rates)) => rates.attempt(measure, method),
            (None, None) => self.single_rate(measure)?.0.interval(method, self.confidence()),
        }
    }

    /// A median that is not reached may still have a lower limit.
    fn interval_by(&self, measure: Measure, method: Method) -> Option<Interval> {
        let is_known = Definition::of(measure).is_some() || self.value(measure).is_defined();
        is_known.then(|| self.attempt(measure, method))??.ok()
    }

    fn usual_method(&self, measure: Measure) -> Method {
        let of_one = || self.single_rate(measure).map_or(Method::Wald, |(rate, _)| rate.usual_method());
        self.of_rates(measure).map_or_else(of_one, |rates| rates.usual_method(measure))
    }

    fn by_hand(&self, measure: Measure) -> Option<HandInterval> {
        match (Definition::of(measure), self.of_rates(measure)) {
            (Some(definition), _) => definition.is_at_a_time().then(|| self.survival_by_hand(definition))?,
            (None, Some(rates)) => rates.by_hand(measure),
            (None, None) => {
                let (rate, formula) = self.single_rate(measure)?;
                rate.by_hand(formula, measure.0.symbol, self.confidence())
            }
        }
    }

    fn has_interval(&self, measure: Measure) -> bool {
        self.of_rates(measure).is_none_or(|rates| rates.has_interval(measure))
    }

    fn base(&self, measure: Measure) -> Option<Measure> {
        self.of_rates(measure)?.base(measure)
    }

    fn other_formula(&self, measure: Measure) -> Option<Term> {
        self.of_rates(measure)?.other_formula(measure)
    }

    fn fitting(&self, measure: Measure) -> Measure {
        self.of_rates(measure).map_or(measure, |rates| rates.fitting(measure))
    }

    fn direction(&self, measure: Measure) -> Option<Direction> {
        self.of_rates(measure)?.direction(measure)
    }

    fn slips(&self, measure: Measure) -> Vec<Wrong> {
        match (Definition::of(measure), self.of_rates(measure)) {
            (Some(definition), _) => slips::of(self, definition),
            (None, Some(rates)) => rates.slips(measure),
            (None, None) => slips::of_rate(&self.survival.all_groups()[0]),
        }
    }

    fn usual_test(&self) -> Option<TestKind> {
        self.rates.as_ref().map(|_| TestKind::LogRank)
    }

    fn tested(&self, kind: TestKind) -> Option<Tested> {
        let compared = self.survival.compared().filter(|_| self.usual_test() == Some(kind))?;
        Some(compared.contrast().log_rank.test)
    }

    fn test_formula(&self, _: TestKind) -> Option<Term> {
        let compared = self.survival.compared()?;
        let log_rank = &compared.contrast().log_rank;
        let departure = Term::datum("O_1", compared.groups[0].events) - Term::found("E_1", log_rank.expected[0]);
        Some(departure.squared() / Term::found("V", log_rank.variance[0]))
    }

    fn is_dependable(&self, _: TestKind, _: Test) -> bool {
        self.survival.compared().is_some_and(|compared| compared.contrast().has_enough_events())
    }
}
