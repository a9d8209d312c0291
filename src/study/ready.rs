//! The ready-made studies.

macro_rules! studies {
    ($folder:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../assets/", $folder, "/", $name, ".txt")))),*]
    };
}

/// Each one's name and file. These are small on generated instances, and full-size on files.
pub const STUDIES: &[(&str, &str)] = studies!("studies": "robustness", "crossover-rate", "islands", "diving", "fragments", "vms", "policies", "waiting");

/// The papers' own experiments, with the figures that they print. `results/` holds a run of each.
pub const PAPERS: &[(&str, &str)] = studies!("papers":
    "amador-rates", "amador-seeds", "amador-generations",
    "dokeroglu-population", "dokeroglu-generations", "dokeroglu-sequential", "dokeroglu-parallel",
    "ataei", "ataei-random", "ataei-decrement",
    "byholm-p1", "byholm-p2", "byholm-p3",
    "sakhno", "sakhno-evolution"
);

pub fn all() -> impl Iterator<Item = &'static (&'static str, &'static str)> {
    STUDIES.iter().chain(PAPERS)
}

pub fn find(name: &str) -> Option<&'static str> {
    all().find(|(known, _)| *known == name).map(|(_, text)| *text)
}

pub fn title(text: &str) -> &str {
    text.lines().find_map(|line| line.strip_prefix("title: ")).unwrap_or_default()
}

/// The files of the ready-made studies that have the title of this one.
pub fn titled_like(text: &str) -> impl Iterator<Item = &'static str> + use<> {
    let wanted = title(text).to_owned();
    all().map(|(_, text)| *text).filter(move |text| title(text) == wanted)
}
