//! What headings and the words in cells usually mean.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::model::Lock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    FixedCost,
    Capacity,
    Latitude,
    Longitude,
    X,
    Y,
    From,
    To,
    Demand,
    Amount,
    /// A demand at a node, and a cost on an arc.
    Weight,
    Cost,
    Directed,
    State,
    /// Whether a node is a site.
    Candidate,
    Site,
    Customer,
    Id,
    Name,
}

/// Where a heading holds several of these, the earliest counts: "fixed cost", "from node".
const SYNONYMS: [(Meaning, &str); 19] = [
    (
        Meaning::FixedCost,
        "fixedcost fixedcosts fixed fixedcharge fixcost fc setup setupcost opening openingcost \
         opencost build buildcost building construction investment installation capex rent \
         fixkosten coutfixe costefijo costofijo",
    ),
    (Meaning::Capacity, "capacity cap supply kapazitat capacite capacidad"),
    (Meaning::Latitude, "latitude lat breite breitengrad latitud latitudine"),
    (Meaning::Longitude, "longitude lon long lng langengrad longitud longitudine"),
    (Meaning::X, "x xcoord xcoordinate xpos easting east"),
    (Meaning::Y, "y ycoord ycoordinate ypos northing north"),
    (
        Meaning::From,
        "from source src origin orig start tail u i node1 nodea city1 town1 fromnode initnode von \
         de origine origen desde",
    ),
    (
        Meaning::To,
        "to target destination dest dst end head sink v j node2 nodeb city2 town2 tonode termnode \
         nach bis vers destino hasta",
    ),
    (
        Meaning::Demand,
        "demand demands population pop inhabitants residents households people orders einwohner \
         bevolkerung bedarf nachfrage habitants demande poblacion habitantes demanda inwoners",
    ),
    (Meaning::Amount, "amount flow flows trips volume quantity qty traffic tonnes tons menge"),
    (Meaning::Weight, "weight w gewicht poids peso"),
    (
        Meaning::Cost,
        "cost costs unitcost length distance distances dist km miles time minutes price kosten \
         entfernung distanz lange cout longueur coste costo distancia",
    ),
    (Meaning::Directed, "directed oneway direction"),
    (Meaning::State, "state status lock locked open existing forced"),
    (Meaning::Candidate, "candidate issite iscandidate eligible type role kind"),
    (
        Meaning::Site,
        "site sites facility facilities depot depots warehouse warehouses plant plants hub hubs \
         candidates standort lager",
    ),
    (Meaning::Customer, "customer customers client clients store stores kunde kunden cliente"),
    (Meaning::Id, "id code key identifier"),
    (
        Meaning::Name,
        "name node nodes label town towns city cities place location point village municipality \
         vertex station zone arc edge link ort stadt gemeinde nom ville commune nombre ciudad nome",
    ),
];

/// The words of a text in lower case, without accents or what is in brackets.
pub fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut depth, mut last) = (String::new(), 0usize, ' ');
    for letter in text.chars().take(200).nfkd().filter(|&letter| !is_combining_mark(letter)) {
        depth += usize::from("([".contains(letter) && !spaced.is_empty());
        let starts_word = last.is_lowercase() && letter.is_uppercase()
            || last.is_alphabetic() && letter.is_numeric();
        if starts_word || !letter.is_alphanumeric() {
            spaced.push(' ');
        }
        if depth == 0 && letter.is_alphanumeric() {
            spaced.extend(letter.to_lowercase());
        }
        depth = depth.saturating_sub(usize::from(")]".contains(letter)));
        last = letter;
    }
    spaced.split_whitespace().map(String::from).collect()
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// What a heading means if it is a synonym as a whole.
pub fn exact_meaning(heading: &str) -> Option<Meaning> {
    let whole = words(heading).concat();
    SYNONYMS.into_iter().find(|(_, list)| is_among(&whole, list)).map(|(meaning, _)| meaning)
}

