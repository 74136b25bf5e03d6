//! The properties that an element declares, by attribute, style sheet or `style`.

use std::cell::Cell;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Declaration, PseudoClass};

use super::css::{self, Rule};
use crate::Error;
use crate::drawing::limits::{self, MAX_NESTING};

/// Selectors backtrack, so their work is bounded, for each element and for the file.
const MAX_STEPS: usize = 2_000_000;
const MAX_FILE_STEPS: usize = 100_000_000;

pub(super) struct Cascade<'a> {
    rules: Vec<Rule<'a>>,
    /// Whether some of the sheets' rules are not applied.
    pub(super) is_partial: bool,
    steps: Cell<usize>,
}

/// Declarations, the strongest last.
pub(super) struct Declared<'a>(Vec<Declaration<'a>>);

impl<'a> Declared<'a> {
    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        let strongest = self
            .0
            .iter()
            .rfind(|declaration| declaration.name.eq_ignore_ascii_case(name))?;
        Some(strongest.value.trim()).filter(|value| !matches!(*value, "" | "inherit"))
    }
}

/// The text of all of a document's style sheets.
pub(super) fn sheets(document: &Document<'_>) -> Result<String, Error> {
    let styles = document
        .descendants()
        .filter(|node| node.tag_name().name() == "style");
    let texts = styles
        .flat_map(|style| style.children())
        .filter(Node::is_text);
    let text = texts
        .filter_map(|node| node.text())
        .collect::<Vec<_>>()
        .join("\n");
    limits::check(text.matches(['{', ',']).count(), 100_000, "style selectors")?;
    Ok(text)
}

impl<'a> Cascade<'a> {
    pub(super) fn new(sheets: &'a str) -> Result<Self, Error> {
        let (rules, is_partial) = css::rules(sheets)?;
        Ok(Self {
            rules,
            is_partial,
            steps: Cell::new(0),
        })
    }

    pub(super) fn declared(&self, node: Node<'a, 'a>) -> Result<Declared<'a>, Error> {
        let plain = node
            .attributes()
            .filter(|attribute| attribute.namespace().is_none());
        let mut list: Vec<Declaration<'a>> = plain
            .map(|attribute| Declaration {
                name: attribute.name(),
                value: attribute.value(),
                important: false,
            })
            .collect();
        let steps = Cell::new(0);
        let subject = Subject {
            node,
            steps: &steps,
            hops: 0,
        };
        for rule in &self.rules {
            if subject.spend(1)
                && rule.selector.matches(&subject)
                && subject.spend(10 * rule.declarations.len())
            {
                list.extend_from_slice(&rule.declarations);
            }
        }
        self.steps.set(self.steps.get().saturating_add(steps.get()));
        limits::check(steps.get(), MAX_STEPS, "steps in styling one element")?;
        limits::check(self.steps.get(), MAX_FILE_STEPS, "steps in styling")?;
        list.extend(css::declarations(
            node.attribute("style").unwrap_or_default(),
        )?);
        list.sort_by_key(|declaration| declaration.important);
        Ok(Declared(list))
    }
}

/// An element as selectors see it.
struct Subject<'a> {
    node: Node<'a, 'a>,
    steps: &'a Cell<usize>,
    /// Each is a level of recursion in the matcher.
    hops: usize,
}

impl<'a> Subject<'a> {
    fn spend(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get().saturating_add(steps));
        self.steps.get() <= MAX_STEPS
    }

    fn hop(&self, node: Option<Node<'a, 'a>>) -> Option<Self> {
        let node = node.filter(|_| self.spend(10) && self.hops < 2 * MAX_NESTING)?;
        Some(Self {
            node,
            steps: self.steps,
            hops: self.hops + 1,
        })
    }
}

impl simplecss::Element for Subject<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.hop(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.hop(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.node
            .attribute(name)
            .is_some_and(|value| self.spend(value.len() / 32) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        matches!(class, PseudoClass::FirstChild) && self.node.prev_sibling_element().is_none()
    }
}
