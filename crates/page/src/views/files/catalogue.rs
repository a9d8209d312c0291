//! The public benchmark collections, which are downloaded only when one is asked for.

use leptos::prelude::*;

use crate::parts::fields::fresh_id;
use crate::state::open_file;

/// Each with its path in the folder `1d` of the repository ESICUP/datasets.
const COLLECTIONS: [(&str, &str); 8] = [
    // Despite its name, a tar archive of OR-Library's files 2 to 8.
    ("Falkenauer U and T", "falkenauer/binpack1.txt"),
    ("Scholl 1", "scholl/bin1data.zip"),
    ("Scholl 2", "scholl/bin2data.zip"),
    ("Scholl 3", "scholl/bin3data.zip"),
    ("Schwerin 1", "schwerin/SCH_WAE1.BPP"),
    ("Schwerin 2", "schwerin/SCH_WAE2.BPP"),
    ("Wäscher", "waescher/WAE_GAU1.BPP"),
    ("Hard28", "hard28/hard28"),
];

pub fn list() -> AnyView {
    let file = open_file();
    let meta = document().query_selector("meta[name=catalogue]").ok().flatten();
    let base =
        RwSignal::new(meta.and_then(|meta| meta.get_attribute("content")).unwrap_or_default());
    let entry = move |(title, path): (&'static str, &'static str)| {
        let open = move |_| {
            file.wanted.set(None);
            file.fetch(&format!("{}/{path}", base.get().trim().trim_end_matches('/')));
        };
        view! { <button class="chip" on:click=open>{title}</button> }
    };
    let id = fresh_id();
    view! {
        <details class="catalogue">
            <summary>"Public benchmarks"</summary>
            <div class="chips">{COLLECTIONS.into_iter().map(entry).collect_view()}</div>
            <div class="field">
                <label for=id.clone()>"Downloaded from"</label>
                <input id=id type="text" spellcheck="false" prop:value=base on:input=move |event| base.set(event_target_value(&event)) />
                <small>"ESICUP's data sets (CC0), or your copy of their folder 1d. Nothing is downloaded until you pick one."</small>
            </div>
        </details>
    }
    .into_any()
}
