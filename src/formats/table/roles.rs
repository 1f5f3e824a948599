//! Which column is what.

use std::collections::HashSet;

use super::frame::Frame;
use super::kind::pairs_sites_with_customers;
use super::words::{self, Meaning};
use super::{Role, TableKind};

/// `mentioned` are the names that other tables use, which tell a column of ids from one of labels.
pub fn guess(frame: &Frame, kind: TableKind, mentioned: &HashSet<String>) -> Vec<Role> {
    let mut guess = Guess { frame, roles: vec![Role::Ignored; frame.width()] };
    match kind {
        TableKind::Nodes => guess.nodes(mentioned),
        TableKind::Arcs => guess.arcs(),
        TableKind::Flows => guess.flows(),
        TableKind::Distances => guess.matrix(Role::Cost),
        TableKind::FlowMatrix => guess.matrix(Role::Amount),
        TableKind::Ignored => {}
    }
    guess.roles
}

/// Gives a column the role that the user chose, which any other column then loses.
pub fn choose(roles: &mut [Role], kind: TableKind, column: usize, role: Role) {
    let is_shared = kind.is_matrix() && matches!(role, Role::Cost | Role::Amount);
    let rivals = match role {
        Role::X | Role::Longitude => [Role::X, Role::Longitude],
        Role::Y | Role::Latitude => [Role::Y, Role::Latitude],
        _ => [role; 2],
    };
    for other in roles.iter_mut().filter(|other| !is_shared && rivals.contains(other)) {
        *other = Role::Ignored;
    }
    roles[column] = role;
}

struct Guess<'a> {
    frame: &'a Frame<'a>,
    roles: Vec<Role>,
}

