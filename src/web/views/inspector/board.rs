//! A story's rows: small bins side by side, with the current move's groups and items marked.

use leptos::prelude::*;

use crate::base::{Item, Scale};
use crate::formats::Instance;
use crate::run::story::{Group, Move, Row, Spot, Status};
use crate::web::app::app;
use crate::web::drawing::{Tag, tag};
use crate::web::geometry::{colour_of, colour_of_flavour};
use crate::web::views::highlight;

/// Of a longer row, this many groups around the current one are drawn.
const MOST_GROUPS: usize = 120;
const MOST_LOOSE_ITEMS: usize = 80;
const MOST_BINS_A_GROUP: usize = 40;
/// A gauge with at most this many items lists them beside it.
const MOST_MEMBERS: usize = 12;

/// The sizes to draw items by, if the problem has any.
#[derive(Clone, Copy)]
struct Measures<'a> {
    sizes: &'a [u64],
    capacity: u64,
    kerf: u64,
    scale: Scale,
    current: Option<&'a Move>,
    instance: &'a Instance,
}

pub fn rows(rows: &[Row], current: Option<&Move>) -> Vec<Tag> {
    let Some(loaded) = app().player.loaded.get_untracked() else { return Vec::new() };
    let (sizes, capacity, kerf, scale) = match &loaded.instance {
        Instance::Classic(classic) => {
            (&classic.sizes[..], classic.capacity, classic.kerf, classic.scale)
        }
        Instance::Fragment(fragment) => (&fragment.sizes[..], fragment.capacity, 0, fragment.scale),
        _ => (&[][..], 1, 0, Scale::default()),
    };
    let measures = Measures { sizes, capacity, kerf, scale, current, instance: &loaded.instance };
    rows.iter().enumerate().flat_map(|(index, row)| measures.row(index, row)).collect()
}

impl Measures<'_> {
    fn row(self, index: usize, row: &Row) -> [Tag; 2] {
        let spots = self.current.map_or(&[][..], |one| &one.spots);
        let focus = spots.iter().find(|spot| spot.0 == index).map_or(0, |spot| spot.1);
        let first =
            focus.saturating_sub(MOST_GROUPS / 2).min(row.groups.len().saturating_sub(MOST_GROUPS));
        let shown = row.groups.iter().enumerate().skip(first).take(MOST_GROUPS);
        let body = match row.is_heap {
            true => tag("div", "groups heap")
                .holding(row.groups.iter().flat_map(|group| self.heap(&group.items))),
            false => tag("div", "groups").holding(
                shown.map(|(at, group)| self.group(group, spots.contains(&Spot(index, at)))),
            ),
        };
        let part = (row.groups.len() > MOST_GROUPS)
            .then(|| format!(" ({MOST_GROUPS} of {} drawn)", row.groups.len()));
        [tag("h3", "").saying(&row.title).saying(&part.unwrap_or_default()), body]
    }

    fn heap(self, items: &[Item]) -> Vec<Tag> {
        let pieces = items.iter().take(MOST_LOOSE_ITEMS).map(|&item| self.piece(item, None));
        let rest = match (items.len(), items.len().saturating_sub(MOST_LOOSE_ITEMS)) {
            (0, _) => "none".to_owned(),
            (_, 0) => String::new(),
            (_, more) => format!("and {more} more"),
        };
        pieces.chain([tag("span", "quiet").saying(&rest)]).collect()
    }

    fn group(self, group: &Group, is_current: bool) -> Tag {
        let (class, sign) = match group.status {
            Status::Plain => ("group", ""),
            Status::Kept => ("group kept", "✓"),
            Status::Refused => ("group refused", "✕"),
            Status::Gone => ("group gone", ""),
        };
        let bins = match group.gauge {
            Some(full) => {
                vec![vec![tag("span", "piece gauge").with("style", &height(full.into()))]]
            }
            None => self.pour(&group.items),
        };
        let bins = bins.into_iter().take(MOST_BINS_A_GROUP);
        let members = (group.gauge.is_some() && (1..=MOST_MEMBERS).contains(&group.items.len()))
            .then(|| tag("span", "members").holding(self.heap(&group.items)));
        let vessels = bins.map(|pieces| tag("span", "vessel").holding(pieces)).chain(members);
        tag("div", &format!("{class}{}", if is_current { " current" } else { "" }))
            .with("data-items", &highlight::listed(&group.items))
            .and(tag("span", "vessels").holding(vessels))
            .and(tag("span", "name").saying(&format_args!("{sign}{}", group.name)))
    }

    /// Fills bin after bin with the items, cutting those that cross from one into the next.
    fn pour(self, items: &[Item]) -> Vec<Vec<Tag>> {
        let (mut bins, mut room) = (vec![Vec::new()], self.capacity);
        for &item in items {
            let mut left = self.sizes.get(item.index()).copied().unwrap_or(0);
            while left > 0 && bins.len() <= MOST_BINS_A_GROUP {
                if room == 0 {
                    bins.push(Vec::new());
                    room = self.capacity;
                }
                let amount = left.min(room);
                bins.last_mut()
                    .into_iter()
                    .for_each(|bin| bin.push(self.piece(item, Some(amount))));
                (left, room) = (left - amount, room - amount);
            }
        }
        bins
    }

    /// An item in a heap, or `amount` of it in a bin.
    fn piece(self, item: Item, amount: Option<u64>) -> Tag {
        let size = self.sizes.get(item.index()).copied();
        let share = amount.map(|amount| amount as f64 / self.capacity as f64);
        let text =
            size.map_or_else(|| format!("#{item}"), |size| self.scale.show(size - self.kerf));
        let tip = size.map(|_| format!("Item {item}: size {text}"));
        let is_marked = self.current.is_some_and(|one| one.items.contains(&item));
        let colour = match self.instance {
            Instance::Temporal(trace) => colour_of_flavour(trace.vm(item).flavour()),
            _ => colour_of(size.unwrap_or(0)),
        };
        tag("span", &format!("piece c{colour}{}", if is_marked { " marked" } else { "" }))
            .with("data-item", &item.0)
            .with_some("title", tip)
            .with_some("style", share.map(height))
            .saying(&if share.is_none_or(|share| share > 0.13) { &*text } else { "" })
    }
}

fn height(share: f64) -> String {
    format!("height:{}%", (share * 10_000.0).round() / 100.0)
}
