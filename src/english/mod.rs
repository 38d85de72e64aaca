//! What kind of phrase an author typed, and the forms of it that fit a sentence.
//!
//! Every form is grammatical in its frames for any phrase. A phrase is reworded only when the lists in `lists/` make
//! its kind sure; otherwise it gets the frame that fits anything.

mod action;
mod article;
mod capitals;
mod deed;
mod ellipsis;
mod exposure;
mod group;
mod inflection;
mod level;
mod lexicon;
mod outcome;
mod period;
mod phrase;
mod predicate;
mod stratum;
mod subjects;
mod survival;
#[cfg(test)]
mod tests;
mod word;

pub use action::Action;
pub use article::article;
pub use capitals::{capitalised, cased_as, factor};
pub use exposure::{Exposure, ExposureKind};
pub use group::{Group, GroupKind};
pub use inflection::{plural, singular};
pub use outcome::{Outcome, OutcomeKind};
pub use stratum::is_age;
pub use subjects::Subjects;
pub use survival::{end_point, ending_event};
