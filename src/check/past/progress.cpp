#include "check/past/progress.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/wording.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate {

std::optional<double> present_of(const Problem& problem, const Plan& plan) {
  return problem.now || !plan.past ? problem.now : plan.past->now;
}

bool is_out_of_service(const Problem& problem, const Plan& plan, int vehicle) {
  if (vehicle < std::ssize(problem.fleet) && problem.fleet[vehicle].out_of_service) return true;
  return plan.past && std::ranges::any_of(plan.past->vehicles, [vehicle](const VehiclePast& it) {
           return it.vehicle == vehicle && it.out_of_service;
         });
}

std::string_view progress_of(const Problem& problem, const Step& step, bool is_out_of_service) {
  if (step.state == Step::State::planned) return "";
  if (step.kind == Step::Kind::end && is_out_of_service) return "out of service";
  if (step.kind == Step::Kind::visit) {
    if (status_of(problem, step.index) == Status::failed) return "failed";
    if (status_of(problem, step.index) == Status::cancelled) return "cancelled";
  }
  return step.state == Step::State::past ? "done" : "under way";
}

std::string describe_collection(const Problem& problem, const Step& step) {
  std::vector<std::string> ids;
  for (const int stop : step.collects) ids.push_back(stop_id(problem, stop));
  return fmt::format("collect {} from vehicle {}", checker::in_a_list(ids),
                     vehicle_id(problem, step.from));
}

}  // namespace parcelate
