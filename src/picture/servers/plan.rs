//! Where the parts of the picture lie.

use crate::picture::sheet::Rect;
use crate::scene::Servers;
use crate::scene::window::Window;

/// The room above the curves, for the headline and the panels' titles, and that for the time axis.
const MARGINS: (f64, f64) = (38.0, 20.0);

/// One column of the picture, as bands from top to bottom. A band that is not needed has no height.
#[derive(Clone, Copy)]
pub struct Bands {
    pub curves: Rect,
    pub fleet: Rect,
    pub opened: Rect,
    pub queue: Rect,
}

/// A panel over time for each resource, and beside them the gauges at the cursor.
pub struct Plan {
    pub panels: Vec<(usize, Bands)>,
    pub gauges: Bands,
    /// Whether the names on the left have room for whole words.
    pub is_wide: bool,
}

impl Plan {
    /// `only` is the one resource to show, if the viewer has chosen one.
    pub fn new((width, height): (f64, f64), servers: &Servers, only: Option<usize>) -> Self {
        let chosen = only.filter(|of| servers.resources.contains(of));
        let resources = chosen.map_or(servers.resources.clone(), |of| vec![of]);
        let is_wide = width >= 640.0;
        let (left, gap) = if is_wide { (104.0, 14.0) } else { (26.0, 7.0) };
        let gauges = servers.resources.len() as f64 * (width * 0.105).min(125.0);
        let pitch = ((width - left - gauges - 4.0) / resources.len() as f64).max(gap + 1.0);

        let height = (height - MARGINS.0 - MARGINS.1).max(1.0);
        let bands = |x: f64, width: f64| {
            let (curves, rest) = Rect { x, y: MARGINS.0, width, height }.split_down(height * 0.17);
            let rest = rest.split_down(8.0).1;
            let queue =
                if servers.queue.is_some() { (height * 0.14).clamp(24.0, 64.0) } else { 0.0 };
            let (rest, queue) = rest.split_down(rest.height - queue);
            let (fleet, opened) =
                rest.split_down(rest.height * if servers.opened.is_some() { 0.5 } else { 1.0 });
            Bands { curves, fleet, opened, queue }
        };
        let panel = |(position, &of): (usize, &usize)| {
            (of, bands(left + position as f64 * pitch, pitch - gap))
        };
        Self {
            panels: resources.iter().enumerate().map(panel).collect(),
            gauges: bands(left + resources.len() as f64 * pitch, gauges),
            is_wide,
        }
    }

    /// A point as shares of the fleet's length and height, in the panel that lies under `anchor`.
    pub fn shares(&self, anchor: (f64, f64), (x, y): (f64, f64)) -> [f64; 2] {
        let panel = self.panels.iter().rfind(|(_, bands)| bands.fleet.x <= anchor.0);
        let fleet = panel.unwrap_or(&self.panels[0]).1.fleet;
        [(x - fleet.x) / fleet.width, (y - fleet.y) / fleet.height]
    }
}

/// The servers that the fleet's height is shared among. Room is kept for those the bound foretells.
pub fn rows(servers: &Servers, window: &Window) -> f64 {
    let is_whole = servers.is_detailed && window.height() == window.fleet as f64;
    if is_whole && servers.queue.is_none() {
        window.height().max(servers.bound.0.min(5) as f64)
    } else {
        window.height().max(1.0)
    }
}
