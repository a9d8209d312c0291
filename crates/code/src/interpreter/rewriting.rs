//! Writes parsed code out again, with a guard around whatever could take long or take memory.

use starlark::syntax::AstModule;
use starlark::syntax::ast::{
    Argument, AssignTarget, AstArgument, AstAssignTarget, AstExpr, AstLiteral, AstParameter,
    AstStmt, BinOp, Clause, Expr, ForClause, Parameter, Stmt,
};

use super::nesting;
use crate::call::Fault;

/// Letters of rewritten code that count as one step. A longer stretch pays for itself.
const FREE_LETTERS: usize = 600;

pub struct Rewritten {
    /// One statement a line.
    pub lines: Vec<String>,
    /// The user's line for each.
    pub origins: Vec<usize>,
}

pub fn rewrite(module: &AstModule) -> Result<Rewritten, Fault> {
    let mut writer = Writer {
        module,
        out: Rewritten { lines: Vec::new(), origins: Vec::new() },
        line: 1,
        depth: 0,
    };
    writer
        .statement(module.statement(), 0)
        .map_err(|TooDeep| Fault { line: Some(writer.line), sentence: nesting::too_deep() })?;
    Ok(writer.out)
}

struct TooDeep;
type Written<T = String> = Result<T, TooDeep>;

struct Writer<'a> {
    module: &'a AstModule,
    out: Rewritten,
    line: usize,
    depth: usize,
}

fn quoted(text: &str) -> String {
    let letter = |c: char| match c {
        '"' | '\\' | ..' ' => format!("\\u{:04x}", c as u32),
        _ => c.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(letter)))
}

/// Whether comparing anything with this takes no time.
fn is_light(expression: &AstExpr) -> bool {
    match &expression.node {
        Expr::Literal(AstLiteral::Int(_) | AstLiteral::Float(_)) | Expr::Minus(_) => true,
        Expr::Op(_, sign, _) => {
            matches!(sign, BinOp::Subtract | BinOp::Divide | BinOp::FloorDivide)
        }
        _ => false,
    }
}

/// The name of a parameter that collects arguments into a new tuple or dictionary.
fn collector(parameter: &AstParameter) -> Option<&str> {
    match &parameter.node {
        Parameter::Args(name, _) | Parameter::KwArgs(name, _) => Some(&name.ident),
        _ => None,
    }
}

/// An expression that is worked out again and again.
fn repeated(text: String) -> String {
    if text.len() > FREE_LETTERS {
        format!("(__long({}) or {text})", text.len() / 32)
    } else {
        text
    }
}

