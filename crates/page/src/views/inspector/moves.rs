//! A story, move by move, beside its pseudocode.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use crate::parts::buttons::{Control, Playback};
use crate::parts::dialog::fold;
use crate::parts::figure::Figure;
use crate::parts::keys::on_shortcut;
use crate::parts::patch::drawn;
use crate::parts::table::table_behind;
use crate::parts::{code, sentence};
use crate::stages::resources;
use crate::state::App;
use packscope::picture::{Subject, board, tables};
use packscope::problem::Problem;
use packscope::scene::{self, Story};

/// Time enough to read a sentence.
const MOVE_TIME: Duration = Duration::from_millis(1500);
const MOST_CHAPTERS: usize = 10;

pub fn view(app: App, story: Arc<Story>) -> AnyView {
    let (count, wanted, loaded) = (
        story.moves.len().max(1),
        app.select(|place| place.stage.inspector.as_ref()?.at_move),
        app.player.loaded.get(),
    );
    let is_temporal = loaded.as_ref().is_some_and(|loaded| match loaded.problem {
        Problem::Temporal => true,
        Problem::Classic | Problem::Fragment | Problem::Stock => false,
    });
    let (story, loaded, resource) =
        (StoredValue::new(story), StoredValue::new(loaded), RwSignal::new(None));
    // Links count moves from 1, as the page does.
    let number = Memo::new(move |_| wanted.get().unwrap_or(1).clamp(1, count));
    let go = move |to: usize| app.browse(|inspector| inspector.at_move = Some(to.clamp(1, count)));
    let current =
        move || story.read_value().moves.get(number.get() - 1).cloned().unwrap_or_default();
    let (words, formula) =
        (Memo::new(move |_| current().sentence), Memo::new(move |_| current().formula));
    let figure = Figure::new(Signal::derive(move || words.read().to_string()), move |size| {
        let loaded = loaded.get_value()?;
        let subject = Subject { instance: &loaded.instance, labels: &loaded.labels };
        Some(board::story(&story.read_value(), number.get(), subject, resource.get(), size))
    });
    let table = table_behind(move || {
        let Some(loaded) = loaded.get_value() else { return Vec::new() };
        tables::of_scene(
            &story.read_value().scene_after(number.get()),
            Subject { instance: &loaded.instance, labels: &loaded.labels },
        )
    });
    let listing = move || {
        let story = story.read_value();
        story
            .moves
            .get(number.get() - 1)
            .map(|one| code::listing(&story.code, &one.line, &one.values))
            .unwrap_or_default()
    };
    let listing = move || {
        view! { <div class="scroller" tabindex="0" role="group" aria-label="Pseudocode" node_ref=drawn(listing) /> }.into_any()
    };
    let formula = move || {
        let text = Some(formula.get()).filter(|text| !text.is_empty())?;
        Some(fold("upward formula", "Formula".into(), |_| view! { <p>{text}</p> }.into_any()))
    };
    view! {
        <div class="beside">
            <div class="stage">
                <div class="picture drawing board" data-stage="" node_ref=figure.node />
                <div class="stage-foot">
                    {figure.legend()}
                    <div class="tools">
                        {is_temporal.then(|| resources(resource, Signal::default()))}
                        {fold("upward code-fold", "Code".into(), |_| listing())}
                        {table}
                    </div>
                </div>
            </div>
            <div class="code-column">{listing()}</div>
        </div>
        <div class="caption">{sentence::view(words)}{formula}</div>
        <div class="timeline">
            <div class="transport" role="group" aria-label="Playback of the story">
                {playback(app, number, count, go).view(["First move", "Previous move", "Next move", "Last move"])}
            </div>
            <div class="move-track">
                <input type="range" aria-label="Move" min="1" max=count prop:value=move || number.get().to_string()
                    on:input=move |event| go(event_target_value(&event).parse().unwrap_or(1)) />
                <span class="quiet">{move || format!("{} of {count}", number.get())}</span>
                <span class="chips">{chapters(&story.read_value(), number, go)}</span>
            </div>
        </div>
    }
    .into_any()
}

/// The buttons and keys, which here play the story and leave the run alone.
fn playback(
    app: App,
    number: Memo<usize>,
    count: usize,
    go: impl Fn(usize) + Copy + Send + Sync + 'static,
) -> Playback {
    let is_playing = RwSignal::new(app.autoplays_story.try_update(std::mem::take) == Some(true));
    Effect::new(move || {
        let next = number.get() + 1;
        if is_playing.get() && next > count {
            is_playing.set(false);
        } else if let Some(Ok(timer)) =
            is_playing.get().then(|| set_timeout_with_handle(move || go(next), MOVE_TIME))
        {
            on_cleanup(move || timer.clear());
        }
    });
    let act = Callback::new(move |action: Control| {
        let (now, plays) = (
            number.get_untracked(),
            matches!(action, Control::PlayOrPause) && !is_playing.get_untracked(),
        );
        go(match action {
            Control::Reset => 1,
            Control::Back => now - 1,
            Control::PlayOrPause if plays => now % count + 1,
            Control::PlayOrPause => now,
            Control::Forward => now + 1,
            Control::End => count,
        });
        is_playing.set(plays);
    });
    on_shortcut(move |key| {
        let own =
            [("]", Control::Forward), ("[", Control::Back)].into_iter().find(|one| one.0 == key);
        own.map(|one| one.1).or(Control::of_key(app, key)).map(|action| act.run(action)).is_some()
    });
    Playback {
        is_at_start: Memo::new(move |_| number.get() == 1),
        has_ended: Memo::new(move |_| number.get() == count),
        is_running: Memo::new(move |_| is_playing.get()),
        act,
    }
}

/// A button for each run of moves in one phase of the pseudocode.
fn chapters(
    story: &Story,
    number: Memo<usize>,
    go: impl Fn(usize) + Copy + Send + 'static,
) -> AnyView {
    let (lines, mut first) = (scene::code::lines(&story.code), 1);
    let phase = |one: &scene::Move| {
        lines.iter().find(|line| line.label == one.line).map_or("", |line| line.phase)
    };
    let chapter = |moves: &[scene::Move]| {
        let (start, end) = (first, first + moves.len());
        first = end;
        let current = move || (start..end).contains(&number.get()).then_some("step");
        view! { <button class="chip" aria-current=current on:click=move |_| go(start)>{phase(&moves[0]).to_owned()}</button> }
    };
    story
        .moves
        .chunk_by(|a, b| phase(a) == phase(b))
        .take(MOST_CHAPTERS)
        .map(chapter)
        .collect_view()
        .into_any()
}
