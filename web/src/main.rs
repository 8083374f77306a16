//! The Delay Lab explorer: the editor on the left, and its results on the right.

mod app;
mod browser;
mod jobs;
mod results;
mod session;

fn main() {
    if !jobs::serve_in_worker() {
        leptos::mount::mount_to_body(app::App);
    }
}
