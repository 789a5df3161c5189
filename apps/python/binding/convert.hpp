#pragma once

/// Copies the types of records.hpp to Python and back. Nothing is shared, so each side outlives the other.

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/complex.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "emuvolt/io/quantity.hpp"
#include "ending.hpp"
#include "records.hpp"

namespace emuvolt::python {

namespace nb = nanobind;

template <class T>
concept IsRecord = requires {
  record_of(Of<T>{});
};

template <class T>
concept IsKeyed = requires(const T& item) {
  key_of(item);
};

template <class T>
concept IsNumber = std::is_arithmetic_v<T> || std::same_as<T, std::complex<double>>;

template <IsRecord T>
nb::object python_class() {
  const auto record = record_of(Of<T>{});
  return nb::borrow<nb::dict>(PyImport_GetModuleDict())[record.module].attr(record.name);
}

using Matrix = std::vector<std::vector<double>>;

/// A class, so that its overloads see each other.
struct ToPython {
  /// Messages quote files, whose bytes need not be UTF-8.
  static nb::object of(std::string_view text) {
    PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
    if (decoded == nullptr) throw nb::python_error();
    return nb::steal(decoded);
  }

  template <class T>
  static nb::object of(const std::optional<T>& value) {
    return value ? of(*value) : nb::none();
  }

  template <class T>
  requires IsNumber<T> || IsRecord<T> || std::is_enum_v<T>
  static nb::object of(const T& value) {
    if constexpr (IsNumber<T>) {
      return nb::cast(value);
    } else if constexpr (std::is_enum_v<T>) {
      return of(word_of(value));
    } else {
      return instance(value);
    }
  }

  template <class T>
  static nb::object of(const std::vector<T>& items) {
    if constexpr (IsNumber<T>) {
      return array(items, {items.size()});
    } else if constexpr (IsKeyed<T>) {
      nb::dict by_key;
      for (const T& item : items) by_key[of(key_of(item))] = of(item);
      return by_key;
    } else {
      nb::list list;
      for (const T& item : items) list.append(of(item));
      return list;
    }
  }

  template <class... Types>
  static nb::object of(const std::variant<Types...>& value) {
    return std::visit([](const auto& held) { return of(held); }, value);
  }

  static nb::object of(std::monostate /*nothing*/) { return nb::none(); }

  static nb::object of(const std::span<const double>& values) {
    return array(std::vector(values.begin(), values.end()), {values.size()});
  }

  static nb::object of(const std::vector<bool>& flags) {
    return of(std::vector<unsigned char>(flags.begin(), flags.end())).attr("astype")("bool");
  }

  static nb::object of(const Matrix& rows) {
    std::vector<double> flat;
    for (const std::vector<double>& row : rows) flat.insert(flat.end(), row.begin(), row.end());
    return array(flat, {rows.size(), rows.empty() ? 0 : flat.size() / rows.size()});
  }

  static nb::object of(const Profiles& profiles) { return profiles.time.empty() ? nb::none() : instance(profiles); }

 private:
  /// NumPy's own copying would give up the GIL for each array, and slow other threads down.
  template <class T>
  static nb::object array(std::vector<T> values, std::initializer_list<std::size_t> shape) {
    values.reserve(1);  // An empty array needs an address too.
    auto kept = std::make_unique<std::vector<T>>(std::move(values));
    const nb::capsule owner(kept.get(), [](void* owned) noexcept { delete static_cast<std::vector<T>*>(owned); });
    return nb::cast(nb::ndarray<nb::numpy, T>(kept.release()->data(), shape, owner));
  }

  template <IsRecord T>
  static nb::object instance(const T& value) {
    const auto record = record_of(Of<T>{});
    nb::dict fields;
    std::apply([&](const auto&... field) { ((fields[field.first] = of(field.second(value))), ...); }, record.fields);
    return call(python_class<T>(), fields);
  }

  static nb::object call(const nb::object& type, const nb::dict& fields) {
    PyObject* made = unless_python_ends([&] { return PyObject_VectorcallDict(type.ptr(), nullptr, 0, fields.ptr()); });
    if (made == nullptr) throw nb::python_error();
    return nb::steal(made);
  }
};

/// `name` is the field's, for messages. A field that the source lacks keeps its default.
struct FromPython {
  template <class T>
  static void read(nb::handle source, const char* name, T& value) {
    if constexpr (std::is_enum_v<T>) {
      value = static_cast<T>(index_among(choice_words(T{}), source, name));
    } else if constexpr (IsRecord<T>) {
      const auto read_field = [&](const auto& field) {
        if (nb::hasattr(source, field.first)) read(nb::getattr(source, field.first), field.first, field.second(value));
      };
      std::apply([&](const auto&... field) { (read_field(field), ...); }, record_of(Of<T>{}).fields);
    } else if (!nb::try_cast(source, value)) {
      refuse(source, name, std::same_as<T, std::string> ? "a text" : std::integral<T> ? "a whole number" : "a number");
    }
  }

