//! Handing a file to the browser's downloads.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement, Url,
};

const PNG_PIXELS: f64 = 2400.0;

pub fn text_blob(text: &str, media_type: &str) -> Blob {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)
        .unwrap_throw()
}

/// With the media type that goes with `ending`, so that the browser keeps that.
pub fn save_text(text: &str, name: &str, ending: &str) {
    let media_type = match ending.rsplit('.').next() {
        Some("csv") => "text/csv",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("html") => "text/html",
        Some("md") => "text/markdown",
        Some("tex") => "application/x-tex",
        _ => "text/plain",
    };
    save(&text_blob(text, media_type), name, ending);
}

async fn image_of(svg: &str) -> Result<HtmlImageElement, JsValue> {
    let (image, url) = (
        HtmlImageElement::new()?,
        Url::create_object_url_with_blob(&text_blob(svg, "image/svg+xml"))?,
    );
    image.set_src(&url);
    JsFuture::from(image.decode()).await?;
    Url::revoke_object_url(&url)?;
    Ok(image)
}

fn canvas(
    width: f64,
    height: f64,
) -> Result<(HtmlCanvasElement, CanvasRenderingContext2d), JsValue> {
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    Ok((canvas, context))
}

/// The red, green, blue and opacity of each pixel of a picture of size `own`, whose last row goes on
/// down to the foot of `size`.
pub async fn pixels_of(svg: &str, own: (f64, f64), size: (u16, u16)) -> Result<Vec<u8>, JsValue> {
    let (image, (width, height)) = (image_of(svg).await?, (f64::from(size.0), f64::from(size.1)));
    let (_, context) = canvas(width, height)?;

    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, own.0, own.1)?;
    let last_row = context.get_image_data(0.0, own.1 - 1.0, width, 1.0)?.data().0;
    let mut pixels = context.get_image_data(0.0, 0.0, width, own.1)?.data().0;
    pixels.extend(last_row.repeat((height - own.1) as usize));
    Ok(pixels)
}

pub fn save_bytes(bytes: &[u8], name: &str, ending: &str) {
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    save(&Blob::new_with_u8_array_sequence(&parts).unwrap_throw(), name, ending);
}

pub async fn png_of(svg: &str, (width, height): (f64, f64)) -> Result<Blob, JsValue> {
    let [wide, high] = [width, height].map(|side| (side * PNG_PIXELS / width.max(height)).round());
    let (image, (canvas, context)) = (image_of(svg).await?, canvas(wide, high)?);
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, wide, high)?;
    let png = js_sys::Promise::new(&mut |resolve, _| drop(canvas.to_blob(&resolve)));
    JsFuture::from(png).await?.dyn_into()
}

/// Saves as `name-ending`, spelled so that every file system takes it.
pub fn save(blob: &Blob, name: &str, ending: &str) {
    let name: String = name.chars().take(60).collect();
    let whole = format!("{name}-{ending}");
    let words: Vec<&str> = whole
        .split(|c: char| !c.is_alphanumeric() && !"_.".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let url = Url::create_object_url_with_blob(blob).unwrap_throw();
    let anchor: HtmlAnchorElement = document().create_element("a").unwrap_throw().unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(&words.join("-"));
    anchor.click();
    set_timeout(move || drop(Url::revoke_object_url(&url)), Duration::from_secs(60));
}
