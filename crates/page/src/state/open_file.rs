//! The file that is being looked at. The app gets its instance only once that has been checked, so
//! a file that is refused leaves the current work as it was.

use packscope::place::{Action, Draft, Origin};
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::app::App;
use crate::browser::Address;
use crate::browser::ask_reader;
use packscope::base::{Error, Pairs};
use packscope::formats::ProblemFormat;
use packscope::problem::Problem;
use packscope::run::link;
use packscope_workers::file::{File, Reading, Stock};
use packscope_workers::messages::{FromReader, ToReader};

const TYPING_PAUSE: Duration = Duration::from_millis(300);
const SAME_STOCK: &str = "It is the list that the last order had. If you have cut bars from it since, drop the stock after that job here.";
const ONLY_THE_FIRST: &str = "Only the first file was opened. Study runs on many files at once.";

#[derive(Clone, PartialEq)]
struct Identity {
    name: Option<String>,
    data: String,
    /// The data with its options.
    instance: String,
}

fn identity(draft: &Draft) -> Identity {
    let (name, data) =
        (draft.name().map(str::to_owned), link::hash(draft.problem(), draft.fields()));
    Identity { name, data, instance: draft.instance_identity() }
}

#[derive(Clone, Copy)]
pub struct OpenFile {
    pub app: App,
    /// The scenario of a link that lacks its file.
    pub linked: Memo<Option<Pairs>>,
    /// The same, unless the user has given that link up.
    pub wanted: RwSignal<Option<Pairs>>,
    /// The file's name, and the user's corrections.
    pub given: RwSignal<Pairs>,
    pub reading: RwSignal<Option<Arc<Reading>>>,
    /// What is being waited for.
    pub waiting: RwSignal<Option<&'static str>>,
    pub is_shown: RwSignal<bool>,
    pub is_correcting: RwSignal<bool>,
    blob: StoredValue<Option<web_sys::Blob>, LocalStorage>,
    /// The stock from a second file. It is for the open file, and for later ones that have no capacity.
    pub stock: RwSignal<Option<Stock>>,
    /// The file that was open before this one, and one that was dropped together with it. If this one
    /// turns out to list stock, the pieces are in one of those.
    neighbours: StoredValue<[Option<File>; 2], LocalStorage>,
    /// While this file is refused, the one that was open before it.
    pub displaced: RwSignal<Option<File>, LocalStorage>,
    /// The instance that the app was last given from this file, and the one that it has now.
    applied: RwSignal<Option<Identity>>,
    placed: Memo<Identity>,
    /// Counts the requests, so that the answer to an earlier one is ignored.
    ticket: StoredValue<u32>,
}

pub fn open_file() -> OpenFile {
    expect_context()
}

impl OpenFile {
    pub fn new(app: App) -> Self {
        let draft = app.draft();
        Self {
            app,
            linked: Memo::new(move |_| {
                draft.with(|draft| draft.needs_file().then(|| draft.fields().clone()))
            }),
            wanted: RwSignal::default(),
            placed: Memo::new(move |_| draft.with(identity)),
            given: RwSignal::default(),
            reading: RwSignal::default(),
            waiting: RwSignal::default(),
            is_shown: RwSignal::default(),
            is_correcting: RwSignal::default(),
            blob: StoredValue::new_local(None),
            stock: RwSignal::default(),
            neighbours: StoredValue::new_local([None, None]),
            displaced: RwSignal::new_local(None),
            applied: RwSignal::default(),
            ticket: StoredValue::default(),
        }
    }

    pub fn name(self) -> String {
        self.given.with(|given| given.get("file").unwrap_or_default().to_owned())
    }

    /// The address and the name of the file that a link is waiting for, as far as the link gives them.
    pub fn request(self) -> Option<[Option<String>; 2]> {
        let wanted = self.wanted.get()?;
        Some(
            [wanted.get("src"), wanted.get("file").or(wanted.get("name"))]
                .map(|text| text.map(str::to_owned)),
        )
    }

    /// Whether the app's instance is the one from this file.
    pub fn is_in_use(self) -> bool {
        self.applied.get().is_some_and(|applied| applied == self.placed.get())
    }

