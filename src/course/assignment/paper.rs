//! An assignment or an exercise on paper: numbered variants with room to work, and their key.

use crate::problem::{self, Problem};
use serde::{Deserialize, Serialize};

use crate::base::{Error, Item, Pairs, Result};

use crate::code;
use crate::course::exercise::{self, ANSWER_KEYS, Kind, similar};
use crate::course::hand::Layout;
use crate::course::lesson::{Asks, Block, Form, Lesson, Page, Part, Question, Span, Style};
use crate::course::source::{Source, read};
use crate::formats::InstanceFormat;
use crate::picture::stage::{self, Look};
use crate::picture::{Picture, Subject, Tag, board, svg, tag};
use crate::run::timeline::{CHECKPOINT_BYTES, Timeline};
use crate::run::{Run, Scenario, link};
use crate::scene::Focus;
use crate::scene::words::{counted, vm_named};

pub const MOST_VARIANTS: usize = 500;
/// A run that stands further in than this is described, but not drawn.
const MOST_STEPS: u64 = 5000;
const MOST_LISTED: usize = 120;
const WIDTH: f64 = 680.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    /// What the student gets.
    Sheet,
    /// The model answers.
    Key,
}

/// One `section` for each variant. `link` opens a lesson or an exercise. Without `variants` there is one,
/// which has the link's own items.
pub fn print(link: &Pairs, side: Side, variants: Option<usize>) -> Result<Vec<Tag>> {
    if variants.is_some_and(|count| !(1..=MOST_VARIANTS).contains(&count)) {
        return Err(Error::new(format!(
            "The number of variants must be from 1 to {MOST_VARIANTS}."
        )));
    }
    let lesson = match link.get("lesson") {
        Some(key) => read(&Source::Key(key.to_owned()))?,
        None => alone(link)?,
    };
    let is_view = |link: &&Pairs| side == Side::Sheet && !link.has("exercise");
    let views = Vec::from_iter(
        lesson.pages.iter().map(|page| page.stage.as_ref().filter(is_view).and_then(view)),
    );
    let student = link.get("student").unwrap_or_default();
    let section = |variant: Option<usize>| {
        Printer { lesson: &lesson, side, variant, student }.section(&views)
    };
    match variants {
        Some(count) => (1..=count).map(Some).map(section).collect(),
        None => Ok(vec![section(None)?]),
    }
}

/// A lesson that holds only this exercise.
fn alone(link: &Pairs) -> Result<Lesson> {
    let title = Kind::of(link)?.title(Problem::of(link)?).to_owned();
    let parts = vec![Part {
        page: 1,
        points: 1.0,
        asks: Asks::Exercise(link.only(|key| !ANSWER_KEYS.contains(&key))),
    }];
    Ok(Lesson { title, pages: vec![Page::default()], parts, ..Lesson::default() })
}

fn line(class: &str, words: &str) -> Tag {
    tag("p", class).saying(&words)
}

fn figure(picture: Picture) -> Tag {
    let (width, height) = picture.size;
    let drawing = tag("svg", "").with("viewBox", &format_args!("0 0 {width} {height}"));
    tag("div", "drawing").and(drawing.and(svg::hatching()).holding(picture.shapes))
}

/// The items or VMs in input order.
fn listed(instance: &problem::Instance) -> String {
    let one = |item: Item| match instance {
        problem::Instance::Classic(own) => own.show(own.size(item)),
        problem::Instance::Fragment(own) => own.scale.show(own.size(item)),
        problem::Instance::Stock(own) => own.pieces.show(own.pieces.size(item)),
        problem::Instance::Temporal(own) => vm_named(own, item).to_string(),
    };
    Vec::from_iter(Item::all(instance.count()).map(one)).join(", ")
}

/// A page's run as the page would show it.
fn view(link: &Pairs) -> Option<Tag> {
    let scenario = Scenario::new(link).ok()?;
    let mut words = format!("{}: {}.", scenario.solver.title, scenario.instance.describe());
    if let problem::Instance::Classic(_) | problem::Instance::Fragment(_) = &scenario.instance
        && scenario.instance.count() <= MOST_LISTED
    {
        words += &format!(" The sizes are {}.", listed(&scenario.instance));
    }
    let (step, mut timeline) = (
        link::step(link).ok()?.unwrap_or(0),
        Timeline::new(Run::new(&scenario).ok()?, CHECKPOINT_BYTES),
    );
    timeline.step_to(step.min(MOST_STEPS));
    let frame = timeline.frame(&Focus::read(link));
    let subject = Subject { instance: &scenario.instance, labels: &scenario.labels };
    let picture = (frame.step > 0 && (frame.step == step || frame.stop.is_some())).then(|| {
        figure(stage::draw(
            &frame.stage,
            frame.standing.lower_bound,
            subject,
            &Look::default(),
            (WIDTH, 240.0),
        ))
    });
    Some(tag("div", "part").and(line("", &words)).holding(picture))
}

