//! The solver's tolerances, each with its reason.
//!
//! Unless its comment says otherwise, a tolerance is a share of the size of the terms that were
//! added up, so it means the same in any units. A double holds about 16 digits.

/// A cost made dearer by a share of its size. The checker's problems have negative costs.
pub fn raised(cost: f64, share: f64) -> f64 {
    cost * (1.0 + share * cost.signum())
}

// Rounding error

/// The error of a sum of a few hundred doubles. A bound is lowered by this before it is trusted.
pub const ROUNDING: f64 = 1e-13;
/// A sum this small has cancelled, and stands for zero. Two sums this close are equal.
pub const CANCELLED: f64 = 1e-12;
/// Two costs that came from different sums are tied if they are this close.
pub const TIE: f64 = 1e-11;

// Designs and cuts

/// A value this near a whole number is taken for it. It is absolute, and ten times the accuracy
/// of the LP engine.
pub const INTEGRALITY: f64 = 1e-7;
/// A cut is added only if the LP's solution violates it by this much. The engine would not move
/// for less, and the same cut would be found for ever.
pub const CUT_VIOLATION: f64 = 1e-7;
/// A feasibility cut excludes a point that violates it by this much, which is far past its rounding.
pub const EXCLUSION: f64 = 1e-9;
/// A round of cuts that raises the bound by less than this share of it has stalled.
pub const STALL: f64 = 1e-5;

// The tree and the master

/// A node is pruned once its bound is within this share of the cost of the incumbent.
pub const OPTIMALITY_GAP: f64 = 1e-10;
/// The most by which the bounds of an optimum may differ. It is wider than the gap that prunes,
/// since the bounds of a master with continuous choices meet no more exactly. Below a cost of 1 it is
/// absolute, since the cost may be a sum that has cancelled.
pub const ACCEPTED_GAP: f64 = 1e-7;
/// An error or a violation this small can't move a bound across [`OPTIMALITY_GAP`].
pub const UNSEEN: f64 = 0.01 * OPTIMALITY_GAP;
/// A certified bound that falls this far short of the engine's objective is sought another way.
pub const CERTIFICATE_SLACK: f64 = 0.1 * OPTIMALITY_GAP;
/// How far the master's LP may be off, as a share of the costs that matter: ten times [`ENGINE`].
pub const MASTER_ERROR: f64 = 1e-7;
/// A term this far below the largest of its cut is too small to pivot on.
pub const SMALL_CUT_TERM: f64 = 1e-6;
/// The same for a side constraint or a budget, whose row has no θ to take up an error.
pub const SMALL_RULE_TERM: f64 = 1e-4;
/// A value in a node's solution that is smaller than this is the engine's noise. It is absolute.
pub const SHOWN_AS_ZERO: f64 = 1e-9;

// The whole model of a mip

/// Its optimality gap. It is above [`OPTIMALITY_GAP`], because each cutting plane is rounded outward.
pub const WHOLE_MODEL_GAP: f64 = 1e-9;
/// A cutting plane must lie this far from the point that it cuts off. It is absolute.
pub const CUTTING_PLANE_DEPTH: f64 = 1e-4;

// Location

/// A move of the thesis's heuristics must save this much, so that rounding can't make them cycle.
pub const IMPROVEMENT: f64 = 1e-14;
/// A customer is covered once its sites' y add up to within this of 1.
pub const COVERED: f64 = 1e-9;
/// The multiplier of a side constraint is left alone once that is met this closely.
pub const BALANCED_ROW: f64 = 1e-14;
/// Multipliers close a gap this small only slowly, so a linear program is tried.
pub const NEARLY_PRUNED: f64 = 1e-6;

// Paths and flows

/// Two paths are equally long if their lengths, summed in different orders, are this close.
pub const SAME_PATH: f64 = 1e-14;
/// A rise in potential that exceeds a link's cost by less than this is the error of one subtraction.
pub const POTENTIAL_RISE: f64 = 2.0 * f64::EPSILON;
/// A comparison that fixes a link, drops multipliers or moves a core point must hold by this much: far
/// past rounding.
pub const CLEAR_MARGIN: f64 = 1e-9;
/// A link with less room than this, in units of one whole flow, is full.
pub const FLOW_ROOM: f64 = 1e-11;
/// A flow with this little left to send has been sent. It is a hundred times [`FLOW_ROOM`].
pub const FLOW_LEFT: f64 = 1e-9;
/// A blocked flow that is short by less than this has arrived: an LP's points are no more exact.
pub const FLOW_SHORTFALL: f64 = 1e-7;
/// The fast method for design tries a linear program on a gap below this share of the cost, which
/// multipliers in single precision would not close.
pub const FINE_GAP: f64 = 1e-5;
/// A bound in single precision can't be told from one that is nearer than this, as a share of the
/// costs in play. It is about two units in the last place.
pub const SINGLE_PRECISION: f64 = 2e-7;

