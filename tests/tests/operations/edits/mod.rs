//! After any edits, a token list has the tokens that a new lexer gives.

mod check;
mod compiled;
mod cost;
mod real;
mod scripted;

use lexgen_core::grammar::Backend;
use lexgen_tests::random::{self, Features};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use self::check::{Listed, edit, follow, listed};
use self::scripted::{Deed, Extras, Scripted};

listed!(Scripted<str, 1>, str);
listed!(Scripted<[u8], 1>, [u8]);
listed!(Scripted<str, 4>, str);
listed!(Scripted<[u8], 4>, [u8]);
listed!(Scripted<str, 64>, str);
listed!(Scripted<[u8], 64>, [u8]);

/// With chunks of one token, every edit stands where two chunks meet.
#[test]
fn random_grammars_with_callbacks() {
    run_random::<1>(Features::All, 200, 60, Backend::Table);
}

#[test]
fn random_grammars_with_closers_joins_and_recovery() {
    run_random::<1>(Features::Languages, 300, 60, Backend::Table);
    run_random::<4>(Features::Languages, 60, 300, Backend::Table);
}

#[test]
fn random_grammars_with_contexts() {
    run_random::<1>(Features::Contexts, 150, 60, Backend::Table);
    run_random::<4>(Features::Contexts, 30, 300, Backend::Table);
}

#[test]
fn random_grammars_with_tags_and_otherwise() {
    run_random::<1>(Features::Everything, 200, 60, Backend::Table);
    run_random::<4>(Features::Everything, 30, 300, Backend::Table);
}

#[test]
fn random_grammars_on_the_lanes() {
    run_random::<64>(Features::Contexts, 6, 4000, Backend::Lanes);
    run_random::<64>(Features::Everything, 4, 4000, Backend::Lanes);
    run_random::<64>(Features::All, 5, 4000, Backend::Lanes);
    run_random::<64>(Features::Languages, 5, 4000, Backend::Lanes);
}

fn run_random<const CHUNK: usize>(features: Features, cases: u32, pieces: usize, backend: Backend)
where
    Scripted<str, CHUNK>: Listed<Extras = Extras>,
    Scripted<[u8], CHUNK>: Listed<Extras = Extras>,
{
    let case = random::grammar(features).prop_flat_map(|grammar| {
        let inserted = prop_oneof![
            12 => grammar.input(1, false),
            3 => grammar.input(4, true),
            1 => grammar.input(pieces / 3, false),
        ];
        let edits = vec(edit(pieces, inserted), 8);
        let mark = select(vec!["", "", "", "\u{FEFF}"]);
        (grammar.input(pieces, true), Just(grammar), deeds(), any::<bool>(), mark, edits)
    });
    let result =
        random::runner(cases).run(&case, |(input, grammar, deeds, guards, mark, edits)| {
            let extras = Extras::new(&grammar.spec(), backend, &deeds, guards);
            let input = [mark.as_bytes(), &input].concat();
            match grammar.text {
                true => follow::<Scripted<str, CHUNK>>(&extras, true, input, &edits),
                false => follow::<Scripted<[u8], CHUNK>>(&extras, false, input, &edits),
            }
        });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Random grammars seldom read far. These do, in each way that there is.
#[test]
fn scans_that_look_far() {
    const SPECS: &[&str] = &[
        "A = /a/\n B = /b/\n Far = /a[ab ]*c/\n skip / /\n Mark = /[-\"]/",
        "A = /a(?=[ab ]*c)/\n B = /b(?![ab ]*-)/\n Other = /[abc-]/\n skip / /",
        "A = /a/\n B = /(b(?=[ab ]*c))+/\n skip /[ c]/",
        "Other = /[a-c -]/\n G = /a(?<g>b(?=[ab ]*c))?b?/\n Word = /(?m)\\b\"|^-$/",
        "recover char\n Word = /[ab]/\n String = /\"[^c]*c/\n skip / /",
        "recover line\n Word = /[ab]/\n String = /[\" ][^c]*c/",
        "Word = /[abc]/\n Nested = \"-\" until \"c\" nested\n skip \"\\\"\" until \"\\n\"",
        "Word = /[a-c ]/\n Far = /[-\"]/ until /\\n(?=[ab ]*c)|b[ab ]*c|a/",
        "Word = /[a-c ]/\n Tagged = /[-\"](?<g>[ab]*)/ until /[ \\n]+\\k<g>/",
        "Word = /[ab ]/\n S = /[-\"]/ join push In\n mode In { S = /[ab ]/ join\n S = /[\"c]/ pop }",
        "Text = otherwise\n Far = /a[ab ]*c/\n Mark = /[-\"](?=[ab ]*c)/",
        "Word = /[ab]/\n Open = /[-\"](?<tag>[ab]?)/ push In\n mode In { Text = otherwise\n End = /[ ]*\\k<tag>[ab ]*c/ pop }",
        "Word = /[ab]/\n Open = /[-\"](?<tag>[ab]?)/ push In\n mode In { One = /[ab ]/\n End = /[ b]*\\k<tag>(?=[ab ]*c)/ pop }",
        "indentation Line, In, Out\n token In\n token Out\n Line = /[-\\n]/\n Note = /[ab]/ trivia\n skip / /\n Far = /\"[ab ]*c|\"/",
        "indentation Line, In, Out\n token In\n token Out\n Line = \"b\"\n Word = /a[ab ]*c|a/\n Word = \"-\" join\n skip /[ \\n]/\n Line = /\\z/",
        "Word = /[ab]/\n skip /[ \\n]/\n Doc = \"-\" until /c|\\z/ nested \"\\\"\"\n End = /\\z/ after Word\n invalid /\"[ab ]*c/ \"no\"",
    ];
    let piece = prop_oneof![
        60 => select(vec!["a", "b", "ab", " "]),
        5 => select(vec!["\"", "\n", "\r\n", "-", "é"]),
        1 => select(vec!["c", "\u{FEFF}"]),
    ];
    let inserted = select(vec!["", "", "a", "b", "c", "c", "-", "\"", "\n", "\r", "\u{FEFF}"]);
    let edits = vec(edit(100, inserted.prop_map(|text| text.into())), 12);
    let case = (select(SPECS), deeds(), any::<bool>(), vec(piece, 0..150), edits);
    let result = random::runner(640).run(&case, |(spec, deeds, guards, pieces, edits)| {
        let extras = Extras::new(&format!("token First\n{spec}"), Backend::Table, &deeds, guards);
        follow::<Scripted<str, 1>>(&extras, true, pieces.concat().into(), &edits)
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Few in each case, since one that reads everything would hide the faults of the others.
fn deeds() -> impl Strategy<Value = Vec<Deed>> {
    use Deed::*;
    let near = [Count, Insert, Reject, Push, Pop, Overlap, Truncate, Peek, Backtrack, Group];
    let far = [Bump, Remainder, Source, Span, Location, PeekNth, ReadClone, Diagnose];
    let deed =
        prop_oneof![10 => Just(Nothing), 6 => select(near.to_vec()), 2 => select(far.to_vec())];
    // Together these two could read the same text for ever.
    vec(deed, 1..5)
        .prop_filter("ends", |deeds| !deeds.contains(&Overlap) || !deeds.contains(&Truncate))
}
