//! The messages between the page and a worker. What is said of a run carries its id, so that
//! late news is never taken for a new run's. Queries need none, since they are asked one at a time.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::model::InputError;
use crate::solver::cuts::{CutRule, Separation};
use crate::solver::{Event, Settings};

/// A document travels as its JSON text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Abandons the run before it.
    Run {
        id: u64,
        document: String,
        settings: Box<Settings>,
        demand: Demand,
    },
    Continue(Demand),
    Stop {
        id: u64,
    },
    /// The duals of an iteration whose detail was not kept.
    Explain {
        id: u64,
        iteration: usize,
        design: Vec<f64>,
        rule: CutRule,
        core_point: Vec<f64>,
    },
    /// Without a document, it is about the same one as the query before.
    Ask {
        name: String,
        document: Option<String>,
        query: Vec<u8>,
    },
}

/// How far the run is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Demand {
    Iterations(usize),
    End,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// Sent as soon as a request is read, as a sign of life.
    Heard,
    Events {
        id: u64,
        events: Vec<Event>,
        seconds: f64,
    },
    Refused {
        id: u64,
        error: InputError,
    },
    Explained {
        id: u64,
        iteration: usize,
        separation: Box<Separation>,
    },
    Partial(Vec<u8>),
    Answered(Result<Vec<u8>, InputError>),
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(message).expect("messages are plain data")
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, InputError> {
    postcard::from_bytes(bytes).map_err(|_| {
        InputError("The page and its solver don't understand each other. Reload the page.".into())
    })
}
