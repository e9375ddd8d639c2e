//! Lexes a block with one loop over the lanes' table, for builds that are not optimised.
//!
//! There an iterator, `get`, `?` or `from_le_bytes` is a call, so this file has none of them.

use super::decide::decide;
use super::scan::LONGEST;
use super::tokens::{Tokens, STOP};
use crate::scan::keywords::action_byte_by_byte;
use crate::scan::lane_tables::LaneTables;
use crate::tables::action::{Action, FIRST_SIGNAL, WORD};
use crate::tables::keywords::Keywords;
use crate::tables::lanes::{Decisions, Lanes};

/// Fills `tokens` from the start of `input`, where their `first_state` is.
pub(super) fn lex(tables: &LaneTables<'_>, input: &[u8], tokens: &mut Tokens) {
    let LaneTables { ref lanes, keywords } = *tables;
    let Lanes { columns, cells, actions, action_shift, .. } = *lanes;
    let first_boundary = lanes.first_boundary as usize;
    let (first_skip, end_skip) = (lanes.first_skip as usize, lanes.end_skip as usize);
    let len = if input.len() < LONGEST { input.len() } else { LONGEST };
    let (mut state, mut start, mut at, mut count) = (tokens.first_state as usize, 0, 0, 0);
    while at < len {
        let cell = &cells[state + columns[input[at] as usize] as usize];
        let next = cell[0] as usize | (cell[1] as usize) << 8;
        if next >= first_boundary {
            if (state < first_skip || state >= end_skip) && at > 0 {
                let action = &actions[state >> action_shift];
                tokens.actions[count] = action[0] as Action | (action[1] as Action) << 8;
                tokens.starts[count] = start as u16;
                tokens.ends[count] = at as u16;
                tokens.states[count] = state as u16;
                count += 1;
            }
            start = at;
        }
        state = next;
        at += 1;
    }
    tokens.actions[count] = STOP;
    (tokens.count, tokens.len) = (count, len);
    if let Some(decisions) = &lanes.decisions {
        decide_all(decisions, input, tokens);
    }
    if let Some(keywords) = keywords {
        name_words(keywords, input, tokens);
    }
}

fn decide_all(decisions: &Decisions<'_>, input: &[u8], tokens: &mut Tokens) {
    let mut index = 0;
    while index < tokens.count {
        let action = tokens.actions[index];
        if decisions.first <= action && action < FIRST_SIGNAL {
            tokens.actions[index] = decide(decisions, action, input, tokens.ends[index] as usize);
        }
        index += 1;
    }
}

/// Gives each `WORD` among `tokens` its own action.
fn name_words(keywords: &Keywords<'_>, input: &[u8], tokens: &mut Tokens) {
    let mut index = 0;
    while index < tokens.count {
        if tokens.actions[index] == WORD {
            let (start, end) = (tokens.starts[index] as usize, tokens.ends[index] as usize);
            tokens.actions[index] = action_byte_by_byte(keywords, input, start, end);
        }
        index += 1;
    }
}