impl Writer<'_> {
    fn write(&mut self, indent: usize, text: String) {
        self.out.lines.push(" ".repeat(indent) + &text);
        self.out.origins.push(self.line);
    }

    /// A body that runs again and again.
    fn body(&mut self, body: &AstStmt, indent: usize) -> Written<()> {
        let (start, line) = (self.out.lines.len(), self.line);
        self.statement(body, indent)?;
        let letters: usize = self.out.lines[start..].iter().map(String::len).sum();
        if letters > FREE_LETTERS {
            self.out.lines.insert(start, format!("{}__long({})", " ".repeat(indent), letters / 64));
            self.out.origins.insert(start, line);
        }
        self.line = line;
        Ok(())
    }

    fn statement(&mut self, statement: &AstStmt, indent: usize) -> Written<()> {
        self.line = self.module.file_span(statement.span).resolve_span().begin.line + 1;
        let text = match &statement.node {
            Stmt::Statements(all) => {
                return all.iter().try_for_each(|one| self.statement(one, indent));
            }
            Stmt::If(test, then) => {
                let test = self.expression(test)?;
                self.write(indent, format!("if {test}:"));
                return self.statement(then, indent + 1);
            }
            Stmt::IfElse(test, branches) => {
                let test = self.expression(test)?;
                self.write(indent, format!("if {test}:"));
                self.statement(&branches.0, indent + 1)?;
                self.write(indent, "else:".to_owned());
                return self.statement(&branches.1, indent + 1);
            }
            Stmt::For(turns) => {
                let (each, over) = (self.target(&turns.var)?, self.expression(&turns.over)?);
                self.write(indent, format!("for {each} in __loop({over}, {}):", self.line));
                return self.body(&turns.body, indent + 1);
            }
            Stmt::Def(function) => {
                let parameters = self.list(&function.params, Self::parameter)?;
                self.write(indent, format!("def {}({parameters}):", function.name.ident));
                for name in function.params.iter().filter_map(collector) {
                    self.write(indent + 1, format!("__made({name})"));
                }
                self.body(&function.body, indent + 1)?;
                format!("__made({})", function.name.ident)
            }
            Stmt::Break => "break".to_owned(),
            Stmt::Continue => "continue".to_owned(),
            // The dialect refuses `load`.
            Stmt::Pass | Stmt::Load(_) => "pass".to_owned(),
            Stmt::Return(value) => {
                format!(
                    "return __returned({}, {})",
                    self.optional(value.as_ref(), "None")?,
                    self.line
                )
            }
            Stmt::Expression(value) => self.expression(value)?,
            Stmt::Assign(assign) => {
                format!("{} = {}", self.target(&assign.lhs)?, self.expression(&assign.rhs)?)
            }
            Stmt::AssignModify(target, sign, value) => {
                let sign = sign.to_string();
                let rest = format!(
                    "\"{}\", {}",
                    sign.trim().trim_end_matches('='),
                    self.expression(value)?
                );
                match &target.node {
                    AssignTarget::Index(parts) => {
                        let (owner, index) =
                            (self.expression(&parts.0)?, self.expression(&parts.1)?);
                        format!(
                            "__o = {owner}; __i = {index}; __o[__i] = __update(__o[__i], {rest})"
                        )
                    }
                    _ => format!("{0} = __update({0}, {rest})", self.target(target)?),
                }
            }
        };
        self.write(indent, text);
        Ok(())
    }

    fn list<T>(&mut self, all: &[T], mut write: impl FnMut(&mut Self, &T) -> Written) -> Written {
        all.iter().map(|one| Ok(write(self, one)? + ", ")).collect()
    }

    fn optional(&mut self, expression: Option<&AstExpr>, otherwise: &str) -> Written {
        expression.map_or(Ok(otherwise.to_owned()), |expression| self.expression(expression))
    }

    fn target(&mut self, target: &AstAssignTarget) -> Written {
        Ok(match &target.node {
            AssignTarget::Tuple(all) => format!("[{}]", self.list(all, Self::target)?),
            AssignTarget::Index(parts) => {
                format!("__filled({})[{}]", self.expression(&parts.0)?, self.expression(&parts.1)?)
            }
            AssignTarget::Dot(owner, name) => {
                format!("({}).{}", self.expression(owner)?, name.node)
            }
            AssignTarget::Identifier(name) => name.ident.clone(),
        })
    }

    fn parameter(&mut self, parameter: &AstParameter) -> Written {
        Ok(match &parameter.node {
            Parameter::Normal(name, _, None) => name.ident.clone(),
            Parameter::Normal(name, _, Some(default)) => {
                format!("{} = {}", name.ident, self.expression(default)?)
            }
            Parameter::Args(name, _) => format!("*{}", name.ident),
            Parameter::KwArgs(name, _) => format!("**{}", name.ident),
            Parameter::NoArgs => "*".to_owned(),
            Parameter::Slash => "/".to_owned(),
        })
    }

    fn argument(&mut self, argument: &AstArgument) -> Written {
        Ok(match &argument.node {
            Argument::Positional(value) => self.expression(value)?,
            Argument::Named(name, value) => format!("{} = {}", name.node, self.expression(value)?),
            Argument::Args(values) => format!("*__spread({})", self.expression(values)?),
            Argument::KwArgs(values) => format!("**__spread({})", self.expression(values)?),
        })
    }

    fn clauses(&mut self, first: &ForClause, others: &[Clause]) -> Written {
        let turns = |own: &mut Self, clause: &ForClause| {
            Ok(format!(
                " for {} in __loop({}, {})",
                own.target(&clause.var)?,
                repeated(own.expression(&clause.over)?),
                own.line
            ))
        };
        let first = turns(self, first);
        let other = |clause: &Clause| match clause {
            Clause::For(clause) => turns(self, clause),
            Clause::If(test) => Ok(format!(" if {}", repeated(self.expression(test)?))),
        };
        [first].into_iter().chain(others.iter().map(other)).collect()
    }

    fn operation(&mut self, left: &AstExpr, sign: BinOp, right: &AstExpr) -> Written {
        use BinOp::{
            And, Equal, Greater, GreaterOrEqual, In, Less, LessOrEqual, NotEqual, NotIn, Or,
        };
        let (a, b) = (self.expression(left)?, self.expression(right)?);
        Ok(match sign {
            Equal | NotEqual => match (is_light(left), is_light(right)) {
                (true, true) => format!("({a}{sign}{b})"),
                (true, false) => format!("({a}{sign}__number({b}))"),
                (false, true) => format!("(__number({a}){sign}{b})"),
                _ if sign == Equal => format!("__equal({a}, {b})"),
                _ => format!("(not __equal({a}, {b}))"),
            },
            Less | Greater | LessOrEqual | GreaterOrEqual
                if !is_light(left) && !is_light(right) =>
            {
                format!("({a}{sign}__seen({b}))")
            }
            Less | Greater | LessOrEqual | GreaterOrEqual | And | Or => {
                format!("({a}{sign}{b})")
            }
            In | NotIn => format!("({a}{sign}__searched({b}))"),
            _ => format!("__op({a}, \"{}\", {b})", sign.to_string().trim()),
        })
    }

    fn expression(&mut self, expression: &AstExpr) -> Written {
        self.depth += 1;
        if nesting::is_too_deep(self.depth) {
            return Err(TooDeep);
        }
        let text = match &expression.node {
            Expr::Identifier(name) => name.ident.clone(),
            Expr::Literal(AstLiteral::String(text)) => quoted(text),
            Expr::Literal(_) => self.module.file_span(expression.span).source_span().to_owned(),
            Expr::FString(text) => {
                format!(
                    "__method({}, \"format\", {})",
                    quoted(&text.format),
                    self.list(&text.expressions, Self::expression)?
                )
            }
            Expr::Op(left, sign, right) => self.operation(left, *sign, right)?,
            Expr::Not(value) => format!("(not {})", self.expression(value)?),
            Expr::Minus(value) if matches!(value.node, Expr::Literal(_)) => {
                format!("(-{})", self.expression(value)?)
            }
            Expr::Minus(value) => format!("__made(-{})", self.expression(value)?),
            Expr::Plus(value) => format!("__made(+{})", self.expression(value)?),
            Expr::BitNot(value) => format!("__made(~{})", self.expression(value)?),
            Expr::If(parts) => {
                let (test, then, otherwise) = &**parts;
                format!(
                    "({} if {} else {})",
                    self.expression(then)?,
                    self.expression(test)?,
                    self.expression(otherwise)?
                )
            }
            Expr::Call(function, call) => {
                match (&function.node, self.list(&call.args, Self::argument)?) {
                    (Expr::Dot(owner, name), all) => {
                        format!("__method({}, \"{}\", {all})", self.expression(owner)?, name.node)
                    }
                    (_, all) => format!("{}({all})", self.expression(function)?),
                }
            }
            Expr::Dot(owner, name) => format!(
                "(lambda __o: __attribute(__o, \"{0}\", lambda *__a, **__k: __method(__o, \"{0}\", *__a, **__k)))({1})",
                name.node,
                self.expression(owner)?
            ),
            Expr::Index(parts) => {
                format!("{}[{}]", self.expression(&parts.0)?, self.expression(&parts.1)?)
            }
            Expr::Index2(parts) => {
                let (owner, a, b) = &**parts;
                format!(
                    "{}[__made(({}, {}))]",
                    self.expression(owner)?,
                    self.expression(a)?,
                    self.expression(b)?
                )
            }
            Expr::Slice(owner, from, to, step) => {
                let owner = self.expression(owner)?;
                let [from, to, step] =
                    [from, to, step].map(|part| self.optional(part.as_deref(), "None"));
                format!("__made({owner}[{}:{}:{}])", from?, to?, step?)
            }
            Expr::Lambda(function) => {
                let parameters = self.list(&function.params, Self::parameter)?;
                let collected = function
                    .params
                    .iter()
                    .filter_map(collector)
                    .map(|name| format!("(__made({name}) and 0) or "));
                let body =
                    String::from_iter(collected) + &repeated(self.expression(&function.body)?);
                format!("__made(lambda {}: {body})", parameters.trim_end_matches(", "))
            }
            Expr::Tuple(all) => format!("__made(({}))", self.list(all, Self::expression)?),
            Expr::List(all) => format!("__made([{}])", self.list(all, Self::expression)?),
            Expr::Dict(entries) => {
                let entry = |own: &mut Self, (key, value): &(AstExpr, AstExpr)| {
                    Ok(format!("{}: {}", own.expression(key)?, own.expression(value)?))
                };
                format!("__made({{{}}})", self.list(entries, entry)?)
            }
            Expr::ListComprehension(each, first, others) => {
                format!(
                    "__made([{}{}])",
                    repeated(self.expression(each)?),
                    self.clauses(first, others)?
                )
            }
            Expr::DictComprehension(entry, first, others) => {
                let (key, value) =
                    (repeated(self.expression(&entry.0)?), repeated(self.expression(&entry.1)?));
                format!("__made({{__seen({key}): {value}{}}})", self.clauses(first, others)?)
            }
        };
        self.depth -= 1;
        Ok(text)
    }
}
