//! Benders decomposition as the thesis states it (§3.2, §3.3).

mod options;
mod run;
mod stepper;

pub use stepper::Classic;

use self::run::Run;
use crate::solver::Status;
use crate::solver::lp::Failure;

/// Minimises v(y) = max over u of f(u) + y·g(u), over the designs y. Each dual solution u is a
/// cut, and the master knows only the cuts found so far.
///
/// Each `await` is a place where the run can be left and taken up again.
async fn benders(run: &mut Run) -> Result<(), Failure> {
    let mut next = run.first_design().await?;
    while let Some((design, source)) = next {
        // The subproblem prices the design, which bounds the optimum from above. Its dual has
        // many optimal solutions, and the cut rule chooses one: (3.14) for a Pareto-optimal cut.
        let separation = run.solve_subproblem(&design).await?;
        let cost = run.update_upper_bound(&design, &separation);

        // That solution is a cut: tight at this design, and valid at all others. If the design is
        // infeasible, the dual has a ray instead, and that gives a feasibility cut.
        run.add_cut(design, source, cost, separation);
        if run.outcome.status == Status::Unbounded {
            break;
        }

        // The master minimises over the cuts, which bounds the optimum from below.
        let mut proposal = run.solve_master().await?;
        run.update_lower_bound(&proposal);

        // Once the two bounds meet, the best design so far is optimal. Until then, the master's
        // design is the next to be priced.
        run.stop_if_bounds_meet(&mut proposal);
        next = run.next_design(proposal)?;
    }
    Ok(())
}
