//! A place from the pairs of a link, and back. No other code knows the page's keys.

use super::looks::{Looks, name_of, named};
use std::str::FromStr;

use super::draft::Draft;
use super::model::{
    Answer, Chrome, Exercise, Inspector, Moment, Part, Place, Reading, Rules, Stage, Tab, Task,
    View,
};
use crate::base::{Error, Pairs, Result, quoted};
use crate::code;
use crate::course::assignment::Sheet;
use crate::course::exercise::{KINDS, Kind};
use crate::course::is_teachers;
use crate::evolution::Birth;
use crate::methods::lanes;
use crate::problem::Problem;
use crate::run::{fork, link};
use crate::scene::{Focus, Open};

const TABS: [(Tab, &str); 3] =
    [(Tab::WhatIf, "what-if"), (Tab::Repeat, "repeat"), (Tab::Family, "family")];
/// Data up to this many bytes is written as it is.
const SHORT_DATA: usize = 1500;

fn text(pairs: &Pairs, key: &str) -> Option<String> {
    pairs.get(key).map(str::to_owned)
}

/// A key that only says how to look at a run. A value that makes no sense is left out.
fn loose<T: FromStr>(pairs: &Pairs, key: &str) -> Option<T> {
    pairs.get(key)?.trim().parse().ok()
}

fn whole(pairs: &Pairs, key: &str) -> Result<Option<u64>> {
    let refusal = |text| Error::about(key, format!("must be a whole number, not {}", quoted(text)));
    pairs.get(key).map(|text| text.trim().parse().map_err(|_| refusal(text))).transpose()
}

fn set(pairs: &mut Pairs, key: &str, value: Option<impl ToString>) {
    if let Some(value) = value.map(|value| value.to_string()).filter(|value| !value.is_empty()) {
        pairs.set(key, value);
    }
}

impl Place {
    /// The place depends on the link alone.
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let pairs = &mut pairs.clone();
        Kind::complete(pairs);
        let view = View::read(pairs)?;
        let mut draft = Draft::from(pairs.only(|key| !link::is_page_key(key)));
        if draft.is_empty() {
            draft = match view {
                View::Gallery | View::Lesson(_) => Draft::default(),
                _ => Draft::first_example(Problem::default()),
            };
        }
        let mut place =
            Self { view, stage: Stage::read(draft, pairs)?, chrome: Chrome::read(pairs) };
        place.fit_lanes_to_view();
        Ok(place)
    }

    /// The link, with the draft as it stands.
    pub fn link(&self) -> Pairs {
        let (run, problem) = (self.stage.request(), self.stage.draft.problem());
        let data = run.only(|key| link::is_data_key(problem, key));
        match data.iter().map(|(_, value)| value.len()).sum::<usize>() > SHORT_DATA {
            true => self.link_with(link::shorten(problem, run, 0).only(|key| key != "count")),
            false => self.link_with(run),
        }
    }

    /// The link, with the scenario and the lanes of `run`.
    pub fn link_with(&self, mut run: Pairs) -> Pairs {
        self.view.write(&mut run);
        self.stage.write(&mut run);
        self.chrome.write(&mut run);
        run
    }

    /// The exercise and the answer so far, which is all that a mark depends on.
    pub fn link_to_mark(&self) -> Option<Pairs> {
        let mut pairs = self.stage.draft.fields().clone();
        self.task().filter(|_| self.exercise().is_some())?.write(&mut pairs);
        Some(pairs)
    }

    /// What the worker needs to start the run.
    pub fn request(&self) -> Pairs {
        let mut pairs = self.stage.request();
        set(&mut pairs, "workers", self.chrome.workers);
        pairs
    }

    /// Compare has at least two lanes, and Explore and Study have one. The inspector is of one of them.
    pub(super) fn fit_lanes_to_view(&mut self) {
        match self.view {
            View::Compare if self.stage.lanes.is_empty() => {
                self.stage.lanes.extend(self.stage.draft.rival())
            }
            View::Explore | View::Study(_) => self.stage.lanes.clear(),
            _ => {}
        }
        self.stage.inspector.take_if(|inspector| inspector.lane > self.stage.lanes.len());
    }
}

