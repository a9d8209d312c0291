//! Why a policy put a VM where it did, in sentences.

use super::chooser::Chooser;
use crate::base::{Error, Item};
use crate::code::Placing;
use crate::methods::temporal::stage;
use crate::scene::words::{
    amount, counted, duration, flavour_named, place_named, refusal_told, server_time, the_server,
    the_vm, time_told,
};
use crate::scene::{Caption, Sentence, sentence};
use crate::temporal::bounds::Bound;
use crate::temporal::online::{Cloud, Policy, Started};
use crate::temporal::{CORES, Instance, Place, Refusal};

/// Of more refusals, servers or options than this, only the first are shown.
pub const MOST_SHOWN: usize = 12;

/// "VM 7 (4 cores, 16 GB)". The policy does not know its end, so that is left out.
pub fn arrival_named(instance: &Instance, vm: Item) -> Sentence {
    sentence!(the_vm(vm), " (", flavour_named(instance, instance.vm(vm).flavour()), ")")
}

pub fn opening(instance: &Instance, bound: Bound) -> String {
    match instance.shape.servers {
        None => format!("No VM is placed yet. {}", stage::bound(instance, bound)),
        Some(servers) => format!(
            "The fleet has only {}. A VM that finds no room waits, and so do all behind it.",
            counted(servers, "server")
        ),
    }
}

/// What the whole run came to.
pub fn closing(cloud: &Cloud) -> String {
    let (instance, waits) = (cloud.instance(), &cloud.packing().waits);
    match (cloud.is_fixed(), waits.iter().filter(|&&wait| wait > 0).count()) {
        (false, _) => format!("The run took {}.", server_time(instance, cloud.server_time())),
        (true, 0) => "No VM had to wait.".to_owned(),
        (true, count) => {
            format!(
                "In all, {} waited {}.",
                counted(count, "VM"),
                duration(instance, cloud.objective())
            )
        }
    }
}

/// Every place that has no room for the VM now, in First Fit's order, with the reason.
pub fn refused(cloud: &Cloud, vm: Item) -> impl Iterator<Item = (Place, Refusal)> {
    let places = (0..cloud.servers())
        .flat_map(move |server| Place::offered_to(vm, server, cloud.instance()));
    places.filter_map(move |place| Some((place, cloud.refusal(vm, place)?)))
}

/// Those that mattered to the choice: First Fit never looks beyond the place that it takes.
pub fn tried(
    chooser: &Chooser,
    before: &Cloud,
    Started { vm, place, .. }: Started,
) -> impl Iterator<Item = Refusal> {
    let stops_early = matches!(chooser, Chooser::BuiltIn(Policy::First));
    let is_tried = move |(other, _): &(Place, Refusal)| {
        !stops_early || other.nodes().start < place.nodes().start
    };
    refused(before, vm).take_while(is_tried).map(|(_, refusal)| refusal)
}

/// Those that the stage draws. It has none where they do not explain the choice, or where it shows
/// the wait that came before.
pub fn refusals(chooser: &Chooser, before: &Cloud, started: Started) -> Vec<Refusal> {
    let explain = started.opened || matches!(chooser, Chooser::BuiltIn(Policy::First));
    let are_drawn = explain && before.packing().wait(started.vm) == 0;
    tried(chooser, before, started).take(if are_drawn { MOST_SHOWN } else { 0 }).collect()
}

/// What a built-in policy sees in an option, such as "25% room". First Fit sees nothing in it.
pub fn figure(policy: Policy, cloud: &Cloud, option: Place) -> Option<String> {
    let (instance, [rank, ..]) = (cloud.instance(), policy.rank(cloud, option));
    let whole = Policy::room(instance, instance.capacity()) as f64;
    let percent =
        |nodes: usize| format!("{:.0}%", 100.0 * rank.abs() as f64 / whole / nodes as f64);
    let nodes = option.nodes().len();
    match policy {
        Policy::Best | Policy::Worst => Some(format!("{} room", percent(nodes))),
        Policy::Balance if nodes < instance.shape.nodes => Some(percent(1)),
        Policy::Consolidate => Some(amount(instance, CORES, rank as i64)),
        Policy::First | Policy::Balance => None,
    }
}

/// The sentence that says what a built-in policy sees in an option.
pub fn weighed(policy: Policy, cloud: &Cloud, option: Place) -> Option<Sentence> {
    let (figure, server) =
        (figure(policy, cloud, option)?, the_server(option.nodes().start / 2 + 1));
    Some(match policy {
        Policy::Balance => sentence!("The two nodes of ", server, " differ in room by {figure}."),
        Policy::Consolidate => sentence!(server.capitalised(), " has {figure} free in all."),
        _ => sentence!("There is {figure} on ", place_named(option), "."),
    })
}

