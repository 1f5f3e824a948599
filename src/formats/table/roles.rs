//! Which column is what. A role needs a heading that claims it and values that fit it.

use std::collections::HashSet;

use super::frame::Frame;
use super::words::{self, Meaning};
use super::{Role, TableKind, margins, pairs};

/// A question, and the roles of columns that would answer it.
pub type Doubt = (String, Vec<(usize, Role)>);

pub struct Guess<'a> {
    frame: &'a Frame<'a>,
    /// The roles that the user gave to columns.
    chosen: &'a [(usize, Role)],
    pub roles: Vec<Role>,
    pub doubt: Option<Doubt>,
}

impl<'a> Guess<'a> {
    /// `mentioned` are the names that other tables use, which tell a column of ids from one of labels.
    pub fn new(
        frame: &'a Frame,
        kind: TableKind,
        chosen: &'a [(usize, Role)],
        mentioned: &HashSet<String>,
    ) -> Self {
        let mut guess =
            Self { frame, chosen, roles: vec![Role::Ignored; frame.width()], doubt: None };
        match kind {
            TableKind::Nodes => guess.nodes(mentioned),
            TableKind::Arcs => guess.arcs(),
            TableKind::Flows => guess.flows(),
            TableKind::Pairs => guess.pairs(),
            TableKind::Distances => guess.matrix(Role::Cost),
            TableKind::FlowMatrix => guess.matrix(Role::Amount),
            TableKind::Ignored => {}
        }
        for &(column, role) in chosen.iter().filter(|choice| kind.roles().contains(&choice.1)) {
            guess.choose(kind, column, role);
        }
        guess
    }

    /// Gives a column the role that the user chose, which any other column then loses.
    fn choose(&mut self, kind: TableKind, column: usize, role: Role) {
        let is_shared = kind.is_matrix() && matches!(role, Role::Cost | Role::Amount);
        let rivals = match role {
            Role::X | Role::Longitude => [Role::X, Role::Longitude],
            Role::Y | Role::Latitude => [Role::Y, Role::Latitude],
            _ => [role; 2],
        };
        let is_end = |role| kind == TableKind::Pairs && matches!(role, Role::Site | Role::Customer);
        let old = self.roles[column];
        for other in self.roles.iter_mut().filter(|other| !is_shared && rivals.contains(other)) {
            *other = if is_end(role) && is_end(old) { old } else { Role::Ignored };
        }
        self.roles[column] = role;
    }

    /// The free columns with these meanings, each with its rank: whole synonyms first, then in the
    /// order of `meanings`.
    fn ranked(&self, meanings: &[Meaning]) -> Vec<((bool, usize), usize)> {
        let rank = |column: usize| {
            let place = meanings.iter().position(|&it| Some(it) == self.frame.meanings[column])?;
            Some(((!self.is_exact(column), place), column))
        };
        let is_open = |&column: &usize| !self.is_chosen(column);
        let mut ranks: Vec<_> = self.free().take(200).filter(is_open).filter_map(rank).collect();
        ranks.sort_unstable();
        ranks
    }

    fn headed(&self, meanings: &[Meaning]) -> Vec<usize> {
        self.ranked(meanings).into_iter().map(|(_, column)| column).collect()
    }

    fn is_exact(&self, column: usize) -> bool {
        words::exact_meaning(&self.frame.headings[column]).is_some()
    }

