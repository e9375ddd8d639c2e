//! Why the current token is an error.

use super::iterator::{Lex, Lexer};
use crate::diagnosis::{Diagnosis, Origin};
use crate::grammar::Tables;
use crate::source::Sealed;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Why no rule matched the current token, or the message of the `invalid` rule that did.
    ///
    /// `None` for any other token, for an error of another [kind](crate::ErrorKind), and after
    /// `bump` or `truncate` has moved the token's end. Each call reads the text again, as far as
    /// the failed scan did.
    ///
    /// ```
    /// #[derive(lexgen::Lex)]
    /// enum Token {
    ///     #[regex(r#""[^"]*""#)] String,
    /// }
    ///
    /// let mut lexer = Token::lexer("\"open");
    /// assert!(lexer.next().unwrap().is_err());
    /// assert_eq!(
    ///     lexer.diagnose().unwrap().to_string(),
    ///     "unterminated String: expected `\"` before the end of the input",
    /// );
    /// ```
    pub fn diagnose(&self) -> Option<Diagnosis> {
        let tables = self.driver.tables();
        let machine = &*tables.machine();
        let (input, base) = (self.source.raw(), self.locator.base);
        let origin = || {
            self.note_position();
            Origin::of(tables, T::__names(&self.extras))
        };
        if let Some((action, start)) = self.driver.invalid_match() {
            return Some(Diagnosis::of_invalid(origin()?, action, &input[start..], base + start));
        }
        let failure = self.driver.failure(machine, input)?;
        Some(Diagnosis::new(origin()?, &failure, base))
    }
}
