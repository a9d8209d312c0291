//! How the population is spread. It is one stop for the Tab key, within which the arrows move.

use std::sync::Arc;

use leptos::prelude::*;

use super::follow::Follow;
use crate::browser::attribute_at;
use crate::parts::figure::Figure;
use crate::parts::table::table_behind;
use crate::state::{App, app};
use packscope::evolution::{Birth, Member, Roles};
use packscope::picture::{Tag, population, tables};
use packscope::scene::words::counted;
use packscope::scene::{Curve, Frame};

const ROLES: [(Roles, &str); 8] = [
    (Roles::ELITE, "elite"),
    (Roles::PARENT, "parent"),
    (Roles::CHILD, "child"),
    (Roles::CLONE, "clone"),
    (Roles::MUTANT, "mutant"),
    (Roles::MIGRANT, "migrant"),
    (Roles::DUPLICATE, "duplicate"),
    (Roles::REPLACED, "replaced"),
];

fn members(frame: Option<Arc<Frame>>, group: usize) -> Vec<Member> {
    let members =
        frame.and_then(|frame| Some(frame.population.as_ref()?.groups.get(group)?.1.clone()));
    members.unwrap_or_default()
}

fn cells(app: App, rank: usize, member: &Member) -> [String; 4] {
    let roles = ROLES.iter().filter(|(role, _)| member.roles.has(*role)).map(|(_, name)| *name);
    let amount = app.solver(0).map(|solver| solver.problem.amount(member.objective.into()));
    [
        (rank + 1).to_string(),
        amount.unwrap_or_default(),
        format!("{:.4}", member.fitness),
        Vec::from_iter(roles).join(", "),
    ]
}

pub fn view(follow: Follow) -> AnyView {
    let app = app();
    let (frame, group, rank) =
        (move || app.player.frame(0), RwSignal::new(0), RwSignal::new(None::<usize>));
    let titles = Memo::new(move |_| {
        let groups = frame().and_then(|frame| {
            Some(Vec::from_iter(
                frame.population.as_ref()?.groups.iter().map(|group| group.0.clone()),
            ))
        });
        groups.unwrap_or_default()
    });
    let chosen =
        move || rank.get().and_then(|rank| Some((rank, *members(frame(), group.get()).get(rank)?)));
    let summary = Signal::derive(move || {
        let all = counted(members(frame(), group.get()).len(), "packing");
        match (chosen(), group.get()) {
            (Some((rank, member)), _) => {
                let [number, amount, fitness, roles] = cells(app, rank, &member);
                format!("Number {number}: {amount}, fitness {fitness}. {roles}")
            }
            (_, 0) => {
                let (unlike, noun) = (
                    frame().and_then(|frame| frame.history.value(Curve::Diversity, frame.step)),
                    app.solver(0).map(|solver| solver.problem.group()),
                );
                let alike =
                    unlike.filter(|unlike| unlike.is_finite()).zip(noun).map(|(unlike, noun)| {
                        format!(
                            ". Two that differ much in rank share about {:.0}% of their {noun}s.",
                            100.0 - unlike
                        )
                    });
                all + &alike.unwrap_or_default()
            }
            _ => all,
        }
    });
    let figure = Figure::new(summary, move |size| {
        let (frame, chosen) = (frame()?, chosen().map(|(_, member)| member.birth));
        let all = frame.population.as_ref()?;
        Some(population::draw(
            all,
            group.get().min(all.groups.len() - 1),
            &frame.history,
            app.solver(0)?.problem,
            chosen,
            size,
        ))
    });
    let press = move |event: web_sys::MouseEvent| {
        attribute_at(&event, "data-birth")
            .as_deref()
            .and_then(Birth::parse)
            .inspect(|&birth| app.inspect(Some(birth)));
    };
    let steer = move |event: web_sys::KeyboardEvent| {
        let last = members(frame(), group.get()).len().saturating_sub(1);
        match event.key().as_str() {
            "ArrowLeft" | "ArrowDown" => {
                rank.set(Some(rank.get().map_or(0, |rank| last.min(rank + 1))))
            }
            "ArrowRight" | "ArrowUp" => {
                rank.set(Some(rank.get().map_or(0, |rank| rank.saturating_sub(1))))
            }
            "Enter" => app.inspect(
                members(frame(), group.get())
                    .get(rank.get().unwrap_or(0))
                    .map(|member| member.birth),
            ),
            _ => return,
        }
        event.prevent_default();
    };
    let table = table_behind(move || -> Vec<Tag> {
        let members = members(frame(), group.get());
        let rows =
            members.iter().enumerate().map(|(rank, member)| tables::row(cells(app, rank, member)));
        vec![tables::table(&["Rank", "Result", "Fitness", "Roles"], members.len(), rows)]
    });
    let option = move |(at, title): (usize, String)| view! { <option value=at prop:selected=move || group.get() == at>{title}</option> };
    view! {
        <p class="spread" role="status" aria-busy=move || app.player.is_moving().to_string()>{summary}</p>
        <div class="population drawing" node_ref=figure.node tabindex="0" role="group" on:click=press on:keydown=steer on:blur=move |_| rank.set(None)
            aria-label="The individuals. Arrow keys choose one, and Enter shows how it was made." />
        {figure.legend()}
        <div class="tools">
            <select aria-label="Individuals shown" on:change=move |event| group.set(event_target_value(&event).parse().unwrap_or(0))>
                {move || titles.get().into_iter().enumerate().map(option).collect_view()}
            </select>
            {table}
        </div>
        {follower(app, follow)}
    }
    .into_any()
}

fn follower(app: App, follow: Follow) -> AnyView {
    let number = RwSignal::new(1_usize);
    let noun = move || {
        if app
            .solver(0)
            .is_some_and(|solver| solver.problem == packscope::problem::Problem::Temporal)
        {
            "server"
        } else {
            "bin"
        }
    };
    let is_possible = Memo::new(move |_| number.get() > 0 && follow.can_start(number.get() - 1));
    view! {
        <small>"Press a dot to see how that packing was made."</small>
        <div class="follower">
            <label>"Where did "{noun}" "<input type="number" min="1" value="1" on:input=move |event| number.set(event_target_value(&event).parse().unwrap_or(0)) />" come from?"</label>
            <button class="chip" disabled=move || !is_possible.get() on:click=move |_| follow.start(number.get() - 1)>"Follow it"</button>
        </div>
    }
    .into_any()
}
