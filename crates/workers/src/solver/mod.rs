//! The solver worker. It works in short slices and returns to its message queue between them.

mod alarm;
mod pool;

use std::cell::RefCell;

use self::alarm::Alarm;
use self::pool::Pool;
use super::channel::{now, post, scope};
use super::messages::{FromSolver, ToSolver};
use packscope::methods::{self, lanes};
use packscope::run::protocol;
use packscope::run::session::Session;
use packscope::study::Proofs;

const ROOMY_GIGABYTES: f64 = 8.0;

struct State {
    session: Session,
    pool: Pool,
    alarm: Alarm,
}

thread_local! {
    static PROOFS: Proofs = Proofs::default();
    static STATE: RefCell<State> =
        RefCell::new(State::new());
}

pub fn handle(request: ToSolver) {
    match request {
        ToSolver::Run(request) => STATE.with_borrow_mut(|state| state.handle(request)),
        ToSolver::Job(job) => post(&FromSolver::Job(methods::do_job(&job).into())),
        ToSolver::Materials(all) => post(&FromSolver::Materials(super::job::solve(&all))),
        ToSolver::Study(task) => {
            post(&FromSolver::Study(PROOFS.with(|proofs| task.perform(&|| now() / 1000.0, proofs))))
        }
    }
}

fn work() {
    STATE.with_borrow_mut(State::work);
}

/// Hears from the pool's worker number `helper`.
fn hear_helper(helper: usize, event: super::channel::Event<pool::HelperReply>) {
    STATE.with_borrow_mut(|state| {
        state.pool.hear(helper, event);
        state.work();
    });
}

impl State {
    fn new() -> Self {
        let mut session = Session::default();
        // Not every browser tells.
        let gigabytes = js_sys::Reflect::get(&scope().navigator(), &"deviceMemory".into());
        session.is_roomy = gigabytes.ok().and_then(|value| value.as_f64()) >= Some(ROOMY_GIGABYTES);
        Self { session, pool: Pool::new(None, hear_helper), alarm: Alarm::new(work) }
    }

    fn handle(&mut self, request: protocol::Request) {
        let pairs = match &request {
            protocol::Request::Load(pairs) => Some(pairs.clone()),
            _ => None,
        };
        if pairs.is_some() {
            post(&FromSolver::Run(protocol::Reply::Loading));
        }
        if pairs.is_some() || matches!(request, protocol::Request::Go { .. }) {
            self.pool.abandon_step();
        }
        if let Some(reply) = self.session.handle(request, now(), lanes::start) {
            if let (protocol::Reply::Loaded(_), Some(pairs)) = (&reply, pairs) {
                self.pool = Pool::new(pairs.get("workers"), hear_helper);
            }
            post(&FromSolver::Run(reply));
        }
        self.alarm.ring_in(self.session.next_work(now()));
    }

    fn work(&mut self) {
        self.pool.do_waiting_job();
        if let Some(results) = self.pool.results() {
            self.session.finish_step(&results, now());
        }
        let replies = match self.pool.is_working() {
            true => Vec::from_iter(self.session.heartbeat(now())),
            false => self.session.work(&now, |solver, alone| self.pool.hand_out(solver, alone)),
        };
        replies.into_iter().for_each(|reply| post(&FromSolver::Run(reply)));
        self.alarm.ring_in(match self.pool.is_working() {
            true => self.pool.has_job_for_this_worker().then_some(0.0),
            false => self.session.next_work(now()),
        });
    }
}
