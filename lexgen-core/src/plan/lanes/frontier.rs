//! The order in which states get a row in the lanes' table, which may not have room for all.
//!
//! It is breadth first, but large Unicode classes come last, one by one. Each takes hundreds of
//! states, and would crowd out those that plain ASCII needs.

use std::collections::VecDeque;

use crate::automata::classes::ByteClasses;
use crate::automata::dfa::DfaId;
use crate::plan::predictive::Step;

/// A class whose lead bytes go to more states than this is large. That of all characters is not.
const MOST_LEAD_TARGETS: usize = 10;

/// The states that wait for a row. One may be given more than once.
pub(super) struct Frontier<'a> {
    classes: &'a ByteClasses,
    waiting: VecDeque<DfaId>,
    /// For each large class, the states after its lead bytes.
    large: Vec<Vec<DfaId>>,
    /// How many of those have been begun, and how many may be.
    begun: usize,
    most_large: usize,
}

impl<'a> Frontier<'a> {
    pub fn new(classes: &'a ByteClasses, most_large: usize) -> Self {
        Self { classes, waiting: VecDeque::new(), large: Vec::new(), begun: 0, most_large }
    }

    /// Adds the targets of a state's `steps`.
    pub fn add(&mut self, steps: &[Step]) {
        let mut after_leads = Vec::new();
        // Letters before digits and quotes, so that a name's class comes before a suffix's.
        for (step, &byte) in steps.iter().zip(self.classes.examples()).rev() {
            match step.target() {
                Some(target) if self.waiting.back() == Some(&target) => {}
                Some(target) if byte < 0xC0 => self.waiting.push_back(target),
                Some(target) if !after_leads.contains(&target) => after_leads.push(target),
                _ => {}
            }
        }
        if after_leads.len() <= MOST_LEAD_TARGETS {
            self.waiting.extend(after_leads);
        } else if !self.large.contains(&after_leads) {
            self.large.push(after_leads);
        }
    }

    pub fn take(&mut self) -> Option<DfaId> {
        if self.waiting.is_empty() && self.begun < self.most_large {
            self.waiting.extend(self.large.get(self.begun)?);
            self.begun += 1;
        }
        self.waiting.pop_front()
    }

    /// Whether no class was left out, once `take` has given `None`.
    pub fn has_given_all(&self) -> bool {
        self.begun == self.large.len()
    }
}