/// What follows "VM 7 took node 0 of server 3".
fn reason(
    chooser: &Chooser,
    before: &Cloud,
    started @ Started { vm, place, opened }: Started,
) -> Sentence {
    let (instance, options) = (before.instance(), before.options(vm).count());
    let example = |count: usize| {
        let lead = if count > 1 { " One example: " } else { " " };
        let first = tried(chooser, before, started).next();
        first
            .map(|refusal| sentence!("{lead}", refusal_told(instance, vm, &refusal)))
            .unwrap_or_default()
    };
    let (policy, refusals) = match chooser {
        Chooser::BuiltIn(policy) => (*policy, tried(chooser, before, started).count()),
        Chooser::Own(_) => {
            let (returned, options) = (returned(before, started), counted(options, "option"));
            return format!(", because your code was given {options} and returned {returned}.")
                .into();
        }
    };
    let figure = (!opened).then(|| figure(policy, before, place)).flatten().unwrap_or_default();
    match policy {
        _ if opened && refusals == 0 => ", the first to be opened.".into(),
        _ if opened => sentence!(", a new one, because no other had room.", example(refusals)),
        Policy::First if refusals == 0 => ", the first place that it tried.".into(),
        Policy::First => {
            let places = counted(refusals, "earlier place");
            sentence!(", because {places} had no room.", example(refusals))
        }
        _ if options == 1 => ", the only place where it fits.".into(),
        Policy::Best => {
            format!(". With {figure}, that is the tightest of {options} options.").into()
        }
        Policy::Worst => {
            format!(". With {figure}, that is the roomiest of {options} options.").into()
        }
        Policy::Balance if figure.is_empty() => ", the first place where it fits.".into(),
        Policy::Balance => format!(
            ". Its nodes differ in room by {figure}, and those of no server that fits differ more."
        )
        .into(),
        Policy::Consolidate => {
            format!(". That server has {figure} free, and none that fits has fewer.").into()
        }
    }
}

/// What the user's code must have returned.
fn returned(before: &Cloud, Started { vm, place, .. }: Started) -> String {
    let index = before.options(vm).position(|option| option == place);
    index.map_or("None".to_owned(), |index| index.to_string())
}

/// `before` is the cloud as the policy saw it.
pub fn caption(
    chooser: &Chooser,
    before: &Cloud,
    started @ Started { vm, place, opened }: Started,
) -> Caption {
    let instance = before.instance();
    let lead = match before.now() - instance.vm(vm).start {
        0 => format!("At {}, ", time_told(instance, before.now())),
        wait => format!("After waiting {}, ", duration(instance, wait)),
    };
    let text = sentence!(
        "{lead}",
        arrival_named(instance, vm),
        " took ",
        place_named(place),
        reason(chooser, before, started)
    );
    let caption = Caption::new(if opened { "open" } else { "put" }, text);
    match chooser {
        Chooser::BuiltIn(_) => caption.value("VM", vm).value("server", place.nodes().start / 2 + 1),
        Chooser::Own(coded) => {
            let values = arguments(&coded.arguments(before, vm));
            Caption { values, ..caption }.value("returned", returned(before, started))
        }
    }
}

/// `cloud` has admitted the VM for which the step failed.
pub fn failure(chooser: &Chooser, cloud: &Cloud, fault: &Error) -> Caption {
    let Chooser::Own(coded) = chooser else {
        return Caption::new("next", format!("The run has stopped. {fault}"));
    };
    let values = arguments(&coded.arguments(cloud, cloud.to_come()[0]));
    Caption { values, ..Caption::new("call", format!("Your code failed. {fault}")) }
}

/// The arguments of `place`, as Starlark would print them.
pub fn arguments(placing: &Placing) -> Vec<(String, String)> {
    fn listed<T>(all: &[T], show: impl Fn(&T) -> String) -> String {
        let more = (all.len() > MOST_SHOWN).then(|| format!("… {} more", all.len() - MOST_SHOWN));
        format!(
            "[{}]",
            Vec::from_iter(all.iter().take(MOST_SHOWN).map(show).chain(more)).join(", ")
        )
    }
    let Placing { demand: [cores, memory], time, .. } = placing;
    let large = if placing.is_large { "True" } else { "False" };
    let end = placing.end.map(|end| format!(", \"end\": {end}")).unwrap_or_default();
    let vm = format!(
        "{{\"cores\": {cores}, \"memory\": {memory}, \"large\": {large}, \"time\": {time}{end}}}"
    );
    let servers = listed(&placing.servers, |nodes| {
        listed(nodes, |[cores, memory]| format!("({cores}, {memory})"))
    });
    let options = listed(&placing.options, |(server, node)| format!("({server}, {node})"));
    [("vm", vm), ("servers", servers), ("options", options)]
        .map(|(name, value)| (name.to_owned(), value))
        .into()
}
