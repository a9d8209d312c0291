//! Where a scene's groups and items came from, as colours, names and a legend.

use super::sheet::Picture;
use crate::base::Item;
use crate::scene::{Group, Move, Note, Origin, Part, Spot, Status};

#[derive(Clone, Copy)]
pub struct Provenance<'a> {
    /// The moves so far, of which the last is marked.
    pub moves: &'a [Move],
    /// What the colour of built groups and added items means.
    pub built: &'a str,
}

impl Provenance<'_> {
    pub fn is_marked(self, item: Item) -> bool {
        self.moves
            .last()
            .is_some_and(|latest| latest.items.iter().take(200).any(|&own| own == item))
    }

    pub fn is_current(self, spot: Spot) -> bool {
        self.moves.last().is_some_and(|latest| latest.spots.contains(&spot))
    }

    /// The class of an item in a group.
    pub fn tone(self, group: &Group, item: Item) -> String {
        let is_added = group.added.len() <= 200 && group.added.contains(&item);
        let tone = match group.origin {
            Origin::ParentA | Origin::ParentB if group.status == Status::Refused => "item dropped",
            _ if is_added => "item built",
            Origin::Built => "item built",
            Origin::ParentA => "item from-a",
            Origin::ParentB => "item from-b",
            Origin::Given => "item",
        };
        if self.is_marked(item) { format!("{tone} marked") } else { tone.to_owned() }
    }

    pub fn keys(self, picture: &mut Picture, groups: &[Group]) {
        for group in groups {
            match group.origin {
                _ if group.status == Status::Gone => picture.key("unused", "emptied, and gone"),
                Origin::ParentA | Origin::ParentB if group.status == Status::Refused => {
                    picture.key("item dropped", "✕ offered, and dropped")
                }
                Origin::Given if group.note == Some(Note::Perfect) => {
                    picture.key("item", "settled at the start, in every solution")
                }
                Origin::ParentA => picture.key("item from-a", "from parent A"),
                Origin::ParentB => picture.key("item from-b", "from parent B"),
                Origin::Given => {
                    picture.key("item", if self.moves.is_empty() { "item" } else { "as before" })
                }
                Origin::Built => picture.key("item built", self.built),
            };
            if group.items.iter().take(200).any(|&item| self.is_marked(item)) {
                picture.key("walls marked", "the item in the caption");
            }
            if !group.added.is_empty() {
                picture.key("item built", self.built);
            }
        }
    }

    /// A group's name and what became of it, longest first.
    pub fn names(group: &Group, part: Part) -> (&'static str, [String; 3]) {
        let (class, sign) = match group.status {
            Status::Kept => ("note strong", "✓"),
            Status::Refused => ("note bad", "✕"),
            _ => ("note", ""),
        };
        let both = |note: String| [note.clone(), note];
        let [long, short] = match (&group.note, part) {
            (None, _) if group.status == Status::Gone => both(" gone".to_owned()),
            (None, Part::Made) if group.origin == Origin::Built => both(" new".to_owned()),
            (None, _) => both(String::new()),
            (Some(Note::InheritedFrom(old)), Part::Made) => {
                [format!(" ← {old}"), format!("←{old}")]
            }
            (Some(note), _) => both(format!(" {note}")),
        };
        let name = format!("{sign}{}", group.name);
        (class, [format!("{name}{long}"), format!("{name}{short}"), name])
    }
}
