//! Which keys a study takes on which line. One that would have no effect is refused.

use super::plan::{Line, Plan};
use crate::base::{Error, Pairs, Result, quoted};
use crate::formats::ProblemFormat;
use crate::formats::files::READING_KEYS;
use crate::run::link;

impl Plan {
    /// The ways in which each file is read: one for each `read` line, with the family that that
    /// names, or else just one.
    pub fn readings(&self, flags: &Pairs) -> Result<Vec<(Option<String>, Pairs)>> {
        let (common, mut all) = (self.reading(flags)?, Vec::new());
        for line in self.lines.iter().filter(|line| line.word == "read") {
            let (own, mut pairs) = (line.pairs()?, common.clone());
            if let Some((key, _)) = own.iter().find(|(key, _)| flags.has(key)) {
                return Err(line.refuse(format!("sets {key}, which --{key} cannot change")));
            }
            pairs.overlay(&own);
            all.push((Some(line.name.clone()), pairs));
        }
        Ok(if all.is_empty() { vec![(None, common)] } else { all })
    }

    /// The problem, the reading keys of `all`, the options that the first arm sets, and the `flags`.
    fn reading(&self, flags: &Pairs) -> Result<Pairs> {
        for (key, given) in flags.iter() {
            let mut own = self.arms.iter().filter_map(|arm| arm.settings.get(key));
            if let Some(own) = own.find(|&own| own != given) {
                let message =
                    format!("is {} in the study, which --{key} cannot change", quoted(own));
                return Err(Error::about(key, message));
            }
        }
        let is_read = |key: &str| self.problem.has_option(key) || READING_KEYS.contains(&key);
        let mut pairs = self.arms[0].settings.only(is_read);
        pairs.overlay(flags);
        Ok(pairs.with("problem", self.problem.name()))
    }

    /// Not part of reading a plan, because results that were stored with such a key still open.
    pub fn refuse_unused_keys(&self) -> Result<()> {
        for line in &self.lines {
            let pairs = match line.word.as_str() {
                "all" | "variant" | "family" | "read" => line.pairs()?,
                "sweep" => Pairs::default().with(&line.name, ""),
                _ => continue,
            };
            if let Some((key, why)) = pairs
                .iter()
                .find_map(|(key, value)| Some((key, self.why_unused(line, key, value)?)))
            {
                return Err(line.refuse(format!("cannot use {}: {why}", quoted(key))));
            }
        }
        Ok(())
    }

    fn why_unused(&self, line: &Line, key: &str, value: &str) -> Option<&'static str> {
        let is_family = line.word == "family";
        let is_overruled = || {
            let mut own = self.arms.iter().map(|arm| arm.settings.get(key));
            own.all(|own| own.is_some_and(|own| own != value))
        };
        let has_files = self.lines.iter().all(|line| line.word != "family");
        if READING_KEYS.contains(&key) {
            match (has_files, ["all", "read"].contains(&line.word.as_str())) {
                (true, true) => None,
                (true, false) => {
                    Some("files are read once for all variants, so it belongs in `all`")
                }
                (false, _) => Some("it says how files are read, and there are none"),
            }
        } else if line.word == "read" {
            Some("it does not say how files are read")
        } else if link::is_source_key(self.problem, key) || key == "z" {
            Some("instances come from files and families")
        } else if link::is_page_key(key) {
            Some("it says what the page shows, and has no effect on a run")
        } else if is_family && key == "seed" {
            Some("solvers take the `seeds` line, and generators `instance-seed`")
        } else if is_family && ["solver", "problem"].contains(&key) && is_overruled() {
            Some("every variant has another value for it")
        } else {
            None
        }
    }
}
