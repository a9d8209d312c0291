//! A picture on the page: drawn to the size of its element, with its legend, and offered for export.

use std::rc::Rc;

use leptos::ev;
use leptos::html::Div;
use leptos::prelude::*;

use super::patch::{draw_in, drawn};
use crate::browser::{pointer_at, size_of};
use crate::state::app;
use packscope::picture::{Key, Picture, Target, svg, tag};

/// How much larger a presenter's pictures are drawn, where they are wide enough.
const PRESENTING: (f64, f64) = (1.25, 640.0);

type Draw = Rc<dyn Fn() -> Option<Picture>>;

/// The figures that are on the page now, each with the words under it.
#[derive(Clone, Copy)]
pub struct Figures(StoredValue<Vec<(Draw, Signal<String>)>, LocalStorage>);

impl Default for Figures {
    fn default() -> Self {
        Self(StoredValue::new_local(Vec::new()))
    }
}

impl Figures {
    pub fn pictures(self) -> Vec<(Picture, String)> {
        untrack(|| {
            self.0
                .get_value()
                .iter()
                .filter_map(|(draw, words)| Some((draw()?, words.get())))
                .collect()
        })
    }
}

#[derive(Clone, Copy)]
pub struct Figure {
    /// Give this to an empty element that has a size of its own.
    pub node: NodeRef<Div>,
    /// In the picture's own units.
    pub size: Memo<(f64, f64)>,
    scale: Memo<f64>,
    pub keys: RwSignal<Vec<Key>>,
    targets: StoredValue<Vec<Target>>,
    /// The target under the pointer, whose tip is the element's tooltip.
    pub pointed: RwSignal<Option<Target>>,
}

impl Figure {
    /// `words` say what the picture shows, to a screen reader and under an exported copy.
    pub fn new(
        words: Signal<String>,
        draw: impl Fn((f64, f64)) -> Option<Picture> + 'static,
    ) -> Self {
        let (node, keys, is_presenting) = (
            NodeRef::new(),
            RwSignal::new(Vec::new()),
            app().select(|place| place.chrome.is_presenting),
        );
        let pixels = size_of(node);
        let scale = Memo::new(move |_| {
            if is_presenting.get() && pixels.get().0 >= PRESENTING.1 { PRESENTING.0 } else { 1.0 }
        });
        let size = Memo::new(move |_| {
            ((pixels.get().0 / scale.get()).floor(), (pixels.get().1 / scale.get()).floor())
        });
        let draw: Draw = Rc::new(move || {
            size.try_get().filter(|size| size.0 > 0.0 && size.1 > 0.0).and_then(&draw)
        });
        let figures = expect_context::<Figures>().0;
        figures.update_value(|all| all.push((draw.clone(), words)));
        let address = Rc::as_ptr(&draw).addr();
        on_cleanup(move || {
            figures.update_value(|all| all.retain(|(draw, _)| Rc::as_ptr(draw).addr() != address))
        });
        let shown_targets = StoredValue::new(Vec::new());
        draw_in(node, move || {
            let Some(Picture { title, size, shapes, legend, targets }) = draw() else {
                return Vec::new();
            };
            shown_targets.set_value(targets);
            if *keys.read_untracked() != legend {
                keys.set(legend);
            }
            let whole = tag("svg", "")
                .with("role", &"img")
                .with("aria-label", &format_args!("{title}. {}", words.get_untracked()));
            vec![whole.with("viewBox", &format_args!("0 0 {} {}", size.0, size.1)).holding(shapes)]
        });
        let pointed = RwSignal::default();
        let figure = Self { node, size, scale, keys, targets: shown_targets, pointed };
        Effect::new(move || {
            let Some(element) = node.get() else { return };
            let listener = element.clone().on(ev::pointermove, move |event| {
                let target = figure.target(&event);
                element.set_title(target.as_ref().map_or("", |target| &target.tip));
                pointed.set(target);
            });
            StoredValue::new_local(listener);
        });
        figure
    }

    pub fn legend(self) -> AnyView {
        legend(self.keys.into())
    }

    pub fn target(self, event: &web_sys::MouseEvent) -> Option<Target> {
        self.targets.with_value(|all| Target::at(all, self.point(event)).cloned())
    }

    /// Where a pointer is, in the picture's units.
    pub fn point(self, event: &web_sys::MouseEvent) -> (f64, f64) {
        let ((x, y), scale) = (pointer_at(event), self.scale.get_untracked());
        (x / scale, y / scale)
    }
}

/// What every picture may refer to.
pub fn definitions() -> AnyView {
    view! { <svg class="definitions" aria-hidden="true" node_ref=drawn(|| vec![svg::hatching()]) /> }.into_any()
}

pub fn legend(keys: Signal<Vec<Key>>) -> AnyView {
    let entry = |key: &Key| {
        let sample = tag("svg", "")
            .with("aria-hidden", &true)
            .with("viewBox", &"0 0 18 12")
            .and(key.sample());
        tag("span", "key").and(sample).saying(&key.words)
    };
    view! { <div class="legend" tabindex="0" role="group" aria-label="Legend" node_ref=drawn(move || keys.read().iter().map(entry).collect()) /> }.into_any()
}
