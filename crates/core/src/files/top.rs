//! The top of a file. Its lines are held until the first row shows the dialect. Those above the rows are then given
//! out as titles, and the others go to that dialect's parser.

use crate::files::cells::{OPENING, has_a_digit, unpadded, unquoted};
use crate::files::column::{Column, is_known_heading, place_of};
use crate::files::fields::{SPACE, Splitter, filled_width, separator_of};
use crate::files::first_row::{has_chosen_index, starts_as_a_row, table_under, table_under_remark};
use crate::files::json::Json;
use crate::files::line::{Dialect, Line};
use crate::files::parser::Parser;
use crate::files::row::{LineNumber, Origin, Read, Row, Take, at_line, invalid, needs_column};
use crate::files::table::Table;
use crate::files::text::Text;
use crate::runtime::quoted;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

const MOST_TITLES: usize = 100;

/// JSON starts with at most an array and an object.
const MOST_BRACKET_LINES: usize = 2;

/// What a line above the first row seems to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// An empty line or a rule.
    Gap,
    Comment,
    Command,
    Title,
    /// Opening brackets alone. What follows them shows whether they start JSON.
    Brackets,
}

struct Held {
    number: LineNumber,
    text: String,
    kind: Kind,
}

/// How the rows are to be read.
struct Body {
    parser: Parser,
    /// Which of the held lines is the header.
    header: Option<usize>,
}

pub(super) struct Top {
    origin: Origin,
    column: Option<Column>,
    held: Vec<Held>,
    /// Where the titles and the brackets are among those lines.
    titles: Vec<usize>,
    brackets: Vec<usize>,
}

impl Top {
    pub(super) fn new(origin: Origin, column: Option<Column>) -> Self {
        Self { origin, column, held: Vec::new(), titles: Vec::new(), brackets: Vec::new() }
    }

    /// Takes the next line. If it is the first row, this returns the parser, which has read it.
    pub(super) fn read(
        &mut self,
        number: LineNumber,
        line: &str,
        take: &mut Take<'_>,
    ) -> Read<Option<Parser>> {
        let kind = self.kind_of(line);
        let body = self.body_from(line, kind).map_err(|refusal| at_line(number, refusal))?;
        let Some(body) = body else {
            return self.hold(Held { number, text: line.into(), kind }).map(|()| None);
        };
        let mut parser = self.leave(body, take)?;
        parser.read(number, line, take)?;
        Ok(Some(parser))
    }

    /// Ends a file that has no row.
    pub(super) fn finish(&mut self, take: &mut Take<'_>) -> Read<()> {
        let body = Body { parser: Parser::Text(Text::default()), header: None };
        self.leave(body, take).map(drop)
    }

    /// Whether the file's name or a flag says that it is a table, with or without a header.
    fn is_surely_a_table(&self) -> bool {
        matches!(self.origin, Origin::Csv | Origin::Tsv)
            || matches!(self.column, Some(Column::Number(_)))
    }

    fn kind_of(&self, line: &str) -> Kind {
        let is_bracket = |c: char| c.is_whitespace() || matches!(c, '[' | '{');
        let dialect = if self.is_surely_a_table() { Dialect::Table } else { Dialect::Text };
        match Line::of(line, dialect) {
            Line::Empty | Line::Rule => Kind::Gap,
            Line::Comment => Kind::Comment,
            Line::Command => Kind::Command,
            _ if line.chars().all(is_bracket) && self.brackets.len() < MOST_BRACKET_LINES => {
                Kind::Brackets
            }
            Line::Content(_) => Kind::Title,
        }
    }

    fn hold(&mut self, line: Held) -> Read<()> {
        match line.kind {
            Kind::Title if self.titles.len() == MOST_TITLES => {
                let reason = format!(
                    "{MOST_TITLES} lines have passed with no row; check that this is the right file"
                );
                return Err(at_line(line.number, invalid(reason)));
            }
            Kind::Title => self.titles.push(self.held.len()),
            Kind::Brackets => self.brackets.push(self.held.len()),
            Kind::Gap | Kind::Comment | Kind::Command => {}
        }
        self.held.push(line);
        Ok(())
    }

    /// How the rows are to be read, if this line is the first.
    fn body_from(&self, line: &str, kind: Kind) -> Read<Option<Body>> {
        match kind {
            Kind::Gap | Kind::Comment => return Ok(self.table_over_remark(line)),
            Kind::Brackets => return Ok(None),
            Kind::Title | Kind::Command => {}
        }
        let parser = if self.starts_json(line) {
            Parser::Json(Json::default())
        } else if !self.brackets.is_empty() {
            Parser::Text(Text::default())
        } else if let Some((header, table)) = self.table_with_header(line, kind) {
            return Ok(Some(Body { parser: Parser::Table(table), header: Some(header) }));
        } else if kind == Kind::Title && self.is_first_row(line) {
            self.parser_without_header(line)?
        } else {
            return Ok(None);
        };
        Ok(Some(Body { parser, header: None }))
    }