struct Printer<'a> {
    lesson: &'a Lesson,
    side: Side,
    /// From 1.
    variant: Option<usize>,
    /// Whose items a sheet without a number has.
    student: &'a str,
}

impl Printer<'_> {
    fn section(&self, views: &[Option<Tag>]) -> Result<Tag> {
        let variant = self.variant.map(|number| format!(", variant {number}")).unwrap_or_default();
        let lead = if self.side == Side::Key { "Key: " } else { "" };
        let mut tags =
            vec![tag("h1", "").saying(&format_args!("{lead}{}{variant}", self.lesson.title))];
        tags.extend((self.side == Side::Sheet).then(|| line("blank", "Name")));
        for (number, (page, view)) in (1..).zip(self.lesson.pages.iter().zip(views)) {
            let parts =
                self.lesson.parts.iter().enumerate().filter(|(_, part)| part.page == number);
            let mut own = Vec::from_iter(view.clone());
            for (position, part) in parts {
                match (&part.asks, self.side) {
                    (Asks::Exercise(link), _) => own.push(self.exercise(position, link)?),
                    (Asks::Question(question), Side::Key) => own.push(self.question(question)),
                    (Asks::Question(_), Side::Sheet) => {}
                }
            }
            if self.side == Side::Sheet {
                tags.extend((!page.title.is_empty()).then(|| tag("h2", "").saying(&page.title)));
                own.extend(self.blocks(&page.prose));
                // What waits for a run would give a prediction away. Only its questions are asked.
                let later = page.answer.iter().flat_map(|answer| &answer.prose);
                own.extend(
                    later
                        .filter(|block| matches!(block, Block::Question(_)))
                        .map(|block| self.block(block)),
                );
            }
            tags.extend(own);
        }
        Ok(tag("section", if self.side == Side::Sheet { "sheet" } else { "answers" }).holding(tags))
    }

    /// "Question 2 (3 points)"
    fn heading(&self, position: usize) -> Tag {
        let points = counted(self.lesson.parts[position].points, "point");
        let points = if self.lesson.has_points { format!(" ({points})") } else { String::new() };
        tag("h3", "").saying(&format_args!("Question {}{points}", position + 1))
    }

    fn blocks(&self, blocks: &[Block]) -> Vec<Tag> {
        blocks.iter().map(|block| self.block(block)).collect()
    }

    fn block(&self, block: &Block) -> Tag {
        match block {
            Block::Paragraph(words) => spans("p", words),
            Block::Heading(words) => spans("h3", words),
            Block::Code(code) => tag("pre", "").saying(code),
            Block::List(start, items) => {
                let list =
                    tag(if start.is_some() { "ol" } else { "ul" }, "").with_some("start", *start);
                list.holding(items.iter().map(|item| tag("li", "").holding(self.blocks(item))))
            }
            Block::Table(rows) => {
                tag("table", "").holding(rows.iter().enumerate().map(|(at, cells)| {
                    tag("tr", "").holding(
                        cells.iter().map(|cell| spans(if at == 0 { "th" } else { "td" }, cell)),
                    )
                }))
            }
            Block::Question(question) => self.question(question),
        }
    }

    fn question(&self, question: &Question) -> Tag {
        let answer = match (self.side, &question.form) {
            (Side::Key, Form::Choice(choices)) => {
                let right = choices.iter().filter(|choice| choice.is_right);
                tag("div", "").holding(
                    right.map(|choice| spans("p", &choice.spans).with("class", &"choice ticked")),
                )
            }
            (Side::Key, _) => line("model", &question.right_answer().unwrap_or_default()),
            (Side::Sheet, Form::Choice(choices)) => tag("div", "").holding(
                choices.iter().map(|choice| spans("p", &choice.spans).with("class", &"choice")),
            ),
            (Side::Sheet, _) => line("blank", "Answer"),
        };
        let heading = question.part.map(|position| self.heading(position));
        tag("div", "part").holding(heading).holding(self.blocks(&question.prose)).and(answer)
    }

    /// In a set, variant 3 is what the name "variant 3" gets. Without a set, the first is the teacher's own.
    fn task(&self, link: &Pairs) -> Result<Pairs> {
        match self.variant {
            None => super::grade::task_for(link, self.student),
            Some(number) if exercise::is_set(link) => {
                similar::for_student(link, &format!("variant {number}"))
            }
            Some(1) => Ok(link.clone()),
            Some(number) => similar::another(link, number as u64),
        }
    }

    fn exercise(&self, position: usize, link: &Pairs) -> Result<Tag> {
        let mut task = self.task(link)?.only(|key| key != "set");
        Kind::complete(&mut task);
        let (kind, scenario, marking) =
            (Kind::of(&task)?, Scenario::new(&task)?, exercise::mark(&task, None)?);
        let instance = &scenario.instance;
        let mut tags = vec![self.heading(position), line("", &marking.prompt)];
        tags.extend(match kind {
            Kind::Fool => None,
            _ if instance.count() > MOST_LISTED => Some(line(
                "",
                &format!(
                    "There are {}: use the page to run your rule on them.",
                    counted(instance.count(), scenario.problem.item())
                ),
            )),
            _ => Some(line(
                "sizes",
                &format!(
                    "{}{}",
                    if scenario.problem == Problem::Temporal { "" } else { "Sizes: " },
                    listed(instance)
                ),
            )),
        });
        if self.side == Side::Key {
            return Ok(tag("div", "part").holding(tags).holding(model(&task, kind, instance)?));
        }
        tags.extend(marking.method.lines().map(|words| line("", words)));
        if let Some(parents) = &marking.parents {
            let subject = Subject { instance: &scenario.instance, labels: &scenario.labels };
            tags.push(figure(board::scene("Parents", parents, subject, (WIDTH, 300.0))));
        }
        let bins = |count: usize| {
            tag("div", "bins").holding((1..=count).map(|number| tag("div", "").saying(&number)))
        };
        let (figure, room) = match instance {
            // There are more bins than any sensible answer needs, so that their number gives nothing away.
            problem::Instance::Classic(own) => {
                let least = own.sizes.iter().sum::<u64>().div_ceil(own.capacity) as usize;
                ("Bins", bins((2 * least).min(own.count()).next_multiple_of(8)))
            }
            problem::Instance::Fragment(own) => ("Cuts", bins(own.bins as usize)),
            problem::Instance::Stock(_) => ("Cost", tag("pre", "room")),
            problem::Instance::Temporal(_) => ("Servers", tag("pre", "room")),
        };
        tags.extend(match kind {
            Kind::Trace | Kind::Optimal | Kind::Crossover | Kind::Selection | Kind::Mutation => {
                vec![room]
            }
            Kind::Fool => vec![
                line("blank", "Sizes"),
                line("", "The rule's packing:"),
                bins(8),
                line("", "A better packing:"),
                bins(8),
            ],
            Kind::Bound => {
                vec![line("blank", figure), line("blank", "Because"), tag("div", "room")]
            }
            Kind::Rule if scenario.problem == Problem::Temporal => {
                vec![tag("pre", "room").saying(&"def place(vm, servers, options):")]
            }
            Kind::Rule => vec![tag("pre", "room").saying(&"def choose(size, rooms, capacity):")],
        });
        Ok(tag("div", "part").holding(tags))
    }
}

