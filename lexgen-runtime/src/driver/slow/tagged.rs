//! Matches the rules that repeat the lexer's tag, beside the automaton.
#![cfg_attr(lexgen_without = "tags", never_called)]

use crate::driver::state::State;
use crate::grammar::Tables;
use crate::scan::closer::around_tag::{firsts, Tries};
use crate::scan::keywords::word_action;
use crate::scan::steps;
use crate::scan::table::groups::NeedsInput;
use crate::scan::table::part::MatchEnd;
use crate::scan::table::window::Window;
use crate::tables::action::{Action, NO_MATCH, PENDING, WORD};
use crate::tables::closer::{ByteBits, Closer, Tag};
use crate::tables::context::{Context, TaggedRule};
use crate::tables::machine::Machine;
use crate::tables::options::Recovery;

/// A rule, and the end of its match.
type TaggedMatch<'t> = (&'t TaggedRule<'t>, usize);

impl<G: Tables> State<G> {
    /// As `scan`, in a context that has such rules.
    #[inline(never)]
    pub(super) fn scan_with_tag(
        &mut self,
        window: Window<'_>,
        context: Context,
        start: usize,
    ) -> (Action, usize) {
        // An error counts only if no such rule matches, so the guard may cut its scan short.
        let (whole_errors, window) = (window, Window { recovery: Recovery::Char, ..window });
        // Only one scan can be paused, so that one goes on first.
        let is_first = !self.table.is_paused_in_part() || start == window.bytes.len();
        let early = is_first.then(|| self.scan(window, context, start));
        if let Some(waiting @ (PENDING, _)) = early {
            return waiting;
        }
        let Ok(tagged) = self.tagged_match(window, context, start) else { return (PENDING, start) };
        let (mut action, end) = early.unwrap_or_else(|| self.scan(window, context, start));
        let Some((rule, tagged_end)) = tagged.filter(|_| action != PENDING) else {
            let may_be_cut = action == NO_MATCH
                && whole_errors.recovery != Recovery::Char
                && self.table.must_scan(start);
            return if may_be_cut {
                self.scan(whole_errors, context, start)
            } else {
                (action, end)
            };
        };
        if action == WORD {
            action = word_action(&window.machine.keywords, window.bytes, start..end);
        }
        if action == NO_MATCH {
            self.table.note_detour(window.machine, tagged_end.min(end), end);
        } else if end > tagged_end || (end == tagged_end && rule.outranked_by.contains(&action)) {
            return (action, end);
        }
        (rule.action, tagged_end)
    }

    /// The longest match at `start` of those rules of `context`.
    pub fn tagged_match<'t>(
        &mut self,
        window: Window<'t>,
        context: Context,
        start: usize,
    ) -> Result<Option<TaggedMatch<'t>>, NeedsInput> {
        let mut longest: Option<TaggedMatch<'t>> = None;
        for (index, rule) in window.machine.tagged_in(context) {
            let end = self.tagged_end(window, index, &rule.pattern, start)?;
            if let Some(end) = end.filter(|&end| end > longest.map_or(start, |(_, end)| end)) {
                longest = Some((rule, end));
            }
        }
        Ok(longest)
    }

    /// Adds to `bits` the bytes with which those rules of `context` can begin.
    pub(super) fn add_tagged_firsts(
        &self,
        machine: &Machine<'_>,
        context: Context,
        bits: &mut ByteBits,
    ) {
        for (_, rule) in machine.tagged_in(context) {
            let own = pattern_firsts(&rule.pattern, self.progress.tag());
            bits.iter_mut().zip(own).for_each(|(word, more)| *word |= more);
        }
    }

    /// The match at `start` of the tagged rule with this `index` and this `pattern`.
    fn tagged_end(
        &mut self,
        window: Window<'_>,
        index: usize,
        pattern: &Closer,
        start: usize,
    ) -> MatchEnd {
        let Self { progress, marks, table, memo, .. } = self;
        let (text, byte) = (progress.tag(), window.bytes[start]);
        if (pattern_firsts(pattern, text)[usize::from(byte / 64)] >> (byte % 64)) & 1 == 0 {
            return Ok(None);
        }
        let (Some(tag), [_, ..]) = (&pattern.tag, text) else {
            return table.match_end(window, memo.as_mut(), pattern.whole, start);
        };
        marks.tag_tries.resize(window.machine.tagged_rules.len(), Tries::default());
        let tries = &mut marks.tag_tries[index];
        let end = tries.match_end(tag, window, start, &mut |at| match text_end(
            tag, text, window, at,
        )? {
            Some(end) => table.match_end(window, memo.as_mut(), tag.after, end),
            None => Ok(None),
        })?;
        // They stand for failures alone, and this place may be tried again.
        if end.is_some() {
            *tries = Tries::default();
        }
        Ok(end)
    }
}

fn pattern_firsts(pattern: &Closer, text: &[u8]) -> ByteBits {
    match (&pattern.tag, text) {
        (Some(tag), [first, ..]) => firsts(tag, *first),
        _ => pattern.firsts,
    }
}

/// The end of `text`, if it stands at `start`. A tag is short, so each byte is simply compared.
fn text_end(tag: &Tag, text: &[u8], window: Window<'_>, start: usize) -> MatchEnd {
    let byte = |bytes: &[u8], at: usize| tag.fold.map_or(bytes[at], |fold| fold(bytes, at));
    let len = text.len().min(window.bytes.len() - start);
    let same = (0..len).take_while(|&at| byte(text, at) == byte(window.bytes, start + at)).count();
    steps::count(same);
    window.note_reach(start + same);
    match same == text.len() {
        false if same == len && window.partial => Err(NeedsInput),
        is_whole => Ok(is_whole.then_some(start + same)),
    }
}
