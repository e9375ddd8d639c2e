//! The results as a Markdown table, and as a chart.

use std::path::Path;

use lexgen::__private::Level;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::inputs::{Fallible, MAIN_GRAMMARS};
use crate::throughput::{PEERS, Row};

type Ratio = fn(&Row) -> Option<f64>;

pub fn header() {
    println!(
        "| grammar | input | logos MB/s | lexgen MB/s | collect | dispatch | {} |",
        PEERS.join(" | ")
    );
    println!("| --- | --- |{}", " ---: |".repeat(4 + PEERS.len()));
}

pub fn row(row: &Row) {
    let peers =
        PEERS.map(|peer| peer_ratio(row, peer).map_or("".into(), |ratio| format!("{ratio:.2}")));
    let Row { grammar, name, logos_speed, lexgen_speed, collect, dispatch, .. } = row;
    println!(
        "| {grammar} | {name} | {logos_speed:.0} | {lexgen_speed:.0} | {collect:.2} | {dispatch:.2} | {} |",
        peers.join(" | ")
    );
}

pub fn summary(rows: &[Row]) {
    let means = [
        mean(rows, |row| Some(row.collect)),
        mean(rows, |row| Some(row.dispatch)),
        mean(rows, |row| peer_ratio(row, PEERS[0])),
    ];
    println!("\nRatios are speeds, with logos as 1. The tokens were checked to be the same.");
    println!("The level of vector instructions was {}.", Level::current().name());
    if let [Some(collect), Some(dispatch), Some(swapped)] = means {
        println!(
            "Geometric mean over C, Rust and JSON: collect {collect:.2}, dispatch {dispatch:.2}, lexgen-logos collect {swapped:.2}"
        );
    }
}

/// Over the whole inputs of `MAIN_GRAMMARS`. Each grammar weighs the same, however many it has.
pub fn mean(rows: &[Row], ratio: Ratio) -> Option<f64> {
    geometric_mean(MAIN_GRAMMARS.into_iter().filter_map(|grammar| mean_of(grammar, rows, ratio)))
}

pub fn mean_of(grammar: &str, rows: &[Row], ratio: Ratio) -> Option<f64> {
    geometric_mean(rows.iter().filter(|r| r.grammar == grammar && r.is_whole).filter_map(ratio))
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let logs: Vec<f64> = values.map(f64::ln).collect();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

pub fn peer_ratio(row: &Row, peer: &str) -> Option<f64> {
    row.peers.iter().find(|(name, _)| *name == peer).map(|(_, ratio)| *ratio)
}

pub fn chart(rows: &[Row], path: &Path) -> Fallible<()> {
    let area = SVGBackend::new(path, (760, 90 + 30 * rows.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let (widest, height) = (
        rows.iter().map(|row| row.collect.max(row.dispatch)).fold(2.0, f64::max) * 1.08,
        rows.len() as f64,
    );
    let mut chart = ChartBuilder::on(&area)
        .margin(12)
        .margin_left(215)
        .x_label_area_size(44)
        .build_cartesian_2d(0.0..widest, 0.0..height)?;
    let font = ("sans-serif", 16);
    chart
        .configure_mesh()
        .disable_y_mesh()
        .max_light_lines(0)
        .label_style(font)
        .x_desc("speed, with logos as 1")
        .draw()?;

    let series: [(&str, RGBColor, Ratio); 3] = [
        ("lexgen, collect", RGBColor(31, 90, 166), |row| Some(row.collect)),
        ("lexgen, dispatch", RGBColor(130, 180, 230), |row| Some(row.dispatch)),
        ("re2c C, collect", RGBColor(225, 150, 60), |row| peer_ratio(row, "re2c C")),
    ];
    for (place, (label, colour, ratio)) in series.into_iter().enumerate() {
        let bars = rows.iter().enumerate().filter_map(|(index, row)| {
            let top = height - index as f64 - 0.1 - 0.27 * place as f64;
            Some(Rectangle::new([(0.0, top), (ratio(row)?, top - 0.27)], colour.filled()))
        });
        chart
            .draw_series(bars)?
            .label(label)
            .legend(move |(x, y)| Rectangle::new([(x, y - 5), (x + 14, y + 5)], colour.filled()));
    }
    chart.draw_series([PathElement::new([(1.0, 0.0), (1.0, height)], BLACK.stroke_width(2))])?;
    for (index, row) in rows.iter().enumerate() {
        let (x, y) = chart.backend_coord(&(0.0, height - index as f64 - 0.5));
        let style = TextStyle::from(font).pos(Pos::new(HPos::Right, VPos::Center));
        area.draw_text(&format!("{}: {}", row.grammar, row.name), &style, (x - 8, y))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .label_font(font)
        .background_style(WHITE)
        .border_style(BLACK)
        .draw()?;
    Ok(area.present()?)
}
