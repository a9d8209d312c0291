//! `packscope solvers`: the parameter tables, for a terminal or as the reference page.

use std::io::Write;

use super::failure::Exit;
use crate::base::Param;
use crate::formats::ProblemFormat;
use crate::methods;
use crate::problem::Problem;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print Markdown tables
    #[arg(long)]
    markdown: bool,
}

pub fn run(arguments: &Arguments) -> Exit {
    let mut out = std::io::stdout().lock();
    let markdown = arguments.markdown;
    if markdown {
        writeln!(
            out,
            "# Reference\n\nThis page is the output of `packscope solvers --markdown`.\n"
        )?;
    }
    for problem in Problem::ALL {
        let level = if markdown { "## " } else { "" };
        writeln!(out, "{level}{} (problem {})\n", problem.title(), problem.name())?;
        let mut entry = |kind: &str, name: &str, help: &str, params: &[Param]| {
            out.write_all(entry(markdown, kind, name, help, params).as_bytes())
        };
        entry("Options of", problem.name(), "They belong to the instance.", problem.options())?;
        for solver in methods::all(problem) {
            entry(
                "Solver",
                solver.name,
                &format!("{}. {}", solver.title, solver.help),
                solver.params,
            )?;
        }
        for generator in problem.generators() {
            let help = format!("{}. {}", generator.title, generator.help);
            entry("Generator", generator.name, &help, &generator.table())?;
        }
    }
    Ok(())
}

fn entry(markdown: bool, kind: &str, name: &str, help: &str, params: &[Param]) -> String {
    let line = |param: &Param| {
        let Param { key, default, help, .. } = param;
        match markdown {
            true => format!("| `{key}` | {default} | {} | {help} |\n", param.range()),
            false => format!("      {key}={default} ({})\n          {help}\n", param.range()),
        }
    };
    let lines: String = params.iter().map(line).collect();
    match markdown {
        true if params.is_empty() => format!("### {kind} `{name}`\n\n{help}\n\n"),
        true => {
            let head = "| Key | Default | Values | Meaning |\n|---|---|---|---|";
            format!("### {kind} `{name}`\n\n{help}\n\n{head}\n{lines}\n")
        }
        false => format!("  {kind} {name}: {help}\n{lines}\n"),
    }
}
