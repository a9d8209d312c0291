//! The page's state. Data flows one way: the form or a link sets `draft` and `keys`, the player has
//! the worker run that, and the views draw the frames that come back.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::player::Player;
use super::proposal::{self, Capacity};
use packscope::base::{Error, Pairs};
use packscope::code;
use packscope::course::exercise::{self, ANSWER_KEYS, TASK_KEYS};
use packscope::evolution::Birth;
use packscope::formats::ProblemFormat;
use packscope::methods::{self, examples, lanes};
use packscope::problem::Problem;
use packscope::run::protocol::Goal;
use packscope::run::{Spec, link};

/// How long typing must pause before the run follows it.
const TYPING_PAUSE: Duration = Duration::from_millis(250);

/// Page keys that point into one run, and mean nothing in the next.
pub const INSPECTOR_KEYS: [&str; 4] = ["pick", "move", "tab", "rival"];
const RUN_KEYS: [&str; 3] = ["open", "zoom", "cursor"];

/// Page keys that are acted on once, when a link opens.
const MOMENT_KEYS: [&str; 3] = ["step", "check", "autoplay"];

/// The view that a typed link means, if it has the key and names no view.
const VIEW_OF_KEY: [(&str, &str); 5] = [
    ("lesson", "learn"),
    ("exercise", "hand"),
    ("hand", "hand"),
    ("practice", "hand"),
    ("lane2", "compare"),
];

#[derive(Clone, Copy)]
pub struct App {
    /// The scenario as the form shows it, mistakes and all.
    pub draft: RwSignal<Pairs>,
    /// The link's page keys, apart from `MOMENT_KEYS`.
    pub keys: RwSignal<Pairs>,
    /// What was wrong with a link or a file; it has no field to stand beside.
    pub notice: RwSignal<Option<Error>>,
    /// A link that names a file, until its data has been supplied through [`Self::open`].
    pub wanted_file: RwSignal<Option<Pairs>>,
    pub is_dark: RwSignal<bool>,
    /// The next address is a new entry in the browser's history.
    pub is_new_place: StoredValue<bool>,
    /// The latest link named no scenario, and got the first example.
    pub is_bare: RwSignal<bool>,
    pub capacity: RwSignal<Capacity>,
    pub player: Player,
    typing: StoredValue<Option<TimeoutHandle>>,
}

