//! Serialises `regex-automata`'s smallest DFA for each pattern: anchored, minimised and sparse.

use regex_automata::dfa::{StartKind, dense};

const PATTERNS: [(&str, &str); 2] = [
    ("datetime", r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z$"),
    (
        "gga",
        r"\$G[A-Z]GGA,[0-9]{6}\.[0-9]+,[0-9]+\.[0-9]+,[NS],[0-9]+\.[0-9]+,[EW],[0-9],[0-9]+,[0-9]+\.[0-9]+,-?[0-9]+\.[0-9]+,M,[-.0-9]*,M,[.0-9]*,[0-9]*\*[0-9A-F]{2}$",
    ),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rustc-link-arg-bin=logged=-Tdefmt.x");
    for (name, pattern) in PATTERNS {
        let dfa = dense::Builder::new()
            .configure(dense::Config::new().minimize(true).start_kind(StartKind::Anchored))
            .build(pattern)?;
        std::fs::write(
            format!("{}/{name}.dfa", std::env::var("OUT_DIR")?),
            dfa.to_sparse()?.to_bytes_little_endian(),
        )?;
    }
    Ok(())
}
