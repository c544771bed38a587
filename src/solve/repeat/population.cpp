#include "solve/repeat/population.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <thread>
#include <utility>

#include "instance/ablation.hpp"
#include "instance/budget_tracker.hpp"
#include "solve/lender.hpp"
#include "solve/repeat/annealing_loop.hpp"
#include "solve/repeat/crossover.hpp"
#include "solve/repeat/edge_assembly.hpp"
#include "solve/router_call.hpp"
#include "solve/schedule.hpp"

namespace parcelate {
namespace {

/// Budgets, in iterations per stop over the square root of the stops, for a larger problem takes
/// longer to settle its layout. A population needs so much in all, and so much from each thread.
constexpr double kLeastBudget = 200;
constexpr double kLeastPerThread = 75;
/// One of n plans suits n * n times this budget.
constexpr double kBudgetPerSquare = 14;
constexpr double kMostPlans = 40;
/// The share of the budget that goes on annealing the first plans.
constexpr double kFirstPlansShare = 0.5;
/// The share of the plans that are gone by the end, the worst first.
constexpr double kCulled = 0.8;
/// A child must differ from all better plans by this share of what the first ones did; by less
/// and less, as the budget runs out.
constexpr double kLeastDifference = 0.12;

/// A child takes up to so many stops from another plan, and up to this share of all.
constexpr double kMostDonated = 250;
constexpr double kMostDonatedShare = 0.3;
/// How often a child has one parent, part of which is annealed afresh.
constexpr double kMutationChance = 0.1;
/// The share of the generations that take edges from another plan, and not whole routes.
constexpr double kEdgeAssemblyShare = 0.5;
/// The search of a child's seam. Its heat is a share of the first plans', and falls over the run.
constexpr double kSeamIterationsPerStop = 70;
constexpr double kFirstSeamHeat = 0.45;
constexpr double kLastSeamHeat = 0.15;
constexpr double kSeamCooling = 0.1;
constexpr double kSeamBreadth = 0.2;
constexpr double kSeamExcess = 0.15;

/// Under trips and priced time, the annealing of one plan settles early, and at very different
/// costs. A budget then counts for this many times as much.
double ruggedness_of(const Instance& instance) {
  return instance.has_reloads() || instance.scale().working_day ? 3 : 1;
}

struct Member {
  Member(const Context& context, Solution plan)
      : solution(std::move(plan)),
        summary(context.instance.summary(solution)),
        score(summary.score),
        adjacency(context.instance.size(), solution.routes) {}

  Solution solution;
  PlanSummary summary;
  Score score;
  Adjacency adjacency;
};

struct Child {
  std::size_t parent = 0;
  Cross cross;
  std::vector<Loan> loans;
  std::uint64_t seed = 0;
  Routing routing;
};

class Population {
 public:
  Population(Context& context, int vehicles, const Budget& budget,
             const std::function<void(const PlanSummary&)>& on_step)
      : context_(context),
        vehicles_(vehicles),
        budget_(budget),
        first_iteration_(context.iterations),
        on_step_(on_step),
        speed_(assumed_speed(context.instance)) {}

  Solution run(const Solution& solution, int size) {
    best_ = context_.instance.summary(solution);
    const int batches = size / threads();
    for (int batch = 0; batch < batches; ++batch) {
      const double share = kFirstPlansShare / (batches - kFirstPlansShare * batch);
      anneal_first_plans(solution, share_of(rest(), share, share));
    }
    rank();
    const double first_difference = mean_difference();
    BudgetTracker tracker(rest());
    for (double progress = tracker.progress(); progress < 1; progress = tracker.progress()) {
      const auto survivors = static_cast<int>(std::ceil(size * (1 - kCulled * progress)));
      members_.erase(members_.begin() + std::max(2, survivors), members_.end());
      std::vector<Child> children = make_children();
      const std::int64_t iterations =
          search_children(children, tracker.iterations_left(), progress);
      for (Child& child : children) {
        admit(child, kLeastDifference * first_difference * (1 - progress));
      }
      tracker.count(iterations, false);
      context_.iterations += iterations;
      rank();
    }
    return std::move(members_.front().solution);
  }

