//! The heat map as an image, since it has far more cells than a page could hold shapes.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::scene::heat::{COLUMNS, FULL, Heat};

/// The same colour as the class `heat`, which reads on a light and on a dark ground.
const COLOUR: [u8; 3] = [0x3a, 0x7b, 0xd5];

/// A `data:` address. Cells that must share one of the `pixels` give it their highest load.
pub fn image(heat: &Heat, pixels: (f64, f64)) -> String {
    let rows = heat.at_cursor.len().max(1);
    let (width, height) =
        (COLUMNS.min(pixels.0 as usize).max(1), rows.min(pixels.1 as usize).max(1));
    // Each line starts with a byte that says it is not filtered.
    let mut lines = vec![0u8; (width + 1) * height];
    for (row, levels) in heat.cells.chunks(COLUMNS).enumerate() {
        let line = &mut lines[(width + 1) * (row * height / rows) + 1..];
        if (width, height) == (COLUMNS, rows) {
            line[..COLUMNS].copy_from_slice(levels);
            continue;
        }
        for (column, &level) in levels.iter().enumerate() {
            let pixel = &mut line[column * width / COLUMNS];
            *pixel = level.max(*pixel);
        }
    }
    // The square tells high loads apart, and the 30 shows the least.
    let opacity = |level: u32| {
        if level == 0 { 0 } else { (30 + 225 * level.pow(2) / u32::from(FULL).pow(2)) as u8 }
    };
    let header =
        [&(width as u32).to_be_bytes()[..], &(height as u32).to_be_bytes(), &[8, 3, 0, 0, 0]]
            .concat();
    let chunks = [
        (b"IHDR", header),
        (b"PLTE", COLOUR.repeat(usize::from(FULL) + 1)),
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
