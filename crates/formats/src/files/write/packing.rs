//! A packing with the user's labels and units.

use std::cmp::Reverse;

use super::csv::Csv;
use super::groups::{Bin, Piece, patterns};
use crate::InstanceFormat;
use crate::Labels;
use crate::base::{Item, Scale};
use crate::files::notation::{Notation, Style};
use crate::problem::{Instance, Packing, Solved};
use packscope_solvers::{classic, fragment, stock, temporal};

/// A checked packing, and what is needed to name its parts.
pub struct Solution<'a> {
    pub name: &'a str,
    pub instance: &'a Instance,
    pub labels: &'a Labels,
    pub packing: &'a Packing,
    pub objective: u64,
    pub lower_bound: u64,
}

const VM_KEYS: [&str; 7] = ["vm", "cores", "memory", "start", "end", "server", "nodes"];
/// These follow if the VMs have labels.
const NAME_KEYS: [&str; 2] = ["id", "name"];

impl<'a> Solution<'a> {
    fn solved(&self) -> Solved<'a> {
        self.packing.of(self.instance).expect("the packing was checked against this instance")
    }

    pub fn notation(&self) -> &'a Notation {
        &self.labels.remarks.notation
    }

    pub fn warnings(&self) -> Vec<String> {
        let shortage = self.shortage().map(|words| words + ".");
        shortage.into_iter().chain(self.labels.remarks.warnings_for(self.packing)).collect()
    }

    pub fn is_optimal(&self) -> bool {
        self.objective == self.lower_bound && self.packing.is_whole()
    }

    /// The plan and its instance, if it chooses among stock.
    pub fn of_stock(&self) -> Option<(&'a stock::Packing, &'a stock::Instance)> {
        match self.solved() {
            Solved::Stock(packing, instance) => Some((packing, instance)),
            Solved::Classic(..) | Solved::Fragment(..) | Solved::Temporal(..) => None,
        }
    }

    /// What it leaves uncut, if anything, in a sentence without its full stop.
    pub fn shortage(&self) -> Option<String> {
        let (packing, instance) = self.of_stock()?;
        crate::stock::shortage(packing, instance, self.notation())
    }

    pub(super) fn kerf(&self) -> u64 {
        self.instance.whole_items().map_or(0, |own| own.kerf)
    }

    /// What is left of a bar once its last piece is cut off, which takes a kerf too.
    pub fn offcut(&self, bin: &Bin) -> u64 {
        bin.free.saturating_sub(self.kerf())
    }

    /// A row for each VM; `None` if it packs items.
    pub fn placements_csv(&self) -> Option<String> {
        match self.solved() {
            Solved::Classic(..) | Solved::Fragment(..) | Solved::Stock(..) => None,
            Solved::Temporal(packing, instance) => Some(self.vms_csv(packing, instance)),
        }
    }

    fn vms_csv(&self, packing: &temporal::Packing, instance: &temporal::Instance) -> String {
        let names = if self.labels.is_empty() { 0 } else { NAME_KEYS.len() };
        let further = further_columns(packing, instance);
        let keys = Vec::from_iter(further.iter().map(|(key, _)| *key));
        let mut csv = Csv::new(&[&VM_KEYS[..], &keys, &NAME_KEYS[..names]].concat());
        for vm in Item::all(instance.count()) {
            let own = self.labels.of_vm(vm).map(str::to_owned);
            let more = Vec::from_iter(further.iter().map(|(_, cell)| cell(vm)));
            csv.row(&[&vm_cells(vm, packing, instance, " ")[..], &more, &own[..names]].concat());
        }
        csv.finish()
    }

    pub fn json(&self) -> String {
        self.json_among(false)
    }

    /// Written by hand, because a JSON library would pass the exact decimals through floats.
    pub(super) fn json_among(&self, has_others_beside: bool) -> String {
        let others = if has_others_beside { "" } else { &self.labels.remarks.others };
        let said = [("unit", &*self.notation().unit), ("other_materials", others)];
        let said = said.into_iter().filter(|(_, value)| !value.is_empty());
        let mut remarks: String =
            said.map(|(key, value)| format!("\"{key}\": {},\n  ", text(value))).collect();
        remarks += &format!("\"warnings\": {},\n  ", serde_json::Value::from(self.warnings()));
        remarks += &self
            .of_stock()
            .map(|(packing, instance)| super::shopping::json(packing, instance))
            .unwrap_or_default();
        let problem = self.instance.problem().name();
        let (key, entries) = match self.solved() {
            Solved::Classic(..) | Solved::Fragment(..) | Solved::Stock(..) => {
                ("patterns", self.patterns_json())
            }
            Solved::Temporal(packing, instance) => {
                let further = further_columns(packing, instance);
                let entry = |vm| vm_json(vm, packing, instance, &further, self.labels);
                ("vms", Item::all(instance.count()).map(entry).collect())
            }
        };
        let options = self.instance.options();
        let option = |(key, value): (&str, &str)| match value.parse::<f64>() {
            Ok(_) if key != "stock" => format!("{}: {value}", text(key)),
            _ => format!("{}: {}", text(key), text(value)),
        };
        let options = options.iter().map(option).collect::<Vec<_>>().join(", ");
        let [objective, lower_bound] =
            [self.objective, self.lower_bound].map(|one| self.instance.figure(one));
        format!(
            "{{\n  \"version\": 1,\n  \"name\": {},\n  \"problem\": \"{problem}\",\n  \"options\": {{{options}}},\n  \
             {remarks}\"objective\": {objective},\n  \"lower_bound\": {lower_bound},\n  \"optimal\": {},\n  \"{key}\": [\n    {}\n  ]\n}}\n",
            text(self.name),
            self.is_optimal(),
            entries.join(",\n    ")
        )
    }

    fn patterns_json(&self) -> Vec<String> {
        let (patterns, scale) = self.patterns();
        let piece = |alike: &[Piece]| {
            let Piece { size: Reverse(size), label, part_of } = alike[0];
            let part_of = part_of.map(|item| format!(", \"part_of\": {item}")).unwrap_or_default();
            let written = match self.notation().style {
                Style::Decimal => String::new(),
                Style::Fractions | Style::Feet => {
                    format!(", \"written\": {}", text(&self.notation().show(size, scale)))
                }
            };
            format!(
                "{{\"label\": {}, \"size\": {}, \"per_bin\": {}{part_of}{written}}}",
                text(label),
                scale.show(size),
                alike.len()
            )
        };
        let pattern = |(bin, repeats): &(Bin, usize)| {
            let pieces = bin
                .pieces
                .chunk_by(|one, other| one == other)
                .map(piece)
                .collect::<Vec<_>>()
                .join(", ");
            let kind = |(kind, [length, cost]): (usize, [String; 2])| {
                format!("\"stock\": {kind}, \"stock_length\": {length}, \"cost\": {cost}, ")
            };
            let kind = bin.kind.zip(self.length_and_cost(bin)).map(kind).unwrap_or_default();
            format!(
                "{{\"repeats\": {repeats}, {kind}\"free\": {}, \"offcut\": {}, \"pieces\": [{pieces}]}}",
                scale.show(bin.free),
                scale.show(self.offcut(bin))
            )
        };
        patterns.iter().map(pattern).collect()
    }

    /// Those of the bin's kind of stock, where there are several.
    pub(super) fn length_and_cost(&self, bin: &Bin) -> Option<[String; 2]> {
        let (_, instance) = self.of_stock()?;
        let kind = instance.kinds[bin.kind?];
        Some([instance.pieces.scale.show(kind.length), instance.money.show(kind.cost)])
    }

    pub fn patterns(&self) -> (Vec<(Bin<'a>, usize)>, Scale) {
        match self.solved() {
            Solved::Classic(packing, instance) => (
                patterns(
                    packing
                        .bins()
                        .map(|items| self.classic_bin(items, instance, instance.capacity)),
                ),
                instance.scale,
            ),
            Solved::Fragment(packing, instance) => {
                let bin = |position| self.fragment_bin(position, packing, instance);
                (patterns((0..packing.bin_count()).map(bin)), instance.scale)
            }
            Solved::Stock(packing, instance) => {
                let bar = |(kind, items)| Bin {
                    kind: Some(kind),
                    ..self.classic_bin(items, &instance.pieces, instance.room(kind))
                };
                (patterns(packing.each().map(bar)), instance.pieces.scale)
            }
            Solved::Temporal(..) => Default::default(),
        }
    }

    fn piece(&self, item: Item, size: u64, is_part: bool) -> Piece<'a> {
        let label = self.labels.of(item).unwrap_or_default();
        Piece { size: Reverse(size), label, part_of: is_part.then_some(item.0 + 1) }
    }

    fn classic_bin(&self, items: &[Item], instance: &classic::Instance, room: u64) -> Bin<'a> {
        let piece = |&item: &Item| self.piece(item, instance.size(item) - instance.kerf, false);
        Bin {
            kind: None,
            free: room - instance.load(items),
            pieces: items.iter().map(piece).collect(),
        }
    }

    fn fragment_bin(
        &self,
        position: usize,
        packing: &fragment::Packing,
        instance: &fragment::Instance,
    ) -> Bin<'a> {
        let pieces = packing.pieces(position);
        let load: u64 = pieces.clone().map(|(_, amount)| amount).sum();
        let piece = |(item, amount)| self.piece(item, amount, amount < instance.size(item));
        Bin {
            kind: None,
            free: instance.capacity_of(packing.bin(position)) - load,
            pieces: pieces.map(piece).collect(),
        }
    }
}

