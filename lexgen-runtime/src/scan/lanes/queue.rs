//! Hands out the tokens that the lanes have found ahead of the lexer.
//!
//! The queue holds what the automaton does from a block's start, with no callback run. Wherever it
//! has a token boundary at the lexer's true position, and has read on for the lexer's true context,
//! it is right from there. So after a `bump`, another mode or a fallback, the lexer takes it up
//! again. Clones of a lexer share the block.

use super::block::Passes;
use super::contexts::{first_state, is_followed_by};
use super::filter::CAPACITY;
#[cfg(feature = "forbid_unsafe")]
use super::indexed::Reader;
#[cfg(not(feature = "forbid_unsafe"))]
use super::pointer::Reader;
use super::shared::IS_REUSED;
use super::tokens::{Tokens, STOP};
use crate::grammar::Tables;
use crate::scan::lane_tables::LaneTables;
use crate::source::Span;
use crate::tables::action::{Action, FALLBACK};
use crate::tables::lanes::Lanes;
use crate::tables::machine::Machine;

/// A new lexer reads at least this much without lanes. The lanes' table relies on that, and never
/// asks for the start of the input.
const SHORTEST_WARM_UP: usize = 16;
/// Many lexers are made to take only a few tokens. The longer the input, the more its first block
/// would waste, so the warm-up grows with it, up to an input of this length.
const LONG_INPUT: usize = 16 * 1024;
/// The warm-up of one that starts inside its input, as after a morph, and is more likely to be dropped.
const LONG_WARM_UP: usize = 3840;
/// Less input than this is not worth making a block for.
const WORTH_ALLOCATING: usize = 3840;
/// Where the lanes cannot serve the context, the lexer asks again after so many bytes.
const RETRY_BYTES: usize = 256;
/// Where they have guessed it wrong, it asks again after at most so many of their tokens.
const RETRY_TOKENS: usize = 16;
/// A block is given up for a stretch without tokens of so many times `Lanes::shortest_block`.
const WORTH_REDOING: usize = 8;
/// Before any of a block is lexed again, it must have served for so many times that length. This
/// bounds the waste.
const LEAST_USE: usize = 4;
/// A lexer that lands this far from its block may not stay, so it warms up anew.
const FAR: isize = 32 * 1024;

const ONE_FALLBACK: usize = 1 << 16;

#[derive(Clone)]
pub(crate) struct Queue {
    reader: Reader,
    /// Where the block starts in the input, or without one, where the first may. It wraps below
    /// zero once a stream has dropped that place.
    base: usize,
    /// The token at which the reader was paused, plus `ONE_FALLBACK` for each time that the lexer
    /// has come back to this block from a fallback. Two fields would be written apart and copied
    /// together, which stalls.
    bookmark: usize,
}

