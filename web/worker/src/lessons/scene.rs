//! The lines of a step's scene.

use diskbez_io::{Document, link};
use diskbez_protocol::lessons::{Frame, Handle, Panel, Show, Step, Topic};

pub(super) fn scene_line(line: &str, step: &mut Step) -> Result<(), String> {
    let (key, value) = line.split_once(':').unwrap_or((line, ""));
    let lower = value.to_lowercase();
    let words: Vec<&str> = lower
        .split(|letter: char| letter == ',' || letter.is_whitespace())
        .filter(|word| !word.is_empty())
        .collect();
    let key = key.trim().to_lowercase();
    match key.as_str() {
        "" if value.is_empty() => {}
        "link" if !step.link.is_empty() => return Err("the scene has two links; remove one".into()),
        "link" => {
            let document = diskbez_io::space::decode(value)
                .map_err(|error| format!("in the link, {error}"))?;
            step.link = link::encode(&document);
        }
        "show" => step.show.extend(known(
            &words,
            &[Show::NAMES, Topic::NAMES].concat(),
            "shown",
        )?),
        "handles" | "panels" | "frame" if words.is_empty() => {
            return Err(format!("“{key}:” is empty; fill it in, or remove the line"));
        }
        "handles" => {
            let (disks, names): (Vec<_>, Vec<_>) = words.iter().partition(|word| is_disk(word));
            step.handles
                .extend(known(&names, Handle::NAMES, "a handle")?);
            step.handles.extend(disks.into_iter().map(String::from));
            none_stands_alone(&step.handles)?;
        }
        "panels" => {
            step.panels.extend(known(&words, Panel::NAMES, "a panel")?);
            none_stands_alone(&step.panels)?;
        }
        "frame" if words.len() > 1 || !step.frame.is_empty() => {
            return Err("a step has one frame; remove the others".into());
        }
        "frame" => step.frame = known(&words, Frame::NAMES, "framed")?.concat(),
        _ => {
            return Err(
                "begin each line of a scene with “link:”, “show:”, “handles:”, “panels:” or “frame:”".into(),
            );
        }
    }
    Ok(())
}

/// Whether the step selects no more than one disk, and one that its `scene` lets be dragged.
pub(super) fn check_selection(step: &Step, scene: &Document) -> Result<(), String> {
    let last = match scene.get("attempt") {
        Some(_) => scene.options.degree,
        None => scene.curve.degree(),
    };
    let disks = step.handles.iter().filter(|word| is_disk(word));
    match disks.collect::<Vec<_>>()[..] {
        [] => Ok(()),
        [disk] if disk.parse().is_ok_and(|disk: usize| disk <= last) => Ok(()),
        _ => Err(format!(
            "“handles:” can select one disk, numbered from 0 to {last}"
        )),
    }
}

fn is_disk(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

fn known(words: &[&str], names: &[&str], role: &str) -> Result<Vec<String>, String> {
    match words.iter().find(|word| !names.contains(word)) {
        Some(word) => Err(format!(
            "“{word}” cannot be {role}; use one of {}",
            names.join(", ")
        )),
        None => Ok(words.iter().map(|&word| word.into()).collect()),
    }
}

fn none_stands_alone(words: &[String]) -> Result<(), String> {
    if words.len() > 1 && words.iter().any(|word| word == "none") {
        return Err("“none” must stand alone; remove it, or the other words".into());
    }
    Ok(())
}
