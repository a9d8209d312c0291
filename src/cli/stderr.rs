//! Messages for whoever runs the command.

use std::fmt::Display;
use std::io::Write;

/// Writes a line to standard error. If that is closed, the work goes on without it.
pub fn say(message: impl Display) {
    writeln!(std::io::stderr(), "{message}").ok();
}
