#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <string>

#include "fields.hpp"

/// Converts between the library's structs and records: dictionaries with the same fields. The
/// classes that users see are made from records, in Python.
namespace routeproof::python {

namespace nb = nanobind;

template <class T, template <class...> class Template>
inline constexpr bool kIs = false;
template <template <class...> class Template, class... Parts>
inline constexpr bool kIs<Template<Parts...>, Template> = true;

/// Where a value is within an argument, as in `problem.customers[3].demand`.
struct Place {
  const Place* parent = nullptr;
  const char* field = nullptr;
  std::size_t index = 0;  ///< If there is no field.

  [[nodiscard]] std::string text() const {
    if (field == nullptr) return parent->text() + '[' + std::to_string(index) + ']';
    const std::string owner = parent == nullptr ? "" : parent->text();
    return owner.empty() ? field : owner + '.' + field;
  }

  [[noreturn]] void refuse(nb::handle value, const std::string& expected) const {
    const nb::object shown = nb::module_::import_("reprlib").attr("repr")(value);
    throw InputError(text() + " is " + nb::str(shown).c_str() + ", and must be " + expected);
  }
};

/// Paths come as bytes, since they need not be Unicode.
inline std::string load_text(nb::handle from, const Place& place) {
  if (nb::isinstance<nb::bytes>(from)) {
    const auto bytes = nb::borrow<nb::bytes>(from);
    return {bytes.c_str(), bytes.size()};
  }
  Py_ssize_t size = 0;
  const char* text = PyUnicode_AsUTF8AndSize(from.ptr(), &size);
  if (text != nullptr) return {text, static_cast<std::size_t>(size)};
  PyErr_Clear();
  place.refuse(from, "text");
}

template <class Number>
Number load_number(nb::handle from, const Place& place) {
  Number number{};
  if constexpr (std::integral<Number>) {
    // The cast alone would read "3" as a number.
    if (PyIndex_Check(from.ptr()) && nb::try_cast(from, number)) return number;
    place.refuse(from, "a whole number from " + std::to_string(std::numeric_limits<Number>::min()) +
                           " to " + std::to_string(std::numeric_limits<Number>::max()));
  } else {
    if (nb::try_cast(from, number)) return number;
    place.refuse(from, "a number");
  }
}

template <class Enum>
Enum load_enum(nb::handle from, const Place& place) {
  std::string choices;
  int value = 0;
  for (const char* name : names_of(Enum{})) {
    if (nb::isinstance<nb::str>(from) && from.equal(nb::str(name))) return static_cast<Enum>(value);
    choices += (value++ == 0 ? "one of '" : ", '") + std::string(name) + "'";
  }
  place.refuse(from, choices);
}

inline Matrix load_matrix(nb::handle from, const Place& place) {
  if (from.is_none()) return {};
  nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu> array;
  if (!nb::try_cast(from, array) || array.size() == 0) {
    place.refuse(from, "a square matrix of numbers");
  }
  Matrix matrix;
  for (std::size_t row = 0; row < array.shape(0); ++row) {
    const double* first = array.data() + row * array.shape(1);
    matrix.emplace_back(first, first + array.shape(1));
  }
  return matrix;
}

/// A field that the record lacks keeps its default.
template <class T>
void load(nb::handle from, T& to, const Place& place) {
  if constexpr (std::same_as<T, std::string>) {
    to = load_text(from, place);
  } else if constexpr (std::same_as<T, bool>) {
    to = static_cast<bool>(nb::bool_(from));
  } else if constexpr (std::is_arithmetic_v<T>) {
    to = load_number<T>(from, place);
  } else if constexpr (std::is_enum_v<T>) {
    to = load_enum<T>(from, place);
  } else if constexpr (std::same_as<T, Matrix>) {
    to = load_matrix(from, place);
  } else if constexpr (kIs<T, std::optional>) {
    if (!from.is_none()) load(from, to.emplace(), place);
  } else if constexpr (kIs<T, std::multimap>) {
    for (const nb::handle pair : from)
      to.emplace(load_text(pair[0], place), load_text(pair[1], place));
  } else if constexpr (kIs<T, std::vector>) {
    const bool is_text = nb::isinstance<nb::str>(from) || nb::isinstance<nb::bytes>(from);
    if (is_text || nb::isinstance<nb::dict>(from) || !nb::isinstance<nb::iterable>(from)) {
      place.refuse(from, "a list");
    }
    for (const nb::handle item : from) {
      const Place item_place{&place, nullptr, to.size()};
      load(item, to.emplace_back(), item_place);
    }
  } else {
    if (!nb::isinstance<nb::dict>(from)) place.refuse(from, "a dictionary");
    const auto record = nb::borrow<nb::dict>(from);
    if constexpr (kIs<T, std::map>) {
      for (const auto [key, value] : record) {
        const std::string name = load_text(key, place);
        load(value, to[name], {&place, name.c_str()});
      }
    } else {
      fields(to, [&](const char* name, auto& field) {
        if (record.contains(name)) load(record[name], field, {&place, name});
      });
    }
  }
}

template <class T>
T loaded(nb::handle from, const char* name) {
  T value{};
  load(from, value, {nullptr, name});
  return value;
}

inline nb::object text_object(const std::string& text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), text.size(), "backslashreplace"));
}

inline nb::object matrix_object(const Matrix& matrix) {
  if (matrix.empty()) return nb::none();
  const std::size_t size = matrix.size();
  nb::object object = nb::module_::import_("numpy").attr("empty")(nb::make_tuple(size, size));
  double* next = nb::cast<nb::ndarray<double, nb::c_contig>>(object, false).data();
  for (const std::vector<double>& row : matrix) {
    if (row.size() != size) throw InternalError("a matrix that was read is not square");
    next = std::ranges::copy(row, next).out;
  }
  return object;
}

template <class T>
nb::object to_object(T& value) {
  if constexpr (std::same_as<T, std::string>) {
    return text_object(value);
  } else if constexpr (std::is_arithmetic_v<T>) {
    return nb::cast(value);
  } else if constexpr (std::is_enum_v<T>) {
    return nb::str(names_of(value).at(static_cast<int>(value)));
  } else if constexpr (std::same_as<T, Matrix>) {
    return matrix_object(value);
  } else if constexpr (kIs<T, std::optional>) {
    return value ? to_object(*value) : nb::none();
  } else if constexpr (kIs<T, std::pair>) {
    return nb::make_tuple(text_object(value.first), text_object(value.second));
  } else if constexpr (kIs<T, std::vector> || kIs<T, std::multimap>) {
    nb::list list;
    for (auto& item : value) list.append(to_object(item));
    return list;
  } else {
    nb::dict record;
    if constexpr (kIs<T, std::map>) {
      for (auto& [name, item] : value) record[name.c_str()] = to_object(item);
    } else {
      fields(value, [&](const char* name, auto& field) { record[name] = to_object(field); });
    }
    return record;
  }
}

}  // namespace routeproof::python
