#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/readers.hpp"
#include "io/stop_fields.hpp"
#include "io/vrplib_header.hpp"
#include "io/vrplib_matrix.hpp"
#include "io/words.hpp"
#include "model/travel.hpp"

namespace parcelate {
namespace {

/// OptaPlanner's Belgian files say EUC_2D, but hold latitude, longitude and a place name.
bool is_belgian_row(std::string_view row) {
  std::size_t numbers = 0;
  while (!row.empty()) {
    const std::string_view word(row.begin(), std::ranges::find_if(row, is_blank));
    if (!to_number(word)) return numbers == 3 && word.front() != '#';
    ++numbers;
    row = trimmed(row.substr(word.size()));
  }
  return false;
}

Rounding usual_rounding(const std::vector<double>& matrix, bool has_window_section) {
  const Rounding rule = has_window_section ? Rounding::dimacs : Rounding::nearest;
  const auto unchanged = [rule](double length) { return round_length(length, rule) == length; };
  return std::ranges::all_of(matrix, unchanged) ? rule : Rounding::none;
}

class VrplibReader {
 public:
  explicit VrplibReader(Scanner& in) : in_(in) {}

  Problem read() && {
    while (!in_.at_end()) {
      if (!in_.at_keyword()) fail_on_stray_line();
      const std::string key = in_.keyword();
      if (key == "EOF") break;
      if (!seen_.insert(key).second && key != "COMMENT") in_.fail(key + " is given twice");
      in_.skip(':');
      section_ = key.ends_with("_SECTION") ? key : "";
      if (section_.empty()) {
        header_.read(key, in_);
      } else {
        read_section();
      }
    }
    require_complete();
    in_.finish_line();
    if (!in_.at_end()) in_.fail_expecting("nothing after EOF");
    return assemble();
  }

 private:
  [[nodiscard]] bool has(const std::string& key) const { return seen_.contains(key); }

  [[noreturn]] void fail_on_stray_line() const {
    if (section_.empty()) in_.fail_expecting("a key, a section or EOF");
    in_.fail_expecting(fmt::format("the end of {}, as DIMENSION is {}", section_, size()));
  }

  [[nodiscard]] std::size_t size() const {
    if (!header_.dimension) in_.fail(fmt::format("expected DIMENSION before {}", section_));
    return *header_.dimension;
  }

  void read_section() {
    if (section_ == "NODE_COORD_SECTION" || section_ == "DISPLAY_DATA_SECTION") {
      // Positions that are only for display give way to the real ones.
      const bool keep = section_ == "NODE_COORD_SECTION" || !has("NODE_COORD_SECTION");
      read_rows([&](Stop& stop, bool) {
        const Point position = read_position(in_);
        if (keep) stop.position = position;
      });
    } else if (section_ == "DEMAND_SECTION") {
      read_rows([&](Stop& stop, bool at_depot) { stop.demand = read_demand(in_, at_depot); });
    } else if (section_ == "TIME_WINDOW_SECTION") {
      read_rows([&](Stop& stop, bool) { stop.window = read_window(in_); });
    } else if (section_ == "SERVICE_TIME_SECTION") {
      read_rows([&](Stop& stop, bool at_depot) { stop.service = read_service(in_, at_depot); });
    } else if (section_ == "EDGE_WEIGHT_SECTION") {
      read_lengths();
    } else if (section_ == "DEPOT_SECTION") {
      read_depot();
    } else {
      in_.fail(fmt::format("the section {} is not supported", in_quotes(section_)));
    }
  }

