//! Python's and NumPy's numbers as exact decimals.

use packscope::base::{Decimal, Tie};
use packscope::{Number, Vm};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyFloat, PyInt, PyList, PyType};

pub fn sizes(all: &Bound<PyList>) -> PyResult<Vec<Number>> {
    all.iter().map(|size| one(&size)).collect()
}

/// Each is a tuple of cores, memory, start and end. The end may be `None`.
pub fn vms(all: &Bound<PyList>) -> PyResult<Vec<Vm<Number>>> {
    let vm = |vm: Bound<PyAny>| {
        let (cores, memory, start, end) = vm.extract::<(_, _, _, Option<Bound<PyAny>>)>()?;
        let end = end.as_ref().map(one).transpose()?.filter(|end| !end.is_blank());
        Ok(Vm { cores: one(&cores)?, memory: one(&memory)?, start: one(&start)?, end })
    };
    all.iter().map(vm).collect()
}

/// What [`decimal`] does not convert, such as a string, counts as it prints.
pub fn one(value: &Bound<PyAny>) -> PyResult<Number> {
    Ok(match decimal(value)? {
        Some(number) => Number::Exact(number),
        None => Number::read(value.str()?.extract()?),
    })
}

/// The value, if it is an integer, a float or a fraction, and can be a size.
pub fn decimal(value: &Bound<PyAny>) -> PyResult<Option<Decimal>> {
    static RATIONAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let whole = |value: &Bound<PyAny>| value.extract::<u64>().ok();
    Ok(if value.is_instance_of::<PyBool>() {
        None
    } else if value.is_instance_of::<PyInt>() {
        whole(value).map(Decimal::from)
    } else if value.is_instance_of::<PyFloat>() {
        Decimal::from_f64(value.extract()?, Tie::Even)
    } else if value.get_type().name()? == "float32" {
        Decimal::from_f32(value.extract()?, Tie::Even)
    } else if value.is_instance(RATIONAL.import(value.py(), "numbers", "Rational")?)? {
        // NumPy's integers are among these.
        let [above, below] = [value.getattr("numerator")?, value.getattr("denominator")?];
        let both = whole(&above).zip(whole(&below));
        both.and_then(|(above, below)| Decimal::from(above).times(1, below))
    } else {
        None
    })
}
