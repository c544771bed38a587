#include "io/read.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "base/words.hpp"
#include "io/benchmark/readers.hpp"
#include "io/json/readers.hpp"
#include "io/lists/read_lists.hpp"
#include "io/sheet/read_sheet.hpp"
#include "io/text/notices.hpp"
#include "io/text/scanner.hpp"
#include "io/text/traffic_option.hpp"
#include "io/text/unfit_options.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/legs.hpp"

namespace parcelate {
namespace {

constexpr std::string_view kProblemFormats =
    "an order sheet, VROOM's JSON, or a benchmark file (VRPLIB, TSPLIB, Solomon, Li & Lim, "
    "Cordeau, Sartori & Buriol)";

/// Gives a benchmark problem what the options say, and refuses those that do not apply to it.
Problem with_options(Problem problem, const ReadOptions& options, const Scanner& in,
                     std::string_view format) {
  refuse_sheet_options(options, in, format);
  if (options.round) problem.round = *options.round;
  if (!problem.geography) {
    if (options.speed) refuse_option("speed", in, fmt::format("{} without latitudes", format));
    return problem;
  }
  problem.geography->speed = options.speed.value_or(problem.geography->speed);
  if (options.on_notice) {
    options.on_notice(in.name() +
                      ": read as a Belgian file, with latitudes, longitudes and times in seconds");
  }
  return problem;
}

/// All that the JSON reader has to tell is what it ignores.
Problem read_json_with_warnings(Scanner& in, ReadOptions options, Notices& notices) {
  options.on_notice = [&notices](const std::string& text) { notices.warn("", text); };
  return read_json(in, options);
}

void set_detour(Problem& problem, double detour, const Scanner& in) {
  if (!uses_estimates(problem)) {
    refuse_option("detour", in, "a problem whose travel is not estimated from latitudes");
  }
  problem.geography.value().detour = detour;
}

Problem read_any_format(Scanner& in, const ReadOptions& options, Notices& notices) {
  if (in.at_end()) in.fail_expecting(kProblemFormats);
  if (starts_json(in.rest())) return read_json_with_warnings(in, options, notices);
  const std::string first(in.rest().substr(0, 200));
  const std::int64_t first_line = in.line_number();
  const std::string upper = upper_case(first);
  if (upper.starts_with("ROUTE") && upper.find(':') != std::string::npos) {
    in.fail(fmt::format("expected {}, found a plan", kProblemFormats));
  }
  if (starts_sartori(in))
    return with_options(read_sartori(in), options, in, "a Sartori & Buriol file");
  if (starts_vrplib(first)) {
    return with_options(read_vrplib(in, options.round), options, in, "a VRPLIB file");
  }
  if (starts_darp(in)) return with_options(read_darp(in), options, in, "a dial-a-ride file");
  if (starts_cordeau(in)) return with_options(read_cordeau(in), options, in, "a Cordeau file");
  if (starts_lilim(first)) return with_options(read_lilim(in), options, in, "a Li & Lim file");

  const bool has_name = upper != "VEHICLE";
  if (has_name) in.next_line();
  if (upper_case(in.rest()) == "VEHICLE") {
    Problem problem = read_solomon(in);
    if (has_name) problem.name = first;
    return with_options(std::move(problem), options, in, "a Solomon file");
  }
  in.fail_at(first_line, fmt::format("expected {}, found {}", kProblemFormats, in_quotes(first)));
}

}  // namespace

void validate_estimate(const ReadOptions& options) {
  if (options.detour) require_within("--detour", *options.detour, kDetourOption);
  const std::string_view flag = road_flag(options);
  if (flag.empty() || (!options.detour && !options.speed)) return;
  throw InputError(fmt::format("{} does not go with {}, whose roads tell how long each way {}",
                               options.detour ? "--detour" : "--speed", flag,
                               options.detour ? "is" : "takes"));
}

void require_no_warning(const Problem& problem, const ReadOptions& options) {
  if (!options.strict || problem.warnings.empty()) return;
  throw InputError("--strict allows no warning, but " + problem.warnings.front());
}

Problem read_without_roads(const std::filesystem::path& path, const ReadOptions& options,
                           const AddressLookup& lookup, sheets::Survey* survey) {
  validate_estimate(options);
  TextDecoder file(path);
  if (starts_sheet(file.peek(has_vrplib_header), options)) {
    return read_sheet(SheetFile{file.name(), file.take_bytes()}, options, {}, lookup, survey);
  }
  Scanner in(std::move(file));
  Notices notices(options);
  Problem problem = read_any_format(in, options, notices);
  if (options.detour) set_detour(problem, *options.detour, in);
  set_traffic(options.traffic, in.name(), notices, problem);
  notices.hand_over(problem);
  return problem;
}

SavedPlan read_saved_plan(const Problem& problem, const std::filesystem::path& path) {
  TextDecoder file(path);
  if (lists::starts_lists(file.peek([](std::string_view) { return false; }))) {
    SavedPlan saved;
    saved.plan = lists::read_lists(problem, file.name(), file.take_bytes(), saved.warnings);
    return saved;
  }
  Scanner in(std::move(file));
  if (starts_json(in.rest())) return read_saved_json_plan(problem, in);
  return {read_sol(problem, in)};
}

Plan read_plan(const Problem& problem, const std::filesystem::path& path) {
  return read_saved_plan(problem, path).plan;
}

Plan read_edited_plan(const Problem& problem, const std::filesystem::path& path,
                      std::vector<std::string>& warnings) {
  SavedPlan saved = read_saved_plan(problem, path);
  warnings = std::move(saved.warnings);
  return std::move(saved.plan);
}

}  // namespace parcelate
