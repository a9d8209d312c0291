//! Choosing files.

use leptos::prelude::*;
use web_sys::{FileList, HtmlInputElement};

use packscope::base::Pairs;
use packscope_workers::file::File;

/// A button that opens the browser's file picker. `several` is an attribute for its input:
/// `multiple`, `webkitdirectory` or none.
pub fn chooser(
    label: &'static str,
    several: &'static str,
    take: impl Fn(Vec<File>) + 'static,
) -> AnyView {
    let chosen: Box<dyn Fn(web_sys::Event)> = Box::new(move |event| {
        let input: HtmlInputElement = event_target(&event);
        take(listed(input.files()));
        // So that the same file can be chosen again once it has been edited.
        input.set_value("");
    });
    let node = NodeRef::<leptos::html::Input>::new();
    Effect::new(move || {
        if let Some(input) = node.get().filter(|_| !several.is_empty()) {
            input.set_attribute(several, "").ok();
        }
    });
    view! {
        <label class="button chooser">{label}<input type="file" class="visually-hidden" node_ref=node on:change=chosen /></label>
    }
    .into_any()
}

pub fn listed(list: Option<FileList>) -> Vec<File> {
    let files = list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)));
    let named = |file: web_sys::File| {
        let path = js_sys::Reflect::get(&file, &"webkitRelativePath".into())
            .ok()
            .and_then(|path| path.as_string());
        let path = path.filter(|path| !path.is_empty()).unwrap_or(file.name());
        File { given: Pairs::from_iter([("file", file.name()), ("path", path)]), blob: file.into() }
    };
    files.map(named).collect()
}
