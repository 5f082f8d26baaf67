//! CTranslate2's `model.bin`: little-endian, unpadded, one named variable after another.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, Write};
use std::path::Path;

const FORMAT_VERSION: u32 = 6;
const SPEC: &str = "WhisperSpec";
const SPEC_REVISION: u32 = 3;

/// The type of a variable's items, numbered as in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemType {
    F32 = 0,
    I8 = 1,
    I16 = 2,
    F16 = 4,
    Bf16 = 5,
}

/// Writes the opening of a file that will hold `variables` variables.
pub fn write_header(out: &mut impl Write, variables: usize) -> io::Result<()> {
    out.write_all(&FORMAT_VERSION.to_le_bytes())?;
    write_string(out, SPEC)?;
    out.write_all(&SPEC_REVISION.to_le_bytes())?;
    write_count(out, variables)
}

pub fn write_variable(
    out: &mut impl Write,
    name: &str,
    shape: &[usize],
    item: ItemType,
    data: &[u8],
) -> io::Result<()> {
    write_string(out, name)?;
    out.write_all(&[shape.len() as u8])?;
    shape.iter().try_for_each(|&size| write_count(out, size))?;
    out.write_all(&[item as u8])?;
    write_count(out, data.len())?;
    out.write_all(data)
}

/// Ends the file with its pairs of alias and target.
pub fn write_aliases(out: &mut impl Write, aliases: &[(&str, &str)]) -> io::Result<()> {
    write_count(out, aliases.len())?;
    aliases.iter().try_for_each(|(alias, target)| {
        write_string(out, alias)?;
        write_string(out, target)
    })
}

fn write_count(out: &mut impl Write, count: usize) -> io::Result<()> {
    let count = u32::try_from(count).map_err(|_| io::Error::other("a tensor is over 4 GB"))?;
    out.write_all(&count.to_le_bytes())
}

fn write_string(out: &mut impl Write, text: &str) -> io::Result<()> {
    out.write_all(&(text.len() as u16 + 1).to_le_bytes())?;
    out.write_all(text.as_bytes())?;
    out.write_all(&[0])
}

pub struct Variable {
    pub shape: Vec<usize>,
    pub item: u8,
    /// Where its data is in the file.
    pub offset: u64,
    pub bytes: usize,
}

/// What a model file holds, without its weights.
#[derive(Default)]
pub struct Outline {
    pub variables: HashMap<String, Variable>,
    /// The values of the 16-bit scalars, such as head counts.
    pub scalars: HashMap<String, i16>,
}

/// Walks the whole file, skipping the data, so that a cut or foreign file is named as such.
pub fn read_outline(path: &Path) -> io::Result<Outline> {
    let mut file = BufReader::with_capacity(512, File::open(path)?);
    let version = read_count(&mut file)?;
    if !(4..=FORMAT_VERSION as usize).contains(&version) {
        return Err(io::Error::other("it is not a CTranslate2 model file"));
    }
    let spec = read_string(&mut file)?;
    if spec != SPEC {
        let problem = format!("it holds a {spec:.40} model, not a Whisper model");
        return Err(io::Error::other(problem));
    }
    read_count(&mut file)?;

    let mut outline = Outline::default();
    for _ in 0..read_count(&mut file)? {
        let name = read_string(&mut file)?;
        let [rank] = read_bytes(&mut file)?;
        let shape = (0..rank)
            .map(|_| read_count(&mut file))
            .collect::<io::Result<Vec<_>>>()?;
        let [item] = read_bytes(&mut file)?;
        let bytes = read_count(&mut file)?;
        let item_bytes = [4usize, 1, 2, 4, 2, 2].get(usize::from(item));
        let expected =
            item_bytes.and_then(|&each| shape.iter().try_fold(each, |n, &d| n.checked_mul(d)));
        if expected != Some(bytes) {
            return Err(io::Error::other(format!("{name:.80} is damaged")));
        }
        let offset = file.stream_position()?;
        if shape.is_empty() && item == ItemType::I16 as u8 {
            let value = i16::from_le_bytes(read_bytes(&mut file)?);
            outline.scalars.insert(name.clone(), value);
        } else {
            file.seek_relative(bytes as i64)?;
        }
        let variable = Variable {
            shape,
            item,
            offset,
            bytes,
        };
        outline.variables.insert(name, variable);
    }
    for _ in 0..read_count(&mut file)? * 2 {
        read_string(&mut file)?;
    }
    Ok(outline)
}

fn read_bytes<const N: usize>(file: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn read_count(file: &mut impl Read) -> io::Result<usize> {
    Ok(u32::from_le_bytes(read_bytes(file)?) as usize)
}

fn read_string(file: &mut impl Read) -> io::Result<String> {
    let mut bytes = vec![0; u16::from_le_bytes(read_bytes(file)?).into()];
    file.read_exact(&mut bytes)?;
    bytes.pop();
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