pub(super) fn text(text: &str) -> String {
    serde_json::to_string(text).expect("text is always valid JSON")
}

/// The values of [`VM_KEYS`]. VMs and servers count from 1 and nodes from 0, as on the page.
fn vm_cells(
    id: Item,
    packing: &temporal::Packing,
    instance: &temporal::Instance,
    between_nodes: &str,
) -> [String; 7] {
    let (vm, demand, place) = (instance.vm(id), instance.flavour(id).demand, packing.place(id));
    let [cores, memory] =
        [temporal::CORES, temporal::MEMORY].map(|of| instance.units.resources[of].show(demand[of]));
    let time = instance.units.time;
    let end = if vm.never_ends() { String::new() } else { time.show(vm.end) };
    let server = place.server().map(|server| (server + 1).to_string()).unwrap_or_default();
    let nodes =
        place.nodes().map(|node| (node % 2).to_string()).collect::<Vec<_>>().join(between_nodes);
    [id.to_string(), cores, memory, time.show(vm.start), end, server, nodes]
}

/// A key, and each VM's value for it.
type Column<'a> = (&'static str, Box<dyn Fn(Item) -> String + 'a>);

/// What follows [`VM_KEYS`] on a fixed fleet, and for a trace that says how its VMs are split.
fn further_columns<'a>(
    packing: &'a temporal::Packing,
    instance: &'a temporal::Instance,
) -> Vec<Column<'a>> {
    let waited: Column = ("waited", Box::new(|vm| instance.units.time.show(packing.wait(vm))));
    let numa: Column = ("numa", Box::new(|vm| packing.place(vm).nodes().len().to_string()));
    let columns =
        [instance.shape.servers.map(|_| waited), instance.states_splits().then_some(numa)];
    columns.into_iter().flatten().collect()
}

fn vm_json(
    vm: Item,
    packing: &temporal::Packing,
    instance: &temporal::Instance,
    further: &[Column],
    labels: &Labels,
) -> String {
    let field = |(key, value): (&str, String)| match key {
        "nodes" => format!("\"nodes\": [{value}]"),
        _ if value.is_empty() => format!("\"{key}\": null"),
        _ => format!("\"{key}\": {value}"),
    };
    let fields = VM_KEYS.into_iter().zip(vm_cells(vm, packing, instance, ", "));
    let fields = fields.chain(further.iter().map(|(key, cell)| (*key, cell(vm)))).map(field);
    let names = NAME_KEYS.into_iter().zip(labels.of_vm(vm)).filter(|_| !labels.is_empty());
    let fields = fields.chain(names.map(|(key, value)| format!("\"{key}\": {}", text(value))));
    format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
}
