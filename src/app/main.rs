//! The `rasterlab` program. It uses only the library's public API.

mod cli;
mod lab;
mod window;

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use clap::Parser;

use crate::cli::options::WrongCall;
use crate::cli::{Cli, Command, commands, output};

fn main() -> ExitCode {
    let call = Cli::parse_from(commands::trace::with_coordinates_disguised(std::env::args_os()));
    let Err(error) = obey(call) else { return ExitCode::SUCCESS };
    // Whoever closed the pipe has read all that they wanted.
    if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    output::say(format_args!("error: {error:#}"));
    ExitCode::from(if error.is::<WrongCall>() { 2 } else { 1 })
}

fn obey(Cli { command, options }: Cli) -> anyhow::Result<()> {
    match command {
        None => commands::run::window_or_measure(&options),
        Some(Command::Run(call)) => commands::run::run(&call, &options),
        Some(Command::Render(call)) => commands::render::run(&call, &options),
        Some(Command::Bench(call)) => commands::bench::run(&call, &options),
        Some(Command::Compare(call)) => commands::compare::run(&call, &options),
        Some(Command::Trace(call)) => commands::trace::run(&call, &options),
        Some(Command::List) => commands::list::run(),
    }
}
