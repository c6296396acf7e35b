//! Binary search over items whose reading can fail.

/// The first index below `len` at which `before` is false, or `len`.
pub(crate) fn partition_point<E>(
    len: u32,
    mut before: impl FnMut(u32) -> Result<bool, E>,
) -> Result<u32, E> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low + (high - low) / 2;
        if before(middle)? {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Ok(low)
}
