//! What the cross-crate tests share, and the manual's Rust examples as doctests.

mod interpreter;
pub mod oracle;
pub mod random;

use lexgen::__private::Level;
use lexgen::{Lex, Source, Stream, Streamable};
use lexgen_core::files::SourceFile;
use lexgen_core::grammar::{Backend, Grammar};
use lexgen_core::pipeline::{self, Compiled};

pub use self::interpreter::Interpreter;

/// A token's variant, or `None` for an error, with its start and its end.
pub type Token = (Option<usize>, usize, usize);

/// Compiles a spec for `backend`. The `Err` is the report as a user would see it.
pub fn compile(spec: &str, backend: Backend) -> Result<(Grammar, Compiled), String> {
    compile_file("test.lex", spec, backend)
}

/// As [`compile`], for a file whose name says what it holds.
pub fn compile_file(
    name: &str,
    text: &str,
    backend: Backend,
) -> Result<(Grammar, Compiled), String> {
    let file = SourceFile::decode(name.into(), text.as_bytes());
    let loaded = file.load(None).map_err(|error| file.render(&[error], false))?;
    let mut grammar =
        loaded.reading.checked().map_err(|errors| file.render(&errors, false))?.clone();
    grammar.options.backend = backend;
    let compiled = pipeline::compile(&grammar).map_err(|errors| file.render(&errors, false))?;
    Ok((grammar, compiled))
}

/// Runs a valid spec from its tables.
pub fn interpreter(spec: &str, backend: Backend) -> Interpreter {
    let (grammar, compiled) = compile(spec, backend).unwrap_or_else(|report| panic!("{report}"));
    Interpreter::new(&grammar, &compiled.plan)
}

/// The levels of vector code at which `holds` is false, of all that this CPU has.
pub fn failing_levels(holds: impl Fn() -> bool) -> Vec<Level> {
    Level::available().filter(|level| !level.with(&holds)).collect()
}

/// Each level in turn, for a test with too many cases to run each at all of them.
pub fn level_for(case: usize) -> Level {
    Level::available().cycle().nth(case).expect("every CPU has a level")
}

/// An input type that can be made from the bytes of a test case.
pub trait FromBytes: Source {
    /// The bytes, which must be UTF-8 for a text lexer.
    fn view(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn view(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).expect("a text lexer's input is UTF-8")
    }
}

impl FromBytes for [u8] {
    fn view(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// The tokens of the whole `input`.
pub fn whole<'s, T: Lex<'s, Source: FromBytes>>(
    extras: T::Extras,
    input: &'s [u8],
    variant: fn(T) -> usize,
) -> Vec<Token> {
    let lexer = lexgen::Lexer::<T>::with_extras(T::Source::view(input), extras);
    lexer.spanned().map(|(token, span)| (token.ok().map(variant), span.start, span.end)).collect()
}

/// The tokens of a stream that is given `chunks`. A macro, since its bounds are a mouthful.
#[macro_export]
macro_rules! streamed {
    ($token:ty, $extras:expr, $chunks:expr, $variant:expr) => {{
        let (mut stream, mut tokens) = (lexgen::Stream::<$token>::with_extras($extras), Vec::new());
        for chunk in $chunks.iter().map(Some).chain([None]) {
            $crate::feed(&mut stream, chunk.copied());
            let found = stream.tokens().map(|item| item.expect("the input is valid"));
            tokens.extend(
                found.map(|(token, span)| (token.ok().map($variant), span.start, span.end)),
            );
        }
        tokens
    }};
}

/// The input cut once at each point, and then into single bytes.
pub fn splits(input: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    (0..=input.len()).map(|at| vec![&input[..at], &input[at..]]).chain([input.chunks(1).collect()])
}

/// Pushes a chunk, or with `None` ends the input.
pub fn feed<T: Streamable>(stream: &mut Stream<T>, chunk: Option<&[u8]>) {
    match chunk {
        Some(chunk) => stream.push(chunk),
        None => stream.finish(),
    }
}

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md"
    closers "docs/closers.md"
    derive "docs/derive.md"
    dynamic "docs/dynamic.md"
    kinds "docs/kinds.md"
    editors "docs/editors.md"
    errors "docs/errors.md"
    lexer "docs/lexer.md"
    logos "docs/logos.md"
    matching "docs/matching.md"
    modes "docs/modes.md"
    recipes "docs/recipes.md"
    spec "docs/spec.md"
    streams "docs/streams.md"
    tutorial "docs/tutorial.md"
}
