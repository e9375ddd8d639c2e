//! The parts of the runtime that only some grammars use.

use crate::plan::Plan;

/// Each name that the runtime's `lexgen_without` conditions take, and whether the lexer with this
/// `plan` and this generated `code` can do without that part.
pub(super) fn unused(plan: &Plan, code: &str) -> [(&'static str, bool); 5] {
    let (has_lanes, has_closers) = (plan.lanes.is_some(), !plan.closers.is_empty());
    [
        ("lanes", !has_lanes),
        ("closers", !has_closers),
        ("vectors", !has_lanes && !has_closers && !code.contains("__lexgen::run")),
        ("keywords", plan.keywords.is_none()),
        ("groups", plan.programs.iter().all(Option::is_none)),
    ]
}
