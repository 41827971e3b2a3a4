//! On a Cortex-M, checks the drivers and reports through semihosting. On a host, counts the
//! sentences of a file: `cargo run -- FILE`.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(all(target_arch = "arm", target_os = "none"))]
mod board;

#[cfg(not(target_os = "none"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use firmware::receiver::{Event, receive};

    let path = std::env::args_os().nth(1).ok_or("usage: firmware FILE")?;
    let (bytes, mut good, mut bad) = (std::fs::read(path)?, 0, 0);
    receive(bytes.chunks(7), |event| match event {
        Event::Sentence(_) => good += 1,
        fault => {
            eprintln!("{fault:?}");
            bad += 1;
        }
    });
    println!("{good} sentences parsed, {bad} bad");
    if bad == 0 { Ok(()) } else { Err("some input was bad".into()) }
}
