//! Who fell ill and when, matched sets, and the report's account of how cells were read.

use super::*;

fn markdown(study: &str, list: &str) -> String {
    let files = std::collections::BTreeMap::from([("list.csv".to_owned(), list)]);
    let checked = epic::StudyFile::new("study.epi", study).check(&files, &epic::Class::default());
    let text = checked.report(&epic::Options::default()).text(epic::Format::Markdown).unwrap();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn tells(study: &str, list: &str, sentences: &[&str]) {
    let text = markdown(study, list);
    sentences.iter().for_each(|sentence| assert!(text.contains(sentence), "`{sentence}` is not in:\n{text}"));
}

/// A descriptive study of these cases and of one person who is well.
fn onsets(lines: &str, dates: &[&str]) -> (String, String) {
    let study =
        format!("design: descriptive\ndata: \"list.csv\"\noutcome: \"measles\" when ill = 1\nonset: from day {lines}");
    (study, format!("ill,day\n0,2020-01-01\n{}", dates.iter().map(|date| format!("1,{date}\n")).collect::<String>()))
}

#[test]
fn bins_suit_the_span() {
    let bins = |by, dates: &[&str]| {
        let (study, list) = onsets(by, dates);
        let bins = findings(&study, &list)["epidemic_curve"].as_array().unwrap().clone();
        (
            bins[0]["start"].as_str().unwrap().to_owned(),
            bins.iter().map(|bin| bin["cases"].to_string()).collect::<String>(),
        )
    };
    let timed = ["2024-06-01 22:30", "2024-06-02 00:00", "2024-06-02 00:59"];
    assert_eq!(bins("", &timed), ("2024-06-01T22:00:00".into(), "102".into()));
    assert_eq!(bins("by 6 hours", &timed), ("2024-06-01T18:00:00".into(), "12".into()));
    assert_eq!(bins("by day", &timed), ("2024-06-01".into(), "12".into()));
    // 2 June 2024 was a Sunday, and weeks start on Monday.
    assert_eq!(bins("", &["2024-06-02", "2024-06-03", "2024-08-05"]), ("2024-05-27".into(), "11000000001".into()));
    assert_eq!(bins("by month", &["2024-01-31", "2024-03-01"]), ("2024-01-01".into(), "101".into()));
}

#[test]
fn a_curve_is_told_as_it_is() {
    let told = |lines, dates: &[&str], sentence| {
        let (study, list) = onsets(lines, dates);
        tells(&study, &list, &[sentence]);
    };
    told("", &["2024-06-02"], "The one case began on 2 June 2024.");
    told(
        "",
        &["2024-06-02", "2024-06-02", ""],
        "The 2 cases whose onset is known all began on 2 June 2024. One more case had",
    );
    told("", &["2024-06-02", "2024-06-04"], "no day had more than 1 of the 2 cases.");
    let twice = ["2024-06-02", "2024-06-02", "2024-06-04", "2024-06-04", "2024-06-08"];
    told("", &twice, "There was no single peak: no day had more than 2 of the 5 cases.");
    told("by week", &twice, "Onsets peaked in the week from 3 June 2024, with 3 of the 5 cases.");
    told("\nexposed at: \"2024-06-01 19:00\"", &twice, "the median incubation period was 3 days (range 1 to 7 days).");
    let timed = ["2024-06-01 21:00", "2024-06-01 22:30", "2024-06-02 07:00"];
    told("by 6 hours", &timed, "between 18:00 and midnight on 1 June 2024");
    told("\nexposed at: \"2024-06-01 19:00\"", &timed, "was 3.5 hours (range 2 to 12 hours).");
    told("\nexposed at: \"2024-06-01 19:00\"", &timed[..2], "at 22:30 that day.");
}

#[test]
fn a_curve_that_cannot_be_drawn_is_refused() {
    let refused = |lines, dates: &[&str], code, words| {
        let (study, list) = onsets(lines, dates);
        says(&study, &list, code, &[words]);
    };
    refused("", &[""], "E0607", "no case has a date");
    refused("by 6 hours", &["2024-06-02"], "E0205", "no times of day");
    refused("by day", &["2024-06-02", "2014-06-03"], "E0002", "from 2014-06-03 to 2024-06-02");
    refused("\nexposed at: \"2024-07-01\"", &["2024-06-02"], "E0211", "before the exposure");
    refused("\nexposed at: \"01/06/2024\"", &["2024-06-02"], "E0105", "year first");
}

#[test]
fn people_are_described_by_group() {
    let list = "ill,cake,age,sex,n\nyes,yes,10,F,1\nno,yes,20,M,1\nyes,yes,30,F,1\nno,yes,40.5,,1\nyes,no,<1,M,1\nno,no,9,M,3\n";
    let study = cohort("exposure: \"cake\" when cake = \"yes\"\ndescribe: age, sex\nweight: from n");
    // R: quantile(c(10, 20, 30, 40.5)) is 17.5, 25 and 32.625; with 1, 9, 9, 9 it is 9, 9.5 and 22.5.
    let lines = [
        "(n = 4) |",
        "| Age | Median (quartiles) | 25.0 (17.5 to 32.6) | 9.0 (7.0 to 9.0) | 9.5 (9.0 to 22.5) |",
        "| Sex | F | 2 (66.7%) |",
        "| Missing | 1 | 0 | 1 |",
    ];
    tells(&study, list, &lines);
    tells(&study.replace("cohort", "case-control"), list, &["| Cases (n = 3) | Controls (n = 5) | All (n = 8) |"]);
    assert_eq!(
        findings(&study, list)["description"]["groups"][1]["columns"][0]["quartiles"],
        json!([17.5, 25.0, 32.625])
    );
}

#[test]
fn the_report_says_how_cells_were_read() {
    let list = "id,ill,day\n,Response,Response\n1,x,13/06/24\n2,,14/06/24\n3,x,01/07/24\n4,,02/07/24\n";
    let study =
        cohort("blank: \"no\"\noutcome: \"illness\" when ill = \"x\"\nexposure: \"June\" when day < \"2024-07-01\"");
    tells(
        &study,
        list,
        &[
            "header takes 2 rows",
            "read as “no” for “ill” in 2 rows",
            "Dates in “day” were read with the day first",
            "1940 to 2039",
        ],
    );
}

/// Sets of one case and two controls: how many, whether the case was exposed, and how many controls were.
fn triplets(sets: &[(usize, u8, u8)]) -> String {
    let sets = sets.iter().flat_map(|&(count, case, controls)| vec![(case, controls); count]).enumerate();
    let rows = sets.map(|(set, (case, controls))| {
        format!("{set},1,{case}\n{set},0,{}\n{set},0,{}\n", controls.min(1), controls / 2)
    });
    format!("set,case,cake\n{}", rows.collect::<String>())
}

#[test]
fn matched_sets_give_the_conditional_estimate() {
    let study = "design: matched case-control\ndata: \"list.csv\"\nmatched by: set\noutcome: \"illness\" when case = 1\nexposure: \"cake\" when cake = 1";
    // In 12 sets one of three is exposed, and 8 times it is the case: OR / (OR + 2) = 8/12, so OR is 4.
    // Under H₀, 4 are expected with a variance of 12 × 2/9, so the chi-square is 16 / (8/3).
    let list = triplets(&[(8, 1, 0), (4, 0, 1), (5, 0, 0), (2, 1, 2)]) + "alone,0,1\n";
    let found = findings(study, &list);
    assert!((estimate(&found, "odds_ratio") - 4.0).abs() < 1e-9);
    assert!((found["tests"][0]["statistic"].as_f64().unwrap() - 6.0).abs() < 1e-9);
    tells(study, &list, &["| 1 : 2 | 19 | 10 of 19 | 8 of 38 | 12 |", "1 matched set lacked a case or a control"]);
    let both = format!("{study}\nexposure: \"no cake\" when cake = 0");
    tells(&both, &list, &["| Cake | 10/19 (52.6%) | 8/38 (21.1%) | 4.00 ("]);
    tells(study, &triplets(&[(8, 1, 0), (5, 0, 0)]), &["no set had an unexposed case and an exposed control"]);
    tells(study, &triplets(&[(8, 1, 2), (5, 0, 0)]), &["the cases and the controls had the same exposure"]);
}

#[test]
fn a_described_column_is_named_in_words() {
    let study =
        "design: descriptive\ndata: \"list.csv\"\noutcome: \"measles\" when ill = 1\ndescribe: age_at_entry, bmi";
    // The quartiles of five values are the middle three.
    let rows: String = (0..10).map(|at| format!("{},{},{}.5\n", u8::from(at < 5), 10 + at, 20 + at)).collect();
    let lines = [
        "| Age at entry | Median (quartiles) | 12.0 (11.0 to 13.0) |",
        "| BMI | Median (quartiles) | 22.5 (21.5 to 23.5) |",
    ];
    tells(study, &format!("ill,age_at_entry,bmi\n{rows}"), &lines);
}

#[test]
fn a_template_can_name_each_of_the_tallest_bars() {
    let (study, list) = onsets("", &["2024-06-02", "2024-06-02", "2024-06-03", "2024-06-03", "2024-06-08"]);
    let own = "{% if curve.outline.peaks %}{{ curve.at_peak }} each on {{ curve.peaks[0].from.day }} and {{ curve.peaks[1].from.day }}.{% endif %}";
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(folder.path().join("own/line-list")).unwrap();
    for (name, text) in [("study.epi", study.as_str()), ("list.csv", &list), ("own/line-list/onsets.txt", own)] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut epic = Command::new(env!("CARGO_BIN_EXE_epic"));
    let output = epic.current_dir(&folder).args(["report", "study.epi", "--templates", "own"]).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("2 each on 2 June 2024 and 3 June 2024."));
}
