//! Seeded traces with what real ones show: a few flavours that dominate, daily waves, batches of
//! equal VMs, mostly short lives and some very long ones.

use std::f64::consts::TAU;

use super::building::{NODES, OPTIONS, Servers, TIME_UNIT};
use crate::base::{Decimal, Error, Kind, Param, Random, Result, Values, limits, sorting};
use crate::vms::{Time, Vm};
use crate::{Data, Generator, List};

const SHARE: Kind = Kind::Real(0.0, 1.0);
const LARGEST_BURST: u64 = 30;
/// The GB for each core of the commonest flavours below.
const USUAL_MIX: f64 = 2.0;
const NANOSECONDS_A_DAY: u64 = 86_400_000_000_000;

/// The parameters that recipes gained after users first stored work under them.
pub const LATER_KEYS: [&str; 2] = ["mix", NODES.key];

const fn params(defaults: [&'static str; 8]) -> [Param; 11] {
    let [count, days, large, waves, bursts, lasting, cores, memory] = defaults;
    [
        Param::new("n", "VMs", Kind::Whole(1, limits::ITEMS as u64), count, "How many VMs."),
        Param::new("days", "Days", Kind::Whole(1, 3650), days, "The period in which VMs arrive."),
        Param::new(
            "heavy",
            "Large flavours",
            SHARE,
            large,
            "At 0 small flavours dominate, as in real clouds; at 1 all are equally common.",
        ),
        Param::new(
            "waves",
            "Daily waves",
            SHARE,
            waves,
            "How much busier afternoons are than nights.",
        ),
        Param::new(
            "bursts",
            "Bursts",
            SHARE,
            bursts,
            "The share of orders that are for many equal VMs.",
        ),
        Param::new(
            "long-lived",
            "Long-lived",
            SHARE,
            lasting,
            "The share of orders that last long; half of them never end.",
        ),
        Param::new(
            "mix",
            "GB a core",
            Kind::Real(0.25, 16.0),
            "2",
            "What a usual VM asks for. The further from the nodes' own mix, the more is stranded.",
        ),
        Param { default: cores, ..OPTIONS[0] },
        Param { default: memory, ..OPTIONS[1] },
        OPTIONS[2],
        Param { default: "2", ..NODES },
    ]
}

pub const GENERATORS: &[Generator] = &[
    Generator {
        name: "day",
        title: "A day on small servers",
        help: "Few enough VMs to follow one by one. Times are hours.",
        params: &params(["12", "1", "1", "0.5", "0", "0.2", "8", "16"]),
        make: |recipe, random| trace(&DAY, recipe, random),
    },
    Generator {
        name: "cloud",
        title: "Cloud trace",
        help: "Like a public cloud's log, up to its size of 125,000 VMs and more. Times are minutes.",
        params: &params(["2000", "3", "0.2", "0.6", "0.04", "0.12", "40", "90"]),
        make: |recipe, random| trace(&CLOUD, recipe, random),
    },
    Generator {
        name: "services",
        title: "Services and large jobs",
        help: "Small VMs stay for hours, and now and then a large one comes for half an hour. Times are minutes.",
        params: &params(["600", "2", "0", "0.3", "0", "0", "40", "90"]),
        make: |recipe, random| trace(&SERVICES, recipe, random),
    },
];

struct Style {
    /// Cores, memory, and how common.
    flavours: &'static [(u64, u64, f64)],
    ticks_a_day: u64,
    /// Lifetimes are log-normal, with this median in ticks and this spread.
    median_life: f64,
    spread: f64,
    /// A VM of [`JOB_CORES`] or more lives this share of that.
    job_life: f64,
}

const JOB_CORES: u64 = 8;

const DAY: Style = Style {
    flavours: &[
        (2, 4, 8.0),
        (3, 8, 4.0),
        (4, 6, 4.0),
        (5, 8, 2.0),
        (6, 10, 2.0),
        (4, 16, 1.0),
        (6, 12, 1.0),
        (10, 20, 0.5),
    ],
    ticks_a_day: 24,
    median_life: 8.0,
    spread: 0.5,
    job_life: 1.0,
};

const CLOUD: Style = Style {
    flavours: &[
        (1, 1, 22.0),
        (1, 2, 45.0),
        (1, 4, 3.0),
        (2, 4, 13.0),
        (2, 8, 2.0),
        (4, 8, 8.0),
        (4, 16, 2.0),
        (8, 16, 2.0),
        (8, 32, 1.0),
        (12, 24, 0.5),
        (16, 32, 1.0),
        (32, 64, 0.2),
        (64, 128, 0.1),
    ],
    ticks_a_day: 24 * 60,
    median_life: 45.0,
    spread: 1.6,
    job_life: 1.0,
};

const SERVICES: Style = Style {
    flavours: &[(1, 2, 8.0), (2, 4, 6.0), (4, 8, 4.0), (8, 16, 0.5), (16, 32, 0.3), (32, 64, 0.7)],
    ticks_a_day: 24 * 60,
    median_life: 360.0,
    spread: 0.5,
    job_life: 1.0 / 12.0,
};

fn trace(style: &Style, recipe: &Values, random: &mut Random) -> Result<Data> {
    let menu = menu(style, recipe)?;
    let (count, period) = (recipe.count("n"), recipe.whole("days") * style.ticks_a_day);
    let [waves, bursts, long_lived] = ["waves", "bursts", "long-lived"].map(|key| recipe.real(key));
    let time = |ticks: u64| Time::from(Decimal::from(ticks));
    let mut vms: Vec<(u64, Vm)> = Vec::with_capacity(count);
    while vms.len() < count {
        let drawn = random.unit() * menu[menu.len() - 1].1;
        let (demand, _) = menu[menu.partition_point(|(_, sum)| *sum < drawn)];
        let start = arrival(style, period, waves, random);
        let is_job = demand[0] >= JOB_CORES.into();
        let end = end(style, is_job, start, period, long_lived, random);
        let batch = if random.unit() < bursts { random.between(2, LARGEST_BURST) } else { 1 };
        let vm = (start, Vm::new(demand, time(start), end.map(time)));
        vms.extend(std::iter::repeat_n(vm, (batch as usize).min(count - vms.len())));
    }
    sorting::by_key(&mut vms, |&(start, _)| start);
    let data = Data::from(List::Vms(vms.into_iter().map(|(_, vm)| vm).collect()));
    Ok(data.with_option(TIME_UNIT.key, NANOSECONDS_A_DAY / style.ticks_a_day))
}

/// The flavours that fit the server, as cores and memory, each with the sum of the weights so far.
fn menu(style: &Style, recipe: &Values) -> Result<Vec<([Decimal; 2], f64)>> {
    let servers = Servers::read((&recipe.pairs()).into())?;
    let (mut menu, mut sum) = (Vec::new(), 0.0);
    for &(cores, memory, weight) in style.flavours {
        let memory = libm::round(memory as f64 * recipe.real("mix") / USUAL_MIX).max(1.0) as u64;
        let [cores, memory] = [cores, memory].map(Decimal::from);
        match servers.check([cores, memory], None) {
            Ok(()) => {
                sum += libm::pow(weight, 1.0 - recipe.real("heavy"));
                menu.push(([cores, memory], sum));
            }
            Err(why) if menu.is_empty() => {
                return Err(Error::about(
                    "generator",
                    format!("even its smallest flavour is too large: {why}"),
                ));
            }
            Err(_) => {}
        }
    }
    Ok(menu)
}

/// Draws times until one passes a test that is easiest at three in the afternoon.
fn arrival(style: &Style, period: u64, waves: f64, random: &mut Random) -> u64 {
    loop {
        let time = random.between(0, period - 1);
        let of_day = (time % style.ticks_a_day) as f64 / style.ticks_a_day as f64;
        if random.unit() * (1.0 + waves) < 1.0 + waves * libm::cos(TAU * (of_day - 15.0 / 24.0)) {
            return time;
        }
    }
}

fn end(
    style: &Style,
    is_job: bool,
    start: u64,
    period: u64,
    long_lived: f64,
    random: &mut Random,
) -> Option<u64> {
    let kind = random.unit();
    if kind < long_lived {
        return (kind < long_lived / 2.0)
            .then(|| period.min(start + random.between(period / 4, period)));
    }
    // Box and Muller's transform gives a normal deviate.
    let normal = libm::sqrt(-2.0 * libm::log(1.0 - random.unit())) * libm::cos(TAU * random.unit());
    let median = style.median_life * if is_job { style.job_life } else { 1.0 };
    let life = median * libm::exp(style.spread * normal);
    Some(period.min(start + (life as u64).max(1)))
}
