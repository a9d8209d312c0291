//! Names under a row of bins, as many as have room.

use super::sheet::LETTER;
use super::tag::{Tag, label};

/// A name that wants to stand centred on a point.
pub struct Name {
    pub class: &'static str,
    pub at: (f64, f64),
    /// Longest first.
    pub texts: Vec<String>,
    /// A caption uses it, so it is written even if its neighbours must give way.
    pub is_needed: bool,
}

/// How much narrower the class `small` writes.
pub const SMALL: f64 = 0.86;
const GAP: f64 = 3.0;

/// Capitals and signs such as ✓ and ← are wider than digits.
pub fn width(text: &str) -> f64 {
    let letter = |letter: char| match letter {
        'A'..='Z' => 1.3,
        '\u{80}'.. => 1.8,
        _ => 1.0,
    };
    text.chars().map(letter).sum::<f64>() * LETTER
}

/// A label for each name, which is empty where there is no room. All take the same one of their
/// texts, so that a row reads alike: the longest that fits the `pitch` from one to the next.
pub fn write(names: &[Name], pitch: f64) -> Vec<Tag> {
    let text = |name: &Name, form: usize| name.texts[form.min(name.texts.len() - 1)].clone();
    let widest = |form| names.iter().map(|name| width(&text(name, form))).fold(0.0, f64::max);
    let last = names.iter().map(|name| name.texts.len() - 1).max().unwrap_or(0);
    let form = (0..last).find(|&form| widest(form) + GAP <= pitch).unwrap_or(last);
    let is_small = widest(form) + GAP > pitch;
    let room = widest(form) * if is_small { SMALL } else { 1.0 } + GAP;
    let every = [1, 2, 5, 10, 20, 50]
        .into_iter()
        .find(|&every| every as f64 * pitch >= room)
        .unwrap_or(100);

    let (mut labels, mut taken) = (vec![Tag::default(); names.len()], Vec::<(f64, f64)>::new());
    let needed = (0..names.len()).filter(|&index| names[index].is_needed);
    for index in needed.chain((every - 1..names.len()).step_by(every)) {
        let name @ Name { class, at, .. } = &names[index];
        if taken.iter().all(|other| other.1 != at.1 || (other.0 - at.0).abs() >= room - 0.01) {
            taken.push(*at);
            let class = if is_small { format!("{class} small") } else { (*class).to_owned() };
            labels[index] = label(&class, *at, &text(name, form));
        }
    }
    labels
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(pitch: f64, needed: usize) -> Vec<String> {
        let name = |number: usize| Name {
            class: "note",
            at: (number as f64 * pitch, 0.0),
            texts: vec![format!("bin {number}"), number.to_string()],
            is_needed: number == needed,
        };
        let labels = write(&Vec::from_iter((1..=12).map(name)), pitch);
        labels.iter().flat_map(|label| &label.children).map(|text| text.words.clone()).collect()
    }

    #[test]
    fn narrow_bins_are_numbered_at_even_steps_and_the_one_in_the_caption_always() {
        assert_eq!(written(50.0, 0)[11], "bin 12");
        assert_eq!(written(15.0, 0).len(), 12);
        assert_eq!(written(10.0, 0), ["2", "4", "6", "8", "10", "12"]);
        assert_eq!(written(10.0, 7), ["2", "4", "7", "10", "12"]);
    }
}
