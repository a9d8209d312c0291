use crate::base::Error;

/// Why a command did not finish.
pub enum Failure {
    /// Bad input or usage: exit status 2.
    Input(String),
    /// A certificate does not hold: exit status 1.
    Unproven(Error),
    Output(std::io::Error),
    /// Ctrl-C was pressed, and the best packing so far has been printed.
    Interrupted,
}

/// The exit status with which shells report Ctrl-C.
pub const INTERRUPTED: u8 = 130;

pub type Exit = Result<(), Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error.to_string())
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Output(error)
    }
}
