//! The pseudocode of the methods for VMs.

pub const FIRST_FIT: &str = "# Next VM
    next| for each VM, in the chosen order:
    # Try
    |   for each server, node 0 before node 1:
    try|     it fits if cores and memory last its whole life
    # Choose
    put|   take the first place that fits
    open|   if none does, open a server";

macro_rules! generation {
    () => {
        "# Solve
        | for the busiest moments in turn:
        solved|   cover their VMs with fractions of server patterns
        # Price
        prices|   read each flavour's price from that LP
        priced|   add the pattern worth most, if worth > 1
        # Bound
        bounded|   bound = the dearest moment's price / worth
        moved|   with no such pattern, go to the next moment
        # Rounding
        start| round the patterns down to whole servers
        # First Fit
        put| place each other VM where it first fits
        open|   or else on a new server
        result| count the servers\n"
    };
}

macro_rules! emptying {
    () => {
        "# Empty
        trying| while there are more servers than the bound:
        emptied|   take one away
        # Move
        fitted|   move each of its VMs to a place that fits
        forced|   or else eject the VMs in its way
        # Full search
        searched|   with few VMs, try every packing"
    };
}

pub(crate) use {emptying, generation};

pub const FIRST_BIRTH: &str = "# First Fit
    freed| shuffle the VMs";

pub const BIRTH: &str = "# Parents
    parents| draw two parents, the fitter more often
    # Inherit
    | offer their servers in pairs, most used first:
    dropped|   drop one if the child has one of its VMs
    inherited|   otherwise copy it to the child
    # Mutation
    emptied| once the child is whole, empty k of its servers
# Refill
freed| whenever VMs have no server, shuffle them:";

pub const REFILL: &str = "
    put|   put each where it first fits
    open|   or else on a new server
    filled|   until every VM has a place
    # Result
    result| fitness is higher with fewer, fuller servers";
