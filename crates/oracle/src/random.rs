//! Reproducible randomness: one ChaCha8 stream for each purpose.
//!
//! Every sample is derived here from `next_u64`, so an upgrade of `rand` changes no result.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use sha2::{Digest, Sha256};

/// A source of independent random streams, all fixed by one number.
///
/// ```
/// use pprlab_oracle::Seed;
///
/// let mut walks = Seed(7).stream("walks", 0);
/// assert_eq!(walks.below(100), Seed(7).stream("walks", 0).below(100));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Seed(pub u64);

impl Seed {
    /// The stream for one purpose. Its key is the SHA-256 of the seed and the index, as
    /// little-endian `u64`s, followed by the purpose.
    pub fn stream(self, purpose: &str, index: u64) -> Stream {
        let key = Sha256::new()
            .chain_update(self.0.to_le_bytes())
            .chain_update(index.to_le_bytes())
            .chain_update(purpose)
            .finalize();
        Stream(ChaCha8Rng::from_seed(key.into()))
    }

    /// `count` seeds for one purpose; a longer list extends a shorter one.
    ///
    /// Each is below 2^53, so it survives tools that hold numbers as doubles.
    pub fn derive(self, purpose: &str, count: usize) -> Vec<Seed> {
        let mut stream = self.stream(purpose, 0);
        (0..count).map(|_| Seed(stream.next_u64() >> 11)).collect()
    }
}

/// A stream of random numbers. It also implements `rand`'s generator traits.
#[derive(Clone, Debug)]
pub struct Stream(ChaCha8Rng);

impl Stream {
    /// 64 random bits.
    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform number in [0, 1).
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A uniform integer below `bound`, or 0 if `bound` is 0.
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        // Lemire's method: rejecting the few low products removes the bias.
        let bound = u64::from(bound);
        loop {
            let product = u128::from(self.next_u64()) * u128::from(bound);
            let low = product as u64;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 64) as u32;
            }
        }
    }

    /// Puts `items`, fewer than 2^32 of them, in a uniformly random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }
}

impl rand::TryRng for Stream {
    type Error = std::convert::Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        self.0.try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        self.0.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.0.try_fill_bytes(bytes)
    }
}
