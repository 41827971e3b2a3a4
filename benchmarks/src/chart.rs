//! The README's bar chart.

use std::fmt::Write;

const LEFT: f64 = 190.0;
const WIDTH: f64 = 460.0;
const TOP: usize = 50;
const ROW: usize = 34;
const BARS: [(&str, &str); 2] = [("geometric mean", "#1f6feb"), ("least", "#8b949e")];

/// Each row has a name, and the mean and the least of some speed ratios.
pub fn svg(rows: &[(String, [f64; 2])]) -> String {
    let unit = WIDTH / rows.iter().map(|(_, [mean, _])| *mean).fold(1.0, f64::max);
    let (height, parity) = (TOP + ROW * rows.len(), LEFT + unit);
    let mut body = String::new();
    let mut bar = |x: f64, y: usize, width: f64, colour: &str, label: &str| {
        let (after, baseline) = (x + width + 4.0, y + 10);
        _ = writeln!(
            body,
            r#"<rect x="{x}" y="{y}" width="{width:.1}" height="12" fill="{colour}"/>"#
        );
        _ = writeln!(body, r#"<text x="{after:.1}" y="{baseline}">{label}</text>"#);
    };
    for (index, (meaning, colour)) in BARS.into_iter().enumerate() {
        bar(LEFT + 130.0 * index as f64, 28, 12.0, colour, meaning);
        for (row, (_, ratios)) in rows.iter().enumerate() {
            bar(
                LEFT,
                TOP + ROW * row + 13 * index,
                ratios[index] * unit,
                colour,
                &format!("{:.1}x", ratios[index]),
            );
        }
    }
    for (row, (name, _)) in rows.iter().enumerate() {
        let (name, x, y) =
            (name.replace('&', "&amp;").replace('<', "&lt;"), LEFT - 8.0, TOP + ROW * row + 17);
        _ = writeln!(body, r#"<text x="{x}" y="{y}" text-anchor="end">{name}</text>"#);
    }
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<text x="{LEFT}" y="18">Speed, where the better of regex and PCRE2-JIT is 1 (the dotted line)</text>
<path d="M{parity:.1} {TOP}V{height}" stroke="black" stroke-dasharray="1 3"/>
{body}</svg>
"#
    )
}
