//! Named lists from JSON, MiniZinc or a program, laid out as a table.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::document::{Document, check_instances, hand_over_warnings};
use super::literal::{self, Field, Node, Value};
use super::names::{Name, Role};
use super::options::Contents;
use super::rack::{self, Rack};
use super::report::{Offer, Report};
use super::settings::{self, Settings};
use super::table::{self, grid::Grid, grid::MOST_COLUMNS};
use super::{measure::is_value, options, text, unit, words};
use crate::base::{Error, Pairs, Result, limits, quoted};

/// Whether the text starts like a program's data, and not like a plain list or a table.
pub fn is_data(text: &str) -> bool {
    let is_comment = |line: &str| {
        line.starts_with(['#', '%', '*']) || line.starts_with("//") || line.starts_with("/*")
    };
    let mut lines = text::lines(text)
        .map(|(_, line)| &line[..line.floor_char_boundary(400)])
        .take(200)
        .filter(|line| !is_comment(line) && !literal::is_import(line));
    let start: String = lines
        .clone()
        .take(2)
        .flat_map(str::chars)
        .filter(|c| !c.is_whitespace())
        .take(40)
        .collect();
    let opens = |value: &str| {
        let value = value.trim_start();
        let is_new = value.starts_with("new ");
        let is_of_type =
            |c: char| c.is_ascii_alphanumeric() || "._!&:".contains(c) || is_new && c == ' ';
        value.trim_start_matches(is_of_type).starts_with(['[', '{', '(', '<'])
    };
    let is_call = ["np.", "c(", "vec!", "list("].iter().any(|call| start.starts_with(call))
        || lines.clone().next().is_some_and(|line| line.starts_with("new ") && line.contains('{'));
    if is_call
        || start.starts_with('{')
        || start.strip_prefix('[').is_some_and(|rest| rest.starts_with(['[', '{', '(']))
    {
        return true;
    }
    let statements = std::iter::from_fn(|| {
        let line = lines.next()?;
        literal::declared(line).map(|(name, length)| {
            (Name::new(name), line[length..].trim(), line[..length].ends_with(':'))
        })
    });
    let is_of_sizes =
        |name: &Name| Role::Size.rank(name).is_some_and(|rank| rank <= 1) || name.joined == "items";
    statements.take(50).any(|(name, value, is_prose)| {
        let is_run = value.split([',', ' ']).filter(|word| is_value(word)).count() > 1;
        value.starts_with('[')
            || !is_prose && (value.is_empty() || value.split(['=']).any(opens))
            || is_run && is_of_sizes(&name)
    })
}

pub fn read(text: &str, given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
    read_fields(literal::parse(text)?, given, report)
}

pub fn read_fields(
    mut fields: Vec<Field>,
    given: &Pairs,
    report: &mut Report,
) -> Result<Vec<Document>> {
    // JSON Lines: each line is a row.
    if fields.len() > 1 && fields.iter().all(|(name, _)| name.is_empty()) {
        let rows = fields.into_iter().map(|(_, node)| node).collect();
        fields = vec![("", Node { line: 1, value: Value::List(rows) })];
    }
    let mut parts = Parts::default();
    let mut instances = Vec::new();
    named_instances(&fields, &mut instances, &mut parts);
    if !are_alike(&instances) {
        parts = Parts::default();
        parts.gather(&fields, "");
        instances = match parts.lists[..] {
            [(_, _, all)] if all.iter().all(|node| first_list(node).is_some()) => {
                all.iter().map(|node| ("", node)).collect()
            }
            _ => return parts.read(given, report),
        };
        parts.lists.clear();
    }
    check_instances(instances.len())?;
    std::mem::take(&mut parts.maps)
        .into_iter()
        .for_each(|(name, _)| report.note(format!("Not used: {}.", quoted(name))));
    let (mut documents, mut count) = (Vec::new(), 0);
    for (key, instance) in instances {
        let mut own =
            Parts { atoms: parts.atoms.clone(), lists: parts.lists.clone(), maps: Vec::new() };
        own.add("", instance, "");
        let name = own.atoms[parts.atoms.len()..]
            .iter()
            .chain(parts.atoms.iter().filter(|_| key.is_empty()))
            .find(|(name, ..)| words::says("name id title", name))
            .map(|(_, _, atom)| literal::text(atom).into_owned())
            .or((!key.is_empty()).then(|| key.to_owned()));
        let mut read = own.read(given, report)?;
        hand_over_warnings(&mut read, report);
        for document in read {
            count += document.count;
            limits::check_items("items", count)?;
            documents.push(Document { name: document.name.clone().or(name.clone()), ..document });
        }
    }
    Ok(documents)
}

