//! One array in the `.npy` form, of numbers or of text.

use crate::error::Result;
use crate::format::fault;
use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
/// The header of a plain array has about 120 bytes.
const MAX_HEADER: usize = 1 << 12;

pub(super) struct Array<'a> {
    pub(super) shape: Vec<usize>,
    pub(super) by_columns: bool,
    element: TypeChar,
    size: usize,
    big_endian: bool,
    data: &'a [u8],
}

/// An element.
#[derive(PartialEq)]
pub(super) enum Value {
    Whole(i128),
    Real(f64),
    Text(String),
}

/// Refuses what the parser of headers would take long over, or overflow on.
fn check_header(bytes: &[u8]) -> Result<()> {
    let (start, len) = match *bytes.strip_prefix(MAGIC).unwrap_or_default() {
        [1, _, a, b, ..] => (10, usize::from(u16::from_le_bytes([a, b]))),
        [_, _, a, b, c, d, ..] => (12, u32::from_le_bytes([a, b, c, d]) as usize),
        _ => return Err(fault::whole("the array does not start as NumPy's do")),
    };
    let header = bytes[start..].get(..len).filter(|_| len <= MAX_HEADER);
    let header = header.ok_or_else(|| fault::whole("the array's header is cut off or too long"))?;
    if header.iter().filter(|byte| b"([{".contains(byte)).count() > 2 {
        return Err(fault::whole(
            "the array has named fields; save its columns as a plain array",
        ));
    }
    let numbers = header.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_');
    let numbers = numbers.filter(|word| word.first().is_some_and(u8::is_ascii_digit));
    let digits: usize = numbers.map(<[u8]>::len).sum();
    match digits <= 15 {
        true => Ok(()),
        false => Err(fault::whole("the array's shape is too large")),
    }
}

impl<'a> Array<'a> {
    pub(super) fn parse(bytes: &'a [u8]) -> Result<Self> {
        check_header(bytes)?;
        let mut data = bytes;
        let header = NpyHeader::from_reader(&mut data);
        let header = header.map_err(|_| fault::whole("the array's header is damaged"))?;
        if header.uses_pickled_array() {
            let cause = "the array holds Python objects, and pprlab never unpickles; save it with \
                         `array.astype(int)` or `array.astype(str)`";
            return Err(fault::whole(cause));
        }
        let unread = || {
            fault::whole(format!(
                "the array's type {} is not read",
                header.dtype().descr()
            ))
        };
        let DType::Plain(form) = header.dtype() else {
            return Err(unread());
        };
        let size = match (form.type_char(), form.num_bytes()) {
            (TypeChar::Bool | TypeChar::Int | TypeChar::Uint, Some(size @ 1..=8))
            | (TypeChar::Float, Some(size @ (4 | 8)))
            | (TypeChar::ByteStr | TypeChar::UnicodeStr, Some(size @ 1..)) => size,
            _ => return Err(unread()),
        };
        let stated = u128::from(header.len()) * size as u128;
        if stated != data.len() as u128 {
            let cause = format!(
                "the array's header states {stated} bytes, but {} follow",
                data.len()
            );
            return Err(fault::whole(cause));
        }
        Ok(Self {
            shape: header.shape().iter().map(|&len| len as usize).collect(),
            by_columns: header.order() == Order::Fortran,
            element: form.type_char(),
            size,
            big_endian: form.endianness() == Endianness::Big,
            data,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.data.len() / self.size
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let shift = |value: u64, byte: &u8| value << 8 | u64::from(*byte);
        match self.big_endian {
            true => bytes.iter().fold(0, shift),
            false => bytes.iter().rev().fold(0, shift),
        }
    }

    /// The element at `index` in the order of the file.
    pub(super) fn get(&self, index: usize) -> Value {
        let bytes = &self.data[index * self.size..][..self.size];
        let text = |text: &str| Value::Text(text.trim_end_matches('\0').to_owned());
        let spare = 64 - 8 * self.size.min(8) as u32;
        match self.element {
            TypeChar::ByteStr => text(&String::from_utf8_lossy(bytes)),
            TypeChar::UnicodeStr => {
                let letter = |code| char::from_u32(self.bits(code) as u32).unwrap_or('\u{fffd}');
                text(&bytes.chunks(4).map(letter).collect::<String>())
            }
            TypeChar::Float if self.size == 4 => {
                Value::Real(f32::from_bits(self.bits(bytes) as u32).into())
            }
            TypeChar::Float => Value::Real(f64::from_bits(self.bits(bytes))),
            TypeChar::Int => Value::Whole((((self.bits(bytes) << spare) as i64) >> spare).into()),
            _ => Value::Whole(self.bits(bytes).into()),
        }
    }

    /// The element at `index` as an id. Reals will do up to where they still tell ids apart.
    pub(super) fn id(&self, index: usize) -> Option<u64> {
        let exact = if self.size == 4 {
            2f64.powi(24)
        } else {
            2f64.powi(53)
        };
        match self.get(index) {
            Value::Whole(value) => value.try_into().ok(),
            Value::Real(x) if x.fract() == 0.0 && (0.0..exact).contains(&x) => Some(x as u64),
            _ => None,
        }
    }

    /// The element at `index` as a weight.
    pub(super) fn weight(&self, index: usize) -> Result<f64> {
        let weight = match self.get(index) {
            Value::Whole(value) => value as f64,
            Value::Real(value) => value,
            Value::Text(text) => text.parse().unwrap_or(f64::NAN),
        };
        let fault = match weight {
            0.0..=f64::MAX => return Ok(weight),
            ..0.0 => "negative",
            _ => "no finite number",
        };
        Err(fault::whole(format!(
            "the weight {weight:?} at place {index} of the array is {fault}; --kind simple ignores the weights"
        )))
    }
}
