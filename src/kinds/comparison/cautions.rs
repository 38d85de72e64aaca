//! The assumptions and cautions that a comparison's design and numbers call for.

use super::Comparison;
use super::basis::Basis;
use super::data::{Data, Target};
use super::estimator::TableEstimator;
use super::letters::Plain;
use super::measures::{Among, Definition, Role, odds_ratio, population};
use super::support::Lack;
use super::verdict::{Reading, Verdict};
use crate::analysis::{Estimate, Estimator};
use crate::kinds::applying;
use crate::report::Templates;
use crate::stats::{Counts, count_strata};
use crate::study::{Design, Frequency, Method, Part, TestKind};

/// With this share of its variance missing, a 95% interval covers about 93%.
const NOTABLE_SHORTFALL: f64 = 0.15;

/// Two ratios whose logarithms are this near tell the same story.
const NOTABLE_GAP: f64 = 0.05;

impl Reading<'_> {
    /// Their templates, gravest first.
    pub fn cautions(&self, templates: &Templates) -> Vec<&'static str> {
        let (findings, study, comparison) = (self.findings, self.findings.study, self.estimator.comparison);
        let (basis, strata) = (comparison.basis, self.stratification.as_ref());
        let is_given = matches!(comparison.data, Data::Given(_));
        let (verdict, shown) = (self.verdict(), self.results());
        let shows = |wanted: fn(&Definition) -> bool| shown.iter().any(|estimate| is(estimate, wanted));
        let is_uneven = self.estimator.rises_and_falls();
        // The finding says these things, so they are cautions too only in a user's own words.
        let said = |template, applies: bool| (template, applies && templates.overrides(template));
        applying([
            ("cautions/sparse-strata.txt", strata.is_some() && self.main.interval.is_none()),
            ("cautions/multiple-comparisons.txt", matches!(comparison.data, Data::Exposures(_))),
            ("cautions/time-order.txt", study.design == Design::CrossSectional),
            ("cautions/confounding.txt", !study.design.is_randomised()),
            ("cautions/randomisation.txt", study.design.is_randomised()),
            ("cautions/summary.txt", matches!(comparison.data, Data::Summary(_)) && comparison.implying().is_none()),
            ("comparison/cautions/implied.txt", comparison.implying().is_some()),
            ("cautions/given.txt", is_given),
            ("cautions/no-spread.txt", self.lacks_spread()),
            (
                "cautions/disagreement.txt",
                self.disagrees()
                    && (!matches!(verdict, Verdict::Borderline | Verdict::Confounded)
                        || templates.overrides("cautions/disagreement.txt")),
            ),
            ("cautions/small-expected.txt", findings.test.is_some_and(|test| !test.is_dependable)),
            (
                "cautions/uneven-trend.txt",
                is_uneven && (verdict == Verdict::Graded || templates.overrides("cautions/uneven-trend.txt")),
            ),
            ("cautions/control-sampling.txt", study.design.samples_cases() && comparison.implying().is_none()),
            ("cautions/matching.txt", basis == Basis::Pairs),
            ("cautions/follow-up.txt", basis == Basis::Risks && !is_given && comparison.implying().is_none()),
            (
                "comparison/cautions/people.txt",
                shown.iter().any(|estimate| is(estimate, |one| comparison.of_people_for(one).is_some())),
            ),
            ("cautions/steady-rate.txt", basis == Basis::Rates),
            (
                "cautions/common-outcome.txt",
                self.odds_ratio_overstates() && shows(|one| one.traits().role == Role::OddsRatio),
            ),
            ("cautions/population.txt", shows(Definition::needs_target)),
            ("cautions/no-adjusted-fraction.txt", self.lacks_adjusted_fraction()),
            ("cautions/small-cells.txt", self.has_small_cells()),
            ("cautions/method-defeated.txt", findings.is_method_defeated()),
            (
                "cautions/narrow-difference.txt",
                self.is_too_narrow(Role::Difference, count_strata::difference_shortfall),
            ),
            (
                "cautions/narrow-standardised.txt",
                self.is_too_narrow(Role::Standardised, count_strata::standardised_shortfall),
            ),
            ("cautions/partial-homogeneity.txt", strata.is_some_and(|strata| strata.is_partly_tested)),
            ("cautions/idle-strata.txt", strata.is_some_and(|strata| strata.idle > 0)),
            ("cautions/means.txt", basis == Basis::Measurements && !self.lacks_spread()),
            said("cautions/against-hypothesis.txt", self.is_against_hypothesis()),
            said("cautions/desirable.txt", study.words.desirable && basis == Basis::Risks),
        ])
    }

    /// Only a test of two groups asks the same question as the interval.
    pub fn disagrees(&self) -> bool {
        let is_of_two = !matches!(self.estimator.comparison.data_of(self.main.scope), Data::Levels(_));
        let test =
            self.findings.test.filter(|test| is_of_two && test.kind != TestKind::Trend && self.main.interval.is_some());
        test.is_some_and(|test| self.main.side().is_some() && test.rejects == self.main.holds_null())
    }

    /// Whether such a measure has an adjusted Wald interval that rests on groups too small for it.
    fn is_too_narrow(&self, role: Role, shortfall: fn(&[Counts]) -> f64) -> bool {
        let is_narrowed = |estimate: &Estimate| {
            let root = Definition::of(estimate.base.unwrap_or(estimate.measure));
            estimate.scope == self.main.scope
                && root.is_some_and(|root| root.traits().role == role)
                && uses(estimate, Method::Wald)
        };
        self.estimator.strata().is_some_and(|strata| {
            self.findings.estimates.iter().any(is_narrowed) && shortfall(&Plain::sorted(strata).0) > NOTABLE_SHORTFALL
        })
    }

    /// Whether the means come with all that a test needs, and still give none.
    fn lacks_spread(&self) -> bool {
        self.estimator.comparison.basis == Basis::Measurements
            && self.findings.test.is_none()
            && self.estimator.has_test(None)
    }

    fn odds_ratio_overstates(&self) -> bool {
        let frequency = self.estimator.comparison.basis.frequency().filter(|&frequency| frequency != Frequency::Rate);
        let crude = frequency.and_then(|_| self.estimator.in_part(Part::Crude));
        let is_common = |crude: TableEstimator<'_>| {
            [Among::Exposed, Among::Unexposed]
                .iter()
                .any(|&among| crude.frequency_among(among).value.float() > Comparison::RARE)
        };
        let distance = |estimate: &Estimate| libm::log(estimate.value.float()).abs();
        let odds = self.findings.estimate(odds_ratio::ODDS_RATIO.measure(), self.main.scope);
        odds.is_some_and(|odds| distance(odds) > distance(self.main) + NOTABLE_GAP) && crude.is_some_and(is_common)
    }

    fn lacks_adjusted_fraction(&self) -> bool {
        let comparison = self.estimator.comparison;
        matches!(comparison.target, Some(Target::Prevalence(_) | Target::Overall(_)))
            && comparison.lacks(&population::ATTRIBUTABLE_FRACTION_POPULATION, self.main.scope)
                == Some(Lack::RepresentativeCases)
    }

    pub fn has_small_cells(&self) -> bool {
        let is_small = |estimate: &Estimate| uses(estimate, Method::Score) && is(estimate, Definition::is_association);
        self.findings.study.settings.interval.is_none()
            && self.findings.estimates.iter().chain([self.main]).any(is_small)
    }
}

pub fn is(estimate: &Estimate, test: impl FnOnce(&'static Definition) -> bool) -> bool {
    Definition::of(estimate.measure).is_some_and(test)
}

fn uses(estimate: &Estimate, method: Method) -> bool {
    estimate.interval.is_some_and(|interval| interval.method() == method)
}
