//! A rule's portrait: where it puts each size, the gaps that it keeps, and what it does how often.

use crate::classic::Instance;
use crate::picture::axis::Axis;
use crate::picture::plot;
use crate::picture::sheet::{Picture, Rect, clipped, fitting};
use crate::picture::tag::{label, path};
use crate::scene::portrait::{DECIDERS, Deed, Portrait};

/// For each of [`Deed::ALL`].
const CLASSES: [&str; 4] = ["heat", "demand", "stranded", "scattered"];
const SHORT: [&str; 4] = ["tightest bin", "new bin, had to", "looser bin", "new bin by choice"];
const ROW: f64 = 17.0;

struct Drawing<'a> {
    portrait: &'a Portrait,
    /// How wide a class is, in the user's units.
    unit: f64,
    picture: Picture,
}

pub fn draw(portrait: &Portrait, instance: &Instance, size: (f64, f64)) -> Picture {
    let unit = portrait.width as f64 / 10_f64.powi(instance.scale.places() as i32);
    let mut drawing = Drawing { portrait, unit, picture: Picture::new("Portrait", size) };
    let area = drawing.picture.area();
    let tally = 22.0 + 4.0 * ROW + if portrait.decided.is_some() { 2.0 * ROW } else { 0.0 };
    // A small picture leaves the tally to the caption and the table.
    let (map, gaps, counts) = if size.0 >= 1.1 * size.1 {
        let (map, rest) = area.split_across(area.width * 0.47, 14.0);
        let (gaps, counts) =
            rest.split_down(rest.height - if size.1 >= tally + 120.0 { tally } else { 0.0 });
        (map, gaps, counts)
    } else {
        let (rest, counts) =
            area.split_down(area.height - if size.1 >= tally + 300.0 { tally } else { 0.0 });
        let (map, gaps) = rest.split_down(rest.height * 0.6);
        (map, gaps, counts)
    };
    for (class, words) in CLASSES.into_iter().zip(SHORT) {
        drawing.picture.key(class, words);
    }
    drawing.map(map);
    drawing.gaps(gaps);
    if counts.height > 0.0 {
        drawing.tally(counts);
    }
    drawing.picture
}

