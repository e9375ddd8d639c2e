//! Code that earlier releases generated still builds against this runtime, and means the same.

#[path = "../released/v1.rs"]
mod v1;

#[derive(Debug, Default, PartialEq)]
pub struct Problem;

#[test]
fn version_1() {
    use v1::Token::*;
    let line = "# IF in iffy, 7 50 % 'é'<a b>#999\n";
    let tokens = || {
        let good =
            [Heading, If, In, Name("iffy"), Comma, Int(7), Percent(50), Char, Open, Text, Close];
        good.map(Ok).into_iter().chain([Err(Problem), Err(Problem)])
    };
    // The longer input reaches the lanes.
    for lines in [1, 300] {
        let input = line.repeat(lines);
        let mut lexer = v1::Token::lexer(&input);
        assert!(lexer.by_ref().eq((0..lines).flat_map(|_| tokens()).chain([Ok(End)])));
        assert_eq!(lexer.extras as usize, 6 * lines);
    }
}
