// What holds for every problem, from any start and however it is searched.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "check/review/review.hpp"
#include "solve/properties/audit.hpp"
#include "solve/properties/coverage.hpp"
#include "support/rich_enumeration.hpp"
#include "support/seeds.hpp"

namespace parcelate::test {
namespace {

using ::testing::IsEmpty;

/// Moves, drops and repeats stops, adds reloads and swaps routes, whatever the rules say.
void scramble(const Problem& problem, Plan& plan, Random& random) {
  if (plan.routes.empty()) return;
  const auto any_route = [&]() -> Route& {
    return plan.routes[random.below(static_cast<int>(plan.routes.size()))];
  };
  for (int left = random.between(1, stop_count(problem)); left > 0; --left) {
    const int stop = random.below(static_cast<int>(problem.stops.size()));
    if (random.chance(0.9)) {
      for (Route& route : plan.routes) std::erase(route, stop);
    }
    if (random.chance(0.2)) continue;
    Route& route = any_route();
    route.insert(route.begin() + random.between(0, static_cast<int>(route.size())), stop);
    if (random.chance(0.1)) std::swap(route, any_route());
  }
}

/// There the checker can miss the best timetable, unless the plan's file states it.
bool rests_in_traffic_or_on_rides(const Problem& problem) {
  const auto has_breaks = [](const Vehicle& vehicle) { return !vehicle.breaks.empty(); };
  return (uses_traffic(problem) || uses_ride_times(problem)) &&
         (uses_driving_breaks(problem) || std::ranges::any_of(problem.fleet, has_breaks));
}

/// One problem, with one way to search it.
class AnyCase {
 public:
  explicit AnyCase(int seed) : random_(~static_cast<std::uint64_t>(seed)) {
    search_ = any_search(random_);
    if (seed % 8 == 7) {
      draw_for_a_population();
    } else if (seed % 128 == 74) {
      draw_long_routes();
    } else {
      const int stops = any_of(std::array{0, 1, 2, 5, 9, 9, 14, 14, 14, 30, 30, 30, 60}, random_);
      problem_ = any_problem(stops, random_.between(1, 3 + stops / 5), random_);
      if (random_.chance(0.3)) take_to_extremes(problem_, 0.2, random_);
    }
    draw_start();
  }

  [[nodiscard]] Traits traits() const {
    Traits traits = traits_of(problem_, search_);
    traits["population"] = has_population_;
    traits["initial plan"] = search_.options.initial.has_value();
    return traits;
  }

  /// Returns what happened in the plan.
  Traits run(const Scratch& scratch) {
    const auto require_right = [this](const Plan& plan) {
      require_sound(problem_, plan);
      const std::vector<Timetable> times = timetables(problem_, plan);
      audit(problem_, plan, times);
      return events_in(problem_, plan, times);
    };
    const Plan plan = search_.solve(problem_, random_.chance(0.2) ? require_right : PlanWatcher());
    Traits events = require_right(plan);
    demand_that(plan.reasons.size() == plan.unserved.size(), "each unserved stop has a reason");
    if (feasible_start_) require_no_worse(*feasible_start_, plan);
    if (random_.chance(0.2) && !search_.interrupt_after) {
      const Plan again = search_.solve(problem_);
      demand_that(again.routes == plan.routes && again.vehicles == plan.vehicles, "it repeats");
    }
    const bool needs_no_times = random_.chance(0.3) && !rests_in_traffic_or_on_rides(problem_);
    require_round_trip(problem_, plan, scratch / (needs_no_times ? "plan.sol" : "plan.json"));
    if (random_.chance(0.3)) {
      write(problem_, plan, scratch / (random_.chance(0.7) ? "plan.csv" : "plan.html"));
    }
    return events;
  }

 private:
  [[nodiscard]] Plan quick_plan(int iterations) const {
    return solve(problem_,
                 {.iterations = iterations, .threads = 1, .objective = search_.options.objective});
  }

  /// A population needs many iterations for each stop, no balance, and first routes that serve
  /// every stop without a prize.
  void draw_for_a_population() {
    problem_ = any_problem(8, 4, random_);
    problem_.wishes.balance = Balance::none;
    for (Vehicle& vehicle : problem_.fleet) vehicle.max_stops = vehicle.max_stops.value_or(5);
    problem_.details.resize(problem_.stops.size());
    for (const int stop : quick_plan(0).unserved) {
      std::erase_if(problem_.shipments, [stop](const Shipment& it) {
        return it.pickup == stop || it.delivery == stop;
      });
      problem_.details[stop].priority = 0;
      problem_.details[stop].prize = 300;
    }
    search_ = {.options = {.iterations = 5500,
                           .threads = random_.between(1, 2),
                           .seed = random_.next(),
                           .parameters = search_.options.parameters,
                           .objective = search_.options.objective}};
    has_population_ = true;
  }

