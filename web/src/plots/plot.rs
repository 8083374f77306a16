//! A chart on the page: its canvas, legend, readout, table and downloads.

use std::sync::Arc;

use delaylab::projection::Point;
use delaylab_report::document::Notation;
use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent, ResizeObserver, ResizeObserverEntry};

use super::chart::Chart;
use super::cursor::TimeCursor;
use super::draw;
use super::frame::Frame;
use super::heat;
use super::legend::{Legend, single_out};
use super::notation::{NumberStyleSwitch, use_notation};
use super::picture::{self, StandaloneChart};
use super::readout::{self, Readout};
use super::table::{PagedTable, csv, table_of};
use super::theme::Theme;
use crate::browser::{download, file_stem};
use crate::session::Session;

/// One plot's state.
#[derive(Clone, Copy)]
struct PlotState {
    notation: Memo<Notation>,
    session: Session,
    cursor: TimeCursor,
    /// The chart, or the one series of it that was singled out in the legend.
    shown: Memo<Arc<Chart>>,
    frame: Memo<Frame>,
    instants: Memo<Vec<f64>>,
    /// The pixel that is pointed at.
    pointer: RwSignal<Option<Point>>,
}

#[component]
pub fn Plot(
    /// Marks the figure and its files.
    name: &'static str,
    chart: Memo<Arc<Chart>>,
    /// Laid over the canvas, and told its frame.
    #[prop(optional, into)]
    overlay: Option<Callback<Memo<Frame>, AnyView>>,
    /// Whether it offers its table as a CSV file. Trajectories are exported from the toolbar instead.
    #[prop(optional)]
    has_csv: bool,
) -> impl IntoView {
    let (session, cursor) = (Session::get(), expect_context::<TimeCursor>());
    let (area, canvas) = (NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let size = observed_size(area);
    let (alone, tabulated) = (RwSignal::new(None::<String>), RwSignal::new(false));
    let theme = Memo::new(move |_| {
        size.track();
        session.dark.track();
        Theme::of_page(session.presenting.get())
    });
    let shown = Memo::new(move |_| single_out(chart.get(), alone.read().as_deref()));
    let frame = Memo::new(move |_| {
        let [width, height] = size.get();
        Frame::new(&shown.read(), width, [0.0, height], theme.read().font)
    });
    let instants = Memo::new(move |_| shown.read().abscissas());
    let plot = PlotState {
        notation: use_notation(),
        session,
        cursor,
        shown,
        frame,
        instants,
        pointer: RwSignal::default(),
    };

    Effect::new(move |_| {
        cursor.repaint.track();
        let (size, chart, frame, theme) = (size.get(), shown.get(), frame.get(), theme.get());
        if let Some(canvas) = canvas.get().filter(|_| size[0] > 0.0 && size[1] > 0.0) {
            // Setting a canvas's font lays the page out, so that waits for the other changes to it.
            queue_microtask(move || {
                let ratio = window().device_pixel_ratio();
                picture::paint(&canvas, size, ratio, &theme, &|pen| {
                    if chart.series.iter().any(|series| !series.points.is_empty()) {
                        draw::chart(pen, &chart, &frame, &theme);
                    }
                });
            });
        }
    });
    on_cleanup(move || _ = cursor.hover.try_set(None));

    let title = Memo::new(move |_| chart.read().title.clone());
    let caption = Memo::new(move |_| heat::caption(&chart.read()));
    let empty = move || chart.read().series.iter().all(|series| series.points.is_empty());
    let has_exact_numbers =
        move || chart.read().series.iter().flat_map(|it| &it.numbers).any(|it| it.is_exact());
    let readout = Memo::new(move |_| plot.readout());
    let tool = move |text: &'static str, action: &'static str, press: Box<dyn Fn()>| {
        let pressed = move || (text == "Table").then(|| tabulated.get().to_string());
        view! {
            <button
                type="button"
                class="quiet"
                aria-label=move || format!("{text} {action} {}", title.read())
                aria-pressed=pressed
                disabled=empty
                on:click=move |_| press()
            >
                {text}
            </button>
        }
    };
    view! {
        <figure class="plot" class:empty=empty data-plot=name>
            <figcaption>
                <h3>{title}</h3>
                {tool("Table", "of", Box::new(move || tabulated.update(|on| *on = !*on)))}
                {has_csv.then(|| tool("CSV", "file of", Box::new(move || plot.save_table(name))))}
                {tool("SVG", "file of", Box::new(move || plot.save(name, false, &theme.get())))}
                {tool("PNG", "file of", Box::new(move || plot.save(name, true, &theme.get())))}
            </figcaption>
            <Legend chart theme alone />
            <div
                class="plot-area"
                class:planar=move || chart.read().domain.is_planar()
                hidden=tabulated
                node_ref=area
            >
                <canvas
                    role="img"
                    tabindex="0"
                    aria-label=move || format!("Plot of {}. The arrow keys read out its values.", title.read())
                    node_ref=canvas
                    on:pointermove=move |event| plot.point_at(&event)
                    on:pointerdown=move |event| plot.point_at(&event)
                    on:pointerleave=move |event| if event.pointer_type() != "touch" { plot.leave() }
                    on:blur=move |_| plot.leave()
                    on:keydown=move |event| plot.press(&event)
                ></canvas>
                <div class="plot-cursor" style=move || plot.placement(readout.read().as_ref())>
                    <div
                        class="plot-readout"
                        aria-live=move || if is_focused(canvas, readout) { "polite" } else { "off" }
                        inner_html=move || readout.get().map(|readout| readout.html).unwrap_or_default()
                    ></div>
                </div>
                {overlay.map(|overlay| overlay.run(frame))}
            </div>
            <Show when=move || tabulated.get()>
                {session.keep_details_current()}
                <PagedTable table=Memo::new(move |_| Arc::new(table_of(&shown.read()))) />
                <Show when=has_exact_numbers><NumberStyleSwitch /></Show>
            </Show>
            <p class="plot-note" hidden=move || caption.read().is_empty()>{caption}</p>
        </figure>
    }
}

/// Only the plot with the keyboard's focus speaks its readout.
fn is_focused(canvas: NodeRef<Canvas>, readout: Memo<Option<Readout>>) -> bool {
    readout.track();
    canvas.get().is_some_and(|canvas| canvas.matches(":focus").unwrap_or(false))
}

/// The element's width and height in CSS pixels, kept up to date.
fn observed_size(element: NodeRef<Div>) -> RwSignal<[f64; 2]> {
    let size = RwSignal::new([0.0; 2]);
    let on_resize = Closure::<dyn Fn(js_sys::Array)>::new(move |entries: js_sys::Array| {
        let area = entries.at(-1).unchecked_into::<ResizeObserverEntry>().content_rect();
        size.try_set([area.width(), area.height()]);
    });
    if let Ok(observer) = ResizeObserver::new(on_resize.as_ref().unchecked_ref()) {
        let kept = StoredValue::new_local((observer, on_resize));
        element.on_load(move |element| {
            kept.try_with_value(|(observer, _)| observer.observe(&element));
        });
        on_cleanup(move || kept.with_value(|(observer, _)| observer.disconnect()));
    }
    size
}

impl PlotState {
    fn readout(self) -> Option<Readout> {
        let pointer = self.pointer.get();
        let (chart, frame) = (self.shown.get(), self.frame.read());
        if chart.domain.is_planar() {
            return Some(readout::in_plane(&chart, &frame, pointer?));
        }
        let (x, height) = (chart.start + self.cursor.time()?, pointer.map(|pixel| pixel[1]));
        readout::at_instant(&chart, &frame, x, height, &self.notation.read())
    }

    /// The cursor's place, with its readout on the side that has more room.
    fn placement(self, readout: Option<&Readout>) -> String {
        let Some(&Readout { pixel: [x, y], .. }) = readout else {
            return "display:none".to_owned();
        };
        let [[left, right], [bottom, top]] = self.frame.read().pixels;
        let (leftward, upward) =
            (u8::from(x > left.midpoint(right)), u8::from(y > top.midpoint(bottom)));
        format!(
            "left:{x:.1}px;top:{y:.1}px;--length:{:.1}px;--leftward:{leftward};--upward:{upward}",
            bottom - top
        )
    }

    fn point_at(self, event: &PointerEvent) {
        let (chart, frame) = (self.shown.get_untracked(), self.frame.get_untracked());
        let pixel = frame.clamp([event.offset_x().into(), event.offset_y().into()]);
        self.pointer.set(Some(pixel));
        if !chart.domain.is_planar() {
            let instants = self.instants.read_untracked();
            let nearest = readout::nearest(&instants, frame.point(pixel)[0]);
            self.cursor.hover.set(nearest.map(|index| instants[index] - chart.start));
        }
    }

    fn leave(self) {
        self.pointer.try_set(None);
        self.cursor.hover.try_set(None);
    }

    /// Moves the time cursor, or in a plane goes from point to point.
    fn press(self, event: &KeyboardEvent) {
        let chart = self.shown.get_untracked();
        let next = |present: Option<usize>, count: usize| {
            let last = count.checked_sub(1)?;
            let index = match event.key().as_str() {
                "ArrowRight" => present.map_or(0, |index| last.min(index + 1)),
                "ArrowLeft" => present.map_or(last, |index| index.saturating_sub(1)),
                "Home" => 0,
                "End" => last,
                _ => return None,
            };
            event.prevent_default();
            event.stop_propagation();
            Some(index)
        };
        if event.key() == "Escape" {
            self.leave();
            self.cursor.stepped.set(None);
        } else if chart.domain.is_planar() {
            let points = readout::visible_points(&chart, &self.frame.read_untracked());
            let present =
                points.iter().rposition(|point| Some(point.0) == self.pointer.get_untracked());
            if let Some(index) = next(present, points.len()) {
                self.pointer.set(Some(points[index].0));
            }
        } else {
            let instants = self.instants.get_untracked();
            let present = self.cursor.stepped.get_untracked();
            let present = present.and_then(|time| readout::nearest(&instants, chart.start + time));
            if let Some(index) = next(present, instants.len()) {
                self.leave();
                self.cursor.stepped.set(Some(instants[index] - chart.start));
            }
        }
    }

    fn save_table(self, name: &str) {
        let stem = file_stem(&self.session.problem.get_untracked().title);
        let text = csv(&table_of(&self.shown.get_untracked()));
        download(&format!("{stem}-{name}.csv"), "text/csv", text.as_bytes());
    }

    fn save(self, name: &str, as_png: bool, theme: &Theme) {
        let solved = self.session.solved.get_untracked();
        let title = solved.as_ref().map_or("", |solved| &solved.problem.title);
        let chart = self.shown.get_untracked();
        let (standalone, stem) = (StandaloneChart::new(&chart, title, theme), file_stem(title));
        if !as_png {
            download(&format!("{stem}-{name}.svg"), "image/svg+xml", standalone.svg().as_bytes());
        } else if let Some(bytes) = standalone.png() {
            download(&format!("{stem}-{name}.png"), "image/png", &bytes);
        } else {
            self.session.warn(
                "This browser would not make the PNG file. The SVG file needs no help from it.",
            );
        }
    }
}
