//! The parser inflates object streams and cross-reference streams by itself, with no limit. So those
//! that could pass ours are measured before it gets the file.

use hayro_syntax::object::{self, Array, Dict, ObjRef, Stream};
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};
use hayro_syntax::{Filter, Pdf};
use memchr::memmem::{self, Finder, FinderRev};
use nif_support::Result;

use super::filters::undo_filters;
use crate::failure::MAX_INFLATED_BYTES;

/// No deflated data grows more than this many times.
const MAX_RATIO: usize = 1032;

/// `passwords` are those that the file may open with.
pub fn measure(file: &[u8], passwords: &[String]) -> Result<()> {
    let streams = structure_streams(file);
    let mut locks = None;
    for (id, stream) in &streams {
        // A filter that is named by reference cannot be looked up yet.
        let (data, named) = (stream.raw_data(), stream.filters());
        let filters = if named.is_empty() {
            &[Filter::FlateDecode]
        } else {
            &named[..]
        };
        if filters == [Filter::FlateDecode] && data.len() <= MAX_INFLATED_BYTES as usize / MAX_RATIO
        {
            continue;
        }
        for lock in locks.get_or_insert_with(|| locks_of(file, &streams)).iter() {
            let plain = id.and_then(|id| lock.decrypt(id, &data, passwords));
            undo_filters(plain.unwrap_or_default().into(), filters)?;
        }
        undo_filters(data, filters)?;
    }
    Ok(())
}

fn reader_at(bytes: &[u8]) -> Reader<'_> {
    let mut reader = Reader::new(bytes);
    reader.skip_white_spaces_and_comments();
    reader
}

/// The two numbers at the end of `text`, which stands before the word `obj`.
fn id_before(text: &[u8]) -> Option<ObjRef> {
    let tail = String::from_utf8_lossy(&text[text.len().saturating_sub(64)..]);
    let mut numbers = tail
        .rsplit(|ch: char| !ch.is_ascii_digit())
        .filter(|word| !word.is_empty());
    let generation = numbers.next()?.parse().ok()?;
    Some(ObjRef::new(numbers.next()?.parse().ok()?, generation))
}

fn structure_streams(file: &[u8]) -> Vec<(Option<ObjRef>, Stream<'_>)> {
    let keys = [b"/First".as_slice(), b"/Size"].map(Finder::new);
    let opening = FinderRev::new("obj");
    let mut from = 0;
    let found = memmem::find_iter(file, b"stream").filter_map(|at| {
        let before = &file[std::mem::replace(&mut from, at)..at];
        let start = (!before.ends_with(b"end")).then(|| opening.rfind(before))??;
        let head = &before[start + 3..];
        if !head.contains(&b'#') && keys.iter().all(|key| key.find(head).is_none()) {
            return None;
        }
        let stream = reader_at(&file[at - head.len()..])
            .read_indirect::<Stream<'_>>(&ReaderContext::dummy())?;
        let is_structure = stream.dict().contains_key("First") || stream.dict().contains_key("W");
        is_structure.then(|| (id_before(&before[..start]), stream))
    });
    found.collect()
}

/// The entries of a trailer that say how a file is encrypted, written out in place.
#[derive(PartialEq)]
struct Lock(Vec<u8>);

fn locks_of(file: &[u8], streams: &[(Option<ObjRef>, Stream<'_>)]) -> Vec<Lock> {
    /// A file that was saved many times repeats one lock.
    const MAX_LOCKS: usize = 4;
    let dict_at =
        |at: usize| reader_at(&file[at..]).read_with_context::<Dict<'_>>(&ReaderContext::dummy());
    let lock_of = |trailer: Dict<'_>| {
        let settings = match trailer.get_ref("Encrypt") {
            Some(id) => {
                let at = memmem::rfind_iter(file, b"obj").find(|&at| {
                    !file[..at].ends_with(b"end") && id_before(&file[..at]) == Some(id)
                })?;
                dict_at(at + 3)?.data()
            }
            None => trailer.get::<Dict<'_>>("Encrypt")?.data(),
        };
        let id = trailer
            .get::<Array<'_>>("ID")
            .and_then(|ids| ids.flex_iter().next::<object::String<'_>>());
        let hex: String = id
            .iter()
            .flat_map(|id| id.as_bytes())
            .map(|byte| format!("{byte:02x}"))
            .collect();
        Some(Lock(
            [b"/Encrypt ", settings, b" /ID [<", hex.as_bytes(), b">]"].concat(),
        ))
    };
    let trailers = memmem::rfind_iter(file, b"trailer").filter_map(|at| dict_at(at + 7));
    let trailers = trailers.chain(
        streams
            .iter()
            .rev()
            .map(|(_, stream)| stream.dict().clone()),
    );
    let locked = trailers.filter(|trailer| trailer.contains_key("Encrypt"));
    let mut locks: Vec<Lock> = locked.take(MAX_LOCKS).filter_map(lock_of).collect();
    locks.dedup();
    locks
}

impl Lock {
    /// The parser keeps its ciphers to itself. So it is given a file of one blank page that has
    /// this lock, and `data` as an ordinary stream under the same number.
    fn decrypt(&self, id: ObjRef, data: &[u8], passwords: &[String]) -> Option<Vec<u8>> {
        let (number, generation) = (id.obj_number, id.gen_number);
        let [root, pages, page] = if number > 3 { [1, 2, 3] } else { [4, 5, 6] };
        let start = format!(
            "%PDF-1.7\n{root} 0 obj\n<< /Type /Catalog /Pages {pages} 0 R >>\nendobj\n\
             {pages} 0 obj\n<< /Type /Pages /Count 1 /Kids [{page} 0 R] >>\nendobj\n\
             {page} 0 obj\n<< /Type /Page /Parent {pages} 0 R >>\nendobj\n"
        );
        let head = format!(
            "{number} {generation} obj\n<< /Length {} >>\nstream\n",
            data.len()
        );
        let mut file = [
            start.as_bytes(),
            head.as_bytes(),
            data,
            b"\nendstream\nendobj\n",
        ]
        .concat();
        let mut table = "xref\n".to_owned();
        for each in [root, pages, page] {
            let at = start.find(&format!("\n{each} 0 obj"))? + 1;
            table += &format!("{each} 1\n{at:010} 00000 n \n");
        }
        table += &format!("{number} 1\n{:010} {generation:05} n \n", start.len());
        let trailer = format!("trailer\n<< /Root {root} 0 R ");
        let end = format!(" >>\nstartxref\n{}\n%%EOF\n", file.len());
        file.extend(
            [
                table.as_bytes(),
                trailer.as_bytes(),
                &self.0,
                end.as_bytes(),
            ]
            .concat(),
        );

        let file = std::sync::Arc::new(file);
        let pdf = passwords
            .iter()
            .find_map(|password| Pdf::new_with_password(file.clone(), password).ok())?;
        Some(
            pdf.xref()
                .get::<Stream<'_>>(id.into())?
                .raw_data()
                .into_owned(),
        )
    }
}
