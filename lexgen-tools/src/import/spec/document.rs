//! Lays out the lines of a spec: comments, blank lines, and the `mode` blocks around rules.

#[derive(Default)]
pub struct Document {
    lines: Vec<Line>,
}

enum Line {
    Blank,
    Comment(String),
    /// An item that stands outside every block.
    Item(String),
    /// A rule, with its modes unless they are `Main` alone.
    Rule {
        modes: Option<String>,
        text: String,
    },
}

impl Document {
    /// Adds a blank line, unless that would make two, or start the file.
    pub fn blank_line(&mut self) {
        if !matches!(self.lines.last(), None | Some(Line::Blank)) {
            self.lines.push(Line::Blank);
        }
    }

    pub fn comment(&mut self, text: &str) {
        let lines = text.split('\n').map(|line| format!("# {}", printable(line)).trim_end().into());
        self.lines.extend(lines.map(Line::Comment));
    }

    /// Adds `code` as an indented comment. It may start in the middle of a line.
    pub fn quote(&mut self, code: &str) {
        let lines: Vec<String> = code.trim_end().lines().map(without_tabs).collect();
        let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let later = lines.iter().skip(1).filter(|line| !line.trim().is_empty());
        let margin = later.map(|line| indent(line)).min().unwrap_or(0);
        for (index, line) in lines.iter().enumerate().skip_while(|(_, line)| line.trim().is_empty())
        {
            let cut = if index == 0 { indent(line) } else { margin.min(indent(line)) };
            self.comment(&format!("  {}", &line[cut..]));
        }
    }

    pub fn item(&mut self, text: String) {
        self.lines.push(Line::Item(text));
    }

    pub fn rule(&mut self, modes: Option<String>, text: String) {
        self.lines.push(Line::Rule { modes, text });
    }

    pub fn finish(&self) -> String {
        let (mut text, mut open) = (String::new(), None);
        let is_last = |line: &Line| matches!(line, Line::Item(_) | Line::Rule { .. });
        for mut group in self.lines.split_inclusive(is_last) {
            let modes = match group.last() {
                Some(Line::Rule { modes, .. }) => modes.as_ref(),
                _ => None,
            };
            if modes != open {
                text += if open.is_some() { "}\n" } else { "" };
                // Only the comments right above a rule go into its block.
                let apart = group.iter().rposition(|line| matches!(line, Line::Blank));
                let (before, attached) = group.split_at(apart.map_or(0, |blank| blank + 1));
                if !matches!(before.first(), Some(Line::Blank)) {
                    text += "\n";
                }
                text.extend(before.iter().map(|line| line.written("")));
                text.extend(modes.map(|modes| format!("mode {modes} {{\n")));
                (group, open) = (attached, modes);
            }
            text.extend(
                group.iter().map(|line| line.written(if open.is_some() { "  " } else { "" })),
            );
        }
        text += if open.is_some() { "}" } else { "" };
        format!("{}\n", text.trim_end())
    }
}

impl Line {
    fn written(&self, indent: &str) -> String {
        match self {
            Self::Blank => "\n".into(),
            Self::Comment(text) | Self::Item(text) | Self::Rule { text, .. } => {
                format!("{indent}{text}\n")
            }
        }
    }
}

/// `text` with a space for each character that could end a line or trouble a terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\t', " ")
}

/// The text of a C comment, without its marks.
pub fn comment_text(comment: &str) -> String {
    let inside = match comment.strip_prefix("/*") {
        Some(inside) => inside.strip_suffix("*/").unwrap_or(inside).trim_matches('*'),
        None => comment.trim_start_matches('/'),
    };
    let line = |line: &'_ str| match line.trim().strip_prefix('*') {
        Some(rest) if rest.is_empty() || rest.starts_with([' ', '\t', '*']) => {
            let rest = rest.trim_start_matches('*');
            rest.strip_prefix(' ').unwrap_or(rest).to_string()
        }
        _ => line.trim().to_string(),
    };
    inside.lines().map(line).collect::<Vec<_>>().join("\n").trim().into()
}

/// `line` with its leading tabs as spaces, eight to a stop.
fn without_tabs(line: &str) -> String {
    let code = line.trim_start_matches([' ', '\t']);
    let step = |width: usize, blank| if blank == '\t' { width / 8 * 8 + 8 } else { width + 1 };
    " ".repeat(line[..line.len() - code.len()].chars().fold(0, step)) + code
}
