#include "load.hpp"

#include <cmath>
#include <limits>

#include "arrays.hpp"

namespace parcelate::python {
namespace {

/// A failed conversion is the value's fault, but Ctrl-C or a lack of memory is not.
void clear_conversion_error() {
  for (PyObject* kind : {PyExc_TypeError, PyExc_ValueError, PyExc_OverflowError}) {
    if (PyErr_ExceptionMatches(kind) != 0) return PyErr_Clear();
  }
  throw nb::python_error();
}

bool is_text(nb::handle value) {
  return nb::isinstance<nb::str>(value) || nb::isinstance<nb::bytes>(value);
}

bool is_number(nb::handle value) {
  return PyNumber_Check(value.ptr()) != 0 && PySequence_Check(value.ptr()) == 0;
}

std::optional<double> as_double(nb::handle value) {
  if (!is_number(value) || PyBool_Check(value.ptr())) return std::nullopt;
  const double number = PyFloat_AsDouble(value.ptr());
  if (PyErr_Occurred() == nullptr) return number;
  clear_conversion_error();
  return std::nullopt;
}

/// Null unless the value is a whole number, as 1e6 is.
nb::object as_integer(nb::handle value) {
  if (PyLong_CheckExact(value.ptr())) return nb::borrow(value);
  const std::optional<double> number = as_double(value);
  if (!number || !std::isfinite(*number) || *number != std::floor(*number)) return {};
  return nb::int_(value);
}

template <class Integer>
void load_integer(nb::handle value, const Where& where, Integer& target) {
  const nb::object whole = as_integer(value);
  if (!whole.is_valid()) where.refuse("a whole number", value);
  if (nb::try_cast(whole, target)) return;
  using Limits = std::numeric_limits<Integer>;
  where.refuse(fmt::format("a whole number from {} to {}", Limits::min(), Limits::max()), value);
}

nb::list pair_of(nb::handle value, const Where& where, std::string_view expected) {
  nb::list items = items_of(value, where, expected);
  if (items.size() != 2) where.refuse(expected, value);
  return items;
}

}  // namespace

std::string Where::text() const {
  if (parent == nullptr) return std::string(name);
  return name.empty() ? fmt::format("{}[{}]", parent->text(), index)
                      : fmt::format("{}.{}", parent->text(), name);
}

void Where::refuse(std::string_view expected, nb::handle found) const {
  const nb::str shown(nb::module_::import_("reprlib").attr("repr")(found));
  throw InputError(fmt::format("{} must be {}, not {}", text(), expected, shown.c_str()));
}

nb::object record_class(const char* name) {
  // Never released, as it would outlive the interpreter.
  static nb::handle records;
  if (!records.is_valid()) records = nb::module_::import_("parcelate._records").release();
  return records.attr(name);
}

void require_class(nb::handle value, const Where& where, const char* name) {
  if (!nb::isinstance(value, record_class(name))) {
    where.refuse(fmt::format("a parcelate.{}", name), value);
  }
}

nb::list items_of(nb::handle value, const Where& where, std::string_view expected) {
  const bool is_usual = PyList_Check(value.ptr()) || PyTuple_Check(value.ptr());
  // A Series has keys too, but iterates over its values.
  if (!is_usual &&
      (is_text(value) || (nb::hasattr(value, "keys") && !nb::hasattr(value, "dtype")))) {
    where.refuse(expected, value);
  }
  const nb::object iterator = nb::steal(PyObject_GetIter(value.ptr()));
  if (!iterator.is_valid()) {
    clear_conversion_error();
    where.refuse(expected, value);
  }
  return nb::list(nb::handle(iterator));
}

nb::object attribute(nb::handle record, std::string_view name) {
  return nb::getattr(record, nb::str(name.data(), name.size()));
}

void load(nb::handle value, const Where& where, bool& target) {
  const bool is_bool = PyBool_Check(value.ptr()) ||
                       nb::isinstance(value, nb::module_::import_("numpy").attr("bool_"));
  if (!is_bool) where.refuse("True or False", value);
  target = static_cast<bool>(nb::bool_(value));
}

void load(nb::handle value, const Where& where, int& target) {
  load_integer(value, where, target);
}

void load(nb::handle value, const Where& where, std::int64_t& target) {
  load_integer(value, where, target);
}

void load(nb::handle value, const Where& where, std::uint64_t& target) {
  load_integer(value, where, target);
}

void load(nb::handle value, const Where& where, double& target) {
  const std::optional<double> number = as_double(value);
  if (!number) where.refuse("a number", value);
  target = *number;
}

void load(nb::handle value, const Where& where, std::string& target) {
  const nb::object source = nb::isinstance<nb::str>(value) ? nb::borrow(value) : as_integer(value);
  if (!source.is_valid()) where.refuse("text or a whole number", value);
  const nb::str text =
      nb::isinstance<nb::str>(source) ? nb::borrow<nb::str>(source) : nb::str(nb::handle(source));
  Py_ssize_t size = 0;
  const char* bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (bytes == nullptr) {
    clear_conversion_error();
    where.refuse("valid Unicode", value);
  }
  target.assign(bytes, size);
}

void load(nb::handle value, const Where& where, std::filesystem::path& target) {
  PyObject* bytes = nullptr;
  if (PyUnicode_FSConverter(value.ptr(), &bytes) == 0) {
    clear_conversion_error();
    where.refuse("a file name", value);
  }
  target = nb::steal<nb::bytes>(bytes).c_str();
  if (target.empty()) where.refuse("a file name", value);
}

void load(nb::handle value, const Where& where, Point& target) {
  const nb::list pair = pair_of(value, where, "a pair of coordinates");
  load(pair[0], {.parent = &where, .index = 0}, target.x);
  load(pair[1], {.parent = &where, .index = 1}, target.y);
}

void load(nb::handle value, const Where& where, TimeWindow& target) {
  const nb::list pair = pair_of(value, where, "a pair (earliest, latest)");
  load(pair[0], {.parent = &where, .index = 0}, target.earliest);
  load(pair[1], {.parent = &where, .index = 1}, target.latest);
}

void load(nb::handle value, const Where& where, std::pair<std::string, std::string>& target) {
  const nb::list pair = pair_of(value, where, "a pair of names");
  load(pair[0], {.parent = &where, .index = 0}, target.first);
  load(pair[1], {.parent = &where, .index = 1}, target.second);
}

void load(nb::handle value, const Where& where, Profile& target) {
  require_class(value, where, "Profile");
  load(value.attr("name"), {"name", &where}, target.name);
  const auto load_matrix = [&target](nb::handle owner, const Where& at,
                                     std::vector<double>& cells) {
    const nb::object given = attribute(owner, at.name);
    if (given.is_none()) return;
    const Numbers matrix(given, at);
    const std::size_t side = target.locations > 0 ? target.locations : matrix.rows();
    cells = matrix.square(side);
    target.locations = static_cast<int>(side);
  };
  load_matrix(value, {"durations", &where}, target.durations);
  load_matrix(value, {"distances", &where}, target.distances);
  load_matrix(value, {"costs", &where}, target.costs);
  const Where all{"periods", &where};
  for (const nb::handle item : items_of(value.attr("periods"), all)) {
    const Where one{.parent = &all, .index = target.periods.size()};
    require_class(item, one, "Period");
    Period& period = target.periods.emplace_back();
    load(item.attr("start"), {"start", &one}, period.start);
    load_matrix(item, {"durations", &one}, period.durations);
  }
}

void load(nb::handle value, const Where& where, Step& target) {
  constexpr std::string_view kExpected = "(kind, index, arrival, wait, departure)";
  const nb::list items = items_of(value, where, kExpected);
  if (items.size() != 5 && items.size() != 7) where.refuse(kExpected, value);
  load(items[0], {"kind", &where}, target.kind);
  load(items[1], {"index", &where}, target.index);
  load(items[2], {"arrival", &where}, target.arrival);
  load(items[3], {"wait", &where}, target.wait);
  load(items[4], {"departure", &where}, target.departure);
  if (items.size() == 5) return;
  load(items[5], {"collects", &where}, target.collects);
  load(items[6], {"from", &where}, target.from);
}

void load(nb::handle value, const Where& where, Plan& target) {
  load_fields(value, where, target);
  if (!target.vehicles.empty() && target.vehicles.size() != target.routes.size()) {
    throw InputError(fmt::format("{} has {} routes, but vehicles for {}", where.text(),
                                 target.routes.size(), target.vehicles.size()));
  }
}

bool is_lone(nb::handle value, const double* /*item*/) {
  return is_number(value);
}

bool is_lone(nb::handle value, const std::string* /*item*/) {
  return is_text(value) || is_number(value);
}

bool is_lone(nb::handle value, const TimeWindow* /*item*/) {
  if (PySequence_Check(value.ptr()) == 0 || is_text(value)) return false;
  const nb::list items = items_of(value, {"windows"});
  return items.size() == 2 && is_number(items[0]);
}

}  // namespace parcelate::python
