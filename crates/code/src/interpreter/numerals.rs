//! Numbers with underscores, such as `1_000`, which Starlark reads as a number and then a name.

use starlark::codemap::CodeMap;
use starlark::syntax::Dialect;
use starlark_syntax::lexer::{Lexer, Token};

/// The source without those underscores. Every line stays where it is.
pub fn plain(source: &str, dialect: &Dialect) -> String {
    let (mut plain, mut copied, mut number_end) = (String::new(), 0, None);
    let tokens = Lexer::new(source, dialect, CodeMap::new(String::new(), source.to_owned()));
    for (start, token, end) in tokens.map_while(Result::ok) {
        match token {
            Token::Int(_) | Token::Float(_) => number_end = Some(end),
            Token::Identifier(name)
                if number_end == Some(start)
                    && matches!(name.as_bytes(), [b'_', b'0'..=b'9', ..]) =>
            {
                plain += &source[copied..start];
                plain += &name.replace('_', "");
                copied = end;
            }
            _ => {}
        }
    }
    plain + &source[copied..]
}
