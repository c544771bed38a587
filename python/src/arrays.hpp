#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "load.hpp"

namespace parcelate::python {

/// Anything that NumPy can make an array of numbers of. A vector counts as one column.
class Numbers {
 public:
  Numbers(nb::handle value, const Where& where);

  [[nodiscard]] std::size_t dimensions() const { return array_.ndim(); }
  [[nodiscard]] std::size_t rows() const { return dimensions() > 0 ? array_.shape(0) : 1; }
  [[nodiscard]] std::size_t columns() const { return dimensions() > 1 ? array_.shape(1) : 1; }
  [[nodiscard]] std::span<const double> row(std::size_t index) const {
    return {array_.data() + index * columns(), columns()};
  }

  void require_shape(std::size_t rows, std::size_t columns) const;
  [[noreturn]] void refuse_shape(std::string_view expected) const;
  /// The cells of a matrix, which must have this many rows and columns.
  [[nodiscard]] std::vector<double> square(std::size_t side) const;

 private:
  nb::ndarray<const double, nb::c_contig, nb::device::cpu> array_;
  Where where_;
};

/// A read-only array over memory that `owner` keeps alive.
template <class Number>
nb::object view_of(const Number* data, std::initializer_list<std::size_t> shape, nb::handle owner) {
  return nb::cast(nb::ndarray<nb::numpy, const Number>(data, shape, owner));
}

/// A read-only array that takes over the values.
template <class Number>
nb::object array_of(std::vector<Number> values, std::initializer_list<std::size_t> shape) {
  using Values = std::vector<Number>;
  auto owned = std::make_unique<Values>(std::move(values));
  // NumPy wants an address even for no values.
  owned->reserve(1);
  const nb::capsule owner(owned.get(),
                          [](void* kept) noexcept { delete static_cast<Values*>(kept); });
  return view_of(owned.release()->data(), shape, owner);
}

}  // namespace parcelate::python
