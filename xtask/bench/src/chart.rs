//! Draws the workloads that are charted as an SVG: a panel of bars for each, on one scale.

use crate::markdown::figure;
use crate::measure::Outcome;
use crate::peers::Peer;
use crate::workloads::Rival;

const PANEL_WIDTH: usize = 400;
const PANEL_HEIGHT: usize = 156;
const TOP: usize = 66;
const LABEL_WIDTH: usize = 92;
const LONGEST_BAR: f64 = 250.0;
const ROW: usize = 22;

/// A title, and each contestant's speed over re2c's, fastest first.
struct Panel {
    title: &'static str,
    bars: Vec<(&'static str, f64, bool)>,
}

pub fn draw(outcomes: &[Outcome]) -> String {
    let panels: Vec<_> = outcomes.iter().filter_map(panel).collect();
    let fastest = panels
        .iter()
        .map(|panel| panel.bars[0].1)
        .fold(1.0, f64::max);
    let (width, height) = (
        2 * PANEL_WIDTH,
        TOP + panels.len().div_ceil(2) * PANEL_HEIGHT,
    );
    let vectors = crate::tools::vectors();
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328" role="img">
<title>Scanning speed relative to re2c</title>
<rect width="{width}" height="{height}" rx="6" fill="#ffffff"/>
<text x="20" y="30" font-size="17" font-weight="bold">Scanning speed relative to re2c</text>
<text x="20" y="50" fill="#59636e">Longer is faster. Real files, a new scanner for each. Vectors: {vectors}.</text>
"##
    );
    for (index, panel) in panels.iter().enumerate() {
        let (left, top) = (index % 2 * PANEL_WIDTH, TOP + index / 2 * PANEL_HEIGHT);
        svg += &text(left + 20, top + 18, r#" font-weight="bold""#, panel.title);
        for (row, &(label, speed, is_ours)) in panel.bars.iter().enumerate() {
            let (x, y) = (left + LABEL_WIDTH, top + 30 + row * ROW);
            let length = (speed / fastest * LONGEST_BAR).round() as usize;
            let (colour, weight) = if is_ours {
                ("#d9571c", r#" font-weight="bold""#)
            } else {
                ("#9aa5b1", "")
            };
            svg += &text(
                x - 8,
                y + 13,
                &format!(r#" text-anchor="end"{weight}"#),
                label,
            );
            svg += &format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"{length}\" height=\"17\" fill=\"{colour}\"/>\n"
            );
            svg += &text(x + length + 6, y + 13, weight, &(figure(speed) + "×"));
        }
    }
    svg + "</svg>\n"
}

fn panel(outcome: &Outcome) -> Option<Panel> {
    let workload = outcome.workload;
    if !workload.is_charted {
        return None;
    }
    let re2c = outcome.ratio(outcome.column(Rival::Peer(Peer::Re2c))?);
    let columns = outcome.columns.iter().enumerate();
    let mut bars: Vec<_> = columns
        .filter(|&(column, &(_, rival))| {
            column == 0 || matches!(rival, Some(Rival::Logos | Rival::Peer(_)))
        })
        .map(|(column, &(label, _))| (label, re2c / outcome.ratio(column), column == 0))
        .collect();
    bars.sort_by(|a, b| b.1.total_cmp(&a.1));
    Some(Panel {
        title: workload.title,
        bars,
    })
}

fn text(x: usize, y: usize, attributes: &str, words: &str) -> String {
    let words = words
        .replace('`', "")
        .replace('&', "&amp;")
        .replace('<', "&lt;");
    format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{words}</text>\n")
}
