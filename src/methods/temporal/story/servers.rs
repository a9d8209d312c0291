//! Moves that change a fleet.

use crate::base::Item;
use crate::methods::shared::Narrator;
use crate::scene::words::{place_named, shortage, vm_named};
use crate::scene::{Edit, Group, Holder, Part, Row, Scene, Sentence, Shape, Spot, sentence};
use crate::temporal::first_fit::Placed;
use crate::temporal::{Instance, Packing, Place, Refusal};

/// The obstacles of one VM that are drawn.
const MOST_OBSTACLES: usize = 12;

/// A story whose made row is a fleet.
pub struct FleetStory<'a> {
    pub instance: &'a Instance,
    pub told: Narrator,
    /// Where each of the fleet's servers is drawn. The solver closes the gaps that emptied servers
    /// leave, but a story does not.
    pub spots: Vec<Spot>,
}

impl<'a> FleetStory<'a> {
    pub fn of(title: &str, code: &str, instance: &'a Instance, packing: &Packing) -> Self {
        let rows = vec![Row::new("Servers", Part::Made, Group::servers(packing))];
        let scene = Scene { pool: Item::all(instance.count()).collect(), ..Scene::of(rows) };
        let spots = (0..packing.servers).map(|server| Spot(0, server)).collect();
        Self { instance, told: Narrator::new(title, code, scene), spots }
    }

    /// Lets the latest move add the fleet's next server.
    pub fn open(&mut self) {
        let spot = self.told.next_spot();
        self.spots.push(spot);
        self.told.open(spot.1 + 1, Shape::Server(Vec::new()));
    }

    /// Lets the latest move empty these servers.
    pub fn close(&mut self, servers: &[usize]) {
        servers.iter().for_each(|&server| _ = self.told.empty(self.spots[server]));
        let mut all = 0..;
        self.spots.retain(|_| all.next().is_some_and(|server| !servers.contains(&server)));
    }

    /// A place with the number that the story gives its server.
    pub fn named(&self, place: Place) -> Sentence {
        let drawn = self.spots.get(place.nodes().start / 2).copied();
        place_named(place.moved_to(drawn.unwrap_or(self.told.next_spot()).1))
    }

    /// The same for an obstacle, with where it is drawn.
    pub fn obstacle(&self, refusal: &Refusal) -> (Spot, Refusal) {
        let spot = self.spots[refusal.node / 2];
        (spot, Refusal { node: 2 * spot.1 + refusal.node % 2, ..*refusal })
    }

    /// Lets the latest move put `vm` in a place that `ejected` leave.
    pub fn put(&mut self, vm: Item, place: Place, ejected: &[Item]) {
        let spot = self.spots[place.nodes().start / 2];
        self.told.about(&[vm]).value("VM", vm).value("server", spot.1 + 1).change(spot, |server| {
            let Shape::Server(places) = &server.shape else { return };
            let all = server.items.iter().copied().zip(places.iter().copied());
            let staying = all.filter(|(other, _)| !ejected.contains(other));
            let (vms, places) = staying.chain([(vm, place.moved_to(0))]).unzip();
            (server.items, server.shape) = (vms, Shape::Server(places));
            server.added.push(vm);
        });
    }

    /// One move for one VM of First Fit, with the first of its obstacles.
    pub fn tell_placed(&mut self, Placed { vm, place, opened, refusals }: &Placed) {
        let (line, verb) = if *opened {
            ("open", "It fits no server, and opens one:")
        } else {
            ("put", "It takes")
        };
        let rest = sentence!("{verb} ", self.named(*place), ".");
        self.told.put_back(line, (*vm, vm_named(self.instance, *vm)), Holder::Server, rest);
        if *opened {
            self.open();
        }
        let obstacles: Vec<_> =
            refusals.iter().take(MOST_OBSTACLES).map(|one| self.obstacle(one)).collect();
        let latest = self.told.latest();
        if let Some((_, first)) = obstacles.first() {
            latest.sentence +=
                sentence!(" ", shortage(self.instance, first), ", which is too little.");
        }
        latest.obstacles = obstacles;
        self.put(*vm, *place, &[]);
        self.told.value("places tried", refusals.len());
    }

    /// Lets the latest move bring the fleet up to `packing`, for the placements that were not told.
    pub fn catch_up(&mut self, packing: &Packing) {
        for (server, now) in Group::servers(packing).into_iter().enumerate() {
            if server == self.spots.len() {
                self.open();
            }
            let (spot, old) = (self.spots[server], self.told.scene.group(self.spots[server]));
            let mut known = old.items.clone();
            known.sort_unstable();
            if known != now.items {
                let new = now.items.iter().copied().filter(|vm| known.binary_search(vm).is_err());
                let added = old.added.iter().copied().chain(new).collect();
                let group = Group { items: now.items, shape: now.shape, added, ..old.clone() };
                self.told.edit(Edit::Set(spot, group));
            }
        }
    }
}
