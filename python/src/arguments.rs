//! The vertices, indices and counts that an estimator passes to its handle.

use crate::arrays::from_numpy;
use crate::errors::QueryError;
use pprlab_oracle::Vertex;
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use std::fmt::Display;

/// An integer argument. One that does not fit `T` is a bad query, like any other out of range.
pub(crate) struct Whole<T>(pub(crate) T);

impl<'a, 'py, T: FromPyObject<'a, 'py>> FromPyObject<'a, 'py> for Whole<T> {
    type Error = PyErr;

    fn extract(value: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        T::extract(value).map(Self).map_err(|error| {
            let error: PyErr = error.into();
            if error.is_instance_of::<PyOverflowError>(value.py()) {
                QueryError::new_err(format!(
                    "{} is out of range: vertices, indices and counts start at 0",
                    &*value
                ))
            } else {
                error
            }
        })
    }
}

/// `v`, if it is one of `n` vertices.
pub(crate) fn vertex<T: TryInto<Vertex> + Display + Copy>(v: T, n: u32) -> PyResult<Vertex> {
    let found = v.try_into().ok().filter(|&v| v < n);
    found.ok_or_else(|| QueryError::new_err(format!("{v} is no vertex, since n = {n}")))
}

/// The vertices in an array or a sequence of integers. numpy alone would round floats down.
pub(crate) fn vertices(values: &Bound<'_, PyAny>, n: u32) -> PyResult<Vec<Vertex>> {
    let numpy = values.py().import("numpy")?;
    let array = numpy.call_method1("asarray", (values,))?;
    let dtype = array.getattr("dtype")?;
    let kind: char = dtype.getattr("kind")?.extract()?;
    if !matches!(kind, 'i' | 'u') && array.getattr("size")?.is_truthy()? {
        return Err(PyTypeError::new_err(format!(
            "vertices must be integers, not {dtype}"
        )));
    }
    let ids = from_numpy::<i64>(&array)?;
    ids.into_iter().map(|v| vertex(v, n)).collect()
}