 private:
  [[nodiscard]] int threads() const { return context_.pool.threads(); }
  [[nodiscard]] int stops() const { return context_.instance.leads(); }
  [[nodiscard]] Budget rest() const {
    return after_spending(budget_, context_.iterations - first_iteration_);
  }

  void report(const PlanSummary& standing) {
    if (standing.score < best_.score) best_ = standing;
    on_step_(best_);
  }

  void rank() {
    std::ranges::stable_sort(members_, {}, &Member::score);
    const Member& best = members_.front();
    report(best.summary);
    context_.offer(best.summary, [&best] { return best.solution; });
  }

  /// Each thread anneals one plan. Only the calling thread may report.
  void anneal_first_plans(const Solution& solution, Budget budget) {
    budget = share_of(budget, 1, 1.0 / threads());
    std::vector<Solution> solutions(threads());
    std::vector<std::int64_t> iterations(threads());
    // Only the first plans are worth cooling off: later ones have finished plans to beat.
    const Goal goal{.vehicles = vehicles_, .cools_off = members_.empty()};
    const std::uint64_t seed = context_.random.next();
    const std::thread::id caller = std::this_thread::get_id();
    context_.pool.run(threads(), [&](int index) {
      ThreadPool alone(1);
      Context own{context_.instance, context_.finder,
                  context_.options,  alone,
                  context_.started,  Random(Random(seed + index).next())};
      if (std::this_thread::get_id() == caller) own.snapshots = context_.snapshots;
      solutions[index] =
          anneal_in_rounds(own, solution, goal, budget, [&](const PlanSummary& standing) {
            if (std::this_thread::get_id() != caller) return;
            context_.iterations += std::exchange(own.iterations, 0);
            report(standing);
          });
      iterations[index] = own.iterations;
    });
    for (int index = 0; index < threads(); ++index) {
      context_.iterations += iterations[index];
      members_.emplace_back(context_, std::move(solutions[index]));
    }
  }

  /// From the best plan.
  [[nodiscard]] double mean_difference() const {
    double sum = 0;
    for (const Member& member : members_)
      sum += member.adjacency.difference(members_.front().adjacency);
    return sum / static_cast<double>(members_.size() - 1);
  }

  std::vector<Loan> loans_for(const Cross& cross) {
    std::vector<int> idle = context_.instance.idle_vehicles(cross.untouched);
    for (const int type : cross.seam.types) --idle[type];
    const int new_routes = vehicles_ - cross.untouched.size() - cross.seam.size();
    return Lender(context_.instance, context_.finder, std::move(idle), 1)
        .lend(context_.instance.stops_of(cross.seam), cross.seam.unserved, new_routes,
              context_.random);
  }

  [[nodiscard]] bool assembles_edges() const {
    return uses(SearchPart::edge_assembly) && can_assemble_edges(context_.instance) &&
           members_.front().solution.unserved.empty();
  }

  /// One child for each plan, and more for the best so that every thread has as many. They are of
  /// about one size.
  std::vector<Child> make_children() {
    Random& random = context_.random;
    const auto count = static_cast<int>(members_.size());
    const int size = random.between(
        1, 1 + static_cast<int>(std::min(kMostDonated, kMostDonatedShare * stops())));
    const bool by_edges = assembles_edges() && random.chance(kEdgeAssemblyShare);
    std::vector<Child> children;
    for (int index = 0; index < count || index % threads() != 0; ++index) {
      const std::size_t parent = index % count;
      const Solution& plan = members_[parent].solution;
      const Member& donor = members_[(parent + random.between(1, count - 1)) % count];
      std::optional<Cross> cross;
      if (!random.chance(kMutationChance)) {
        cross = by_edges ? assemble_edges(context_.instance, plan, donor.solution, random)
                         : exchange_routes(context_.instance, plan, donor.solution, size, random);
      }
      if (!cross || cross->untouched.size() + cross->seam.size() > vehicles_) {
        cross = loosen_routes(context_.instance, plan, 2 * size, random);
      }
      std::vector<Loan> loans = loans_for(*cross);
      children.push_back({parent, std::move(*cross), std::move(loans), random.next()});
    }
    return children;
  }

