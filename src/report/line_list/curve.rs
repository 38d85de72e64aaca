//! The epidemic curve: its sentences, its figure and its record.

use jiff::Span;
use jiff::civil::DateTime;
use minijinja::Value;
use serde_json::json;

use crate::report::figure::histogram::{self, Histogram, Marker};
use crate::report::{Drawing, Worded, Writer, choice, context, count, fields, text};
use crate::study::Number;
use crate::study::provenance::{Bin, BinWidth, EpidemicCurve, Incubation};

/// Bars of the greatest height make one peak if they stand side by side, and are no more than these.
const MOST_PEAKS: usize = 3;

/// The empty bars that may be drawn to reach back to the exposure.
const LONGEST_LEAD: usize = 60;

/// A longer incubation is told in days.
const MOST_HOURS: f64 = 120.0;

choice! {
    enum Period { Hours hours, Day day, Days days, Week week, Month month, Year year }
}

choice! {
    enum Outline { OneCase one_case, OneTime one_time, OneBar one_bar, OnePeak one_peak, Peaks peaks, Flat flat }
}

context! {
    /// The variable `curve`.
    struct Curve {
        outline: Outline,
        /// What a bar spans. Several weeks, months or years are `days`, from one date to another.
        period: Period,
        /// "6-hour", "2-week"; nothing for a single unit.
        length: Option<String>,
        cases: String,
        first: Value,
        last: Value,
        /// The year of every bar, if there is only one.
        year: Option<String>,
        is_one_day: bool,
        /// Whether the exposure was on the day of the first onset.
        begins_on_exposure: bool,
        /// The tallest bar, or the few tallest that stand side by side, with their `cases`.
        peak: Option<Value>,
        /// The first few of the tallest bars, and the cases in each.
        peaks: Vec<Value>,
        at_peak: String,
        undated: Option<String>,
        is_one_undated: bool,
        incubation: Option<Value>,
    }
}

fn step(width: BinWidth) -> Span {
    match width {
        BinWidth::Hours(hours) => Span::new().hours(i64::from(hours)),
        BinWidth::Days(days) => Span::new().days(i64::from(days)),
        BinWidth::Weeks(weeks) => Span::new().weeks(i64::from(weeks)),
        BinWidth::Months(months) => Span::new().months(i64::from(months)),
        BinWidth::Years(years) => Span::new().years(i64::from(years)),
    }
}

fn moment(when: DateTime, has_time: bool) -> Value {
    let part = |format| when.strftime(format).to_string();
    fields! { day => part("%-d %B %Y"), day_of_year => part("%-d %B"), time => has_time.then(|| part("%H:%M")), month => part("%B %Y"), year => part("%Y") }
}

fn peaks(curve: &EpidemicCurve) -> Vec<Bin> {
    let most = curve.bins.iter().map(|bin| bin.cases).max();
    curve.bins.iter().copied().filter(|bin| Some(bin.cases) == most).collect()
}

fn incubation(periods: Incubation) -> Value {
    let in_hours = periods.is_exact && periods.longest <= MOST_HOURS;
    let shown =
        |hours: f64| Number::from(if in_hours { hours } else { hours / 24.0 }).round(1).number().written().to_string();
    let [median, shortest, longest] = [periods.median, periods.shortest, periods.longest].map(shown);
    fields! {
        exposed => moment(periods.exposed, periods.has_time),
        in_hours => in_hours,
        is_one => median == "1",
        varies => shortest != longest,
        median => median,
        shortest => shortest,
        longest => longest,
        earlier => (periods.earlier_cases > 0).then(|| count(periods.earlier_cases)),
        is_one_earlier => periods.earlier_cases == 1,
    }
}

pub fn variable(curve: &EpidemicCurve) -> Value {
    let (peaks, cases) = (peaks(curve), curve.bins.iter().map(|bin| bin.cases).sum());
    let (period, length, unit) = match curve.width {
        BinWidth::Hours(hours) => (Period::Hours, hours, "hour"),
        BinWidth::Days(1) => (Period::Day, 1, "day"),
        BinWidth::Weeks(1) => (Period::Week, 1, "week"),
        BinWidth::Months(1) => (Period::Month, 1, "month"),
        BinWidth::Years(1) => (Period::Year, 1, "year"),
        BinWidth::Days(days) => (Period::Days, days, "day"),
        BinWidth::Weeks(weeks) => (Period::Days, weeks, "week"),
        BinWidth::Months(months) => (Period::Days, months, "month"),
        BinWidth::Years(years) => (Period::Days, years, "year"),
    };
    let most = peaks.first().map_or(0, |peak| peak.cases);
    let is_one_run = curve.bins.windows(peaks.len().max(1)).any(|run| run.iter().all(|bin| bin.cases == most));
    let are_few = peaks.len() < curve.bins.len() && (peaks.len() == 1 || most > 1 && peaks.len() <= MOST_PEAKS);
    let peak = |(bin, last): (&Bin, &Bin)| {
        let end = last.start.saturating_add(step(curve.width));
        let last_day = end.saturating_sub(Span::new().days(1));
        let next_midnight = DateTime::from(bin.start.date()).saturating_add(Span::new().days(1));
        fields! { is_one_bar => bin.start == last.start, is_within_a_day => end <= next_midnight, ends_at_midnight => end == next_midnight, from => moment(bin.start, true), to => moment(if period == Period::Hours { end } else { last_day }, true) }
    };
    Value::from(Curve {
        outline: match peaks.len() {
            _ if cases == 1 => Outline::OneCase,
            _ if curve.first == curve.last => Outline::OneTime,
            _ if curve.bins.len() == 1 => Outline::OneBar,
            1 => Outline::OnePeak,
            _ if are_few => Outline::Peaks,
            _ => Outline::Flat,
        },
        period,
        length: (length > 1).then(|| format!("{length}-{unit}")),
        cases: count(cases),
        first: moment(curve.first, curve.has_times),
        last: moment(curve.last, curve.has_times),
        year: (curve.first.year() == curve.last.year()).then(|| curve.first.year().to_string()),
        at_peak: count(most),
        peaks: peaks.iter().take(MOST_PEAKS).map(|bin| peak((bin, bin))).collect(),
        peak: peaks.first().zip(peaks.last()).filter(|_| are_few && is_one_run).map(|ends| {
            fields! { cases => count(peaks.iter().map(|bin| bin.cases).sum()); &peak(ends) }
        }),
        is_one_day: curve.first.date() == curve.last.date(),
        begins_on_exposure: curve.incubation.is_some_and(|it| it.exposed.date() == curve.first.date()),
        undated: (curve.undated > 0).then(|| count(curve.undated)),
        is_one_undated: curve.undated == 1,
        incubation: curve.incubation.map(incubation),
    })
}