  /// The search of long routes needs 150 stops in one, of which many have no window.
  void draw_long_routes() {
    problem_ = any_problem(170, 1, random_);
    for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
      if (random_.chance(0.01)) continue;
      problem_.stops[stop].window = {};
      if (problem_.details.empty()) continue;
      StopDetails& details = problem_.details[stop];
      details.windows.clear();
      details.skills.clear();
      details.depot.reset();
    }
    for (StopDetails& details : problem_.details) details.only_vehicles.reset();
    for (Vehicle& vehicle : problem_.fleet) {
      vehicle.allowed_stops.reset();
      vehicle.max_stops.reset();
      vehicle.locked = 0;
      for (double& capacity : vehicle.capacity) capacity *= 3;
    }
    search_.options.iterations = 300;
    if (!uses_day_rules(problem_)) return;
    // Where times are a choice, each place takes long to price, and a shipment has 14,000 places.
    search_.options.iterations = 30;
    problem_.shipments.resize(std::min<std::size_t>(problem_.shipments.size(), 2));
  }

  void draw_start() {
    Options& options = search_.options;
    const double kind = random_.unit();
    if (kind < 0.2) {
      options.initial = feasible_start_ = quick_plan(100);
    } else if (kind < 0.4) {
      options.initial = quick_plan(0);
      scramble(problem_, *options.initial, random_);
      demand_that(review(problem_, *options.initial).marks.empty() ==
                      check(problem_, *options.initial).violations.empty(),
                  "a plan is marked exactly if it breaks a rule");
    } else if (kind < 0.6 && !problem_.fleet.empty()) {
      take_as_steps(quick_plan(0), problem_, random_);
    } else if (kind < 0.8 && suits_the_paper()) {
      options.preset = Preset::paper;
    }
  }

  [[nodiscard]] bool is_steered() const {
    const Wishes& wishes = problem_.wishes;
    return wishes.balance != Balance::none || wishes.compact > 0;
  }

  [[nodiscard]] bool suits_the_paper() const {
    const auto has_steps = [](const Vehicle& vehicle) { return !vehicle.steps.empty(); };
    return !has_population_ && !is_steered() && std::ranges::none_of(problem_.fleet, has_steps) &&
           search_.options.objective == Objective::distance;
  }

  void require_no_worse(const Plan& start, const Plan& plan) const {
    if (is_steered()) return;
    const Standing before = standing_of(problem_, start, search_.options.objective);
    const Standing after = standing_of(problem_, plan, search_.options.objective);
    EXPECT_FALSE(before.beats(after) && !before.matches(after))
        << "from " << before << " to " << after;
  }

