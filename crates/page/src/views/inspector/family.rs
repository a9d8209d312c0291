//! An individual's ancestry, and which operators improved the run's best.

use leptos::prelude::*;
use packscope::place::{Inspector, Tab};

use crate::browser::attribute_at;
use crate::parts::figure::Figure;
use crate::parts::patch::drawn;
use crate::parts::sentence;
use crate::parts::table::table_behind;
use crate::state::App;
use packscope::evolution::Birth;
use packscope::picture::{Tag, family, tables, tag};
use packscope::run::protocol::{Answer, Question};
use packscope::scene::family::Ancestor;
use packscope::scene::words::counted;

pub fn view(app: App, birth: Birth, unit: &'static str) -> AnyView {
    let (player, problem) = (app.player, app.problem());
    player.search(Some(Question::Ancestry(birth)));
    on_cleanup(move || player.search(None));
    let line =
        Memo::new(move |_| match player.finding.get().map(|finding| finding.answer.clone()) {
            Some(Answer::Ancestry(line)) => line,
            _ => Vec::new(),
        });
    let words = Memo::new(move |_| {
        let line = line.read();
        let is_gain = |one: &&Ancestor| {
            one.parents.first().is_some_and(|parent| one.member.fitness > parent.fitness)
        };
        let made_by =
            |parents: usize| line.iter().filter(|one| one.parents.len() == parents).count();
        match (line.last(), player.finding.get().is_some_and(|finding| finding.is_whole)) {
            (Some(earliest), true) => format!(
                "Since {unit} {}, its line went through {} and {}, and {} of them gave a fitter packing. Press any ancestor to see its birth.",
                earliest.member.birth.step,
                counted(made_by(2), "crossover"),
                counted(made_by(1), "mutation"),
                line.iter().filter(is_gain).count()
            ),
            _ => format!("Replaying the births of its ancestors: {} so far…", line.len()),
        }
    });
    let figure = Figure::new(words.into(), move |size| {
        Some(family::tree(&line.read(), problem.get(), unit, size))
    });
    let earliest = Memo::new(move |_| {
        let shown =
            line.read().iter().take(family::room_for(figure.size.get().0)).next_back().cloned();
        shown.filter(|one| !one.parents.is_empty()).map(|one| one.member.birth)
    });
    let go_back = move |_| {
        app.open_inspector(earliest.get().map(|birth| Inspector {
            lane: player.inspected_lane(),
            tab: Tab::Family,
            ..Inspector::of(birth)
        }));
    };
    let press = move |event: web_sys::MouseEvent| {
        attribute_at(&event, "data-birth")
            .as_deref()
            .and_then(Birth::parse)
            .inspect(|&birth| app.inspect(Some(birth)));
    };
    let table = table_behind(move || {
        let open = |birth: Birth, words: &str| {
            tag("td", "").and(tag("button", "link").with("data-birth", &birth).saying(&words))
        };
        let row = |Ancestor { made_by, member, parents }: &Ancestor| {
            let figures = format!(
                "{}, fitness {:.4}",
                problem.get().amount(member.objective.into()),
                member.fitness
            );
            let other = parents.get(1).map_or(tag("td", ""), |parent| open(parent.birth, "Open"));
            tables::row([member.birth.step.to_string(), figures])
                .and(open(member.birth, made_by))
                .and(other)
        };
        vec![tables::table(
            &["Step", "Result", "Made by", "Other parent"],
            line.read().len(),
            line.read().iter().map(row),
        )]
    });
    view! {
        <div class="beside">
            <div class="stage" on:click=press>
                <div class="picture drawing" data-stage="" node_ref=figure.node />
                <div class="stage-foot">{figure.legend()}<div class="tools">{table}</div></div>
            </div>
            <div class="credits" node_ref=drawn(move || credits(app)) />
        </div>
        <div class="caption">
            {sentence::view(words)}
            <button class="link" hidden=move || earliest.get().is_none() on:click=go_back>"Earlier ancestors"</button>
        </div>
    }
    .into_any()
}

fn credits(app: App) -> Vec<Tag> {
    let credits = app
        .player
        .frame(app.player.inspected_lane())
        .and_then(|frame| Some(frame.population.as_ref()?.credits.clone()))
        .unwrap_or_default();
    let all: u32 = credits.iter().map(|(_, count)| count).sum();
    let bar = |(operator, count): &(packscope::scene::Operator, u32)| {
        tag("p", "credit")
            .with("style", &format_args!("--share:{}%", 100 * count / all))
            .saying(&format_args!("{count} by {}", operator.named()))
    };
    [tag("h3", "").saying(&format_args!("The best improved {} in this run", counted(all, "time")))]
        .into_iter()
        .chain(credits.iter().map(bar))
        .collect()
}