/// What a heading means, as a whole or by one of its words: "Population 2021".
pub fn meaning(heading: &str) -> Option<Meaning> {
    let mut words = words(heading);
    // Short words mean too many things inside a phrase, as in "distance to port".
    let leads = |word: &String| ["to", "x", "y"].contains(&word.as_str());
    let (first, last) = (words.first().cloned().filter(leads), words.last().cloned().filter(leads));
    words.retain(|word| word.len() > 2 || word == "id");
    words.extend(first.or(last));
    let held = |(_, list): &(Meaning, &str)| words.iter().any(|word| is_among(word, list));
    exact_meaning(heading).or(SYNONYMS.into_iter().find(held).map(|(meaning, _)| meaning))
}

/// Whether one of the text's words is in a list that is parted by blanks.
pub fn mentions(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| is_among(word, list))
}

fn is_one_of(text: &str, list: &str) -> bool {
    is_among(&words(text).concat(), list)
}

pub fn is_total(text: &str) -> bool {
    is_one_of(text, "total totals grandtotal subtotal sum summe gesamt totaal totale")
}

/// A cell of a matrix that says that the pair is forbidden.
pub fn is_no_value(text: &str) -> bool {
    let marks = ["", "-", "--", "–", "—", ".", "x", "∞", "inf", "infinity", "na", "n/a", "null"];
    marks.iter().any(|mark| text.eq_ignore_ascii_case(mark))
}

pub fn yes_or_no(text: &str) -> Option<bool> {
    match text {
        "" | "-" => Some(false),
        "✓" | "✔" => Some(true),
        _ if text.starts_with('-') => None,
        _ if is_one_of(text, "yes y true t 1 x ja wahr oui vrai si") => Some(true),
        _ => is_one_of(text, "no n false f 0 nein falsch non faux").then_some(false),
    }
}

pub fn is_site(text: &str) -> Option<bool> {
    yes_or_no(text).or_else(|| match exact_meaning(text) {
        _ if is_one_of(text, "both candidate") => Some(true),
        Some(Meaning::Site) => Some(true),
        Some(Meaning::Customer | Meaning::Demand) => Some(false),
        _ => None,
    })
}

pub fn is_directed(text: &str) -> Option<bool> {
    yes_or_no(text)
        .or_else(|| is_one_of(text, "directed oneway").then_some(true))
        .or_else(|| is_one_of(text, "undirected twoway both").then_some(false))
}

/// Under a heading such as "existing", yes locks a choice open and no leaves it free.
pub fn lock(text: &str) -> Option<Lock> {
    match yes_or_no(text) {
        Some(yes) => Some(if yes { Lock::Open } else { Lock::Free }),
        None if is_one_of(text, "open existing built lockedopen") => Some(Lock::Open),
        None if is_one_of(text, "closed forbidden excluded lockedclosed") => Some(Lock::Closed),
        None => is_one_of(text, "free candidate new optional").then_some(Lock::Free),
    }
}

/// A name on one line, with its accents composed, and without the guards that keep a spreadsheet
/// from taking it for a number or a formula.
pub fn name(text: &str) -> String {
    let text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    let guarded = text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    let text = guarded.unwrap_or(text);
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return text.into();
    }
    let parts = text.split(|letter: char| letter.is_control() || letter.is_whitespace());
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ").nfc().collect()
}

/// What two spellings of one name share: `St. Gallen`, `ST GALLEN` and `Ｓｔ．Ｇａｌｌｅｎ`.
/// Accents stay, and so does the case of a single letter.
pub fn loose(text: &str) -> String {
    let name: String = name(text).nfkc().collect();
    if name.chars().filter(|letter| letter.is_alphabetic()).count() < 2 {
        return name;
    }
    // Gate 1.2 is not gate 12.
    let has_digits = name.contains(char::is_numeric);
    let is_kept = |letter: &char| has_digits || !". ".contains(*letter);
    name.chars().filter(is_kept).flat_map(char::to_lowercase).collect()
}
