//! What each operator has done: a figure for the whole run, and beside it a curve over the steps.

use crate::picture::axis::{Axis, figure};
use crate::picture::plot::Line;
use crate::picture::sheet::{Picture, Rect, clipped, fitting};
use crate::picture::tag::{label, path};
use crate::problem::Problem;
use crate::scene::lab::{Account, Ledger};

/// A measure is a sum over a count.
struct Measure {
    /// Longest first.
    titles: [String; 2],
    parts: fn(&Account) -> (f64, u64),
    form: Form,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Total,
    Each,
    Percent,
    Mean,
}

fn measures(problem: Problem) -> [Measure; 8] {
    let goods = if problem == Problem::Classic {
        "Full bins".to_owned()
    } else {
        format!("{}s", problem.group())
    };
    let goods = goods[..1].to_uppercase() + &goods[1..];
    let items = if problem == Problem::Temporal { "VMs" } else { "Items" };
    let measure = |long: &str, short: &str, form, parts| Measure {
        titles: [long, short].map(str::to_owned),
        parts,
        form,
    };
    [
        measure("Children made", "Children", Form::Total, |own| (own.children as f64, 1)),
        measure(&format!("{goods} made, per child"), &format!("{goods} made"), Form::Each, |own| {
            (own.made as f64, own.children)
        }),
        measure(
            &format!("{goods} destroyed, per child"),
            &format!("{goods} lost"),
            Form::Each,
            |own| (own.destroyed as f64, own.children),
        ),
        measure(
            &format!("{items} sent to repair, per child"),
            "Sent to repair",
            Form::Each,
            |own| (own.repaired as f64, own.children),
        ),
        measure("Children fitter than their parents", "Beat its parents", Form::Percent, |own| {
            (own.gains as f64, own.children)
        }),
        measure("Children that replaced a fitter one", "Replaced a fitter", Form::Percent, |own| {
            (own.replaced_fitter as f64, own.replaced)
        }),
        measure("Mean fitness of the children", "Fitness of child", Form::Mean, |own| {
            (own.of_children, own.children)
        }),
        measure("Mean fitness of those replaced", "Of the replaced", Form::Mean, |own| {
            (own.of_replaced, own.replaced)
        }),
    ]
}

impl Measure {
    fn text(&self, account: &Account) -> String {
        let (sum, count) = (self.parts)(account);
        if count == 0 { "–".to_owned() } else { self.written(sum / count as f64) }
    }

    fn written(&self, value: f64) -> String {
        match self.form {
            Form::Each => format!("{value:.1}"),
            Form::Percent => format!("{:.0}%", 100.0 * value),
            Form::Total => format!("{value:.0}"),
            Form::Mean => figure(value),
        }
    }

    /// Its value in each stretch between two pages.
    fn curve(&self, ledger: &Ledger, operator: usize) -> Line {
        let stretch = |pages: &[(u64, [Account; 2])]| {
            let [(before, few), (after, more)] =
                [0, 1].map(|page| (self.parts)(&pages[page].1[operator]));
            let count = if self.form == Form::Total { pages[1].0 - pages[0].0 } else { more - few };
            (pages[1].0 as f64, (after - before) / count as f64)
        };
        Line { points: ledger.pages.windows(2).map(stretch).collect(), ..Line::default() }
    }
}

/// Each measure with both operators' figures, and their sums where the figure is for each child.
pub fn totals(ledger: &Ledger, problem: Problem) -> Vec<[String; 3]> {
    let row = |measure: Measure| {
        let [crossover, mutation] =
            ledger.pages[ledger.pages.len() - 1].1.map(|account| match measure.form {
                Form::Each | Form::Percent => {
                    format!("{} ({} in all)", measure.text(&account), (measure.parts)(&account).0)
                }
                Form::Total | Form::Mean => measure.text(&account),
            });
        [measure.titles[0].clone(), crossover, mutation]
    };
    measures(problem).map(row).into()
}

pub fn draw(ledger: &Ledger, problem: Problem, size: (f64, f64)) -> Picture {
    let (mut picture, (last, accounts)) =
        (Picture::new("Ledger", size), ledger.pages[ledger.pages.len() - 1]);
    let (head, rest) = picture.area().split_down(18.0);
    let (body, foot) = rest.split_down(rest.height - 14.0);
    let left = if size.0 >= 600.0 { 232.0 } else { 118.0 };
    let width = ((body.width - left) / 2.0).max(70.0);
    let column = |operator: usize, within: Rect| Rect {
        x: body.x + left + operator as f64 * width,
        width,
        ..within
    };
    let (measures, class) = (
        measures(problem),
        picture.key("edge", &format!("how the figure changed from {0} to {0}", ledger.unit)),
    );
    for (operator, name) in ["Crossover", "Mutation"].into_iter().enumerate() {
        let (place, under) = (column(operator, head), foot.bottom() - 2.0);
        picture.add(label("heading", (place.x + 4.0, head.y + 12.0), &name));
        let texts = [format!("{}s 1 to {last}", ledger.unit), format!("1 to {last}")];
        picture.add(label(
            "note small",
            (place.x + 29.0 + place.width / 2.0, under),
            &fitting(place.width - 50.0, &texts),
        ));
        picture.add(label("note small end", (place.x + 52.0, under), &"so far"));
    }
    let pitch = body.height / measures.len() as f64;
    let has_scale = pitch >= 28.0 && width >= 190.0;
    let curves =
        measures.each_ref().map(|measure| [0, 1].map(|operator| measure.curve(ledger, operator)));
    for (row, measure) in measures.iter().enumerate() {
        let band = Rect { y: body.y + row as f64 * pitch, height: pitch, ..body };
        let line = band.middle().1 + 4.0;
        picture.add(path("grid", &format_args!("M{} {}H{}", band.x, band.y, band.right())));
        let title = Some(fitting(left + 6.0, &measure.titles)).filter(|text| !text.is_empty());
        picture.add(label(
            "note start",
            (band.x, line),
            &title.map_or_else(|| clipped(left, &measure.titles[1]), str::to_owned),
        ));
        // Rows of one kind share their scale, so that they can be compared.
        let alike = (0..measures.len()).filter(|&other| {
            other == row
                || measures[other].form == measure.form
                    && (other.max(row) < 3 || measure.form != Form::Each)
        });
        let values = alike
            .flat_map(|other| &curves[other])
            .flat_map(|curve| &curve.points)
            .map(|point| point.1);
        let y = Axis::over(
            values.chain((measure.form != Form::Mean).then_some(0.0)),
            0.0,
            (band.bottom() - 3.0, band.y + 3.0),
        );
        for (operator, curve) in curves[row].iter().enumerate() {
            let place = column(operator, band);
            let x = Axis {
                low: 1.0,
                high: last.max(2) as f64,
                pixels: (place.x + 60.0, place.right() - if has_scale { 46.0 } else { 8.0 }),
            };
            picture.add(label(
                "note end strong",
                (place.x + 52.0, line),
                &measure.text(&accounts[operator]),
            ));
            picture.add(path(class, &curve.path(&x, &|value| y.pixel(value))));
            for (value, line) in [(y.high, band.y + 12.0), (y.low, band.bottom() - 3.0)] {
                let end =
                    || label("note small start", (x.pixels.1 + 4.0, line), &measure.written(value));
                picture.shapes.extend(has_scale.then(end));
            }
        }
    }
    picture
}
