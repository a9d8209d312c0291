//! What is refused before the parser sees the code. The parser recurses, and has no limit of its own.

use starlark::codemap::CodeMap;
use starlark::syntax::Dialect;
use starlark_syntax::lexer::{Lexer, Token};

use super::meter::DIGITS;
use crate::call::Fault;

/// Blocks, `elif`s, brackets and operators that lie inside or hang on each other.
const DEEPEST: usize = 100;

pub fn check(source: &str, dialect: &Dialect) -> Result<(), Fault> {
    // For each open block its `elif`s, and for each open bracket what a comma ends and what it does not.
    let (mut blocks, mut brackets) = (vec![0], vec![(0, 0)]);
    let mut starts_a_line = true;
    let tokens = Lexer::new(source, dialect, CodeMap::new(String::new(), source.to_owned()));
    for (start, token, end) in tokens.map_while(Result::ok) {
        let refuse = |sentence: String| {
            let line = source.bytes().take(start).filter(|&byte| byte == b'\n').count() + 1;
            Err(Fault { line: Some(line), sentence })
        };
        let (block, bracket) = (blocks.len() - 1, brackets.len() - 1);
        let is_layout =
            matches!(token, Token::Newline | Token::Indent | Token::Dedent | Token::Comment(_));
        if starts_a_line && !is_layout && !matches!(token, Token::Elif | Token::Else) {
            blocks[block] = usize::from(block > 0);
        }
        starts_a_line = is_layout && (starts_a_line || token == Token::Newline);
        match &token {
            Token::Identifier(name) if name.starts_with("__") => {
                return refuse("Names that start with two underscores are reserved.".to_owned());
            }
            Token::Int(_) if end - start > DIGITS => {
                return refuse(format!("A whole number is past the limit of {DIGITS} digits."));
            }
            Token::Bytes(_) => return refuse("There are no bytes: write a string.".to_owned()),
            Token::Identifier(_) | Token::Int(_) | Token::Float(_) | Token::String(_) => {}
            Token::Comment(_) | Token::FStringText(_) => {}
            Token::Indent => blocks.push(1),
            Token::Dedent => blocks.truncate(block.max(1)),
            Token::Elif => blocks[block] += 1,
            Token::Newline | Token::Semicolon => brackets[bracket] = (0, 0),
            Token::Comma => brackets[bracket].0 = 0,
            Token::Lambda | Token::For => brackets[bracket].1 += 2,
            Token::OpeningRound
            | Token::OpeningSquare
            | Token::OpeningCurly
            | Token::FStringStart(_) => {
                brackets[bracket].0 += 1;
                brackets.push((0, 1));
            }
            Token::ClosingRound
            | Token::ClosingSquare
            | Token::ClosingCurly
            | Token::FStringEnd => {
                brackets.truncate(bracket.max(1));
            }
            _ => brackets[bracket].0 += 1,
        }
        let depth =
            blocks.iter().copied().chain(brackets.iter().map(|(a, b)| a + b)).sum::<usize>();
        if depth > DEEPEST {
            return refuse(too_deep());
        }
    }
    Ok(())
}

pub fn too_deep() -> String {
    format!("Blocks, brackets and operators are nested past the limit of {DEEPEST}: split this up.")
}

/// A chain of operators after a bracket hangs on all that is in it, which the tokens do not show.
pub fn is_too_deep(depth: usize) -> bool {
    depth > DEEPEST
}
