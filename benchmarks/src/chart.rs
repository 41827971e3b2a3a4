//! The README's bar chart.

use std::fmt::Write;

const COLOURS: [&str; 4] = ["#1f6feb", "#d29922", "#8b949e", "#c9d1d9"];
const LEFT: f64 = 190.0;
const WIDTH: f64 = 480.0;

/// Each row is a workload, with the MB/s of those of `contenders` that ran it.
pub fn svg(contenders: [&str; 4], rows: &[(String, [Option<f64>; 4])]) -> String {
    let most =
        rows.iter().flat_map(|(_, speeds)| speeds).flatten().fold(0.0, |a: f64, &b| a.max(b));
    let mut body = String::new();
    for (index, (name, colour)) in contenders.iter().zip(COLOURS).enumerate() {
        let x = LEFT + 110.0 * index as f64;
        _ = writeln!(
            body,
            r#"<rect x="{x}" y="10" width="10" height="10" fill="{colour}"/><text x="{}" y="19">{name}</text>"#,
            x + 14.0
        );
    }
    let mut y = 34;
    for (name, speeds) in rows {
        _ = writeln!(
            body,
            r#"<text x="{}" y="{}" text-anchor="end" font-size="12">{name}</text>"#,
            LEFT - 8.0,
            y + 24
        );
        for (speed, colour) in
            speeds.iter().zip(COLOURS).filter_map(|(speed, colour)| Some(((*speed)?, colour)))
        {
            let width = speed / most * WIDTH;
            _ = writeln!(
                body,
                r#"<rect x="{LEFT}" y="{y}" width="{width:.1}" height="10" fill="{colour}"/><text x="{:.1}" y="{}">{speed:.0}</text>"#,
                LEFT + width + 4.0,
                y + 9
            );
            y += 11;
        }
        y += 9;
    }
    let head = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{y}" font-family="sans-serif" font-size="10">"#
    );
    format!(
        "{head}\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/><text x=\"10\" y=\"19\" font-size=\"12\">MB/s, all fields extracted</text>\n{body}</svg>\n"
    )
}
