//! From text to a frozen module, and from Starlark's errors back to the user's lines.

use starlark::environment::{FrozenModule, Module};
use starlark::eval::Evaluator;
use starlark::syntax::{AstModule, Dialect, DialectTypes};

use super::library::GLOBALS;
use super::{hints, meter, nesting, numerals, rewriting};
use crate::call::Fault;

/// Annotations are read, as in Python, and mean nothing.
const DIALECT: Dialect = Dialect {
    enable_load: false,
    enable_keyword_only_arguments: true,
    enable_top_level_stmt: true,
    enable_f_strings: true,
    enable_types: DialectTypes::ParseOnly,
    ..Dialect::Standard
};

pub struct Loaded {
    pub source: String,
    pub module: FrozenModule,
    /// The user's line for each line that is run.
    origins: Vec<usize>,
}

fn line(error: &starlark::Error) -> Option<usize> {
    Some(error.span()?.resolve_span().begin.line)
}

fn fault(error: &starlark::Error, origins: &[usize]) -> Fault {
    let blamed = hints::is_step_limit(error).then(meter::longest_loop).flatten();
    Fault {
        line: blamed.or_else(|| origins.get(line(error)?).copied()),
        sentence: hints::sentence(error),
    }
}

pub fn evaluator<'v, 'a>(module: &'a Module<'v>) -> Evaluator<'v, 'a, 'a> {
    let mut eval = Evaluator::new(module);
    eval.disable_gc();
    eval.set_max_tick_count(meter::STEPS).expect("it is set once");
    eval.set_max_callstack_size(meter::CALL_DEPTH).expect("it is set once");
    eval
}

impl Loaded {
    pub fn new(source: &str) -> Result<Self, Fault> {
        let plain = numerals::plain(source, &DIALECT);
        nesting::check(&plain, &DIALECT)?;
        let parsed = AstModule::parse("code", plain, &DIALECT).map_err(|error| Fault {
            line: line(&error).map(|line| line + 1),
            sentence: hints::sentence(&error),
        })?;
        let rewriting::Rewritten { lines, origins } = rewriting::rewrite(&parsed)?;
        meter::reset(Some(meter::TOP_LEVEL_CONTAINERS));
        let module = Module::with_temp_heap(|module| {
            let guarded = AstModule::parse("code", lines.join("\n") + "\n", &DIALECT)?;
            evaluator(&module).eval_module(guarded, &GLOBALS)?;
            Ok(module.freeze()?)
        });
        let module = module.map_err(|error| fault(&error, &origins))?;
        Ok(Self { source: source.to_owned(), module, origins })
    }

    pub fn fault(&self, error: &starlark::Error) -> Fault {
        fault(error, &self.origins)
    }

    /// Where the function with this name is defined.
    pub fn line_of(&self, name: &str) -> Option<usize> {
        let defines = |line: &str| {
            line.strip_prefix("def ").is_some_and(|rest| rest.trim().starts_with(name))
        };
        Some(self.source.lines().position(defines)? + 1)
    }
}
