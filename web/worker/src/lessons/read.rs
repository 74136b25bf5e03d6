//! Cuts a lesson file into its steps.

use std::ops::Range;

use diskbez_io::space;
use diskbez_protocol::lessons::{Lesson, Step};
use pulldown_cmark::{
    CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd, TextMergeWithOffset,
};

use super::prose;
use super::scene::{check_selection, scene_line};

/// The longest file that is read, in bytes.
const MAX_BYTES: usize = 200_000;
/// The file of examples, which open outside the guide and so may be in space.
const GALLERY: &str = "gallery.md";

/// A piece of Markdown, and where it is in the file.
pub(super) type Piece<'a> = (Event<'a>, Range<usize>);

/// A mistake, and the byte of the file at which it is.
pub(super) type Mistake = (usize, String);

/// Reads the `source` of the file with this `name`. An error names the line and the remedy.
pub(super) fn read(name: &str, source: &str) -> Result<Lesson, String> {
    if source.len() > MAX_BYTES {
        return Err(format!(
            "{name} is over {MAX_BYTES} bytes long; split it into several lessons"
        ));
    }
    let source = tidied(source);
    // Many servers, Trunk's among them, answer with the page where a file is missing.
    if source
        .get(..9)
        .is_some_and(|start| start.eq_ignore_ascii_case("<!doctype"))
    {
        return Err(format!(
            "{name} is not on the server, which sent a page in its place; check its name in contents.txt"
        ));
    }
    lesson(&source, name == GALLERY).map_err(|(at, message)| {
        let line = source
            .bytes()
            .take(at)
            .filter(|&byte| byte == b'\n')
            .count()
            + 1;
        format!("{name}, line {line}: {message}")
    })
}

/// `source` without the unseen characters that depend on the editor that saved it.
fn tidied(source: &str) -> String {
    let source = source.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    // Two spaces are Markdown's line break. A tab would keep a fence from closing.
    let lines = source.split(['\n', '\r']).flat_map(|line| {
        [
            line.trim_end(),
            if line.ends_with("  ") { "  \n" } else { "\n" },
        ]
    });
    lines.collect()
}

fn lesson(source: &str, is_gallery: bool) -> Result<Lesson, Mistake> {
    if let Some(at) = source.find([char::REPLACEMENT_CHARACTER, '\0']) {
        return Err((
            at,
            "this is not UTF-8; save the file in that encoding".into(),
        ));
    }
    let options = Options::ENABLE_MATH
        | Options::ENABLE_HEADING_ATTRIBUTES
        | Options::ENABLE_SMART_PUNCTUATION
        | Options::ENABLE_TABLES;
    let parser = Parser::new_ext(source, options).into_offset_iter();
    let pieces: Vec<Piece> = TextMergeWithOffset::new(parser).collect();
    let mut sections = pieces.chunk_by(|_, next| !is_heading(next, HeadingLevel::H2));
    let opening = sections
        .next()
        .filter(|opening| is_heading(&opening[0], HeadingLevel::H1))
        .ok_or((
            pieces.first().map_or(0, |(_, range)| range.start),
            "begin with the lesson’s title, as in “# Weights”".to_owned(),
        ))?;
    let (title, summary) = titled(opening)?;
    let mut lesson = Lesson {
        title,
        summary: prose::html(summary, None)?,
        steps: Vec::new(),
    };
    for section in sections {
        let step = step(section, source, is_gallery)?;
        if lesson.steps.iter().any(|earlier| earlier.id == step.id) {
            let message = format!(
                "an earlier step is also named “{}”; end the heading with {{#another-name}}",
                step.id
            );
            return Err((section[0].1.start, message));
        }
        lesson.steps.push(step);
    }
    if lesson.steps.is_empty() {
        return Err((
            0,
            "there are no steps; begin each with a heading such as “## A first look”".into(),
        ));
    }
    Ok(lesson)
}

fn is_heading((event, _): &Piece, wanted: HeadingLevel) -> bool {
    matches!(event, Event::Start(Tag::Heading { level, .. }) if *level == wanted)
}

pub(super) fn opens_scene(event: &Event) -> bool {
    matches!(event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) if kind.trim().eq_ignore_ascii_case("scene"))
}

/// The words of a section's heading, and all that follows it.
fn titled<'a, 'b>(section: &'a [Piece<'b>]) -> Result<(String, &'a [Piece<'b>]), Mistake> {
    match section {
        [
            _,
            (Event::Text(title), _),
            (Event::End(TagEnd::Heading(_)), _),
            rest @ ..,
        ] => Ok((title.to_string(), rest)),
        _ => Err((
            section[0].1.start,
            "write the heading in plain words, with no formula or emphasis".into(),
        )),
    }
}

fn step(section: &[Piece], source: &str, is_gallery: bool) -> Result<Step, Mistake> {
    let (title, body) = titled(section)?;
    let name = match &section[0].0 {
        Event::Start(Tag::Heading { id: Some(id), .. }) => id.to_lowercase(),
        _ => title.to_lowercase(),
    };
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    let id = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-");
    let (scene, at, text) = match body {
        [(fence, _), (Event::Text(scene), at), _, text @ ..] if opens_scene(fence) => {
            (scene, at.start, text)
        }
        _ => {
            let message = "follow the heading with its scene: a line ```scene, a line “link: ” and a copied link, then a line ```";
            return Err((section[0].1.start, message.into()));
        }
    };
    let mut step = Step {
        id,
        title,
        ..Step::default()
    };
    let mut line_start = at;
    // In the file, a line may have an indent that the scene's text has lost.
    for (line, written) in scene.lines().zip(source[at..].split_inclusive('\n')) {
        scene_line(line.trim(), &mut step).map_err(|message| (line_start, message))?;
        line_start += written.len();
    }
    let document = space::decode(&step.link).map_err(|_| {
        (
            at,
            "the scene has no link; add “link: ” and a copied link".into(),
        )
    })?;
    if document.heights.is_some() && !is_gallery {
        let message = "the scene’s curve is in space, and a lesson’s must be planar; flatten it, or put it in the gallery";
        return Err((at, message.into()));
    }
    check_selection(&step, &document).map_err(|message| (at, message))?;
    step.text = prose::html(text, Some(&document))?;
    Ok(step)
}
