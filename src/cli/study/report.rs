//! What a study leaves behind: its report, its plots and its packed results.

use std::io::Write;

use super::arguments::Arguments;
use super::journal::refusal;
use crate::base::Error;
use crate::cli::failure::Exit;
use crate::picture::svg;
use crate::study::display::beside;
use crate::study::export::{self, Format};
use crate::study::paper::{Beside, Paper};
use crate::study::{Analysis, Measure, Optima, Study};

const PLOT_WIDTH: f64 = 560.0;

/// Refuses before the runs what could not be written after them.
pub fn check(paper: &Paper, arguments: &Arguments) -> Exit {
    if arguments.plots.is_some() && paper.exhibits.is_empty() {
        return Err(Error::about("--plots", "the study holds no figures of a paper").into());
    }
    if let Some(path) = arguments
        .pack
        .as_ref()
        .filter(|&path| path.exists() || arguments.out.as_ref() == Some(path))
    {
        return Err(refusal(path, "--pack writes a new file, and this name is taken"));
    }
    let folder = arguments.plots.as_ref();
    folder
        .map_or(Ok(()), |path| std::fs::create_dir_all(path).map_err(|error| refusal(path, error)))
}

pub fn write(study: &Study, paper: &Paper, optima: &Optima, arguments: &Arguments) -> Exit {
    let format = match arguments.report.as_str() {
        "csv" => Format::Csv,
        "latex" => Format::Latex,
        _ => Format::Markdown,
    };
    let analysis = Analysis::new(study, optima, arguments.family.as_deref());
    let report = export::write(&analysis, paper, Measure::named(&arguments.measure), format);
    let printed = write!(std::io::stdout(), "{report}");
    if let Some(path) = &arguments.pack {
        crate::cli::output::write_whole(path, &study.pack())
            .map_err(|error| refusal(path, error))?;
    }
    let beside = Beside { paper, analysis: &analysis };
    for (folder, exhibit) in arguments
        .plots
        .iter()
        .flat_map(|folder| paper.exhibits.iter().map(move |one| (folder, one)))
    {
        let Some(chart) = beside::plot(&beside, exhibit, PLOT_WIDTH) else { continue };
        let (text, _) =
            svg::document(&chart.picture, &chart.picture.title, &exhibit.caption, false);
        let path = folder.join(exhibit.name.replace(|c: char| !c.is_alphanumeric(), "-") + ".svg");
        std::fs::write(&path, text).map_err(|error| refusal(&path, error))?;
    }
    Ok(printed?)
}
