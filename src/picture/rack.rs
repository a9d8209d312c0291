//! The rack: each kind of stock with its price, and a mark for each bar that is taken or left.

use super::sheet::{Picture, Rect, fitting};
use super::tag::label;
use crate::scene::Bars;
use crate::scene::bars::money;
use crate::scene::words::number;
use crate::stock::Instance;

const HEADING: f64 = 18.0;
/// The height of a kind with its marks, and of one without.
const ROOMY: f64 = 38.0;
const LINE: f64 = 15.0;
const MARK: f64 = 11.0;

/// A number of bars, to two places if it has a fraction.
pub fn count(bars: f64) -> String {
    number((100.0 * bars).round() / 100.0)
}

/// The height that it takes with a line for each kind, as far as there is room.
pub fn height(instance: &Instance, most: f64) -> f64 {
    (HEADING + 4.0 + LINE * instance.kinds.len() as f64).min(most)
}

pub fn draw(picture: &mut Picture, area: Rect, bars: &Bars, instance: &Instance) {
    let (head, body) = area.split_down(HEADING);
    let mut kinds = Vec::from_iter(0..instance.kinds.len());
    let pitch = if ROOMY * kinds.len() as f64 <= body.height { ROOMY } else { LINE };
    let most = (body.height / pitch) as usize;
    let title = if kinds.len() > most {
        format!("The rack: {most} of its {} kinds", kinds.len())
    } else {
        "The rack".to_owned()
    };
    if kinds.len() > most {
        crate::base::sorting::by_key(&mut kinds, |&kind| bars.used[kind] == 0.0);
    }
    picture.add(label("heading", (head.x, head.y + 12.0), &title));
    for (position, &at) in kinds.iter().take(most).enumerate() {
        let (kind, used, y) = (instance.kinds[at], bars.used[at], body.y + position as f64 * pitch);
        let (length, cost) =
            (instance.pieces.scale.show(kind.length), instance.money.show(kind.cost));
        let surcharge = bars
            .prices
            .as_ref()
            .map(|prices| money(instance, prices.surcharges[at]))
            .filter(|own| own != "0");
        let price = match &surcharge {
            Some(more) => [
                format!("Length {length} costs {cost} + surcharge {more}"),
                format!("{length} costs {cost} + surcharge {more}"),
                format!("{length} costs {cost} + {more}"),
            ],
            None if kind.cost == 0 => {
                [format!("Length {length} is free"), format!("{length}, free"), length]
            }
            None => [
                format!("Length {length} costs {cost}"),
                format!("{length} costs {cost}"),
                format!("{length}: {cost}"),
            ],
        };
        let taken = format!(
            "{}{} taken",
            count(used),
            kind.count.map(|count| format!(" of {count}")).unwrap_or_default()
        );
        let (width, below) =
            (taken.len() as f64 * 6.6 + 6.0, if pitch == ROOMY { 16.0 } else { 0.0 });
        picture.add(label(
            "note start strong",
            (body.x, y + 11.0),
            &fitting(body.width - if pitch == ROOMY { 0.0 } else { width }, &price),
        ));
        picture.add(label("note end", (body.right(), y + 11.0 + below), &taken));
        // A kind without a limit shows only what is taken.
        let marks = kind.count.map_or(used.ceil(), |count| count as f64);
        if pitch == ROOMY && marks * MARK <= body.width - width {
            for nth in 0..marks as usize {
                let mark = Rect {
                    x: body.x + nth as f64 * MARK,
                    y: y + 17.0,
                    width: MARK - 3.0,
                    height: 11.0,
                };
                let share = (used - nth as f64).clamp(0.0, 1.0);
                let left = (share < 1.0)
                    .then(|| mark.shape(picture.key("unused solid", "a bar on the rack")));
                let taken = (share > 0.0).then(|| {
                    Rect { width: mark.width * share, ..mark }
                        .shape(picture.key("used", "a bar that is taken"))
                });
                picture.shapes.extend(left.into_iter().chain(taken));
            }
        }
    }
}
