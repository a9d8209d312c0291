use std::path::{Path, PathBuf};

/// Tells the tests where the public data is. Without it, those that need it are reported as ignored.
fn main() {
    let here = std::env::current_dir().expect("cargo starts this in the crate's folder");
    let root = here.ancestors().find(|folder| folder.join("Cargo.lock").exists()).unwrap_or(&here);
    let named = std::env::var_os("PACKSCOPE_DATA").map(PathBuf::from);
    let folder = root.join(named.as_deref().unwrap_or(Path::new("../shared/data")));
    println!("cargo::rerun-if-env-changed=PACKSCOPE_DATA");
    println!("cargo::rustc-env=PACKSCOPE_DATA={}", folder.display());
    println!("cargo::rustc-check-cfg=cfg(has_data)");
    if folder.is_dir() {
        println!("cargo::rustc-cfg=has_data");
        println!("cargo::rerun-if-changed={}", folder.join("textbook.json").display());
    }
}
