#pragma once

#include <exception>

#include "convert.hpp"

namespace emuvolt::python {

template <class... Details>
void raise_as(const char* name, const Error& error, const Details&... details) {
  const nb::object type = nb::module_::import_("emuvolt").attr(name);
  const nb::object raised = type(to_python(std::string(error.what())), to_python(details)...);
  raised.attr("diagnostic") = to_python(error.diagnostic());
  PyErr_SetObject(type.ptr(), raised.ptr());
}

/// Each of the library's exceptions has a namesake in the package. Others pass on to nanobind.
inline void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const ParameterError& error) {
    raise_as("ParameterError", error, error.name(), error.value(), error.rule());
  } catch (const FileError& error) {
    raise_as("FileError", error, error.file(), error.line());
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const AccuracyError& error) {
    raise_as("AccuracyError", error, error.best());
  } catch (const CurrentError& error) {
    raise_as("CurrentError", error, error.time(), error.curve());
  } catch (const SolverError& error) {
    raise_as("SolverError", error);
  } catch (const Error& error) {
    raise_as("Error", error);
  }
}

}  // namespace emuvolt::python
