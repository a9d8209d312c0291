//! Code that was typed and is in no link yet. The browser keeps it with the code that it began as.

use crate::browser::storage;
use packscope::base::Pairs;
use packscope::run::link;

const KEY: &str = "packscope.code";
/// Of so many texts, the oldest is dropped for a new one.
const MOST_KEPT: usize = 20;

fn name(base: &str) -> String {
    format!("from-{:016x}", xxhash_rust::xxh64::xxh64(base.as_bytes(), 0))
}

fn stored() -> Pairs {
    storage()
        .and_then(|storage| link::parse(&storage.get_item(KEY).ok()??).ok())
        .unwrap_or_default()
}

/// What was typed over `base`, or else that itself.
pub fn recall(base: &str) -> String {
    stored().get(&name(base)).unwrap_or(base).to_owned()
}

pub fn keep(base: &str, text: &str) {
    let (name, all) = (name(base), stored());
    let own = (text != base).then_some((name.as_str(), text));
    let kept: Pairs =
        own.into_iter().chain(all.iter().filter(|pair| pair.0 != name)).take(MOST_KEPT).collect();
    storage().map(|storage| storage.set_item(KEY, &link::write(&kept)));
}
