//! What a generated enum of kinds, and its set, are made of.
//!
//! A set is an array with a bit for each kind. A `const fn` cannot call a trait's methods, so these
//! take a kind's number.

use core::fmt;

// Where the user imports the public name, a path to it is an "unnecessary qualification".
pub use crate::kind::{HasKind as Token, LexKind as Kind, UnknownKind as Unknown};

#[inline]
pub const fn name<K: Kind>(number: u16) -> &'static str {
    K::__TEXTS[number as usize].0
}

fn description<K: Kind>(kind: K) -> &'static str {
    K::__TEXTS[usize::from(kind.to_u16())].1
}

pub fn display<K: Kind>(kind: K, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(description(kind))
}

#[inline]
pub fn try_from<K: Kind>(number: u16) -> Result<K, Unknown> {
    K::from_u16(number).ok_or(Unknown(number))
}

#[inline]
pub const fn insert(bits: &mut [u64], number: u16) {
    bits[number as usize / 64] |= 1 << (number % 64);
}

#[inline]
pub const fn contains(bits: &[u64], number: u16) -> bool {
    bits[number as usize / 64] & (1 << (number % 64)) != 0
}

/// Which kinds `combine` keeps.
#[derive(Clone, Copy)]
pub enum Keep {
    Either,
    Both,
    OnlyFirst,
}

#[inline]
pub const fn combine<const N: usize>(
    mut first: [u64; N],
    keep: Keep,
    second: [u64; N],
) -> [u64; N] {
    let mut word = 0;
    while word < N {
        match keep {
            Keep::Either => first[word] |= second[word],
            Keep::Both => first[word] &= second[word],
            Keep::OnlyFirst => first[word] &= !second[word],
        }
        word += 1;
    }
    first
}

#[inline]
pub const fn len(mut bits: &[u64]) -> usize {
    let mut count = 0;
    while let [word, rest @ ..] = bits {
        count += word.count_ones() as usize;
        bits = rest;
    }
    count
}

pub fn iter<K: Kind, const N: usize>(bits: [u64; N]) -> impl Iterator<Item = K> + Clone {
    K::ALL.iter().copied().filter(move |kind| contains(&bits, kind.to_u16()))
}

/// Writes "a, b or c". Kinds that share a label are named once.
pub fn display_set<K: Kind>(
    kinds: impl Iterator<Item = K> + Clone,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let all = kinds.map(description);
    let is_new = |&(index, text): &(usize, &str)| all.clone().take(index).all(|seen| seen != text);
    let mut texts = all.clone().enumerate().filter(is_new).map(|(_, text)| text).peekable();
    f.write_str(texts.next().unwrap_or("nothing"))?;
    while let Some(text) = texts.next() {
        f.write_str(if texts.peek().is_some() { ", " } else { " or " })?;
        f.write_str(text)?;
    }
    Ok(())
}

pub fn debug_set<K: Kind>(
    kinds: impl Iterator<Item = K>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut set = f.debug_set();
    for kind in kinds {
        set.entry(&format_args!("{}", name::<K>(kind.to_u16())));
    }
    set.finish()
}
