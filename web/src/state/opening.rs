//! The one place where opened, dropped and pasted input is routed.

use std::rc::Rc;

use diskbez::Continuity;
use diskbez_io::{Document, space};
use diskbez_protocol::{Contents, Reading, in_words};

use super::link::Open;
use super::{Action, ConverterAction, Notice, State, Tone};

/// A file's bytes, or pasted text.
#[derive(Clone)]
pub(crate) struct Input {
    /// The file's name. Pasted text has none.
    pub(crate) name: Option<String>,
    pub(crate) bytes: Rc<Vec<u8>>,
}

impl Input {
    /// The largest file that the page reads into memory.
    pub(crate) const MAX_BYTES: usize = 1 << 26;

    pub(crate) fn pasted(text: String) -> Self {
        Self {
            name: None,
            bytes: Rc::new(text.into_bytes()),
        }
    }

    /// The notice for a file of this name, or for pasted text, that is not opened.
    pub(crate) fn refusal(name: Option<&str>, reason: impl ToString) -> Notice {
        let title = format!("{} cannot be opened", name.unwrap_or("What you pasted"));
        Notice::new(Tone::Error, title, reason.to_string())
    }
}

/// An input, and what the worker found in it.
#[derive(Clone)]
pub(crate) struct Arrival(pub(crate) Input, pub(crate) Result<Contents, String>);

/// What is in doubt about a table, and the ways to read it.
pub(crate) struct Ambiguity {
    pub(crate) prompt: String,
    pub(crate) readings: Vec<Reading>,
}

impl Action for Arrival {
    fn apply(self, state: &mut State) {
        let Self(input, contents) = self;
        let name = input.name.as_deref();
        state.question = None;
        match contents {
            // The converter has its own words for what it cannot read.
            _ if state.converter.is_open => open_drawing(input, state),
            Ok(Contents::Drawing) => open_drawing(input, state),
            Ok(Contents::Link(text)) => match space::decode(&text) {
                Ok(document) => state.take_up(document, ""),
                Err(error) => Input::refusal(name, error).apply(state),
            },
            Ok(Contents::Curve(reading)) => state.take_up_curve(reading, name),
            Ok(Contents::Question(prompt, readings)) => {
                state.question = Some(Rc::new(Ambiguity { prompt, readings }))
            }
            Err(reason) => Input::refusal(name, reason).apply(state),
        }
        // Both dialogs are in the header, which presenting hides: they would block the page unseen.
        if state.converter.is_open || state.question.is_some() {
            state.guide.is_presenting = false;
        }
    }
}

/// Takes a DXF, another program's SVG or a spline in JSON.
fn open_drawing(input: Input, state: &mut State) {
    let name = input.name.unwrap_or("pasted drawing".into());
    state.notice = None;
    ConverterAction::Load(name, input.bytes).apply(state);
}

impl State {
    /// The open question about a table, if there is one.
    pub(crate) fn question(&self) -> Option<&Rc<Ambiguity>> {
        self.question.as_ref()
    }

    /// Why `input` would be refused, if it would.
    pub(crate) fn fault_in(&self, input: &Arrival) -> Option<String> {
        let mut trial = self.clone();
        trial.notice = None;
        input.clone().apply(&mut trial);
        let refusal = trial.notice.filter(|notice| notice.tone == Tone::Error);
        refusal.map(|notice| notice.detail)
    }

    /// Opens a bare curve with the settings on screen, as far as it can meet them.
    fn take_up_curve(&mut self, reading: Reading, name: Option<&str>) {
        let Reading {
            curve,
            heights,
            title,
            note,
        } = reading;
        let mut options = self.document().options;
        options.degree = options.degree.min(curve.degree() - 1);
        if options.continuity.lowest_degree() > options.degree {
            options.continuity = Continuity::default();
        }
        if let Err(error) = options.validate(&curve) {
            return Input::refusal(name, in_words(&error)).apply(self);
        }
        let mut document = Document::new(curve, options);
        document.heights = heights;
        document.set_title(&title.unwrap_or_default());
        self.take_up(document, &note);
    }

    fn take_up(&mut self, document: Document, note: &str) {
        Open(document).apply(self);
        self.link.count_as_work();
        let title = format!("Opened {} {}s", self.curve().points().len(), self.noun());
        // Opening may have had something graver to say.
        if self
            .notice
            .as_ref()
            .is_none_or(|said| said.tone == Tone::Done)
        {
            Notice::new(Tone::Done, title, note).apply(self);
        }
    }
}

/// Settles the open question with one of its readings, or with none.
pub(crate) struct ChooseReading(pub(crate) Option<usize>);

impl Action for ChooseReading {
    fn apply(self, state: &mut State) {
        let chosen = state.question.take().zip(self.0);
        if let Some(table) =
            chosen.and_then(|(question, index)| question.readings.get(index).cloned())
        {
            let note = String::new();
            state.take_up_curve(Reading { note, ..table }, None);
        }
    }
}

/// Gives the document a title. A blank one removes it.
pub(crate) struct SetTitle(pub(crate) String);

impl Action for SetTitle {
    fn apply(self, state: &mut State) {
        let mut document = Document::clone(state.document());
        document.set_title(&self.0);
        state.accept(document);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn paste(text: &str, state: &mut State) {
        let input = Input::pasted(text.into());
        let contents = diskbez_protocol::ReadInput {
            bytes: input.bytes.clone(),
        }
        .run();
        Arrival(input, contents).apply(state);
    }

    #[test]
    fn a_question_changes_nothing_until_it_is_answered() {
        let mut state = State::default();
        paste("0 0 1\n1 2 4\n2 0 1", &mut state);
        assert_eq!(state.document(), State::default().document());
        ChooseReading(Some(1)).apply(&mut state);
        assert_eq!(state.curve().radii(), [1.0, 4.0, 1.0]);
        assert_eq!(state.document().options.degree, 1);
        assert!(state.question().is_none() && state.is_own_work());
    }

    #[test]
    fn a_refusal_keeps_the_document() {
        for text in ["0 0\n1 1", "words", "{"] {
            let mut state = State::default();
            paste(text, &mut state);
            assert_eq!(state.document(), State::default().document());
            assert_eq!(state.notice.unwrap().tone, Tone::Error);
        }
    }

    #[test]
    fn input_that_needs_a_dialog_ends_a_presentation() {
        for (text, goes_on) in [
            ("0 0\n1 2\n2 0", true),
            ("0 0 1\n1 2 4\n2 0 1", false),
            ("<svg><circle r='5'/></svg>", false),
        ] {
            let mut state = State::default();
            state.guide.is_presenting = true;
            paste(text, &mut state);
            assert_eq!(state.guide.is_presenting, goes_on, "{text}");
        }
    }
}
