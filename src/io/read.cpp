#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "io/readers.hpp"
#include "io/scanner.hpp"
#include "io/words.hpp"
#include "parcelate/parcelate.hpp"

namespace parcelate {
namespace {

constexpr std::string_view kProblemFormats = "a problem in the VRPLIB or Solomon layout";

bool starts_json(std::string_view line) {
  return line.starts_with('{') || line.starts_with('[');
}

/// Takes the rest of the line.
bool has_numbers(Scanner& in, int count) {
  for (int index = 0; index < count; ++index) {
    if (!to_number(in.word())) return false;
  }
  return in.rest().empty();
}

Problem read_any_format(Scanner& in) {
  if (in.at_end()) in.fail_expecting(kProblemFormats);
  if (starts_json(in.rest())) {
    in.fail(fmt::format("VROOM JSON problems are not supported; expected {}", kProblemFormats));
  }
  const std::string first(in.rest().substr(0, 200));
  const std::int64_t first_line = in.line_number();
  const std::string upper = upper_case(first);
  if (upper.starts_with("ROUTE") && upper.find(':') != std::string::npos) {
    in.fail(fmt::format("expected {}, found a plan", kProblemFormats));
  }
  if (starts_vrplib(first)) return read_vrplib(in);
  if (upper == "VEHICLE") return read_solomon(in);

  const bool has_fleet_line = has_numbers(in, 3);
  in.next_line();
  if (upper_case(in.rest()) == "VEHICLE") {
    Problem problem = read_solomon(in);
    problem.name = first;
    return problem;
  }
  if (has_fleet_line && has_numbers(in, 9)) {
    in.fail_at(first_line, "Li & Lim pickup-and-delivery files are not supported");
  }
  in.fail_at(first_line, fmt::format("expected {}, found {}", kProblemFormats, in_quotes(first)));
}

}  // namespace

Problem read(const std::filesystem::path& path, const ReadOptions& options) {
  Scanner in(path);
  Problem problem = read_any_format(in);
  if (options.rounding) problem.rounding = *options.rounding;
  return problem;
}

Plan read_plan(const Problem& /*problem*/, const std::filesystem::path& path) {
  Scanner in(path);
  return starts_json(in.rest()) ? read_json_plan(in) : read_sol(in);
}

}  // namespace parcelate
