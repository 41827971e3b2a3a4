//! What `sets` and `lexers` share: a folder in which each `NAME.json` has patterns, and `NAME.txt` their input.

use std::path::Path;
use std::process::ExitCode;

use serde::de::DeserializeOwned;

/// The option for a first `--without PASS`, and the other arguments.
pub fn without(arguments: &[String]) -> (String, &[String]) {
    match arguments {
        [flag, pass, rest @ ..] if flag == "--without" => (format!("__without = {pass:?}"), rest),
        _ => (String::new(), arguments),
    }
}

/// The name, the patterns and the input of those with these `names`, or without any, of all.
pub fn read<T: DeserializeOwned>(
    folder: &Path,
    names: &[String],
) -> Result<Vec<(String, T, String)>, String> {
    let cannot_read = |path: &Path, error| format!("cannot read {}: {error}", path.display());
    let entries = std::fs::read_dir(folder).map_err(|error| cannot_read(folder, error))?;
    let mut lists: Vec<_> = match names {
        [] => entries.flatten().map(|entry| entry.path()).collect(),
        _ => names.iter().map(|name| folder.join(format!("{name}.json"))).collect(),
    };
    lists.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    lists.sort();
    let text = |path: &Path| {
        let text = std::fs::read_to_string(path).map_err(|error| cannot_read(path, error))?;
        match text.trim_start_matches('\u{feff}') {
            "" => Err(format!("{} is empty", path.display())),
            text => Ok(text.to_owned()),
        }
    };
    let list = |list: &std::path::PathBuf| {
        let patterns = serde_json::from_str(&text(list)?)
            .map_err(|error| format!("{}: {error}", list.display()))?;
        Ok((
            list.file_stem().unwrap_or_default().to_string_lossy().into(),
            patterns,
            text(&list.with_extension("txt"))?,
        ))
    };
    lists.iter().map(list).collect()
}

/// Prints the error, if there is one.
pub fn status(result: Result<(), String>) -> ExitCode {
    result
        .inspect_err(|message| eprintln!("error: {message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
