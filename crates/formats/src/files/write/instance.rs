use super::csv::Csv;
use crate::InstanceFormat;
use crate::Labels;
use crate::base::Item;
use crate::problem::{Instance, Problem};

/// A table that reads back as the same instances, each given with its name and labels. Several are
/// the materials of one job. Neighbours of one size and label share a row.
pub fn instance_csv(job: &[(&str, &Instance, &Labels)]) -> String {
    let has_units = job.iter().any(|(.., labels)| !labels.remarks.notation.unit.is_empty());
    let further = [has_units.then_some("unit"), (job.len() > 1).then_some("material")];
    // The stock and its trim get a table of their own, below the pieces.
    let options_of = |instance: &Instance| {
        instance.options().only(|key| instance.problem() != Problem::Stock || key == "kerf")
    };
    let (options, mut stock) = (options_of(job[0].1), Vec::new());
    let keys = options.iter().map(|(key, _)| key).chain(further.into_iter().flatten());
    let mut csv = Csv::new(&Vec::from_iter(["label", "size", "quantity"].into_iter().chain(keys)));
    for &(name, instance, labels) in job {
        let sizes: Vec<String> = match instance {
            Instance::Classic(one) => one.sizes.iter().map(|&size| one.show(size)).collect(),
            Instance::Fragment(one) => one.sizes.iter().map(|&size| one.scale.show(size)).collect(),
            Instance::Stock(one) => {
                stock.push((name, &**one, labels, one.kinds.clone()));
                one.pieces.sizes.iter().map(|&size| one.pieces.show(size)).collect()
            }
            Instance::Temporal(_) => return with_names(instance.file(), labels),
        };
        // Unequal bins are listed with plus signs, since a comma could be taken for a decimal mark.
        let values =
            Vec::from_iter(options_of(instance).iter().map(|(_, value)| value.replace(',', " + ")));
        let mut values: Vec<&str> = values.iter().map(String::as_str).collect();
        let own = [&*labels.remarks.notation.unit, name].into_iter().zip(further);
        let own = Vec::from_iter(own.filter_map(|(cell, key)| key.and(Some(cell))));
        let label = |item| labels.of(item).unwrap_or_default();
        let items: Vec<(&str, &String)> = Item::all(sizes.len()).map(label).zip(&sizes).collect();
        for run in items.chunk_by(|one, other| one == other) {
            let ((label, size), quantity) = (run[0], run.len().to_string());
            csv.row(&[&[label, size, &quantity], &values[..], &own].concat());
            values.fill("");
        }
    }
    if !stock.is_empty() {
        csv.row(&[""]);
        super::stock::rows(&mut csv, &stock, &[]);
    }
    csv.finish()
}

/// A trace with the user's ids and names in place of its first column, which only counts.
fn with_names(trace: String, labels: &Labels) -> String {
    if labels.is_empty() {
        return trace;
    }
    let mut rows = trace.lines().map(|line| line.split(',').skip(1).collect::<Vec<_>>());
    let mut csv = Csv::new(&[vec!["vmid", "name"], rows.next().unwrap_or_default()].concat());
    for (index, cells) in (0..).zip(rows) {
        csv.row(&[&labels.of_vm(Item(index))[..], &cells].concat());
    }
    csv.finish()
}