/// The bins, with empty ones back to the exposure and one more at each end, and where the exposure lies among them.
fn padded(curve: &EpidemicCurve) -> (Vec<Bin>, Option<f64>) {
    let (step, start) = (step(curve.width), curve.bins.first().map_or(curve.end, |bin| bin.start));
    // A day without a time is marked at its middle.
    let exposed =
        curve.incubation.map(|it| it.exposed.saturating_add(Span::new().hours(if it.has_time { 0 } else { 12 })));
    let earlier = || std::iter::successors(Some(start), |start| start.checked_sub(step).ok());
    let lead = exposed.and_then(|exposed| earlier().take(LONGEST_LEAD).position(|start| start <= exposed));
    let mut bins: Vec<Bin> =
        earlier().skip(1).take(lead.unwrap_or(0) + 1).map(|start| Bin { start, cases: 0 }).collect();
    bins.reverse();
    bins.extend(curve.bins.iter().copied().chain([Bin { start: curve.end, cases: 0 }]));
    let place = exposed.and_then(|exposed| {
        let at = bins.windows(2).position(|pair| (pair[0].start..pair[1].start).contains(&exposed))?;
        let since = |time: DateTime| time.duration_since(bins[at].start).as_secs_f64();
        Some(at as f64 + since(exposed) / since(bins[at + 1].start))
    });
    (bins, place)
}

impl Writer<'_> {
    pub fn epidemic_curve(&self) -> Worded<Option<Drawing>> {
        let Some(curve) = self.study.provenance.as_ref().and_then(|source| source.curve.as_ref()) else {
            return Ok(None);
        };
        let (bins, exposure) = padded(curve);
        let context = fields! { curve => variable(curve), is_marked => exposure.is_some(); &self.context };
        let words = self.templates.extend("line-list/curve-figure.txt", &context)?;
        let format = match curve.width {
            BinWidth::Hours(_) => "%-d %b %H:%M",
            BinWidth::Days(_) | BinWidth::Weeks(_) if curve.first.year() == curve.last.year() => "%-d %b",
            BinWidth::Days(_) | BinWidth::Weeks(_) => "%-d %b %Y",
            BinWidth::Months(_) => "%b %Y",
            BinWidth::Years(_) => "%Y",
        };
        let bar = |bin: &Bin| histogram::Bin { label: bin.start.strftime(format).to_string(), count: bin.cases };
        let figure = Histogram {
            alt: text(&words, "alt"),
            x_title: text(&words, "x_title"),
            y_title: text(&words, "y_title"),
            bins: bins.iter().map(bar).collect(),
            labels_starts: !matches!(curve.width, BinWidth::Days(1) | BinWidth::Months(1) | BinWidth::Years(1)),
            marker: exposure.map(|at| Marker { at, label: text(&words, "marker") }),
        };
        Ok(Some(Drawing::new(&words, figure.svg())))
    }
}

/// The JSON fields `epidemic_curve` and `onset`.
pub fn record(curve: &EpidemicCurve) -> [(&'static str, serde_json::Value); 2] {
    let iso = |when: DateTime, has_time: bool| if has_time { when.to_string() } else { when.date().to_string() };
    let start = |bin: &Bin| iso(bin.start, matches!(curve.width, BinWidth::Hours(_)));
    let bins = curve.bins.iter().map(|bin| json!({ "start": start(bin), "cases": bin.cases }));
    let onset = json!({
        "first": iso(curve.first, curve.has_times),
        "peaks": peaks(curve).iter().map(start).collect::<Vec<_>>(),
        "last": iso(curve.last, curve.has_times),
        "unknown": curve.undated,
        "incubation_hours": curve.incubation.map(|it| json!({ "median": it.median, "shortest": it.shortest, "longest": it.longest })),
    });
    [("epidemic_curve", bins.collect()), ("onset", onset)]
}
