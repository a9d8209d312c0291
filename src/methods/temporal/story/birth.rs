//! How one individual of the genetic algorithm was made.

use super::code::{BIRTH, FIRST_BIRTH, REFILL};
use super::listener::{Listener, MOST_PLACEMENTS, StepEvent};
use super::servers::FleetStory;
use crate::base::Item;
use crate::methods::shared::Narrator;
use crate::problem::Instance;
use crate::scene::words::{counted, percent_used, the_server, vm_named};
use crate::scene::{Edit, Group, Sentence, Spot, Status, Story, sentence};
use crate::temporal::gga::{Chromosome, Event, Gga, Individual, Making, Parent, selection};

/// Offers of servers past this many, of a parent, have no move of their own.
const MOST_OFFERS: usize = 120;

/// Makes the individual again from its recipe, and listens.
pub fn birth(ga: &Gga, individual: &Individual) -> Story {
    let (mut listener, any) = (Listener::default(), Instance::Temporal(ga.instance.clone()));
    Making::new(ga.instance.clone(), individual.recipe.clone(), &mut listener)
        .finish(&mut listener);
    let parents = individual.recipe.parents.as_ref().map_or(&[][..], |parents| parents);
    let rows = parents.iter().zip(["Parent A", "Parent B"]);
    let rows = rows.map(|(one, part)| (part, one.member, Group::servers(&one.chromosome.packing)));
    let (title, code, fate) = match parents {
        [] => ("First population", FIRST_BIRTH, ""),
        _ => ("Crossover and mutation", BIRTH, "It replaces the worst individual either way."),
    };
    let mut told = Narrator::of_birth(title, [code, REFILL].concat(), rows.collect(), &any);
    if individual.member.birth.is_on_bench() {
        let rule = "The parents' servers are offered in pairs, the most used first. One is dropped if the child already has one of its VMs.";
        told.say("parents", rule);
    } else if let [a, b] = parents {
        let size = ga.settings.population;
        let twice =
            if a.member.birth == b.member.birth { " Both draws gave the same one." } else { "" };
        let sentence = format!(
            "Two parents are drawn, fitter ones more often.{twice} Their servers are offered in \
             pairs, the most used first. One is dropped if the child already has one of its VMs."
        );
        let drawn = |parent: &Parent| {
            let (rank, chance) =
                (parent.position + 1, 100.0 * selection::chance(parent.position, size));
            format!("number {rank} of {size}, with a chance of {chance:.2}%")
        };
        told.say("parents", sentence)
            .value("rank of A", a.position + 1)
            .value("rank of B", b.position + 1);
        told.latest().formula =
            format!("Linear ranking draws A, {}, and B, {}.", drawn(a), drawn(b));
    }
    let fleet = FleetStory { instance: &ga.instance, told, spots: Vec::new() };
    let mut birth = Birth { fleet, parents, filled: None, freed: 0 };
    for heard in &listener.heard {
        match heard {
            StepEvent::Placed(placed) => birth.fleet.tell_placed(placed),
            StepEvent::Gga(event) => birth.hear(event),
            StepEvent::Cg(_) | StepEvent::Auto(_) => {}
        }
    }
    birth.fleet.told.born(individual.member, fate, &any)
}

struct Birth<'a> {
    fleet: FleetStory<'a>,
    parents: &'a [Parent],
    /// The new individual, the last time that every VM had a place.
    filled: Option<&'a Chromosome>,
    freed: usize,
}

impl<'a> Birth<'a> {
    fn hear(&mut self, event: &'a Event) {
        match *event {
            Event::Inherited { parent, server } => {
                let to = self.fleet.told.next_spot();
                let outcome = sentence!(
                    "inherited as ",
                    the_server(to.1 + 1),
                    ": the child has none of its VMs"
                );
                self.offer("inherited", Spot(parent, server), outcome)
                    .inherit(Spot(parent, server), to.1 + 1);
                self.fleet.spots.push(to);
            }
            Event::Dropped { parent, server, clash, holder } => {
                let (vm, at) = (vm_named(self.fleet.instance, clash), self.fleet.spots[holder]);
                let outcome = sentence!(
                    "dropped: ",
                    vm,
                    " is already on the child's ",
                    the_server(holder + 1)
                );
                let told = self.offer("dropped", Spot(parent, server), outcome);
                told.mark(Spot(parent, server), Status::Refused).at(at).about(&[clash]);
            }
            Event::Emptied(ref servers) => self.emptied(servers),
            Event::Freed(ref vms) => self.freed(vms),
            Event::Filled(ref chromosome) => self.filled(chromosome),
        }
    }

    fn offer(&mut self, line: &str, from: Spot, outcome: Sentence) -> &mut Narrator {
        let (told, used) =
            (&mut self.fleet.told, self.parents[from.0].chromosome.utilisation[from.1]);
        if from.1 < MOST_OFFERS {
            let name = told.scene.group(from).name.clone();
            let (server, used) = (the_server(&name).capitalised(), percent_used(used));
            told.say(line, sentence!(server, " ({used}) is ", outcome, ".")).value("server", name);
        }
        told
    }

    fn emptied(&mut self, servers: &[usize]) {
        let (Some(filled), [least, others @ ..]) = (self.filled, servers) else {
            self.fleet.told.say("emptied", "With k = 0, mutation empties no server.").value("k", 0);
            return;
        };
        let used = percent_used(filled.utilisation[*least]);
        let mut sentence =
            format!("Mutation empties the least used server, {} ({used})", least + 1);
        if !others.is_empty() {
            let numbers: Vec<String> =
                others.iter().take(10).map(|other| (other + 1).to_string()).collect();
            let more = if others.len() > numbers.len() { ", …" } else { "" };
            sentence += &format!(", and others at random: {}{more}", numbers.join(", "));
        }
        self.fleet.told.say("emptied", sentence + ".").value("k", servers.len());
        self.fleet.close(servers);
    }

    fn freed(&mut self, vms: &[Item]) {
        self.freed = vms.len();
        let sentence = match vms.len() {
            0 => "Every VM has a server, so there is nothing to refill.".to_owned(),
            count => format!(
                "First Fit places the {} without a server, in random order.",
                counted(count, "VM")
            ),
        };
        self.fleet.told.say("freed", sentence).edit(Edit::Queue(vms.to_vec()));
    }

    fn filled(&mut self, chromosome: &'a Chromosome) {
        self.filled = Some(chromosome);
        let rest = match self.freed.saturating_sub(MOST_PLACEMENTS) {
            0 => String::new(),
            more => format!("The same goes for {} more. ", counted(more, "VM")),
        };
        let servers = counted(chromosome.packing.servers, "server");
        self.fleet.told.say("filled", format!("{rest}That makes {servers}."));
        self.fleet.catch_up(&chromosome.packing);
    }
}
