//! One VM's turn: the places that refuse it, its wait, and the choice among its options.

use super::chooser::Chooser;
use super::reasons::{self, MOST_SHOWN, arrival_named};
use crate::base::Item;
use crate::methods::shared::Narrator;
use crate::scene::words::{cause_told, counted, duration, refusal_told, the_vm, time_told};
use crate::scene::{Edit, Group, Part, Row, Scene, Sentence, Shape, Spot, Status, Story, sentence};
use crate::temporal::online::{Cloud, Policy, Started};
use crate::temporal::{Place, Refusal};

/// Of more places that First Fit tries than this, only the first ones are told.
const MOST_TRIED: usize = 120;

/// Every server with the VMs that run on it now.
fn scene(cloud: &Cloud) -> Scene {
    let mut running = vec![Vec::new(); cloud.servers()];
    for vm in cloud.running() {
        running[cloud.packing().place(vm).nodes().start / 2].push(vm);
    }
    let group = |(server, vms): (usize, Vec<Item>)| {
        let places = vms.iter().map(|&vm| cloud.packing().place(vm).moved_to(0)).collect();
        Group::new(server + 1, vms, Shape::Nodes(places))
    };
    let title = format!("The servers at {}", time_told(cloud.instance(), cloud.now()));
    Scene::of(vec![Row::new(
        title,
        Part::Aside,
        running.into_iter().enumerate().map(group).collect(),
    )])
}

fn spot(place: Place) -> Spot {
    Spot(0, place.nodes().start / 2)
}

struct Turn {
    told: Narrator,
    vm: Item,
}

impl Turn {
    fn say(&mut self, line: &str, sentence: impl Into<Sentence>) -> &mut Narrator {
        self.told.say(line, sentence).about(&[self.vm])
    }

    fn refuse(&mut self, cloud: &Cloud, refusals: impl Iterator<Item = Refusal>) {
        for refusal in refusals {
            let (vm, at) = (self.vm, Spot(0, refusal.node / 2));
            let told = self.say("try", refusal_told(cloud.instance(), vm, &refusal)).at(at);
            told.value("VM", vm).value("server", at.1 + 1).latest().obstacles.push((at, refusal));
        }
    }

    /// Lets `cloud` run until the VM fits.
    fn wait(&mut self, cloud: &mut Cloud) {
        let (vm, instance) = (self.vm, cloud.instance().clone());
        let refusals =
            Vec::from_iter(reasons::refused(cloud, vm).map(|one| one.1).take(MOST_SHOWN));
        self.refuse(cloud, refusals.iter().copied());
        let (cause, free) = cause_told(&instance, vm, cloud.free_in_all());
        let told = self.say("wait", sentence!(the_vm(vm), " has to wait. {cause}"));
        told.value("free in all", free).latest().obstacles =
            refusals.into_iter().map(|refusal| (Spot(0, refusal.node / 2), refusal)).collect();

        let before = cloud.running().len();
        cloud.admit();
        let (left, now) =
            (counted(before - cloud.running().len(), "VM"), time_told(&instance, cloud.now()));
        let sentence =
            sentence!("By {now}, the leaving of {left} has made room for ", the_vm(vm), ".");
        self.say("wait", sentence)
            .value("time", now)
            .value("left", left)
            .edit(Edit::Show(scene(cloud)));
    }

    fn weigh(&mut self, policy: Policy, cloud: &Cloud, chosen: Place) {
        let mut options = Vec::from_iter(cloud.options(self.vm).take(MOST_SHOWN));
        options.extend((!options.contains(&chosen)).then_some(chosen));
        if matches!(policy, Policy::Balance | Policy::Consolidate) {
            options.dedup_by_key(|option| option.server());
        }
        for option in options {
            let seen =
                reasons::weighed(policy, cloud, option).zip(reasons::figure(policy, cloud, option));
            if let Some((sentence, figure)) = seen {
                self.say("rank", sentence).at(spot(option)).value("this option", figure);
            }
        }
    }

    fn put(&mut self, Started { vm, place, opened }: Started) {
        if opened {
            let empty = Group::new(spot(place).1 + 1, Vec::new(), Shape::Nodes(Vec::new()));
            self.told.edit(Edit::Set(spot(place), empty));
        }
        self.told.change(spot(place), |server| {
            if let Shape::Nodes(places) = &mut server.shape {
                places.push(place.moved_to(0));
            }
            server.items.push(vm);
            server.added.push(vm);
            server.status = Status::Kept;
        });
    }
}

pub fn tell(chooser: &Chooser, mut cloud: Cloud, code: &str) -> Story {
    let (vm, instance) = (cloud.arrive(), cloud.instance().clone());
    let mut turn =
        Turn { told: Narrator::new(format!("Placing VM {vm}"), code, scene(&cloud)), vm };
    let size = match (instance.shape.nodes, instance.flavour(vm).is_large) {
        (1, _) => "",
        (_, true) => " It is large, so half of it goes on each node of one server.",
        (_, false) => " It is small, so all of it goes on one node.",
    };
    turn.say("next", sentence!("Next is ", arrival_named(&instance, vm), ".{size}"))
        .value("VM", vm);
    if cloud.is_fixed() && cloud.options(vm).next().is_none() {
        turn.wait(&mut cloud);
    }

    let call = chooser.step(&mut cloud.clone());
    let caption = match &call.started {
        Ok(started) => reasons::caption(chooser, &cloud, *started),
        Err(fault) => reasons::failure(chooser, &cloud, fault),
    };
    if let Ok(started) = call.started {
        let most = if matches!(chooser, Chooser::BuiltIn(Policy::First)) {
            MOST_TRIED
        } else {
            MOST_SHOWN
        };
        turn.refuse(&cloud, reasons::tried(chooser, &cloud, started).take(most));
        match chooser {
            Chooser::BuiltIn(policy) if !started.opened => {
                turn.weigh(*policy, &cloud, started.place)
            }
            Chooser::BuiltIn(_) => {}
            Chooser::Own(coded) => {
                let given = sentence!(
                    "Your code is given ",
                    the_vm(vm),
                    ", the free room of every node, and the options."
                );
                turn.say("call", given).latest().values =
                    reasons::arguments(&coded.arguments(&cloud, vm));
            }
        }
    }
    turn.say(&caption.line, caption.text).latest().values = caption.values;
    if !call.printed.is_empty() {
        turn.told.value("printed", call.printed.trim_end());
    }
    if let Ok(started) = call.started {
        let waited = duration(&instance, cloud.now() - instance.vm(vm).start);
        turn.told.value("places with room", cloud.options(vm).count());
        if cloud.is_fixed() {
            turn.told.value("waited", waited);
        }
        if let Chooser::BuiltIn(policy) = chooser {
            let refusals = Vec::from_iter(reasons::tried(chooser, &cloud, started));
            turn.told.value("places without room", refusals.len());
            let example = refusals.first().map(|&refusal| (Spot(0, refusal.node / 2), refusal));
            turn.told
                .latest()
                .obstacles
                .extend(example.filter(|_| started.opened || *policy == Policy::First));
            let figure = (!started.opened).then(|| reasons::figure(*policy, &cloud, started.place));
            figure.flatten().inspect(|figure| _ = turn.told.value("this option", figure));
        }
        turn.put(started);
    }
    turn.told.story
}
