//! Where serde's derived readers fall short: they would ignore a misspelt field of `problem`, give
//! one vague error for all of `flows` or `distance`, and read a list of any length.

use std::fmt;
use std::rc::Rc;

use indexmap::IndexMap;
use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use super::{Arc, CostTable, Distance, Flows, Form, Kind, Node, Rule, Scenario, SiteLimits};
use crate::model::limits;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object such as {\"kind\": \"p-median\", \"p\": 2}")]
pub struct Problem {
    kind: Form,
    p: Option<Whole>,
    min_sites: Option<Whole>,
    max_sites: Option<Whole>,
    budget: Option<f64>,
    model: Option<String>,
    master: Option<Vec<String>>,
}

impl TryFrom<Problem> for Kind {
    type Error = String;

    fn try_from(
        Problem { kind, min_sites, max_sites, mut p, mut budget, mut model, mut master }: Problem,
    ) -> Result<Self, String> {
        let needs = |field| format!("missing field `{field}`");
        let [min_sites, max_sites] =
            [min_sites, max_sites].map(|it| it.map(|count| count.0 as usize));
        let limits = SiteLimits { min_sites, max_sites };
        let kind = match kind {
            Form::PMedian => Self::PMedian { p: p.take().ok_or(needs("p"))?.0 as usize },
            Form::PlantLocation => Self::PlantLocation(limits),
            Form::NetworkDesign => Self::NetworkDesign,
            Form::OptimalNetwork => {
                Self::OptimalNetwork { budget: budget.take().ok_or(needs("budget"))? }
            }
            Form::BreakBulk => Self::BreakBulk(limits),
            Form::Mip => Self::Mip {
                model: model.take().ok_or(needs("model"))?,
                master: master.take().unwrap_or_default(),
            },
        };
        let has_no_limits = kind.site_limits().is_none();
        let left_over = [
            ("min_sites", min_sites.is_some() && has_no_limits),
            ("max_sites", max_sites.is_some() && has_no_limits),
            ("p", p.is_some()),
            ("budget", budget.is_some()),
            ("model", model.is_some()),
            ("master", master.is_some()),
        ];
        match left_over.into_iter().find(|field| field.1) {
            Some((field, _)) => Err(format!("the kind {} has no field \"{field}\"", kind.name())),
            None => Ok(kind),
        }
    }
}

/// A count, which some programs write as `2.0`.
#[derive(Deserialize)]
struct Whole(#[serde(deserialize_with = "whole")] u32);

pub fn whole<'de, D: Deserializer<'de>>(input: D) -> Result<u32, D::Error> {
    match f64::deserialize(input)? {
        value if f64::from(value as u32) == value => Ok(value as u32),
        value => Err(Error::invalid_value(Unexpected::Float(value), &"a whole number from 0")),
    }
}

#[derive(Deserialize)]
struct Id(#[serde(deserialize_with = "id")] String);

/// Text, or a whole number without its quotes.
pub fn id<'de, D: Deserializer<'de>>(input: D) -> Result<String, D::Error> {
    struct Text;
    impl Visitor<'_> for Text {
        type Value = String;
        fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
            out.write_str("an id in quotes")
        }
        fn visit_str<E>(self, id: &str) -> Result<String, E> {
            Ok(id.into())
        }
        fn visit_u64<E>(self, id: u64) -> Result<String, E> {
            Ok(id.to_string())
        }
    }
    input.deserialize_any(Text)
}

pub fn optional_id<'de, D: Deserializer<'de>>(input: D) -> Result<Option<String>, D::Error> {
    Ok(Option::<Id>::deserialize(input)?.map(|id| id.0))
}

/// A list that is refused as soon as its items' sizes add up to more than the limit.
struct Bounded<T> {
    what: &'static str,
    limit: usize,
    size: fn(&T) -> usize,
}

fn bounded<T>(what: &'static str, limit: usize) -> Bounded<T> {
    Bounded { what, limit, size: |_| 1 }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Bounded<T> {
    type Value = Vec<T>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "a list of {}", self.what)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<T>, A::Error> {
        let (mut items, mut total) = (Vec::new(), 0);
        while let Some(item) = list.next_element()? {
            total += (self.size)(&item);
            if total > self.limit {
                let Self { what, limit, .. } = self;
                return Err(Error::custom(format!("too many {what}. The limit is {limit}")));
            }
            items.push(item);
        }
        Ok(items)
    }
}

