//! numpy arrays, through the buffer protocol.

use pyo3::buffer::{Element, PyBuffer};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

/// A number with its name in numpy.
pub(crate) trait Number: bytemuck::Pod + Element {
    const DTYPE: &str;
}

impl Number for f64 {
    const DTYPE: &str = "float64";
}

impl Number for u32 {
    const DTYPE: &str = "uint32";
}

impl Number for i64 {
    const DTYPE: &str = "int64";
}

pub(crate) fn to_numpy<'py, T: Number>(
    py: Python<'py>,
    values: &[T],
) -> PyResult<Bound<'py, PyAny>> {
    let bytes = PyByteArray::new(py, bytemuck::cast_slice(values));
    py.import("numpy")?
        .call_method1("frombuffer", (bytes, T::DTYPE))
}

/// The entries of an array or a sequence, row by row.
pub(crate) fn from_numpy<T: Number>(values: &Bound<'_, PyAny>) -> PyResult<Vec<T>> {
    let numpy = values.py().import("numpy")?;
    let array = numpy.call_method1("ascontiguousarray", (values, T::DTYPE))?;
    PyBuffer::get(&array.call_method0("ravel")?)?.to_vec(values.py())
}
