//! Turns one block of input into its tokens, with no branch that depends on the input.
//!
//! The block is compacted and scanned. A first filter keeps the token boundaries, and a second
//! the tokens that are not skipped.

use super::compact::{Compact, Lengths};
use super::filter::{Column, Filter, CAPACITY, COLUMN};
use super::method::Method;
use super::scan::{cell, Table, LONGEST, SHORTEST};
use super::tokens::{Tokens, STOP};
use crate::scan::keywords::action_by_one_load;
use crate::scan::lane_tables::LaneTables;
use crate::simd::{Level, Native, Platform, Shuffles, CHUNK};
use crate::tables::action::{Action, WORD};
use crate::tables::keywords::Keywords;
use crate::tables::lanes::{Gaps, Lanes};

/// After a compaction that was not worth its time, so many blocks go without.
const BACKOFF: u8 = 6;
/// Wrong guesses about gaps show as fallbacks. So many cost all that a compaction can save.
const MOST_FALLBACKS: usize = 40;

/// Gives each `WORD` in a block its own action.
pub(super) type WordNamer = fn(&mut Block, Level, &Keywords<'_>, &[u8]);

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
    /// Whether `counting` and `shuffles` are filled. The plain loop has no use for them.
    has_tables: bool,
    /// How many more blocks go without a compaction.
    backoff: u8,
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
        }
    }

    /// What `lex` needs for `tables`. It is a pointer, so that a program links it only if some
    /// grammar has its keywords outside the lanes' table.
    #[inline(always)]
    pub fn word_namer(tables: &LaneTables<'_>) -> Option<WordNamer> {
        tables.keywords.is_some().then_some(Self::name_words)
    }

    /// Lexes the start of `input`, which has at least `SHORTEST` bytes. The lexer met `fallbacks`
    /// tokens in the block before that the lanes had left to the table scanner.
    pub fn lex(
        &mut self,
        tables: &LaneTables<'_>,
        namer: Option<WordNamer>,
        input: &[u8],
        fallbacks: usize,
    ) {
        let LaneTables { ref lanes, keywords } = *tables;
        let level = match Method::current() {
            Method::Plain(lex) => return lex(lanes, keywords, input, &mut self.tokens),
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
        if let (Some(name_words), Some(keywords)) = (namer, keywords) {
            name_words(self, level, keywords, input);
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
            rows = input.len().min(LONGEST) / SHORTEST * SHORTEST;
            // The CPU cannot foresee eight streams in one page, so fetch the next block meanwhile.
            Native::prefetch(input.get(rows..2 * rows).unwrap_or_default());
            (tokens.len, columns, block, offsets) = (rows, lanes.columns, input, &self.counting);
        }
        let table = Table { cells: lanes.cells, columns, quote };
        table.scan(level, block, rows, record, &mut self.columns);

        // A fresh state after a byte means a boundary before it. The first is at 0.
        let (keys, wanted) = (from(record, 1), (lanes.first_fresh, u16::MAX));
        let inputs = [offsets, from(record, 0)];
        let outputs = [&mut self.boundaries, &mut tokens.actions];
        Filter { shuffles, keys, rows, wanted, inputs, outputs }.apply(level)
    }

    /// Turns the first `rows` stretches between boundaries into tokens.
    fn keep_unskipped(&mut self, level: Level, lanes: &Lanes<'_>, rows: usize) {
        let Self {
            tokens: Tokens { starts, ends, actions, .. }, record, boundaries, shuffles, ..
        } = self;
        // The range wraps around, to leave out the states in which skipped tokens end.
        let (keys, wanted) = (from(actions, 1), (lanes.end_skip, lanes.first_skip - 1));
        let inputs = [from(boundaries, 0), from(boundaries, 1), keys];
        let outputs = [starts, ends, &mut *record];
        let count =
            Filter { shuffles, keys, rows, wanted, inputs, outputs }.apply(level) % CAPACITY;

        let (by_state, shift) = (lanes.actions, lanes.action_shift);
        if !Native::translate_cells(level, by_state, shift, &record[..count + CHUNK / 2], actions) {
            translate_by_index(by_state, shift, &mut record[..count + 8], actions);
        }
        actions[count] = STOP;
        self.tokens.count = count;
    }

    #[inline(never)]
    fn name_words(&mut self, level: Level, keywords: &Keywords<'_>, input: &[u8]) {
        let Self { tokens, counting, boundaries: indexes, record: starts, shuffles, .. } = self;
        let (keys, rows, wanted) = (from(&tokens.actions, 0), tokens.count, (WORD, WORD));
        let (inputs, outputs) =
            ([counting, from(&tokens.starts, 0)], [&mut *indexes, &mut *starts]);
        let words = Filter { shuffles, keys, rows, wanted, inputs, outputs }.apply(level);
        for (&index, &start) in indexes[..words % CAPACITY].iter().zip(&*starts) {
            let index = usize::from(index) % CAPACITY;
            let span = start.into()..tokens.ends[index].into();
            tokens.actions[index] = action_by_one_load(keywords, input, span);
        }
    }
}

/// Looks up the action of each state. The last eight states are spare, and are overwritten.
#[inline(always)]
fn translate_by_index(table: &[[u8; 2]], shift: u8, states: &mut [u16], actions: &mut [Action]) {
    if let Some(spare) = states.last_chunk_mut() {
        *spare = [0; 8];
    }
    // In a pass of their own, the shifts are done by vectors.
    for states in states.as_chunks_mut::<8>().0 {
        *states = states.map(|state| state >> shift);
    }
    for (indexes, actions) in states.as_chunks::<8>().0.iter().zip(actions.as_chunks_mut::<8>().0) {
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
