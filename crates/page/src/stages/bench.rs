//! The bench's controls: the parents, their items and the operator.

use leptos::prelude::*;

use crate::browser::{attribute_at, fresh_seed};
use crate::parts::dialog::fold;
use crate::state::{App, app};
use packscope::base::Item;
use packscope::evolution::Birth;
use packscope::place::{Inspector, Tab};
use packscope::scene::lab::{Lab, Layout};

const LETTERS: [&str; 2] = ["A", "B"];

#[derive(Clone, Copy)]
struct Hand {
    app: App,
    layout: Memo<Layout>,
    /// The parent and the item that were pressed.
    held: RwSignal<Option<(usize, Item)>>,
    complaint: RwSignal<Option<String>>,
}

impl Hand {
    /// `to` is a bin from 1, or 0 for none.
    fn put(self, (parent, item): (usize, Item), to: usize) {
        let Some(loaded) = self.app.player.loaded.get_untracked() else { return };
        let moved = self.layout.read_untracked().moved(parent, item, to, &loaded.instance);
        self.complaint.set(moved.as_ref().err().cloned());
        if let Ok(hand) = moved {
            self.held.set(None);
            self.app.look(|focus| focus.bench.parents[parent] = hand);
        }
    }

    /// The first press takes an item, and the next one puts it into a bin of the same parent.
    fn press(self, event: &web_sys::MouseEvent) {
        let name = attribute_at(event, "data-name")
            .filter(|_| self.layout.read().is_editable)
            .unwrap_or_default();
        let place = LETTERS.iter().enumerate().find_map(|(parent, letter)| {
            Some((parent, name.strip_prefix(letter)?.parse::<usize>().ok()?))
        });
        let (Some((parent, bin)), item) =
            (place, attribute_at(event, "data-item").and_then(|item| item.parse().ok()))
        else {
            return;
        };
        match self.held.get().filter(|held| held.0 == parent) {
            Some(held) => self.put(held, bin),
            None => self.held.set(item.map(|item| (parent, Item(item)))),
        }
    }

    fn size(self, item: Item) -> String {
        let instance = self.app.player.loaded.get().map(|loaded| loaded.instance.classic());
        instance
            .filter(|own| item.index() < own.count())
            .map(|own| own.show(own.size(item)))
            .unwrap_or_default()
    }

    /// The same by keyboard, and for an item that is in no bin.
    fn form(self) -> AnyView {
        let chosen = [0, 0, 0].map(RwSignal::new);
        let list = move |label: &'static str, which: usize, options: Signal<Vec<String>>| {
            let option = move |(at, text): (usize, String)| view! { <option value=at prop:selected=move || chosen[which].get() == at>{text}</option> };
            view! {
                <label class="field">{label}<select on:change=move |event| chosen[which].set(event_target_value(&event).parse().unwrap_or(0))>
                    {move || options.get().into_iter().enumerate().map(option).collect_view()}
                </select></label>
            }
        };
        let rows = move || self.layout.get().scene.rows;
        let parents = Signal::derive(move || {
            LETTERS.iter().take(rows().len()).map(|letter| format!("Parent {letter}")).collect()
        });
        let count =
            move || self.app.player.loaded.get().map_or(0, |loaded| loaded.instance.count());
        let items = Signal::derive(move || {
            Item::all(count())
                .map(|item| format!("Item {item}, of size {}", self.size(item)))
                .collect()
        });
        let bins = Signal::derive(move || {
            let own = rows()
                .into_iter()
                .nth(chosen[0].get())
                .into_iter()
                .flat_map(|row| row.groups)
                .map(|bin| format!("Bin {}", bin.name));
            ["No bin".to_owned()].into_iter().chain(own).chain(["A new bin".to_owned()]).collect()
        });
        let go =
            move |_| self.put((chosen[0].get(), Item(chosen[1].get() as u32)), chosen[2].get());
        view! { {list("In", 0, parents)}{list("Move", 1, items)}{list("To", 2, bins)}<button on:click=go>"Move it"</button> }.into_any()
    }
}

