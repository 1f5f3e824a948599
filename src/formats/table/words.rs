//! What headings and the words in cells usually mean. A meaning is only a claim: `roles` gives a
//! column its role where the values fit too.

use std::collections::HashMap;
use std::sync::LazyLock;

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
    /// Money.
    Cost,
    /// A length or a time.
    Distance,
    MaxDistance,
    FreeFlow,
    Directed,
    State,
    /// Whether a node is a site.
    Candidate,
    Site,
    Customer,
    Group,
    Id,
    Name,
    /// Known to be of no use, such as a year or a density.
    Other,
}

impl Meaning {
    /// Whether it measures something, and so heads numbers.
    pub fn is_measure(self) -> bool {
        use Meaning::*;
        self.is_cost()
            || matches!(self, FixedCost | Capacity | Demand | Amount | Weight | MaxDistance)
    }

    pub fn is_cost(self) -> bool {
        matches!(self, Self::Cost | Self::Distance | Self::FreeFlow)
    }

    pub fn is_site_or_customer(self) -> bool {
        matches!(self, Self::Site | Self::Customer)
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Self::Latitude | Self::Longitude | Self::X | Self::Y)
    }
}

/// Of several in a heading that measures nothing, the earliest counts: "from node", "site name".
const SYNONYMS: [(Meaning, &str); 24] = [
    (
        Meaning::FixedCost,
        "fixedcost fixedcosts fixed fixedcharge fixcost fc setup setupcost opening openingcost \
         opencost build buildcost building construction investment installation capex rent lease \
         overhead overheads fixkosten coutfixe costefijo costofijo",
    ),
    (
        Meaning::Capacity,
        "capacity capacities cap supply supplies availability kapazitat angebot capacite capacidad \
         oferta",
    ),
    (Meaning::Latitude, "latitude lat intptlat breite breitengrad latitud latitudine"),
    (
        Meaning::Longitude,
        "longitude lon intptlong intptlon long lng langengrad longitud longitudine",
    ),
    (Meaning::X, "x xcoord xcoordinate xpos easting east"),
    (Meaning::Y, "y ycoord ycoordinate ypos northing north"),
    (
        Meaning::From,
        "from source src origin orig start tail u i o node1 nodea anode city1 town1 fromnode \
         initnode inputid von de origine origen desde",
    ),
    (
        Meaning::To,
        "to target destination dest dst end head sink v j d node2 nodeb bnode city2 town2 tonode \
         termnode targetid nach bis vers destino hasta",
    ),
    (
        Meaning::Demand,
        "demand demands requirement requirements required population pop inhabitants residents \
         households people orders einwohner bevolkerung bedarf nachfrage habitants demande \
         poblacion habitantes demanda inwoners",
    ),
    (Meaning::Amount, "amount flow flows trips volume quantity qty traffic tonnes tons ton menge"),
    (Meaning::Weight, "weight w gewicht poids peso"),
    (Meaning::Cost, "cost costs unitcost price kosten cout coste costo"),
    (
        Meaning::Distance,
        "length distance distances dist km miles time times minutes hours duration entfernung \
         distanz lange longueur distancia",
    ),
    (Meaning::MaxDistance, "maxdistance servicedistance radius"),
    (Meaning::FreeFlow, "freeflowtime freeflow fft fftt vdffftt t0"),
    (Meaning::Directed, "directed oneway direction"),
    (Meaning::State, "state status lock locked open existing forced"),
    (
        Meaning::Site,
        "site sites facility facilities depot depots warehouse warehouses plant plants factory \
         factories hub hubs dc candidates standort lager",
    ),
    (Meaning::Candidate, "candidate issite iscandidate eligible type role kind"),
    (
        Meaning::Customer,
        "customer customers cust client clients store stores market markets kunde kunden cliente",
    ),
    (Meaning::Group, "group region province county country territory"),
    (Meaning::Id, "id code key identifier osmid geoid objectid fid"),
    (
        Meaning::Name,
        "name node nodes label town towns city cities place location point village municipality \
         vertex station zone arc edge link ort stadt gemeinde nom ville commune nombre ciudad nome",
    ),
    (
        Meaning::Other,
        "year date rank index nr density growth change share percent pct area elevation altitude \
         speed lanes zip postcode fips phone streetcount degree",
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

fn synonym(word: &str) -> Option<Meaning> {
    static BY_WORD: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
        let each = |(meaning, list): (Meaning, &'static str)| {
            list.split(' ').map(move |word| (word, meaning))
        };
        SYNONYMS.into_iter().flat_map(each).collect()
    });
    BY_WORD.get(word).copied()
}

