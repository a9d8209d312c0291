//! CodeMirror, which is downloaded when code is first opened.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use crate::browser::DOWNLOAD_FAILED;

#[wasm_bindgen]
extern "C" {
    type Module;
    #[derive(Clone)]
    type Editor;

    /// From `www/boot.js`.
    #[wasm_bindgen(catch, js_name = loadEditor)]
    async fn load() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method)]
    fn open(
        this: &Module,
        parent: &web_sys::Element,
        text: &str,
        changed: &JsValue,
        run: &JsValue,
    ) -> Editor;
    #[wasm_bindgen(method)]
    fn write(this: &Editor, text: &str);
    #[wasm_bindgen(method)]
    fn blame(this: &Editor, line: u32);
    #[wasm_bindgen(method)]
    fn close(this: &Editor);
}

/// `blamed` is the line to mark, from 1.
pub fn view(
    text: Signal<String>,
    typed: Callback<String>,
    blamed: Signal<Option<u64>>,
    run: Callback<()>,
) -> AnyView {
    let node = NodeRef::<leptos::html::Div>::new();
    let (editor, waiting) =
        (RwSignal::new_local(None::<Editor>), RwSignal::new(Some("Loading the editor…")));
    spawn_local(async move {
        let module = load().await;
        let Some(parent) = node.try_get_untracked().flatten() else { return };
        let Ok(module) = module else { return waiting.set(Some(DOWNLOAD_FAILED)) };
        let changed = Closure::<dyn Fn(String)>::new(move |new| typed.run(new)).into_js_value();
        let run = Closure::<dyn Fn()>::new(move || run.run(())).into_js_value();
        waiting.set(None);
        editor.set(Some(module.unchecked_into::<Module>().open(
            &parent,
            &text.get_untracked(),
            &changed,
            &run,
        )));
    });
    Effect::new(move || editor.get().iter().for_each(|editor| editor.write(&text.get())));
    Effect::new(move || {
        editor.get().iter().for_each(|editor| editor.blame(blamed.get().unwrap_or(0) as u32))
    });
    on_cleanup(move || editor.try_get_untracked().flatten().iter().for_each(Editor::close));
    view! { <div class="editor" node_ref=node><p class="quiet" hidden=move || waiting.get().is_none()>{waiting}</p></div> }.into_any()
}
