//! The same race at each level of vector instructions that the CPU has.

use lexgen::__private::Level;

use crate::inputs::{Fallible, MAIN_GRAMMARS, Workload};
use crate::report::{mean, mean_of, peer_ratio};
use crate::throughput::{self, Row};

pub fn parse(name: &str) -> Result<Level, String> {
    Level::available().find(|level| level.name() == name).ok_or_else(|| {
        let names: Vec<&str> = Level::available().map(Level::name).collect();
        format!("this build has these levels on this CPU: {}", names.join(", "))
    })
}

pub fn report(workloads: &[Workload], rounds: usize) -> Fallible<()> {
    let grammars = MAIN_GRAMMARS.map(|grammar| format!("collect, {grammar}")).join(" | ");
    println!("| level | collect | dispatch | {grammars} | least lead over re2c C |");
    println!("| --- |{}", " ---: |".repeat(3 + MAIN_GRAMMARS.len()));
    // The plain loop is for debug builds.
    for level in Level::available().filter(|&level| level != Level::Plain) {
        let counted = workloads.iter().filter(|workload| workload.counts_in_means());
        let measured = counted.map(|workload| level.with(|| throughput::measure(workload, rounds)));
        let rows = measured.collect::<Fallible<Vec<Row>>>()?;
        let means = [mean(&rows, |row| Some(row.collect)), mean(&rows, |row| Some(row.dispatch))];
        let each = MAIN_GRAMMARS.map(|grammar| mean_of(grammar, &rows, |row| Some(row.collect)));
        let leads = rows.iter().filter_map(|row| Some(row.collect / peer_ratio(row, "re2c C")?));
        let ratios = means.into_iter().chain(each).chain([leads.reduce(f64::min)]);
        let cells = ratios.map(|ratio| ratio.map_or("".into(), |ratio| format!("{ratio:.2}")));
        println!("| {} | {} |", level.name(), cells.collect::<Vec<_>>().join(" | "));
    }
    println!("\nRatios are speeds, with logos as 1, and in the last column with re2c's C as 1.");
    Ok(())
}
