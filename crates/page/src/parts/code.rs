//! Pseudocode, with its running line lit and its variables' values under that.

use packscope::picture::{Tag, tag};
use packscope::scene::code::{self, Line};

pub fn listing(code: &str, running: &str, values: &[(String, String)]) -> Vec<Tag> {
    let line = |Line { label, text, .. }: Line| {
        let is_running = !label.is_empty() && label == running;
        let value = |(name, value): &(String, String)| {
            tag("span", "").saying(&format_args!("{name} = {value}"))
        };
        let values = (is_running && !values.is_empty())
            .then(|| tag("span", "values").holding(values.iter().map(value)));
        tag("li", "")
            .with("style", &format_args!("--indent:{}", text.len() - text.trim_start().len()))
            .with_some("aria-current", is_running.then_some("step"))
            .saying(&text.trim_start())
            .holding(values)
    };
    vec![tag("ol", "code").holding(code::lines(code).into_iter().map(line))]
}
