//! The manual page. It is one page, so each command has a section in it and no page of its own.

use crate::arguments::Arguments;
use clap::CommandFactory;
use clap_mangen::Man;
use std::io::{self, Write};

pub fn write(writer: &mut dyn Write) -> io::Result<()> {
    let program = Arguments::command();
    let page = Man::new(program.clone().subcommand_value_name("COMMAND"));
    page.render_title(writer)?;
    page.render_name_section(writer)?;
    page.render_synopsis_section(writer)?;
    page.render_options_section(writer)?;
    writeln!(writer, ".SH COMMANDS\nEach also takes the options for every command.")?;
    for command in program.get_subcommands() {
        let name = format!("bernoulli {}", command.get_name());
        let page = Man::new(command.clone().bin_name(&name).disable_help_flag(true));
        let mut section = Vec::new();
        page.render_synopsis_section(&mut section)?;
        page.render_description_section(&mut section)?;
        page.render_options_section(&mut section)?;
        writeln!(writer, ".SS \"{name}\"")?;
        // The headings of a whole page become breaks between paragraphs.
        for line in String::from_utf8_lossy(&section).lines() {
            writeln!(writer, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    let examples = program.get_after_help().map(ToString::to_string).unwrap_or_default();
    let (examples, statuses) = examples
        .trim_start_matches("Examples:\n")
        .split_once("\n\nExit status: ")
        .unwrap_or_default();
    writeln!(
        writer,
        ".SH EXAMPLES\n.nf\n{}\n.fi\n.SH \"EXIT STATUS\"\n{statuses}",
        examples.replace('-', "\\-")
    )?;
    page.render_version_section(writer)
}