  template <class T>
  static void read(nb::handle source, const char* name, std::optional<T>& value) {
    if (source.is_none()) return;
    T& given = value.emplace();
    read(source, name, given);
    if constexpr (std::same_as<T, double>) {
      if (!std::isfinite(given)) refuse(source, name, "a finite number");
    }
  }

  template <class T>
  static void read(nb::handle source, const char* name, std::vector<T>& items) {
    if constexpr (IsNumber<T>) {
      const auto values = finite_array<T>(source, name);
      if (values.ndim() != 1) refuse(source, name, "an array of one dimension");
      items.assign(values.data(), values.data() + values.size());
    } else {
      const nb::object each = IsKeyed<T> ? source.attr("values")() : nb::borrow(source);
      for (const nb::handle item : each) read(item, name, items.emplace_back());
    }
  }

  /// From a key and a text, a number or an array.
  static void read(nb::handle source, const char* /*name*/, KeySetting& setting) {
    read(source[0], "key", setting.key);
    const nb::object value = source[1];
    const auto read_as = [&](auto empty) {
      read(value, setting.key.c_str(), setting.value.emplace<decltype(empty)>());
    };
    nb::isinstance<nb::str>(value)      ? read_as(std::string())
    : nb::isinstance<nb::float_>(value) ? read_as(0.0)
                                        : read_as(std::vector<double>());
  }

  /// All dimensions after the first are one row.
  static void read(nb::handle source, const char* name, Matrix& rows) {
    const auto values = finite_array<double>(source, name);
    if (values.ndim() < 2) refuse(source, name, "an array of rows");
    if (values.size() == 0) return;
    const std::size_t width = values.size() / values.shape(0);
    for (std::size_t at = 0; at < values.size(); at += width)
      rows.emplace_back(values.data() + at, values.data() + at + width);
  }

 private:
  [[noreturn]] static void refuse(nb::handle source, const char* name, const std::string& expected) {
    const nb::object shown = nb::module_::import_("reprlib").attr("repr")(source);
    throw ParameterError(name, nb::cast<std::string>(shown), "expected " + expected);
  }

  template <class T>
  static nb::ndarray<const T, nb::c_contig, nb::device::cpu> finite_array(nb::handle source, const char* name) {
    nb::ndarray<const T, nb::c_contig, nb::device::cpu> values;
    if (source.is_none() || !nb::try_cast(source, values)) refuse(source, name, "an array of numbers");
    const auto is_finite = [](T value) { return std::isfinite(std::abs(std::complex<double>(value))); };
    if (!std::all_of(values.data(), values.data() + values.size(), is_finite)) refuse(source, name, "finite numbers");
    return values;
  }

  static std::size_t index_among(std::span<const std::string_view> words, nb::handle source, const char* name) {
    std::string word;
    read(source, name, word);
    std::string choices;
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (words[i] == word) return i;
      choices.append(i == 0 ? "" : ", ").append(words[i]);
    }
    refuse(source, name, "one of " + choices);
  }
};

template <class T>
nb::object to_python(const T& value) {
  return ToPython::of(value);
}

template <class T>
T from_python(nb::handle source, const char* name) {
  T value{};
  FromPython::read(source, name, value);
  return value;
}

/// Calls `use` with the one of these records that `source` is.
template <class First, class... Others, class Use>
auto with_record(nb::handle source, const Use& use) {
  if constexpr (sizeof...(Others) > 0) {
    if (!nb::isinstance(source, python_class<First>())) return with_record<Others...>(source, use);
  }
  return use(from_python<First>(source, "result"));
}

/// A number in SI, or a text with its unit.
inline double quantity_from_python(nb::handle source, Dimension dimension, const char* name) {
  if (nb::isinstance<nb::str>(source)) return parse_quantity(from_python<std::string>(source, name), dimension, name);
  return from_python<std::optional<double>>(source, name).value_or(required);
}

/// Paths and files come as bytes, since they need not be UTF-8.
inline std::string bytes_in(nb::handle source) {
  const auto bytes = nb::cast<nb::bytes>(source);
  return {bytes.c_str(), bytes.size()};
}

}  // namespace emuvolt::python
