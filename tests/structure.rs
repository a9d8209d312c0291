//! The source's folders import only from those before them, and no two files import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Cargo keeps the crates in order. These are the folders inside them, each list from the bottom up.
const ORDERS: [(&str, &str); 3] = [
    ("crates/solvers/src", "evolution lp proof classic fragment stock temporal problem"),
    ("src", "code scene run methods picture api course study place cli"),
    ("crates/page/src", "browser state parts stages views app"),
];
const UNORDERED: [&str; 4] =
    ["crates/base/src", "crates/code/src", "crates/formats/src", "crates/workers/src"];

type Module = Vec<String>;

/// Each file's module path and its code, without tests and comments.
fn sources(folder: &Path, module: &[String], all: &mut BTreeMap<Module, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if name == "mod" {
            module.to_vec()
        } else {
            [module, std::slice::from_ref(&name)].concat()
        };
        if ["tests", "bin", "lib", "main"].contains(&name.as_str())
            && (name == "tests" || module.is_empty())
        {
            continue;
        } else if path.is_dir() {
            sources(&path, &own, all);
        } else {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            all.insert(
                own,
                Vec::from_iter(code.filter(|line| !line.trim().starts_with("//"))).join("\n"),
            );
        }
    }
}

/// Every path in `text`, with the braces of a `use` multiplied out.
fn paths(text: &str) -> Vec<Module> {
    let spaced =
        text.replace("::", " ∷ ").replace('{', " { ").replace('}', " } ").replace(',', " , ");
    let words = spaced.split(|c: char| !c.is_alphanumeric() && !"_∷{},".contains(c));
    let (mut found, mut open, mut path, mut goes_on) =
        (Vec::new(), Vec::<Module>::new(), Module::new(), false);
    for word in words.filter(|word| !word.is_empty()) {
        match word {
            "∷" => {}
            "{" if goes_on => open.push(std::mem::take(&mut path)),
            _ if goes_on => path.push(word.to_owned()),
            _ => {
                found.push(std::mem::take(&mut path));
                match word {
                    "}" => _ = open.pop(),
                    "{" | "," => {}
                    _ => {
                        path = [open.last().cloned().unwrap_or_default(), vec![word.to_owned()]]
                            .concat()
                    }
                }
            }
        }
        goes_on = word == "∷";
    }
    found.into_iter().chain([path]).filter(|path| path.len() > 1).collect()
}

/// `path` from the crate's root, if it starts there or near `from`.
fn absolute(from: &Module, path: &[String], all: &BTreeMap<Module, String>) -> Option<Module> {
    let ups = path.iter().take_while(|word| *word == "super").count();
    match path[0].as_str() {
        "crate" => Some(path[1..].to_vec()),
        "self" => Some([from, &path[1..]].concat()),
        "super" => Some([&from[..from.len() - ups], &path[ups..]].concat()),
        _ => all.contains_key(&[from, &path[..1]].concat()).then(|| [from, path].concat()),
    }
}

fn is_export(statement: &str) -> bool {
    statement.lines().any(|line| line.starts_with("pub") && line.contains(" use "))
}

/// The file that defines what `path` names, through any `pub use`.
fn home(path: &[String], all: &BTreeMap<Module, String>) -> Option<Module> {
    let length = (1..=path.len()).rev().find(|&length| all.contains_key(&path[..length]))?;
    let module = path[..length].to_vec();
    let mut exports = all[&module].split(';').filter(|one| is_export(one)).flat_map(paths);
    match exports.find(|export| export.last() == path.get(length)) {
        Some(export) => home(&absolute(&module, &export, all)?, all),
        None => Some(module),
    }
}

fn imports(folder: &str) -> BTreeSet<(Module, Module)> {
    let mut all = BTreeMap::new();
    sources(&PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(folder), &[], &mut all);
    let mut edges = BTreeSet::new();
    for (module, text) in &all {
        let used = paths(&Vec::from_iter(text.split(';').filter(|one| !is_export(one))).join(";"));
        let homes = used.iter().filter_map(|path| home(&absolute(module, path, &all)?, &all));
        edges.extend(homes.filter(|home| home != module).map(|home| (module.clone(), home)));
    }
    assert!(!edges.is_empty(), "the source in {folder} is not understood");
    edges
}

#[test]
fn folders_import_only_from_those_before_them() {
    for (folder, order) in ORDERS {
        let rank = |module: &Module| {
            order.split_whitespace().position(|one| one == module[0]).expect(&module[0])
        };
        let downward = imports(folder).into_iter().filter(|(from, to)| rank(from) < rank(to));
        assert_eq!(Vec::from_iter(downward), []);
    }
}

#[test]
fn no_two_files_import_each_other() {
    for folder in ORDERS.map(|(folder, _)| folder).into_iter().chain(UNORDERED) {
        let edges = imports(folder);
        let is_mutual = |(from, to): &&(Module, Module)| {
            from < to && edges.contains(&(to.clone(), from.clone()))
        };
        let named = |(a, b): &(Module, Module)| format!("{} and {}", a.join("/"), b.join("/"));
        assert_eq!(
            Vec::from_iter(edges.iter().filter(is_mutual).map(named)),
            [""; 0],
            "in {folder}"
        );
    }
}
