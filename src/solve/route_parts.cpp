#include "solve/route_parts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solve/delegate.hpp"
#include "solve/job.hpp"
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

void route_once(const Context& context, std::span<const std::int64_t> no_absences,
                Attempt& attempt) {
  const Part& part = *attempt.part;
  attempt.draft = part.draft;
  Budget budget = attempt.budget;
  budget.deadline = budget.deadline.within(attempt.seconds);
  if (budget.deadline.passed() || budget.iterations == 0) return;
  const double per_stop = expected_iterations(budget, kAssumedIterationsPerSecond) / part.stops;
  const Job job{
      .selection = whole_of(part.draft),
      .vehicles = part.vehicles,
      .absences = part.draft.unserved.empty() ? std::span<const std::int64_t>() : no_absences,
      .budget = budget,
      .cooling = cooling_for(per_stop, context),
      .breadth = breadth_for(per_stop),
      .seed = attempt.seed};
  std::optional<JobResult> result = context.delegate != nullptr
                                        ? std::move(context.delegate->run(context, {&job, 1})[0])
                                        : run_job(context, job);
  if (!result) return;
  Routing& routing = result->routing;
  attempt.draft = draft_of(std::move(routing.best.routes), stops_of(part.draft));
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
  const std::vector<std::int64_t> no_absences(context.problem.size());
  context.pool.run(static_cast<int>(attempts.size()),
                   [&](int index) { route_once(context, no_absences, attempts[index]); });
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
    part.draft = run_rounds(context, std::move(part.draft), {.vehicles = part.vehicles}, share,
                            [](const Standing&) {});
  }
  route_in_parallel(context, purse, std::move(small));
}

}  // namespace parcelate
