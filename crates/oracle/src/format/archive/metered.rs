//! The bytes of a tar archive, with a cap on what may be read of them.
//!
//! The crate `tar` reads the long name, the attributes and the map of holes of an entry into memory,
//! whatever their size. It passes over the rest of the entry before by a seek, which is not counted.

use std::cell::Cell;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};

pub(super) struct Metered<'a, R> {
    reader: R,
    position: u64,
    /// The bytes that may still be read. The archive owns the reader, so the caller sets them here.
    allowance: &'a Cell<u64>,
}

impl<'a, R> Metered<'a, R> {
    pub(super) fn new(reader: R, allowance: &'a Cell<u64>) -> Self {
        Self {
            reader,
            position: 0,
            allowance,
        }
    }

    pub(super) fn into_inner(self) -> R {
        self.reader
    }
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let allowance = self.allowance.get();
        if allowance == 0 {
            return Err(ErrorKind::QuotaExceeded.into());
        }
        let count = (&mut self.reader).take(allowance).read(buffer)?;
        self.allowance.set(allowance - count as u64);
        self.position += count as u64;
        Ok(count)
    }
}

/// Only forwards, by reading, so a pipe will do.
impl<R: Read> Seek for Metered<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let SeekFrom::Current(distance @ 0..) = to else {
            return Err(ErrorKind::Unsupported.into());
        };
        let distance = distance.unsigned_abs();
        let passed = io::copy(&mut (&mut self.reader).take(distance), &mut io::sink())?;
        if passed < distance {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        self.position += passed;
        Ok(self.position)
    }
}
