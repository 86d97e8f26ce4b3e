//! A page of headings and tables, and its two renderings. Whatever a spec's author wrote stays text in both.

use ledproof_spec::text::printable;

const TERMINAL_WIDTH: usize = 120;

pub(super) enum Block {
    /// With its level, from 1.
    Heading(usize, String),
    Paragraph(String),
    List(Vec<String>),
    /// Short cells. A terminal shows them as columns.
    Table(Grid),
    /// Long cells. A terminal shows each row as its first cell with the others beneath.
    Records(Grid),
    Diagram(String),
}

pub(super) struct Grid {
    headers: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

pub(super) enum Cell {
    Prose(String),
    /// Names or expressions, one a line.
    Code(Vec<String>),
}

impl Cell {
    fn plain(&self) -> String {
        match self {
            Self::Prose(text) => one_line(text),
            Self::Code(lines) => one_line(&lines.join("; ")),
        }
    }
}

impl Grid {
    /// Leaves out the columns that are empty in every row.
    pub fn new(headers: &[&str], rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        let rows: Vec<Vec<Cell>> = rows.into_iter().collect();
        let is_used: Vec<bool> =
            (0..headers.len()).map(|at| rows.iter().any(|row| !row[at].plain().is_empty())).collect();
        fn kept<T>(cells: impl IntoIterator<Item = T>, is_used: &[bool]) -> Vec<T> {
            cells.into_iter().zip(is_used).filter(|(_, is_used)| **is_used).map(|(cell, _)| cell).collect()
        }
        Self {
            headers: kept(headers.iter().map(|&header| header.to_owned()), &is_used),
            rows: rows.into_iter().map(|row| kept(row, &is_used)).collect(),
        }
    }
}

impl Block {
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Table(grid) | Self::Records(grid) => grid.rows.is_empty(),
            Self::List(items) => items.is_empty(),
            Self::Heading(..) | Self::Paragraph(_) | Self::Diagram(_) => false,
        }
    }
}

fn one_line(text: &str) -> String {
    printable(&text.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned()
}

pub(super) fn columns(rows: &[Vec<String>]) -> String {
    let rows: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    // A row's last cell has nothing after it to align, so it may run on.
    let width = |at: usize| rows.iter().filter(|row| at + 1 < row.len()).map(|row| row[at].chars().count()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let mut table = String::new();
    for row in &rows {
        let padded = row.iter().enumerate().map(|(at, cell)| {
            let padding = widths.get(at).map_or(0, |width| width.saturating_sub(cell.chars().count()));
            format!("  {cell}{}", " ".repeat(padding))
        });
        table += padded.collect::<String>().trim_end();
        table.push('\n');
    }
    table
}

/// `text` after `lead`, broken at spaces and continued beneath its own start.
fn wrapped(lead: &str, text: &str) -> String {
    let indent = lead.chars().count();
    let (mut lines, mut column) = (lead.to_owned(), indent);
    for word in text.split(' ') {
        let length = word.chars().count();
        if column > indent && column + 1 + length > TERMINAL_WIDTH {
            lines += &format!("\n{}", " ".repeat(indent));
            column = indent;
        } else if column > indent {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += length;
    }
    lines + "\n"
}

pub(super) fn text(blocks: &[Block]) -> String {
    let record = |headers: &[String], row: &[Cell]| -> String {
        let width = headers.iter().skip(1).map(String::len).max().unwrap_or(0);
        let cells =
            headers.iter().zip(row.iter().map(Cell::plain)).enumerate().filter(|(_, (_, cell))| !cell.is_empty());
        let line = |(at, (header, cell)): (usize, (&String, String))| match at {
            0 => wrapped("  ", &cell),
            _ => wrapped(&format!("    {:width$}  ", header.to_lowercase()), &cell),
        };
        cells.map(line).collect()
    };
    let render = |block: &Block| match block {
        Block::Heading(level @ (1 | 2), title) => {
            let title = one_line(title);
            format!("{title}\n{}\n", if *level == 1 { "=" } else { "-" }.repeat(title.chars().count()))
        }
        Block::Heading(_, title) => format!("{}:\n", one_line(title)),
        Block::Paragraph(text) => wrapped("", &one_line(text)),
        Block::List(items) => items.iter().map(|item| wrapped("  - ", &one_line(item))).collect(),
        Block::Table(Grid { headers, rows }) => {
            let rows = rows.iter().map(|row| row.iter().map(Cell::plain).collect());
            columns(&[headers.clone()].into_iter().chain(rows).collect::<Vec<_>>())
        }
        Block::Records(Grid { headers, rows }) => rows.iter().map(|row| record(headers, row)).collect(),
        Block::Diagram(source) => fenced(source),
    };
    blocks.iter().map(render).collect::<Vec<_>>().join("\n")
}

fn fenced(diagram: &str) -> String {
    format!("```mermaid\n{diagram}```\n")
}

fn code_span(code: &str) -> String {
    format!("`{}`", code.replace('`', "'").replace('|', "\\|"))
}

/// Escapes Markdown and HTML, but keeps `names` between backquotes as code.
fn prose(text: &str) -> String {
    let escape = |text: &str| {
        let is_markup = |c: &char| "\\`*_[]<>|&~#$".contains(*c);
        text.chars().flat_map(|c| Some('\\').filter(|_| is_markup(&c)).into_iter().chain([c])).collect::<String>()
    };
    let text = one_line(text);
    if text.matches('`').count() % 2 == 1 || text.contains("``") {
        return escape(&text);
    }
    text.split('`').enumerate().map(|(at, part)| if at % 2 == 0 { escape(part) } else { code_span(part) }).collect()
}

pub(super) fn markdown(blocks: &[Block]) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let cell = |cell: &Cell| match cell {
        Cell::Prose(text) => prose(text),
        Cell::Code(lines) => lines.iter().map(|code| code_span(&one_line(code))).collect::<Vec<_>>().join("<br>"),
    };
    let render = |block: &Block| match block {
        Block::Heading(level, title) => format!("{} {}\n", "#".repeat(*level), prose(title)),
        Block::Paragraph(text) => wrapped("", &prose(text)),
        Block::List(items) => items.iter().map(|item| format!("- {}\n", prose(item))).collect(),
        Block::Table(Grid { headers, rows }) | Block::Records(Grid { headers, rows }) => {
            let head = line(headers.iter().map(|header| prose(header)).collect());
            let body: String = rows.iter().map(|row| line(row.iter().map(cell).collect())).collect();
            format!("{head}|{}\n{body}", "---|".repeat(headers.len()))
        }
        Block::Diagram(source) => fenced(source),
    };
    blocks.iter().map(render).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_cell_stays_text() {
        let row = vec![Cell::Prose("a | <b>\n*c* `d|e`".to_owned()), Cell::Code(vec!["x < 1".to_owned()])];
        let page = markdown(&[Block::Table(Grid::new(&["Text", "Check"], [row]))]);
        assert_eq!(page.lines().last(), Some(r"| a \| \<b\> \*c\* `d\|e` | `x < 1` |"));
    }

    #[test]
    fn control_characters_do_not_reach_the_terminal() {
        let page = text(&[Block::Paragraph("red \u{1b}[31m".to_owned())]);
        assert_eq!(page, "red \\u{1b}[31m\n");
    }
}
