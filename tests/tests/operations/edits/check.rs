//! Makes edits, and compares the list with what a new lexer gives.

use std::fmt::Debug;

use lexgen::{Change, Error, ErrorKind, HasKind, Span, Streamable, TokenList};
use proptest::prelude::*;

/// A token type that borrows nothing. The methods spare the tests the bounds of generic code.
pub trait Listed: Streamable + HasKind<Kind: Debug + PartialEq> {
    fn list(text: &[u8], extras: &Self::Extras) -> TokenList<Self>;
    fn edit(list: &mut TokenList<Self>, text: &[u8], replaced: Span, inserted: usize) -> Change;
    /// What a new lexer gives.
    fn fresh(text: &[u8], extras: &Self::Extras) -> Vec<Item<Self>>;
    /// The next token of `lexer_at`.
    fn lexed_at(list: &TokenList<Self>, text: &[u8], index: usize) -> Option<Item<Self>>;
}

macro_rules! listed {
    ($token:ty, $source:ty) => {
        const _: () = {
            use lexgen::{Change, Lexer, Span, TokenList};
            use lexgen_tests::FromBytes;
            use $crate::edits::check::{Item, Listed, item};

            impl Listed for $token {
                fn list(text: &[u8], extras: &Self::Extras) -> TokenList<Self> {
                    TokenList::with_extras(<$source>::view(text), extras.to_owned())
                }

                fn edit(list: &mut TokenList<Self>, text: &[u8], old: Span, new: usize) -> Change {
                    list.edit(<$source>::view(text), old, new).unwrap()
                }

                fn fresh(text: &[u8], extras: &Self::Extras) -> Vec<Item<Self>> {
                    let lexer =
                        Lexer::<Self>::with_extras(<$source>::view(text), extras.to_owned());
                    lexer.spanned().map(item).collect()
                }

                fn lexed_at(list: &TokenList<Self>, text: &[u8], at: usize) -> Option<Item<Self>> {
                    list.lexer_at(<$source>::view(text), at)?.spanned().next().map(item)
                }
            }
        };
    };
}
pub(super) use listed;

#[derive(Clone, Debug)]
pub struct Edit {
    /// Taken modulo the text's length. With `None`, the edit is made where the last one ended.
    pub at: Option<usize>,
    pub removed: usize,
    pub inserted: Vec<u8>,
    /// Whether the next edit takes it back.
    pub is_undone: bool,
}

pub type Item<T> = (Result<<T as HasKind>::Kind, ErrorKind>, Span);

/// Mostly keystrokes, and some that remove up to `most` bytes.
pub fn edit(most: usize, inserted: impl Strategy<Value = Vec<u8>>) -> impl Strategy<Value = Edit> {
    let at = prop_oneof![2 => Just(None), 1 => (0..5_usize).prop_map(Some), 8 => (0..1_usize << 30).prop_map(Some)];
    let removed = prop_oneof![6 => Just(0), 6 => 1..4_usize, 1 => 0..most];
    (at, removed, inserted, prop::bool::weighted(0.3))
        .prop_map(|(at, removed, inserted, is_undone)| Edit { at, removed, inserted, is_undone })
}

pub fn follow<T: Listed>(
    extras: &T::Extras,
    is_text: bool,
    mut text: Vec<u8>,
    edits: &[Edit],
) -> Result<(), TestCaseError> {
    let mut list = T::list(&text, extras);
    let (mut tokens, mut last_end) = (T::fresh(&text, extras), 0);
    prop_assert_eq!(&list.iter().collect::<Vec<_>>(), &tokens);
    for (index, edit) in edits.iter().enumerate() {
        let splits = |&at: &usize| !is_text || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let boundary = |at: usize| (at.min(text.len())..).find(splits).unwrap();
        let start = boundary(edit.at.unwrap_or(last_end) % (text.len() + 1));
        let (mut replaced, mut new) =
            (start..boundary(start + edit.removed), edit.inserted.clone());
        for _ in 0..=usize::from(edit.is_undone) {
            let old = text.splice(replaced.clone(), new.iter().copied()).collect();
            let change = T::edit(&mut list, &text, replaced.clone(), new.len());
            let before = std::mem::replace(&mut tokens, T::fresh(&text, extras));
            let listed: Vec<_> = list.iter().collect();
            if let Some(at) = (0..=tokens.len()).find(|&at| listed.get(at) != tokens.get(at)) {
                prop_assert_eq!(listed.get(at), tokens.get(at), "edit {}, {:?}", index, replaced);
            }
            check_change::<T>(&change, &before, &tokens, &replaced, new.len())?;
            last_end = start + new.len();
            (replaced, new) = (start..last_end, old);
        }
        check_lookups(&list, &text, &tokens, edit.at.unwrap_or(0))?;
    }
    Ok(())
}

pub fn item<T: HasKind>((token, span): (Result<T, Error>, Span)) -> Item<T> {
    (token.map(|token| token.kind()).map_err(|error| error.kind), span)
}

fn check_change<T: Listed>(
    Change { old, new }: &Change,
    before: &[Item<T>],
    after: &[Item<T>],
    replaced: &Span,
    inserted: usize,
) -> Result<(), TestCaseError> {
    prop_assert!(before[..old.start] == after[..new.start]);
    let moved = |(kind, span): &Item<T>| {
        let moved = |offset: usize| (offset + inserted).wrapping_sub(replaced.len());
        (*kind, moved(span.start)..moved(span.end))
    };
    prop_assert!(before[old.end..].iter().map(moved).eq(after[new.end..].iter().cloned()));
    prop_assert!(before[..old.start].iter().all(|(_, span)| span.end <= replaced.start));
    prop_assert!(before[old.end..].iter().all(|(_, span)| span.start >= replaced.end));
    Ok(())
}

fn check_lookups<T: Listed>(
    list: &TokenList<T>,
    text: &[u8],
    tokens: &[Item<T>],
    seed: usize,
) -> Result<(), TestCaseError> {
    let (index, offset) = (seed % (tokens.len() + 2), seed % (text.len() + 2));
    prop_assert_eq!((list.len(), list.get(index)), (tokens.len(), tokens.get(index).cloned()));
    prop_assert!(list.iter().skip(index).take(70).eq(tokens.iter().skip(index).take(70).cloned()));
    prop_assert_eq!(list.iter_from(index).len(), tokens.len().saturating_sub(index));
    let mut rest = list.iter();
    rest.by_ref().take(index).for_each(drop);
    prop_assert_eq!(rest.len(), tokens.len().saturating_sub(index));
    prop_assert_eq!(rest.nth(1), tokens.get(index + 1).cloned());
    if tokens.is_sorted_by_key(|(_, span)| span.end) {
        prop_assert_eq!(list.index_at(offset), tokens.partition_point(|(_, at)| at.end <= offset));
    }
    let next = T::lexed_at(list, text, index);
    prop_assert_eq!(next.as_ref(), tokens.get(index));
    Ok(())
}
