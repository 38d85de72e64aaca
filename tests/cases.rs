//! Study files whose `#>` comments state what `epic` must answer. `tests/cases/README.md` explains them.
#![cfg(test)]
#![allow(clippy::disallowed_methods)]

mod support;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use regex::Regex;
use serde_json::{Value, json};
use support::{bad_prose, epic, files, root, stdout};

const SCOPE: [&str; 3] = ["stratum", "group", "exposure"];

struct Check {
    study: usize,
    /// Absent for a comment that stands alone.
    line: Option<usize>,
    kind: String,
    fields: BTreeMap<String, String>,
    words: Vec<String>,
}

fn checks(text: &str) -> Vec<Check> {
    let (mut studies, mut checks) = (0_usize, Vec::new());
    for (index, line) in text.lines().enumerate() {
        studies += usize::from(line.trim_start().to_lowercase().starts_with("study "));
        let Some((code, comment)) = line.split_once("#>") else { continue };
        let mut parts = shlex::split(comment).unwrap().into_iter();
        let line = (!code.trim().is_empty()).then_some(index + 1);
        let mut check = Check {
            study: studies.saturating_sub(1),
            line,
            kind: parts.next().unwrap(),
            fields: BTreeMap::new(),
            words: Vec::new(),
        };
        for part in parts {
            match part
                .split_once('=')
                .filter(|(name, _)| name.chars().all(|letter| letter.is_ascii_lowercase() || letter == '_'))
            {
                Some((name, value)) => drop(check.fields.insert(name.to_owned(), value.to_owned())),
                None => check.words.push(part),
            }
        }
        checks.push(check);
    }
    checks
}

/// A number agrees to the digits written, or to one part in a million.
fn agrees(got: &Value, written: &str) -> bool {
    let (Some(got), Ok(wanted)) = (got.as_f64(), written.parse::<f64>()) else {
        return got.as_str().map_or_else(|| got.to_string(), str::to_owned) == written;
    };
    let (digits, exponent) = written.split_once('e').unwrap_or((written, "0"));
    let place =
        exponent.parse::<f64>().unwrap() - digits.split_once('.').map_or(0, |(_, decimals)| decimals.len()) as f64;
    let half_unit = if written == "0" { 1e-12 } else { 0.50005 * 10_f64.powf(place) };
    (got - wanted).abs() <= half_unit.max(wanted.abs() * 1e-6)
}

impl Check {
    fn has_words(&self, text: &str) -> bool {
        self.words
            .iter()
            .all(|choices| choices.split('|').any(|word| text.to_lowercase().contains(&word.to_lowercase())))
    }

    fn has_values(&self, row: &Value) -> bool {
        let mut values = self
            .fields
            .iter()
            .filter(|(name, _)| !["id", "adjusted"].contains(&name.as_str()) && !SCOPE.contains(&name.as_str()));
        values.all(|(name, written)| agrees(&row[name], written))
    }

    fn rows<'a>(&self, rows: &'a Value) -> Vec<&'a Value> {
        let is_meant = |row: &&Value| {
            row["id"] == self.fields["id"]
                && (row["adjusted"] == true) == self.fields.contains_key("adjusted")
                && SCOPE.iter().all(|&name| row[name].as_str() == self.fields.get(name).map(String::as_str))
                && self.fields.get("time").is_none_or(|time| agrees(&row["time"], time))
        };
        rows.as_array().unwrap().iter().filter(is_meant).collect()
    }

    /// `write` gives what a command, with these flags, writes for the file.
    fn holds(&self, result: &Value, write: &mut dyn FnMut(&[&str]) -> String) -> bool {
        let (study, diagnostics) = (&result["studies"][self.study], result["diagnostics"].as_array().unwrap());
        let one =
            |list: &str, holds: &dyn Fn(&Value) -> bool| matches!(self.rows(&study[list])[..], [row] if holds(row));
        let sentence = |row: &Value| row["interpretation"].as_str().unwrap().to_lowercase();
        match self.kind.as_str() {
            "error" | "warning" => diagnostics.iter().any(|found| {
                let is_here = found["severity"] == self.kind && self.line.is_none_or(|line| found["line"] == line);
                is_here
                    && self.has_words(
                        &["message", "note", "help"].map(|part| found[part].as_str().unwrap_or("")).join(" "),
                    )
            }),
            "errors" => self
                .has_values(&json!({"count": diagnostics.iter().filter(|found| found["severity"] == "error").count()})),
            "warnings" => self.has_values(
                &json!({"count": diagnostics.iter().filter(|found| found["severity"] == "warning").count()}),
            ),
            "rows" => self.has_values(&study["rows"]),
            "curve" => {
                let bins = study["epidemic_curve"].as_array().unwrap();
                let cases: Vec<String> = bins.iter().map(|bin| bin["cases"].to_string()).collect();
                self.has_values(&json!({"start": bins[0]["start"], "cases": cases.join("/")}))
            }
            document @ ("report" | "key" | "worksheet") => self.has_words(&write(&[document])),
            "finding" => self.has_words(finding(&write(&["report"]))),
            "never" => {
                let markdown = write(&[self.fields.get("in").map_or("report", String::as_str)]);
                let pattern =
                    |word: &str| Regex::new(&format!(r"[^\w.,]{}(\W|$)", regex::escape(word.trim()))).unwrap();
                self.words.iter().all(|word| !pattern(word).is_match(&markdown))
            }
            "prose" => is_well_made(&write(&["report"]), &write(&["key"])),
            "question" => {
                let key: Value = serde_json::from_str(&write(&["key", "--format", "json"])).unwrap();
                let mut questions = key["variants"][0]["questions"].as_array().unwrap().iter();
                questions.any(|question| question["id"] == self.fields["id"] && self.has_values(question))
            }
            "hypothesis" => self.has_words(study["hypotheses"]["alternative"].as_str().unwrap()),
            "absent" => self.rows(&study["measures"]).is_empty(),
            "measure" => one("measures", &|row| self.has_values(row)),
            "test" => one("tests", &|row| self.has_values(row)),
            "says" => one("measures", &|row| self.has_words(&sentence(row))),
            "avoids" => {
                one("measures", &|row| self.words.iter().all(|word| !sentence(row).contains(&word.to_lowercase())))
            }
            "interval" => one("measures", &|row| {
                let (method, limits) = (&self.fields["method"], &row["intervals"][&self.fields["method"]]);
                self.has_values(&json!({"method": method, "lower": limits[0], "upper": limits[1]}))
            }),
            other => panic!("no check is called {other}"),
        }
    }
}

