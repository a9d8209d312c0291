//! One bar that lies on its side, with the pieces that are cut from it.

use super::sheet::{Picture, Rect, fitting};
use super::tag::{label, tag};
use crate::base::Item;

/// Pieces in a row that are all alike.
pub struct Alike {
    /// Without the kerf.
    pub length: u64,
    pub copies: usize,
    /// The words on a piece: its length, and a second text such as its name.
    pub words: [String; 2],
    pub class: &'static str,
    pub item: Option<Item>,
}

/// The length of a bar, and what is lost of it.
#[derive(Clone, Copy)]
pub struct Stick {
    pub length: u64,
    pub kerf: u64,
    pub trim: u64,
}

/// Returns what is left of `place` after the last piece, and whether every piece had room for its words.
pub fn draw(picture: &mut Picture, place: Rect, stick: Stick, pieces: &[Alike]) -> (Rect, bool) {
    let unit = place.width / stick.length as f64;
    let (mut x, mut has_room) = (place.x + stick.trim as f64 * unit, true);
    let whole = place.shape(picture.key("waste", "offcut"));
    picture.add(whole);
    for Alike { length, copies, words: [first, second], class, item } in pieces {
        let (pitch, room) = ((length + stick.kerf) as f64 * unit, *length as f64 * unit - 2.0);
        let fits = |text: &str| fitting(room, &[text]) == text;
        let lines = match place.height {
            ..11.0 => Vec::new(),
            26.0.. if !second.is_empty() && fits(second) && fits(first) => {
                vec![(-2.0, second.clone()), (10.5, first.clone())]
            }
            _ => vec![(
                4.2,
                fitting(room, &[format!("{second} {first}").trim_start(), first]).to_owned(),
            )],
        };
        has_room &= lines.len() == 2 || second.is_empty() && fits(first);
        // Pieces that are too thin to see are drawn as one.
        let together = if pitch < 2.0 { *copies } else { 1 };
        for _ in 0..copies / together {
            let at = Rect { x, width: pitch * together as f64 - stick.kerf as f64 * unit, ..place };
            let words = lines
                .iter()
                .map(|(down, text)| label("size", (at.middle().0, at.middle().1 + down), text));
            picture.add(
                tag("g", "")
                    .with_some("data-item", item.map(|item| item.0))
                    .and(at.shape(class))
                    .holding(words),
            );
            x += pitch * together as f64;
        }
    }
    (place.split_across(x - place.x, 0.0).1, has_room)
}
