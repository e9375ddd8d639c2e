//! Where generated code hands over a callback's result, and where a wrong type is reported.
//!
//! The traits here only repeat those of `outcome`. With one impl each, they give rustc no near
//! misses to list, so the user gets one plain message.

use core::marker::PhantomData;

use super::outcome::{FieldResult, Policy, UnitResult};
use crate::lexer::Outcome;

/// Turns what callbacks return into outcomes, for the token type `T` and the policy `P`.
///
/// The result is the last argument, so that a wrong type is blamed on it, and is in a tuple, since
/// clippy objects to passing `()`. rustc shows the comments on the bounds, which stand in for the
/// traits' own messages in standalone code.
pub struct Results<T, P>(PhantomData<(T, P)>);

impl<T, P: Policy> Results<T, P> {
    pub const NEW: Self = Self(PhantomData);

    #[inline(always)]
    pub fn with_field<F, R, W>(self, variant: fn(F) -> T, (result,): (R,)) -> Outcome<T, P::Error>
    where
        R: WithField<F, T, P, W>, // the field, in an Option, Result or Filter too; Skip; a token
    {
        result.resolve(variant)
    }

    #[inline(always)]
    pub fn without_field<R, W>(
        self,
        plain: Outcome<T, P::Error>,
        (result,): (R,),
    ) -> Outcome<T, P::Error>
    where
        R: WithoutField<T, P, W>, // (), bool, Skip or a token; in an Option, Result or Filter too
    {
        result.resolve(plain)
    }
}

#[diagnostic::on_unimplemented(
    message = "a callback for a field of type `{F}` cannot return `{Self}`",
    label = "this callback",
    note = "return `{F}`, an `Option`, `Result`, `Filter` or `FilterResult` of it, `Skip`, or a token",
    note = "an error that it returns must convert into the lexer's error type"
)]
pub trait WithField<F, T, P: Policy, W> {
    fn resolve(self, variant: fn(F) -> T) -> Outcome<T, P::Error>;
}

#[diagnostic::do_not_recommend]
impl<R: FieldResult<F, T, P, W>, F, T, P: Policy, W> WithField<F, T, P, W> for R {
    #[inline(always)]
    fn resolve(self, variant: fn(F) -> T) -> Outcome<T, P::Error> {
        self.outcome(variant)
    }
}

#[diagnostic::on_unimplemented(
    message = "a callback for a rule without a field cannot return `{Self}`",
    label = "this callback",
    note = "return `()`, a `bool`, `Skip` or a token, a `Result`, `Filter` or `FilterResult` of one, or an `Option` of `()` or of a token",
    note = "an error that it returns must convert into the lexer's error type"
)]
pub trait WithoutField<T, P: Policy, W> {
    fn resolve(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error>;
}

#[diagnostic::do_not_recommend]
impl<R: UnitResult<T, P, W>, T, P: Policy, W> WithoutField<T, P, W> for R {
    #[inline(always)]
    fn resolve(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        self.outcome(plain)
    }
}
