//! Code that earlier releases generated still builds against this runtime, and means the same.

#[path = "../released/v1.rs"]
mod v1;
#[path = "../released/v1_closers.rs"]
mod v1_closers;
#[path = "../released/v1_folded.rs"]
mod v1_folded;
#[path = "../released/v1_gaps.rs"]
mod v1_gaps;
#[path = "../released/v2.rs"]
mod v2;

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

#[test]
fn version_1_with_gaps() {
    use v1_gaps::Token::*;
    let input = "if iffy_name (* if é *)\n      \"a -- b\" -- if (*\n".repeat(300);
    let expected = || [If, Name, Text].repeat(300).into_iter().map(Ok);
    assert_eq!(lexgen_tests::failing_levels(|| v1_gaps::Token::lexer(&input).eq(expected())), []);
}

#[test]
fn version_1_with_a_folded_table() {
    use v1_folded::Token::*;
    let input = "abcdefghijklmnopqrstuvwxyz0123456789".repeat(9);
    assert!(v1_folded::Token::lexer(&input).eq([Long].into_iter().chain([Short; 36]).map(Ok)));
}

#[test]
fn version_1_with_closers() {
    use v1_closers::Token::*;
    let input = "@ a-b (* (* *) *) (* é *) 5% 6\r<ab>\nabb\n AB\n".repeat(300) + "'a\nz";
    let good = [Name, Int, Unit, Int, Here].repeat(300).into_iter().map(Some);
    let mut lexer = v1_closers::Token::lexer(&input);
    assert!(lexer.by_ref().map(Result::ok).eq(good.chain([None, Some(Name)])));
    assert_eq!(lexer.location_at(input.len()).line, 4 * 300 + 2);
    assert_eq!(v1_closers::Token::lexer(&input).spanned().next(), Some((Ok(Name), 0..5)));
}

#[test]
fn version_2() {
    use v2::Token::*;
    let input = "if a/b/ /c/ (** (* *) *) # it\n  x.F (7 1a <<E\nE2\nE\n".repeat(300) + "z (*";
    let lines = [
        [If, Name, Slash, Name, Slash, Regex, Newline, Indent].map(Some).as_slice(),
        &[Some(Name), Some(Dot), Some(Call), Some(Open), Some(Int(7)), None],
        &[Here, Newline, Dedent, Text, End, Newline].map(Some),
    ]
    .concat();
    let expected = || lines.iter().cloned().cycle().take(300 * lines.len());
    let is_right = || {
        let tokens = v2::Token::lexer(&input).map(Result::ok);
        tokens.eq(expected().chain([Some(Name), Some(Newline)]))
    };
    assert_eq!(lexgen_tests::failing_levels(is_right), []);
    let mut lexer = v2::Token::lexer("1a");
    lexer.next();
    assert_eq!(lexer.diagnose().unwrap().to_string(), "a name cannot start with a digit");
}