/// What a heading means if it is a synonym as a whole.
pub fn exact_meaning(heading: &str) -> Option<Meaning> {
    synonym(&words(heading).concat())
}

/// What a heading means, as a whole or as a phrase. The last noun of a phrase says what it is:
/// "population density" is no demand, and "setup time" no fixed cost.
pub fn meaning(heading: &str) -> Option<Meaning> {
    use Meaning::*;
    let all = words(heading);
    if let Some(exact) = synonym(&all.concat()) {
        return Some(exact);
    }
    let (words, per) = all.split_at(all.iter().position(|word| word == "per").unwrap_or(all.len()));
    let any = |words: &[String], list| words.iter().any(|word| is_among(word, list));
    // Short words mean too many things inside a phrase, as in "distance to port".
    let counts = |&(at, word): &(usize, &String)| {
        let is_outer = at == 0 || at + 1 == words.len();
        word.len() > 2
            || is_among(word, "id km dc")
            || is_outer && is_among(word, "to x y")
            || at == 0 && is_among(word, "o d") && any(words, "zone node id")
    };
    let held: Vec<Meaning> =
        words.iter().enumerate().filter(counts).filter_map(|(_, word)| synonym(word)).collect();
    held.first()?;
    let has = |meaning| held.contains(&meaning);
    let first_of = |meanings: &[Meaning]| meanings.iter().copied().find(|&meaning| has(meaning));
    let last = words.last().and_then(|word| synonym(word));
    let is_greatest = any(words, "max maximum limit");
    let measure = held.iter().copied().rfind(|meaning| meaning.is_measure());
    Some(match (last, measure) {
        (Some(Other), _) if words.len() > 1 && any(words, "a each") => measure?,
        (Some(Other | Candidate), _) if !has(Site) || any(words, "type kind") => last?,
        (Some(Other), _) => Other,
        (Some(noun @ (Id | Name)), _) if !has(Distance) && !has(Cost) => {
            let side = has(Demand).then_some(Customer).or(any(words, "supply").then_some(Site));
            first_of(&[From, To, Site, Customer, Group]).or(side).unwrap_or(noun)
        }
        (_, Some(Distance)) if any(words, "free") && has(Amount) => FreeFlow,
        (_, Some(Distance)) if is_greatest => MaxDistance,
        (_, Some(Distance)) if has(Cost) && !has(FixedCost) => Cost,
        (_, Some(Cost)) if has(FixedCost) => FixedCost,
        (_, Some(Demand | Amount | Weight)) if is_greatest || has(Capacity) => Capacity,
        (_, Some(Demand)) if any(per, "km sq square capita") => Other,
        (_, Some(Amount | Weight)) if has(Demand) => Demand,
        (_, Some(measure)) => measure,
        _ if has(Site) && any(words, "today now current currently present") => State,
        _ => SYNONYMS.into_iter().map(|(meaning, _)| meaning).find(|&meaning| has(meaning))?,
    })
}

/// Whether one of the text's words is in a list that is parted by blanks.
pub fn mentions(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| is_among(word, list))
}

pub fn is_one_of(text: &str, list: &str) -> bool {
    is_among(&words(text).concat(), list)
}

/// Whether a label is a word and a single letter or digit, such as "Depot A".
pub fn is_marked(label: &str) -> bool {
    matches!(&words(label)[..], [_, mark] if mark.len() == 1)
}

pub fn is_total(text: &str) -> bool {
    is_one_of(text, "total totals grandtotal subtotal sum summe gesamt totaal totale")
}

/// A cell of a matrix that says that the pair is forbidden.
pub fn is_no_value(text: &str) -> bool {
    let signs = ["", "-", "--", "–", "—", ".", "∞"];
    let words = ["x", "inf", "infinity", "na", "n/a", "#n/a", "nan", "null", "none", "unlimited"];
    signs.contains(&text) || words.iter().any(|word| text.eq_ignore_ascii_case(word))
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
    // numpy writes the node 1 as 1.000000000000000000e+00.
    if text.len() > 20
        && text.contains("e+")
        && let Ok(number) = text.parse::<f64>()
    {
        return number.to_string();
    }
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
        // pandas writes the id 7 as 7.0 in a column that has a gap.
        return name.strip_suffix(".0").unwrap_or(&name).into();
    }
    // Gate 1.2 is not gate 12.
    let has_digits = name.contains(char::is_numeric);
    let is_kept = |letter: &char| has_digits || !". ".contains(*letter);
    name.chars().filter(is_kept).flat_map(char::to_lowercase).collect()
}
