use super::csv::Csv;
use crate::InstanceFormat;
use crate::Labels;
use crate::base::Item;
use crate::problem::Instance;

/// A table that reads back as the same instance: neighbours of one size and label share a row.
pub fn instance_csv(instance: &Instance, labels: &Labels) -> String {
    let sizes: Vec<String> = match instance {
        Instance::Classic(one) => one.sizes.iter().map(|&size| one.show(size)).collect(),
        Instance::Fragment(one) => one.sizes.iter().map(|&size| one.scale.show(size)).collect(),
        Instance::Temporal(_) => return with_names(instance.file(), labels),
    };
    let options = instance.options();
    // Unequal bins are listed with plus signs, since a comma could be taken for a decimal mark.
    let (keys, values): (Vec<&str>, Vec<String>) =
        options.iter().map(|(key, value)| (key, value.replace(',', " + "))).unzip();
    let mut values: Vec<&str> = values.iter().map(String::as_str).collect();
    let mut csv = Csv::new(&[&["label", "size", "quantity"], &keys[..]].concat());
    let label = |item| labels.of(item).unwrap_or_default();
    let items: Vec<(&str, &String)> = Item::all(sizes.len()).map(label).zip(&sizes).collect();
    for run in items.chunk_by(|one, other| one == other) {
        let ((label, size), quantity) = (run[0], run.len().to_string());
        csv.row(&[&[label, size, &quantity], &values[..]].concat());
        values.fill("");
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
