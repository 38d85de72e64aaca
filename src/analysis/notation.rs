//! The scale and the digits with which each value is shown.

use crate::study::{Number, Quantity, Rounded, Scale, Study, Unit};

/// How one kind of value is written.
#[derive(Clone, Copy, Debug)]
pub struct Notation {
    /// What the value in natural units is multiplied by.
    pub factor: Number,
    pub suffix: Suffix,
    /// The least numbers of decimals and of significant digits.
    pub decimals: i32,
    significant: i32,
    /// Besides 0, a value in natural units that no other may be shown as.
    landmark: Option<Number>,
    /// A number needed is rounded up to whole people.
    pub rounds_up: bool,
    /// Whether the value itself is always a whole number.
    pub is_count: bool,
    /// The decimals from which a sentence starts, if they are not those of an answer.
    in_words: Option<i32>,
    /// Whether `decimals` is all that is shown.
    is_fixed: bool,
    /// Whether the last thousandth at each end is not told apart.
    is_hedged: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suffix {
    None,
    Percent,
    PerPeople,
    PerTime,
    PersonTime,
    /// The unit of a continuous outcome.
    Measurement,
    /// The unit of survival times.
    Time,
}

/// A power of ten on which the least of these frequencies is at least 1. Each comes with whether it is a rate.
pub fn fitting_scale(frequencies: impl IntoIterator<Item = (Number, bool)>) -> Scale {
    let (mut least, mut has_rates) = (1.0_f64, false);
    for (value, is_rate) in frequencies.into_iter().map(|(value, is_rate)| (value.float(), is_rate)) {
        has_rates |= is_rate && value < 1.0;
        least = if value > 0.0 { least.min(value) } else { least };
    }
    let exponent = (-Number::from(least).magnitude()).clamp(if has_rates { 3 } else { 2 }, 15);
    Scale { per: Number::power_of_ten(exponent), time: None }
}

impl Notation {
    const PLAIN: Self = Self {
        factor: Number::ONE,
        suffix: Suffix::None,
        decimals: 0,
        significant: 3,
        landmark: None,
        rounds_up: false,
        is_count: false,
        in_words: None,
        is_fixed: false,
        is_hedged: false,
    };

    pub const PERCENTAGE: Self = Self {
        factor: Scale::PERCENT.per,
        suffix: Suffix::Percent,
        decimals: 1,
        significant: 1,
        landmark: Some(Number::ONE),
        in_words: Some(1),
        ..Self::PLAIN
    };

    pub const PROBABILITY: Self = Self { landmark: None, is_hedged: true, ..Self::PERCENTAGE };

    pub const WHOLE_PEOPLE: Self = Self { decimals: 1, significant: 2, rounds_up: true, ..Self::PLAIN };

    /// For the answer to an author's own question: so many decimals, or else three significant digits.
    pub fn of_answer(decimals: Option<i32>, is_percent: bool) -> Self {
        let (decimals, significant) = decimals.map_or((0, 3), |decimals| (decimals, 1));
        let (factor, suffix) =
            if is_percent { (Scale::PERCENT.per, Suffix::Percent) } else { (Number::ONE, Suffix::None) };
        Self { factor, suffix, decimals, significant, ..Self::PLAIN }
    }

    /// What stands for a probability that is too near certainty for its digits to mean anything.
    pub fn beyond(self, value: Number) -> Option<&'static str> {
        match value.float() {
            ..0.001 if self.is_hedged => Some("under 0.1%"),
            share if self.is_hedged && share > 0.999 => Some("over 99.9%"),
            _ => None,
        }
    }

    pub fn to_three_digits(self) -> Self {
        if self.rounds_up || self.is_count { self } else { Self { significant: self.significant.max(3), ..self } }
    }

    /// Whether two different limits would be rounded up to the same whole number.
    pub fn has_no_width(self, [lower, upper]: [Number; 2]) -> bool {
        self.rounds_up && lower != upper && lower.is_finite() && upper.is_finite() && lower.ceil() == upper.ceil()
    }

    pub fn unrounded(self) -> Self {
        Self { rounds_up: false, ..self }
    }

    pub fn of(quantity: Quantity, study: &Study, scale: Scale) -> Self {
        let plain = Self::PLAIN;
        let measure = match quantity {
            Quantity::Measure(measure) => measure,
            Quantity::P(_) => {
                return Self {
                    decimals: 3,
                    significant: 1,
                    landmark: Some(Number::ONE - study.settings.confidence),
                    ..plain
                };
            }
            Quantity::Statistic(_) => return Self { decimals: 2, significant: 1, ..plain },
        };
        let is_percent = scale.per == Scale::PERCENT.per;
        match measure.unit {
            _ if study.analysis.is_rate(measure) => {
                Self { factor: scale.factor(study.time_unit), suffix: Suffix::PerTime, in_words: Some(1), ..plain }
            }
            Unit::Frequency if is_percent => Self { decimals: 0, significant: 3, ..Self::PERCENTAGE },
            Unit::Frequency | Unit::FrequencyDifference => Self {
                factor: scale.per,
                suffix: Suffix::PerPeople,
                landmark: Some(Number::ONE),
                in_words: Some(1),
                ..plain
            },
            Unit::Ratio => {
                let (decimals, significant) = study.settings.digits.map_or((2, 2), |digits| (digits, 1));
                let in_words = study.settings.digits.is_none().then_some(2);
                Self { decimals, significant, landmark: Some(Number::ONE), in_words, ..plain }
            }
            Unit::Odds => Self { in_words: Some(2), ..plain },
            Unit::RatioDifference => Self { decimals: 2, significant: 2, in_words: Some(2), ..plain },
            Unit::Probability => Self::PROBABILITY,
            Unit::Count => Self { significant: 1, is_count: true, ..plain },
            Unit::Share => Self::PERCENTAGE,
            Unit::People => Self::WHOLE_PEOPLE.unrounded(),
            Unit::WholePeople => Self::WHOLE_PEOPLE,
            Unit::PersonTime => Self { suffix: Suffix::PersonTime, ..plain },
            Unit::Coefficient => Self { decimals: 3, significant: 2, ..plain },
            Unit::Time => Self { suffix: Suffix::Time, decimals: 1, significant: 2, ..plain },
            Unit::Measurement => Self { suffix: Suffix::Measurement, in_words: Some(1), ..plain },
        }
    }

