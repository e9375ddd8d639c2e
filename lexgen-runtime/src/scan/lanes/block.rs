//! Turns one block of input into its tokens, with no branch that depends on the input.
//!
//! The block is compacted and scanned. A first filter keeps the token boundaries, and a second
//! the tokens that are not skipped.

use super::compact::{Compact, Lengths};
use super::contexts::restart_after;
use super::decide::{decide, decide_by_byte};
use super::filter::{Column, Filter, CAPACITY, COLUMN};
use super::method::Method;
use super::scan::{cell, Table, LONGEST, ROUND};
use super::tokens::{Tokens, STOP};
use crate::scan::keywords::action_by_one_load;
use crate::scan::lane_tables::LaneTables;
use crate::simd::{Level, Native, Platform, Shuffles, CHUNK};
use crate::tables::action::{Action, FIRST_SIGNAL, WORD};
use crate::tables::lanes::{Gaps, Lanes};

/// After a compaction that was not worth its time, so many blocks go without.
const BACKOFF: u8 = 6;
/// Wrong guesses about gaps show as fallbacks. So many cost all that a compaction can save.
const MOST_FALLBACKS: usize = 40;

/// A pass that gives some of a block's tokens their final action.
type Pass = fn(&mut Block, Level, &LaneTables<'_>, &[u8]);

/// The passes that a grammar needs. They are pointers, so that a program links no others.
#[derive(Clone, Copy)]
pub(super) struct Passes([Option<Pass>; 2]);

impl Passes {
    #[inline(always)]
    pub fn of(tables: &LaneTables<'_>) -> Self {
        Self([
            tables.lanes.decisions.is_some().then_some::<Pass>(Block::decide_all),
            tables.keywords.is_some().then_some::<Pass>(Block::name_words),
        ])
    }
}

/// A block's tokens, and the room to find them in. Each column starts a cache line.
#[repr(C, align(64))]
pub(super) struct Block {
    /// Their actions are also the scratch space for the state before each token boundary.
    pub tokens: Tokens,
    compacted: [u8; COLUMN],
    /// Where each compacted byte came from.
    offsets: [u16; COLUMN],
    columns: [u8; LONGEST],
    /// The state before each byte, and after the last.
    record: [u16; COLUMN],
    boundaries: [u16; COLUMN],
    /// 0, 1, 2 and so on. As a static it would add 8 KB to every binary.
    counting: Column,
    shuffles: Shuffles,
    /// Whether `counting` and `shuffles` are filled. A debug build has no use for them.
    has_tables: bool,
    /// How many more blocks go without a compaction.
    backoff: u8,
    /// The state that each lane but the first begins in: the restart of the usual contexts.
    usual_state: u16,
}

impl Block {
    #[inline]
    pub fn new() -> Self {
        Self {
            tokens: Tokens::NONE,
            compacted: [0; COLUMN],
            offsets: [0; COLUMN],
            columns: [0; LONGEST],
            record: [0; COLUMN],
            boundaries: [0; COLUMN],
            counting: [0; CAPACITY],
            shuffles: Shuffles::EMPTY,
            has_tables: false,
            backoff: 0,
            usual_state: 0,
        }
    }

    /// Forgets what was learnt of one grammar and its input.
    #[cfg(feature = "std")]
    pub fn reset(&mut self) {
        (self.backoff, self.usual_state) = (0, 0);
    }

    /// Lexes the start of `input` from `first_state`. The lexer met `fallbacks` tokens in the block
    /// before that the lanes had left to the table scanner.
    pub fn lex(
        &mut self,
        tables: &LaneTables<'_>,
        passes: Passes,
        input: &[u8],
        first_state: u16,
        fallbacks: usize,
    ) {
        let lanes = &tables.lanes;
        self.tokens.first_state = first_state;
        let level = match Method::current() {
            Method::Unoptimized(lex) => return lex(tables, input, &mut self.tokens),
            Method::Lanes(level) => level,
        };
        if !self.has_tables {
            self.fill_tables();
        }
        if fallbacks > MOST_FALLBACKS && self.backoff == 0 {
            self.backoff = BACKOFF;
        }
        let boundaries = self.find_boundaries(level, lanes, lanes.gaps.as_ref(), input);
        self.keep_unskipped(level, lanes, boundaries.saturating_sub(1));
        for pass in passes.0.into_iter().flatten() {
            pass(self, level, tables, input);
        }
        // Two samples that agree are unlikely to be of a short visit to another mode.
        let sample = |third: usize| self.tokens.state_before(self.tokens.count * third / 3);
        let [early, late] = [1, 2].map(|third| restart_after(lanes, sample(third)));
        if early == late {
            self.usual_state = late;
        }
    }

    fn fill_tables(&mut self) {
        for (number, cell) in self.counting.iter_mut().enumerate() {
            *cell = number as u16;
        }
        self.shuffles.fill();
        self.has_tables = true;
    }

    /// Scans the start of `input`, and returns how many boundaries that has.
    fn find_boundaries(
        &mut self,
        level: Level,
        lanes: &Lanes<'_>,
        gaps: Option<&Gaps<'_>>,
        input: &[u8],
    ) -> usize {
        let Self { compacted, record, shuffles, tokens, .. } = self;
        let quote = gaps.and_then(|gaps| gaps.quote);
        let compact = |gaps| {
            let offsets = &mut self.offsets;
            let mut task = Compact { shuffles, gaps, input, bytes: compacted, offsets };
            Some((Native::run(level, &mut task)?, gaps.columns))
        };
        let (columns, block, rows, offsets);
        if let Some((lengths, with_gaps)) = gaps.filter(|_| self.backoff == 0).and_then(compact) {
            let Lengths { read, written, is_worthwhile } = lengths;
            self.backoff = if is_worthwhile { 0 } else { BACKOFF };
            (tokens.len, rows) = (read, written);
            (columns, block, offsets) = (with_gaps, &compacted[..], from(&self.offsets, 0));
        } else {
            self.backoff = self.backoff.saturating_sub(1);
            rows = input.len().min(LONGEST) / ROUND * ROUND;
            // The CPU cannot foresee eight streams in one page, so fetch the next block meanwhile.
            Native::prefetch(input.get(rows..2 * rows).unwrap_or_default());
            (tokens.len, columns, block, offsets) = (rows, lanes.columns, input, &self.counting);
        }
        let table = Table { cells: lanes.cells, columns, quote, usual_state: self.usual_state };
        record[0] = tokens.first_state;
        table.scan(level, block, rows, record, &mut self.columns);

        // Such a state after a byte means a boundary before it. The first is at 0.
        let (keys, wanted) = (from(record, 1), (lanes.first_boundary, u16::MAX));
        let inputs = [offsets, from(record, 0)];
        let outputs = [&mut self.boundaries, &mut tokens.actions];
        Filter { shuffles, keys, rows, wanted, inputs, outputs }.apply(level)
    }

    /// Turns the first `rows` stretches between boundaries into tokens.
    fn keep_unskipped(&mut self, level: Level, lanes: &Lanes<'_>, rows: usize) {
        let Self {
            tokens: Tokens { starts, ends, actions, states, .. },
            record,
            boundaries,
            shuffles,
            ..
        } = self;
        // The range wraps around, to leave out the states in which skipped tokens end.
        let (keys, wanted) = (from(actions, 1), (lanes.end_skip, lanes.first_skip - 1));
        let inputs = [from(boundaries, 0), from(boundaries, 1), keys];
        let outputs = [starts, ends, &mut *states];
        let count =
            Filter { shuffles, keys, rows, wanted, inputs, outputs }.apply(level) % CAPACITY;

        let (by_state, shift) = (lanes.actions, lanes.action_shift);
        if !Native::translate_cells(level, by_state, shift, &states[..count + CHUNK / 2], actions) {
            translate_by_index(
                by_state,
                shift,
                &states[..count],
                &mut record[..count + 8],
                actions,
            );
        }
        actions[count] = STOP;
        self.tokens.count = count;
    }

    #[inline(never)]
    fn decide_all(&mut self, level: Level, tables: &LaneTables<'_>, input: &[u8]) {
        let Some(table) = tables.lanes.decisions else { return };
        let count = self.find_actions(level, (table.first, FIRST_SIGNAL - 1));
        let Self { tokens, boundaries: indexes, record: ends, .. } = self;
        for (indexes, ends) in indexes[..count].chunks(CHUNK).zip(ends.chunks(CHUNK)) {
            // Most take one byte. The others get a bit here, which takes no branch.
            let mut open = 0_u64;
            for (&index, &end) in indexes.iter().zip(ends).rev() {
                let action = &mut tokens.actions[usize::from(index) % CAPACITY];
                let decided = decide_by_byte(&table, *action, input[usize::from(end)]);
                open = 2 * open + u64::from(decided == *action);
                *action = decided;
            }
            while open != 0 {
                let row = open.trailing_zeros() as usize;
                let action = &mut tokens.actions[usize::from(indexes[row]) % CAPACITY];
                *action = decide(&table, *action, input, ends[row].into());
                open &= open - 1;
            }
        }
    }

    #[inline(never)]
    fn name_words(&mut self, level: Level, tables: &LaneTables<'_>, input: &[u8]) {
        let Some(keywords) = tables.keywords else { return };
        let count = self.find_actions(level, (WORD, WORD));
        let Self { tokens, boundaries: indexes, record: ends, .. } = self;
        for (&index, &end) in indexes[..count].iter().zip(&*ends) {
            let index = usize::from(index) % CAPACITY;
            let span = tokens.starts[index].into()..end.into();
            tokens.actions[index] = action_by_one_load(keywords, input, span);
        }
    }

    /// Puts the index of each token with a `wanted` action in `boundaries`, and its end in `record`.
    /// Returns how many there are.
    #[inline(always)]
    fn find_actions(&mut self, level: Level, wanted: (Action, Action)) -> usize {
        let Self { tokens, counting, boundaries, record, shuffles, .. } = self;
        let (keys, rows) = (from(&tokens.actions, 0), tokens.count);
        let (inputs, outputs) = ([counting, from(&tokens.ends, 0)], [boundaries, record]);
        Filter { shuffles, keys, rows, wanted, inputs, outputs }.apply(level) % CAPACITY
    }
}

/// Looks up the action of each state. `indexes` is room for eight more than there are states.
#[inline(always)]
fn translate_by_index(
    table: &[[u8; 2]],
    shift: u8,
    states: &[u16],
    indexes: &mut [u16],
    actions: &mut [Action],
) {
    if let Some(spare) = indexes.last_chunk_mut() {
        *spare = [0; 8];
    }
    // In a pass of their own, the shifts are done by vectors.
    for (index, state) in indexes.iter_mut().zip(states) {
        *index = state >> shift;
    }
    for (indexes, actions) in indexes.as_chunks::<8>().0.iter().zip(actions.as_chunks_mut::<8>().0)
    {
        for (action, &index) in actions.iter_mut().zip(indexes) {
            *action = cell(table, usize::from(index));
        }
    }
}

/// The column without its first `skipped` cells, of which there are 0 or 1.
#[inline(always)]
fn from(column: &[u16; COLUMN], skipped: usize) -> &Column {
    column[skipped..].first_chunk().expect("a column has room to spare")
}