impl Queue {
    /// An empty queue for a lexer that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(at: usize) -> Self {
        let warm_up = if at == 0 { SHORTEST_WARM_UP } else { LONG_WARM_UP };
        Self { reader: Reader::new(), base: at + warm_up, bookmark: 0 }
    }

    #[inline(always)]
    pub fn serves(grammar: &impl Tables) -> bool {
        grammar.outline().has_lanes
    }

    /// Takes the next token. `None` at the end of the block, and while paused.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(Action, Span)> {
        let (mut start, mut end) = (0, 0);
        match self.pop_below(usize::MAX, &mut start, &mut end) {
            STOP => None,
            action => Some((action, start..end)),
        }
    }

    /// As `pop`, but leaves a token whose action is `limit` or more, and then gives a signal.
    /// That takes one comparison. A debug build would spend its time in copying an `Option`.
    #[inline(always)]
    pub fn pop_below(&mut self, limit: usize, start: &mut usize, end: &mut usize) -> Action {
        self.reader.pop(limit, self.base, start, end)
    }

    /// The action that `pop` would give.
    #[inline(always)]
    pub fn peek(&self) -> Option<Action> {
        self.reader.peek()
    }

    /// The token that `pop` would give, and the state that it ends in.
    #[inline(always)]
    pub fn front(&self) -> Option<(Action, Span, u16)> {
        let (action, tokens) = (self.reader.peek()?, self.reader.tokens()?);
        let index = self.reader.index(tokens) % CAPACITY;
        let place = |offset: u16| self.base.wrapping_add(offset as usize);
        Some((action, place(tokens.starts[index])..place(tokens.ends[index]), tokens.states[index]))
    }

    /// Whether the token after one that ends in `state` was read for `context`.
    #[inline(always)]
    pub fn goes_on_in(&self, machine: &Machine<'_>, state: u16, context: u16) -> bool {
        matches!(&machine.lanes, Some(lanes) if is_followed_by(lanes, state, context))
    }

    /// Makes `pop` give nothing until the next `seek`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pause(&mut self) {
        if let Some(index) = self.reader.pause() {
            self.bookmark = self.bookmark / ONE_FALLBACK * ONE_FALLBACK + index;
        }
    }

    /// Makes `pop` go on from `at`, if the block has a token boundary there. Returns the offset
    /// before which it is no use asking again, in an input of `len` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seek(&mut self, machine: &Machine<'_>, context: u16, at: usize, len: usize) -> usize {
        self.pause();
        let Some(lanes) = &machine.lanes else { return usize::MAX };
        if first_state(lanes, context).is_none() {
            // Only with `contexts` can one change without a call of this.
            return if lanes.contexts.is_some() { at + RETRY_BYTES } else { usize::MAX };
        }
        let offset = at.wrapping_sub(self.base);
        let shortest = lanes.shortest_block as usize;
        let Some(tokens) = self.reader.tokens() else {
            let warm_up = shortest * if len < LONG_INPUT { len } else { LONG_INPUT } / LONG_INPUT;
            let needed = if IS_REUSED { shortest + shortest / 2 } else { WORTH_ALLOCATING };
            return self.next_block(warm_up, needed, at, len);
        };
        let block_len = tokens.len;
        if offset < block_len {
            let paused_at = self.bookmark % ONE_FALLBACK;
            let fell_back = paused_at > 0 && tokens.actions[paused_at - 1] == FALLBACK;
            let index = tokens.first_from(offset, paused_at);
            self.bookmark =
                (self.bookmark - paused_at + index).wrapping_add(fell_back as usize * ONE_FALLBACK);
            let last_end = tokens.end_before(tokens.count);
            // A block that has taken code for a string is of no use until the end of that.
            let wrong_until =
                if index < tokens.count { tokens.end_before(index) } else { block_len };
            if wrong_until >= offset + WORTH_REDOING * shortest && offset >= LEAST_USE * shortest {
                return at;
            }
            if index < tokens.count {
                let passed = tokens.end_before(index);
                if passed != offset && tokens.starts[index] as usize != offset {
                    // The block is wrong at least until its next token.
                    return at + if passed > offset { passed - offset } else { 1 };
                }
                if !is_followed_by(lanes, tokens.state_before(index), context) {
                    return at + (next_chance(lanes, tokens, index, context) - offset);
                }
                self.reader.resume(index);
            }
            // The next block, if there is to be one, takes the token that this one has cut off.
            let rest = block_len - offset;
            let is_continued = at + rest + shortest <= len && last_end >= LEAST_USE * shortest;
            return at + if is_continued { last_end.saturating_sub(offset) } else { rest };
        }
        match offset as isize {
            ahead @ ..0 if ahead > -FAR => self.base,
            ..0 => at,
            _ => self.next_block(block_len, shortest, at, len),
        }
    }

    /// Lexes a block from `at`, where `seek` has asked to be tried again, for `pop` to read.
    #[inline(always)]
    pub fn refill(&mut self, tables: &LaneTables<'_>, context: u16, input: &[u8], at: usize) {
        if let Some(state) = first_state(&tables.lanes, context) {
            self.refill_by(tables, Passes::of(tables), state, input, at);
        }
    }

    fn refill_by(
        &mut self,
        tables: &LaneTables<'_>,
        passes: Passes,
        first_state: u16,
        input: &[u8],
        at: usize,
    ) {
        let distance = at.wrapping_sub(self.base) as isize;
        if !(0..FAR).contains(&distance) {
            *self = Self::new(at);
            return;
        }
        // While a clone holds the block, this lexer may be the one that is about to be dropped.
        if self.reader.is_shared() {
            *self = Self {
                base: at + SHORTEST_WARM_UP + tables.lanes.shortest_block as usize,
                ..Self::new(at)
            };
            return;
        }
        let fallbacks = self.bookmark / ONE_FALLBACK;
        self.reader.refill(|block| block.lex(tables, passes, &input[at..], first_state, fallbacks));
        (self.base, self.bookmark) = (at, 0);
        self.reader.resume(0);
    }

    /// Gives up all that the queue owns, for the caller to drop.
    #[inline(always)]
    pub fn take_block(&mut self) -> Option<impl Sized> {
        self.reader.take_block()
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    pub fn shift(&mut self, count: usize) {
        self.base = self.base.wrapping_sub(count);
    }

    /// The first offset from `at` that is `distance` past the base, if `needed` bytes follow it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_block(&self, distance: usize, needed: usize, at: usize, len: usize) -> usize {
        let ahead = self.base.wrapping_add(distance).wrapping_sub(at) as isize;
        let next = if 0 < ahead && ahead < FAR { at + ahead as usize } else { at };
        if next + needed <= len {
            next
        } else {
            usize::MAX
        }
    }
}

/// Where in the block it is worth asking again, if the token at `index` was not read for `context`.
#[inline(never)]
fn next_chance(lanes: &Lanes<'_>, tokens: &Tokens, index: usize, context: u16) -> usize {
    let last = tokens.count.min(index + RETRY_TOKENS);
    let fits = |&index: &usize| is_followed_by(lanes, tokens.state_before(index), context);
    tokens.end_before((index + 1..last).find(fits).unwrap_or(last))
}
