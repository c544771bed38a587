#pragma once

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/json/syntax_error.hpp"
#include "support/sound_plan.hpp"

/// The steps that several fuzz targets share.
namespace parcelate::test {

/// Larger problems are read, but get no plan.
inline constexpr std::size_t kLargestSolved = 40;

inline const Scratch& workshop() {
  static const Scratch folder;
  return folder;
}

/// An input with several parts has form feeds between them.
inline std::string take_part(std::string_view& bytes, char separator = '\f') {
  const std::size_t end = std::min(bytes.find(separator), bytes.size());
  std::string part(bytes.substr(0, end));
  bytes.remove_prefix(std::min(end + 1, bytes.size()));
  return part;
}

inline bool accepts(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const InputError&) {
  } catch (const RoadError&) {
  }
  return false;
}

inline void ignore_notice(const std::string& /*notice*/) {}

inline void require_json(std::string_view text) {
  demand_that(!find_syntax_error(text), "this is JSON: " + std::string(text));
}

/// Each step after the reading takes many times as long, and sees far fewer of the differences
/// between inputs. So with PARCELATE_FUZZ_QUICK, only one input in `count` goes on to it.
inline bool goes_on(std::size_t count, std::string_view bytes) {
  static const bool is_thorough = std::getenv("PARCELATE_FUZZ_QUICK") == nullptr;
  return is_thorough || std::hash<std::string_view>()(bytes) % count == 0;
}

/// What a reader lets through must not break the search or the writers either.
inline std::optional<Plan> solve_and_write(const Problem& problem,
                                           const std::optional<Plan>& initial = {}) {
  if (std::max(problem.stops.size(), problem.fleet.size()) > kLargestSolved) return std::nullopt;
  Plan plan = solve(problem, {.iterations = 10, .threads = 1, .initial = initial});
  // The past may have broken rules, and have stops that are neither served nor missed.
  if (!plan.past) require_sound(problem, plan);
  if (!plan.past) require_round_trip(problem, plan, workshop() / "plan.sol");
  require_round_trip(problem, plan, workshop() / "plan.json");
  write(problem, plan, workshop() / "plan.csv");
  if (problem.has_positions) write(problem, plan, workshop() / "plan.geojson");
  return plan;
}

}  // namespace parcelate::test
