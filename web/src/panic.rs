//! Makes a panic say where it happened. WebAssembly by itself reports only `unreachable`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(text: &str);

    /// Says over the page that it has stopped. Defined in web/js/boot.js.
    #[wasm_bindgen(js_name = showDelayLabPanic)]
    pub(crate) fn show_on_page(description: String);
}

/// From now on, describes a panic in the console and to `report`: `web/src/app.rs:12:5: the message`.
pub(crate) fn report_to(report: fn(String)) {
    std::panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(ToString::to_string).unwrap_or_default();
        let description = format!("{place}: {}", panic.payload_as_str().unwrap_or("no message"));
        log_error(&format!("Delay Lab panicked at {description}"));
        report(description);
    }));
}
