#include "solve/job.hpp"

#include <utility>

#include "route/router.hpp"

namespace parcelate {
namespace {

std::variant<Excerpt, RichExcerpt> excerpt_for(const Context& context, const Selection& selection,
                                               Excerpt::Lengths lengths) {
  if (context.rich != nullptr) return RichExcerpt(*context.rich, context.problem, selection);
  return Excerpt(context.problem, selection.routes, selection.unserved, selection.in_focus,
                 lengths);
}

}  // namespace

Selection whole_of(const Draft& draft) {
  Selection selection{.kinds = draft.kinds, .unserved = draft.unserved};
  for (const Route& route : draft.routes) selection.routes.push_back(&route);
  return selection;
}

JobExcerpt::JobExcerpt(const Context& context, const Job& job, Excerpt::Lengths lengths)
    : excerpt_(excerpt_for(context, job.selection, lengths)) {
  Subproblem& part = subproblem();
  part.vehicles = job.vehicles;
  part.fill = job.fill;
  part.budget = job.budget;
  part.cooling = job.cooling;
  part.breadth = job.breadth;
  part.overload_share = job.overload_share;
  part.seed = job.seed;
  if (job.absences.empty()) return;
  const std::span<const int> stops =
      std::visit([](const auto& excerpt) { return excerpt.stops(); }, excerpt_);
  stops_.assign(stops.begin(), stops.end());
  for (const int stop : stops_) part.absences.push_back(job.absences[stop]);
}

Subproblem& JobExcerpt::subproblem() {
  return std::visit([](auto& excerpt) -> Subproblem& { return excerpt.subproblem; }, excerpt_);
}

JobResult JobExcerpt::result(Routing routing) const {
  for (Outcome* outcome : {&routing.best, &routing.last}) {
    std::visit([outcome](const auto& excerpt) { excerpt.expand(*outcome); }, excerpt_);
  }
  return {std::move(routing), stops_};
}

JobResult run_job(const Context& context, const Job& job) {
  JobExcerpt excerpt(context, job);
  return excerpt.result(route_by_annealing(excerpt.subproblem()));
}

}  // namespace parcelate
