//! The diskbez page.
//!
//! `state`, `store`, `solver` and `pictures` are plain Rust, tested natively. `browser` wraps the
//! platform, and `components` show the state and send actions.

mod browser;
mod components;
mod facts;
mod numbers;
mod pictures;
mod solver;
mod speech;
mod state;
mod store;

fn main() {
    browser::crash::install_hook();
    let root = gloo_utils::document()
        .get_element_by_id("app")
        .expect("index.html has an #app element");
    yew::Renderer::<components::App>::with_root(root).render();
}
