//! The page's side of a study. The reader worker does the work, and sends what is to be drawn.

use packscope::place::{Action, Screen};
use std::sync::Arc;

use leptos::prelude::*;

use super::app::App;
use crate::browser::{DOWNLOAD_FAILED, program, save_text};
use packscope::base::Pairs;
use packscope::run::link;
use packscope::study::display::{Board, Form};
use packscope::study::work::History;
use packscope_workers::channel::{Channel, Event};
use packscope_workers::messages::{FromReader, ToReader};
use packscope_workers::study::messages::{News, Order};

/// It outlives the view, so a study goes on while one of its runs is open in Explore.
#[derive(Clone, Copy)]
pub struct StudyLink {
    app: App,
    pub form: RwSignal<Arc<Form>>,
    pub board: RwSignal<Option<Arc<Board>>>,
    /// What the user should know about the latest order.
    pub notices: RwSignal<Vec<String>>,
    pub is_storage_refused: RwSignal<bool>,
    /// The `study` key of the study that the laboratory has open, or has been told to open.
    link: StoredValue<Option<String>>,
    channel: StoredValue<Option<Channel>, LocalStorage>,
}

pub fn study_link() -> StudyLink {
    expect_context()
}

/// All that a study knows of the rest of the page.
impl StudyLink {
    /// The `study` key of the address.
    fn link_in_place(self) -> Memo<Option<String>> {
        self.app.select(|place| place.study().map(str::to_owned))
    }

    /// Does nothing while another view is shown.
    fn set_link_in_place(self, link: String, history: History) {
        self.app.act(match history {
            History::NewEntry => Action::OpenStudy(link),
            History::InPlace => Action::NameStudy(link),
        });
    }

    /// The run that is set up in Explore, with its data, and the settings of each of its lanes.
    fn run_in_explore(self) -> Option<(Pairs, Vec<Pairs>)> {
        let (loaded, place) =
            untrack(|| self.app.current_run().map(|loaded| (loaded, self.app.place.get())))?;
        let mut scenario = loaded.link.clone();
        scenario.overlay(
            &place.stage.draft.fields().only(|key| link::is_data_key(loaded.problem, key)),
        );
        Some((scenario, loaded.lanes.clone()))
    }

    fn workers_in_link(self) -> Option<usize> {
        self.app.place.read_untracked().chrome.workers
    }

    fn visit(self, run: &Pairs) {
        self.app.act(Action::Visit(run.clone()));
    }
}

impl StudyLink {
    pub fn new(app: App) -> Self {
        let (form, board, notices, is_storage_refused, link) = Default::default();
        Self {
            app,
            form,
            board,
            notices,
            is_storage_refused,
            link,
            channel: StoredValue::new_local(None),
        }
    }

    /// Passes on what the user did.
    pub fn order(self, order: Order) {
        self.notices.set(Vec::new());
        self.send(order);
    }

    pub fn send(self, order: Order) {
        if self.channel.with_value(Option::is_none) {
            self.channel
                .set_value(Some(Channel::start(&program("reader"), move |event| self.hear(event))));
            self.send(Order::Open(self.link.get_value().unwrap_or_default()));
        }
        self.channel.with_value(|channel| {
            channel.as_ref().map(|channel| channel.send(&ToReader::Study(order)))
        });
    }

    /// Opens the study that the address names, for as long as the view is shown.
    pub fn follow_address(self) {
        let link = self.link_in_place();
        self.follow(link.get_untracked());
        Effect::new(move || self.follow(link.get()));
    }

    /// Opens a study from the list, so that Back returns to the one before it.
    pub fn choose(self, link: String) {
        self.set_link_in_place(link, History::NewEntry);
    }

    pub fn start_from_explore(self) {
        self.order_with_run(Order::Start);
    }

    /// Runs the lanes, or what `vary` makes of them, on the stage's instance with this many seeds.
    pub fn test_lanes(self, vary: impl FnOnce(Vec<Pairs>) -> Vec<Pairs>, seeds: u64) {
        let Some((scenario, lanes)) = self.run_in_explore() else { return };
        let lanes = vary(lanes);
        // Lanes of one solver mostly end equally well, and differ in how soon.
        let is_one_solver = lanes.iter().all(|lane| lane.get("solver") == lanes[0].get("solver"));
        self.app.act(Action::Show(Screen::Study));
        self.app
            .choose(|looks| looks.measure = if is_one_solver { "steps" } else { "" }.to_owned());
        self.order(Order::Test(scenario, lanes, seeds));
        self.send(Order::Run(self.workers()));
    }

    pub fn add_variant_from_explore(self) {
        self.order_with_run(|scenario, lanes| {
            let problem = scenario.get("problem").unwrap_or("classic");
            Order::AddVariant(lanes.into_iter().next().unwrap_or_default().with("problem", problem))
        });
    }

    pub fn workers(self) -> usize {
        self.workers_in_link().unwrap_or(window().navigator().hardware_concurrency() as usize)
    }

    fn order_with_run(self, order: fn(Pairs, Vec<Pairs>) -> Order) {
        match self.run_in_explore() {
            Some((scenario, lanes)) => self.order(order(scenario, lanes)),
            None => self.notices.set(vec!["There is no run in Explore to start from.".to_owned()]),
        }
    }

    /// An address that names no study, as after a press on Study, gets the one that is open.
    fn follow(self, link: Option<String>) {
        match (link, self.link.get_value()) {
            (None, Some(open)) => self.set_link_in_place(open, History::InPlace),
            (Some(link), open) if Some(&link) != open.as_ref() => {
                self.link.set_value(Some(link.clone()));
                if self.channel.with_value(Option::is_some) {
                    self.order(Order::Open(link));
                }
            }
            _ => {}
        }
    }

    fn hear(self, event: Event<FromReader>) {
        let news = match event {
            Event::Reply(FromReader::Study(news)) => *news,
            Event::Ready | Event::Reply(_) => return,
            Event::Failed => {
                let had_started = self
                    .channel
                    .try_update_value(Option::take)
                    .flatten()
                    .is_some_and(|channel| channel.is_ready());
                self.board.set(None);
                let crashed = "The study stopped, perhaps for lack of memory. Reload the page to see the runs that were stored.";
                News::Notice(if had_started { crashed } else { DOWNLOAD_FAILED }.to_owned())
            }
        };
        match news {
            News::Form(form, history) => {
                self.link.set_value(Some(form.link.clone()));
                self.set_link_in_place(form.link.clone(), history);
                self.form.set(form.into());
            }
            News::Board(board) => self.board.set(board.map(Arc::from)),
            News::Visit(pairs) => self.visit(&pairs),
            News::File(ending, text) => save_text(&text, "study", &ending),
            News::StorageRefused => self.is_storage_refused.set(true),
            News::Notice(sentence) => self.notices.update(|all| all.push(sentence)),
        }
    }
}
