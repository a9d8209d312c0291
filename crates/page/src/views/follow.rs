//! Following a bin of the best packing back to the birth that first made it.

use crate::stages::OpenGene;
use leptos::prelude::*;
use packscope::place::Inspector;
use packscope::problem::Instance;
use packscope::scene::lab::Gene;

use crate::state::{App, app};
use packscope::base::Item;
use packscope::evolution::Birth;
use packscope::run::protocol::{Answer, Question};
use packscope::scene::Stage;
use packscope::scene::family::Trail;
use packscope::scene::words::counted;

#[derive(Clone, Copy)]
pub struct Follow {
    app: App,
    /// While the search is under way: the bin's name, and the individual that it starts from.
    going: RwSignal<Option<(String, Birth)>>,
    /// The latest bin that was followed to its end.
    arrived: RwSignal<Option<(String, Trail)>>,
}

/// The items of the bin or server at `position`, or of the block that has that bin.
fn items_at(app: App, stage: &Stage, position: usize) -> Option<Vec<Item>> {
    match stage {
        Stage::Bins(bins) => bins.packing.bins().nth(position).map(<[Item]>::to_vec),
        Stage::Islands(islands) => islands.shown.packing.bins().nth(position).map(<[Item]>::to_vec),
        Stage::Bars(_) => None,
        Stage::Servers(servers) => {
            Some(servers.drawn.iter().find(|(own, _)| *own == position)?.1.items.clone())
        }
        Stage::Blocks(blocks) => {
            let Instance::Fragment(instance) = &app.player.loaded.get_untracked()?.instance else {
                return None;
            };
            let position = blocks.position(position, instance)?;
            let bins = blocks.packing.blocks().find(|bins| bins.contains(&position))?;
            let mut items = Vec::from_iter(
                bins.flat_map(|bin| blocks.packing.pieces(bin).map(|(item, _)| item)),
            );
            items.dedup();
            Some(items)
        }
        Stage::Proof(_) => None,
    }
}

impl Follow {
    pub fn new() -> Self {
        let follow = Self { app: app(), going: RwSignal::new(None), arrived: RwSignal::new(None) };
        let player = follow.app.player;
        let open = move |(lane, gene): (usize, Gene)| {
            let name = untrack(|| player.loaded.get()).map(|loaded| {
                format!("The {} {}", loaded.problem.group(), gene.named(&loaded.instance))
            });
            follow.follow(lane, name.unwrap_or_default(), gene.holder, gene.items);
        };
        provide_context(OpenGene(Callback::new(open)));
        Effect::new(move || {
            player.loaded.track();
            follow.going.set(None);
            follow.arrived.set(None);
        });
        Effect::new(move || {
            let Some((trail, true)) = follow.trail() else { return };
            if let Some((name, _)) = follow.going.try_update(Option::take).flatten() {
                follow.arrived.set(Some((name, trail)));
                follow.app.open_inspector(Some(Inspector {
                    lane: player.inspected_lane(),
                    at_move: trail.made_in,
                    ..Inspector::of(trail.birth)
                }));
            }
        });
        follow
    }

    /// How far the search is, and whether that is its end.
    fn trail(self) -> Option<(Trail, bool)> {
        let finding = self.app.player.finding.get()?;
        if let Answer::Origin(trail) = finding.answer {
            Some((trail, finding.is_whole))
        } else {
            None
        }
    }

    /// Whether the stage has the items of the bin at this position.
    pub fn can_start(self, position: usize) -> bool {
        self.app
            .player
            .frame(0)
            .is_some_and(|frame| items_at(self.app, &frame.stage, position).is_some())
    }

    pub fn start(self, position: usize) {
        let frame = untrack(|| self.app.player.frame(0));
        let found = frame.and_then(|frame| {
            Some((
                frame.population.as_ref()?.best,
                items_at(self.app, &frame.stage, position)?,
                frame,
            ))
        });
        let Some((best, items, frame)) = found else { return };
        let name = match frame.stage {
            Stage::Blocks(_) => format!("block with bin {}", position + 1),
            Stage::Servers(_) => format!("server {}", position + 1),
            _ => format!("bin {}", position + 1),
        };
        self.follow(0, format!("The best packing's {name}"), best, items);
    }

    /// `name` starts a sentence.
    fn follow(self, lane: usize, name: String, holder: Birth, items: Vec<Item>) {
        let player = self.app.player;
        player.pause();
        player.turn_to_lane(lane);
        self.going.set(Some((name, holder)));
        player.search(Some(Question::Origin(holder, items)));
    }

    pub fn progress(self) -> AnyView {
        let cancel = move |_| {
            self.going.set(None);
            self.app.player.search(None);
        };
        let bar = move || {
            let (name, from) = self.going.get()?;
            let step = move || self.trail().map_or(from.step, |(trail, _)| trail.birth.step);
            Some(view! {
                <div class="following" role="status">
                    {move || format!("{name} is being followed back, now at step {}", step())}
                    <progress aria-label="Steps gone back" max=from.step.max(1) value=move || from.step - step() />
                    <button on:click=cancel>"Cancel"</button>
                </div>
            })
        };
        bar.into_any()
    }

    /// What the inspector says of this birth, if a bin was followed to it.
    pub fn note(self, birth: Birth) -> Option<String> {
        let (name, trail) = self.arrived.get().filter(|(_, trail)| trail.birth == birth)?;
        Some(match trail.handed_on {
            0 => format!("{name} was made here."),
            births => format!(
                "{name} was first made here, and {} passed it on unchanged.",
                counted(births, "birth")
            ),
        })
    }
}
