//! What all parts of the picture draw from.

use std::fmt::Write;

use super::plan::rows;
use crate::picture::sheet::Rect;
use crate::picture::stack;
use crate::scene::Servers;
use crate::scene::clock::Clock;
use crate::scene::heat::COLUMNS;
use crate::scene::window::Window;
use crate::temporal::Instance;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub servers: &'a Servers,
    /// With the VMs that are drawn singly at the times when they really ran.
    pub instance: &'a Instance,
    /// What is on screen. While the user pans, that is ahead of the frame's own window.
    pub window: Window,
    pub clock: Clock,
}

impl View<'_> {
    pub fn x(self, band: Rect, time: f64) -> f64 {
        band.x + band.width * self.window.share_of(time)
    }

    /// The left edge of one of the frame's columns.
    pub fn column(self, band: Rect, column: usize) -> f64 {
        self.x(band, self.servers.window.time_at(column as f64 / COLUMNS as f64))
            .clamp(band.x, band.right())
    }

    /// The path along the top of a curve that has a value for each column. `top` fills the band.
    pub fn steps(self, band: Rect, values: &[f32], top: f64) -> String {
        let y = |value: f32| band.bottom() - band.height * (f64::from(value) / top).min(1.0);
        let (mut outline, mut column) =
            (format!("M{:.1} {:.1}", self.column(band, 0), band.bottom()), 0);
        for equals in values.chunk_by(|a, b| a == b) {
            column += equals.len();
            _ = write!(outline, "V{:.1}H{:.1}", y(equals[0]), self.column(band, column));
        }
        outline + &format!("V{:.1}", band.bottom())
    }

    /// The height of one server in the fleet's band.
    pub fn pitch(self, fleet: Rect) -> f64 {
        fleet.height / rows(self.servers, &self.window)
    }

    pub fn server(self, fleet: Rect, server: usize) -> Rect {
        let pitch = self.pitch(fleet);
        let gap = if self.servers.is_detailed { (pitch * 0.06).min(6.0) } else { 0.0 };
        let row = server as f64 - self.window.servers[0] as f64;
        Rect { y: fleet.y + row * pitch, height: pitch - gap, ..fleet }
    }

    /// The rows of a server's nodes.
    pub fn nodes(self, fleet: Rect, server: usize) -> Vec<Rect> {
        let (whole, count) = (self.server(fleet, server), self.instance.shape.nodes);
        let height = whole.height / count as f64;
        let row = |node: usize| Rect { y: whole.y + node as f64 * height, height, ..whole };
        if self.servers.is_detailed {
            stack::nodes(whole, count)
        } else {
            (0..count).map(row).collect()
        }
    }

    pub fn shown(self) -> std::ops::Range<usize> {
        self.window.servers[0]..self.window.servers[1]
    }
}
