#pragma once

#include <nanobind/nanobind.h>

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "fields.hpp"
#include "load.hpp"
#include "names.hpp"

/// From C++ values to Python ones that cannot be changed, since a change would reach only the copy.
namespace parcelate::python {

/// A message may quote a file name that is not UTF-8.
inline nb::object dump(std::string_view text) {
  PyObject* result = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

template <Arithmetic Number>
nb::object dump(Number number) {
  return nb::cast(number);
}

template <HasWords Enum>
nb::object dump(Enum value) {
  return dump(words_for(value).at(static_cast<std::size_t>(value)));
}

inline nb::object dump(Point point) {
  return nb::make_tuple(point.x, point.y);
}

inline nb::object dump(TimeWindow window) {
  return nb::make_tuple(window.earliest, window.latest);
}

inline nb::object dump(const std::pair<std::string, std::string>& names) {
  return nb::make_tuple(dump(names.first), dump(names.second));
}

/// As one of `Plan::stated_times` or of a past, where only these members count.
inline nb::object dump(const Step& step) {
  if (step.collects.empty()) {
    return nb::make_tuple(dump(step.kind), step.index, step.arrival, step.wait, step.departure);
  }
  nb::list goods;
  for (const int stop : step.collects) goods.append(stop);
  return nb::make_tuple(dump(step.kind), step.index, step.arrival, step.wait, step.departure,
                        nb::tuple(nb::handle(goods)), step.from);
}

template <HasClass Record>
nb::object dump(const Record& record);
template <class Item>
nb::object dump(const std::vector<Item>& items);

template <class Value>
nb::object dump(const std::optional<Value>& value) {
  return value ? dump(*value) : nb::none();
}

template <class Item>
nb::object dump(const std::vector<Item>& items) {
  nb::list list;
  for (const Item& item : items) list.append(dump(item));
  return nb::tuple(nb::handle(list));
}

inline nb::object dump(const std::map<std::string, double>& values) {
  if (values.empty()) return record_class("NO_VALUES");
  nb::dict dict;
  for (const auto& [key, value] : values) dict[dump(key)] = value;
  return record_class("FrozenDict")(dict);
}

template <class Record>
nb::dict dump_fields(const Record& record) {
  nb::dict fields;
  for_fields(record, [&fields](std::string_view name, const auto& member) {
    fields[dump(name)] = dump(member);
  });
  return fields;
}

template <HasClass Record>
nb::object dump(const Record& record) {
  return record_class(kClassName<Record>)(**dump_fields(record));
}

}  // namespace parcelate::python
