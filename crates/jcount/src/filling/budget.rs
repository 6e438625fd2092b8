//! The limit on the steps that planning may take.
//!
//! The cost of a count is estimated from its plan, so nothing can estimate the planning itself. It
//! counts its steps instead, and gives up when they pass a limit.

use crate::Result;
use crate::work::{limits, too_large};

/// The steps that planning may still take. All the fillings of one question share one budget.
pub struct Budget(u64);

impl Budget {
    pub fn new() -> Budget {
        Budget(limits::PLAN_STEPS)
    }

    /// About how long the planning so far has taken.
    pub fn nanos(&self) -> f64 {
        (limits::PLAN_STEPS - self.0) as f64 * 6.0
    }

    /// Gives half of what is left to planning that may fail, and takes back what it does not use.
    pub fn attempt<T>(&mut self, plan: impl FnOnce(&mut Budget) -> T) -> T {
        self.0 /= 2;
        let mut share = Budget(self.0);
        let outcome = plan(&mut share);
        self.0 += share.0;
        outcome
    }

    /// Takes steps from the budget, and refuses the question if there are not enough.
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| {
            too_large!(
                "the system is too large: sharing its particles among the orbits needs more than the limit \
                 of {} planning steps. Take fewer particles, orbits or overlapping conditions",
                limits::PLAN_STEPS
            )
        })
    }
}