pub fn nodes<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Node>, D::Error> {
    input.deserialize_seq(bounded("nodes", limits::NODES))
}

pub fn arcs<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Arc>, D::Error> {
    input.deserialize_seq(bounded("arcs", limits::ARCS))
}

pub fn rules<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Rule>, D::Error> {
    input.deserialize_seq(bounded("rules", limits::RULES))
}

pub fn scenarios<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Scenario>, D::Error> {
    input.deserialize_seq(bounded("scenarios", limits::SCENARIOS))
}

/// The limit is that of arcs, since a start may name every one.
pub fn ids<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<String>, D::Error> {
    let ids: Vec<Id> = input.deserialize_seq(bounded("ids", limits::ARCS))?;
    Ok(ids.into_iter().map(|id| id.0).collect())
}

pub fn start<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Vec<String>>, D::Error> {
    #[derive(Deserialize)]
    struct Start(#[serde(deserialize_with = "ids")] Vec<String>);
    Ok(Option::<Start>::deserialize(input)?.map(|start| start.0))
}

pub fn costs<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Vec<Option<f64>>>, D::Error> {
    struct Row(Vec<Option<f64>>);
    impl<'de> Deserialize<'de> for Row {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            let mut row = input.deserialize_seq(bounded("costs in a row", limits::NODES))?;
            row.shrink_to_fit();
            Ok(Self(row))
        }
    }
    // A short row takes more memory than its costs do.
    let size = |row: &Row| row.0.len().max(limits::LISTED_COSTS / limits::NODES);
    let rows = Bounded { size, ..bounded("costs", limits::LISTED_COSTS) };
    Ok(input.deserialize_seq(rows)?.into_iter().map(|row| row.0).collect())
}

pub fn terms<'de, D: Deserializer<'de>>(input: D) -> Result<IndexMap<String, f64>, D::Error> {
    struct Terms;
    impl<'de> Visitor<'de> for Terms {
        type Value = IndexMap<String, f64>;
        fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
            out.write_str("coefficients by id, such as {\"A\": 1}")
        }
        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            let mut terms = IndexMap::new();
            while let Some((id, weight)) = map.next_entry::<String, f64>()? {
                if terms.contains_key(&id) {
                    return Err(Error::custom(format!("\"{id}\" is given twice")));
                }
                terms.insert(id, weight);
                limits::check("terms", terms.len(), limits::ARCS).map_err(Error::custom)?;
            }
            Ok(terms)
        }
    }
    input.deserialize_map(Terms)
}

impl<'de> Deserialize<'de> for Flows {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        struct Either;
        impl<'de> Visitor<'de> for Either {
            type Value = Flows;
            fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.write_str("\"all-pairs\" or a list of flows")
            }
            fn visit_str<E: Error>(self, name: &str) -> Result<Flows, E> {
                match name {
                    "all-pairs" => Ok(Flows::AllPairs),
                    _ => Err(E::unknown_variant(name, &["all-pairs"])),
                }
            }
            fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Flows, A::Error> {
                bounded("flows", limits::FLOWS).visit_seq(list).map(Flows::Listed)
            }
        }
        input.deserialize_any(Either)
    }
}

impl<'de> Deserialize<'de> for Distance {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        const NAMES: &[&str] =
            &["network", "euclidean", "great-circle", "euclidean-floor", "pseudo-euclidean"];
        struct Either;
        impl<'de> Visitor<'de> for Either {
            type Value = Distance;
            fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.write_str("the name of a distance, or a table {customers, sites, costs}")
            }
            fn visit_str<E: Error>(self, name: &str) -> Result<Distance, E> {
                match name {
                    "network" => Ok(Distance::Network),
                    "euclidean" => Ok(Distance::Euclidean),
                    "great-circle" => Ok(Distance::GreatCircle),
                    "euclidean-floor" => Ok(Distance::EuclideanFloor),
                    "pseudo-euclidean" => Ok(Distance::PseudoEuclidean),
                    _ => Err(E::unknown_variant(name, NAMES)),
                }
            }
            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Distance, A::Error> {
                let table = CostTable::deserialize(MapAccessDeserializer::new(map))?;
                Ok(Distance::Table(Rc::new(table)))
            }
        }
        input.deserialize_any(Either)
    }
}
