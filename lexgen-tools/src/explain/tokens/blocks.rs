//! Follows the blocks that indentation opens, and says why each opens or closes.

use lexgen::{ErrorKind, Span};

use super::explainer::Explainer;
use super::matches::{Cause, Match};

/// The open blocks, outermost first.
#[derive(Default)]
pub struct Blocks(Vec<Margin>);

/// The text before the first token of a line.
struct Margin {
    span: Span,
    line: usize,
}

impl Blocks {
    pub fn follow(&mut self, explainer: &Explainer<'_>, found: &Match) {
        let Cause::Indentation(made) = found.cause else { return };
        let opens = made.is_ok_and(|variant| explainer.is_indent(variant));
        if !opens && made != Err(ErrorKind::TooDeep) {
            self.0.pop();
        }
        if opens || made == Err(ErrorKind::BadIndent) {
            self.0.push(explainer.margin(found));
        }
    }

    /// Why indentation has `made` the token or the error `found`.
    pub fn explain(
        &self,
        explainer: &Explainer<'_>,
        found: &Match,
        made: Result<usize, ErrorKind>,
    ) -> Vec<String> {
        let own = explainer.margin(found);
        let line = format!("The line is indented by {}", explainer.width(&own));
        let Some(block) = self.0.last() else {
            return vec![format!("{line}, so it opens a block.")];
        };
        if found.span.start == explainer.input.len() {
            return vec![format!("The input ends, which closes the block of line {}.", block.line)];
        }
        if own.span.is_empty() {
            let line = block.line;
            return vec![format!(
                "The line is not indented, so it closes the block of line {line}."
            )];
        }
        let both =
            format!("{line}, and the block of line {} by {}", block.line, explainer.width(block));
        let mut said = vec![match made {
            Ok(variant) if explainer.is_indent(variant) => {
                format!("{both}. So it opens a new block.")
            }
            Ok(_) => format!("{both}. So it closes that block."),
            Err(ErrorKind::BadIndent) => format!("{both}. That block takes the new width."),
            Err(_) => format!("{both}. But `max_depth` allows no further block."),
        }];
        if [&own, block].iter().any(|margin| explainer.input[margin.span.clone()].contains(&b'\t'))
        {
            said.push("A tab goes on to the next multiple of 8.".into());
        }
        said
    }
}

impl Explainer<'_> {
    fn is_indent(&self, variant: usize) -> bool {
        self.grammar.options.indentation.as_ref().is_some_and(|own| own.indent == variant)
    }

    fn margin(&self, found: &Match) -> Margin {
        let before = &self.input[..found.span.start];
        let start = before.iter().rposition(|byte| b"\n\r".contains(byte)).map_or(0, |at| at + 1);
        Margin { span: start..before.len(), line: found.location.line }
    }

    /// Blanks are counted, since they are hard to count between quotes.
    fn width(&self, Margin { span, .. }: &Margin) -> String {
        let is_all = |blank: u8| self.input[span.clone()].iter().all(|&byte| byte == blank);
        let plural = if span.len() == 1 { "" } else { "s" };
        match (is_all(b' '), is_all(b'\t')) {
            (true, _) => format!("{} space{plural}", span.len()),
            (_, true) => format!("{} tab{plural}", span.len()),
            _ => self.text(span.start, span.end),
        }
    }
}
