//! Packs a table's columns, so that no two are equal.
//!
//! In valid UTF-8 a state meets either continuation bytes or other bytes, never both. So in a text
//! lexer each sort numbers its columns from 0, which halves a table with Unicode classes.

use crate::automata::classes::ByteClasses;

/// Sees a table row by row, and finds the classes that no row tells apart.
pub(in crate::plan) struct Packer<'a> {
    classes: &'a ByteClasses,
    text: bool,
    /// In order, each class that has been equal to an earlier one so far, with the first of those.
    duplicates: Vec<(usize, usize)>,
}

/// Where each class stands in a packed row.
pub(in crate::plan) struct Columns {
    pub of_byte: [u8; 256],
    pub of_class: Vec<usize>,
    pub count: usize,
}

impl<'a> Packer<'a> {
    pub fn new(classes: &'a ByteClasses, text: bool) -> Self {
        let mut packer = Self { classes, text, duplicates: Vec::new() };
        packer.duplicates = (1..classes.count()).map(|class| (class, 0)).collect();
        let sorts: Vec<u32> = (0..classes.count()).map(|class| packer.sort(class) as u32).collect();
        packer.add_row(&sorts);
        packer
    }

    /// Takes in a row that has a cell for each class.
    pub fn add_row(&mut self, row: &[u32]) {
        // Few rows tell anything new. Unoptimised, this is several times quicker than an iterator.
        let mut rest = &self.duplicates[..];
        while let [(class, first), later @ ..] = rest
            && row[*class] == row[*first]
        {
            rest = later;
        }
        if rest.is_empty() {
            return;
        }
        let mut parted: Vec<(usize, usize)> = Vec::new();
        self.duplicates.retain_mut(|(class, first)| {
            if row[*class] == row[*first] {
                return true;
            }
            let same = parted.iter().find(|&&(new, old)| old == *first && row[new] == row[*class]);
            let Some(&(new_first, _)) = same else {
                parted.push((*class, *first));
                return false;
            };
            *first = new_first;
            true
        });
    }

    pub fn finish(self) -> Columns {
        let mut duplicates = self.duplicates.iter().peekable();
        let (mut of_class, mut counts) = (Vec::new(), [0; 2]);
        for class in 0..self.classes.count() {
            let count = &mut counts[self.sort(class)];
            of_class.push(match duplicates.next_if(|duplicate| duplicate.0 == class) {
                Some(&(_, first)) => of_class[first],
                None => std::mem::replace(count, *count + 1),
            });
        }
        let of_byte = std::array::from_fn(|byte| of_class[self.classes.class(byte as u8)] as u8);
        Columns { of_byte, of_class, count: counts[0].max(counts[1]) }
    }

    /// 1 for continuation bytes, and 0 for the rest.
    fn sort(&self, class: usize) -> usize {
        usize::from(self.text && self.classes.examples()[class] & 0xC0 == 0x80)
    }
}
