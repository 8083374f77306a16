#![doc = include_str!("../README.md")]
//!
//! The npm package around these functions, with their TypeScript types, is in the folder `npm`.

use delaylab_io::{Code, InputError, Options, Problem, paste};
use js_sys::{Array, ArrayBuffer, BigInt, JSON, Object, Reflect, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// Smaller and quicker than the standard allocator of WebAssembly.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// The report on a problem, which is an object, JSON text, or the bytes of a problem file.
///
/// With `{full: true}` it includes the long listings. A refusal is thrown as an `Error` named
/// `InputError`, with `code`, `place` and `cause`.
#[wasm_bindgen]
pub fn analyze(problem: &JsValue, options: Option<Object>) -> Result<JsValue, JsValue> {
    let mut chosen = Options::default();
    if let Some(options) = options {
        chosen.full = Reflect::get(&options, &"full".into())?.is_truthy();
    }
    let problem = match problem.dyn_ref::<Uint8Array>() {
        Some(bytes) => Problem::from_bytes(&bytes.to_vec()),
        None => json_text(problem).and_then(|text| Problem::from_json(&text)),
    };
    plain(&problem.and_then(|problem| delaylab_io::analyze(&problem, chosen)).map_err(thrown)?)
}

/// A matrix as people paste or save it, from text or bytes, as rows of exact numbers.
#[wasm_bindgen(js_name = readMatrix)]
pub fn read_matrix(source: &JsValue) -> Result<Array, JsValue> {
    let bytes = source.as_string().map(String::into_bytes);
    let rows = match bytes.or_else(|| source.dyn_ref().map(Uint8Array::to_vec)) {
        Some(bytes) => paste::read_numbers(&bytes),
        None => Err(Code::WrongType.whole("expected a string or a Uint8Array")),
    };
    let row =
        |row: &Vec<_>| row.iter().map(|entry| JsValue::from(format!("{entry}"))).collect::<Array>();
    Ok(rows.map_err(thrown)?.iter().map(row).collect())
}

/// JavaScript writes a number as the shortest decimal that gives it, so `0.1` arrives as 1/10.
fn json_text(problem: &JsValue) -> Result<String, InputError> {
    let replacer =
        Closure::<dyn Fn(JsValue, JsValue) -> JsValue>::new(|_, value| fit_for_json(value));
    let stringified =
        || JSON::stringify_with_replacer(problem, replacer.as_ref()).ok()?.as_string();
    problem.as_string().or_else(stringified).ok_or_else(|| {
        Code::NotAProblem.whole("a problem is a plain object without cycles, or JSON text")
    })
}

/// `JSON.stringify` fails on a `BigInt`, takes a typed array for an object, and silently makes `null` of `NaN`.
fn fit_for_json(value: JsValue) -> JsValue {
    match value.as_f64() {
        Some(number) if !number.is_finite() => number.to_string().into(),
        _ if value.is_bigint() => {
            value.unchecked_into::<BigInt>().to_string(10).map_or(JsValue::NULL, Into::into)
        }
        _ if ArrayBuffer::is_view(&value) => Array::from(&value).into(),
        _ => value,
    }
}

/// Plain objects and arrays, as `JSON.parse` would give them.
fn plain(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn thrown(refusal: InputError) -> JsValue {
    let error = js_sys::Error::new(&refusal.to_string());
    error.set_name("InputError");
    match plain(&refusal) {
        Ok(details) => Object::assign(&error, details.unchecked_ref()).into(),
        Err(_) => error.into(),
    }
}
