//! The phases of a round as scenes, for the stage and for stories.

use super::words::{MOST_BINS, SHORT, Words};
use crate::base::Item;
use crate::classic::exact::tree::Decision;
use crate::classic::exact::{Event, Pattern, Share};
use crate::scene::proof::Proof;
use crate::scene::words::number;
use crate::scene::{Caption, Group, Part, Row, Scene, Status};

pub fn shares(words: Words, shares: &[Share], value: f64, fixed: u64) -> Scene {
    let group = |share: &Share| Group {
        share: Some(share.value),
        ..words.group(format!("×{:.2}", share.value), &share.pattern, Status::Plain)
    };
    let fixed = if fixed == 0 { String::new() } else { format!(", with {fixed} fixed before") };
    let title = format!("Patterns, each used in part: {} bins in all{fixed}", number(value));
    Scene::of(vec![Row::new(
        title,
        Part::Aside,
        shares.iter().take(MOST_BINS).map(group).collect(),
    )])
}

pub fn prices(words: Words, duals: &[(usize, f64)]) -> Vec<(Item, f64)> {
    duals.iter().map(|&(kind, dual)| (words.item(kind), dual)).collect()
}

pub fn dearest(columns: &[(Pattern, f64)]) -> Option<&(Pattern, f64)> {
    columns.iter().max_by(|a, b| a.1.total_cmp(&b.1))
}

pub fn column(words: Words, pattern: &Pattern, worth: f64) -> Row {
    let group = words.group(format!("worth {}", number(worth)), pattern, Status::Kept);
    Row::new("The pattern worth most", Part::Aside, vec![group])
}

/// The bins that these decisions fix and forbid.
pub fn decided<'a>(words: Words, decisions: impl Iterator<Item = &'a Decision> + Clone) -> Scene {
    let fixed = words.lots(decisions.clone().flat_map(Decision::fixed), Status::Kept);
    let forbidden = decisions.filter_map(Decision::forbidden).take(MOST_BINS);
    let forbidden = forbidden.map(|pattern| words.group(String::new(), pattern, Status::Refused));
    let rows = [("Fixed bins", fixed), ("Forbidden bins", forbidden.collect())];
    let rows = rows.into_iter().filter(|(_, groups)| !groups.is_empty());
    Scene::of(rows.map(|(title, groups)| Row::new(title, Part::Aside, groups)).collect())
}

/// The last knapsack of the events since the LP was solved, once one has ended.
fn columns(round: &[Event]) -> Option<&[(Pattern, f64)]> {
    round.iter().rev().find_map(|event| match event {
        Event::Priced { columns, .. } => Some(&columns[..]),
        _ => None,
    })
}

/// `round` is the events since the LP was last solved.
pub fn fractions(words: Words, round: &[Event]) -> Option<(Proof, Caption)> {
    let Event::Solved { node, fixed, value, shares: used, is_short, .. } = round.first()? else {
        return None;
    };
    let next = match columns(round) {
        _ if *is_short => SHORT,
        Some([]) => {
            "No other pattern lowers that. Real bins are whole, so a search must decide on them."
        }
        _ => "A new pattern may lower that.",
    };
    let text = format!(
        "If a bin's pattern may be used in part, the patterns known so far cover every item with \
         {} bins. {next}",
        number(*value)
    );
    let caption = Caption::new("solved", text).value("node", node).value("LP", number(*value));
    Some((Proof::Fractions(shares(words, used, *value, *fixed)), caption))
}

pub fn pricing(words: Words, round: &[Event]) -> Option<(Proof, Caption)> {
    let Event::Solved { value, duals, shares: used, fixed, .. } = round.first()? else {
        return None;
    };
    let mut scene = Scene { prices: prices(words, duals), ..Scene::default() };
    let lead = "Each size gets a price, so that every pattern in use (a way to fill a bin) is worth 1 bin.";
    let caption = match columns(round).map(dearest) {
        Some(Some((pattern, worth))) => {
            scene.rows.push(column(words, pattern, *worth));
            let text = format!(
                "{lead} {} also fits a bin, but is worth {}. It can lower the total of {} bins, so it becomes a new pattern.",
                words.pattern(pattern),
                number(*worth),
                number(*value)
            );
            Caption::new("priced", text).value("worth", number(*worth))
        }
        Some(None) => {
            Caption::new("priced", format!("{lead} No allowed pattern is worth more than one bin."))
        }
        None => Caption::new(
            "prices",
            format!("{lead} The search for a pattern worth more than one bin goes on."),
        ),
    };
    scene.rows.append(&mut shares(words, used, *value, *fixed).rows);
    Some((Proof::Prices(scene), caption.value("LP", number(*value))))
}