/// The stock of a file that lists nothing else.
pub fn read_rack(text: &str, rack: &mut Rack, given: &Pairs, report: &mut Report) -> Result<()> {
    let (fields, mut parts) = (literal::parse(text)?, Parts::default());
    parts.gather(&fields, "");
    if let [(name, ..)] = &mut parts.lists[..] {
        *name = if Name::new(name).has(words::LEFTOVERS) { name } else { "stock" };
    }
    parts.take_rack(rack, given, report)?;
    match parts.lists.first() {
        Some((name, line, _)) => {
            Err(Error::new(format!("{} is no list of stock", quoted(name))).on_line(*line))
        }
        None => Ok(()),
    }
}

const TAGS: &str = "tags labels notes";

/// The name of the first list in a map.
fn first_list<'a>(node: &Node<'a>) -> Option<&'a str> {
    let Value::Map(fields) = &node.value else { return None };
    let is_list =
        |(name, node): &&Field| matches!(node.value, Value::List(_)) && !Name::new(name).has(TAGS);
    fields.iter().find(is_list).map(|(name, _)| *name)
}

/// Finds what may be instances under their names, at any depth: maps that hold a list, and lists
/// that are numbered, as `set1` and `set2` are. Everything else goes to `shared`.
fn named_instances<'n, 'a>(
    fields: &'n [Field<'a>],
    found: &mut Vec<(&'a str, &'n Node<'a>)>,
    shared: &mut Parts<'n, 'a>,
) {
    for (name, node) in fields {
        let is_numbered = name.ends_with(|c: char| c.is_ascii_digit());
        let holds_others = |fields: &[Field]| {
            let is_inner = |(name, node): &&Field| {
                first_list(node).is_some()
                    || matches!(node.value, Value::List(_))
                        && name.ends_with(|c: char| c.is_ascii_digit())
            };
            fields.iter().filter(is_inner).count() > 1
        };
        let has_maps =
            |fields: &[Field]| fields.iter().any(|(_, node)| matches!(node.value, Value::Map(_)));
        match &node.value {
            Value::Map(inner) if are_lists_of_sizes(name, inner) => {
                found.extend(inner.iter().map(|(name, node)| (*name, node)));
            }
            Value::Map(inner) if holds_others(inner) => named_instances(inner, found, shared),
            Value::Map(_) if first_list(node).is_some() => found.push((name, node)),
            Value::Map(inner) if has_maps(inner) => named_instances(inner, found, shared),
            Value::List(all) if is_numbered && !all.is_empty() => found.push((name, node)),
            _ => shared.add(name, node, ""),
        }
    }
}

/// Whether a map holds only lists of numbers, whose names say nothing and which are no table's columns.
fn are_lists_of_sizes(name: &str, fields: &[Field]) -> bool {
    let length = |(name, node): &Field| {
        let Value::List(all) = &node.value else { return None };
        let name = Name::new(name);
        let is_number = |node: &Node| matches!(node.value, Value::Atom(atom) if is_value(atom));
        let has_role = Role::all().any(|role| role.rank(&name).is_some()) || is_stock(&name);
        (all.len() > 2 && !has_role && all.iter().all(is_number)).then_some(all.len())
    };
    let lengths = fields.iter().map(length).collect::<Option<Vec<usize>>>().unwrap_or_default();
    lengths.len() > 1
        && (lengths.iter().any(|&one| one != lengths[0])
            || Name::new(name).has("instances datasets"))
}