  Random random_;
  Problem problem_;
  AnySearch search_;
  bool has_population_ = false;
  std::optional<Plan> feasible_start_;
};

TEST(AnyProblem, GetsAPlanThatKeepsEveryRule) {
  constexpr int kCases = 400;
  const Scratch scratch;
  Coverage rules;
  Coverage events;
  for_each_seed(kCases, [&](int seed) {
    AnyCase one(seed);
    rules.add(one.traits());
    events.add(one.run(scratch));
  });
  if (!seeds_wanted(kCases).has_the_first(kCases)) return;
  EXPECT_THAT(events.missing(), IsEmpty());
  using Pair = Coverage::Pair;
  // The search keeps no population beside these.
  EXPECT_THAT(rules.missing_pairs(), testing::ElementsAre(Pair("balance of distance", "population"),
                                                          Pair("balance of hours", "population"),
                                                          Pair("balance of load", "population"),
                                                          Pair("balance of stops", "population"),
                                                          Pair("executor", "population")));
}

/// Makes the rules stricter than those that a plan was made for.
using Tightening = std::function<void(Problem&)>;

Tightening of_vehicles(const std::function<void(Vehicle&)>& change) {
  return [change](Problem& problem) { std::ranges::for_each(problem.fleet, change); };
}

Tightening of_stops(const std::function<void(StopDetails&)>& change) {
  return [change](Problem& problem) {
    std::for_each(problem.details.begin() + problem.depots, problem.details.end(), change);
  };
}

TEST(Audit, NoticesEachBrokenRule) {
  Problem problem = random_rich_problem({.stops = 6, .vehicles = 1, .richness = 0}, 1);
  problem.stops[1].demand = problem.stops[2].demand = 0;
  problem.details[1].demand = problem.details[2].demand = {};
  problem.shipments = {{1, 2, {1}}};
  problem.details[3].pickup = {1};
  problem.fleet[0].max_trips = 2;
  problem.fleet[0].capacity = {100};
  Plan plan{.routes = {{1, 3, 4, 2, 0, 5, 6}}};
  plan.cost = check(problem, plan).cost;
  const std::vector<Timetable> times = timetables(problem, plan);
  audit(problem, plan, times);
  const std::vector<std::pair<std::string, Tightening>> cases{
      {"room", of_vehicles([](Vehicle& it) { it.capacity = {2}; })},
      {"reloads where", of_vehicles([](Vehicle& it) { it.max_trips = 1; })},
      {"time to reload", of_vehicles([](Vehicle& it) { it.reload_time = 1; })},
      {"on stops", of_vehicles([](Vehicle& it) { it.max_stops = 5; })},
      {"on distance", of_vehicles([](Vehicle& it) { it.max_distance = 50; })},
      {"on driving", of_vehicles([](Vehicle& it) { it.max_travel_time = 50; })},
      {"on working time", of_vehicles([](Vehicle& it) { it.max_working_time = 50; })},
      {"ends within", of_vehicles([](Vehicle& it) { it.shift.latest = 50; })},
      {"leaves within", of_vehicles([](Vehicle& it) { it.shift.earliest = 1; })},
      {"its breaks", of_vehicles([](Vehicle& it) { it.breaks = {{.duration = 1}}; })},
      {"from driving", of_vehicles([](Vehicle& it) {
         it.driving_break = {50, 1};
       })},
      {"delivers first", of_vehicles([](Vehicle& it) { it.deliveries_first = true; })},
      {"allowed", of_vehicles([](Vehicle& it) { it.allowed_stops.emplace(); })},
      {"cost", of_vehicles([](Vehicle& it) { it.rates.per_working_time = 0.01; })},
      {"window", of_stops([](StopDetails& it) {
         it.windows = {{0, 50}};
       })},
      {"setup", of_stops([](StopDetails& it) { it.setup = 1; })},
      {"skill", of_stops([](StopDetails& it) { it.skills = {"lift"}; })},
      {"wanted", of_stops([](StopDetails& it) { it.only_vehicles.emplace(); })},
      {"release", of_stops([](StopDetails& it) { it.release = 1; })},
      {"where they lie", of_stops([](StopDetails& it) { it.depot = 1; })},
      {"each leg needs",
       [](Problem& it) {
         it.traffic = {{20, 1.1}};
       }},
      {"ride", [](Problem& it) { it.shipments[0].max_ride_time = 1; }},
      {"relation",
       [](Problem& it) {
         it.relations = {{Relation::Kind::sequence, {6, 5}}};
       }},
      {"goods apart",
       [](Problem& it) {
         it.details[3].goods = "food";
         it.details[4].goods = "bleach";
         it.incompatible_goods = {{"bleach", "food"}};
       }},
      {"locked", of_vehicles([](Vehicle& it) {
         it.steps = {3};
         it.locked = 1;
       })}};
  for (const auto& [word, tighten] : cases) {
    Problem stricter = problem;
    tighten(stricter);
    EXPECT_THAT([&] { audit(stricter, plan, times); },
                testing::ThrowsMessage<std::logic_error>(testing::HasSubstr(word)));
  }
}

TEST(SoundPlan, NoticesEachKindOfFault) {
  const Problem problem = random_problem({.stops = 6, .windows = false, .capacity = 15}, 1);
  const Plan good = solve(problem, {.iterations = 100, .threads = 1});
  const auto spoilt = [&good](const auto& spoil) {
    Plan plan = good;
    spoil(plan);
    return plan;
  };
  for (const Plan& plan : {spoilt([](Plan& it) { it.routes[0].pop_back(); }),
                           spoilt([](Plan& it) { it.unserved = {1}; }), spoilt([](Plan& it) {
                             it.routes = {{1, 2, 3, 4, 5, 6}};
                           }),
                           spoilt([](Plan& it) { it.cost = it.cost.value() + 1e-9; })}) {
    EXPECT_THROW(require_sound(problem, plan), std::logic_error);
  }
}

TEST(Ids, MustTellStopsApart) {
  Problem problem = random_problem({.stops = 3}, 1);
  problem.details = {{}, {.id = "3"}, {.id = "a"}, {}};
  EXPECT_THAT([&] { solve(problem, {.iterations = 0}); },
              testing::ThrowsMessage<InputError>(
                  testing::HasSubstr("stop 3 is in the problem twice, at the indices 1 and 3")));
}

}  // namespace
}  // namespace parcelate::test
