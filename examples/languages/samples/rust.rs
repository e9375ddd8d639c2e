/* Comments /* nest */ in Rust. */
fn longest<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let pattern = r#"a "raw" string"#;
    let limit = 1.5e3_f32.max(2.);
    for index in 0..0xFF_u8 {
        println!("{index}: {pattern}\t{limit} {}", '\'');
    }
    lines.iter().copied().max_by_key(|r#line| line.len()) // the last of equals
}