    /// Right below a header, what text would pass over may be a row, as `#1,12` and `,#a,12` are. The table decides that.
    fn table_over_remark(&self, line: &str) -> Option<Body> {
        let header = self.held.iter().rev().take(2).position(|above| above.kind == Kind::Title)?;
        let header = self.held.len() - 1 - header;
        if line.trim_start_matches(' ').starts_with("# ") || !has_a_digit(line) {
            return None;
        }
        let table = table_under(&self.held[header].text, line, self.column.as_ref())?;
        Some(Body { parser: Parser::Table(table), header: Some(header) })
    }

    fn starts_json(&self, line: &str) -> bool {
        let brackets = self.brackets.iter().flat_map(|&place| self.held[place].text.chars());
        let start: String =
            brackets.chain(line.chars()).filter(|c| !c.is_whitespace()).take(3).collect();
        start.trim_start_matches('[').starts_with("{\"")
    }

    fn is_first_row(&self, line: &str) -> bool {
        starts_as_a_row(content_of(line)) || has_chosen_index(line, self.column.as_ref())
    }

    /// The place of the header, and its table. The header is the last title, or else a comment or a command below that.
    fn table_with_header(&self, row: &str, kind: Kind) -> Option<(usize, Table)> {
        let chosen = self.column.as_ref();
        let mut remark = None;
        for (place, above) in self.held.iter().enumerate().rev() {
            match above.kind {
                Kind::Title => match table_under(&above.text, row, chosen) {
                    Some(table) => return Some((place, table)),
                    None => break,
                },
                // The commas of a call such as `? vector(3,n,f(n))` separate no headings.
                Kind::Command if above.text.contains(OPENING) => {}
                Kind::Comment | Kind::Command => remark = remark.or(Some(place)),
                Kind::Gap | Kind::Brackets => {}
            }
            if above.kind == Kind::Command {
                break;
            }
        }
        let remark = remark.filter(|_| kind == Kind::Title)?;
        table_under_remark(&self.held[remark].text, row, chosen).map(|table| (remark, table))
    }

    /// The parser for rows that have no header of several fields.
    fn parser_without_header(&self, row: &str) -> Read<Parser> {
        let content = content_of(row);
        let separator = match (&self.column, self.origin) {
            (Some(Column::Heading(name)), _) => {
                if !self.titles.last().is_some_and(|&last| self.is_lone_heading(last)) {
                    let reason = format!("no column is headed {}; add a header", quoted(name));
                    return Err(needs_column(reason));
                }
                return Ok(Parser::Text(Text::default()));
            }
            (_, Origin::Tsv) => '\t',
            (Some(Column::Number(_)), _) => separator_of(content).unwrap_or(SPACE),
            (_, Origin::Csv) => separator_of(content).unwrap_or(','),
            _ if row.trim_start().starts_with('|') => '|',
            _ => return Ok(Parser::Text(Text::default())),
        };
        let mut splitter = Splitter::new(separator);
        let fields = splitter.fields_of(if separator == SPACE { content } else { row });
        let width = filled_width(&fields).max(1);
        if let Some(Column::Number(number)) = self.column {
            place_of(number, width)?;
        }
        Ok(match width {
            1 => Parser::Text(Text::in_one_column(splitter)),
            _ => Parser::Table(Table::without_header(splitter, width)),
        })
    }

    /// Gives out the titles, and has the parser read the lines below them or below the header.
    fn leave(&mut self, Body { mut parser, header }: Body, take: &mut Take<'_>) -> Read<Parser> {
        let first_below = header.or(self.titles.last().copied()).map_or(0, |place| place + 1);
        self.titles.retain(|&place| Some(place) != header);
        for (count, &place) in self.titles.iter().enumerate() {
            self.check_title(place, self.titles.get(count + 1).copied(), header.is_some())?;
        }
        for &place in &self.titles {
            take(self.held[place].number, Row::Title(content_of(&self.held[place].text)))?;
        }
        // Only text has prompts, but a transcript may show the command that printed JSON.
        let is_json = matches!(parser, Parser::Json(_));
        for line in &self.held[first_below..] {
            if !(is_json && line.kind == Kind::Command) {
                parser.read(line.number, &line.text, take)?;
            }
        }
        Ok(parser)
    }

    /// A title with a digit may be a row that is not understood, unless a gap or a header sets it apart.
    fn check_title(&self, place: usize, next_title: Option<usize>, has_header: bool) -> Read<()> {
        let below = &self.held[place + 1..next_title.unwrap_or(self.held.len())];
        let is_over_a_header = next_title.map_or(has_header, |next| self.is_lone_heading(next));
        let is_set_apart = is_over_a_header || below.iter().any(|line| line.kind == Kind::Gap);
        let title = &self.held[place];
        let text = unpadded(content_of(&title.text));
        if is_set_apart || !has_a_digit(text) || self.is_lone_heading(place) {
            return Ok(());
        }
        let reason =
            format!("{} is not understood; if it is a title, put # before it", quoted(text));
        Err(at_line(title.number, invalid(reason)))
    }

    fn is_lone_heading(&self, place: usize) -> bool {
        let text = unpadded(content_of(&self.held[place].text));
        is_known_heading(unquoted(text.trim_start_matches('|')), self.column.as_ref())
    }
}

/// A title or a first row, without any comment at its end.
pub(super) fn content_of(line: &str) -> &str {
    if let Line::Content(content) = Line::of(line, Dialect::Aligned) { content } else { line }
}
