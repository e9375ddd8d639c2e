//! The option `kind`, labels, and sets of kinds.

use lexgen::{HasKind, Lex, LexKind, UnknownKind};
use lexgen_core::files::SourceFile;
use lexgen_core::grammar::Backend;
use lexgen_tests::compile;

#[derive(Lex)]
#[lexgen(kind = Kind, skip " ")]
#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
enum Token<'s, N: std::str::FromStr> {
    #[token("while")]
    While,
    #[regex("[a-z]+")]
    #[lexgen(label = "a name")]
    Name(&'s str),
    #[regex("[0-9]+")]
    #[lexgen(label = "a number")]
    Int(N),
    #[regex("0x[0-9]+")]
    #[lexgen(label = "a number")]
    Hex,
    #[token("\"", push = Str)]
    #[token("\"", mode = Str, pop)]
    Quote,
    #[token("<>")]
    #[token("!=")]
    Unequal,
    #[token("\n")]
    Newline,
    Error {
        at: usize,
    },
    r#type(u8, u8),
}

#[test]
fn a_kind_has_a_number_a_name_and_a_description() {
    let kinds = Token::<u8>::lexer("while x 1\n").map(|token| token.unwrap().kind());
    assert!(kinds.eq([Kind::While, Kind::Name, Kind::Int, Kind::Newline]));
    let error: Token<'_, u8> = Token::Error { at: 0 };
    assert_eq!(HasKind::kind(&error), Kind::Error);
    assert_eq!(
        Kind::ALL.map(|kind| kind.to_string()).join("|"),
        "`while`|a name|a number|a number|`\"`|Unequal|`\\n`|Error|type"
    );
    assert_eq!((Kind::Name.name(), Kind::r#type.name()), ("Name", "type"));
    assert_eq!(format!("{:>8}", Kind::Name), "  a name");
    assert!(Kind::ALL.is_sorted() && size_of::<Kind>() == 2);
    for (number, kind) in (0u16..).zip(Kind::ALL) {
        assert_eq!((u16::from(kind), kind.to_u16()), (number, number));
        assert_eq!(Kind::try_from(number), Ok(kind));
    }
    assert_eq!(Kind::try_from(9u16), Err(UnknownKind(9)));
}

#[test]
fn a_set_reads_as_a_list() {
    const NUMBERS: KindSet = KindSet::of(&[Kind::Hex, Kind::Int]);
    const STARTS: KindSet = NUMBERS.union(KindSet::of(&[Kind::Name, Kind::While]));
    assert_eq!(KindSet::default().to_string(), "nothing");
    assert_eq!(NUMBERS.to_string(), "a number");
    assert_eq!(STARTS.difference(NUMBERS).to_string(), "`while` or a name");
    assert_eq!(STARTS.to_string(), "`while`, a name or a number");
    assert_eq!(format!("{NUMBERS:?}"), "{Int, Hex}");
}

#[test]
fn a_token_can_be_its_own_kind_and_a_set_can_span_words() {
    macro_rules! tokens {
        ($($name:ident)*) => {
            #[derive(Lex, Clone, Copy, Debug, PartialEq)]
            #[lexgen(kind = Self)]
            #[allow(clippy::upper_case_acronyms)]
            enum Wide { #[token("all")] ALL = 0, $($name,)* }
        };
    }
    tokens!(A0 A1 A2 A3 A4 A5 A6 A7 B0 B1 B2 B3 B4 B5 B6 B7 C0 C1 C2 C3 C4 C5 C6 C7 D0 D1 D2 D3 D4 D5 D6 D7
            E0 E1 E2 E3 E4 E5 E6 E7 F0 F1 F2 F3 F4 F5 F6 F7 G0 G1 G2 G3 G4 G5 G6 G7 H0 H1 H2 H3 H4 H5 H6 H7 I0 I1);
    assert_eq!(Wide::lexer("all").next().unwrap().unwrap().kind().to_string(), "`all`");

    let all = || <Wide as LexKind>::ALL.iter().copied();
    let multiples =
        |of: u16| all().filter(|&kind| (kind as u16).is_multiple_of(of)).collect::<WideSet>();
    let (even, thirds) = (multiples(2), multiples(3));
    assert_eq!((even.len(), even.intersection(thirds)), (34, multiples(6)));
    assert!(all().all(|kind| even.contains(kind) == (kind as u16).is_multiple_of(2)));
    assert!((even | thirds).iter().eq(all().filter(|&k| even.contains(k) || thirds.contains(k))));
    assert!(even.difference(multiples(1)).is_empty() && !WideSet::of(&[Wide::I1]).is_empty());
}

#[test]
fn a_spec_has_labels_with_or_without_kinds_and_may_use_the_words_as_names() {
    let spec = r#"
        lexer Token bytes
        kind = "k"
        label(u8) = "l" label "a label"
        label(u8) = "m" label "a label"
        Either = "a" | "b"
        High = b"\xFF\\"
        token Indent label r"an indent"
    "#;
    for spec in [spec, &format!("{spec}kind Kind")] {
        let descriptions = compile(spec, Backend::Table).unwrap().0.descriptions();
        assert_eq!(descriptions, ["`k`", "a label", "Either", r"`\xff\`", "an indent"]);
    }
    assert!(compile("kind(u8) = /[0-9]/", Backend::Table).is_ok());
}

#[test]
fn misuse_is_explained() {
    let derive = |options: &str, variant: &str| {
        format!("#[derive(Lex)] #[lexgen({options})] enum Token {{ #[token(\"a\")] {variant} }}")
    };
    for (name, source, message) in [
        ("a.lex", "kind Self\nA(u8) = \"a\"".into(), "`A` has a field"),
        ("a.lex", "kind Token\nA = \"a\"".into(), "write `Self`"),
        ("a.lex", "kind K\nlexer KSet\nA = \"a\"".into(), "the set of kinds would be `KSet`"),
        ("a.lex", "kind TokenMode\nA = \"a\" pop".into(), "is the enum of modes"),
        ("a.lex", "kind K\nkind L\nA = \"a\"".into(), "`kind` is given twice"),
        ("a.lex", "kind = Kind\nA = \"a\"".into(), "remove the `=`"),
        ("a.lex", "A = \"a\" label \"x\"\nA = \"b\" label \"y\"".into(), "`A` has two labels"),
        ("a.lex", "A = \"a\" label = \"x\"".into(), "write `label \"a name\"`"),
        ("a.lex", "A = \"a\" label \"\"".into(), "this label is empty"),
        ("a.lex", "skip \"a\" label \"x\"".into(), "remove the label"),
        ("a.rs", derive("kind = Self", "A(u8)"), "`A` has a field"),
        ("a.rs", derive("kind = Self", "A = 4"), "kinds are numbered from 0"),
        ("a.rs", derive("kind = \"Kind\"", "A"), "write `kind = Kind`"),
        ("a.rs", derive("kind = a::Kind", "A"), "write `kind = Kind`"),
        ("a.rs", derive("", "#[lexgen(label = name)] A"), "a label is a string"),
        ("a.rs", derive("", "#[lexgen(kind = K)] A"), "takes only `label`"),
        ("a.rs", derive("", "#[token(\"b\", label = \"x\")] A"), "#[lexgen(label = "),
        ("a.rs", derive("label = \"x\"", "A"), "#[lexgen(label = "),
    ] {
        let file = SourceFile::decode(name.into(), String::as_bytes(&source));
        let errors = file.load(None).map(|loaded| loaded.reading.errors).unwrap();
        let report = file.render(&errors, false);
        let report: Vec<&str> = report.lines().filter(|line| !line.contains('│')).collect();
        assert!(errors.len() == 1 && report.concat().contains(message), "{source}\n{report:#?}");
    }
}