/// The app, from inside any view.
pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn new() -> Self {
        Self {
            draft: RwSignal::default(),
            keys: RwSignal::default(),
            notice: RwSignal::default(),
            wanted_file: RwSignal::default(),
            is_dark: RwSignal::default(),
            is_new_place: StoredValue::default(),
            is_bare: RwSignal::default(),
            capacity: RwSignal::default(),
            player: Player::start(),
            typing: StoredValue::default(),
        }
    }

    /// Shows all that a link's pairs say: the run, its step and the view.
    pub fn open(self, pairs: &Pairs) {
        let pairs = &mut pairs.clone();
        exercise::Kind::complete(pairs);
        let mut draft = pairs.only(|key| !link::is_page_key(key));
        self.is_bare.set(draft.iter().all(|(key, _)| key == "v"));
        if self.is_bare.get_untracked() {
            draft = examples::all().next().unwrap_or_default();
        }
        let mut keys = pairs.only(|key| link::is_page_key(key) && !MOMENT_KEYS.contains(&key));
        if let Some((_, view)) = VIEW_OF_KEY.iter().find(|(key, _)| keys.has(key))
            && !keys.has("view")
        {
            keys.set("view", *view);
        }
        self.keys.set(keys);
        self.capacity.set(Capacity::Inherited);
        self.notice.set(None);
        if let Ok(problem) = Problem::of(&draft) {
            self.player.recall_data(problem, &mut draft);
            if link::needs_file(problem, &draft) {
                self.player.unload();
                self.draft.set(draft);
                return self.wanted_file.set(Some(pairs.clone()));
            }
        }
        self.draft.set(draft);
        let step = link::step(pairs).ok().flatten().unwrap_or(0);
        self.load(step, true);
        self.player.expect(pairs.get("check"), link::is_on(pairs, "autoplay"));
    }

    /// Opens a link's pairs as a new entry in the browser's history.
    pub fn visit(self, pairs: &Pairs) {
        self.is_new_place.set_value(true);
        self.open(pairs);
    }

    /// Replaces the scenario and starts it at step 0, keeping the view.
    pub fn set_draft(self, draft: Pairs) {
        self.set_draft_at(draft, 0);
    }

    pub fn set_draft_at(self, draft: Pairs, step: u64) {
        if ["items", "name", "generator"]
            .iter()
            .any(|key| self.draft.read_untracked().get(key) != draft.get(key))
        {
            self.capacity.set(Capacity::Inherited);
        }
        self.change_draft(draft);
        self.load(step, false);
    }

    /// Sets one key of the scenario from a field; the run follows once the typing pauses.
    pub fn type_in(self, key: &str, value: &str) {
        let mut draft = self.draft.get_untracked().with(key, value);
        if key == "capacity" {
            self.capacity.set(Capacity::Typed);
        }
        if draft.has("generator")
            && lanes::settings(&draft).is_ok_and(|settings| !settings.has(key))
        {
            // Another recipe is no longer the example whose name it bore.
            draft.remove("name");
        }
        self.load_after_pause(draft);
    }

    /// Replaces the instance's data, or its recipe, by typed text. Its options stay, unless they
    /// were meant for other sizes; then a capacity is proposed.
    pub fn type_data(self, key: &str, text: &str) {
        let old = self.draft.get_untracked();
        let problem = Problem::of(&old).unwrap_or_default();
        let is_option = |key: &str| key == "problem" || problem.has_option(key);
        let mut draft = lanes::settings(&old).unwrap_or_default();
        if let Some(loaded) = self.player.loaded.get_untracked().filter(|_| old.has("generator")) {
            draft.overlay(&loaded.link.only(|key| key != "bins" && is_option(key)));
        }
        draft.overlay(&old.only(is_option));
        let stays = match self.capacity.get_untracked() {
            Capacity::Inherited => proposal::is_edit(old.get(key).unwrap_or_default(), text),
            own => own == Capacity::Typed,
        };
        if problem.has_option("capacity") && !stays {
            draft = draft
                .only(|key| !problem.has_option(key))
                .with("capacity", proposal::capacity(text));
            self.capacity.set(Capacity::Proposed);
        }
        self.load_after_pause(draft.with(key, text));
    }

    /// Stops the run, and opens the inspector on an individual or a step; with `None` closes it.
    pub fn inspect(self, birth: Option<Birth>, at_move: Option<usize>) {
        if self.player.goal.get_untracked() != Goal::Halt {
            self.player.go(Goal::Halt);
        }
        self.is_new_place.set_value(true);
        self.keys.update(|keys| *keys = keys.only(|key| !INSPECTOR_KEYS.contains(&key)));
        self.set_key("pick", birth.map(|birth| birth.to_string()));
        self.set_key("move", at_move.map(|number| number.to_string()));
        // On a narrow screen the inspector opens far above what was pressed.
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Takes another instance: `problem`, its options, and its data or recipe. The solver stays
    /// if the problem does.
    pub fn set_instance(self, instance: &Pairs) {
        let old = self.draft.get_untracked();
        let problem = Problem::of(instance).unwrap_or_default();
        let same = lanes::settings(&old).ok().filter(|_| Problem::of(&old) == Ok(problem));
        let mut draft = same.unwrap_or_else(|| {
            let example = first_example(problem);
            lanes::settings(&example).unwrap_or(example).only(|key| key == "solver")
        });
        draft.overlay(instance);
        self.set_draft(draft.with("problem", problem.name()));
    }

    /// One page key.
    pub fn key(self, key: &'static str) -> Memo<Option<String>> {
        Memo::new(move |_| self.keys.with(|keys| keys.get(key).map(str::to_owned)))
    }

    pub fn set_key(self, key: &str, value: Option<String>) {
        self.keys.update(|keys| match value {
            Some(value) => keys.set(key, value),
            None => keys.remove(key),
        });
    }

    /// Switches to Explore (`None`) or another view, at the same step.
    pub fn set_view(self, view: Option<&str>) {
        if self.keys.with_untracked(|keys| keys.get("view") == view && !keys.has("lesson")) {
            return;
        }
        let had_lanes = self.has_lanes();
        self.is_new_place.set_value(true);
        // A view's own keys go with it; those of Compare would otherwise turn up in another.
        let is_own = |key: &str| {
            ["lesson", "page", "practice", "curve"].contains(&key)
                || TASK_KEYS.contains(&key)
                || ANSWER_KEYS.contains(&key)
                || INSPECTOR_KEYS.contains(&key)
                || lanes::KEYS.contains(&key) && view != Some("compare")
        };
        self.keys.update(|keys| *keys = keys.only(|key| !is_own(key)));
        self.set_key("view", view.map(str::to_owned));
        self.add_missing_lane();
        match had_lanes == self.has_lanes() {
            true => self.player.go(Goal::Halt),
            false => self.load(self.player.step_untracked(), false),
        }
    }

    /// Runs the draft again, after the lanes have changed.
    pub fn reload(self) {
        self.is_new_place.set_value(true);
        self.load(0, false);
    }

    pub fn problem(self) -> Memo<Problem> {
        Memo::new(move |_| self.draft.with(Problem::of).unwrap_or_default())
    }

    /// The solver of a lane of the loaded run.
    pub fn solver(self, lane: usize) -> Option<&'static Spec> {
        let loaded = self.player.loaded.get()?;
        methods::find(loaded.problem, loaded.lanes.get(lane)?).ok()
    }

    /// Whether a switch such as `embed=1` is on.
    pub fn switch(self, key: &'static str) -> Memo<bool> {
        Memo::new(move |_| self.keys.with(|keys| link::is_on(keys, key)))
    }

    /// Compare always has two lanes. The second starts as a copy of the first.
    fn add_missing_lane(self) {
        if self.keys.with_untracked(|keys| keys.get("view") == Some("compare")) && !self.has_lanes()
        {
            let copy = lanes::settings(&self.draft.get_untracked()).unwrap_or_default();
            self.set_key(lanes::KEYS[0], Some(lanes::write(&copy)));
        }
    }

    fn has_lanes(self) -> bool {
        self.keys.with_untracked(lanes::count) > 1
    }

    fn change_draft(self, draft: Pairs) {
        let same_problem = self.draft.with_untracked(Problem::of) == Problem::of(&draft);
        let is_by_hand = self.keys.with_untracked(|keys| keys.get("view") == Some("hand"));
        let keeps_lanes = same_problem && !is_by_hand;
        let is_same_task = self.draft.with_untracked(|old| {
            old.only(|key| key != code::KEY) == draft.only(|key| key != code::KEY)
        });
        let is_kept = |key: &str| {
            !RUN_KEYS.contains(&key)
                && !ANSWER_KEYS.contains(&key)
                && (is_same_task || !["set", "student"].contains(&key))
                && !INSPECTOR_KEYS.contains(&key)
                && (keeps_lanes || !lanes::KEYS.contains(&key))
        };
        self.keys.update(|keys| *keys = keys.only(is_kept));
        self.draft.set(draft);
        self.notice.set(None);
        self.is_new_place.set_value(true);
        self.stop_waiting();
    }

    fn load_after_pause(self, draft: Pairs) {
        self.change_draft(draft);
        let timer = set_timeout_with_handle(move || self.load(0, false), TYPING_PAUSE);
        self.typing.set_value(timer.ok());
    }

    fn stop_waiting(self) {
        if let Some(timer) = self.typing.get_value() {
            timer.clear();
        }
    }

    fn load(self, step: u64, from_link: bool) {
        self.stop_waiting();
        self.wanted_file.set(None);
        self.add_missing_lane();
        let for_worker = |key: &str| key == "workers" || lanes::KEYS.contains(&key);
        let mut pairs = self.draft.get_untracked();
        pairs.overlay(&self.keys.with_untracked(|keys| keys.only(for_worker)));
        self.player.load(Arc::new(pairs), step, from_link);
    }
}

pub fn first_example(problem: Problem) -> Pairs {
    let example = examples::all().find(|example| Problem::of(example) == Ok(problem));
    example.unwrap_or_else(|| Pairs::default().with("problem", problem.name()))
}