impl Guess<'_> {
    /// The free columns with these meanings: whole synonyms first, then in the order of `meanings`.
    fn meaning(&self, meanings: &[Meaning]) -> Vec<usize> {
        let rank = |column: usize| {
            let heading = &self.frame.headings[column];
            let meaning = words::meaning(heading)?;
            let place = meanings.iter().position(|&wanted| wanted == meaning)?;
            Some((words::exact_meaning(heading).is_none(), place, column))
        };
        let mut ranks: Vec<_> = self.free().take(200).filter_map(rank).collect();
        ranks.sort_unstable();
        ranks.into_iter().map(|(_, _, column)| column).collect()
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == Role::Ignored)
    }

    fn give(&mut self, role: Role, column: Option<usize>) {
        if let Some(column) = column.filter(|_| !self.roles.contains(&role)) {
            self.roles[column] = role;
        }
    }

    /// A loose match such as "cost centre" counts only above numbers.
    fn numbers(&mut self, role: Role, meanings: &[Meaning]) {
        let fits = |&column: &usize| {
            words::exact_meaning(&self.frame.headings[column]).is_some()
                || self.frame.is_numeric(column)
        };
        self.give(role, self.meaning(meanings).into_iter().find(fits));
    }

    /// "State" may as well be Texas, so most of the cells must fit too.
    fn flags(&mut self, role: Role, meanings: &[Meaning], fits: fn(&str) -> bool) {
        let fits = |&column: &usize| {
            let votes = self.frame.sample(column).map(|cell| if fits(cell.text) { 1 } else { -1 });
            votes.sum::<i32>() > 0
        };
        self.give(role, self.meaning(meanings).into_iter().find(fits));
    }

    /// Gives roles, in order, to the numeric columns whose headings say nothing.
    fn in_order(&mut self, roles: &[Role]) {
        let is_open = |&column: &usize| {
            self.frame.is_numeric(column) && words::meaning(&self.frame.headings[column]).is_none()
        };
        let columns: Vec<usize> = self.free().filter(is_open).take(roles.len()).collect();
        for (&role, column) in roles.iter().zip(columns) {
            self.give(role, Some(column));
        }
    }

    fn knows_no_heading(&self) -> bool {
        self.frame.headings.iter().all(|heading| words::meaning(heading).is_none())
    }

    fn nodes(&mut self, mentioned: &HashSet<String>) {
        self.numbers(Role::Latitude, &[Meaning::Latitude]);
        self.numbers(Role::Longitude, &[Meaning::Longitude]);
        if !self.roles.contains(&Role::Latitude) && !self.roles.contains(&Role::Longitude) {
            self.numbers(Role::X, &[Meaning::X]);
            self.numbers(Role::Y, &[Meaning::Y]);
        }
        self.numbers(Role::Demand, &[Meaning::Demand, Meaning::Weight, Meaning::Amount]);
        self.numbers(Role::FixedCost, &[Meaning::FixedCost, Meaning::Cost]);
        self.flags(Role::State, &[Meaning::State], |text| words::lock(text).is_some());
        let flags = [Meaning::Candidate, Meaning::Site];
        self.flags(Role::Site, &flags, |text| words::is_site(text).is_some());
        self.give(Role::Name, self.name_column(mentioned));
        if self.knows_no_heading() {
            match self.free().filter(|&column| self.frame.is_numeric(column)).count() {
                1 => self.in_order(&[Role::Demand]),
                _ => self.in_order(&[Role::X, Role::Y, Role::Demand, Role::FixedCost]),
            }
        }
    }

    fn name_column(&self, mentioned: &HashSet<String>) -> Option<usize> {
        let frame = self.frame;
        let mut columns =
            self.meaning(&[Meaning::Id, Meaning::Name, Meaning::Site, Meaning::Customer]);
        let is_unique = |column: usize| {
            let mut seen = HashSet::new();
            frame.rows.iter().all(|&row| seen.insert(frame.cell(row, column).text))
        };
        let is_serial = |column| frame.sample(column).all(|cell| cell.text.parse::<u64>().is_ok());
        if columns.is_empty() {
            columns.extend(self.free().filter(|&c| !frame.is_numeric(c)).take(9));
            let heads_rows = frame.width() > 2 && frame.headings[0].len() <= 3;
            columns.extend(
                self.free()
                    .take(1)
                    .filter(|&first| first == 0 && heads_rows && is_serial(0) && is_unique(0)),
            );
        }
        let merit = |&column: &usize| {
            let is_used = |text| mentioned.contains(&words::name(text));
            let used = frame.sample(column).filter(|cell| is_used(cell.text)).count();
            (used, is_unique(column), !is_serial(column))
        };
        columns.into_iter().rev().max_by_key(merit)
    }

    fn ends(&mut self) {
        let (from, to) = match pairs_sites_with_customers(self.frame) {
            true => (Meaning::Site, Meaning::Customer),
            false => (Meaning::From, Meaning::To),
        };
        self.give(Role::From, self.meaning(&[from]).first().copied());
        self.give(Role::To, self.meaning(&[to]).first().copied());
        for role in [Role::From, Role::To] {
            let first = self.free().next();
            self.give(role, first);
        }
    }

    fn arcs(&mut self) {
        self.ends();
        self.numbers(Role::FixedCost, &[Meaning::FixedCost]);
        // Of "length" and "cost", the cost is meant.
        let is_cost = |&column: &usize| words::mentions(&self.frame.headings[column], "cost");
        let costs = self.meaning(&[Meaning::Cost]);
        self.give(
            Role::Cost,
            costs.into_iter().filter(|&c| self.frame.is_numeric(c)).find(is_cost),
        );
        self.numbers(Role::Cost, &[Meaning::Cost, Meaning::Weight]);
        self.flags(Role::State, &[Meaning::State], |text| words::lock(text).is_some());
        self.flags(Role::Directed, &[Meaning::Directed], |text| words::is_directed(text).is_some());
        let is_id = |&column: &usize| {
            let (heading, mut seen) = (&self.frame.headings[column], HashSet::new());
            words::exact_meaning(heading).is_some()
                && self.frame.sample(column).all(|cell| seen.insert(cell.text))
        };
        self.give(Role::Name, self.meaning(&[Meaning::Id, Meaning::Name]).into_iter().find(is_id));
        match self.frame.has_header {
            true => self.in_order(&[Role::Cost]),
            false => self.in_order(&[Role::Cost, Role::FixedCost]),
        }
    }

    fn flows(&mut self) {
        self.ends();
        self.numbers(Role::Amount, &[Meaning::Amount, Meaning::Demand, Meaning::Weight]);
        self.in_order(&[Role::Amount]);
    }

    fn matrix(&mut self, value: Role) {
        let frame = self.frame;
        let corner = frame.headings.first().map_or("", String::as_str);
        let has_corner = corner.is_empty() || frame.is_square || words::meaning(corner).is_some();
        if !self.roles.is_empty() && (!frame.is_numeric(0) || frame.has_header && has_corner) {
            self.roles[0] = Role::Name;
        }
        for column in self.free().collect::<Vec<_>>() {
            let heading = &frame.headings[column];
            self.roles[column] = match words::exact_meaning(heading).filter(|_| heading.len() > 2) {
                Some(Meaning::Demand) if value == Role::Cost => Role::Demand,
                Some(Meaning::FixedCost) if value == Role::Cost => Role::FixedCost,
                Some(Meaning::Capacity) => Role::Ignored,
                _ if words::is_total(heading) => Role::Ignored,
                _ if !frame.is_numeric(column) && frame.rows.len() > 2 => Role::Ignored,
                _ => value,
            };
        }
    }
}
