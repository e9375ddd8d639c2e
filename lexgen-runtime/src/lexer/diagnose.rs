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

#[cfg(test)]
#[cfg(feature = "derive")]
mod tests {
    use crate::Lex;

    /// Each diagnosis is given a text with a `>` at its end, where the look-ahead would now hold.
    macro_rules! does_not_read_to_the_end {
        ($name:ident, $regex:literal, $recovery:ident) => {
            #[test]
            fn $name() {
                #[derive(Lex)]
                #[lexgen(crate = crate, skip " ", recover = $recovery)]
                enum Token {
                    #[regex($regex)]
                    Open,
                }
                let text = "< ".repeat(2000);
                let (open, closed) = (text.clone() + " ", text + ">");
                let mut lexer = Token::lexer(&open);
                lexer.nth(50);
                for _ in 0..200 {
                    assert!(lexer.next().unwrap().is_err());
                    lexer.source = &closed;
                    assert!(lexer.diagnose().unwrap().rules().eq(["Open"]));
                    lexer.source = &open;
                }
            }
        };
    }

    does_not_read_to_the_end!(a_look_ahead_at_the_end, "<(?=[^>]*>)", longest);
    does_not_read_to_the_end!(a_look_ahead_at_the_start, "(?=<[^>]*>)<", longest);
    does_not_read_to_the_end!(a_look_ahead_in_the_middle, "<(?= [^>]*>) ", line);
    does_not_read_to_the_end!(a_look_ahead_past_a_short_error, "< (?=[^>]*>)", char);
}
