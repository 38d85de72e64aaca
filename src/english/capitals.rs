//! Capitals at the start of a sentence, and in the middle of one.

use super::lexicon::List;
use super::phrase::Phrase;
use super::word::Word;

/// Endings that no name is likely to have.
const COMMON_ENDINGS: [&str; 14] =
    ["ful", "eous", "ious", "ative", "tion", "sion", "ness", "ment", "ity", "ism", "ency", "ancy", "ical", "ional"];

/// The text with a capital first letter, unless its first word is a symbol: "mRNA", "pH", "β-blockers", "p53".
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let Some(first) = letters.next() else { return String::new() };
    let rest = letters.as_str();
    let word = rest.split([' ', '-', '/']).next().unwrap_or_default();
    let is_symbol = ('α'..='ω').contains(&first)
        || first == 'µ'
        || word.contains(|letter: char| letter.is_uppercase() || letter.is_ascii_digit())
        || rest.starts_with('-') && !['e', 'x'].contains(&first);
    let mut capitalised = text.to_owned();
    match capitalised.get_mut(..1) {
        _ if is_symbol => {}
        Some(ascii) => ascii.make_ascii_uppercase(),
        None => capitalised.replace_range(..first.len_utf8(), &first.to_uppercase().to_string()),
    }
    capitalised
}

/// A stratifier or a confounder, as it stands in the middle of a sentence.
pub fn factor(phrase: &str) -> String {
    let text = mid_sentence(phrase);
    // One adjusts for age, however it is grouped.
    match text.starts_with("number of ") {
        _ if super::is_age(&text) => "age".into(),
        true => format!("the {text}"),
        false => text,
    }
}

/// A label without its opening capital, if the author wrote that word small elsewhere: "Varenicline".
pub fn cased_as(label: &str, elsewhere: &str) -> String {
    let first = label.split(' ').next().unwrap_or_default();
    let small = first.to_lowercase();
    let is_plain = first.chars().skip(1).all(char::is_lowercase) && first.chars().count() > 1;
    if is_plain && elsewhere.split(' ').any(|word| word == small) {
        small + &label[first.len()..]
    } else {
        label.to_owned()
    }
}

/// The phrase without the capitals that surely only open it, or that Title Case gave it.
pub(super) fn mid_sentence(text: &str) -> String {
    let text = text.trim();
    if !text.starts_with(char::is_uppercase) {
        return text.to_owned();
    }
    let phrase = Phrase::new(text);
    let [first, rest @ ..] = &phrase.words[..] else { return String::new() };
    let is_title_case = rest.iter().any(is_title)
        && phrase
            .words
            .iter()
            .all(|word| if is_title(word) { is_common(word) && !word.is_in(List::NameWords) } else { !is_plain(word) });
    let lowered = if is_title_case {
        &phrase.words[..]
    } else if first.text == "A" {
        let is_article = rest.first().is_some_and(|next| !next.is(&["allele", "blood", "antigen", "and", "or"]));
        &phrase.words[..usize::from(is_article)]
    } else {
        // A second capital makes a name ("New York"), unless the first word cannot be part of one ("Older Danes").
        let stands_apart =
            first.is_adjective() || first.verb().is_some() || first.is_in(List::Determiners) || first.is_link();
        let opens_name = rest.first().is_some_and(|next| {
            is_title(next) && !stands_apart || first.is_in(List::NameWords) && next.text.len() == 1
        });
        let is_colour = first.is(&["white", "black"]) && phrase.head_names(List::Foods);
        &phrase.words[..usize::from(is_title(first) && (is_common(first) || is_colour) && !opens_name)]
    };
    let mut result = text.to_owned();
    for word in lowered.iter().filter(|word| is_title(word) || word.start == 0 && word.text == "A") {
        let mut start = word.start;
        for (index, part) in word.text.split('-').enumerate() {
            let part_word = Word::new(part, 0);
            if index == 0 || is_title(&part_word) && is_common(&part_word) {
                result[start..start + part.len()].make_ascii_lowercase();
            }
            start += part.len() + 1;
        }
    }
    result
}

fn first_part<'a>(word: &Word<'a>) -> &'a str {
    word.text.split('-').next().unwrap_or_default()
}

/// A capital and then small letters, up to any hyphen.
fn is_title(word: &Word) -> bool {
    let mut letters = first_part(word).chars();
    letters.next().is_some_and(char::is_uppercase)
        && (letters.as_str().starts_with(char::is_lowercase) || word.lower.starts_with("e-cig"))
        && !letters.any(|letter| letter.is_uppercase() || letter.is_ascii_digit())
}

/// A word that Title Case would have given a capital.
fn is_plain(word: &Word) -> bool {
    word.text.starts_with(char::is_lowercase)
        && !(word.is_link() || word.is_in(List::Determiners) || word.is(&["and", "or"]))
}

fn is_common(word: &Word) -> bool {
    if word.is_in(List::Proper)
        || word.is_in(List::SpokenAcronyms) && !word.is(&["fast", "smart"])
        || word.lower.starts_with("covid")
    {
        return false;
    }
    if word.text.contains('-') {
        let part = Word::new(first_part(word), 0);
        return word.is_in(List::Common) || word.lower.starts_with("e-cig") || is_common(&part);
    }
    word.is_known()
        || word.is_disease()
        || word.is_treatment()
        || word.is_adjective()
        || word.is_adverb() && word.lower.len() > 6
        || word.is_participle() && word.lower.len() > 6
        || word.is_person() && !word.lower.ends_with("ans") && !word.lower.ends_with("men")
        || word.is(&["were", "are", "didn't", "doesn't", "don't", "didn’t", "doesn’t", "don’t"])
        || COMMON_ENDINGS.iter().any(|ending| word.lower.ends_with(ending))
}