    /// The file with the user's corrections, if the app's instance is from it.
    pub fn in_use(self) -> Option<File> {
        let blob = self.blob.get_value().filter(|_| self.is_in_use())?;
        Some(File { blob, given: self.given.get() })
    }

    /// Whether the items are from this file, and `key` is one of their options, such as the capacity.
    /// After Back, the options may be other than those that the file was last read with.
    pub fn has_option(self, key: &str) -> bool {
        let placed = self.placed.get();
        let has_items = self
            .applied
            .get()
            .is_some_and(|own| (own.name, own.data) == (placed.name, placed.data));
        has_items && self.app.place.read().stage.draft.problem().has_option(key)
    }

    pub fn take(self, files: Vec<File>) {
        let Some(File { blob, given }) = files.first().cloned() else { return };
        self.neighbours
            .set_value([self.at_hand(), files.get(1).cloned().filter(|_| files.len() == 2)]);
        self.begin(given);
        self.blob.set_value(Some(blob));
        self.read();
        if files.len() > 2 {
            self.app.notice.set(Some(Error::new(ONLY_THE_FIRST)));
        }
    }

    /// The file that the user is working with, also if it is refused or still being read.
    fn at_hand(self) -> Option<File> {
        let is_refused = || {
            self.is_shown.get() && self.reading.get().is_some_and(|reading| reading.error.is_some())
        };
        let is_at_hand =
            untrack(|| self.is_in_use() || is_refused() || self.waiting.get().is_some());
        Some(File {
            blob: self.blob.get_value().filter(|_| is_at_hand)?,
            given: self.given.get_untracked(),
        })
    }

    /// Reads a second file for its stock. Unless the user `is_sure`, it may be a file of pieces.
    pub fn take_stock(self, file: File, is_sure: bool) {
        self.read_stock(file, is_sure, self.at_hand());
    }

    /// Takes the open file, which was refused, as the stock for the one before it.
    pub fn take_as_stock(self) {
        if let Some(file) = self.at_hand() {
            self.read_stock(file, true, self.displaced.get_untracked());
        }
    }

    fn read_stock(self, file: File, is_sure: bool, pieces: Option<File>) {
        let ticket = self.wait("Reading…");
        ask_reader(&ToReader::Stock(file, is_sure), move |reply| match reply {
            _ if self.ticket.get_value() != ticket => {}
            Ok(FromReader::Stock(Ok(stock))) => self.use_new_stock(stock, pieces.clone()),
            Ok(FromReader::Stock(Err(error))) => {
                self.fail(if is_sure { error } else { Error::new(ONLY_THE_FIRST) })
            }
            other => other.err().into_iter().for_each(|error| self.fail(error)),
        });
    }

    fn use_new_stock(self, stock: Stock, pieces: Option<File>) {
        // Only a list that these very pieces were given is added to.
        let is_theirs = |earlier: &Stock| {
            pieces.as_ref().is_some_and(|file| file.given.get("stock") == earlier.keys.get("stock"))
        };
        let stock = match self.stock.get_untracked().filter(is_theirs) {
            Some(earlier) => stock.after(&earlier),
            None => stock,
        };
        self.use_stock(stock, pieces);
    }

    /// Reads the pieces again for this stock. Without a file of pieces, it is for those on the stage.
    fn use_stock(self, stock: Stock, pieces: Option<File>) {
        let keys = stock.keys.clone().with("problem", Problem::Stock.name());
        self.stock.set(Some(stock));
        self.blob.set_value(pieces.as_ref().map(|file| file.blob.clone()));
        if let Some(File { mut given, .. }) = pieces {
            given.overlay(&keys);
            self.begin(given);
            return self.read();
        }
        self.begin(Pairs::default());
        let draft = self.app.place.read_untracked().stage.draft.clone();
        if draft.origin() != Origin::Typed || draft.problem() == Problem::Temporal {
            return self
                .fail(Error::new("That file lists stock. Now open the file of the pieces."));
        }
        let mut instance = draft
            .fields()
            .only(|key| link::is_data_key(Problem::Stock, key) || Problem::Stock.has_option(key));
        instance.overlay(&keys);
        self.waiting.set(None);
        self.app.act(Action::SetInstance(instance));
    }

