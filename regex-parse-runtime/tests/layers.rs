//! No module of the runtime uses one that `lib.rs` lists after it.

use std::path::Path;

/// The text of a module's files, without comments and tests.
fn source(path: &Path) -> String {
    match std::fs::read_dir(path) {
        _ if path.ends_with("tests.rs") => String::new(),
        Ok(entries) => entries.map(|entry| source(&entry.unwrap().path())).collect(),
        Err(_) => {
            let text = std::fs::read_to_string(path.with_extension("rs")).unwrap();
            text.lines().filter_map(|line| line.split("//").next()).collect()
        }
    }
}

/// The names at the start of `path`, which may be a list in braces.
fn first_names(path: &str) -> Vec<&str> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    match path.strip_prefix('{').and_then(|list| list.split_once('}')) {
        Some((list, _)) => list.split(',').flat_map(|path| first_names(path.trim())).collect(),
        None => path.split(|c| !is_in_name(c)).take(1).collect(),
    }
}

#[test]
fn each_layer_uses_only_lower_ones() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = include_str!("../src/lib.rs");
    let layers: Vec<&str> =
        root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    // A name that the root exports belongs to the module that it comes from.
    let layer_of = |name: &str| {
        let exports =
            root.lines().filter_map(|line| line.strip_prefix("pub use ")?.split_once("::"));
        let mut homes = exports
            .filter(|(_, path)| path.split([':', '{', ' ', ',', '}', ';']).any(|own| own == name));
        layers.iter().position(|&layer| layer == name).or_else(|| {
            let home = homes.next()?.0;
            layers.iter().position(|&layer| layer == home)
        })
    };
    assert!(layer_of("Parse") == layer_of("values") && layer_of("Error") < layer_of("Parse"));
    for (own, layer) in layers.iter().enumerate() {
        for name in source(&folder.join(layer)).split("crate::").skip(1).flat_map(first_names) {
            assert!(layer_of(name) <= Some(own), "`{layer}` uses `{name}`");
        }
    }
}
