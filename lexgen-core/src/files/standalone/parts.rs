//! The parts of the runtime that only some grammars use.

use lexgen_tables::effect::Line;

use crate::plan::Plan;
use crate::plan::special::unscanned::Unscanned;

/// Each name that the runtime's `lexgen_without` conditions take, and whether the lexer with this
/// `plan` and this generated `code` can do without that part.
pub(super) fn unused(plan: &Plan, code: &str) -> [(&'static str, bool); 8] {
    let (has_lanes, Unscanned { otherwise, tagged, .. }) = (plan.lanes.is_some(), &plan.unscanned);
    // The searches of `otherwise` and for the tag share the closers' code.
    let has_closers = !(plan.closers.is_empty() && otherwise.is_empty() && tagged.is_empty());
    [
        ("lanes", !has_lanes),
        ("closers", !has_closers),
        ("vectors", !has_lanes && !has_closers && !code.contains("__lexgen::run")),
        ("otherwise", otherwise.is_empty()),
        ("tags", tagged.is_empty()),
        ("indentation", plan.effects.iter().all(|effect| effect.line == Line::Ignored)),
        ("keywords", plan.keywords.is_none()),
        ("groups", plan.programs.iter().all(Option::is_none)),
    ]
}
