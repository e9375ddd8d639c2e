//! Opens and closes `mode` blocks.

use super::Reader;
use super::cursor::Parsed;
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::Name;

/// A `mode` block that is open.
pub(super) struct Block {
    modes: Vec<usize>,
    keyword: Site,
    /// How many files were being read when it was opened. Only its own file can close it.
    file_depth: usize,
    /// Whether its `}` may have been in a line that was dropped for an error.
    pub may_be_closed: bool,
}

impl Reader<'_> {
    /// The modes that a rule here belongs to.
    pub(super) fn modes(&self) -> Vec<usize> {
        self.blocks.last().map_or(vec![0], |block| block.modes.clone())
    }

    /// Reads from after `mode` up to the `{`.
    pub(super) fn open_block(&mut self, keyword: &Name) -> Parsed<()> {
        if let Some(outer) = self.blocks.last().filter(|outer| !outer.may_be_closed) {
            let help = match self.has_open_block() {
                true => "close it with `}` first",
                false => "move the `include` out of it",
            };
            let error = Diagnostic::error("`mode` blocks do not nest", keyword.site.clone());
            let error = error.label(outer.keyword.clone(), "this one is still open");
            self.reading.errors.push(error.help(help));
        }
        self.take_block();
        let modes = self.block_modes();
        // It opens even after an error, so that its `}` is no second one.
        self.blocks.push(Block {
            modes: modes.clone().unwrap_or_else(|_| vec![0]),
            keyword: keyword.site.clone(),
            file_depth: self.files.depth(),
            may_be_closed: false,
        });
        modes?;
        self.cursor.expect("{")
    }

    /// Reads `A, B` or `A, B extends C`.
    fn block_modes(&mut self) -> Parsed<Vec<usize>> {
        let names = self.cursor.name_list("a mode's name")?;
        let mut modes = Vec::new();
        for name in &names {
            name.to_identifier()?;
            modes.push(self.reading.grammar.declare_mode(name.clone()));
        }
        modes.sort_unstable();
        modes.dedup();
        if self.cursor.eat_word("extends").is_some() {
            // A second parent is refused once the names are resolved, as one in another block is.
            for parent in self.cursor.name_list("the mode to extend")?.into_iter().take(2) {
                let links = names.iter().map(|name| (name.clone(), parent.clone()));
                self.reading.unresolved.parents.extend(links);
            }
        }
        Ok(modes)
    }

    /// Reads a `}`, if one is next and this file has a block open.
    pub(super) fn close_block(&mut self) -> bool {
        self.cursor.rest().starts_with('}') && self.take_block().is_some() && self.cursor.eat("}")
    }

    /// At the end of a file, the error for a block that it leaves open.
    pub(super) fn unclosed_block(&mut self) -> Option<Diagnostic> {
        let block = self.take_block().filter(|block| !block.may_be_closed)?;
        let error = Diagnostic::error("this `mode` block is not closed", block.keyword);
        Some(error.help("end it with `}`"))
    }

    fn take_block(&mut self) -> Option<Block> {
        self.has_open_block().then(|| self.blocks.pop())?
    }

    /// Whether this file has opened a block, and not yet closed it.
    pub(super) fn has_open_block(&self) -> bool {
        self.blocks.last().is_some_and(|block| block.file_depth == self.files.depth())
    }
}
