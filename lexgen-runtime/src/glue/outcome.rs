//! The return types of callbacks.

use core::marker::PhantomData;

use crate::callback::{Filter, FilterResult, Skip};
use crate::error::Error;
use crate::lexer::Outcome;

/// How a lexer takes in errors from callbacks.
pub trait Policy {
    type Error;
}

/// The policy of the default error type, which stands in for any error.
pub struct BuiltInError;

/// The policy of `error = E`, which errors are converted into.
pub struct OwnError<E>(PhantomData<E>);

impl Policy for BuiltInError {
    type Error = Error;
}

impl<E> Policy for OwnError<E> {
    type Error = E;
}

/// Lets a callback return `Option` of a token, at the price that a bare `None` needs a type.
pub trait TakesOptionalToken: Policy {}

impl TakesOptionalToken for BuiltInError {}
impl<E> TakesOptionalToken for OwnError<E> {}

pub trait Absorb<X>: Policy {
    fn absorb<T>(error: X) -> Outcome<T, Self::Error>;
}

impl<X> Absorb<X> for BuiltInError {
    #[inline]
    fn absorb<T>(_: X) -> Outcome<T, Error> {
        Outcome::Rejected
    }
}

impl<E, X: Into<E>> Absorb<X> for OwnError<E> {
    #[inline]
    fn absorb<T>(error: X) -> Outcome<T, E> {
        Outcome::Error(error.into())
    }
}

/// A return type for a callback on a variant of `T` with a field `F`.
///
/// `Which` is inferred: it only keeps the impls from overlapping. Each wrapper has one
/// impl, so that `lex.slice().parse().ok()` needs no type.
pub trait FieldResult<F, T, P: Policy, Which> {
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, P::Error>;
}

/// A return type for a callback on a variant of `T` without a field.
pub trait UnitResult<T, P: Policy, Which> {
    /// `plain` is the outcome that `()` stands for.
    fn outcome(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error>;
}

pub struct Value;
pub struct AnyToken;
pub struct Wrapped<Which>(PhantomData<Which>);

impl<F, T, P: Policy> FieldResult<F, T, P, Value> for F {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, P::Error> {
        Outcome::Token(variant(self))
    }
}

impl<F, T, P: Policy> FieldResult<F, T, P, AnyToken> for T {
    #[inline]
    fn outcome(self, _: impl FnOnce(F) -> T) -> Outcome<T, P::Error> {
        Outcome::Token(self)
    }
}

impl<F, T, P: Policy> FieldResult<F, T, P, Skip> for Skip {
    #[inline]
    fn outcome(self, _: impl FnOnce(F) -> T) -> Outcome<T, P::Error> {
        Outcome::Skip
    }
}

impl<F, T, P: Policy> FieldResult<F, T, P, Wrapped<Value>> for Option<F> {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, P::Error> {
        self.map_or(Outcome::Rejected, |field| Outcome::Token(variant(field)))
    }
}

impl<F, T, P: Absorb<X>, X> FieldResult<F, T, P, Wrapped<Value>> for Result<F, X> {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, P::Error> {
        self.map_or_else(P::absorb, |field| Outcome::Token(variant(field)))
    }
}

impl<F, T, P: Policy> FieldResult<F, T, P, Wrapped<Value>> for Filter<F> {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, P::Error> {
        match self {
            Self::Emit(field) => Outcome::Token(variant(field)),
            Self::Skip => Outcome::Skip,
        }
    }
}

impl<F, T, P: Absorb<X>, X> FieldResult<F, T, P, Wrapped<Value>> for FilterResult<F, X> {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, P::Error> {
        match self {
            Self::Emit(field) => Outcome::Token(variant(field)),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => P::absorb(error),
        }
    }
}

impl<T, P: Policy> UnitResult<T, P, Value> for () {
    #[inline]
    fn outcome(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        plain
    }
}

impl<T, P: Policy> UnitResult<T, P, Value> for bool {
    #[inline]
    fn outcome(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        if self {
            plain
        } else {
            Outcome::Rejected
        }
    }
}

impl<T, P: Policy> UnitResult<T, P, Skip> for Skip {
    #[inline]
    fn outcome(self, _: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        Outcome::Skip
    }
}

impl<T, P: Policy> UnitResult<T, P, AnyToken> for T {
    #[inline]
    fn outcome(self, _: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        Outcome::Token(self)
    }
}

impl<T, P: Policy> UnitResult<T, P, Wrapped<Value>> for Option<()> {
    #[inline]
    fn outcome(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        self.map_or(Outcome::Rejected, |()| plain)
    }
}

impl<T, P: TakesOptionalToken> UnitResult<T, P, Wrapped<AnyToken>> for Option<T> {
    #[inline]
    fn outcome(self, _: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        self.map_or(Outcome::Rejected, Outcome::Token)
    }
}

impl<T, P: Absorb<X>, R: UnitResult<T, P, W>, X, W> UnitResult<T, P, Wrapped<W>> for Result<R, X> {
    #[inline]
    fn outcome(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        self.map_or_else(P::absorb, |inner| inner.outcome(plain))
    }
}

impl<T, P: Policy, R: UnitResult<T, P, W>, W> UnitResult<T, P, Wrapped<W>> for Filter<R> {
    #[inline]
    fn outcome(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        match self {
            Self::Emit(inner) => inner.outcome(plain),
            Self::Skip => Outcome::Skip,
        }
    }
}

impl<T, P: Absorb<X>, R, X, W> UnitResult<T, P, Wrapped<W>> for FilterResult<R, X>
where
    R: UnitResult<T, P, W>,
{
    #[inline]
    fn outcome(self, plain: Outcome<T, P::Error>) -> Outcome<T, P::Error> {
        match self {
            Self::Emit(inner) => inner.outcome(plain),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => P::absorb(error),
        }
    }
}
