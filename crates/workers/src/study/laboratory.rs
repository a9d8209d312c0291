//! Drives the laboratory: it passes on the page's orders one at a time, and has solver workers do
//! the runs of the study that is running.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use wasm_bindgen::prelude::*;

use super::messages::{News, Order};
use super::pool::Pool;
use super::store::Database;
use crate::channel::{Event, now, post, set_timeout};
use crate::messages::{FromReader, FromSolver};
use packscope::study::work::Laboratory;

/// Milliseconds between reports while runs come in, and the least share of the time left to them.
const PAUSE: f64 = 400.0;
const PAUSE_PER_REPORT: f64 = 10.0;

enum Task {
    Obey(Order),
    /// Stores the runs that have finished, and shows them.
    Report,
}

thread_local! {
    /// The store answers slowly, so tasks wait here for their turn.
    static TASKS: RefCell<VecDeque<Task>> = RefCell::default();
    static IS_WORKING: Cell<bool> = const { Cell::new(false) };
    /// It is taken from here while it works.
    static LABORATORY: RefCell<Option<Laboratory<Database>>> = RefCell::default();
    /// The pool goes on while the laboratory waits for the store.
    static POOL: RefCell<Option<Pool>> = RefCell::default();
    static IS_REPORT_DUE: Cell<bool> = const { Cell::new(false) };
    static REPORT_COST: Cell<f64> = const { Cell::new(0.0) };
}

pub fn handle(order: Order) {
    enqueue(Task::Obey(order));
}

fn tell(news: News) {
    post(&FromReader::Study(news.into()));
}

fn enqueue(task: Task) {
    TASKS.with_borrow_mut(|tasks| tasks.push_back(task));
    if !IS_WORKING.replace(true) {
        wasm_bindgen_futures::spawn_local(async {
            let mut laboratory = match LABORATORY.take() {
                Some(laboratory) => laboratory,
                None => Laboratory::start(Database::default()).await,
            };
            while let Some(task) = TASKS.with_borrow_mut(VecDeque::pop_front) {
                perform(&mut laboratory, task).await;
            }
            LABORATORY.set(Some(laboratory));
            IS_WORKING.set(false);
        });
    }
}

fn with_pool<T>(act: impl FnOnce(&mut Pool) -> T) -> Option<T> {
    POOL.with_borrow_mut(|pool| pool.as_mut().map(act))
}

async fn perform(laboratory: &mut Laboratory<Database>, task: Task) {
    let start = now();
    // Every order first stores what has finished, since it may stop the study or open another.
    let is_over = with_pool(|pool| pool.is_over()) == Some(true);
    laboratory.record(with_pool(Pool::take_finished).unwrap_or_default()).await;
    if is_over {
        let failure = POOL.take().and_then(|pool| pool.failure);
        failure.into_iter().for_each(|error| tell(News::Notice(error.to_string())));
        laboratory.obey(Order::Cancel).await.into_iter().for_each(tell);
    }
    match task {
        Task::Obey(order) => {
            // The pool must never outlive its study, and an order to run may open another.
            if matches!(order, Order::Run(_) | Order::RunAgain(_)) {
                POOL.take();
            }
            laboratory.obey(order).await.into_iter().for_each(tell);
        }
        Task::Report => {
            with_pool(|pool| pool.seconds_left())
                .into_iter()
                .for_each(|left| tell(laboratory.board(left)));
            IS_REPORT_DUE.set(false);
            REPORT_COST.set(now() - start);
            if with_pool(|pool| pool.has_finished_runs()) == Some(true) {
                report_soon();
            }
        }
    }
    POOL.with_borrow_mut(|pool| match laboratory.running() {
        Some((study, workers)) => _ = pool.get_or_insert_with(|| Pool::start(study, workers, hear)),
        None => *pool = None,
    });
}

fn hear(helper: usize, event: Event<FromSolver>) {
    let is_over = with_pool(|pool| {
        pool.hear(helper, event);
        pool.is_over()
    });
    if is_over == Some(true) { enqueue(Task::Report) } else { report_soon() }
}

fn report_soon() {
    if !IS_REPORT_DUE.replace(true) {
        let report = Closure::once_into_js(|| enqueue(Task::Report));
        set_timeout(report.unchecked_ref(), PAUSE.max(REPORT_COST.get() * PAUSE_PER_REPORT) as i32);
    }
}