impl Drawing<'_> {
    /// Writes the longest heading that fits, and returns the place for a chart under it.
    fn chart(&mut self, place: Rect, headings: &[&str], up: &str) -> Rect {
        let (head, rest) = place.split_down(20.0);
        self.picture.add(label("heading", (head.x, head.y + 12.0), &fitting(head.width, headings)));
        let body = rest.split_down(rest.height - 35.0).0;
        let turned =
            label("note", (-body.middle().1, place.x + 10.0), &fitting(body.height + 30.0, &[up]));
        self.picture.add(turned.with("transform", &"rotate(-90)"));
        Rect { x: body.x + 46.0, width: (body.width - 56.0).max(1.0), ..body }
    }

    fn across(&self, top: u32, body: Rect) -> Axis {
        Axis { low: 0.0, high: (f64::from(top) + 0.5) * self.unit, pixels: (body.x, body.right()) }
    }

    fn map(&mut self, place: Rect) {
        let (Portrait { top, choices, .. }, unit) = (self.portrait, self.unit);
        let headings =
            ["Where each item went: a dot is a choice", "Where each item went", "Choices"];
        let body = self.chart(place, &headings, "room of the chosen bin");
        let (strips, body) = body.split_down((body.height * 0.25).min(58.0));
        let x = self.across(*top, body);
        let y = Axis { pixels: (body.bottom(), body.y), ..x };
        let (needless, forced) = strips.split_down(strips.height / 2.0);
        self.picture.shapes.extend([
            plot::rows_at(x, y, y.ticks(28.0, unit)),
            plot::columns(x, y, x.ticks(50.0, unit)),
            plot::frame(x, y, "size of the item"),
            path(
                "moment",
                &format_args!("M{} {}L{} {}", body.x, body.bottom(), body.right(), body.y),
            ),
        ]);
        let words = ["On the diagonal, an item fills its bin", "Diagonal: exact fit"];
        let words = fitting(body.width * 0.72, &words);
        if body.height >= 70.0 {
            self.picture.add(label("note end", (body.right() - 4.0, body.bottom() - 6.0), &words));
        }
        let is_named = needless.height >= 22.0;
        for (strip, words) in [
            (needless, ["New bin, although one had room", "New bin, by choice"]),
            (forced, ["New bin, because none had room", "New bin, had to"]),
        ] {
            if is_named {
                let words = fitting(strip.width, &words);
                self.picture.add(label(
                    "note small start",
                    (strip.x + 2.0, strip.y + 10.0),
                    &words,
                ));
            }
            self.picture
                .add(strip.under(strip.y + if is_named { 13.0 } else { 0.0 }).shape("ground"));
        }
        let least = if choices.len() < 100 { 6.0 } else { 2.5 };
        let [wide, high] =
            [body.width, body.height].map(|side| (side / f64::from(*top)).max(least));
        let in_strips =
            choices.iter().filter(|((deed, ..), _)| matches!(deed, Deed::Forced | Deed::Needless));
        let most = in_strips.map(|(_, &count)| count).max().unwrap_or(1);
        let mut outlines = <[String; 4]>::default();
        for (&(deed, size, room), &count) in choices {
            let left = x.pixel(f64::from(size) * unit) - wide / 2.0;
            let bar = |strip: Rect| {
                let full = strip.height - if is_named { 13.0 } else { 1.0 };
                let height = (full * f64::from(count) / f64::from(most)).max(2.0);
                (strip.bottom() - height, height)
            };
            let (y, height) = match deed {
                Deed::Forced => bar(forced),
                Deed::Needless => bar(needless),
                Deed::Tightest | Deed::Looser => {
                    (y.pixel(f64::from(room) * unit) - high / 2.0, high)
                }
            };
            Rect { x: left, y, width: wide, height }.trace(&mut outlines[deed as usize]);
        }
        for deed in [Deed::Forced, Deed::Needless, Deed::Looser, Deed::Tightest] {
            self.picture.add(path(CLASSES[deed as usize], &outlines[deed as usize]));
        }
    }

    fn gaps(&mut self, place: Rect) {
        let (Portrait { gaps: [own, best_fit], top, .. }, unit) = (self.portrait, self.unit);
        let [bins, theirs] = self.portrait.bins();
        let headings = [
            &format!(
                "Gaps left now: {} of {bins} bins are full (Best Fit: {} of {theirs})",
                own[0], best_fit[0]
            ),
            &format!("Gaps now: {} of {bins} bins are full", own[0]),
            "Gaps now",
        ];
        let body = self.chart(place, &headings, "bins");
        let x = self.across(*top, body);
        let most = own[1..].iter().chain(&best_fit[1..]).copied().fold(2, u32::max);
        let y = Axis { low: 0.0, high: most.into(), pixels: (body.bottom(), body.y + 4.0) };
        let edge = |class: usize| x.pixel((class as f64 - 0.5) * unit);
        let (mut bars, mut outline) = (String::new(), format!("M{:.1} {}", edge(1), body.bottom()));
        for class in 1..own.len() {
            let slot = Rect { x: edge(class), width: edge(class + 1) - edge(class), ..body };
            if own[class] > 0 {
                slot.under(y.pixel(own[class].into())).trace(&mut bars);
            }
            outline += &format!("V{:.1}H{:.1}", y.pixel(best_fit[class].into()), slot.right());
        }
        let classes = [("tint-2", "the rule's gaps"), ("line theirs", "Best Fit's gaps")];
        let [filled, lined] = classes.map(|(class, words)| self.picture.key(class, words));
        self.picture.shapes.extend([
            plot::rows_at(x, y, y.ticks(24.0, 1.0)),
            plot::columns(x, y, x.ticks(50.0, unit)),
            plot::frame(
                x,
                y,
                fitting(body.width, &["free room in a bin that is not full", "free room"]),
            ),
            path(filled, &bars),
            path(lined, &outline),
        ]);
    }

    fn tally(&mut self, place: Rect) {
        let (head, mut rest) = place.split_down(22.0);
        let counts = self.portrait.deeds();
        let all = f64::from(counts.iter().sum::<u32>().max(1));
        self.picture.add(label("heading", (head.x, head.y + 16.0), &"How often the rule…"));
        for (deed, long) in Deed::ALL {
            let (row, below) = rest.split_down(ROW);
            let (share, line) = (f64::from(counts[deed as usize]) / all, row.y + 12.0);
            let (bar, words) = row.split_across(row.width * 0.2, 40.0);
            let bar = Rect { y: bar.y + 2.0, height: 11.0, ..bar };
            self.picture.shapes.extend([
                bar.shape("ground"),
                Rect { width: bar.width * share, ..bar }.shape(CLASSES[deed as usize]),
                label("note end strong", (words.x - 5.0, line), &percent(share)),
                label(
                    "note start",
                    (words.x, line),
                    &fitting(words.width + 20.0, &[long, SHORT[deed as usize]]),
                ),
            ]);
            rest = below;
        }
        if let Some(decided) = self.portrait.decided {
            let all =
                f64::from(decided.iter().fold(0, |sum: u32, &one| sum.saturating_add(one)).max(1));
            let won = decided.iter().zip(DECIDERS).filter(|(count, _)| **count > 0);
            let parts = Vec::from_iter(
                won.map(|(&count, by)| format!("{by} {}", percent(f64::from(count) / all))),
            );
            let words = clipped(rest.width, &parts.join(", "));
            self.picture.add(label(
                "heading",
                (rest.x, rest.y + 15.0),
                &"What won, in the whole run",
            ));
            self.picture.add(label("note start", (rest.x, rest.y + 30.0), &words));
        }
    }
}

/// It says 0% and 100% only where that is exact.
fn percent(share: f64) -> String {
    match 100.0 * share {
        rare if rare > 0.0 && rare < 1.0 => "<1%".to_owned(),
        most if most > 99.0 && most < 100.0 => ">99%".to_owned(),
        share => format!("{share:.0}%"),
    }
}

/// Each figure of the portrait, with its name.
pub fn figures(portrait: &Portrait, instance: &Instance) -> Vec<[String; 2]> {
    let deeds =
        Deed::ALL.map(|(_, words)| format!("The rule {words}")).into_iter().zip(portrait.deeds());
    let decided = DECIDERS
        .map(|by| format!("Choices won by {by}"))
        .into_iter()
        .zip(portrait.decided.into_iter().flatten());
    let gaps = (0..).zip(portrait.gaps[0].iter().copied()).filter(|(_, count)| *count > 0);
    let gaps = gaps.map(|(class, count)| {
        let within = if portrait.width > 1 && class > 0 { "up to " } else { "" };
        (
            format!("Bins with a gap of {within}{}", instance.scale.show(class * portrait.width)),
            count,
        )
    });
    deeds.chain(decided).chain(gaps).map(|(name, count)| [name, count.to_string()]).collect()
}
