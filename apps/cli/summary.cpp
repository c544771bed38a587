#include "cli/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <string>

#include "io/rounding_names.hpp"
#include "model/features.hpp"

namespace parcelate::cli {
namespace {

constexpr std::size_t kMostListed = 10;
constexpr std::size_t kMostReasons = 5;

void summarise_unserved(const Problem& problem, const Plan& plan, Console& console) {
  const std::size_t count = plan.unserved.size();
  std::string list = std::to_string(count);
  for (std::size_t index = 0; index < std::min(count, kMostListed); ++index) {
    const char* opening = count == 1 ? " (stop " : " (stops ";
    list.append(index == 0 ? opening : ", ").append(stop_id(problem, plan.unserved[index]));
  }
  if (count > 0) list += count > kMostListed ? ", ...)" : ")";
  console.summary("Unserved", list);
  for (std::size_t index = 0; index < std::min(plan.reasons.size(), kMostReasons); ++index) {
    console.detail(
        fmt::format("{}: {}", stop_id(problem, plan.unserved[index]), plan.reasons[index].message));
  }
}

}  // namespace

void summarise(const Problem& problem, const Plan& plan, Console& console) {
  console.summary("Cost", fmt::format("{}", plan.cost.value_or(0)));
  console.summary("Routes", std::to_string(plan.routes.size()));
  summarise_unserved(problem, plan, console);
  console.summary("Rounding", name_of(problem.rounding));
}

}  // namespace parcelate::cli
