//! The choices of view that change no run: which curve, which panel and which results are shown.

use crate::base::Pairs;
use crate::run::link;
use crate::scene::Curve;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Looks {
    pub curve: Option<Curve>,
    /// The curve's series that are drawn, by name. If it has none of these, it draws its usual ones.
    pub series: Vec<String>,
    /// Whether compared curves run along evaluations, and not along steps.
    pub by_evaluations: bool,
    /// Whether a fitness curve has an even scale, and not one that stretches its small gains.
    pub is_even: bool,
    pub is_tall: Option<bool>,
    pub panel: Option<Panel>,
    /// What a study's results are compared by, the family that they are narrowed to, and the
    /// paper's table beside them. Each is a name, or empty.
    pub measure: String,
    pub family: String,
    pub exhibit: String,
}

/// What the panel beside the stage shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Editor,
    Population,
    Pseudocode,
    Bounds,
}

const PANELS: [(Panel, &str); 4] = [
    (Panel::Editor, "editor"),
    (Panel::Population, "population"),
    (Panel::Pseudocode, "code"),
    (Panel::Bounds, "bounds"),
];

/// The value that the link's `key` names.
pub(super) fn named<T: Copy>(all: &[(T, &str)], pairs: &Pairs, key: &str) -> Option<T> {
    all.iter().find(|(_, name)| Some(*name) == pairs.get(key)).map(|(value, _)| *value)
}

/// Empty for a value that has no name.
pub(super) fn name_of<T: PartialEq>(all: &[(T, &'static str)], value: Option<T>) -> &'static str {
    all.iter().find(|(own, _)| Some(own) == value.as_ref()).map_or("", |(_, name)| name)
}

impl Looks {
    pub(super) fn read(pairs: &Pairs) -> Self {
        let text = |key| pairs.get(key).unwrap_or_default().to_owned();
        Self {
            curve: pairs.get("curve").and_then(Curve::parse),
            series: text("series").split_terminator(',').map(str::to_owned).collect(),
            by_evaluations: pairs.get("axis") == Some("evaluations"),
            is_even: link::is_on(pairs, "even"),
            is_tall: pairs.has("tall").then(|| link::is_on(pairs, "tall")),
            panel: named(&PANELS, pairs, "panel"),
            measure: text("compare-by"),
            family: text("of-family"),
            exhibit: text("exhibit"),
        }
    }

    pub(super) fn write(&self, pairs: &mut Pairs) {
        let all = [
            ("curve", self.curve.map_or("", Curve::name)),
            ("series", &self.series.join(",")),
            ("axis", if self.by_evaluations { "evaluations" } else { "" }),
            ("even", if self.is_even { "1" } else { "" }),
            ("tall", self.is_tall.map_or("", |is_tall| if is_tall { "1" } else { "0" })),
            ("panel", name_of(&PANELS, self.panel)),
            ("compare-by", &self.measure),
            ("of-family", &self.family),
            ("exhibit", &self.exhibit),
        ];
        pairs.overlay(&all.into_iter().filter(|(_, value)| !value.is_empty()).collect());
    }
}
