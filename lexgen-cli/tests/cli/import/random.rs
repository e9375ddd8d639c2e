//! Seeded random flex files, run with their actions by flex and by `lexgen run`.
//! `FLEX_GRAMMARS` sets how many.

use fastrand::Rng;
use serde_json::Value;

use super::flex;
use crate::Folder;

const INPUTS: usize = 24;
const ALPHABET: &[u8] = b"aaaabbbAB0 \n\n.-]^<\"\\/$#&\0\xE9\xFF";

const ATOMS: &[&str] = &[
    "a",
    "a",
    "a",
    "b",
    "b",
    "A",
    "0",
    ".",
    r"\n",
    r"\.",
    r"\<",
    r"\ b",
    r"\/",
    r"\$",
    "-",
    "]",
    "#",
    "&",
    r"\141",
    r"\x62",
    r"\0",
    r"\351",
    r"\xFF",
    "\u{E9}",
    r"\B",
    r"\\",
    r#""ab""#,
    r#""a.""#,
    r#"" ""#,
    r#""\"\n""#,
    r#""/*""#,
    r#""B^""#,
    "\"\u{E9}\"",
    "[ab]",
    "[^a]",
    r"[^\n]",
    "[]a]",
    "[^]b]",
    "[a-]",
    "[-0]",
    "[a^]",
    "[&&a]",
    "[.-0]",
    "[@-_]",
    "[0-a]",
    "[A-b]",
    r"[\x80-\xFF]",
    r#"[" /]"#,
    r"[\]\\]",
    "[[a]",
    "[[:alpha:]]",
    "[[:upper:]0]",
    "[^[:space:]]",
    "[[:^alnum:]]",
    "[[:punct:]]",
    "[a-z]{-}[b]",
    r"[^\n]{-}[[:lower:]]",
    "[a]{+}[0-9]",
];
const REPEATS: &[&str] = &["*", "+", "+", "?", "{2}", "{1,2}", "{0,2}", "{2,}", "+?"];

const FALLBACKS: &[&str] = &[
    "<F>.|\\n { yyless(0); BEGIN(INITIAL); }\n",
    "<F>[^b] { BEGIN(S); yyless(0); return T12; }\n",
    "<F>\"\"/. BEGIN(X);\n",
];

const PROLOGUE: &str = r#"%option stack
%s S
%x X P J F
%{
#define ECHO return -1
static int at_end;
int yywrap(void) { return at_end = 1; }
#define T(number) T##number = 1 + number
enum { T(0), T(1), T(2), T(3), T(4), T(5), T(6), T(7), T(8), T(9), T(10), T(11), T(12), T(13) };
%}
"#;

const DRIVER: &str = r#"
int main(int count, char **files) {
    while (*++files) {
        static char input[100];
        size_t len = fread(input, 1, sizeof input, fopen(*files, "rb"));
        char *base = yy_scan_bytes(input, len)->yy_ch_buf;
        /* A rule with an empty token can go on for ever. */
        for (int token, left = 200; left-- && (token = yylex());) {
            int start = yytext - base, end = start + yyleng;
            if (at_end) start = end = len;
            if (token < 0) printf("%s null %d %d\n", *files, start, end);
            else if (token > T13) printf("%s Char %d %d\n", *files, start, end);
            else printf("%s T%d %d %d\n", *files, token - 1, start, end);
        }
        yylex_destroy();
        at_end = 0;
    }
}
"#;

#[test]
fn tokens_are_those_of_flex() {
    if !flex::is_installed("random grammars") {
        return;
    }
    let grammars = std::env::var("FLEX_GRAMMARS").map_or(16, |count| count.parse().unwrap());
    let compared: usize = (0..grammars).map(compare).sum();
    assert!(compared as u64 > 100 * grammars, "only {compared} tokens were compared");
    println!("{compared} tokens of {grammars} grammars are flex's");
}

/// Tells how many tokens were compared.
fn compare(seed: u64) -> usize {
    let mut random = Rng::with_seed(seed);
    let (grammar, folder) = (grammar(&mut random), Folder::with(&[]));
    // In Latin-1, so that the file holds a byte that is not UTF-8.
    folder.write("in.l", grammar.chars().map(|c| c as u8).collect::<Vec<_>>());
    let inputs: Vec<String> = (0..INPUTS).map(|index| format!("i{index}")).collect();
    for name in &inputs {
        let alphabet = &ALPHABET[..random.usize(6..=ALPHABET.len())];
        let bytes = (0..40).map(|_| pick(&mut random, alphabet));
        folder.write(name, bytes.chain([b'\n']).collect::<Vec<_>>());
    }
    let theirs = flex::run(&folder, &(flex::generate(&folder) + DRIVER), &inputs);

    let imported = folder.lexgen("import in.l -o in.lex");
    assert_eq!(imported.status, 0, "seed {seed}: {}\n{grammar}", imported.err);
    assert!(!imported.err.contains("port the action"), "{}", imported.err);
    let ran = folder.lexgen(&format!("run in.lex --format jsonl {}", inputs.join(" ")));
    let row = |line| {
        let token: Value = serde_json::from_str(line).unwrap();
        ["file", "kind", "start", "end"]
            .map(|key| token[key].to_string().replace('"', ""))
            .map(
                |word| {
                    if ["Minus", "Dot", "Less"].contains(&&*word) { "Char".into() } else { word }
                },
            )
            .join(" ")
    };
    let ours: Vec<String> = ran.out.lines().map(row).collect();

    // Only from a token whose rule was said to differ may the two part ways.
    let noted = imported
        .err
        .lines()
        .filter(|note| note.contains("may differ") || note.contains("always empty"));
    let lines = noted.map(|note| note.split(':').nth(1).unwrap().parse::<usize>().unwrap());
    let token_of = |line| grammar.lines().skip(line - 1).find_map(|l| l.split_once("return "));
    let doubtful: Vec<&str> =
        lines.map(|line| token_of(line).unwrap().1.split(';').next().unwrap()).collect();
    let mut compared = 0;
    for name in &inputs {
        let is_its = |row: &&str| row.split(' ').next() == Some(name);
        let mut theirs: Vec<&str> = theirs.lines().filter(is_its).collect();
        let mut ours: Vec<&str> = ours.iter().map(String::as_str).filter(is_its).collect();
        if let Some(sure) =
            theirs.iter().position(|row| row.split(' ').any(|w| doubtful.contains(&w)))
        {
            theirs.truncate(sure);
            ours.truncate(sure);
        }
        let input = std::fs::read(folder.path(name)).unwrap();
        let spec = folder.read("in.lex");
        assert_eq!(ours, theirs, "seed {seed} on {}\n{grammar}\n{spec}", input.escape_ascii());
        compared += ours.len();
    }
    compared
}

