use super::{bench, lab};
use packscope::scene::Open;
use packscope::scene::lab::Lab;
use std::sync::Arc;

use leptos::prelude::*;

use super::navigation::Navigator;
use super::{servers, tools};
use crate::browser::attribute_at;
use crate::parts::figure::Figure;
use crate::parts::table::table_behind;
use crate::state::app;
use packscope::picture::stage::{self, Look};
use packscope::picture::{Key, Subject, tables};
use packscope::run::protocol::Loaded;
use packscope::scene::Stage;

/// Faster than this many steps a second, items jump instead of travelling.
const FASTEST_MOTION: f64 = 5.0;

/// The legend of each lane.
pub type Legends = RwSignal<[Vec<Key>; 4]>;

/// `follow` is given the position of a bin that is pressed. With `shared`, the legend goes there.
pub fn lane(index: usize, follow: Option<Callback<usize>>, shared: Option<Legends>) -> AnyView {
    let player = app().player;
    // Whether a picture of the population takes the stage, and whether that is the bench.
    let in_lab =
        Memo::new(move |_| Some(matches!(player.frame(index)?.lab.as_ref()?, Lab::Bench(_))));
    let parts = move |loaded, in_lab: Option<bool>| {
        let (area, tools, figure) = match in_lab {
            Some(_) => lab::picture(index),
            None => picture(index, loaded, follow)?,
        };
        let area = if in_lab == Some(true) && shared.is_none() { bench::view(area) } else { area };
        if let Some(all) = shared {
            Effect::new(move || all.write()[index] = figure.keys.get());
        }
        Some((area, tools, shared.is_none().then(|| figure.legend())))
    };
    // The tabs stay while the picture changes, so that they keep the keyboard's focus.
    let tabs = shared.is_none().then(lab::tabs);
    let body = move || {
        let (loaded, in_lab) = (player.loaded.get()?, in_lab.get());
        let (area, tools, legend) = untrack(|| parts(loaded, in_lab))?;
        Some(view! { {area}<div class="stage-foot">{legend}<div class="tools">{tools}</div></div> })
    };
    view! { <div class="stage">{body}{tabs}</div> }.into_any()
}

fn picture(
    index: usize,
    loaded: Arc<Loaded>,
    follow: Option<Callback<usize>>,
) -> Option<(AnyView, AnyView, Figure)> {
    let app = app();
    let (player, first) = (app.player, app.player.frame(index)?);
    // The frames of the next run may arrive before this picture is taken down.
    let own = StoredValue::new((loaded, first.clone()));
    let frame = Signal::derive(move || {
        let (loaded, first) = own.get_value();
        let is_own =
            player.loaded.with(|now| now.as_ref().is_some_and(|now| Arc::ptr_eq(now, &loaded)));
        player.frame(index).filter(|_| is_own).unwrap_or(first)
    });
    let navigator = matches!(first.stage, Stage::Servers(_)).then(|| {
        Navigator::new(Memo::new(move |_| {
            let frame = frame.get();
            (servers::of(&frame).window, servers::of(&frame).rest)
        }))
    });
    let resource = RwSignal::new(None);
    let figure =
        Figure::new(Signal::derive(move || frame.get().caption.text.to_string()), move |size| {
            let (frame, loaded) = (frame.get(), own.get_value().0);
            let look = Look {
                focus: navigator.map(|navigator| navigator.focus.get()),
                resource: resource.get(),
            };
            let subject = Subject { instance: &loaded.instance, labels: &loaded.labels };
            Some(stage::draw(&frame.stage, frame.standing.lower_bound, subject, &look, size))
        });
    let table = table_behind(move || {
        let loaded = own.get_value().0;
        tables::of_stage(
            &frame.get().stage,
            Subject { instance: &loaded.instance, labels: &loaded.labels },
        )
    });
    let follow = follow
        .filter(|_| first.population.is_some() || app.place.read_untracked().reading().is_some());
    let press = move |event: web_sys::MouseEvent| {
        if let Some(open) = attribute_at(&event, "data-open").as_deref().and_then(Open::parse) {
            // Pressing the open island again closes it.
            let toggles = matches!(first.stage, Stage::Islands(_));
            app.look(|focus| {
                focus.open = Some(open).filter(|_| !toggles || focus.open != Some(open))
            });
        } else if let Some(follow) = follow {
            let single = attribute_at(&event, "data-bin").and_then(|bin| bin.parse().ok());
            single.or_else(|| figure.target(&event)?.bin).inspect(|&bin| follow.run(bin));
        }
    };
    let is_over_a_bin =
        move || follow.is_some() && figure.pointed.get().is_some_and(|one| one.bin.is_some());
    let is_still = Memo::new(move |_| player.is_faster_than(FASTEST_MOTION));
    let (area, tools) = match navigator {
        Some(navigator) => (
            servers::area(figure, frame, navigator, resource),
            servers::tools(frame, navigator, resource),
        ),
        None => {
            let area = view! {
                <div class="picture drawing" class:still=is_still class:followable=follow.is_some() data-stage="" node_ref=figure.node on:click=press
                    class:pressable=is_over_a_bin />
            };
            (area.into_any(), tools::of(frame))
        }
    };
    Some((area, (tools, table).into_any(), figure))
}
