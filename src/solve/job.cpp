#include "solve/job.hpp"

#include "model/excerpt.hpp"
#include "route/router.hpp"

namespace parcelate {
namespace {

template <class AnyExcerpt>
JobResult route_excerpt(AnyExcerpt excerpt, const Job& job) {
  Subproblem& subproblem = excerpt.subproblem;
  subproblem.vehicles = job.vehicles;
  subproblem.fill = job.fill;
  subproblem.budget = job.budget;
  subproblem.cooling = job.cooling;
  subproblem.breadth = job.breadth;
  subproblem.seed = job.seed;
  JobResult result;
  if (!job.absences.empty()) {
    result.stops.assign(excerpt.stops().begin(), excerpt.stops().end());
    for (const int stop : result.stops) subproblem.absences.push_back(job.absences[stop]);
  }
  result.routing = route_by_annealing(subproblem);
  excerpt.expand(result.routing.best);
  excerpt.expand(result.routing.last);
  return result;
}

}  // namespace

JobResult run_job(const Context& context, const Job& job) {
  const Selection& selection = job.selection;
  if (context.rich != nullptr) {
    return route_excerpt(RichExcerpt(*context.rich, context.problem, selection), job);
  }
  return route_excerpt(
      Excerpt(context.problem, selection.routes, selection.unserved, selection.in_focus), job);
}

}  // namespace parcelate
