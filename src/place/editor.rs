//! Code that a user has typed. Each version is kept with the digest of the code that it was typed
//! over, and the editor shows it for as long as that code runs.

use xxhash_rust::xxh64::xxh64;

use super::model::Place;
use super::subject::Subject;
use super::work::{Work, next_version};
use crate::base::Pairs;
use crate::run::link;

/// Earlier releases kept all drafts under this key, each by the code that it was typed over.
const OLD_DRAFTS: &str = "packscope.code";
const DIGEST_LETTERS: usize = 16;

/// What the editor opens with.
#[derive(Clone, Debug, PartialEq)]
pub struct Editor {
    subject: Subject,
    /// The code that is on the stage.
    pub running: String,
}

fn digest(code: &str) -> String {
    format!("{:016x}", xxh64(code.as_bytes(), 0))
}

fn text_of(version: &str) -> &str {
    version.get(DIGEST_LETTERS..).unwrap_or_default()
}

fn old_drafts(work: &Work) -> Pairs {
    work.get(OLD_DRAFTS).and_then(|text| link::parse(&text).ok()).unwrap_or_default()
}

impl Editor {
    /// `None` if the place has no code.
    pub fn of(place: &Place) -> Option<Self> {
        Some(Self { subject: Subject::code(place)?, running: place.stage.draft.code()? })
    }

    fn version(&self, text: &str) -> String {
        digest(&self.running) + text
    }

    fn unrun(&self, work: &Work) -> Option<String> {
        let base = digest(&self.running);
        let is_unrun = |one: &String| one.starts_with(&base) && text_of(one) != self.running;
        work.versions(&self.subject).into_iter().find(is_unrun)
    }

    fn old_name(&self) -> String {
        format!("from-{}", digest(&self.running))
    }

    fn old_draft(&self, work: &Work) -> Option<String> {
        old_drafts(work).get(&self.old_name()).map(str::to_owned)
    }
}

impl Work {
    /// The code that runs, or what has been typed over it here.
    pub fn editor_text(&self, place: &Place) -> Option<String> {
        let editor = Editor::of(place)?;
        // Nothing says where an old draft was typed, so a lesson or an exercise only offers it.
        let is_plain = place.task().is_none() && place.reading().is_none();
        let typed = editor.unrun(self).map(|version| text_of(&version).to_owned());
        typed.or_else(|| editor.old_draft(self).filter(|_| is_plain)).or(Some(editor.running))
    }

    /// Other code that the user wrote here than the text which the editor shows.
    pub fn other_code(&self, place: &Place, shown: &str) -> Option<String> {
        let editor = Editor::of(place)?;
        let versions = self.versions(&editor.subject);
        let mut texts = Vec::from_iter(versions.iter().map(|version| text_of(version).to_owned()));
        texts.extend(editor.old_draft(self));
        texts.sort_unstable();
        texts.dedup();
        next_version(&texts, shown)
    }
}

/// Keeps the text `new`, which the user has made from the text `old`.
pub fn keep(place: &Place, old: &str, new: &str, work: &mut Work) {
    let Some(editor) = Editor::of(place) else { return };
    let version = |text: &str| (text != editor.running).then(|| editor.version(text));
    work.revise(&editor.subject, version(old).as_deref(), version(new).as_deref());
    if editor.old_draft(work).as_deref() == Some(old) {
        let others = old_drafts(work).only(|name| name != editor.old_name());
        work.set(OLD_DRAFTS, Some(link::write(&others)));
    }
}

/// Once the user's text runs, it takes the place of the version that it was typed over.
pub fn accept(place: &Place, work: &mut Work) {
    let Some(editor) = Editor::of(place) else { return };
    let (versions, own) = (work.versions(&editor.subject), editor.version(&editor.running));
    let mut typed = versions.iter().find(|one| text_of(one) == editor.running && **one != own);
    // Versions that were refused lie between this one and the last that ran.
    for _ in 0..versions.len() {
        let Some(version) = typed else { break };
        work.revise(&editor.subject, Some(version), Some(&own));
        typed = versions.iter().find(|one| version.starts_with(&digest(text_of(one))));
        typed = typed.filter(|earlier| *earlier != version && **earlier != own);
    }
}

/// Text that has not been run stays in the editor while the set-up around it changes.
pub fn carry(old: &Place, new: &Place, work: &mut Work) {
    let (Some(from), Some(to)) = (Editor::of(old), Editor::of(new)) else { return };
    if let Some(version) = from.unrun(work).filter(|_| from.running == to.running) {
        work.carry(&version, &from.subject, &to.subject);
    }
}
