//! The lower bounds on the cuts, as rungs under the solution.

use crate::run::solvers::fragment::View;
use crate::web::drawing::{Tag, table_row, tag};

pub fn draw(view: &View) -> Vec<Tag> {
    let mut rungs: Vec<_> =
        view.ladder.iter().map(|rung| (&*rung.name, rung.cuts, &*rung.reason, "")).collect();
    rungs.sort_by_key(|rung| rung.1);
    if view.waiting_count == 0 {
        let cuts = super::cuts(view) as u64;
        let is_met = rungs.last().is_some_and(|rung| rung.1 == cuts);
        let verdict = if is_met {
            "It meets a bound, so nothing has fewer cuts."
        } else {
            "The optimum lies between this and the next rung."
        };
        rungs.push(("Solution", cuts, verdict, "solution"));
    }
    let top = rungs.iter().map(|rung| rung.1).fold(1, u64::max);
    let row = |(name, cuts, reason, class): (&str, u64, &str, &str)| {
        let bar = tag("i", "").with("style", &format_args!("width:{}%", 100 * cuts / top));
        table_row(&name, &[cuts.to_string()])
            .with("class", &class)
            .with("title", &reason)
            .and(tag("td", "rung").and(bar))
            .and(tag("td", "reason").saying(&reason))
    };
    vec![
        tag("caption", "").saying(&"Cuts, and the lower bounds on them"),
        tag("tbody", "").holding(rungs.into_iter().rev().map(row)),
    ]
}
