//! The checked model of a study, and the vocabulary in which one is described.

pub mod calculation;
mod claim;
pub mod condition;
mod design;
mod group;
mod measure;
mod number;
pub mod provenance;
mod rounded;
mod scope;
mod settings;
mod time;
mod vocabulary;

use std::sync::Arc;

pub use claim::{Ask, Claim, Operand, Particular, Quantity, Requirement, Subject, Topic, Written};
pub use design::{Assumption, ControlSampling, Design, Hypothesis};
pub use group::{Arm, Frequency, Sample};
pub use measure::{About, Measure, Unit};
pub use number::Number;
pub use rounded::Rounded;
pub use scope::{Part, Scope, ScopeNames, Strata, Stratum};
pub use settings::{Method, Settings, TestKind};
pub use time::{Duration, PersonTime, Scale, TimeUnit};
pub use vocabulary::{Vocabulary, same_term};

use crate::analysis::Estimator;
use crate::kinds::Analysis;
use crate::span::Span;

/// The greatest count, and the greatest total of counts over strata or levels.
pub const GREATEST_COUNT: u64 = 1_000_000_000_000_000;

/// The studies of one file.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub title: Option<String>,
    pub author: Option<String>,
    pub date: Option<String>,
    pub studies: Vec<Study>,
    /// The indices of the studies on each `compare` line.
    pub comparisons: Vec<Vec<usize>>,
}

/// A study that has passed every check.
#[derive(Clone, Debug)]
pub struct Study {
    /// Absent in a file of one study that has no `study` line.
    pub title: Option<String>,
    /// The study's first line.
    pub span: Span,
    pub design: Design,

    pub words: Words,
    pub follow_up: Option<Duration>,
    /// Absent if the author stated none.
    pub hypothesis: Option<Hypothesis>,
    pub settings: Settings,
    /// The data, and all that depends on the study's kind.
    pub analysis: Arc<dyn Analysis>,
    /// The unit of all its person-time.
    pub time_unit: TimeUnit,
    pub provenance: Option<Box<provenance::Provenance>>,
    /// Absent for the design's usual set.
    pub measures: Option<Vec<Measure>>,
    pub claims: Vec<Claim>,
    pub requirements: Vec<Requirement>,
    pub asks: Vec<Ask>,
}

impl Study {
    /// `None` if the study has no such scope.
    pub fn estimator(&self, scope: Scope) -> Option<Box<dyn Estimator + '_>> {
        self.analysis.estimator(self, scope)
    }

    pub fn gives(&self, measure: Measure, scope: Scope) -> bool {
        self.analysis.gives(measure, scope)
    }

    /// The one scale of its risks and rates.
    pub fn scale(&self) -> Scale {
        self.settings.per.unwrap_or_else(|| self.analysis.scale(self))
    }

    /// The crude scope of each exposure, or the one scope of the whole.
    pub fn wholes(&self) -> Vec<Scope> {
        Some(self.analysis.exposures()).filter(|several| !several.is_empty()).unwrap_or_else(|| vec![Scope::default()])
    }
}

/// The author's own words.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    /// Absent in a descriptive study, and in a study of several exposures.
    pub exposure: Option<String>,
    pub outcome: String,
    /// Declared so, or well known to be.
    pub desirable: bool,
    /// Whether the design was written as a retrospective or historical one.
    pub is_retrospective: bool,
    /// Likewise, as "randomized".
    pub spells_with_z: bool,
    /// Likewise, as an outbreak; or whether an attack rate was asked for.
    pub is_outbreak: bool,
    /// Likewise, as nested in a cohort.
    pub is_nested: bool,
    pub population: Option<String>,
    /// What is counted, if not the population's own noun.
    pub subjects: Option<String>,
    /// Whether some figure was given per 100,000.
    pub has_per_100_000: bool,
    /// "Cow", if time was given in cow-years.
    pub timed: Option<&'static str>,
    pub events: Option<String>,
    pub unit: Option<String>,
    pub labels: Labels,
    pub source: Option<String>,
    pub notes: Option<Passage>,
    pub story: Option<Passage>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    pub text: String,
    /// Whether it is Markdown, as text between triple quotes is.
    pub markdown: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Labels {
    pub exposed: Option<String>,
    pub unexposed: Option<String>,
    pub cases: Option<String>,
    pub controls: Option<String>,
}
