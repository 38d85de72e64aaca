//! Each table's first comment names its columns. The phrases and what is expected of them are model-labelled.
//!
//! In an expected cell, `~` stands for the row's first cell, and `-` for nothing. A first cell may hold several
//! phrases, with `;` between them.

use serde::Serialize;

use super::*;

/// The first `inputs` cells of each row go in, and the others must come out.
fn check(table: &str, inputs: usize, run: impl Fn(&[&str]) -> Vec<String>) {
    let mut failures = Vec::new();
    for row in table.lines().filter(|row| !row.is_empty() && !row.starts_with('#')) {
        let mut cells: Vec<&str> = row.split('|').map(str::trim).collect();
        for phrase in cells[0].split(';').map(str::trim) {
            cells[0] = phrase;
            let expected: Vec<String> = cells[inputs..].iter().map(|cell| cell.replace('~', phrase)).collect();
            let found = run(&cells[..inputs]);
            if found != expected {
                failures.push(format!("{}\n   gave {}", cells.join(" | "), found.join(" | ")));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn given(cell: &str) -> Option<&str> {
    Some(cell).filter(|cell| *cell != "-")
}

fn shown(text: Option<String>) -> String {
    text.unwrap_or_else(|| "-".into())
}

fn name(kind: impl Serialize) -> String {
    serde_json::to_value(kind).unwrap().as_str().unwrap().into()
}

/// The kind, and then each flag that is set.
fn flagged(kind: impl Serialize, flags: &[(bool, &str)]) -> String {
    flags.iter().filter(|(is_set, _)| *is_set).fold(name(kind), |text, (_, flag)| text + " " + flag)
}

fn subjects(cell: &str) -> Subjects {
    Subjects::new(None, given(cell), &[])
}

#[test]
fn populations() {
    check(include_str!("subjects.txt"), 3, |row| {
        let labels: Vec<_> = row[2].split(" / ").filter_map(given).collect();
        let found = Subjects::new(given(row[0]), given(row[1]), &labels);
        let kind = if found.are_people { "people" } else { "things" };
        vec![found.plural, found.singular, flagged(kind, &[(!found.is_known, "unknown")]), shown(found.population)]
    });
}

#[test]
fn exposures() {
    check(include_str!("exposures.txt"), 1, |row| {
        let found = Exposure::new(row[0]);
        vec![found.noun, flagged(found.kind, &[(found.is_food, "food")])]
    });
}

#[test]
fn outcomes() {
    check(include_str!("outcomes.txt"), 1, |row| {
        let found = Outcome::new(row[0], None, false);
        assert_eq!(found.is_known_good, found.kind == OutcomeKind::Good, "{}", row[0]);
        assert_eq!((&found.of_frequency, &found.rate_name), (&found.noun, &None), "{}", row[0]);
        let flags = [(found.holds_period, "period"), (found.is_outbreak_illness, "outbreak")];
        vec![found.noun, found.events, flagged(found.kind, &flags)]
    });
}

#[test]
fn deaths() {
    check(include_str!("deaths.txt"), 1, |row| {
        let found = Outcome::new(row[0], None, false);
        assert_eq!((found.kind, &*found.events_short, &*found.event_short), (OutcomeKind::Death, "deaths", "death"));
        vec![found.noun, found.of_frequency, found.events, shown(found.rate_name)]
    });
}

#[test]
fn events() {
    check(include_str!("events.txt"), 3, |row| {
        let found = Outcome::new(row[0], given(row[1]), row[2] == "desirable");
        vec![found.events, found.events_short, found.event_short]
    });
}

#[test]
fn actions() {
    check(include_str!("actions.txt"), 1, |row| {
        let found = Outcome::new(row[0], None, false).action;
        found.map_or(vec!["-".into(); 3], |action| vec![action.did, action.did_not, action.to_do])
    });
}

#[test]
fn levels() {
    check(include_str!("levels.txt"), 3, |row| {
        vec![Group::level_of(row[0], &Exposure::new(row[1]), &subjects(row[2])).place]
    });
}

#[test]
fn labels() {
    check(include_str!("labels.txt"), 2, |row| {
        let found = Group::level(row[0], &subjects(row[1]));
        vec![found.place, shown(found.counted)]
    });
}

#[test]
fn pairs() {
    check(include_str!("pairs.txt"), 4, |row| {
        let [exposed, unexposed] = Group::pair(given(row[0]), given(row[1]), &subjects(row[2]), row[3] == "trial");
        vec![exposed.name, unexposed.name, exposed.heading, unexposed.heading]
    });
}

#[test]
fn strata() {
    check(include_str!("strata.txt"), 2, |row| vec![Group::stratum(row[0], row[1], &subjects("-")).place]);
}

#[test]
fn single_words() {
    check(include_str!("words.txt"), 2, |row| {
        vec![match row[1] {
            "article" => article(row[0]).into(),
            "capitalised" => capitalised(row[0]),
            "factor" => factor(row[0]),
            "measured" => Outcome::measured(row[0]),
            "plural" => plural(row[0]),
            "singular" => singular(row[0]),
            other => panic!("{other} is not a function"),
        }]
    });
}

#[test]
fn placeholders_count_as_no_label() {
    for label in [None, Some("yes"), Some("No"), Some("the exposed group"), Some("Control"), Some(" ")] {
        let groups = Group::pair(label, label, &subjects("-"), false);
        assert!(groups.iter().all(|group| group.kind == GroupKind::Unlabelled && group.counted.is_none()), "{label:?}");
    }
}

proptest::proptest! {
    #[test]
    fn any_text_gets_a_name(first in text(), second in text()) {
        let subjects = Subjects::new(Some(&first), None, &[&first, &second]);
        assert!(!Subjects::new(None, Some(&second), &[]).plural.is_empty() && !subjects.plural.is_empty());
        assert!(!Exposure::new(&first).noun.is_empty());
        assert!(!Outcome::new(&first, Some(&second), false).of_frequency.is_empty());
        assert!(!Outcome::new(&first, None, false).events.is_empty());
        let [exposed, unexposed] = Group::pair(Some(&first), Some(&second), &subjects, false);
        for group in [exposed, unexposed, Group::level(&first, &subjects), Group::stratum(&first, "age", &subjects)] {
            assert!(!group.name.is_empty() && group.place.ends_with(&group.name));
        }
        assert_eq!(factor(&first).to_lowercase(), first.trim().to_lowercase());
        let _ = (article(&first), capitalised(&first), plural(&first), singular(&first), Outcome::measured(&first));
    }
}

/// The words that the rules look for, in any order, among awkward characters.
fn text() -> &'static str {
    "((the|a|A|those|who|did|not|never|have|was|isn't|ate|smokes|with|without|of|from|and|mortality|Deaths|risk|rate|\
     30-day|5|year|Women|cohort|group|obese|given|died|had|stroke|mean|births|[-İßǅé,(“<+sS.]{1,3})[ \u{a0}-]?){0,6}"
}
