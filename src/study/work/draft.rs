//! A study as the form has it, mistakes and all, and the value of the `study` key that names it.

use serde::{Deserialize, Serialize};

use crate::study::{plan, ready};

/// A link adds these to the study's name or text. They are comments to a reader of study files.
const INSTANCES: &str = "\n# instances: ";
const REPETITION: &str = "\n# repetition: ";
const GENERATED: &str = "generated";

const FIRST_OWN: &str = "packscope-study: 1\ntitle: My study\nvariant FFD: solver=ffd\nvariant GA: solver=gga-cgt\n\
                         seeds: 1-10\nfamily uniform: generator=uniform instance-seed=1-5\n";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub text: String,
    /// The stored name of the user's instances, which replace the generated ones.
    pub instances: Option<String>,
    /// From 1. Running a finished study again starts the next one, so the earlier runs stay.
    pub repetition: u32,
}

impl Draft {
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), instances: None, repetition: 1 }
    }

    pub fn first_own() -> Self {
        Self::new(FIRST_OWN)
    }

    /// Also says whether the link was only a name or a text, as all of the first release's were.
    pub fn of_link(link: &str) -> (Self, bool) {
        let last = |text: &'_ str, marker: &str| {
            let (before, value) = text.rsplit_once(marker)?;
            (!value.contains('\n')).then(|| (before.len(), value.to_owned()))
        };
        let numbered = last(link, REPETITION).and_then(|(end, n)| Some((end, n.parse().ok()?)));
        let (end, repetition) = numbered.unwrap_or((link.len(), 1));
        let (end, instances) =
            last(&link[..end], INSTANCES).map_or((end, None), |(end, id)| (end, Some(id)));
        let text = if end == 0 { ready::STUDIES[0].0 } else { &link[..end] };
        let instances = instances.filter(|id| id != GENERATED);
        let draft = Self { instances, repetition, ..Self::new(ready::find(text).unwrap_or(text)) };
        (draft, end == link.len())
    }

    /// With `says_generated`, the link says so even if the study has no files.
    pub fn link(&self, says_generated: bool) -> String {
        let mut link = self.ready_name().unwrap_or(&self.text).to_owned();
        if let Some(id) = self.instances.as_deref().or(says_generated.then_some(GENERATED)) {
            link = link + INSTANCES + id;
        }
        if self.repetition != 1 {
            link = format!("{link}{REPETITION}{}", self.repetition);
        }
        link
    }

    /// The ready-made study that has this text.
    pub fn ready_name(&self) -> Option<&'static str> {
        ready::all().find(|(_, text)| *text == self.text).map(|(name, _)| *name)
    }

    pub fn is_ready_made(&self) -> bool {
        self.instances.is_none() && self.repetition == 1 && self.ready_name().is_some()
    }

    /// An edit that restores a ready-made study gives that study, with its comments.
    pub fn with_text(&self, mut text: String) -> Self {
        // A text that ends its last line cannot be taken for a name, or for what a link adds.
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let restored = ready::titled_like(&text)
            .find(|ready| plan::lines(ready).is_ok_and(|lines| plan::write(&lines) == text));
        Self { text: restored.map_or(text, str::to_owned), ..self.clone() }
    }

    pub fn title(&self) -> String {
        let lines = plan::lines(&self.text).unwrap_or_default();
        let line = lines.into_iter().find(|line| line.word == "title");
        line.map_or("Study".to_owned(), |line| line.value)
    }
}
