//! Races lexgen and logos as WebAssembly with simd128, in node. The program is in `wasm`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::inputs::{Fallible, MAIN_GRAMMARS, Workload};
use crate::report::mean_of;
use crate::throughput::Row;

pub fn report(workloads: &[Workload], rounds: usize) -> Fallible<()> {
    let counted = workloads.iter().filter(|workload| workload.counts_in_means());
    let rows = counted.map(|workload| measure(workload, rounds)).collect::<Fallible<Vec<_>>>()?;
    println!("| grammar | input | logos MB/s | lexgen MB/s | collect | dispatch |");
    println!("| --- | --- |{}", " ---: |".repeat(4));
    for Row { grammar, name, logos_speed, lexgen_speed, collect, dispatch, .. } in &rows {
        let speeds = format!("{logos_speed:.0} | {lexgen_speed:.0}");
        println!("| {grammar} | {name} | {speeds} | {collect:.2} | {dispatch:.2} |");
    }
    println!("\nRatios are speeds, with logos as 1. The tokens were checked to be the same.");
    for grammar in MAIN_GRAMMARS {
        let collect = mean_of(grammar, &rows, |row| Some(row.collect));
        let dispatch = mean_of(grammar, &rows, |row| Some(row.dispatch));
        if let Some((collect, dispatch)) = collect.zip(dispatch) {
            println!("Geometric mean for {grammar}: collect {collect:.2}, dispatch {dispatch:.2}");
        }
    }
    Ok(())
}

fn measure(workload: &Workload, rounds: usize) -> Fallible<Row> {
    let Workload { grammar, name, text, .. } = workload;
    let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut node = Command::new(bench.join("../.ci/cargo-for"))
        .args(["wasm32-wasip1", "run", "--release", "--quiet", "--", grammar, &rounds.to_string()])
        .current_dir(bench.join("wasm"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    // If this fails the program has ended, and its status says so.
    _ = node.stdin.take().expect("the input is piped").write_all(text.as_bytes());
    let output = node.wait_with_output()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let figures: Vec<f64> = printed.split_whitespace().map_while(|f| f.parse().ok()).collect();
    let (true, &[logos_speed, lexgen_speed, collect, dispatch]) =
        (output.status.success(), &figures[..])
    else {
        return Err(format!("{name}: the WebAssembly program failed").into());
    };
    let (name, is_whole, peers) = (name.clone(), true, Vec::new());
    Ok(Row { grammar, name, is_whole, logos_speed, lexgen_speed, collect, dispatch, peers })
}
