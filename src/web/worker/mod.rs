//! The solver worker. It works in short slices and returns to its message queue between them.

mod alarm;
mod pool;
pub mod study;

use std::cell::RefCell;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use self::alarm::Alarm;
use self::pool::Pool;
use super::channel::{now, post};
use crate::base::packed;
use crate::run::session::Session;
use crate::run::{protocol, solvers};

#[derive(Serialize, Deserialize)]
pub enum Request {
    Run(protocol::Request),
    /// From another worker: one part of a step of the loaded scenario.
    Job(ByteBuf),
    Study(#[serde(with = "packed")] study::Task),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Run(protocol::Reply),
    Job(ByteBuf),
    Study(#[serde(with = "packed")] study::Done),
}

struct State {
    session: Session,
    pool: Pool,
    alarm: Alarm,
}

thread_local! {
    static STATE: RefCell<State> =
        RefCell::new(State { session: Session::default(), pool: Pool::default(), alarm: Alarm::new(work) });
}

/// In the basic worker, which has only the solvers that a first visit needs.
pub fn handle_basic(request: Request) {
    if let Request::Run(request) = request {
        STATE.with_borrow_mut(|state| state.handle(request, solvers::start_basic));
    }
}

pub fn handle(request: Request) {
    match request {
        Request::Run(request) => {
            STATE.with_borrow_mut(|state| state.handle(request, solvers::start))
        }
        Request::Job(job) => {
            post(&Reply::Job(STATE.with_borrow(|state| state.session.do_job(&job)).into()))
        }
        Request::Study(task) => post(&Reply::Study(study::perform(task))),
    }
}

fn work() {
    STATE.with_borrow_mut(State::work);
}

/// Hears from the pool's worker number `helper`.
fn hear_helper(helper: usize, event: super::channel::Event<pool::Heard>) {
    STATE.with_borrow_mut(|state| {
        state.pool.hear(helper, event);
        state.work();
    });
}

impl State {
    fn handle(&mut self, request: protocol::Request, start: solvers::Starter) {
        let pairs = match &request {
            protocol::Request::Load(pairs) => Some(pairs.clone()),
            _ => None,
        };
        if pairs.is_some() || matches!(request, protocol::Request::Go { .. }) {
            self.pool.abandon_step();
        }
        if let Some(reply) = self.session.handle(request, now(), start) {
            if let (protocol::Reply::Loaded(_), Some(pairs)) = (&reply, pairs) {
                self.pool = Pool::new(pairs);
            }
            post(&Reply::Run(reply));
        }
        self.alarm.ring_in(self.session.next_work(now()));
    }

    fn work(&mut self) {
        if let Some(results) = self.pool.results() {
            self.session.finish_step(&results);
        }
        if self.pool.is_working() {
            return;
        }
        for reply in self.session.work(&now, |solver| self.pool.hand_out(solver)) {
            post(&Reply::Run(reply));
        }
        self.pool.do_own_part(|job| self.session.do_job(job));
        if !self.pool.is_working() {
            self.alarm.ring_in(self.session.next_work(now()));
        }
    }
}
