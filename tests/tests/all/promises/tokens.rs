//! Token types that differ in what a lexer keeps for them.

#![allow(dead_code, reason = "only their types are used")]

use std::cell::Cell;
use std::marker::PhantomPinned;
use std::rc::Rc;

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, skip " ")]
pub enum Simple {
    #[regex("[a-z]+")]
    Word,
}

/// It has a stack of modes, a guard, a group and the lanes.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(kind = RichKind, backend = lanes, extras = u32, skip " ")]
pub enum Rich<'s> {
    #[regex("(?<first>[a-z])[a-z]*")]
    Word(&'s str),
    #[regex(r"\((?=[^!]*!)", push = Main)]
    Open,
    #[token(")", pop)]
    Close,
}

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, utf8 = false)]
pub enum Bytes {
    #[regex("[a-z]+")]
    Word,
}

/// Has none of the auto traits.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Local(Rc<Cell<u8>>, PhantomPinned);

/// A lexer keeps neither tokens nor errors, so what they hold cannot matter to it.
#[derive(Lex)]
#[lexgen(kind = HoldingKind, error(Local, |_| Local::default()))]
pub enum Holding {
    #[token("a", |_| Local::default())]
    Local(Local),
}

/// Its extras can go to another thread, but cannot be shared.
#[derive(Lex)]
#[lexgen(kind = CountingKind, extras = Cell<u8>)]
pub enum Counting {
    #[token("a")]
    Letter,
}

#[derive(lexgen_logos::Logos, Clone, Debug, PartialEq)]
#[logos(crate = lexgen_logos, skip " ")]
pub enum Ported<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}