/// `picture` shows the parents.
pub fn view(picture: AnyView) -> AnyView {
    let app = app();
    let layout =
        Memo::new(move |_| match app.player.frame(0).and_then(|frame| frame.lab.clone()) {
            Some(Lab::Bench(layout)) => layout,
            _ => Layout::default(),
        });
    let hand = Hand { app, layout, held: RwSignal::new(None), complaint: RwSignal::new(None) };
    let (bench, population) = (
        app.select(|place| place.stage.focus.bench.clone()),
        Memo::new(move |_| layout.read().population),
    );
    let operators = Memo::new(move |_| layout.read().operators.clone());
    let parent = move |which: usize| {
        let value = move || {
            Some(bench.get().parents[which].clone())
                .filter(|text| !text.is_empty())
                .unwrap_or(format!("rank{}", 1 + which * (population.get() / 2)))
        };
        let option = move |rank: usize| view! { <option value=format!("rank{rank}") prop:selected=move || value() == format!("rank{rank}")>{format!("rank {rank}")}</option> };
        view! {
            <label class="knob" hidden=move || which == 1 && layout.read().scene.rows.len() == 1>{format!("Parent {}", LETTERS[which])}
                <select on:change=move |event| app.look(|focus| focus.bench.parents[which] = event_target_value(&event))>
                    <option disabled prop:selected=move || !value().starts_with("rank")>"by hand"</option>
                    {move || (1..=population.get()).map(option).collect_view()}
                </select>
            </label>
        }
    };
    let operator = move |(name, title): (String, String)| {
        let own = name.clone();
        view! { <option value=name prop:selected=move || layout.read().chosen == own>{title}</option> }
    };
    let apply = move |tab: Tab| {
        let birth = Birth { step: app.player.step_untracked(), number: Birth::BENCH };
        app.open_inspector(Some(Inspector { tab, ..Inspector::of(birth) }));
    };
    let is_wrong = move || layout.read().error.is_some();
    let holding = move || {
        let held = hand.held.get()?;
        Some(view! {
            <p class="holding" role="status">
                <style inner_html=format!(".bench [data-name^=\"{}\"] [data-item=\"{}\"]>rect{{stroke:var(--accent);stroke-width:4}}", LETTERS[held.0], held.1.0) />
                {move || hand.complaint.get().unwrap_or_else(|| format!("Press the bin for the {}, or:", hand.size(held.1)))}
                <button class="chip" on:click=move |_| hand.put(held, usize::MAX)>"A new bin"</button>
                <button class="chip" on:click=move |_| hand.put(held, 0)>"Take it out"</button>
                <button class="chip" on:click=move |_| { hand.held.set(None); hand.complaint.set(None) }>"Leave it"</button>
            </p>
        })
    };
    let form = move |is_open: Signal<bool>| {
        view! { {move || is_open.get().then(|| untrack(|| hand.form()))}<small class="complaint" role="alert">{hand.complaint}</small> }.into_any()
    };
    view! {
        <div class="bench-line">
            {[0, 1].map(parent)}
            <label class="knob">"Operator"
                <select class="operator" on:change=move |event| app.look(|focus| focus.bench.operator = event_target_value(&event))>
                    {move || operators.get().into_iter().map(operator).collect_view()}
                </select>
            </label>
            <button class="chip primary" disabled=is_wrong on:click=move |_| apply(Tab::Moves)>"Apply it once"</button>
            <button class="chip" disabled=is_wrong on:click=move |_| apply(Tab::Repeat)>"Many times, beside another"</button>
            <button class="link" hidden=is_wrong on:click=move |_| { app.look(|focus| focus.bench.draw = fresh_seed().into()); apply(Tab::Moves) }>"Another draw"</button>
            <button class="link" hidden=move || !is_wrong() on:click=move |_| app.look(|focus| focus.bench = Default::default())>"Clear the bench"</button>
            <div hidden=move || !layout.read().is_editable>{fold("move-item", "Move an item".into(), form)}</div>
            {holding}
        </div>
        <div class="bench" on:click=move |event| hand.press(&event)>{picture}</div>
    }
    .into_any()
}
