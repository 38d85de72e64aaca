//! The `design:` line.

use super::checker::{Checked, Checker, Reported, Statements, unknown_word};
use super::{Role, group};
use crate::diagnostic::{Code, Diagnostic, closest};
use crate::span::Spanned;
use crate::study::{Design, Vocabulary, same_term};
use crate::syntax::tree::{Body, Phrase, Statement};
use crate::syntax::{Key, Unsupported};

/// The design, and the place of its statement.
pub type Declared = Spanned<Design>;

impl Checker<'_> {
    /// `all` has the lines of the strata too.
    pub fn design<'t>(
        &mut self,
        own: &Statements<'t>,
        all: impl IntoIterator<Item = &'t Statement<'t>>,
    ) -> Checked<Declared> {
        let Some(statement) = own.one(Key::Design) else {
            if super::is_exercise(own) {
                return Ok(Spanned::new(Design::Unstated, self.opening));
            }
            return self.miss_statement(Key::Design, "how the people were chosen decides which measures are valid");
        };
        let Body::Phrase(written) = statement.body else { return Err(Reported) };
        let name = without_details(written.before(Design::without_noun(written.value).len()));
        if let Some(design) = Design::from_term(name.value) {
            return Ok(Spanned::new(design, statement.span));
        }
        if let Some(purpose) = Purpose::from_term(name.value) {
            return match purpose.design(&Vec::from_iter(all)) {
                Some(design) => Ok(Spanned::new(design, statement.span)),
                None => self.refuse(purpose.question(written)),
            };
        }
        if let Some(refusal) = Unsupported::refusal(written) {
            return self.refuse(refusal);
        }
        if Design::is_ecological(closest(name.value, ["ecological"]).unwrap_or(name.value)) {
            return self.refuse(
                Diagnostic::new(Code::Ecological, "an ecological study cannot estimate an association in individuals")
                    .at(written.span, "this design compares whole populations")
                    .note(
                        "it does not know whether the people who are exposed are the ones with the outcome; to read its \
                         result as if it did is the ecological fallacy",
                    )
                    .help("with data on individuals, write `cohort`, `case-control` or `cross-sectional`; for one population, `descriptive`"),
            );
        }
        let problem = unknown_word(name, "a design", Design::all_terms(), Design::usual_terms());
        self.refuse(problem.note(
            "a cohort follows the exposed and the unexposed; a case-control study starts from cases and controls",
        ))
    }
}

/// Without the opening words that change nothing in the analysis.
fn without_details(mut name: Phrase<'_>) -> Phrase<'_> {
    const DETAILS: [&str; 6] =
        ["double-blind", "single-blind", "placebo-controlled", "hospital-based", "population-based", "community-based"];
    let is_detail = |words: &str| DETAILS.iter().any(|detail| same_term(detail, words));
    while let Some((at, _)) = name.value.match_indices(' ').take(2).find(|&(at, _)| is_detail(&name.value[..at])) {
        name = name.after(at).trimmed();
    }
    name
}

/// What a study is for, written in place of its design.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Outbreak,
    Survival,
}

impl Vocabulary for Purpose {
    const TERMS: &'static [(Self, &'static [&'static str])] = &[
        (Self::Outbreak, &["outbreak", "outbreak investigation"]),
        (Self::Survival, &["survival", "survival analysis"]),
    ];
}

impl Purpose {
    /// The design, if the other lines leave only one.
    fn design(self, all: &[&Statement<'_>]) -> Option<Design> {
        let has = |key| all.iter().any(|line| line.key == key);
        let groups = || all.iter().filter_map(|line| group(line).ok());
        let facts = || groups().flat_map(|group| &group.facts);
        let has_controls =
            facts().any(|fact| fact.name.and_then(|name| Role::named(name.value)) == Some(Role::Controls));
        let compares =
            all.iter().any(|line| line.key == Key::Exposure || line.key.is_comparison_data() && line.key != Key::Cases);
        match self {
            _ if !compares => Some(Design::Descriptive),
            Self::Survival => None,
            Self::Outbreak if has_controls || has(Key::Controls) => Some(Design::CaseControl),
            // Only a cohort knows how many were exposed in all.
            Self::Outbreak => (!has(Key::Cases) && facts().any(|fact| fact.is_base)).then_some(Design::Cohort),
        }
    }

    fn question(self, written: Phrase<'_>) -> Diagnostic {
        let problem = |label| {
            Diagnostic::new(Code::UnknownWord, format!("`{}` is not a design", written.value)).at(written.span, label)
        };
        match self {
            Self::Outbreak => problem("was everybody asked, or only some of those who stayed well?")
                .note("an outbreak is investigated by either of two designs, and only a cohort gives attack rates")
                .help("for everybody, write `retrospective cohort`; for the ill and a sample of the well, `case-control`"),
            Self::Survival => problem("who decided on the exposure?")
                .note("survival analysis is a way to analyse a study that follows people, and its times or `survival at:` ask for it")
                .help("write `trial` if the investigator assigned the exposure, and `cohort` if not"),
        }
    }
}
