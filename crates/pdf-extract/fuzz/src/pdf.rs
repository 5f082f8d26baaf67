//! Wraps the parts of a PDF that a target varies in a sound file.

/// One page. `/F1` to `/F3` are Helvetica, its bold and Courier, and `/F4` has the entries `font`.
/// `streams` are objects 10 and up, and the first of them is also the form `/X`.
pub fn file(content: &[u8], font: &[u8], streams: &[&[u8]]) -> Vec<u8> {
    let stream = |data: &[u8]| {
        let head = format!("<< /Subtype /Form /Length {} >>\nstream\n", data.len());
        [head.as_bytes(), data, b"\nendstream"].concat()
    };
    let standard = |name| format!("<< /Subtype /Type1 /BaseFont /{name} >>").into_bytes();
    let mut objects = vec![
        b"<< /Type /Catalog /Pages 2 0 R /OCProperties << /D << /OFF [9 0 R] >> >> >>".to_vec(),
        b"<< /Type /Pages /Kids [3 0 R] /Count 1 >>".to_vec(),
        b"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 4 0 R /Resources <<
            /Font << /F1 5 0 R /F2 6 0 R /F3 7 0 R /F4 8 0 R >>
            /XObject << /X 10 0 R >> /Properties << /L 9 0 R >> >> >>"
            .to_vec(),
        stream(content),
        standard("Helvetica"),
        standard("Helvetica-Bold"),
        standard("Courier"),
        [b"<< ", font, b" >>"].concat(),
        b"<< /Type /OCG >>".to_vec(),
    ];
    objects.extend(streams.iter().map(|data| stream(data)));

    let size = objects.len() + 1;
    let mut file = b"%PDF-1.7\n".to_vec();
    let mut table = format!("xref\n0 {size}\n0000000000 65535 f \n");
    for (number, object) in (1..).zip(objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend(
            [
                format!("{number} 0 obj\n").as_bytes(),
                &object,
                b"\nendobj\n",
            ]
            .concat(),
        );
    }
    let start = file.len();
    table += &format!("trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{start}\n%%EOF\n");
    [file, table.into_bytes()].concat()
}

/// The parts of an input, between which stands `%%%%`.
pub fn parts(data: &[u8]) -> Vec<&[u8]> {
    let mut start = 0;
    let ends = memchr::memmem::find_iter(data, b"%%%%")
        .take(4)
        .chain([data.len()]);
    ends.map(|end| &data[std::mem::replace(&mut start, end + 4)..end])
        .collect()
}
