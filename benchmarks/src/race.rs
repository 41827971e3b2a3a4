//! Interleaved timing, and tables.

use std::time::{Duration, Instant};

const ROUNDS: usize = 15;
const SLICE: Duration = Duration::from_millis(8);

pub type Job<'j> = Box<dyn FnMut() + 'j>;

/// Does its work so many times, and gives the seconds that this took.
pub type Timer<'t> = Box<dyn FnMut(usize) -> f64 + 't>;

/// The median seconds for one run of each job. The jobs take turns, so noise falls on all alike.
pub fn race<'j, const N: usize>(jobs: [Job<'j>; N]) -> [f64; N] {
    let timer = |mut job: Job<'j>| -> Timer<'j> {
        Box::new(move |runs| seconds(|| (0..runs).for_each(|_| job())))
    };
    let times = race_timers(jobs.map(timer).into());
    std::array::from_fn(|index| times[index])
}

/// As [`race`], for jobs that time themselves.
pub fn race_timers(timers: Vec<Timer<'_>>) -> Vec<f64> {
    let mut jobs = Vec::from_iter(timers.into_iter().map(|mut timer| {
        let once = timer(1).min(timer(1));
        (timer, (SLICE.as_secs_f64() / once).ceil().min(1e6) as usize, Vec::new())
    }));
    let slow = jobs.iter().any(|(_, runs, _)| *runs == 1);
    for _ in 0..if slow { ROUNDS / 3 } else { ROUNDS } {
        for (timer, runs, times) in &mut jobs {
            times.push(timer(*runs) / *runs as f64);
        }
    }
    jobs.into_iter().map(|(_, _, times)| median(times)).collect()
}

pub fn seconds(job: impl FnOnce()) -> f64 {
    let start = Instant::now();
    job();
    start.elapsed().as_secs_f64()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// A job that runs `parse` on each line and keeps the optimiser from dropping the result.
pub fn each<'j, L: Copy, T>(lines: &'j [L], mut parse: impl FnMut(L) -> T + 'j) -> Job<'j> {
    Box::new(move || lines.iter().for_each(|&line| _ = std::hint::black_box(&parse(line))))
}

/// Megabytes a second.
pub fn speed(bytes: usize, seconds: f64) -> String {
    format!("{:.0}", bytes as f64 / seconds / 1e6)
}

pub fn bytes_in(lines: &[&str]) -> usize {
    lines.iter().map(|line| line.len()).sum()
}

pub fn ratio(value: f64) -> String {
    format!("{value:.*}x", if value < 3.0 { 2 } else { 1 })
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub fn header(columns: &[&str]) {
    println!("\n| {} |\n|---|{}", columns.join(" | "), "---:|".repeat(columns.len() - 1));
}

pub fn row(name: &str, cells: &[String]) {
    println!("| {name} | {} |", cells.join(" | "));
}
