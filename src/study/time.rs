//! Units of time, and the scales on which frequencies are written.

use super::{Number, Vocabulary, same_term};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TimeUnit {
    Hour,
    Day,
    Week,
    Month,
    #[default]
    Year,
}

impl Vocabulary for TimeUnit {
    const TERMS: &'static [(Self, &'static [&'static str])] = &[
        (Self::Day, &["day", "days"]),
        (Self::Week, &["week", "weeks"]),
        (Self::Month, &["month", "months"]),
        (Self::Year, &["year", "years", "yr", "yrs"]),
        (Self::Hour, &["hour", "hours"]),
    ];
}

impl TimeUnit {
    /// How many of `other` make one of these. A year is 365.25 days and 12 months.
    pub fn in_units_of(self, other: Self) -> Number {
        let half_hours = |unit| match unit {
            Self::Hour => Number::whole(2),
            Self::Day => Number::whole(48),
            Self::Week => Number::whole(336),
            Self::Month => Number::whole(1461),
            Self::Year => Number::whole(17_532),
        };
        if self == other { Number::ONE } else { half_hours(self) / half_hours(other) }
    }
}

/// A unit of person-time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PersonTime(pub TimeUnit);

impl Vocabulary for PersonTime {
    const TERMS: &'static [(Self, &'static [&'static str])] = &[
        (Self(TimeUnit::Day), &["person-days", "person-day", "patient-days"]),
        (Self(TimeUnit::Week), &["person-weeks", "person-week", "patient-weeks"]),
        (Self(TimeUnit::Month), &["person-months", "person-month", "patient-months"]),
        (
            Self(TimeUnit::Year),
            &["person-years", "person-year", "patient-years", "woman-years", "child-years", "py", "pyrs"],
        ),
        (Self(TimeUnit::Hour), &["person-hours", "person-hour"]),
    ];

    fn from_term(written: &str) -> Option<Self> {
        let usual = Self::all().find(|own| own.terms().iter().any(|term| same_term(term, written)));
        usual.or_else(|| Some(Self::of_others(written)?.1))
    }
}

impl PersonTime {
    /// What is timed in place of people. Any noun would not do: pack-years are no time at risk.
    const TIMED: &[&str] = &[
        "animal",
        "athlete",
        "bed",
        "bird",
        "calf",
        "cat",
        "catheter",
        "cattle",
        "cow",
        "device",
        "dog",
        "ewe",
        "farm",
        "flock",
        "goat",
        "graft",
        "herd",
        "horse",
        "household",
        "implant",
        "line",
        "patient",
        "pig",
        "player",
        "resident",
        "sheep",
        "sow",
        "ventilator",
        "worker",
    ];

    /// The noun and the unit of "cow-years".
    pub fn of_others(written: &str) -> Option<(&'static str, Self)> {
        let (noun, unit) = written.split_once('-')?;
        Some((Self::timed(noun)?, Self(TimeUnit::from_term(unit)?)))
    }

    pub fn timed(noun: &str) -> Option<&'static str> {
        Self::TIMED.iter().copied().find(|own| own.eq_ignore_ascii_case(noun))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Duration {
    pub amount: Number,
    pub unit: TimeUnit,
}

impl Duration {
    pub fn in_units_of(self, unit: TimeUnit) -> Number {
        self.amount * self.unit.in_units_of(unit)
    }
}

/// "per 1,000", "per 100,000 person-years"; a percentage is per 100.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub per: Number,
    pub time: Option<TimeUnit>,
}

impl Scale {
    pub const UNIT: Self = Self { per: Number::ONE, time: None };
    pub const PERCENT: Self = Self { per: Number::whole(100), time: None };

    /// What a value in natural units (for a rate, per one `unit` of person-time) is multiplied by on this scale.
    pub fn factor(self, unit: TimeUnit) -> Number {
        self.time.map_or(self.per, |time| self.per * time.in_units_of(unit))
    }
}