fn model(task: &Pairs, kind: Kind, instance: &problem::Instance) -> Result<Vec<Tag>> {
    let model = exercise::model(task)?;
    let why = model.steps.last().map(|step| step.1.clone()).unwrap_or_default();
    Ok(match kind {
        Kind::Trace | Kind::Optimal | Kind::Crossover | Kind::Selection | Kind::Mutation => {
            let steps = model.steps.iter().map(|step| Layout::read(&step.0, instance));
            let steps = steps.collect::<Result<Vec<_>>>()?;
            // The items of a bin are listed in the order in which the model answer places them.
            let turn = |item: Item| steps.iter().position(|step| !step.waiting().contains(&item));
            let lines = steps.last().map(|last| last.lines(&turn)).unwrap_or_default();
            lines.iter().map(|words| line("model", words)).collect()
        }
        Kind::Bound | Kind::Fool => vec![line("model", &why)],
        Kind::Rule => {
            let source = code::source(model.answer.get(code::KEY).unwrap_or_default())?;
            vec![line("model", &why), tag("pre", "").saying(&source)]
        }
    })
}

fn spans(name: &'static str, spans: &[Span]) -> Tag {
    tag(name, "").holding(spans.iter().map(|Span { text, style }| match style {
        Style::Formula(mathml) => mathml.clone(),
        Style::Strong => tag("strong", "").saying(text),
        Style::Emphasis => tag("em", "").saying(text),
        Style::Code => tag("code", "").saying(text),
        Style::Web(address) if address != text => {
            tag("span", "").saying(&format_args!("{text} ({address})"))
        }
        _ => tag("span", "").saying(text),
    }))
}
