//! The toolbar's drop-down menus.

use leptos::context::Provider;
use leptos::html;
use leptos::prelude::*;

use super::icon::{Glyph, Icon};

/// Tells an item which menu it closes.
#[derive(Clone, Copy)]
struct MenuId(&'static str);

/// A button and the menu that it opens. The browser closes it on Escape or a click elsewhere.
#[component]
pub(crate) fn Menu(
    id: &'static str,
    glyph: Glyph,
    name: &'static str,
    children: Children,
) -> impl IntoView {
    let (button, menu) = (NodeRef::<html::Button>::new(), NodeRef::<html::Div>::new());
    let place_under_button = move |_: web_sys::Event| {
        if let (Some(Some(button)), Some(Some(menu))) =
            (button.try_get_untracked(), menu.try_get_untracked())
        {
            let button = button.get_bounding_client_rect();
            let corner = format!("--top:{}px;--left:{}px", button.bottom(), button.left());
            let _ = menu.set_attribute("style", &corner);
        }
    };
    view! {
        <button type="button" class="quiet tool" popovertarget=id node_ref=button>
            <Icon glyph />
            <span>{name}</span>
        </button>
        <div id=id class="popover menu" popover="auto" node_ref=menu on:beforetoggle=place_under_button>
            <Provider value=MenuId(id)>{children()}</Provider>
        </div>
    }
}

/// A command in a [`Menu`], which it closes.
#[component]
pub(crate) fn MenuItem(on_press: impl Fn() + 'static, children: Children) -> impl IntoView {
    let MenuId(menu) = expect_context();
    view! { <button type="button" popovertarget=menu on:click=move |_| on_press()>{children()}</button> }
}
