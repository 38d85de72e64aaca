//! Study designs, and the choices that describe one.

use serde::Serialize;

use super::{Vocabulary, same_term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Design {
    Cohort,
    Trial {
        randomised: bool,
    },
    CaseControl,
    MatchedCaseControl,
    CrossSectional,
    Descriptive,
    Diagnostic,
    /// That of a problem with no data. No study file names it.
    Unstated,
}

impl Vocabulary for Design {
    const TERMS: &'static [(Self, &'static [&'static str])] = &[
        (Self::Cohort, &["cohort", "prospective cohort", "retrospective cohort", "historical cohort", "longitudinal"]),
        (
            Self::Trial { randomised: false },
            &[
                "trial",
                "experimental",
                "experiment",
                "clinical trial",
                "controlled trial",
                "non-randomised trial",
                "non-randomised controlled trial",
            ],
        ),
        (
            Self::Trial { randomised: true },
            &["randomised trial", "RCT", "randomised controlled trial", "randomised clinical trial"],
        ),
        (Self::CaseControl, &["case-control", "unmatched case-control", "nested case-control", "case-referent"]),
        (Self::MatchedCaseControl, &["matched case-control", "pair-matched case-control", "matched pairs"]),
        (Self::CrossSectional, &["cross-sectional", "survey", "cross-sectional survey", "prevalence survey"]),
        (Self::Descriptive, &["descriptive"]),
        (
            Self::Diagnostic,
            &["diagnostic", "diagnostic accuracy", "screening", "test accuracy", "diagnostic test", "screening test"],
        ),
    ];
}

impl Design {
    /// A design's name may be followed by "study" or "design".
    pub fn named(written: &str) -> Option<Self> {
        Self::from_term(Self::without_noun(written))
    }

    pub fn without_noun(written: &str) -> &str {
        let ending = written.rsplit_once(char::is_whitespace);
        let ending = ending.filter(|(_, last)| same_term(last, "study") || same_term(last, "design"));
        ending.map_or(written, |(name, _)| name.trim_end())
    }

    /// Whether it names the one design that is known, and refused.
    pub fn is_ecological(written: &str) -> bool {
        let names = ["ecological", "ecologic", "correlational", "ecological fallacy"];
        names.iter().any(|name| same_term(name, Self::without_noun(written)))
    }

    /// Its name in JSON and in templates.
    pub fn name(self) -> &'static str {
        match self {
            Self::Trial { .. } => "trial",
            Self::Unstated => "none",
            _ => self.term(),
        }
    }

    /// "a cohort study", "a trial".
    pub fn a_study(self) -> String {
        if self.is_trial() { "a trial".to_owned() } else { format!("a {} study", self.name()) }
    }

    /// What is done, as a clause.
    pub fn how_chosen(self) -> &'static str {
        match self {
            Self::Cohort => "the exposed and the unexposed are followed over time",
            Self::Trial { .. } => "the investigator assigns the exposure, and follows both groups",
            Self::CaseControl => "the investigator chose how many cases and controls there are",
            Self::MatchedCaseControl => "each control was chosen to match one case",
            Self::CrossSectional => "everybody is seen once, and nobody is followed",
            Self::Descriptive => "one population is described, and no groups are compared",
            Self::Diagnostic => "a test's results are set against a reference standard",
            Self::Unstated => "it has questions, and no data",
        }
    }

    pub fn is_trial(self) -> bool {
        matches!(self, Self::Trial { .. })
    }

    pub fn is_randomised(self) -> bool {
        self == Self::Trial { randomised: true }
    }

    /// Whether people are chosen by their outcome.
    pub fn samples_cases(self) -> bool {
        matches!(self, Self::CaseControl | Self::MatchedCaseControl)
    }

    /// Whether people are followed over time.
    pub fn follows_people(self) -> bool {
        matches!(self, Self::Cohort | Self::Trial { .. } | Self::Descriptive)
    }
}

impl Hypothesis {
    /// The side of the null on which it expects the estimate.
    pub fn side(self) -> Option<std::cmp::Ordering> {
        match self {
            Self::Increases => Some(std::cmp::Ordering::Greater),
            Self::Decreases => Some(std::cmp::Ordering::Less),
            Self::Differs => None,
        }
    }
}

/// The direction that the author expected before seeing the data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Hypothesis {
    Increases,
    Decreases,
    #[default]
    Differs,
}

impl Vocabulary for Hypothesis {
    const TERMS: &'static [(Self, &'static [&'static str])] = &[
        (Self::Increases, &["increases", "increase", "higher"]),
        (Self::Decreases, &["decreases", "decrease", "lower"]),
        (Self::Differs, &["differs", "differ", "two-sided"]),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ControlSampling {
    #[default]
    NonCases,
    RiskSet,
    Baseline,
}

impl Vocabulary for ControlSampling {
    const TERMS: &'static [(Self, &'static [&'static str])] = &[
        (Self::NonCases, &["non-cases", "cumulative"]),
        (Self::RiskSet, &["risk set", "density", "incidence density"]),
        (Self::Baseline, &["baseline", "case-cohort", "case-base"]),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assumption {
    RareOutcome,
}

impl Vocabulary for Assumption {
    const TERMS: &'static [(Self, &'static [&'static str])] = &[(Self::RareOutcome, &["rare outcome", "rare disease"])];
}
