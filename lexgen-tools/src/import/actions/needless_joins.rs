//! Finds the calls of `yymore` whose text never reaches a token, as in many a comment.
//!
//! flex drops the gathered text at the next action that neither returns nor gathers. A spec's skip
//! rule would hand it on to the next token instead, so such a rule must not join at all.

use super::action::{Action, Outcome};
use crate::import::syntax::file::FlexFile;

/// For each of `file.rules`, whose actions are `actions`, whether it joins to no purpose.
pub fn find(actions: &[Action], file: &FlexFile) -> Vec<bool> {
    let rules = || file.rules.iter().zip(actions);
    // Whether the text that is gathered before a match in each start condition may be used.
    let mut is_used = vec![false; file.conditions.len()];
    let hands_on = |is_used: &[bool], action: &Action, own: &[usize]| {
        (0..is_used.len()).any(|next| is_used[next] && action.may_lead_to(next, own))
    };
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (rule, action) in rules() {
            let uses_text = action.reads_text
                || matches!(action.outcome, Outcome::Token(_) | Outcome::Invalid(_))
                || action.may_join && hands_on(&is_used, action, &rule.conditions);
            for &condition in rule.conditions.iter().filter(|_| uses_text) {
                has_grown |= !std::mem::replace(&mut is_used[condition], true);
            }
        }
    }
    let is_needless =
        |action: &Action, own| action.outcome == Outcome::Join && !hands_on(&is_used, action, own);
    rules().map(|(rule, action)| is_needless(action, &rule.conditions)).collect()
}
