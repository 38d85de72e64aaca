//! The assumptions and cautions that a survival study calls for.

use super::usual_rates;
use super::verdict::{Reading, Verdict};
use crate::kinds::applying;

impl Reading<'_> {
    /// Their templates, gravest first.
    pub fn cautions(&self) -> Vec<&'static str> {
        let Self { survival, findings } = self;
        let (study, verdict, crossing) = (findings.study, self.verdict(), self.crossing());
        let changing = survival.changing(study);
        let (is_of_two, main) = (survival.compared().is_some(), findings.main.as_ref());
        let has_interval = is_of_two && main.is_some_and(|main| main.interval.is_some());
        let disagrees =
            has_interval && findings.test.zip(main).is_some_and(|(test, main)| test.rejects == main.holds_null());
        let rate_ratio = findings.table().find(|own| own.measure == usual_rates()[2] && own.interval.is_some());
        let rates_disagree = has_interval
            && crossing.is_none()
            && rate_ratio.zip(main).is_some_and(|(own, main)| own.holds_null() != main.holds_null());
        let difference = findings.table().find(|own| own.measure == usual_rates()[3] && own.interval.is_some());
        let scales_disagree = verdict != Verdict::Crossed
            && rate_ratio.zip(difference).is_some_and(|(ratio, own)| ratio.holds_null() != own.holds_null());
        applying([
            (
                "survival/cautions/crossing.txt",
                crossing.is_some() && (verdict == Verdict::Crossed || changing.is_none()),
            ),
            ("survival/cautions/changing-ratio.txt", changing.is_some() && verdict != Verdict::Crossed),
            ("cautions/confounding.txt", is_of_two && !study.design.is_randomised()),
            ("cautions/randomisation.txt", study.design.is_randomised()),
            ("survival/cautions/few-events.txt", findings.test.is_some_and(|test| !test.is_dependable)),
            ("cautions/disagreement.txt", disagrees),
            ("survival/cautions/rate-ratio.txt", rates_disagree && !disagrees),
            ("survival/cautions/rate-difference.txt", scales_disagree),
            ("survival/cautions/censoring.txt", survival.all_groups().iter().any(|group| group.censored > 0)),
            ("survival/cautions/proportional-hazards.txt", has_interval && crossing.is_none() && changing.is_none()),
            ("survival/cautions/actuarial.txt", survival.is_life_table() && survival.all_groups()[0].censored > 0),
            ("survival/cautions/few-at-risk.txt", self.thin().is_some() && verdict != Verdict::NoEvents),
            ("survival/cautions/one-group.txt", !is_of_two),
            ("cautions/method-defeated.txt", study.settings.interval.is_some() && findings.is_method_defeated()),
        ])
    }
}