    fn named(&self, list: &str) -> Option<usize> {
        self.free().take(200).find(|&column| words::is_one_of(&self.frame.headings[column], list))
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == Role::Ignored)
    }

    fn is_chosen(&self, column: usize) -> bool {
        self.chosen.iter().any(|choice| choice.0 == column)
    }

    fn is_settled(&self, role: Role) -> bool {
        self.roles.contains(&role) || self.chosen.iter().any(|choice| choice.1 == role)
    }

    fn give(&mut self, role: Role, column: Option<usize>) {
        if let Some(column) = column.filter(|_| !self.roles.contains(&role)) {
            self.roles[column] = role;
        }
    }

    /// Gives the role to the first of these columns, and asks if there are several.
    fn give_one_of(&mut self, role: Role, columns: &[usize]) {
        if self.is_settled(role) {
            return;
        }
        if columns.len() > 1 {
            let choices = columns.iter().take(8).map(|&column| (column, role)).collect();
            self.doubt.get_or_insert((format!("Which column is the {}?", role.name()), choices));
        }
        self.give(role, columns.first().copied());
    }

    /// Gives a numeric role to the column that best claims it. A whole synonym above text keeps its
    /// claim as a last resort, so that the text is reported as a fault and not passed over.
    fn numbers(&mut self, role: Role, meanings: &[Meaning]) {
        let frame = self.frame;
        let fits = |column: usize| {
            frame.has_numbers(column)
                && (self.is_exact(column)
                    || !role.is_angle()
                    || frame.values(column).all(|it| it.abs() <= 360.0))
        };
        let ranks = self.ranked(meanings);
        let best = ranks.iter().find(|it| fits(it.1)).map(|it| it.0);
        let mut tied: Vec<usize> =
            ranks.iter().filter(|it| Some(it.0) == best && fits(it.1)).map(|it| it.1).collect();
        if tied.is_empty() {
            let has_text = |column| role != Role::Capacity && frame.sample(column).next().is_some();
            tied.extend(ranks.iter().map(|it| it.1).find(|&at| self.is_exact(at) && has_text(at)));
        }
        tied.dedup_by(|a, b| frame.texts(*a).eq(frame.texts(*b)));
        let total = tied.iter().copied().find(|&column| self.is_sum(column, &tied));
        self.give_one_of(role, &total.map_or(tied, |total| vec![total]));
    }

    /// Whether a column adds up the others, as QGIS adds entry, network and exit costs.
    fn is_sum(&self, column: usize, all: &[usize]) -> bool {
        let value = |row, at| self.frame.cell(row, at).value().unwrap_or(0.0);
        all.len() > 2
            && self.frame.rows.iter().take(200).all(|&row| {
                let (total, twice) =
                    (value(row, column), all.iter().map(|&at| value(row, at)).sum::<f64>());
                (twice - 2.0 * total).abs() <= 0.01 * total
            })
    }

    /// "State" may as well be Texas, so most of the cells must fit too.
    fn flags(&mut self, role: Role, meanings: &[Meaning], fits: fn(&str) -> bool) {
        let fits = |&column: &usize| {
            let votes = self.frame.sample(column).map(|cell| if fits(cell.text) { 1 } else { -1 });
            votes.sum::<i32>() > 0
        };
        self.give(role, self.headed(meanings).into_iter().find(fits));
    }

    /// The numeric columns whose headings say nothing.
    fn unknown_numbers(&self) -> Vec<usize> {
        let is_open = |&column: &usize| {
            self.frame.has_numbers(column) && self.frame.meanings[column].is_none()
        };
        self.free().take(200).filter(is_open).collect()
    }

    /// Without headings, the columns have the documented order.
    fn in_order(&mut self, roles: &[Role]) {
        for (&role, column) in roles.iter().zip(self.unknown_numbers()) {
            self.give(role, Some(column));
        }
    }

    /// The one number that a row of a list must have.
    fn only_number(&mut self, role: Role) {
        let mut columns = self.unknown_numbers();
        columns.retain(|&column| !self.is_chosen(column));
        if columns.len() > 1 {
            columns.retain(|&column| !self.frame.is_serial(column));
        }
        self.give_one_of(role, &columns);
    }

    fn nodes(&mut self, mentioned: &HashSet<String>) {
        let frame = self.frame;
        self.numbers(Role::Latitude, &[Meaning::Latitude]);
        self.numbers(Role::Longitude, &[Meaning::Longitude]);
        if !self.roles.contains(&Role::Latitude) && !self.roles.contains(&Role::Longitude) {
            self.numbers(Role::X, &[Meaning::X]);
            self.numbers(Role::Y, &[Meaning::Y]);
        }
        self.numbers(Role::Demand, &[Meaning::Demand, Meaning::Weight, Meaning::Amount]);
        self.node_cost();
        self.numbers(Role::Capacity, &[Meaning::Capacity]);
        self.numbers(Role::MaxDistance, &[Meaning::MaxDistance]);
        self.flags(Role::State, &[Meaning::State], |text| words::lock(text).is_some());
        self.site_flags();
        self.give(Role::Name, self.name_column(mentioned));
        self.give(Role::Zone, self.named("zoneid"));
        let provinces = self.named("state").filter(|&column| !frame.is_numeric(column));
        self.give(Role::Group, self.headed(&[Meaning::Group]).first().copied().or(provinces));
        if frame.meanings.iter().all(Option::is_none) {
            match self.unknown_numbers().len() {
                1 if frame.has_header => {}
                1 => self.in_order(&[Role::Demand]),
                _ => self.in_order(&[Role::X, Role::Y, Role::Demand, Role::FixedCost]),
            }
        }
    }

    /// Yes and no under "Has depot" may mark the only possible sites, or those that are open today.
    fn site_flags(&mut self) {
        let is_chosen = self.is_settled(Role::Site);
        self.flags(Role::Site, &[Meaning::Candidate, Meaning::Site], |text| {
            words::is_site(text).is_some()
        });
        let Some(column) = self.roles.iter().position(|&role| role == Role::Site) else { return };
        let heading = &self.frame.headings[column];
        let is_sure = self.is_exact(column)
            || words::mentions(heading, "candidate possible potential eligible allowed can may")
            || self.is_settled(Role::State)
            || self.frame.sample(column).any(|cell| words::yes_or_no(cell.text).is_none());
        if !is_sure && !is_chosen {
            let question =
                "Does this column mark where a site may stand, or the state of those open today?";
            let choices = vec![(column, Role::Site), (column, Role::State)];
            self.doubt.get_or_insert((question.into(), choices));
        }
    }

    /// Whether a heading holds nothing but these words, and words for money and time.
    fn is_plain(&self, column: usize, list: &str) -> bool {
        let usual = "cost costs price kosten cout coste costo total annual yearly monthly weekly per \
                     year month week a of in usd eur gbp";
        let is_plain = |word: &String| {
            word.len() < 2 || [usual, list].iter().any(|list| words::is_one_of(word, list))
        };
        self.is_exact(column) || words::words(&self.frame.headings[column]).iter().all(is_plain)
    }

    /// A node's plain "cost" is that of opening it, but a "handling cost" or a "building age" is not.
    fn node_cost(&mut self) {
        let is_chosen = self.is_settled(Role::FixedCost);
        self.numbers(Role::FixedCost, &[Meaning::FixedCost]);
        self.numbers(Role::FixedCost, &[Meaning::Cost]);
        let Some(column) = self.roles.iter().position(|&role| role == Role::FixedCost) else {
            return;
        };
        let heading = &self.frame.headings[column];
        let plain = "site depot facility plant warehouse rent lease investment capex overhead \
                     setup opening";
        let is_sure = self.is_plain(column, plain)
            || self.frame.meanings[column] == Some(Meaning::FixedCost)
                && words::mentions(heading, "cost costs fixed charge");
        if !is_sure && !is_chosen {
            let choices = vec![(column, Role::FixedCost), (column, Role::Ignored)];
            self.doubt.get_or_insert(("Is this the fixed cost of opening a site?".into(), choices));
        }
    }

    fn name_column(&self, mentioned: &HashSet<String>) -> Option<usize> {
        let frame = self.frame;
        let mut columns =
            self.headed(&[Meaning::Id, Meaning::Name, Meaning::Site, Meaning::Customer]);
        columns.retain(|&column| frame.sample(column).next().is_some());
        columns.sort_by_key(|&column| {
            (frame.meanings[column] != Some(Meaning::Id) || !self.is_exact(column), column)
        });
        let is_whole = |column| frame.sample(column).all(|cell| cell.text.parse::<u64>().is_ok());
        let used = |column| {
            frame.sample(column).filter(|cell| mentioned.contains(&words::name(cell.text))).count()
        };
        // "Customers" above numbers that no other table uses may count them.
        columns.retain(|&column| {
            let is_plural = frame.headings[column].ends_with('s')
                && frame.meanings[column] == Some(Meaning::Customer);
            !is_plural || !frame.is_numeric(column) || frame.is_serial(column)
        });
        if columns.is_empty() {
            columns.extend(self.free().filter(|&column| !frame.is_numeric(column)).take(9));
            let heads_rows = frame.width() > 2 && frame.headings[0].len() <= 3
                || used(0) == frame.sample(0).count();
            let is_free = self.free().next() == Some(0);
            columns
                .extend((is_free && heads_rows && is_whole(0) && frame.is_unique(0)).then_some(0));
        }
        let merit = |&column: &usize| (used(column), frame.is_unique(column), !is_whole(column));
        columns.into_iter().rev().max_by_key(merit)
    }

    fn ends(&mut self, roles: [Role; 2]) {
        let end = |meaning| self.frame.headed(meaning).min_by_key(|&column| !self.is_exact(column));
        let headed = [Meaning::From, Meaning::To].map(end);
        let ends = match (headed, pairs::headed_ends(self.frame)) {
            ([Some(_), Some(_)], _) => headed,
            (_, Some(ends)) => ends.map(Some),
            _ if !self.frame.has_header
                || roles[0] == Role::From && headed == [None; 2] && !self.frame.is_serial(0) =>
            {
                headed
            }
            _ => pairs::repeating_ends(self.frame).map_or(headed, |ends| ends.map(Some)),
        };
        roles.into_iter().zip(ends).for_each(|(role, column)| self.give(role, column));
        for role in roles {
            let measures =
                |column: usize| self.frame.meanings[column].is_some_and(Meaning::is_measure);
            let first = self.free().find(|&column| !measures(column));
            self.give(role, first);
        }
    }

    /// Of "length" and "cost", the cost is meant. Of "length" and "toll cost", either may be.
    fn cost(&mut self) {
        let mut columns = self.headed(&[Meaning::Cost, Meaning::Distance]);
        columns.retain(|&column| self.frame.has_numbers(column));
        let is_money = |column: &usize| self.frame.meanings[*column] == Some(Meaning::Cost);
        let plain =
            "unit transport transportation shipping variable routing flow travel ton pallet";
        let mut costs = columns.iter().copied().filter(is_money);
        if let (Some(only), None) = (costs.next(), costs.next())
            && !self.is_plain(only, plain)
        {
            self.give_one_of(Role::Cost, &columns);
        }
        self.numbers(Role::Cost, &[Meaning::Cost]);
        self.numbers(Role::Cost, &[Meaning::FreeFlow]);
        self.numbers(Role::Cost, &[Meaning::Distance, Meaning::Weight]);
    }

    fn arcs(&mut self) {
        let frame = self.frame;
        self.ends([Role::From, Role::To]);
        self.numbers(Role::FixedCost, &[Meaning::FixedCost]);
        self.numbers(Role::Capacity, &[Meaning::Capacity]);
        if self.is_settled(Role::Capacity) {
            if let (Some(b), Some(power)) =
                (self.named("b alpha vdfalpha"), self.named("power beta vdfbeta"))
            {
                (self.roles[b], self.roles[power]) = (Role::B, Role::Power);
            }
            // GMNS gives a capacity for each lane.
            let is_gmns =
                frame.headings.iter().any(|heading| words::is_one_of(heading, "fromnodeid"));
            self.give(Role::Lanes, self.named("lanes").filter(|_| is_gmns));
        }
        self.cost();
        self.flags(Role::State, &[Meaning::State], |text| words::lock(text).is_some());
        self.flags(Role::Directed, &[Meaning::Directed], |text| words::is_directed(text).is_some());
        let is_id = |&column: &usize| {
            let mut seen = HashSet::new();
            self.is_exact(column)
                && frame.texts(column).filter(|text| !text.is_empty()).all(|text| seen.insert(text))
        };
        self.give(Role::Name, self.headed(&[Meaning::Id, Meaning::Name]).into_iter().find(is_id));
        match frame.has_header {
            true => self.only_number(Role::Cost),
            false => self.in_order(&[Role::Cost, Role::FixedCost]),
        }
    }

    fn flows(&mut self) {
        self.ends([Role::From, Role::To]);
        self.numbers(Role::Amount, &[Meaning::Amount, Meaning::Demand, Meaning::Weight]);
        self.only_number(Role::Amount);
    }

    /// Which end is the site is settled later, with the other tables.
    fn pairs(&mut self) {
        self.ends([Role::Site, Role::Customer]);
        self.cost();
        self.numbers(Role::Demand, &[Meaning::Demand, Meaning::Amount, Meaning::Weight]);
        self.numbers(Role::FixedCost, &[Meaning::FixedCost]);
        self.numbers(Role::Capacity, &[Meaning::Capacity]);
        self.only_number(Role::Cost);
    }

    fn matrix(&mut self, value: Role) {
        let frame = self.frame;
        let Some(corner) = frame.headings.first() else { return };
        let has_corner = corner.is_empty()
            || frame.is_square
            || self.is_exact(0)
            || corner.contains(['/', '\\'])
            || frame.is_serial(0) && !margins::is_strip(frame)
            || words::mentions(corner, "id code name");
        if !frame.is_numeric(0) || frame.has_header && has_corner {
            self.roles[0] = Role::Name;
        }
        let is_data = |&column: &usize| {
            !words::is_total(&frame.headings[column])
                && (frame.is_numeric(column) || frame.rows.len() <= 2)
        };
        let columns: Vec<usize> = self.free().filter(is_data).collect();
        columns.iter().for_each(|&column| self.roles[column] = value);
        let headings: Vec<&str> = columns.iter().map(|&column| &*frame.headings[column]).collect();
        for (at, role) in margins::among(&headings).into_iter().filter(|_| value == Role::Cost) {
            if frame.texts(0).all(|label| label != headings[at]) {
                self.roles[columns[at]] = role;
            }
        }
    }
}
