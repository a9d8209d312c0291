//! Does without one server. Its VMs wait; one that fits nowhere takes the place where it costs
//! least to eject others, which then wait in turn. A VM gets dearer to eject each time it fails to
//! fit, so the awkward ones settle and the easy ones move.

use std::sync::Arc;

use super::ejection::{self, Ejection, Residents};
use super::pressure::Pressure;
use crate::base::{Item, Observer, Random, sorting};
use crate::temporal::{CORES, Fleet, Instance, MEMORY, Packing, Place, Refusal, Utilisation};

/// A VM that fits nowhere tries to clear this many places that have something to spare when room
/// is scarce, and the places of as many servers at random.
const TRIED: usize = 8;
/// Each failure to fit adds this many times a VM's first cost.
const PENALTY: f64 = 5.0;
/// Roughly how many servers a step may look at for VMs that fit without force.
const WORK_A_STEP: usize = 50_000;
/// An attempt is given up after this many ejections without progress, times its number.
const PATIENCE: u64 = 10_000;

#[derive(Clone, Debug)]
pub enum Event {
    /// A new attempt takes this server of the best packing away.
    Emptied {
        server: usize,
        vms: Vec<Item>,
    },
    Fitted {
        vm: Item,
        place: Place,
    },
    Forced {
        vm: Item,
        place: Place,
        ejected: Vec<(Item, Refusal)>,
    },
    /// The full search for a packing on so many servers has ended.
    Searched {
        servers: usize,
        found: bool,
    },
}

#[derive(Clone)]
pub struct Emptying {
    pub fleet: Fleet,
    residents: Residents,
    /// The next is last.
    waiting: Vec<Item>,
    /// Of ejecting each VM.
    costs: Vec<f64>,
    pressure: Arc<Pressure>,
    fewest_waiting: usize,
    patience: u64,
    failures: u64,
}

/// What ejecting a VM costs at first: large ones that run when room is scarce are the hardest to
/// place again.
fn awkwardness(instance: &Instance, pressure: &Pressure, vm: Item) -> f64 {
    let demand = instance.flavour(vm).demand;
    let share = |of: usize| demand[of] as f64 / instance.shape.node[of] as f64;
    (share(CORES) + share(MEMORY) + 1e-9) * libm::sqrt(pressure.over(instance.vm(vm).span) + 1e-9)
}

impl Emptying {
    /// The first attempt takes the least used server away, and later ones any.
    pub fn new(
        instance: &Arc<Instance>,
        packing: &Packing,
        attempt: u32,
        random: &mut Random,
        observer: &mut impl Observer<Event>,
    ) -> Self {
        let by_use = Utilisation::descending(&packing.utilisation(instance));
        let server =
            by_use[if attempt == 0 { by_use.len() - 1 } else { random.below(by_use.len()) }];
        let mut fleet = Fleet::of(instance.clone(), packing.clone());
        fleet.close(&[server]);
        let pressure = Arc::new(Pressure::new(instance, fleet.servers()));
        let costs: Vec<f64> =
            Item::all(instance.count()).map(|vm| awkwardness(instance, &pressure, vm)).collect();
        let mut waiting = fleet.packing().unplaced();
        sorting::by(&mut waiting, |a, b| costs[a.index()].total_cmp(&costs[b.index()]));
        observer.see(|| Event::Emptied { server, vms: waiting.clone() });
        Self {
            residents: Residents::of(instance, fleet.packing()),
            fleet,
            fewest_waiting: waiting.len(),
            waiting,
            costs,
            pressure,
            patience: PATIENCE * u64::from(attempt + 1),
            failures: 0,
        }
    }

    pub fn waiting(&self) -> &[Item] {
        &self.waiting
    }

    pub fn has_stalled(&self) -> bool {
        self.failures > self.patience
    }

    /// Places waiting VMs up to the first that has to eject others.
    pub fn step(&mut self, random: &mut Random, observer: &mut impl Observer<Event>) {
        let servers = self.fleet.servers();
        for _ in 0..=WORK_A_STEP / (servers + 16) {
            let Some(vm) = self.waiting.pop() else { break };
            let first = random.below(servers);
            let mut round = (first..servers).chain(0..first);
            let Some(place) = round.find_map(|server| self.fleet.room_on(server, vm)) else {
                return self.force(vm, random, observer);
            };
            self.put(vm, place);
            observer.see(|| Event::Fitted { vm, place });
            if self.waiting.len() < self.fewest_waiting {
                (self.fewest_waiting, self.failures) = (self.waiting.len(), 0);
            }
        }
    }

    fn force(&mut self, vm: Item, random: &mut Random, observer: &mut impl Observer<Event>) {
        self.failures += 1;
        self.costs[vm.index()] += PENALTY * awkwardness(self.fleet.instance(), &self.pressure, vm);
        let Ejection { place, ejected, .. } = self.cheapest_ejection(vm, random);
        for &(other, _) in &ejected {
            self.residents.remove(other, self.fleet.take(other));
            let cheaper = |waiting: &Item| self.costs[waiting.index()] <= self.costs[other.index()];
            self.waiting.insert(self.waiting.partition_point(cheaper), other);
        }
        self.put(vm, place);
        observer.see(|| Event::Forced { vm, place, ejected });
    }

    fn cheapest_ejection(&mut self, vm: Item, random: &mut Random) -> Ejection {
        let mut best: Option<Ejection> = None;
        for place in self.places_to_try(vm, random) {
            let too_dear = best.as_ref().map_or(f64::INFINITY, |best| best.cost);
            let Self { fleet, residents, costs, .. } = self;
            best = ejection::plan(fleet, residents, costs, (vm, place), too_dear).or(best);
        }
        best.expect("the first place tried is never too dear")
    }

    fn places_to_try(&self, vm: Item, random: &mut Random) -> Vec<Place> {
        let (fleet, servers) = (&self.fleet, self.fleet.servers());
        let moment = self.pressure.draw(fleet.instance().vm(vm).span, random);
        let all = (0..servers).flat_map(|server| fleet.offered(server, vm));
        let mut places: Vec<Place> = all.filter(|&place| fleet.has_spare(place, moment)).collect();
        random.shuffle(&mut places);
        places.truncate(TRIED);
        places
            .extend((0..TRIED.min(servers)).flat_map(|_| fleet.offered(random.below(servers), vm)));
        places
    }

    fn put(&mut self, vm: Item, place: Place) {
        self.fleet.put(vm, place);
        self.residents.add(vm, self.fleet.instance().vm(vm).span, place);
    }
}
