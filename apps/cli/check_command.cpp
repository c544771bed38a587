#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "io/rounding_names.hpp"
#include "parcelate/parcelate.hpp"

namespace parcelate::cli {

Status run_check(const Command& command) {
  if (command.input == "-" && command.plan == "-") {
    throw InputError("only one of INPUT and PLAN can come from stdin");
  }
  const Problem problem = read(command.input, {.rounding = command.rounding});
  const Plan plan = read_plan(problem, command.plan);
  const Verdict verdict = check(problem, plan);
  const auto routes =
      std::ranges::count_if(plan.routes, [](const Route& route) { return !route.empty(); });

  Console console(command);
  console.summary("Cost", fmt::format("{}", verdict.cost));
  console.summary("Routes", std::to_string(routes));
  console.summary("Rounding", name_of(problem.rounding));
  console.summary("Violations", std::to_string(verdict.violations.size()));
  for (const Violation& violation : verdict.violations) console.detail(violation.message);
  return verdict.violations.empty() ? Status::ok : Status::infeasible;
}

}  // namespace parcelate::cli
