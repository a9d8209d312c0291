//! The best packing and the best bound so far.

use std::sync::Arc;

use super::residual::Residual;
use super::subset_sum::first_fit_decreasing;
use super::{Event, Lot, Method, Order, bin_count};
use crate::base::Observer;
use crate::classic::{Instance, bounds};

#[derive(Clone)]
pub struct Incumbent {
    pub order: Arc<Order>,
    pub lots: Arc<[Lot]>,
    pub bins: u64,
    pub lower_bound: u64,
}

impl Incumbent {
    /// First Fit Decreasing, and Martello and Toth's bound.
    pub fn new(instance: &Instance, observer: &mut impl Observer<Event>) -> Self {
        let mut first = Self::of(Arc::new(Order::new(instance)), observer);
        first.raise_bound(bounds::l2(instance));
        first
    }

    /// First Fit Decreasing, and the bound from the total size.
    pub fn of(order: Arc<Order>, observer: &mut impl Observer<Event>) -> Self {
        let whole = Residual::new(order.clone());
        let lower_bound = whole.size_bound();
        let mut first = Self { order, lots: Arc::default(), bins: u64::MAX, lower_bound };
        first.offer(Method::FirstFitDecreasing, first_fit_decreasing(whole.stock()), observer);
        first
    }

    /// Keeps a packing of all the items if it has fewer bins.
    pub fn offer(&mut self, method: Method, lots: Vec<Lot>, observer: &mut impl Observer<Event>) {
        let bins = bin_count(&lots);
        if bins < self.bins {
            (self.lots, self.bins) = (lots.into(), bins);
            observer.see(|| Event::Packed { method, lots: self.lots.clone() });
        }
    }

    pub fn raise_bound(&mut self, bound: u64) {
        self.lower_bound = self.lower_bound.max(bound);
    }

    pub fn is_optimal(&self) -> bool {
        self.lower_bound >= self.bins
    }
}
