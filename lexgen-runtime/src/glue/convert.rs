//! Conversions that depend on which traits a user's type implements.
//!
//! A macro cannot ask that. Method resolution can: called on `&&&seed`, it tries the impl
//! for `&&Seed`, then `&Seed`, then `Seed`, and takes the first whose bounds hold.

use core::marker::PhantomData;
use core::str::FromStr;

use crate::error::Error;
use crate::lexer::Outcome;
use crate::source::Source;

/// Picks how a field `F` without a callback is made, in a lexer with the error type `E`.
pub struct FieldSeed<F, E>(pub PhantomData<(F, E)>);

/// `FromStr`, keeping its error.
pub trait FieldParsedWithError<F, E> {
    fn field<S: Source + ?Sized, T>(&self, text: &S, variant: fn(F) -> T) -> Outcome<T, E>;
}

/// `FromStr`, where the lexer's error type cannot hold its error.
pub trait FieldParsed<F, E> {
    fn field<S: Source + ?Sized, T>(&self, text: &S, variant: fn(F) -> T) -> Outcome<T, E>;
}

/// `From` the slice, which includes the slice itself.
pub trait FieldFromSlice<F, E> {
    #[inline]
    fn field<'s, S: ?Sized, T>(&self, text: &'s S, variant: fn(F) -> T) -> Outcome<T, E>
    where
        F: MadeFrom<&'s S>,
    {
        Outcome::Token(variant(F::made_from(text)))
    }
}

#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from the token's text",
    note = "implement `FromStr` or `From<{S}>` for it, or give the rule a callback"
)]
pub trait MadeFrom<S> {
    fn made_from(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, F: From<S>> MadeFrom<S> for F {
    #[inline]
    fn made_from(text: S) -> Self {
        text.into()
    }
}

impl<F: FromStr, E: From<F::Err>> FieldParsedWithError<F, E> for &&FieldSeed<F, E> {
    #[inline]
    fn field<S: Source + ?Sized, T>(&self, text: &S, variant: fn(F) -> T) -> Outcome<T, E> {
        match text.text().map(str::parse) {
            Some(Ok(field)) => Outcome::Token(variant(field)),
            Some(Err(error)) => Outcome::Error(E::from(error)),
            None => Outcome::Rejected,
        }
    }
}

impl<F: FromStr, E> FieldParsed<F, E> for &FieldSeed<F, E> {
    #[inline]
    fn field<S: Source + ?Sized, T>(&self, text: &S, variant: fn(F) -> T) -> Outcome<T, E> {
        match text.text().map(str::parse) {
            Some(Ok(field)) => Outcome::Token(variant(field)),
            _ => Outcome::Rejected,
        }
    }
}

impl<F, E> FieldFromSlice<F, E> for FieldSeed<F, E> {}

/// Picks how the error type `E` is made from the lexer's own errors.
pub struct ErrorSeed<E>(pub PhantomData<E>);

pub trait ErrorFromOurs<E> {
    fn error(&self, error: Error) -> E;
}

pub trait ErrorFromDefault<E> {
    #[inline]
    fn error(&self, _: Error) -> E
    where
        E: DefaultError,
    {
        E::default_error()
    }
}

#[diagnostic::on_unimplemented(
    message = "the lexer cannot make an error of type `{Self}`",
    note = "implement `From<lexgen::Error>` or `Default` for it"
)]
pub trait DefaultError {
    fn default_error() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline]
    fn default_error() -> Self {
        E::default()
    }
}

impl<E: From<Error>> ErrorFromOurs<E> for &ErrorSeed<E> {
    #[inline]
    fn error(&self, error: Error) -> E {
        E::from(error)
    }
}

impl<E> ErrorFromDefault<E> for ErrorSeed<E> {}