    /// Opens the file at `src`, which the user has asked for or which is on this site.
    pub fn fetch(self, src: &str) {
        let address = match Address::parse(src) {
            Ok(address) => address,
            Err(error) => return self.app.notice.set(Some(error)),
        };
        let given = Pairs::from_iter([("file", address.file_name().as_str()), ("src", src)]);
        let ticket = self.wait("Downloading…");
        self.app.notice.set(None);
        wasm_bindgen_futures::spawn_local(async move {
            match address.download(|| self.ticket.get_value() == ticket).await {
                _ if self.ticket.get_value() != ticket => {}
                Ok(blob) => self.take(vec![File { blob, given }]),
                Err(error) => self.fail(error),
            }
        });
    }

    /// Follows the link that has been opened: its file may be at hand, or on this site.
    pub fn want(self, wanted: Option<Pairs>) {
        self.wanted.set(wanted.clone());
        let Some(wanted) = wanted else { return };
        self.cancel();
        let given = self.given.get();
        let key = if wanted.has("src") { "src" } else { "file" };
        if given.has(key) && given.get(key) == wanted.get(key) {
            self.begin(given.only(|key| key == "file" || key == "src"));
            return self.read();
        }
        self.reading.set(None);
        if let Some(src) = wanted
            .get("src")
            .filter(|src| Address::parse(src).is_ok_and(|address| address.is_own()))
        {
            self.fetch(src);
        }
    }

    /// Reads the file again with another value for `key`.
    pub fn correct(self, key: &str, value: &str) {
        let mut given = self.given.get_untracked();
        untrack(|| {
            if !self.is_in_use()
                && self.reading.get().is_some_and(|reading| reading.error.is_none())
            {
                given.overlay(
                    &self.app.place.read().stage.draft.fields().only(|key| self.has_option(key)),
                );
            }
        });

        if ["format", "separator", "sheet"].contains(&key) {
            given.remove("columns");
        }
        if key == "sheet" {
            ["skip", "keep", "instance"].into_iter().for_each(|key| given.remove(key));
        }
        self.given.set(given.with(key, value));
        if untrack(|| self.has_option(key)) {
            self.applied.set(Some(self.placed.get_untracked()));
        }
        let ticket = self.wait("Reading…");
        let read = move || {
            if self.ticket.get_value() == ticket {
                self.read();
            }
        };
        set_timeout(read, TYPING_PAUSE);
    }

    /// Gives up the link that the file does not match, and opens the file for what it is.
    pub fn open_anyway(self) {
        self.wanted.set(None);
        self.begin(self.given.get_untracked().only(|key| key == "file" || key == "src"));
        self.read();
    }

    pub fn cancel(self) {
        self.ticket.update_value(|ticket| *ticket += 1);
        self.waiting.set(None);
    }

    /// Starts on a file. If a link is waiting for one, it says how the file is to be read.
    fn begin(self, mut given: Pairs) {
        if let Some(wanted) = self.wanted.get_untracked() {
            let problem = Problem::of(&wanted).unwrap_or_default();
            let is_of_file = |key: &str| {
                key == "problem" || problem.has_option(key) || link::is_source_key(problem, key)
            };
            given.overlay(&wanted.only(|key| is_of_file(key) && key != "file"));
        }
        self.given.set(given);
        self.displaced.set(None);
        self.reading.set(None);
        self.applied.set(None);
        self.is_correcting.set(false);
        self.app.notice.set(None);
    }

    fn wait(self, what: &'static str) -> u32 {
        self.cancel();
        self.waiting.set(Some(what));
        self.ticket.get_value()
    }

    fn fail(self, error: Error) {
        self.waiting.set(None);
        self.app.notice.set(Some(error));
    }

