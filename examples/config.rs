//! Reads an INI file, and prints it as JSON with serde.
//!
//! `cargo run --example config [FILE]`

mod support;

use regex_parse::regex_type;
use support::Source;

regex_type! {
    const SPACE = r"[ \t]*";
    /// The end of a line, and any blank lines after it.
    const END = r"(?:(?:[ \t\r]*\n)+|[ \t\r]*$)";
    /// Text that neither starts nor ends with a space.
    const TRIMMED = r"(?:\S(?:.*\S)?)?";

    #[derive(serde::Serialize)]
    #[regex(display)]
    Config = r"(?:[ \t\r]*\n)*{global:Item}*{sections:Section}*(?&SPACE)";

    #[derive(serde::Serialize)]
    Section = r"(?&SPACE)\[(?&SPACE)(?<name>[^\]\r\n]+?)(?&SPACE)\](?&END){items:Item}*";

    #[derive(serde::Serialize)]
    #[serde(rename_all = "lowercase")]
    Item = r"(?x)
        (?&SPACE) [;\#] (?&SPACE) (?<comment>(?&TRIMMED)) (?&END)
      | (?&SPACE) (?<setting> (?<key>[^\s=;\#\[][^=\r\n]*?) (?&SPACE) = (?&SPACE) (?<value>(?&TRIMMED)) ) (?&END)
    ";
}

const SAMPLE: &str = include_str!("samples/config.ini");

fn to_json(source: &Source) -> (String, bool) {
    let json =
        source.whole::<Config<'_>>().and_then(|config| serde_json::to_string_pretty(&config).ok());
    json.map_or((String::new(), false), |json| (json + "\n", true))
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, to_json)
}

#[test]
fn the_sample_becomes_json_and_prints_back() {
    use regex_parse::Parse;
    let json: serde_json::Value = serde_json::from_str(&support::output(SAMPLE, to_json)).unwrap();
    assert_eq!(json["global"][0], serde_json::json!({"comment": "Settings of a small service"}));
    assert_eq!(
        json["sections"][0]["items"][2],
        serde_json::json!({"setting": {"key": "greeting text", "value": "grüß dich = hello"}})
    );
    assert_eq!(
        (&json["sections"][1]["name"], &json["sections"][2]["items"]),
        (&"log files".into(), &serde_json::json!([]))
    );
    let config = Config::parse(SAMPLE).unwrap();
    assert_eq!(Config::parse(&config.to_string()), Ok(config));
}
