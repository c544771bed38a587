#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "api/outputs.hpp"
#include "check/reasons/reasons.hpp"
#include "check/timed_plan.hpp"
#include "io/write/output_file.hpp"
#include "io/write/writers.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/relations.hpp"
#include "report/page.hpp"

namespace parcelate {
namespace {

/// The plan's cost, if leaving stops out is the only rule that it breaks.
double cost_if_drivable(const Problem& problem, const Plan& plan, const std::string& refusal) {
  const Verdict verdict = check(problem, plan);
  for (const Violation& violation : verdict.violations) {
    if (violation.kind == Violation::Kind::unserved_stop) continue;
    throw InputError(fmt::format("{}, as the plan breaks a rule: {}", refusal, violation.message));
  }
  return verdict.cost;
}

/// Null if the plan has a reason for each of these stops. Otherwise a copy that has, as a plan from
/// a .sol file or from lists comes without any.
std::optional<Plan> with_all_reasons(const Problem& problem, const Plan& plan,
                                     const std::vector<int>& unserved) {
  std::map<int, Reason> given;
  for (std::size_t at = 0; at < std::min(plan.reasons.size(), plan.unserved.size()); ++at) {
    given.emplace(plan.unserved[at], plan.reasons[at]);
  }
  if (std::ranges::all_of(unserved, [&given](int stop) { return given.contains(stop); })) return {};
  Plan explained = plan;
  explained.unserved = unserved;
  explained.reasons = explain_unserved(problem, explained);
  for (std::size_t at = 0; at < unserved.size(); ++at) {
    if (given.contains(unserved[at])) explained.reasons[at] = given.at(unserved[at]);
  }
  return explained;
}

void write_as(PlanFormat format, const Problem& problem, const CheckedPlan& checked,
              const ListOptions& options, OutputFile& out) {
  const auto timed = [&] {
    return TimedPlan(problem, checked.plan, checked.cost, checked.unserved, checked.marks);
  };
  switch (format) {
    case PlanFormat::sol:
      return write_sol(problem, checked, out);
    case PlanFormat::json:
      return write_json(problem, checked, out);
    case PlanFormat::csv:
      return write_csv(timed(), options, out);
    case PlanFormat::xlsx:
      return write_xlsx(timed(), checked.plan, options, out);
    case PlanFormat::geojson:
      return write_geojson(timed(), options, out);
    case PlanFormat::html:
      return out.print(plan_page(timed(), checked.plan.trace));
  }
}

}  // namespace

std::vector<int> stops_left_out(const Problem& problem, const Plan& plan) {
  std::vector<bool> served(problem.stops.size());
  for (const Route& route : plan.routes) {
    for (const int stop : route) {
      if (stop >= 0 && stop < std::ssize(served)) served[stop] = true;
    }
  }
  std::vector<int> stops;
  for (int stop = problem.depots; stop < std::ssize(served); ++stop) {
    if (!served[stop]) stops.push_back(stop);
  }
  return without_alternatives(problem, stops);
}

void require_plan_format(const Problem& problem, const std::filesystem::path& path) {
  if (plan_format(path) == PlanFormat::geojson && !problem.has_positions) {
    throw InputError(
        fmt::format("{}: GeoJSON needs positions, which the problem's stops lack", path.string()));
  }
}

void write(const Problem& problem, const Plan& plan, const std::filesystem::path& path) {
  write(problem, plan, path, {});
}

void write(const Problem& problem, const Plan& plan, const std::filesystem::path& path,
           const ListOptions& options) {
  require_plan_format(problem, path);
  const double cost = cost_if_drivable(problem, plan, path.string() + ": not written");
  const std::vector<int> unserved = stops_left_out(problem, plan);
  const PlanFormat format = plan_format(problem, path);
  // The other formats find missing reasons as they time the plan, or have none.
  const std::optional<Plan> explained =
      format == PlanFormat::json ? with_all_reasons(problem, plan, unserved) : std::nullopt;
  OutputFile out(path);
  write_as(format, problem, {explained ? *explained : plan, cost, unserved}, options, out);
  out.commit();
}

void write_plan_so_far(const Problem& problem, const Plan& plan,
                       const std::filesystem::path& path) {
  const double cost = cost_if_drivable(problem, plan, path.string() + ": not written");
  OutputFile out(path);
  write_json(problem, {plan, cost, stops_left_out(problem, plan)}, out);
  out.commit();
}

std::string report_page(const Problem& problem, const Plan& plan) {
  const double cost = cost_if_drivable(problem, plan, "no report");
  return plan_page(TimedPlan(problem, plan, cost, stops_left_out(problem, plan)), plan.trace);
}

void write(const Problem& problem, const Review& review, const std::filesystem::path& path,
           const ListOptions& options) {
  require_plan_format(problem, path);
  OutputFile out(path);
  write_as(plan_format(problem, path), problem,
           {review.plan, review.cost, review.plan.unserved, review.marks}, options, out);
  out.commit();
}

std::string report_page(const Problem& problem, const Review& review) {
  const Plan& plan = review.plan;
  return plan_page(TimedPlan(problem, plan, review.cost, plan.unserved, review.marks), plan.trace);
}

void write(const Problem& problem, const Clusters& clusters, const std::filesystem::path& path) {
  if (cluster_format(path) == ClusterFormat::csv) return write_clusters(problem, clusters, path);
  OutputFile out(path);
  out.print(cluster_page(problem, clusters));
  out.commit();
}

}  // namespace parcelate