  /// Reads one row for each node, in any order: its id, then what `read_fields` takes.
  template <class ReadFields>
  void read_rows(ReadFields read_fields) {
    const std::size_t count = size();
    const Range ids{.low = 1, .high = static_cast<double>(count), .whole = true};
    std::vector<bool> given(count);
    problem_.stops.reserve(count);
    in_.finish_line();
    if (section_ == "NODE_COORD_SECTION" && is_belgian_row(in_.rest())) {
      in_.fail(
          "Belgian (OptaPlanner) files with latitude, longitude and place names are not "
          "supported; expected a node id and two plane coordinates");
    }
    for (std::size_t row = 0; row < count; ++row) {
      if (in_.at_end() || in_.at_keyword()) {
        in_.fail_expecting(fmt::format("row {} of {} in {}", row + 1, count, section_));
      }
      const auto index = static_cast<std::size_t>(in_.number("a node id", ids)) - 1;
      if (given[index]) in_.fail(fmt::format("node {} is given twice in {}", index + 1, section_));
      given[index] = true;
      if (index >= problem_.stops.size()) problem_.stops.resize(index + 1);
      read_fields(problem_.stops[index], index == 0);
      finish_data_line();
    }
  }

  void read_lengths() {
    if (header_.has_matrix != true || !header_.layout) {
      in_.fail(
          "expected EDGE_WEIGHT_TYPE : EXPLICIT and an EDGE_WEIGHT_FORMAT such as FULL_MATRIX "
          "before EDGE_WEIGHT_SECTION");
    }
    problem_.matrix = read_matrix(in_, size(), *header_.layout);
    finish_data_line();
  }

  /// EOF is optional, so only a missing line end can tell that a last number has lost digits.
  void finish_data_line() {
    if (!in_.line_is_complete() && in_.rest().empty()) {
      in_.fail("the file seems cut short; expected a line end or EOF after this line");
    }
    in_.finish_line();
  }

  void read_depot() {
    const Range ids{.low = -1, .high = static_cast<double>(size()), .whole = true};
    for (int depots = 0;; ++depots) {
      if (in_.rest().empty()) in_.next_line();
      if (in_.at_end() || in_.at_keyword()) {
        if (depots == 0) in_.fail_expecting("the depot's node id");
        return;
      }
      const double id = in_.number("a depot's node id or -1", ids);
      if (id == -1 && depots > 0) break;
      if (depots > 0) in_.fail("several depots are not supported; expected -1 after the first");
      if (id != 1)
        in_.fail(fmt::format("a depot other than node 1 is not supported, found {}", id));
    }
    in_.finish_line();
  }

  void require(const std::string& key) const {
    if (!has(key)) in_.fail(fmt::format("expected {} before the end of the file", key));
  }

  void require_complete() const {
    require("DIMENSION");
    require("EDGE_WEIGHT_TYPE");
    require(header_.has_matrix == true ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
    require("DEMAND_SECTION");
    require("CAPACITY");
    if (header_.type_has_windows) require("TIME_WINDOW_SECTION");
    if (has("SERVICE_TIME") && has("SERVICE_TIME_SECTION")) {
      in_.fail("expected SERVICE_TIME or SERVICE_TIME_SECTION, found both");
    }
  }

  Problem assemble() {
    problem_.name = header_.name;
    problem_.vehicles = header_.vehicles;
    problem_.capacity = header_.capacity.value_or(problem_.capacity);
    problem_.has_positions = has("NODE_COORD_SECTION") || has("DISPLAY_DATA_SECTION");
    problem_.rounding = usual_rounding(problem_.matrix, has("TIME_WINDOW_SECTION"));
    if (header_.service_time) {
      for (Stop& stop : problem_.stops) stop.service = *header_.service_time;
      problem_.stops.front().service = 0;
    }
    return std::move(problem_);
  }

  Scanner& in_;
  VrplibHeader header_;
  Problem problem_;
  std::set<std::string> seen_;
  std::string section_;  ///< the last keyword, if it opened a section
};

}  // namespace

bool starts_vrplib(std::string_view line) {
  const std::size_t end = line.find_first_of(" \t:");
  const std::string key = upper_case(line.substr(0, end));
  if (key.ends_with("_SECTION")) return true;
  if (end == std::string_view::npos) return false;
  constexpr std::array kWithoutColon{"NAME", "COMMENT", "TYPE", "DIMENSION"};
  return trimmed(line.substr(end)).starts_with(':') ||
         std::ranges::find(kWithoutColon, key) != kWithoutColon.end();
}

Problem read_vrplib(Scanner& in) {
  return VrplibReader(in).read();
}

}  // namespace parcelate
