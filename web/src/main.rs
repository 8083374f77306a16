//! The Delay Lab explorer: the editor on the left, and its results on the right.

mod app;
mod browser;
mod editor;
mod gallery;
mod help;
mod jobs;
mod math;
mod plots;
mod results;
mod session;
mod storage;
mod toolbar;
mod why;
mod widgets;

fn main() {
    if !jobs::serve_in_worker() {
        leptos::mount::mount_to_body(app::App);
    }
}
