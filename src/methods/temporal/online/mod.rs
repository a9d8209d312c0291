//! An online policy in a run, one VM a step.

mod chooser;
mod reasons;
pub mod specs;
mod story;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use chooser::Chooser;

use super::stage;
use crate::base::{Digest, Error, Result, Stop};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Explain, Shown, Solver};
use crate::scene::history::Chart;
use crate::scene::{Caption, Curve, Focus, Servers, Standing, Story};
use crate::temporal::Instance;
use crate::temporal::bounds::{self, Bound};
use crate::temporal::online::{Cloud, Started};

/// `code` is the policy's pseudocode. With `stands_in` it runs for another solver, whose own
/// pseudocode has only the line "next" for it.
pub fn start(
    instance: Arc<Instance>,
    chooser: Chooser,
    code: &'static str,
    stands_in: bool,
) -> Box<dyn Solver> {
    let (bound, cloud) = (bounds::demand(&instance), Cloud::new(instance));
    Box::new(Online {
        cloud,
        chooser,
        code,
        stands_in,
        bound,
        latest: None,
        printed: String::new(),
    })
}

#[derive(Clone)]
struct Online {
    cloud: Cloud,
    chooser: Chooser,
    code: &'static str,
    stands_in: bool,
    /// The servers that it would take for no VM to wait.
    bound: Bound,
    latest: Option<Result<Started>>,
    printed: String,
}

impl Online {
    fn fault(&self) -> Option<&Error> {
        self.latest.as_ref()?.as_ref().err()
    }

    fn caption(&self, servers: &mut Servers) -> Caption {
        let (cloud, chooser) = (&self.cloud, &self.chooser);
        let mut caption = match &self.latest {
            None => Caption::new("next", reasons::opening(cloud.instance(), self.bound)),
            Some(Err(fault)) => reasons::failure(chooser, cloud, fault),
            Some(Ok(started)) => {
                let before = cloud.as_seen_by(*started);
                let refusals = reasons::refusals(chooser, &before, *started);
                servers.placed = Some((started.vm, started.place, refusals));
                reasons::caption(chooser, &before, *started)
            }
        };
        if self.stands_in {
            caption.line = "next".to_owned();
        }
        if cloud.to_come().is_empty() {
            caption.text += format!(" {}", reasons::closing(cloud));
        }
        if self.printed.is_empty() {
            caption
        } else {
            caption.value("printed", self.printed.trim_end())
        }
    }
}

impl Solver for Online {
    fn step(&mut self) {
        let call = self.chooser.step(&mut self.cloud);
        (self.latest, self.printed) = (Some(call.started), call.printed);
    }

    fn stop(&self) -> Option<Stop> {
        self.fault().map(|_| Stop::Fault).or(self.cloud.to_come().is_empty().then_some(Stop::Done))
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        20 * self.cloud.instance().count() + 200 * self.cloud.servers()
    }

    fn standing(&self) -> Standing {
        let left = self.cloud.to_come().len() as u64;
        let bound = if self.cloud.is_fixed() { 0 } else { self.bound.servers };
        Standing {
            is_partial: left > 0,
            steps_left: Some(if self.fault().is_some() { 0 } else { left }),
            ..Standing::new(self.cloud.objective(), bound)
        }
    }

    /// The VMs still to come go by First Fit, because the policy itself may fail or take long.
    fn packing(&self) -> Packing {
        let finished = self.cloud.clone().finish();
        Packing::Temporal(finished.unwrap_or_else(|_| self.cloud.packing().clone()))
    }

    fn digest(&self, digest: &mut Digest) {
        self.cloud.packing().digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { fault: self.fault(), ..Abilities::draw_and_explain(self) }
    }
}

impl Draw for Online {
    fn charts(&self) -> Vec<Chart> {
        let first = match self.cloud.is_fixed() {
            true => Chart::new(Curve::WaitingTime, ["so far"]),
            false => Chart::new(Curve::Servers, ["opened"]).with_bound(),
        };
        let has_hours = self.cloud.instance().units.seconds().is_some();
        [first]
            .into_iter()
            .chain(has_hours.then(|| Chart::new(Curve::ServerHours, ["so far"])))
            .collect()
    }

    fn sample(&self) -> Vec<f64> {
        let (cloud, units) = (&self.cloud, self.cloud.instance().units);
        let mut values = match cloud.is_fixed() {
            true => vec![units.unscaled(cloud.objective().into())],
            false => vec![cloud.servers() as f64, self.bound.servers as f64],
        };
        values.extend(units.hours(cloud.server_time()));
        values
    }

    fn show(&self, focus: &Focus) -> Shown {
        let latest = self.latest.clone().and_then(Result::ok);
        let mut servers = Servers::online(&self.cloud, latest.map(|one| one.vm), self.bound, focus);
        let caption = self.caption(&mut servers);
        stage::shown(servers, caption)
    }
}

impl Explain for Online {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let goes_on = subject == 0 && self.stop().is_none();
        goes_on.then(|| story::tell(&self.chooser, self.cloud.clone(), self.code))
    }
}
