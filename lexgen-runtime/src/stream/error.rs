//! The failures that end a stream.

use core::fmt;

/// Why a stream stopped before the end of its input. No token follows it.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let mut stream = lexgen::Stream::<Token>::new();
/// stream.push(b"caf\xE9 noir");
/// let error = stream.tokens().next().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "invalid UTF-8 at byte 3");
/// ```
#[derive(Debug)]
pub struct StreamError {
    /// What went wrong.
    pub kind: StreamErrorKind,
    /// Where, in bytes from the start of the input.
    pub offset: usize,
}

/// The cause of a [`StreamError`].
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let mut stream = lexgen::Stream::<Token>::new().with_limit(4);
/// stream.push("lengthy");
/// let error = stream.tokens().next().unwrap().unwrap_err();
/// assert!(matches!(error.kind, lexgen::StreamErrorKind::TokenTooLong { limit: 4 }));
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed.
    #[cfg(feature = "std")]
    Io(crate::std::io::Error),
    /// The input of a text lexer is not UTF-8.
    InvalidUtf8,
    /// One token, with its look-ahead, is longer than the stream's limit.
    TokenTooLong {
        /// The limit, in bytes.
        limit: usize,
    },
    /// A callback needed text beyond its token that had not arrived, or that was gone.
    ReadAhead,
    /// The next offset would not fit a `usize`, as after 4 GiB on a 32-bit target.
    InputTooLong,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset;
        match &self.kind {
            #[cfg(feature = "std")]
            StreamErrorKind::Io(error) => write!(f, "reading failed at byte {offset}: {error}"),
            StreamErrorKind::InvalidUtf8 => write!(f, "invalid UTF-8 at byte {offset}"),
            StreamErrorKind::TokenTooLong { limit } => write!(
                f,
                "the token at byte {offset} is longer than the limit of {limit} bytes; \
                 `Stream::with_limit` raises it"
            ),
            StreamErrorKind::ReadAhead => write!(
                f,
                "a callback near byte {offset} read input that may not have arrived; \
                 say how much it needs with `Stream::with_read_ahead`, and read it through \
                 `remainder`, not `source`"
            ),
            StreamErrorKind::InputTooLong => write!(
                f,
                "the input goes on past byte {offset}, the last that this target can count; \
                 split it, or use a 64-bit target"
            ),
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.kind {
            #[cfg(feature = "std")]
            StreamErrorKind::Io(error) => Some(error),
            _ => None,
        }
    }
}
