//! The tables of both curves' control disks.

use diskbez_io::Pieces;
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::cell::{Cell, CellHost};
use super::context::use_page;
use super::icon::{self, icon};
use super::settings::capitalised;
use crate::browser::copy;
use crate::numbers::{brief, exact};
use crate::state::{Column, Pick, Shortcut, noun, rows, tab_separated};

fn head(is_spatial: bool) -> Html {
    html! {
        <thead>
            <tr>
                <th scope="col"><abbr title={capitalised(noun(is_spatial))}>{ "#" }</abbr></th>
                for column in Column::all(is_spatial) {
                    <th scope="col" aria-label={column.name()} title={column.name()}><i>{ column.letter() }</i></th>
                }
            </tr>
        </thead>
    }
}

#[component]
pub(crate) fn DiskTable() -> Html {
    let page = use_page();
    let (edited, is_spatial) = (page.edited(), page.heights().is_some());
    let fault = use_state_eq(|| None::<String>);
    let host = use_memo((), |()| CellHost {
        store: page.store.clone(),
        fault: fault.setter(),
    });
    let head = use_memo(is_spatial, |&is_spatial| head(is_spatial));
    html! {
        <div class="panel disk-panel">
            <table class={classes!("disks", is_spatial.then_some("spatial"))} aria-label={format!("Control {}s", noun(is_spatial))}>
                { Html::clone(&head) }
                <tbody>
                    for (disk, values) in rows(&edited, page.heights()).enumerate() {
                        <Row {disk} {values} {is_spatial} host={CellHost::clone(&host)} selected={page.selection.contains(disk)}
                            latest={page.selection.disk() == Some(disk)} />
                    }
                </tbody>
            </table>
            if let Some(fault) = fault.as_deref() { <p class="cell-fault" role="alert">{ fault }</p> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    disk: usize,
    values: [f64; 5],
    is_spatial: bool,
    selected: bool,
    latest: bool,
    host: CellHost,
}

#[component]
fn Row(
    &RowProps {
        disk,
        values,
        is_spatial,
        selected,
        latest,
        ref host,
    }: &RowProps,
) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), latest), |(node, latest)| {
        if let Some(row) = node.cast::<Element>().filter(|_| *latest) {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            row.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
    let store = host.store.clone();
    let onclick = move |event: MouseEvent| {
        let adding = event.shift_key()
            || event.ctrl_key()
            || event.meta_key()
            || store.state().selection.adding;
        store.send(if adding {
            Pick::Toggle(disk)
        } else {
            Pick::Only(disk)
        });
    };
    html! {
        <tr ref={node} class={classes!(selected.then_some("selected"))}>
            <th scope="row">
                <button type="button" aria-label={format!("{} {disk}", capitalised(noun(is_spatial)))} aria-pressed={selected.to_string()} {onclick}>{ disk }</button>
            </th>
            for &column in Column::all(is_spatial) {
                <td key={column.letter()}><Cell noun={noun(is_spatial)} {disk} {column} value={column.of(values)} host={host.clone()} /></td>
            }
        </tr>
    }
}

#[component]
pub(crate) fn ReducedTable() -> Html {
    let page = use_page();
    let Some((solution, reduced)) = page.solution.as_ref().zip(page.reduced()) else {
        return html! { <p class="panel">{ "There is no reduced curve yet." }</p> };
    };
    let (store, stale) = (page.store.clone(), !page.is_solved());
    let copy_table = move |_| {
        let state = store.state();
        if let Some((solution, reduced)) = state.solution.as_ref().zip(state.reduced()) {
            // Each piece keeps its heading, so that no reader takes them all for one curve.
            let tables: Vec<_> = (reduced.curves().iter().enumerate())
                .map(|(piece, curve)| tab_separated(curve, solution.heights(piece)))
                .collect();
            copy(&store, "Table", tables.join("\n"));
        }
    };
    let is_spatial = solution.spatial.is_some();
    let columns = Column::all(is_spatial);
    let knots = page.pieces().map(Pieces::knots).unwrap_or_default();
    html! {
        <div class="panel disk-panel">
            <table class={classes!("disks", "reduced", is_spatial.then_some("spatial"))} aria-label={format!("Reduced control {}s", noun(is_spatial))} aria-busy={stale.to_string()}>
                { head(is_spatial) }
                for (index, curve) in reduced.curves().iter().enumerate() {
                    <tbody>
                        if let Some(&[start, end]) = knots.get(index..index + 2) {
                            <tr class="piece">
                                <th scope="rowgroup" colspan={(columns.len() + 1).to_string()}>{ format!("Piece {index}, for t from {start:.4} to {end:.4}") }</th>
                            </tr>
                        }
                        for (disk, values) in rows(curve, solution.heights(index)).enumerate() {
                            <tr>
                                <th scope="row">{ disk }</th>
                                for value in columns.iter().map(|column| column.of(values)) { <td title={exact(value)}>{ brief(value) }</td> }
                            </tr>
                        }
                    </tbody>
                }
            </table>
            <div class="table-actions">
                <button type="button" class="button" disabled={stale} onclick={copy_table}>{ icon(icon::COPY) }{ "Copy table" }</button>
                if knots.is_empty() {
                    <button type="button" class="button" disabled={stale} onclick={page.sends(|_| Shortcut::UseResult)}>{ "Use as input" }</button>
                }
            </div>
        </div>
    }
}