/// Whether there are several, and all call their list the same, apart from its number.
fn are_alike(instances: &[(&str, &Node)]) -> bool {
    let kind = |&(name, node): &(&str, &Node)| {
        let is_digit = |c: char| c.is_ascii_digit();
        let numbered = name.ends_with(is_digit).then(|| name.trim_end_matches(is_digit));
        let name = first_list(node).or(numbered).unwrap_or_default();
        (matches!(node.value, Value::List(_)), name.to_owned())
    };
    let is_of_stock = |(name, _): &(&str, &Node)| {
        words::says(words::LEFTOVERS, name) || words::says("bins bars", name)
    };
    instances.len() > 1
        && instances.iter().all(|one| kind(one) == kind(&instances[0]) && !is_of_stock(one))
}

/// The values of one instance, each with its name and line.
#[derive(Default)]
struct Parts<'n, 'a> {
    atoms: Vec<(Cow<'a, str>, u64, &'a str)>,
    lists: Vec<(&'a str, u64, &'n [Node<'a>])>,
    /// Maps that give a size for each label.
    maps: Vec<(&'a str, &'n [Field<'a>])>,
}

impl<'n, 'a> Parts<'n, 'a> {
    fn gather(&mut self, fields: &'n [Field<'a>], parent: &str) {
        fields.iter().for_each(|(name, node)| self.add(name, node, parent));
    }

    fn add(&mut self, name: &'a str, node: &'n Node<'a>, parent: &str) {
        let is_piece = |(key, node): &Field| {
            matches!(node.value, Value::Atom(atom) if is_value(atom))
                && settings::role(&Name::new(key), false).is_none()
        };
        let is_of_stock = is_stock(&Name::new(name));
        match &node.value {
            Value::Atom(atom) if is_stock(&Name::new(parent)) => {
                self.atoms.push((format!("stock {name}").into(), node.line.into(), atom))
            }
            Value::Atom(atom) => self.atoms.push((name.into(), node.line.into(), atom)),
            Value::List(all) if all.is_empty() => {}
            Value::List(all) => self.lists.push((name, node.line.into(), all)),
            Value::Map(fields) if !is_of_stock && fields.iter().all(is_piece) => {
                self.maps.push((name, fields))
            }
            Value::Map(fields) => self.gather(fields, name),
        }
    }

    fn read(mut self, given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
        let mut settings = Settings::default();
        if self.lists.len() + self.maps.len() > 1 && options::wants_stock(given) {
            self.take_rack(&mut settings.rack, given, report)?;
        } else if self.lists.len() + self.maps.len() > 1 {
            self.take_stock(&mut settings, report);
        }
        let is_ignored = |name: &str| options::is_ignored(given, name);
        self.lists.retain(|(name, ..)| !is_ignored(name));
        if !self.lists.is_empty() {
            std::mem::take(&mut self.maps)
                .into_iter()
                .for_each(|(_, fields)| self.gather(fields, ""));
        }
        let (grid, count) = self.grid(given, report)?;
        for (title, line, atom) in self.atoms.iter().filter(|(name, ..)| !is_ignored(name)) {
            let (name, value) = (Name::new(title), literal::text(atom));
            let is_count =
                words::among("n m count size nitems numitems nbitems itemcount", &name.joined)
                    || name.is_count_of(words::PIECES);
            let limits_bins =
                name.has("bins nbins") && Contents::asked(given) != Some(Contents::PiecesAndBins);
            let why = match settings::role(&name, true) {
                Some(role) => {
                    settings.add(role, *line, &value, name.unit(unit::OF_SIZES));
                    continue;
                }
                // A number that equals the count of the rows may be that count, or may do so by chance.
                None if value.parse() == Ok(count)
                    && ![words::MULTIPLIERS, words::UNSOLVED, words::VAGUE_KERFS]
                        .iter()
                        .any(|list| name.has(list)) =>
                {
                    let is_like_a_count = name.has(words::QUANTITIES)
                        || name.has("n num nb number items")
                        || name.has(words::HARMLESS);
                    match (is_count, is_like_a_count || limits_bins) {
                        (true, _) => {}
                        (false, true) => report.note(format!("Not used: {}.", quoted(title))),
                        (false, false) => report.unused(title, &value, given),
                    }
                    continue;
                }
                None if name.bare == "trim" && options::wants_stock(given) => {
                    settings.rack.trim = Some(rack::with_unit(&value, name.unit(unit::OF_SIZES)));
                    continue;
                }
                None if name.has("unit units") && unit::named(&value, unit::OF_SIZES).is_some() => {
                    settings.unit = unit::named(&value, unit::OF_SIZES);
                    continue;
                }
                None if is_count && is_value(&value) => format!("but {count} are listed"),
                None if !is_value(&value)
                    || value == "0"
                    || name.has(words::HARMLESS)
                    || limits_bins =>
                {
                    report.note(format!("Not used: {}.", quoted(title)));
                    continue;
                }
                None => "which is not a setting that Packscope has".to_owned(),
            };
            let message = format!(
                "{} is {value}, {why}; if that does not matter, set the columns to ignore:{title}",
                quoted(title)
            );
            report.doubt(
                given,
                Error::about("columns", message).on_line(*line),
                [ignore(title, given)],
            )?;
        }
        table::read(&grid, settings, given, report)
    }

    /// Takes the lists of stock with their counts and costs. Each is a table of its own, or a column
    /// of one that they make together.
    fn take_rack(&mut self, rack: &mut Rack, given: &Pairs, report: &mut Report) -> Result<()> {
        let is_of_stock =
            |name: &Name| is_stock(name) || name.has(words::LEFTOVERS) || name.has("bin bar");
        let lists =
            Vec::from_iter(self.lists.extract_if(.., |(name, ..)| is_of_stock(&Name::new(name))));
        let is_column = |(name, _, all): &(&str, u64, &[Node])| {
            Name::new(name).words.len() > 1
                && all.iter().all(|node| matches!(node.value, Value::Atom(_)))
        };
        let (columns, tables): (Vec<_>, Vec<_>) = lists.into_iter().partition(is_column);
        let together = (!columns.is_empty()).then_some(("", columns));
        for (title, lists) in tables.into_iter().map(|list| (list.0, vec![list])).chain(together) {
            let title = if Name::new(title).has(words::LEFTOVERS) { title } else { "" };
            let (grid, _) = Self { lists, ..Self::default() }.grid(given, report)?;
            table::stock::take_all(&grid, title, rack, given, report)?;
        }
        Ok(())
    }

    /// Takes the lists of stock lengths or of bins.
    fn take_stock(&mut self, settings: &mut Settings, report: &mut Report) {
        for (title, _, all) in self.lists.extract_if(.., |(name, ..)| is_stock(&Name::new(name))) {
            if all.iter().any(|node| {
                matches!(&node.value, Value::Map(own) if own.len() > 1)
                    || matches!(&node.value, Value::List(own) if own.len() > 1)
            }) {
                report.note(format!(
                    "Of {}, only the lengths were used: {}",
                    quoted(title),
                    settings::UNLIMITED
                ));
            }
            for node in all.iter().take(1000) {
                let is_length = |(name, _): &&Field| {
                    [Role::Size, Role::Capacity]
                        .iter()
                        .any(|role| role.rank(&Name::new(name)).is_some())
                };
                let (name, length) = match &node.value {
                    Value::Map(fields) => fields
                        .iter()
                        .find(is_length)
                        .map_or((title, node), |(name, node)| (name, node)),
                    Value::List(row) => (title, row.first().unwrap_or(node)),
                    Value::Atom(_) => (title, node),
                };
                settings.add(
                    Role::Capacity,
                    node.line.into(),
                    &cell(length),
                    Name::new(name).unit(unit::OF_SIZES),
                );
            }
        }
    }

    /// The table, and how many rows of data it has.
    fn grid(&self, given: &Pairs, report: &mut Report) -> Result<(Grid, usize)> {
        let mut grid = Grid::default();
        let is_flat = |all: &[Node]| all.iter().all(|node| matches!(node.value, Value::Atom(_)));
        let count = match (&self.lists[..], &self.maps[..]) {
            ([], [(_, fields)]) => {
                fields.iter().try_for_each(|(key, node)| {
                    push(&mut grid, node.line.into(), [Cow::from(*key), cell(node)])
                })?;
                fields.len()
            }
            ([], _) => return Err(Error::new("the data holds no list of sizes")),
            ([(_, line, rows)], _) if !is_flat(rows) => {
                push_rows(&mut grid, *line, rows)?;
                rows.len()
            }
            ([(first, line, sizes), rest @ ..], _) => {
                let differs = |(_, _, all): &&(&str, u64, &[Node])| {
                    all.len() != sizes.len() || !is_flat(all) || !is_flat(sizes)
                };
                if let Some((name, line, _)) = rest.iter().find(differs) {
                    let message = format!(
                        "the lists {} and {} do not make one table; set the columns to ignore:{name} or ignore:{first}",
                        quoted(first),
                        quoted(name)
                    );
                    report.offers = vec![ignore(name, given), ignore(first, given)];
                    return Err(Error::about("columns", message).on_line(*line));
                }
                // A list that stands alone holds the sizes, whatever it is called.
                let is_renamed = rest.is_empty() && Role::Size.rank(&Name::new(first)).is_none();
                let unit = Name::new(first).unit(unit::OF_SIZES).filter(|_| first.len() > 3);
                let size = unit.map_or("size".to_owned(), |unit| format!("size ({})", unit.symbol));
                grid.push(
                    *line,
                    self.lists.iter().map(|(name, ..)| if is_renamed { &size } else { *name }),
                )?;
                for (index, node) in sizes.iter().enumerate() {
                    push(
                        &mut grid,
                        node.line.into(),
                        self.lists.iter().map(|(_, _, all)| cell(&all[index])),
                    )?;
                }
                sizes.len()
            }
        };
        Ok((grid, count))
    }
}

fn is_stock(name: &Name) -> bool {
    name.has("stock stocks bins bin capacities bars") && !name.has(words::QUANTITIES)
        || Role::Capacity.rank(name).is_some()
}

fn ignore(name: &str, given: &Pairs) -> Offer {
    Offer::adding(format!("Ignore {}", quoted(name)), given, "columns", &format!("ignore:{name}"))
}

fn cell<'a>(node: &Node<'a>) -> Cow<'a, str> {
    match node.value {
        Value::Atom(atom) => literal::text(atom),
        _ => "…".into(),
    }
}

fn push<'a>(
    grid: &mut Grid,
    line: u64,
    cells: impl IntoIterator<Item = Cow<'a, str>>,
) -> Result<()> {
    let cells: Vec<Cow<str>> = cells.into_iter().collect();
    grid.push(line, cells.iter().map(AsRef::as_ref))
}

