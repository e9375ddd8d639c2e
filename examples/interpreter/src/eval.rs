//! Works out the value of a program.

use std::collections::HashMap;

use crate::parser::{Expr, Form, Statement};
use crate::problem::Problem;

#[derive(Clone)]
enum Value {
    Int(i64),
    Text(String),
}

/// The last statement's value, as text.
pub fn program(statements: &[Statement<'_>]) -> Result<String, Problem> {
    let (mut names, mut last) = (HashMap::new(), String::new());
    for (name, expr) in statements {
        let value = value(expr, &names)?;
        last = text(value.clone());
        names.extend(name.map(|name| (name, value)));
    }
    Ok(last)
}

fn value(expr: &Expr<'_>, names: &HashMap<&str, Value>) -> Result<Value, Problem> {
    let problem = |message| Problem::new(message, expr.span.clone());
    match &expr.form {
        Form::Int(number) => Ok(Value::Int(*number)),
        Form::Text(text) => Ok(Value::Text(unescaped(text))),
        Form::Name(name) => names.get(name).cloned().ok_or_else(|| problem("unknown name")),
        Form::Joined(parts) => parts
            .iter()
            .map(|part| value(part, names).map(text))
            .collect::<Result<_, _>>()
            .map(Value::Text),
        Form::Binary(operator, operands) => {
            let (Value::Int(left), Value::Int(right)) =
                (value(&operands[0], names)?, value(&operands[1], names)?)
            else {
                return Err(problem("arithmetic needs numbers"));
            };
            let result = match operator {
                '+' => left.checked_add(right),
                '-' => left.checked_sub(right),
                '*' => left.checked_mul(right),
                _ => left.checked_div(right),
            };
            result.map(Value::Int).ok_or_else(|| problem("this overflows, or divides by zero"))
        }
    }
}

fn text(value: Value) -> String {
    match value {
        Value::Int(number) => number.to_string(),
        Value::Text(text) => text,
    }
}

fn unescaped(text: &str) -> String {
    let without_escapes = |part: &str| part.replace(r"\n", "\n").replace('\\', "");
    text.replace("\r\n", "\n").split(r"\\").map(without_escapes).collect::<Vec<_>>().join(r"\")
}
