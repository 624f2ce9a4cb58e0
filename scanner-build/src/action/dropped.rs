//! The values in which some statements end, as those of a function or a closure would.

use syn::{Expr, Stmt};

/// Methods that only convert what they are called on.
const CONVERSIONS: [&str; 7] = [
    "chars",
    "clone",
    "into",
    "len",
    "parse",
    "to_owned",
    "to_string",
];

/// Adds each last expression that does nothing but make a value. A call that may do more comes
/// with the name of its function.
pub(super) fn find<'a>(statements: &'a [Stmt], found: &mut Vec<(&'a Expr, Option<String>)>) {
    if let Some(Stmt::Expr(last, semicolon)) = statements.last() {
        ending(last, semicolon.is_some(), found);
    }
}

fn ending<'a>(last: &'a Expr, is_closed: bool, found: &mut Vec<(&'a Expr, Option<String>)>) {
    match last {
        Expr::Block(block) => find(&block.block.stmts, found),
        Expr::If(choice) => {
            find(&choice.then_branch.stmts, found);
            if let Some((_, other)) = &choice.else_branch {
                ending(other, is_closed, found);
            }
        }
        Expr::Match(choice) => {
            for arm in &choice.arms {
                ending(&arm.body, is_closed, found);
            }
        }
        Expr::Lit(_) | Expr::Path(_) | Expr::Struct(_) | Expr::Cast(_) => {
            found.push((last, None));
        }
        Expr::Tuple(tuple) if !tuple.elems.is_empty() => found.push((last, None)),
        Expr::Call(call) => {
            if let Expr::Path(function) = &*call.func
                && let Some(name) = function.path.segments.last()
            {
                let name = name.ident.to_string();
                let is_variant = name.starts_with(char::is_uppercase)
                    && (name.contains(char::is_lowercase) || function.path.segments.len() > 1);
                let is_pure = is_variant || name == "from";
                found.push((last, (!is_pure).then_some(name)));
            }
        }
        // `yytext.parse::<u8>()?;` may be there for its error.
        _ if !is_closed && converts_text(last) => found.push((last, None)),
        Expr::MethodCall(call) if is_named(&call.receiver, "self") => {
            found.push((last, Some(call.method.to_string())));
        }
        _ => {}
    }
}

fn converts_text(mut expr: &Expr) -> bool {
    let mut converts = false;
    loop {
        expr = match expr {
            Expr::Try(inner) => &inner.expr,
            Expr::MethodCall(call) if call.method == "unwrap" => &call.receiver,
            Expr::MethodCall(call) if CONVERSIONS.iter().any(|name| call.method == name) => {
                converts = true;
                &call.receiver
            }
            _ => return converts && is_named(expr, "yytext"),
        };
    }
}

fn is_named(expr: &Expr, name: &str) -> bool {
    matches!(expr, Expr::Path(path) if path.path.is_ident(name))
}