/// A row's fields, with those of any map within it.
fn flat<'n, 'a>(row: &'n Node<'a>) -> Vec<&'n Field<'a>> {
    let Value::Map(fields) = &row.value else { return Vec::new() };
    let own = |field: &'n Field<'a>| match &field.1.value {
        Value::Map(inner) => inner.iter(),
        _ => std::slice::from_ref(field).iter(),
    };
    fields.iter().flat_map(own).collect()
}

/// Rows that are all lists, or all maps whose keys name the columns.
fn push_rows(grid: &mut Grid, line: u64, rows: &[Node]) -> Result<()> {
    let mut columns = BTreeMap::new();
    let mut names = Vec::new();
    for (name, _) in rows.iter().flat_map(flat) {
        if names.len() <= MOST_COLUMNS && !columns.contains_key(name) {
            columns.insert(*name, names.len());
            names.push(*name);
        }
    }
    grid.push(line, names.iter().copied())?;
    for row in rows {
        let refuse = |message: &str| Err(Error::new(message).on_line(row.line.into()));
        let mut cells = Vec::new();
        match &row.value {
            Value::List(all) if names.is_empty() => cells.extend(all.iter().map(cell)),
            Value::Map(_) => {
                for (name, node) in flat(row) {
                    let column = columns.get(name).copied().unwrap_or(MOST_COLUMNS);
                    cells.resize(cells.len().max(column + 1), Cow::from(""));
                    if !std::mem::replace(&mut cells[column], cell(node)).is_empty() {
                        return refuse(&format!("an entry has {} twice", quoted(name)));
                    }
                }
            }
            _ => return refuse("the list's entries are not all of one kind"),
        }
        push(grid, row.line.into(), cells)?;
    }
    Ok(())
}