impl View {
    fn read(pairs: &Pairs) -> Result<Self> {
        let lesson = text(pairs, "lesson").filter(|name| !name.is_empty());
        let has_task = ["exercise", "hand", "practice"].iter().any(|key| pairs.has(key));
        let implied = match () {
            () if pairs.iter().next().is_none() => "gallery",
            () if pairs.has("lesson") => "learn",
            () if has_task => "hand",
            () if lanes::count(pairs) > 1 => "compare",
            () if pairs.has("study") => "study",
            () => "",
        };
        Ok(match (pairs.get("view").unwrap_or(implied), lesson) {
            ("learn", Some(lesson)) => Self::Lesson(Reading {
                part: read_part(&lesson, pairs),
                sheet: if is_teachers(&lesson) { Sheet::read(pairs)? } else { Sheet::default() },
                lesson,
                page: loose(pairs, "page").unwrap_or(1_usize).max(1),
                task: has_task.then(|| Task::read(pairs)).transpose()?,
            }),
            ("learn", None) => Self::Lessons,
            ("hand", _) => Self::ByHand(Task::read(pairs)?),
            ("gallery", _) => Self::Gallery,
            ("compare", _) => Self::Compare,
            ("study", _) => Self::Study(text(pairs, "study").filter(|name| !name.is_empty())),
            _ => Self::Explore,
        })
    }

    pub(super) fn write(&self, pairs: &mut Pairs) {
        match self {
            Self::Gallery => pairs.set("view", "gallery"),
            Self::Explore => {}
            Self::Compare => pairs.set("view", "compare"),
            Self::ByHand(task) => {
                pairs.set("view", "hand");
                task.write(pairs);
            }
            Self::Lessons => pairs.set("view", "learn"),
            Self::Lesson(Reading { lesson, page, task, part, sheet }) => {
                pairs.set("view", "learn");
                // A link that has the whole lesson then has the whole sheet too, wherever it is cut.
                sheet.write(pairs);
                set(pairs, "part", part.map(|part| part + 1));
                pairs.set("lesson", lesson.as_str());
                pairs.set("page", page.to_string());
                if let Some(task) = task {
                    task.write(pairs);
                    // In a lesson, only this key says that the reader packs freely.
                    if task.rules == Rules::Free {
                        pairs.set("hand", task.answer.hand.as_str());
                    }
                }
            }
            Self::Study(name) => {
                pairs.set("view", "study");
                set(pairs, "study", name.as_ref());
            }
        }
    }
}

pub(super) fn read_part(lesson: &str, pairs: &Pairs) -> Option<usize> {
    loose::<usize>(pairs, "part")?
        .checked_sub(1)
        .filter(|_| is_teachers(lesson) && pairs.has("exercise"))
}

impl Task {
    fn read(pairs: &Pairs) -> Result<Self> {
        let rules = match text(pairs, "practice") {
            _ if pairs.has("exercise") => Rules::Exercise(Exercise {
                kind: Kind::of(pairs)?,
                set: whole(pairs, "set")?,
                student: text(pairs, "student").filter(|name| !name.trim().is_empty()),
                excess: whole(pairs, "excess")?,
                beat: whole(pairs, "beat")?,
            }),
            Some(rule) if !rule.is_empty() => Rules::Practice(rule),
            _ => Rules::Free,
        };
        Ok(Self { rules, answer: Answer::read(pairs) })
    }

    fn write(&self, pairs: &mut Pairs) {
        self.rules.write(pairs);
        self.answer.write(pairs);
    }
}

impl Rules {
    pub(super) fn write(&self, pairs: &mut Pairs) {
        match self {
            Self::Free => {}
            Self::Practice(rule) => pairs.set("practice", rule.as_str()),
            Self::Exercise(Exercise { kind, set: seed, student, excess, beat }) => {
                set(pairs, "exercise", KINDS.iter().find(|one| one.0 == *kind).map(|one| one.1));
                set(pairs, "set", *seed);
                set(pairs, "student", student.as_ref());
                set(pairs, "excess", *excess);
                set(pairs, "beat", *beat);
            }
        }
    }
}

impl Answer {
    pub(super) fn read(pairs: &Pairs) -> Self {
        let part = |key| text(pairs, key).unwrap_or_default();
        Self {
            hand: part("hand"),
            bound: part("bound"),
            reason: part("reason"),
            weights: part("weights"),
            moment: part("moment"),
        }
    }

    pub(super) fn write(&self, pairs: &mut Pairs) {
        set(pairs, "hand", Some(&self.hand));
        set(pairs, "bound", Some(&self.bound));
        set(pairs, "reason", Some(&self.reason));
        set(pairs, "weights", Some(&self.weights));
        set(pairs, "moment", Some(&self.moment));
    }
}

