//! The Delay Lab explorer: the editor on the left, and its results on the right.

mod app;
mod browser;
mod document;
mod editor;
mod gallery;
mod help;
mod jobs;
mod math;
mod panic;
mod plots;
mod ranges;
mod results;
mod session;
mod storage;
mod toolbar;
mod widgets;

/// Smaller and quicker than the standard allocator of WebAssembly.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// The page and its worker both start here.
fn main() {
    if web_sys::window().is_some() {
        panic::report_to(panic::show_on_page);
        leptos::mount::mount_to_body(app::App);
    } else {
        jobs::serve_requests();
    }
}
