//! Solving, watching and certifying.

use std::time::Duration;

use crate::base::{Error, Pairs, Result};
use crate::classic::exact::certify;
use crate::problem::{Instance, Solved};
use crate::proof::{Certificate, Step};
use crate::run::{Outcome, Run, Scenario};
use crate::{classic, methods, stock};

impl Scenario {
    /// The time that the command line gives a solver which searches until it has a proof.
    ///
    /// ```
    /// let scenario = packscope::Scenario::from_link("#capacity=10&items=5,4&solver=ffd")?;
    /// assert_eq!(scenario.time_limit(), None);
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn time_limit(&self) -> Option<Duration> {
        self.solver.time_limit.map(|seconds| Duration::from_secs(seconds.into()))
    }

    /// For a rule in another language: the classic instance in whole numbers.
    #[doc(hidden)]
    pub fn classic(&self) -> Option<&classic::Instance> {
        match &self.instance {
            Instance::Classic(own) => Some(own),
            Instance::Fragment(_) | Instance::Temporal(_) | Instance::Stock(_) => None,
        }
    }

    /// An objective value as an exact decimal in the user's units.
    #[doc(hidden)]
    pub fn figure(&self, objective: u64) -> String {
        self.instance.figure(objective)
    }

    /// The run that puts the items, in this `order`, into these bins.
    #[doc(hidden)]
    pub fn with_choices(
        &self,
        order: &str,
        bins: &[u32],
        more: &[(String, String)],
    ) -> Result<Self> {
        let choices = methods::recorded::write(bins);
        let mut settings =
            Pairs::from_iter([("solver", "recorded"), ("order", order), ("choices", &choices)]);
        more.iter().for_each(|(key, value)| settings.set(key, value.as_str()));
        self.with_settings(&settings, methods::find(self.problem, &settings)?)
    }

    /// The objective that the certificate proves optimal for this instance, or else what fails.
    ///
    /// ```
    /// let certificate = br#"{"packscope-certificate":1,"packing":[[0],[1]],"proof":[{"weights":[1]}]}"#;
    /// let scenario = |size| packscope::Setup::classic(10, [size, size]).scenario();
    /// assert_eq!(scenario(6)?.verify(certificate), Ok(2));
    /// assert!(scenario(5)?.verify(certificate).is_err());
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn verify(&self, certificate: &[u8]) -> Result<u64> {
        self.instance.verify(&Certificate::read(certificate)?)
    }
}

impl Run {
    /// The steps taken, and the objective and the lower bound that a curve would show now. While a
    /// rule is still placing items, the objective counts only those.
    ///
    /// ```
    /// let scenario = packscope::Scenario::from_link("#capacity=10&items=6,6,6&solver=ff")?;
    /// let mut run = packscope::Run::new(&scenario)?;
    /// run.step();
    /// assert_eq!(run.progress(), (1, 1, 3));
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn progress(&self) -> (u64, u64, u64) {
        let standing = self.standing();
        (self.steps, standing.objective, standing.lower_bound)
    }
}

impl Outcome {
    /// The text of a certificate that the packing is optimal. Finding one can take as long as
    /// solving did, so `goes_on` is asked every few milliseconds.
    ///
    /// ```
    /// let scenario = packscope::Setup::classic(100, [35; 9]).scenario()?;
    /// let certificate = packscope::Run::new(&scenario)?.solve(None)?.certificate(|| true)?;
    /// assert_eq!(scenario.verify(certificate.as_bytes()), Ok(5));
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn certificate(&self, mut goes_on: impl FnMut() -> bool) -> Result<String> {
        self.scenario.instance.check_certifiable()?;
        let certificate = match self.solved() {
            Solved::Classic(packing, own) if self.optimal() => {
                certify::prove(own, self.objective, &mut goes_on)
                    .map(|proof| certify::with_packing(proof, packing))
            }
            Solved::Stock(plan, own) if self.optimal() => {
                let found = stock::certify::weights(own, self.objective, &mut goes_on);
                let enough = found.filter(|(_, weighed)| weighed.bound >= Some(self.objective));
                enough.map(|(weights, _)| {
                    stock::certify::certificate(vec![Step::Weights(weights)], plan)
                })
            }
            Solved::Classic(..)
            | Solved::Fragment(..)
            | Solved::Temporal(..)
            | Solved::Stock(..) => {
                return Err(Error::new("the packing is not proven optimal"));
            }
        };
        let none =
            "the run has a proof, but none in a certificate's terms was found within the limits";
        certificate.map(|own| own.write()).ok_or_else(|| Error::new(none))
    }
}
