//! What the result of a survival study amounts to.

use super::{Moment, Survival};
use crate::analysis::Findings;
use crate::report::choice;
use crate::stats::Test;
use crate::stats::survival::Crossing;
use crate::study::{Number, Study};

/// An estimate from fewer people still at risk than this is unsteady.
pub const FEW_AT_RISK: u64 = 10;

choice! {
    pub enum Verdict {
        /// One group, which is only described.
        Described described,
        NoEvents no_events,
        /// There were events, but never while both groups were followed.
        Undefined undefined,
        /// One of two groups had none.
        OneSided none_in_one,
        Crossed crossed,
        Clear clear,
        Borderline borderline,
        Unclear unclear,
    }
}

impl Survival {
    /// The test for a constant hazard ratio, if it rejects that.
    pub(super) fn changing(&self, study: &Study) -> Option<Test> {
        self.compared()?.contrast().proportionality.ok().filter(|test| test.p < study.settings.alpha())
    }
}

/// The findings, with what is drawn from them.
pub struct Reading<'a> {
    pub survival: &'a Survival,
    pub findings: &'a Findings<'a>,
}

impl Reading<'_> {
    pub fn verdict(&self) -> Verdict {
        let Self { survival, findings } = self;
        let without_events = survival.all_groups().iter().filter(|group| group.events == 0).count();
        if without_events == survival.all_groups().len() {
            return Verdict::NoEvents;
        }
        let Some((compared, main)) = survival.compared().zip(findings.main.as_ref()) else { return Verdict::Described };
        let rejects = findings.test.is_some_and(|test| test.rejects);
        let excludes = if main.interval.is_some() { !main.holds_null() } else { rejects };
        match (rejects, excludes) {
            _ if !main.value.is_defined() => Verdict::Undefined,
            _ if without_events > 0 => Verdict::OneSided,
            _ if compared.contrast().crosses() => Verdict::Crossed,
            (true, true) => Verdict::Clear,
            _ if self.crossing().is_some() && survival.changing(findings.study).is_some() => Verdict::Crossed,
            (false, false) => Verdict::Unclear,
            (true, false) | (false, true) => Verdict::Borderline,
        }
    }

    /// Where the curves change places, if that can be seen.
    pub fn crossing(&self) -> Option<Crossing> {
        self.survival.compared()?.contrast().crossing.filter(|crossing| crossing.is_visible)
    }

    /// The last time asked for at which few are still at risk.
    pub fn thin(&self) -> Option<&Moment> {
        let Self { survival, findings } = self;
        let is_thin = |time: Number| {
            let at_risk = survival.all_groups().iter().map(|group| group.curve.at_risk(time.float()));
            at_risk.into_iter().any(|people| (1..FEW_AT_RISK).contains(&people))
        };
        findings.parts().filter_map(|part| survival.moment(part[0].scope)).filter(|moment| is_thin(moment.time)).last()
    }
}