fn finding(report: &str) -> &str {
    report.lines().find(|line| line.starts_with("> ")).unwrap_or_default()
}

/// The finding is short, each point of the interpretation has a name, and no sentence has a fault that a pattern finds.
fn is_well_made(report: &str, key: &str) -> bool {
    let interpretation = report.split("# Interpretation").nth(1).unwrap_or_default().split("\n#").next().unwrap();
    let mut sentences = report.lines().chain(key.lines()).filter(|line| line.starts_with(['>', '-']));
    (1..=80).contains(&finding(report).split_whitespace().count())
        && interpretation.lines().filter(|line| line.starts_with("- ")).all(|line| line.starts_with("- **"))
        && sentences.all(|line| bad_prose(line).is_none())
}

fn run(path: &Path) {
    let name = path.to_str().unwrap();
    let checks = checks(&fs::read_to_string(path).unwrap());
    let output = epic(root(), &["report", name, "--format", "json", "--all-intervals"]);
    assert_eq!(output.status.code(), Some(checks.iter().any(|check| check.kind == "error").into()), "{name}");
    let (result, mut written): (Value, _) = (serde_json::from_slice(&output.stdout).unwrap(), BTreeMap::new());
    let mut write = |command: &[&str]| {
        let run = || stdout(&epic(root(), &[command, &[name]].concat()));
        written.entry(command.concat()).or_insert_with(run).clone()
    };
    let failed = checks.iter().filter(|check| !check.holds(&result, &mut write));
    let failed: Vec<_> = failed
        .map(|check| format!("{name}, study {}: {} {:?} {:?}", check.study + 1, check.kind, check.fields, check.words))
        .collect();
    assert!(failed.is_empty(), "{}", failed.join("\n"));
    for measure in result["studies"].as_array().unwrap().iter().flat_map(|study| study["measures"].as_array().unwrap())
    {
        assert_eq!(bad_prose(measure["interpretation"].as_str().unwrap()), None, "{name}: {measure}");
        let number = |field: &str| measure[field].as_f64().or_else(|| measure[field].as_str()?.parse().ok());
        if let (Some(lower), Some(estimate), Some(upper)) = (number("lower"), number("estimate"), number("upper")) {
            assert!(
                measure["through_infinity"] == true || lower - 1e-12 <= estimate && estimate <= upper + 1e-12,
                "{name}: {measure}"
            );
        }
    }
}

macro_rules! folders {
    ($($test:ident $folder:literal)*) => {$(
        #[test]
        fn $test() {
            files(concat!("tests/cases/", $folder), "epi").iter().for_each(|path| run(path));
        }
    )*};
}

folders! {
    lectures "lectures"
    intervals "intervals"
    mistakes "mistakes"
    beyond_one_table "beyond-one-table"
    problem_sets "problem-sets"
    messy_files "messy-files"
    derived "derived"
    models "models"
    interaction "interaction"
    plans "plans"
    wrong_results "wrong-results"
    prose "prose"
    test_accuracy "test-accuracy"
    survival "survival"
}
