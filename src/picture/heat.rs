//! The heat map as an image, since it has far more cells than a page could hold shapes.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::scene::heat::{COLUMNS, FULL, Heat};

/// The colours of the classes `heat` and `stranded`, which read on a light and on a dark ground.
const LOAD: [u8; 3] = [0x3a, 0x7b, 0xd5];
const STRANDED: [u8; 3] = [0xe8, 0x83, 0x0c];
/// The palette has every level of load, and then the colour of what is stranded.
const STRANDED_PIXEL: u8 = FULL + 1;
const MOST_LINES_A_ROW: usize = 16;

/// A `data:` address. Cells that must share one of the `pixels` give it their highest load. What is
/// stranded hangs from the top of its row, as deep as its share of the node.
pub fn image(heat: &Heat, pixels: (f64, f64)) -> String {
    let rows = heat.at_cursor.len().max(1);
    let lines = (pixels.1 as usize / rows).clamp(1, MOST_LINES_A_ROW);
    let (width, height) =
        (COLUMNS.min(pixels.0 as usize).max(1), (rows * lines).min(pixels.1 as usize).max(1));
    let mut image = vec![0u8; width * height];
    for (cell, (&level, &stranded)) in heat.cells.iter().zip(&heat.stranded).enumerate() {
        let (row, x) = (cell / COLUMNS, cell % COLUMNS * width / COLUMNS);
        // A row of one or two lines shows only a tenth of a node or more, or it would show little else.
        let is_seen = lines > 2 || stranded >= FULL / 10;
        let depth = if is_seen { (usize::from(stranded) * lines).div_ceil(FULL.into()) } else { 0 };
        for line in 0..lines {
            let pixel = &mut image[(row * lines + line) * height / (rows * lines) * width + x];
            *pixel = if line < depth { STRANDED_PIXEL } else { level.max(*pixel) };
        }
    }
    png(&image, width)
}

/// The colour scale, from an idle node to a full one.
pub fn ramp() -> String {
    png(&Vec::from_iter((0..=FULL).step_by(10)), usize::from(FULL / 10) + 1)
}

fn png(pixels: &[u8], width: usize) -> String {
    // Each line starts with a byte that says it is not filtered.
    let lines: Vec<u8> =
        pixels.chunks(width).flat_map(|line| [0].iter().chain(line)).copied().collect();
    // The square tells high loads apart, and the 30 shows the least.
    let opacity = |level: u32| {
        if level == 0 { 0 } else { (30 + 225 * level.pow(2) / u32::from(FULL).pow(2)) as u8 }
    };
    let [across, down] = [width, pixels.len() / width].map(|count| (count as u32).to_be_bytes());
    let chunks = [
        (b"IHDR", [&across[..], &down, &[8, 3, 0, 0, 0]].concat()),
        (b"PLTE", [LOAD.repeat(STRANDED_PIXEL.into()), STRANDED.into()].concat()),
        (b"tRNS", (0..=u32::from(FULL)).map(opacity).collect()),
        (b"IDAT", miniz_oxide::deflate::compress_to_vec_zlib(&lines, 1)),
        (b"IEND", Vec::new()),
    ];
    let mut png = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, data) in chunks {
        let body = [&name[..], &data].concat();
        png.extend(
            [&(data.len() as u32).to_be_bytes()[..], &body, &crc32fast::hash(&body).to_be_bytes()]
                .concat(),
        );
    }
    format!("data:image/png;base64,{}", STANDARD.encode(png))
}