    fn read(self) {
        let Some(blob) = self.blob.get_value() else { return self.cancel() };
        let ticket = self.wait("Reading…");
        let request = ToReader::File(File { blob, given: self.given.get_untracked() });
        ask_reader(&request, move |reply| match reply {
            _ if self.ticket.get_value() != ticket => {}
            Ok(FromReader::File(reading)) => self.show(*reading),
            Ok(_) => {}
            Err(error) => self.fail(error),
        });
    }

    /// A length that was typed for the order on the stage, as it must be written for the `next` one.
    fn keeping_its_unit(self, length: &str, next: &Pairs) -> String {
        let place = self.app.place.read_untracked();
        match (place.stage.draft.fields().get("unit"), next.get("unit")) {
            (Some(old), Some(new))
                if old != new && length.trim_end().ends_with(char::is_numeric) =>
            {
                format!("{length} {old}")
            }
            _ => length.to_owned(),
        }
    }

    fn show(self, mut reading: Reading) {
        let [earlier, beside] =
            self.neighbours.try_update_value(std::mem::take).unwrap_or_default();
        if let Some(stock) = reading.stock.take() {
            return self.use_new_stock(stock, beside.or(earlier));
        }
        let lacks_capacity = reading
            .error
            .as_ref()
            .is_some_and(|error| error.key() == Some("capacity"))
            && self.given.with_untracked(|given| !given.has("capacity") && !given.has("problem"));
        if let Some(mut stock) =
            self.stock.get_untracked().filter(|_| lacks_capacity && beside.is_none())
        {
            if let Some(File { given, .. }) = earlier.filter(|file| file.given.has("stock")) {
                stock.notices.retain(|notice| notice != SAME_STOCK);
                stock.notices.insert(1, SAME_STOCK.to_owned());
                // The saw is the same too, unless the new file says otherwise.
                if let Some(kerf) = given.get("kerf").filter(|_| !reading.pairs.has("kerf")) {
                    let kerf = self.keeping_its_unit(kerf, &reading.pairs);
                    self.given.update(|given| given.set("kerf", kerf));
                }
            }
            return self.use_stock(stock, self.at_hand());
        }
        if earlier.is_some() || reading.error.is_none() {
            self.displaced.set(earlier.filter(|_| reading.error.is_some()));
        }
        self.neighbours.set_value([None, beside.clone()]);
        let wanted = self.wanted.get_untracked();
        // A plain table or list does not say which problem it is for, so the open one stays.
        let is_plain =
            matches!(reading.report.choices.get("format"), Some("table" | "list" | "data"));
        let is_open = wanted.is_none()
            && !self.given.get_untracked().has("problem")
            && !reading.report.is_trace
            && Problem::of(&reading.pairs) != Ok(Problem::Stock);
        let is_cut_now = match self.app.place.read_untracked().stage.draft.problem() {
            Problem::Fragment => true,
            Problem::Classic | Problem::Temporal | Problem::Stock => false,
        };
        if is_plain && is_open && is_cut_now {
            self.given.update(|given| given.set("problem", Problem::Fragment.name()));
            return self.read();
        }
        // A correction may have merged the instance that was picked with the others.
        let lacks_instance =
            reading.error.as_ref().is_some_and(|error| error.key() == Some("instance"));
        let is_picked =
            |given: &Pairs| given.get("instance").is_some_and(|at| at.parse::<u32>().is_ok());
        if lacks_instance && wanted.is_none() && self.given.with_untracked(is_picked) {
            self.given.update(|given| given.remove("instance"));
            return self.read();
        }
        match (&reading.error, wanted) {
            (Some(error), _) => self.is_correcting.set(error.key() != Some("hash")),
            (None, Some(_)) => self.app.act(Action::Supply(reading.pairs.clone())),
            (None, None) => {
                self.app.act(Action::SetInstance(reading.pairs.only(|key| key != "hash")))
            }
        }
        if reading.error.is_none() {
            self.given.update(|given| given.remove("hash"));
            self.applied.set(Some(self.placed.get_untracked()));
        }
        self.reading.set(Some(reading.into()));
        self.waiting.set(None);
        self.is_shown.set(true);
        self.neighbours.set_value([None, None]);
        beside.into_iter().for_each(|file| self.take_stock(file, false));
    }
}