impl Stage {
    fn read(draft: Draft, pairs: &Pairs) -> Result<Self> {
        let inspector = pairs.get("pick").map(|pick| Inspector {
            lane: loose(pairs, "lane").unwrap_or(1_usize).saturating_sub(1),
            pick: Birth::parse(pick).ok_or_else(|| pick.to_owned()),
            at_move: loose(pairs, "move"),
            tab: named(&TABS, pairs, "tab").unwrap_or_default(),
            rival: loose(pairs, "rival"),
        });
        Ok(Self {
            lanes: read_lanes(&draft, pairs)?,
            draft,
            moment: Moment {
                step: link::step(pairs)?.unwrap_or(0),
                check: text(pairs, "check"),
                autoplay: link::is_on(pairs, "autoplay"),
            },
            focus: Focus::read(pairs),
            inspector,
            looks: Looks::read(pairs),
        })
    }

    /// All but the scenario and the lanes.
    fn write(&self, pairs: &mut Pairs) {
        if let Some(Inspector { lane, pick, at_move, tab, rival }) = &self.inspector {
            set(pairs, "lane", (*lane > 0).then_some(lane + 1));
            pairs.set("pick", pick.as_ref().map_or_else(String::clone, Birth::to_string));
            set(pairs, "move", *at_move);
            set(pairs, "tab", Some(name_of(&TABS, Some(*tab))));
            set(pairs, "rival", *rival);
        }
        set(pairs, "open", self.focus.open.map(Open::name));
        set(
            pairs,
            "zoom",
            Some(Vec::from_iter(self.focus.zoom.iter().map(f64::to_string)).join(",")),
        );
        set(pairs, "cursor", self.focus.cursor);
        pairs.overlay(&self.focus.lab_keys());
        self.looks.write(pairs);
        set(pairs, "step", Some(self.moment.step));
        set(pairs, "check", self.moment.check.as_ref());
        set(pairs, "autoplay", self.moment.autoplay.then_some(1));
    }

    fn request(&self) -> Pairs {
        let mut pairs = self.draft.fields().clone();
        pairs.overlay(&self.lane_keys());
        pairs
    }

    pub(super) fn lane_keys(&self) -> Pairs {
        let first = self.draft.settings();
        // A lane is read as changes to the first, so one that lacks its code or a fork must say so.
        let on_its_own = |lane: &Pairs| {
            let is_lacking = |key: &str| {
                (key == code::KEY || fork::is_fork(key))
                    && !lane.has(key)
                    && lane.get("solver") == first.get("solver")
            };
            first
                .iter()
                .filter(|(key, _)| is_lacking(key))
                .fold(lane.clone(), |lane, (key, _)| lane.with(key, ""))
        };
        let mut keys = Pairs::default();
        lanes::spell_out(&mut keys, &Vec::from_iter(self.lanes.iter().map(on_its_own)));
        keys
    }

    /// The new lane is a copy of the first, but for its mistakes.
    pub(super) fn add_lane(&mut self) {
        let copy = self.draft.valid_settings();
        if self.lanes.len() < lanes::KEYS.len() && copy.has("solver") {
            self.lanes.push(code::in_words(&copy));
        }
    }
}

/// The lanes after the first that `keys` describe.
pub(super) fn read_lanes(first: &Draft, keys: &Pairs) -> Result<Vec<Pairs>> {
    if lanes::count(keys) == 1 || first.is_empty() {
        return Ok(Vec::new());
    }
    Ok(lanes::all_settings(first.fields(), keys)?[1..].iter().map(code::in_words).collect())
}

impl Chrome {
    fn read(pairs: &Pairs) -> Self {
        let hidden = pairs.get("hide").unwrap_or_default();
        let is_hidden = |part: &Part| hidden.split([',', ' ']).any(|name| name == part.name());
        Self {
            is_embedded: link::is_on(pairs, "embed"),
            is_presenting: link::is_on(pairs, "present"),
            hidden: Part::ALL.into_iter().filter(is_hidden).collect(),
            workers: loose(pairs, "workers"),
        }
    }

    pub(super) fn write(&self, pairs: &mut Pairs) {
        let hidden = Vec::from_iter(self.hidden.iter().map(|part| part.name()));
        set(pairs, "hide", Some(hidden.join(",")));
        set(pairs, "embed", self.is_embedded.then_some(1));
        set(pairs, "present", self.is_presenting.then_some(1));
        set(pairs, "workers", self.workers);
    }
}
