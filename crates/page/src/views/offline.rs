//! The offer to keep the whole site in this browser, for a room without a network.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use crate::browser::keep_storage;

#[wasm_bindgen]
extern "C" {
    /// From `www/offline.js`. It gives a sentence if it fails, and nothing otherwise.
    #[wasm_bindgen(js_name = keepEverything)]
    async fn keep_everything(report: &Closure<dyn Fn(f64, f64)>) -> JsValue;
}

#[derive(Clone, PartialEq)]
enum Keeping {
    NotAsked,
    Starting,
    /// The bytes that are kept so far, and those of all the files.
    Downloading(f64, f64),
    Done,
    Failed(String),
}

pub fn offer() -> AnyView {
    let state = RwSignal::new(Keeping::NotAsked);
    let share = move || match state.get() {
        Keeping::Starting => Some(0.0),
        Keeping::Downloading(kept, all) => Some(kept / all),
        _ => None,
    };
    let start = move |_| {
        if untrack(share).is_some() {
            return;
        }
        state.set(Keeping::Starting);
        keep_storage();
        // The download goes on if the dialog is closed, and then there is no state left to set.
        spawn_local(async move {
            let report =
                Closure::new(move |kept, all| _ = state.try_set(Keeping::Downloading(kept, all)));
            let failure = keep_everything(&report).await.as_string();
            state.try_set(failure.map_or(Keeping::Done, Keeping::Failed));
        });
    };
    let words = move || {
        match state.get() {
        Keeping::NotAsked => "What you have used already opens without a network. This adds the code editor, its interpreter and the papers' results.".to_owned(),
        Keeping::Starting => "Storing the site…".to_owned(),
        Keeping::Downloading(kept, all) => {
            format!("Kept {} of {} MB…", (kept / 1e6) as u32, (all / 1e6) as u32 + 1)
        }
        Keeping::Done => "Everything is kept. Packscope now works in this browser without a network.".to_owned(),
        Keeping::Failed(why) => why,
    }
    };
    view! {
        <div class="offline-offer">
            <button on:click=start>"Keep everything for offline"</button>
            <progress aria-label="Kept for offline" hidden=move || share().is_none() prop:value=move || share().unwrap_or(0.0) />
            <small role="status" class:complaint=move || matches!(state.get(), Keeping::Failed(_))>{words}</small>
        </div>
    }
    .into_any()
}
