#pragma once

#include <span>
#include <string>
#include <string_view>

#include "parcelate/problem.hpp"
#include "problem/range.hpp"

namespace parcelate {

/// A stop, vehicle or other thing whose fields `validate` tests. Each test throws an `InputError`
/// that names the thing and the field. The name is built only for an error, as there may be
/// millions of stops.
class FieldChecker {
 public:
  /// Named as "`noun` `id`", with `number` for an empty id. The texts must outlive it.
  FieldChecker(std::string_view noun, std::string_view id, long number,
               const FieldChecker* parent = nullptr)
      : noun_(noun), id_(id), number_(number), parent_(parent) {}
  static FieldChecker stop(const Problem& problem, int stop);

  [[nodiscard]] std::string name() const;

  void require(std::string_view field, double value, const Range& range) const {
    if (!range.contains(value)) refuse_value(field, value, range);
  }
  void require_load(std::string_view field, std::span<const double> load, const Range& range) const;
  /// The windows must be in order and must not overlap, and each must open before it closes.
  void require_windows(std::string_view field, std::span<const TimeWindow> windows) const;
  /// `stop` must exist, and be no depot.
  void require_stop(std::string_view field, const Problem& problem, int stop) const;
  /// `depot` must be one. `verb` says what happens there, such as "starts".
  void require_depot(std::string_view verb, const Problem& problem, int depot) const;
  /// Throws an error whose message is the name followed by `complaint`.
  [[noreturn]] void refuse(std::string_view complaint) const;

 private:
  [[noreturn]] void refuse_value(std::string_view field, double value, const Range& range) const;

  std::string_view noun_;
  std::string_view id_;
  long number_;
  const FieldChecker* parent_;
};

}  // namespace parcelate
