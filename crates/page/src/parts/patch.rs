//! Brings the page into line with a tree of tags. Leptos would set every attribute of such a view
//! again, and the browser would then style and lay out all of it; here only what differs is touched.
//! Tags are matched by position. One whose `data-key` changes is made anew, which restarts its animation.

use leptos::html::ElementType;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Node};

use packscope::picture::Tag;

const SVG: &str = "http://www.w3.org/2000/svg";
const MATHML: &str = "http://www.w3.org/1998/Math/MathML";

/// `None` for HTML.
type Namespace = Option<&'static str>;

/// For an element without children of its own, which will hold what `draw` returns.
pub fn drawn<E: ElementType<Output: JsCast + Clone> + 'static>(
    draw: impl Fn() -> Vec<Tag> + 'static,
) -> NodeRef<E> {
    let node = NodeRef::new();
    draw_in(node, draw);
    node
}

pub fn draw_in<E: ElementType<Output: JsCast + Clone> + 'static>(
    node: NodeRef<E>,
    draw: impl Fn() -> Vec<Tag> + 'static,
) {
    follow(Box::new(move || node.get().map(JsCast::unchecked_into)), Box::new(draw));
}

fn follow(parent: Box<dyn Fn() -> Option<Element>>, draw: Box<dyn Fn() -> Vec<Tag>>) {
    let shown = StoredValue::new_local(Drawn::default());
    Effect::new(move || {
        let Some(parent) = parent() else { return };
        let (tags, namespace) =
            (draw(), Some(SVG).filter(|svg| parent.namespace_uri().as_deref() == Some(svg)));
        shown.update_value(|shown| patch(&parent, namespace, &mut shown.0, tags));
    });
}

#[derive(Default)]
struct Drawn(Vec<Shown>);

/// Leptos may give the parent to another view.
impl Drop for Drawn {
    fn drop(&mut self) {
        self.0.iter().for_each(Shown::remove);
    }
}

struct Shown {
    node: Node,
    /// Without its children.
    tag: Tag,
    children: Vec<Shown>,
}

fn patch(parent: &Node, namespace: Namespace, shown: &mut Vec<Shown>, tags: Vec<Tag>) {
    shown.drain(tags.len().min(shown.len())..).for_each(|surplus| surplus.remove());
    for (position, tag) in tags.into_iter().enumerate() {
        let namespace = match &*tag.name {
            "svg" => Some(SVG),
            "math" => Some(MATHML),
            _ => namespace,
        };
        match shown.get_mut(position) {
            Some(old)
                if old.tag.name == tag.name
                    && old.tag.attribute("data-key") == tag.attribute("data-key") =>
            {
                old.update(tag, namespace)
            }
            Some(old) => {
                let new = Shown::new(tag, namespace);
                parent.replace_child(&new.node, &old.node).unwrap_throw();
                *old = new;
            }
            None => {
                let new = Shown::new(tag, namespace);
                parent.append_child(&new.node).unwrap_throw();
                shown.push(new);
            }
        }
    }
}

impl Shown {
    fn new(tag: Tag, namespace: Namespace) -> Self {
        let node = match &*tag.name {
            "" => Node::from(document().create_text_node("")),
            name if namespace.is_some() => {
                document().create_element_ns(namespace, name).unwrap_throw().into()
            }
            name => document().create_element(name).unwrap_throw().into(),
        };
        let mut shown = Self { node, tag: Tag::default(), children: Vec::new() };
        shown.update(tag, namespace);
        shown
    }

    fn update(&mut self, mut tag: Tag, namespace: Namespace) {
        if tag.words != self.tag.words {
            self.node.set_node_value(Some(&tag.words));
        }
        if tag.name.is_empty() {
            self.tag = tag;
            return;
        }
        let element: &Element = self.node.unchecked_ref();
        for (key, _) in &self.tag.attributes {
            if tag.attributes.iter().all(|(kept, _)| kept != key) {
                element.remove_attribute(key).unwrap_throw();
            }
        }
        for (key, value) in tag.attributes.iter().filter(|new| !self.tag.attributes.contains(new)) {
            element.set_attribute(key, value).unwrap_throw();
        }
        patch(&self.node, namespace, &mut self.children, std::mem::take(&mut tag.children));
        self.tag = tag;
    }

    fn remove(&self) {
        if let Some(parent) = self.node.parent_node() {
            parent.remove_child(&self.node).unwrap_throw();
        }
    }
}
