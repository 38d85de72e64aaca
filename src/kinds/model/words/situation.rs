//! What every sentence about one scope of a model depends on, beyond what it would in a comparison.

use minijinja::Value;

use super::super::regression::Regression;
use super::super::{Confounder, Entry, Model};
use crate::diagnostic::list;
use crate::english;
use crate::report::{amount, choice, context, count, fields};
use crate::study::{Number, Part, Scope};

/// The methods name each of up to this many categories.
const MOST_CATEGORIES_NAMED: usize = 6;

choice! {
    enum Enters { Line line, TwoValues two_values, YesOrNo yes_or_no, Categories categories }
}

context! {
    /// A level can be adjusted too, so more than one of these may hold.
    struct Within {
        whole: bool,
        crude: bool,
        adjusted: bool,
        stratum: bool,
        level: bool,
        all_levels: bool,
    }
}

context! {
    pub struct Situation {
        part: Within,
        regression: Regression,
        /// "Age, sex and smoking".
        by: String,
        confounders: Vec<Value>,
        has_curves: bool,
        /// For levels of a measured outcome, each level's `n`, `mean` and `sd`, the reference first.
        samples: Vec<Value>,
    }
}

impl Confounder {
    pub fn noun(&self) -> String {
        english::factor(&self.name)
    }

    fn variable(&self) -> Value {
        let (enters, categories) = match &self.entry {
            Entry::Line => (Enters::Line, &[][..]),
            Entry::TwoValues => (Enters::TwoValues, &[][..]),
            Entry::YesOrNo => (Enters::YesOrNo, &[][..]),
            Entry::Categories(names) => (Enters::Categories, &names[..]),
        };
        fields! {
            name => self.noun(),
            enters => enters,
            is_innate => english::Exposure::new(&self.noun()).kind == english::ExposureKind::Trait,
            count => categories.len(),
            categories => if categories.len() <= MOST_CATEGORIES_NAMED { categories.to_vec() } else { Vec::new() },
        }
    }
}

impl Model {
    pub(super) fn situation(&self, scope: Scope) -> Situation {
        let sample = |group: &crate::data::Group| {
            let shown = |value: f64| amount(Number::from(value).significant(4).number());
            fields! {
                n => count(group.people),
                mean => group.measured.as_ref().map(|measured| shown(measured.mean)),
                sd => group.measured.as_ref().and_then(|measured| measured.sd).map(shown),
            }
        };
        Situation {
            part: Within {
                whole: false,
                crude: !scope.is_adjusted(),
                adjusted: scope.is_adjusted(),
                stratum: false,
                level: matches!(scope.part, Part::Level(_) | Part::AdjustedLevel(_)),
                all_levels: self.has_levels() && !scope.is_part(),
            },
            regression: self.regression,
            by: list(self.confounders.iter().map(Confounder::noun), "and"),
            confounders: self.confounders.iter().map(Confounder::variable).collect(),
            has_curves: self.curves.is_some(),
            samples: self.samples.iter().map(sample).collect(),
        }
    }
}
