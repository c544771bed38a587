#include "solve/long_routes/long_routes.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "instance/budget_tracker.hpp"
#include "solve/long_routes/route_search.hpp"
#include "solve/schedule.hpp"

namespace parcelate {
namespace {

/// Where all stops are free to move, the share of the budget after the annealing is the stops of a
/// route over this, up to a limit. The share before it is a part of that.
constexpr double kStopsForWholeBudget = 3000;
constexpr double kMostClosingShare = 0.5;
constexpr double kOpeningPart = 0.2;
/// With a smaller share of the stops free, the annealing runs alone.
constexpr double kLeastFreeShare = 0.25;
/// Iterations of one thread between two reports, unless the plan has more stops than that.
constexpr int kReportEvery = 20'000;

/// The search within all long routes of a solution.
class LongRoutes {
 public:
  LongRoutes(Context& context, Solution& solution) : context_(context), solution_(solution) {
    for (int route = 0; route < solution.size(); ++route) {
      const int type = solution.types[route];
      const auto runs = tour::free_runs(context.instance, type, solution.routes[route]);
      if (runs.empty()) continue;
      routes_.push_back(route);
      // The context's own numbers stay as they are for a plan that gets no such search.
      searches_.emplace_back(context.instance, type, solution.routes[route], runs,
                             Random(context.random).next() + route);
      stops_ += searches_.back().stops();
    }
  }

  /// The share of the budget that this search is worth after an annealing. It is 0 unless that
  /// share would last longer than getting ready.
  [[nodiscard]] double share_due(const Budget& budget) const {
    const double free = static_cast<double>(stops_) / context_.instance.size();
    if (free < kLeastFreeShare) return 0;
    const double per_route = static_cast<double>(stops_) / static_cast<double>(searches_.size());
    const double share = free * std::min(per_route / kStopsForWholeBudget, kMostClosingShare);
    const double speed = assumed_speed(context_.instance);
    return share * expected_iterations(budget, speed * threads()) > work_to_begin() * speed ? share
                                                                                            : 0;
  }

  /// In seconds of one thread.
  [[nodiscard]] double work_to_begin() const {
    double seconds = 0;
    for (const tour::RouteSearch& search : searches_) seconds += search.seconds_to_begin();
    return seconds;
  }

  [[nodiscard]] bool can_begin(const Deadline& deadline) const {
    return routes() > 0 && work_to_begin() / threads() < deadline.seconds_left();
  }

  /// The share of the trials so far that the rules refused.
  [[nodiscard]] double refused_share() const {
    std::int64_t trials = 1;
    std::int64_t refusals = 0;
    for (const tour::RouteSearch& search : searches_) {
      trials += search.trials();
      refusals += search.refusals();
    }
    return static_cast<double>(refusals) / static_cast<double>(trials);
  }

  /// Whether the order of one route is all that there is to decide, and its legs all that counts.
  [[nodiscard]] bool leave_nothing_to_anneal() const {
    const Instance& instance = context_.instance;
    if (solution_.size() > 1 || !solution_.unserved.empty()) return false;
    const int type = solution_.types.front();
    const VehicleType& vehicle = instance.type(type);
    const bool needs_no_other =
        instance.vehicles() == 1 ||
        (instance.types() == 1 && instance.travel().metric() && vehicle.start == vehicle.end);
    // The first stop stays in place if the vehicle waits there.
    const int fixed = std::max(1, instance.locks().used() ? instance.locks().locked(type) : 0);
    return needs_no_other && stops_ + fixed >= std::ssize(solution_.routes.front()) &&
           instance.travel().symmetric(vehicle.network) && !instance.has_priorities() &&
           !instance.choices().used() && !instance.rules().charges && refused_share() == 0;
  }

  void begin(const Deadline& deadline) {
    context_.pool.run(routes(), [&](int index) { searches_[index].begin(deadline); });
  }

  void run(const Budget& budget) {
    const auto length = std::int64_t{std::max(kReportEvery, context_.instance.size())} * threads();
    std::vector<std::int64_t> made(searches_.size());
    for (BudgetTracker tracker(budget); tracker.progress() < 1;) {
      const std::int64_t due = std::min(length, tracker.iterations_left());
      const Cost before = cost();
      context_.pool.run(routes(), [&](int index) {
        tour::RouteSearch& search = searches_[index];
        made[index] = search.advance((due * search.stops() + stops_ - 1) / stops_, budget.deadline);
      });
      const std::int64_t iterations = std::min(due, std::reduce(made.begin(), made.end()));
      for (int index = 0; index < routes(); ++index) {
        solution_.routes[routes_[index]] = searches_[index].route();
      }
      tracker.count(iterations, cost() < before);
      context_.iterations += iterations;
      context_.report(solution_);
    }
  }

 private:
  [[nodiscard]] int routes() const { return static_cast<int>(searches_.size()); }
  [[nodiscard]] int threads() const { return std::min(routes(), context_.pool.threads()); }

  [[nodiscard]] Cost cost() const {
    Cost total = 0;
    for (const tour::RouteSearch& search : searches_) total += search.cost();
    return total;
  }

  Context& context_;
  Solution& solution_;
  /// The index in the solution of each search's route.
  std::vector<int> routes_;
  std::vector<tour::RouteSearch> searches_;
  int stops_ = 0;
};

}  // namespace

Solution search_with_long_routes(Context& context, Solution solution, const Budget& budget,
                                 const PlanSearch& anneal) {
  if (context.options.preset == Preset::paper || !context.sets_up_quickly() ||
      budget.deadline.passed()) {
    return anneal(std::move(solution), budget);
  }
  const auto rest = [&, before = context.iterations] {
    return after_spending(budget, context.iterations - before);
  };
  LongRoutes opening(context, solution);
  const double share = opening.share_due(budget);
  if (share == 0) return anneal(std::move(solution), budget);
  opening.begin(budget.deadline);
  opening.run(share_of(budget, kOpeningPart * share, kOpeningPart * share));
  if (opening.leave_nothing_to_anneal()) {
    opening.run(rest());
    return solution;
  }
  const double annealed = 1 - share * (1 - opening.refused_share());
  solution = anneal(std::move(solution), share_of(rest(), annealed, annealed));
  if (budget.deadline.interrupted()) return solution;
  LongRoutes closing(context, solution);
  if (!closing.can_begin(budget.deadline)) {
    return anneal(std::move(solution), rest());
  }
  closing.begin(budget.deadline);
  closing.run(rest());
  return solution;
}

}  // namespace parcelate