fn grammar(random: &mut Rng) -> String {
    let options = ["", "", "", "%option caseless\n", "%option case-insensitive\n"];
    let mut text = format!("{PROLOGUE}{}", pick(random, &options));
    for (index, name) in ["d-0", "D_1"].into_iter().enumerate() {
        text += &format!("{name}\t{}\n", regex(random, 2, index));
    }
    text += &format!("first ^{}\nlast {}$\n%%\n", regex(random, 1, 1), regex(random, 0, 0));
    // J gathers text up to a byte other than `a`, and each input ends with one.
    text += "<INITIAL>\"#\"|bb { yymore(); BEGIN(J); }\n<J>a yymore();\n";
    // After `yyless(0)`, flex loses track of where lines start.
    let has_anchors = random.bool();
    let mut rules = (0..12).map(|number| rule(random, number, has_anchors));
    text.extend(rules.by_ref().take(4));
    text += "[-.<] return yytext[0];\n";
    text.extend(rules.by_ref().take(4));
    text += "<X>{\n  /* a scope */\n";
    text.extend(rules.map(|rule| format!("  {rule}")));
    text += "}\n<P>b { yy_pop_state(); return T12; }\n<J>.|\\n { BEGIN(0); return T12; }\n";
    text += pick(random, &["<INITIAL,S,X,P>.|\\n return T13;\n", "<*>(?s:.) return T13;\n", ""]);
    // flex would run a rule for ever that did not leave its condition.
    let mut at_end = [
        "<S><<EOF>> { BEGIN(INITIAL); return T0; }\n",
        "<X><<EOF>> { BEGIN(S); return T1; }\n",
        "<F><<EOF>> BEGIN(X);\n",
    ];
    random.shuffle(&mut at_end);
    text += &at_end.concat();
    text + if has_anchors { "<F>b BEGIN(S);\n" } else { pick(random, FALLBACKS) }
}

fn rule(random: &mut Rng, number: usize, has_anchors: bool) -> String {
    let conditions = pick(random, &["", "", "", "", "<S>", "<INITIAL,X>", "<P,F>", "<*>"]);
    let head = regex(random, 2, 2);
    let (pattern, has_context) = match random.u8(..14) {
        0 if has_anchors => (format!("^{head}"), false),
        1 if has_anchors => (format!("{{first}}{head}"), false),
        2 => (format!("{head}$"), true),
        3 => (format!("{head}{{last}}"), true),
        4 | 5 => (format!("{head}/{}", regex(random, 1, 2)), true),
        _ => (head, false),
    };
    // Only a push enters P, so its rule never pops an empty stack.
    let moves = ["", "", "", "BEGIN(S); ", "BEGIN X; ", "BEGIN(F); ", "yy_push_state(P); "];
    let change = pick(random, &moves);
    // A skip rule in J would not drop the gathered text, as it does in flex.
    let may_skip = !has_context && conditions != "<*>";
    let action = match random.u8(..8) {
        0 if may_skip && !change.is_empty() => format!("{{ {change}}}"),
        1 if may_skip => pick(random, &["", ";", "{ /* nothing */ }"]).into(),
        2 => format!("|\n{conditions}{} {{\n{change}return T{number};\n}}", regex(random, 1, 2)),
        _ => format!("{change}return T{number};"),
    };
    format!("{conditions}{pattern}\t{action}\n")
}

/// A regex that may use the first `definitions` definitions.
fn regex(random: &mut Rng, depth: usize, definitions: usize) -> String {
    if depth == 0 {
        return pick(random, ATOMS).into();
    }
    let [left, right] = [(); 2].map(|()| regex(random, depth - 1, definitions));
    match random.u8(..12) {
        0..=2 => format!("{left}{right}"),
        3 => format!("{left}|{right}"),
        4 => format!("({left}|{right}){}", pick(random, REPEATS)),
        5 | 6 => format!("{left}{}", pick(random, REPEATS)),
        7 => format!("(?{}:{left}){right}", pick(random, &["i", "-i", "s", "is"])),
        8 => format!("(?x: {left} /* c */ {right} )"),
        9 if definitions > 0 => {
            format!("{left}{}", pick(random, &["{d-0}", "{D_1}"][..definitions]))
        }
        _ => left,
    }
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}