    /// For an estimate and its limits in a sentence or a table, where all have the same decimals. The first value that
    /// has a size decides how many, and more are given for as long as one would look like 0 or the null, or the
    /// limits like each other.
    pub fn for_words(self, values: &[Number]) -> Self {
        let sized = || values.iter().copied().filter(|value| value.is_finite() && *value != Number::ZERO);
        // 0.998 is shown as 1.0, and not as 1.00.
        let size_of = |value: Number| {
            let scaled = value * self.factor;
            if self.suffix != Suffix::None && scaled.abs() < Number::ONE {
                scaled.significant(2).number()
            } else {
                scaled
            }
            .magnitude()
        };
        // Between limits of both signs, a small estimate is no more precise than they are.
        let spans_zero = sized().any(|value| value < Number::ZERO) && sized().any(|value| value > Number::ZERO);
        let sizes = sized().take(if spans_zero { values.len() } else { 1 }).map(size_of);
        let Some(size) = sizes.max().filter(|_| !self.rounds_up) else {
            return self;
        };
        let least = match self.in_words {
            // Times keep the decimals that they were observed to, as far as three digits.
            // So does a difference of medians, which has no limits.
            _ if self.suffix == Suffix::Time
                || self.suffix == Suffix::Measurement && sized().all(|value| value == values[0]) =>
            {
                sized().map(|time| time.written().trimmed().decimals).max().unwrap_or(0).clamp(0, (2 - size).max(1))
            }
            Some(_) if self.suffix == Suffix::Percent && sized().all(|share| share > Number::ONE) => 0,
            Some(usual) if self.suffix == Suffix::Percent => usual.max(1 - size),
            Some(usual) => usual.min(2 - size).max(1 - size).max(0),
            None => self.decimals.max(self.significant - 1 - size).max(0),
        };
        let misleads = |decimals: i32, value: Number| {
            let shown = (value * self.factor).round(decimals);
            shown.units == 0
                || self.landmark.is_some_and(|landmark| shown.number() == landmark * self.factor && value != landmark)
        };
        let has_no_width = |decimals: i32| {
            let shown = |value: Number| (value * self.factor).round(decimals);
            matches!(*values, [_, upper, lower] if upper != lower && upper.is_finite() && lower.is_finite() && shown(upper) == shown(lower))
        };
        let fits = |&decimals: &i32| !has_no_width(decimals) && !sized().any(|value| misleads(decimals, value));
        // A limit that is far smaller still gets its own digits.
        let decimals = (least..least + 3).find(fits).unwrap_or(least);
        Self { decimals, significant: 1, is_fixed: true, ..self }
    }

    /// With one more decimal if `finer`, the same value in more digits, says more.
    pub fn agreeing_with(self, value: Number, finer: Rounded) -> Self {
        let decimals = match self.show(value).filter(|own| !self.rounds_up && own.decimals < finer.decimals) {
            Some(own) if finer.number() != own.number() => finer.decimals.min(own.decimals + 1),
            Some(_) | None => self.decimals,
        };
        Self { decimals, ..self }
    }

    /// The value on its scale, before any rounding up to whole people. `None` unless it is finite.
    pub fn precise(self, value: Number) -> Option<Rounded> {
        let scaled = value * self.factor;
        if !scaled.is_finite() {
            return None;
        }
        if scaled == Number::ZERO {
            return Some(Rounded::from(0));
        }
        if self.suffix == Suffix::Percent && value.abs() >= Number::ONE && value == value.ceil() {
            return Some(scaled.round(0));
        }
        let is_shown = self.is_fixed && scaled.round(self.decimals).units != 0;
        let least = if is_shown { self.decimals } else { self.decimals.max(self.significant - 1 - scaled.magnitude()) };
        let misleads = |shown: &Rounded| {
            let shown = shown.number();
            let is_landmark = |landmark| shown == landmark * self.factor && value != landmark;
            self.landmark.is_some_and(is_landmark) || self.rounds_up && shown.ceil() != scaled.ceil()
        };
        (least..least + 32)
            .map(|decimals| scaled.round(decimals))
            .find(|shown| !misleads(shown))
            .or(Some(scaled.round(least)))
    }

    pub fn show(self, value: Number) -> Option<Rounded> {
        if self.rounds_up && value.is_finite() { Some(value.ceil().round(0)) } else { self.precise(value) }
    }
}

/// How far a ratio lies from 1, as a percentage that agrees with the ratio as it is shown.
pub fn percent_change(ratio: Number, shown: Rounded) -> Rounded {
    let change = |ratio: Number| ((ratio - Number::ONE) * Scale::PERCENT.per).abs();
    let decimals = (shown.decimals - 2).max(0);
    let rounded = change(ratio).round(decimals);
    // Below 1 a tie rounds the ratio one way and the percentage the other.
    let is_tie = ratio < Number::ONE && shown.decimals >= 2 && rounded.number() != change(shown.number());
    let is_tiny_tie = change(ratio) < Number::ONE && change(ratio) * Number::whole(2) == Number::ONE;
    if is_tie || is_tiny_tie { change(ratio).round(decimals + 1) } else { rounded }.trimmed()
}
