//! The online policies as users meet them.

use crate::base::{Choice, Kind, Param};
use crate::code::{self, Function, Hook};
use crate::problem::Problem;
use crate::run::{Paper, Spec};
use crate::temporal::online::Policy;

/// The pseudocode of a policy, around the lines that say how it chooses.
macro_rules! policy {
    ($choice:literal) => {
        concat!(
            "# Next VM
            next| for each VM, in order of arrival:
            # Try
            try|   its options are the places with room now
            wait|   on a fixed fleet, it waits until it has one
            # Choose
            ",
            $choice
        )
    };
}

pub const FIRST_FIT: &str = policy!(
    "put|   take the first, node 0 before node 1
    open|   with no option, open a server"
);

pub const LIFETIMES: Param = Param::new(
    "lifetimes",
    "Lifetimes",
    Kind::Choice(|| {
        vec![
            Choice { name: "unknown", title: "Unknown" },
            Choice { name: "known", title: "Known on arrival" },
        ]
    }),
    "unknown",
    "If they are known, your code gets vm[\"end\"].",
);

const fn policy(
    name: &'static str,
    title: &'static str,
    help: &'static str,
    code: &'static str,
) -> Spec {
    const UNUSED: Param = Param {
        help: "This policy never looks at when a VM ends, even if that is known.",
        ..LIFETIMES.advanced()
    };
    let plain = Spec::new(name, title, help);
    Spec {
        problem: Problem::Temporal,
        code,
        brief_steps: 16,
        step: "VM",
        params: &[UNUSED],
        ..plain
    }
}

pub const BEST_FIT: Spec = policy(
    "bf",
    "Best Fit",
    "Each VM, as it arrives, takes the place with the least room.",
    policy!(
        "rank|   room = the lesser free share, of cores or memory
        put|   take the option with the least room
        open|   with no option, open a server"
    ),
);

pub const WORST_FIT: Spec = policy(
    "wf",
    "Worst Fit",
    "Each VM, as it arrives, takes the place with the most room.",
    policy!(
        "rank|   room = the lesser free share, of cores or memory
        put|   take the option with the most room
        open|   with no option, open a server"
    ),
);

pub const BALANCE: Spec = Spec {
    paper: Some(Paper {
        citation: "The baseline of SPANE (2025)",
        address: "https://arxiv.org/abs/2504.14946",
    }),
    ..policy(
        "balance",
        "Balance Fit",
        "Each small VM evens out the server whose two nodes differ most. Large ones go by First Fit.",
        policy!(
            "rank|   find the server whose nodes differ most in room
            put|   take its roomier node; a large VM, the first option
            open|   with no option, open a server"
        ),
    )
};

pub const CONSOLIDATE: Spec = policy(
    "consolidate",
    "Consolidate",
    "Each VM takes the server with the fewest free cores, and there the node with more.",
    policy!(
        "rank|   find the server with the fewest free cores
        put|   take its node with more free cores
        open|   with no option, open a server"
    ),
);

pub const RULE: Spec = Spec {
    brief_steps: 1,
    params: &[
        LIFETIMES,
        Param::new(
            code::KEY,
            "Code",
            Kind::Code,
            "example:vm-first-fit",
            "It defines place(vm, servers, options).",
        ),
    ],
    hooks: &[Hook { function: Function::Place, when: None }],
    ..policy(
        "rule",
        "Your own policy",
        "Each VM, as it arrives, goes where your code says.",
        policy!(
            "call|   call place(vm, servers, options)
            put|     an index: take that option
            open|     None: open a server"
        ),
    )
};

/// Each built-in policy with the solver that runs it.
pub const BUILT_IN: [(&str, &str, Policy); 5] = [
    ("ff", "First Fit", Policy::First),
    (BEST_FIT.name, BEST_FIT.title, Policy::Best),
    (WORST_FIT.name, WORST_FIT.title, Policy::Worst),
    (BALANCE.name, BALANCE.title, Policy::Balance),
    (CONSOLIDATE.name, CONSOLIDATE.title, Policy::Consolidate),
];