  /// Searches the seams, with at most `most` iterations. All get the same time, or else the same
  /// iterations, so that no thread waits. Returns the iterations made.
  std::int64_t search_children(std::vector<Child>& children, std::int64_t most, double progress) {
    const auto count = static_cast<int>(children.size());
    double stops = 0;
    for (const Child& child : children)
      stops += static_cast<double>(child.cross.seam.nodes().size());
    const double wanted = kSeamIterationsPerStop * stops;
    const bool timed = budget_.deadline.timed();
    const double seconds = timed ? wanted / count / speed_ : Deadline::kNever;
    const std::int64_t total = timed ? most : std::min(most, static_cast<std::int64_t>(wanted));
    context_.pool.run(count, [&](int index) {
      const Budget budget{.iterations = even_share(total, count, index),
                          .deadline = budget_.deadline.within(seconds)};
      children[index].routing = search(children[index], budget, progress);
    });
    std::int64_t made = 0;
    for (const Child& child : children) made += child.routing.iterations;
    if (timed) speed_ = updated_speed(speed_, static_cast<double>(made) / count / seconds);
    // Seams whose stops are all locked take no iterations, but must still bring the end nearer.
    return made > 0 || timed ? made : total;
  }

  [[nodiscard]] Routing search(const Child& child, const Budget& budget, double progress) const {
    const double hot =
        hottest(context_.instance) * std::lerp(kFirstSeamHeat, kLastSeamHeat, progress);
    RouterCall call{.selection = whole_of(child.cross.seam),
                    .search = {.vehicles = vehicles_ - child.cross.untouched.size(),
                               .fill = true,
                               .budget = budget,
                               .cooling = {.hot = hot, .cool = hot * kSeamCooling},
                               .breadth = kSeamBreadth,
                               .excess_share = kSeamExcess,
                               .seed = child.seed}};
    call.selection.loans = child.loans;
    return call_router(context_.instance, call).routing;
  }

  /// A child takes its parent's place if it is better, unless it is too like a plan that is no
  /// worse.
  void admit(Child& child, double least_difference) {
    Outcome& seam = child.routing.best;
    if (seam.score.unserved > 0) return;
    Solution solution = std::move(child.cross.untouched);
    solution.append(solution_of(context_.instance, std::move(seam),
                                context_.instance.stops_of(child.cross.seam)));
    Member member(context_, std::move(solution));
    if (!(member.score < members_[child.parent].score)) return;
    const auto is_better_twin = [&](const Member& other) {
      return other.score <= member.score &&
             other.adjacency.difference(member.adjacency) <= least_difference;
    };
    if (std::ranges::none_of(members_, is_better_twin)) members_[child.parent] = std::move(member);
  }

  Context& context_;
  int vehicles_;
  Budget budget_;
  std::int64_t first_iteration_;
  const std::function<void(const PlanSummary&)>& on_step_;
  std::vector<Member> members_;
  PlanSummary best_;
  /// Iterations per second of one thread.
  double speed_;
};

}  // namespace

int population_size(const Context& context, const Solution& solution, const Budget& budget) {
  if (!uses(SearchPart::population) || !context.answers_quickly() ||
      budget.patience != Budget::kUnlimited || solution.size() < 2 ||
      context.instance.size() > Subproblem::kMaxSize ||
      context.instance.score(solution).unserved > 0) {
    return 1;
  }
  const int threads = context.pool.threads();
  const double relative_budget = ruggedness_of(context.instance) *
                                 iterations_per_stop(context, budget) /
                                 std::sqrt(context.instance.leads());
  if (relative_budget < std::max(kLeastBudget, kLeastPerThread * threads)) return 1;
  const double size = std::min(std::sqrt(relative_budget / kBudgetPerSquare), kMostPlans);
  return threads * std::max(1, static_cast<int>(std::lround(size / threads)));
}

Solution evolve(Context& context, const Solution& solution, int vehicles, int size,
                const Budget& budget, const std::function<void(const PlanSummary&)>& on_step) {
  return Population(context, vehicles, budget, on_step).run(solution, size);
}

}  // namespace parcelate
