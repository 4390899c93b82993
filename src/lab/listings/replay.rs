//! What stands in for the listing of a user's own function.

use crate::lab::recording::tools::plot;

pub fn replay(calls: &[[i64; 2]]) {
    // The lab cannot see your function's code.
    // These are its calls of plot, in order.
    for &[x, y] in calls {
        plot(x, y);
    }
}
