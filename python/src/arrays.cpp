#include "arrays.hpp"

#include <fmt/format.h>

namespace parcelate::python {

Numbers::Numbers(nb::handle value, const Where& where) : where_(where) {
  const nb::object to_floats = nb::module_::import_("parcelate._arrays").attr("to_floats");
  array_ = nb::cast<decltype(array_)>(to_floats(value, where.text().c_str()));
}

void Numbers::require_shape(std::size_t rows, std::size_t columns) const {
  if (dimensions() != 2 || this->rows() != rows || this->columns() != columns) {
    refuse_shape(fmt::format("({}, {})", rows, columns));
  }
}

void Numbers::refuse_shape(std::string_view expected) const {
  const std::span shape(array_.shape_ptr(), dimensions());
  throw InputError(fmt::format("{} must have the shape {}, not ({}{})", where_.text(), expected,
                               fmt::join(shape, ", "), shape.size() == 1 ? "," : ""));
}

std::vector<double> Numbers::square(std::size_t side) const {
  require_shape(side, side);
  return {array_.data(), array_.data() + side * side};
}

}  // namespace parcelate::python
