//! Cutting CSS into rules and declarations.
//!
//! simplecss's own parser gives up at the first declaration that it does not know, such as
//! `--ink: red` or `font: 12px/1.5 serif`, and so would lose a `display: none` after it.

use std::rc::Rc;

use simplecss::{Declaration, Selector};

use crate::Error;
use crate::drawing::limits;

pub(super) struct Rule<'a> {
    pub(super) selector: Selector<'a>,
    /// Shared by the selectors of one list.
    pub(super) declarations: Rc<[Declaration<'a>]>,
}

/// At-rules that can hold rules for shapes.
const GROUPS: [&str; 4] = ["@import", "@layer", "@media", "@supports"];

/// The rules of a style sheet, the strongest last, and whether any were left out: those in
/// at-rules, and those whose selectors are past CSS 2.
pub(super) fn rules(mut sheet: &str) -> Result<(Vec<Rule<'_>>, bool), Error> {
    check_declarations(sheet)?;
    let (mut rules, mut selector_bytes, mut is_partial) = (Vec::new(), 0, false);
    while !sheet.is_empty() {
        let start = trim_start(sheet);
        let is_at_rule = start.starts_with('@');
        let (selectors, rest) = cut(start, if is_at_rule { b";{" } else { b"{" });
        let (block, rest) = match rest.strip_prefix('{') {
            Some(inside) => cut(inside, b"}"),
            None => ("", rest),
        };
        sheet = rest.get(1..).unwrap_or_default();
        is_partial |= GROUPS.iter().any(|name| start.starts_with(name));
        let declarations: Rc<[_]> = declarations(block)?.collect();
        if !is_at_rule && !declarations.is_empty() {
            selector_bytes += selectors.len();
            limits::check(selector_bytes, 1 << 22, "bytes of style selectors")?;
            let known = parts(selectors, b',')
                .map(Selector::parse)
                .inspect(|selector| is_partial |= selector.is_none())
                .flatten();
            rules.extend(known.map(|selector| Rule {
                selector,
                declarations: declarations.clone(),
            }));
        }
    }
    rules.sort_by_cached_key(|rule| rule.selector.specificity());
    Ok((rules, is_partial))
}

/// The declarations of a block or a `style` attribute. One that is malformed is passed over.
pub(super) fn declarations(block: &str) -> Result<impl Iterator<Item = Declaration<'_>>, Error> {
    check_declarations(block)?;
    Ok(parts(block, b';').filter_map(|part| {
        let (name, rest) = cut(part, b":");
        let (value, mark) = cut(rest.get(1..)?, b"!");
        let declaration = Declaration {
            name: trim(name),
            value: trim(value),
            important: mark
                .get(1..)
                .is_some_and(|word| trim(word).eq_ignore_ascii_case("important")),
        };
        (!declaration.value.is_empty()).then_some(declaration)
    }))
}

/// Each takes ten times the memory of its shortest text.
fn check_declarations(text: &str) -> Result<(), Error> {
    limits::check(text.matches(';').count(), 1_000_000, "style declarations")
}

fn parts(text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut left = Some(text);
    std::iter::from_fn(move || {
        let (part, rest) = cut(left?, &[separator]);
        left = rest.get(1..);
        Some(trim(part))
    })
}

/// Splits `text` before the first of `stops` that is outside all strings, comments and brackets.
fn cut<'a>(text: &'a str, stops: &[u8]) -> (&'a str, &'a str) {
    let bytes = text.as_bytes();
    let (mut at, mut depth, mut quote) = (0, 0_usize, None);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\\' => at += 1,
            _ if quote.is_some() => quote = quote.filter(|&mark| byte != mark && byte != b'\n'),
            _ if depth == 0 && stops.contains(&byte) => return text.split_at(at),
            b'"' | b'\'' => quote = Some(byte),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'/' if bytes.get(at + 1) == Some(&b'*') => {
                at = text.len() - after_comment(&text[at + 2..]).len() - 1;
            }
            _ => {}
        }
        at += 1;
    }
    (text, "")
}

fn after_comment(inside: &str) -> &str {
    inside.split_once("*/").map_or("", |(_, rest)| rest)
}

/// Drops white space, comments, and the marks that once hid a sheet from old browsers.
fn trim_start(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let past_mark = text.strip_prefix("<!--").or(text.strip_prefix("-->"));
        match text.strip_prefix("/*").map(after_comment).or(past_mark) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

fn trim(text: &str) -> &str {
    let mut text = trim_start(text).trim_end();
    while let Some((rest, _)) = text
        .strip_suffix("*/")
        .and_then(|open| open.rsplit_once("/*"))
    {
        text = rest.trim_end();
    }
    text
}
