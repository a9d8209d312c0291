//! LaTeX into MathML, as a tree of tags that can hold nothing but a formula.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use roxmltree::{Document, Node};

use crate::picture::Tag;

const LONGEST: usize = 2000;
const MOST_BRACES: usize = 100;
const ELEMENTS: &str = "math mrow mi mn mo ms mtext mspace mfrac msqrt mroot msub msup msubsup munder mover \
    munderover mmultiscripts mprescripts mtable mtr mtd mstyle mpadded mphantom";
const ATTRIBUTES: &str = "display displaystyle scriptlevel mathvariant stretchy symmetric largeop movablelimits \
    accent accentunder form fence lspace rspace minsize maxsize linethickness width height depth";

/// `None` if the formula is not understood.
pub fn mathml(latex: &str, is_displayed: bool) -> Option<Tag> {
    if latex.len() > LONGEST || latex.matches('{').count() > MOST_BRACES {
        return None;
    }
    let display = if is_displayed { MathDisplay::Block } else { MathDisplay::Inline };
    let converted = LatexToMathML::new(MathCoreConfig::default())
        .ok()?
        .convert_with_local_state(latex, display)
        .ok()?;
    tag(Document::parse(&converted.mathml).ok()?.root_element())
}

fn tag(node: Node) -> Option<Tag> {
    if node.is_text() {
        return Some(Tag { words: node.text()?.to_owned(), ..Tag::default() });
    }
    let known = |names: &'static str, name: &str| names.split(' ').find(|known| *known == name);
    let attributes = node
        .attributes()
        .filter_map(|one| Some((known(ATTRIBUTES, one.name())?.into(), one.value().to_owned())));
    Some(Tag {
        name: known(ELEMENTS, node.tag_name().name())?.into(),
        attributes: attributes.collect(),
        words: String::new(),
        children: node.children().map(tag).collect::<Option<_>>()?,
    })
}