// Congestion

/// The fast method prunes a node that can't beat the incumbent by this share. It is far below the
/// 10⁻⁶ that "optimal" promises, which leaves the rest for the error of an equilibrium's cost.
pub const CONGESTED_GAP: f64 = 1e-9;

// The LP engine, which sees rows and variables scaled to about 1

/// minilp's own absolute tolerance, for feasibility and for optimality.
pub const ENGINE: f64 = 1e-8;
/// How many times [`ENGINE`] an answer may be off by, since its error grows with each pivot.
pub const ENGINE_DRIFT: f64 = 20.0;
/// A coefficient this far below its row's largest is left out, because it makes bases singular.
pub const NEGLIGIBLE_COEFFICIENT: f64 = 1e-14;
/// A right-hand side this far below a term of its row says nothing about the variables' sizes.
pub const NEGLIGIBLE_RHS: f64 = 1e-9;
/// A solution satisfies a row that it misses by no more than this, whatever the scaling was.
pub const ROW_FEASIBILITY: f64 = 1e-10;

// Proofs, which are checked on the caller's own numbers

/// What a number can't be trusted beyond, since 0.1 is not a double and it may be a sum itself.
pub const DATA_ROUNDING: f64 = 16.0 * f64::EPSILON;
/// A solution whose cost is claimed misses no row by more than this: the rounding of its own values,
/// and of numbers that were read and not summed.
pub const LAST_BITS: f64 = 3.0 * f64::EPSILON;
/// A reduced cost this small should be zero, and the multipliers are corrected to make it so.
pub const RESIDUE: f64 = 1e-7;
/// A linear program's solution is optimal if a certified bound is within this share of its cost.
pub const DUALITY_GAP: f64 = 1e-10;
/// However large its terms, a row is not met if it is missed by this share of its right-hand side,
/// or of 1 if that is more. The same goes for a bound and a cost.
pub const VISIBLE_VIOLATION: f64 = 1e-7;
/// However large its right-hand side, a row may be missed by more than its rounding only up to this.
/// It is absolute.
pub const LARGEST_MISS: f64 = 1e-8;
/// A bound this large may stand for "no limit". It is absolute. On a variable of known size it must
/// also be [`LOOSE_RATIO`] times that size.
pub const LOOSE_BOUND: f64 = 1e6;
pub const LOOSE_RATIO: f64 = 1e4;

// Subproblems that are linear programs

/// A row is slack, or a primal and a dual value differ, only past this. It is [`ENGINE`] as a share.
pub const COMPLEMENTARITY: f64 = 1e-8;
/// How far a block's rows are eased, in turn, while it is infeasible by too little for a ray to show.
pub const ROW_EASINGS: [f64; 2] = [0.0, 4.0 * DATA_ROUNDING];
/// The same where the master's continuous variables enter the block. They come from a linear
/// program, so they may lie beyond a feasibility cut by [`ROW_FEASIBILITY`].
pub const CONTINUOUS_ROW_EASINGS: [f64; 5] = [0.0, 4.0 * DATA_ROUNDING, 1e-13, 1e-11, 1e-9];
/// A ray shows infeasibility if the dual's objective rises along it by this share of the last easing.
pub const RAY_RISE: f64 = 0.25;
/// A cut that was summed from many LPs' answers is tight if it is this near the design's cost.
pub const TIGHT_CUT: f64 = 1e-7;
/// Two cuts whose slopes agree this closely are shown as one.
pub const SAME_SLOPE: f64 = 1e-9;
/// The weight of a second objective that breaks the ties of a first. It is ten times [`ENGINE`],
/// so that the engine still sees it.
pub const TIE_BREAK: f64 = 1e-7;
/// Elimination takes no pivot below this share of its vector, so in doubt a rank is too low.
pub const PIVOT: f64 = 1e-7;
/// One formulation's value is higher than another's only past this, far above either LP's error.
pub const FORMULATION_GAP: f64 = 1e-6;

// Capacities

/// A load this far over a capacity, or a share of a flow this small, is rounding error.
pub const OVERLOAD: f64 = 1e-12;
/// Flows don't fit only if they lack this share of what they need, which an LP can still tell.
pub const SHORTAGE: f64 = 1e-10;
/// A cut from a point beside a design is tight at the design if it is this near its cost.
pub const TIGHT_BESIDE: f64 = 1e-11;
/// The Lagrangian lets a design miss a row by this. It is generous, since that only weakens the bound,
/// and every design is checked before it is kept.
pub const LAGRANGIAN_ROW: f64 = 1e3 * CANCELLED;
