//! Rust's errors as Python's exceptions.

use pprlab::Cause;
use pyo3::exceptions::{PyKeyboardInterrupt, PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;

pyo3::import_exception!(pprlab._errors, InputError);
pyo3::import_exception!(pprlab._errors, EstimatorError);
pyo3::import_exception!(pprlab._errors, QueryError);

pub(crate) fn of_job(error: impl Into<pprlab::Error>) -> PyErr {
    let pprlab::Error { cause, message, .. } = error.into();
    match cause {
        Cause::Io(kind) => std::io::Error::new(kind, message).into(),
        Cause::TooLarge => PyMemoryError::new_err(message),
        Cause::Estimator(seed) => EstimatorError::new_err((message, seed)),
        Cause::Stopped => PyKeyboardInterrupt::new_err(()),
        Cause::Bug => PyRuntimeError::new_err(message),
        _ => InputError::new_err(message),
    }
}

pub(crate) fn of_query(error: pprlab_query::Error) -> PyErr {
    match error {
        pprlab_query::Error::Oracle(error) => of_job(error),
        other => QueryError::new_err(other.to_string()),
    }
}
