//! Tells the tests where the public data is. Without it, those that need it are reported as ignored.

use std::path::Path;

fn main() {
    let folder = std::env::var("PACKSCOPE_DATA").unwrap_or_else(|_| "../shared/data".to_owned());
    println!("cargo::rerun-if-env-changed=PACKSCOPE_DATA");
    println!("cargo::rustc-env=PACKSCOPE_DATA={folder}");
    println!("cargo::rustc-check-cfg=cfg(has_data)");
    if Path::new(&folder).is_dir() {
        println!("cargo::rustc-cfg=has_data");
        println!("cargo::rerun-if-changed={folder}/textbook.json");
    }
}
