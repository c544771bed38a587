#include "solve/route_parts.hpp"

#include <algorithm>
#include <cmath>

#include "model/excerpt.hpp"
#include "route/router.hpp"
#include "solve/rounds.hpp"
#include "solve/schedule.hpp"

namespace parcelate {
namespace {

/// Hands out a budget by stops. The iterations that it hands out sum to the budget's.
class Purse {
 public:
  Purse(const Budget& budget, const std::vector<Part>& parts)
      : budget_(budget), seconds_(budget.deadline.seconds_left()) {
    for (const Part& part : parts) stops_ += part.stops;
    stops_left_ = stops_;
  }

  [[nodiscard]] double seconds_for(double stops) const { return seconds_ * stops / stops_; }

  Budget take(double stops) {
    Budget share = budget_;
    if (budget_.iterations != Budget::kUnlimited) {
      const double fair = static_cast<double>(budget_.iterations) * (stops / stops_left_);
      if (fair < static_cast<double>(budget_.iterations)) share.iterations = std::llround(fair);
      budget_.iterations -= share.iterations;
    }
    stops_left_ -= stops;
    return share;
  }

 private:
  Budget budget_;
  double seconds_;
  double stops_ = 0;
  double stops_left_ = 0;
};

struct Attempt {
  Part* part = nullptr;
  Budget budget;
  double seconds = 0;
  std::uint64_t seed = 0;

  Draft draft;
  std::int64_t iterations = 0;
};

void route_once(const ScaledProblem& problem, Attempt& attempt) {
  const Part& part = *attempt.part;
  attempt.draft = part.draft;
  Budget budget = attempt.budget;
  budget.deadline = budget.deadline.within(attempt.seconds);
  if (budget.deadline.passed() || budget.iterations == 0) return;
  std::vector<const Route*> routes;
  for (const Route& route : part.draft.routes) routes.push_back(&route);
  Excerpt excerpt(problem, routes, part.draft.unserved);
  Subproblem& subproblem = excerpt.subproblem;
  subproblem.vehicles = part.vehicles;
  subproblem.budget = budget;
  const double per_stop = expected_iterations(budget, kAssumedIterationsPerSecond) / part.stops;
  subproblem.cooling = cooling_for(per_stop, problem.has_windows());
  subproblem.breadth = breadth_for(per_stop);
  subproblem.seed = attempt.seed;
  if (!part.draft.unserved.empty()) subproblem.absences.resize(subproblem.size());
  const Routing routing = route_by_annealing(subproblem);
  attempt.draft = draft_of(excerpt.expand(routing.best), excerpt.stops().subspan(1));
  attempt.iterations = routing.iterations;
}

/// Threads beyond the parts route them again with other seeds, and the best attempt stands.
void route_in_parallel(Context& context, Purse& purse, std::vector<Part*> parts) {
  if (parts.empty()) return;
  std::ranges::stable_sort(parts, std::greater(), &Part::stops);
  const int threads = context.pool.threads();
  const int copies = std::max(1, threads / static_cast<int>(parts.size()));
  std::vector<Attempt> attempts;
  for (Part* part : parts) {
    const double stops = static_cast<double>(part->stops) / copies;
    for (int copy = 0; copy < copies; ++copy) {
      attempts.push_back({.part = part,
                          .budget = purse.take(stops),
                          .seconds = purse.seconds_for(stops * threads),
                          .seed = context.random.next()});
    }
  }
  context.pool.run(static_cast<int>(attempts.size()),
                   [&](int index) { route_once(context.problem, attempts[index]); });
  for (Attempt& attempt : attempts) {
    context.iterations += attempt.iterations;
    Draft& draft = attempt.part->draft;
    if (score_of(context.problem, attempt.draft) < score_of(context.problem, draft)) {
      draft = std::move(attempt.draft);
    }
  }
}

}  // namespace

void route_parts(Context& context, const Budget& budget, std::vector<Part>& parts) {
  Purse purse(budget, parts);
  std::vector<Part*> small;
  for (Part& part : parts) {
    if (part.stops == 0) continue;
    if (fits_router(part)) {
      small.push_back(&part);
      continue;
    }
    Budget share = purse.take(part.stops);
    share.deadline = share.deadline.within(purse.seconds_for(part.stops));
    part.draft =
        run_rounds(context, std::move(part.draft), part.vehicles, share, [](Score, int) {});
  }
  route_in_parallel(context, purse, std::move(small));
}

}  // namespace parcelate
