//! Why the current token is an error.

use super::iterator::{Lex, Lexer};
use crate::diagnosis::{Diagnosis, Facts};
use crate::grammar::Tables;
use crate::source::Sealed;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Why no rule matched the current token.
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
        let facts = |names| self.__diagnosis_facts(names);
        Diagnosis::new(self.driver.tables().static_machine()?, T::__names(&self.extras), facts)
    }

    /// A diagnosis that refers to no tables, for a grammar that is built at run time. `names` has a
    /// line for each action.
    #[doc(hidden)]
    pub fn __diagnosis_facts(&self, names: &str) -> Option<Facts> {
        let machine = &*self.driver.tables().machine();
        let failure = self.driver.failure(machine, self.source.raw())?;
        self.note_position();
        Some(failure.explain(names, self.locator.base))
    }
}
