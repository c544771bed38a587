#include "solve/repeat/crossover.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

namespace parcelate {
namespace {

/// Of so many choices of the donor's routes, the one with the least seam is made.
constexpr int kChoices = 5;
/// How often a stop that two routes claim stays in the receiver's.
constexpr double kDonorYieldsChance = 0.7;

class RouteExchange {
 public:
  /// The choice goes by `bare_receiver` and `bare_donor`: their routes without the reloads, and
  /// with each stop by its lead.
  RouteExchange(const Instance& instance, const Solution& receiver, const Solution& donor,
                const std::vector<Route>& bare_receiver, const std::vector<Route>& bare_donor)
      : instance_(instance),
        whole_receiver_(receiver.routes),
        whole_donor_(donor.routes),
        receiver_(bare_receiver),
        donor_(bare_donor),
        receiver_types_(receiver.types),
        donor_types_(donor.types),
        left_out_(receiver.unserved),
        home_(instance.size(), receiver.size()),
        is_donated_(instance.numbering().nodes()),
        covered_(receiver.size() + 1) {
    for (int route = 0; route < receiver.size(); ++route) {
      for (const int stop : receiver_[route]) home_[stop] = route;
    }
    for (int route = 0; route < donor.size(); ++route) {
      const int home = home_[donor_[route].front()];
      if (home == receiver.size() || donor_[route] != receiver_[home] ||
          donor_types_[route] != receiver_types_[home]) {
        on_offer_.push_back(route);
      }
    }
  }

  [[nodiscard]] bool plans_differ() const { return !on_offer_.empty(); }

  /// From a random route on, each next one is that which has most in common with the receiver's
  /// routes that are covered so far.
  void choose(int size, Random& random) {
    auto next = on_offer_.begin() + random.below(static_cast<int>(on_offer_.size()));
    while (true) {
      size -= take(*next);
      on_offer_.erase(next);
      if (size <= 0 || on_offer_.empty()) return;
      next = std::ranges::max_element(on_offer_, {}, [this](int route) { return affinity(route); });
      if (affinity(*next) == 0) return;
    }
  }

  /// The stops that would lose their route or be claimed twice, for each stop taken.
  [[nodiscard]] double misfit() const {
    int astray = 0;
    int taken = covered_.back();
    for (std::size_t route = 0; route < receiver_.size(); ++route) {
      astray +=
          std::min(covered_[route], static_cast<int>(receiver_[route].size()) - covered_[route]);
      taken += covered_[route];
    }
    return static_cast<double>(astray) / taken;
  }

  [[nodiscard]] Cross cross(Random& random) const {
    const std::vector<char> is_dropped = routes_to_drop(random.chance(0.5));
    const bool donor_yields = random.chance(kDonorYieldsChance);
    Cross cross;
    for (std::size_t route = 0; route < receiver_.size(); ++route) {
      if (covered_[route] == 0) {
        cross.untouched.add(receiver_types_[route], whole_receiver_[route]);
        continue;
      }
      Route stops = is_dropped[route] != 0 ? receiver_[route] : whole_receiver_[route];
      if (is_dropped[route] != 0 || !donor_yields) {
        std::erase_if(stops, [this](int stop) { return is_donated_[lead_of(stop)] != 0; });
      }
      if (is_dropped[route] != 0) {
        cross.seam.unserved.insert(cross.seam.unserved.end(), stops.begin(), stops.end());
      } else {
        cross.seam.add(receiver_types_[route], std::move(stops));
      }
    }
    for (const int route : taken_) {
      Route stops = whole_donor_[route];
      std::erase_if(stops, [&](int node) {
        return donor_yields && instance_.is_stop(node) && is_dropped[home_[lead_of(node)]] == 0;
      });
      cross.seam.add(donor_types_[route], std::move(stops));
    }
    for (int route = 0; route < cross.seam.size(); ++route) {
      instance_.mend(cross.seam.types[route], cross.seam.routes[route]);
    }
    cross.seam.drop_empty_routes();
    std::ranges::copy_if(left_out_, std::back_inserter(cross.untouched.unserved),
                         [this](int stop) { return is_donated_[stop] == 0; });
    return cross;
  }

 private:
  [[nodiscard]] int lead_of(int node) const { return instance_.choices().lead_of(node); }

  int take(int route) {
    taken_.push_back(route);
    for (const int stop : donor_[route]) {
      is_donated_[stop] = 1;
      ++covered_[home_[stop]];
    }
    return static_cast<int>(donor_[route].size());
  }

  [[nodiscard]] double share_covered(int route) const {
    if (route == std::ssize(receiver_)) return 0;
    return covered_[route] / static_cast<double>(receiver_[route].size());
  }

  [[nodiscard]] double affinity(int route) const {
    double sum = 0;
    for (const int stop : donor_[route]) sum += share_covered(home_[stop]);
    return sum / static_cast<double>(donor_[route].size());
  }

  /// The receiver's routes that are most covered: as many as were taken, or else all that are more
  /// than half covered, which lets the number of routes change.
  [[nodiscard]] std::vector<char> routes_to_drop(bool as_many) const {
    std::vector<int> routes(receiver_.size());
    std::iota(routes.begin(), routes.end(), 0);
    std::ranges::stable_sort(routes, std::greater(),
                             [this](int route) { return share_covered(route); });
    std::vector<char> is_dropped(covered_.size(), 1);
    for (std::size_t rank = 0; rank < routes.size(); ++rank) {
      const bool drops = as_many ? rank < taken_.size() : share_covered(routes[rank]) > 0.5;
      is_dropped[routes[rank]] = drops ? 1 : 0;
    }
    return is_dropped;
  }

  const Instance& instance_;
  const std::vector<Route>& whole_receiver_;
  const std::vector<Route>& whole_donor_;
  const std::vector<Route>& receiver_;
  const std::vector<Route>& donor_;
  const std::vector<int>& receiver_types_;
  const std::vector<int>& donor_types_;
  const std::vector<int>& left_out_;
  /// The receiver's route of each stop. Those that it leaves out count as one more, dropped route.
  std::vector<int> home_;
  std::vector<char> is_donated_;
  /// How many stops of each of the receiver's routes are donated.
  std::vector<int> covered_;
  /// The donor's routes that the receiver lacks.
  std::vector<int> on_offer_;
  std::vector<int> taken_;
};

std::vector<Route> bare(const Instance& instance, std::vector<Route> routes) {
  for (Route& route : routes) {
    std::erase_if(route, [&](int node) { return !instance.is_stop(node); });
    for (int& stop : route) stop = instance.choices().lead_of(stop);
  }
  return routes;
}

bool parts_fellows(const Instance& instance, const Cross& cross) {
  if (!instance.relations().used()) return false;
  Solution child = cross.untouched;
  child.append(cross.seam);
  return instance.relations().are_parted(child.routes);
}

bool is_feasible(const Instance& instance, const Solution& seam) {
  for (int route = 0; route < seam.size(); ++route) {
    if (!instance.feasible(seam.types[route], seam.routes[route])) return false;
  }
  return std::ranges::none_of(seam.unserved, [&](int stop) { return instance.is_locked(stop); });
}

/// The shortest way from any of the stops to a stop among the nodes.
double least_apart(const Instance& instance, std::span<const int> stops,
                   std::span<const int> nodes) {
  double least = kNoLimit;
  for (const int node : nodes) {
    if (!instance.is_stop(node)) continue;
    for (const int stop : stops) least = std::min(least, instance.sketch().apart(stop, node));
  }
  return least;
}

/// Stops that were left out for their prize get a new chance if they lie by the seam: the same
/// share of them as the seam has of the routes.
void offer_near_unserved(const Instance& instance, Cross& cross) {
  std::vector<int>& waiting = cross.untouched.unserved;
  if (waiting.empty()) return;
  const std::vector<int> seam = instance.stops_of(cross.seam);
  std::vector<std::pair<double, int>> nearest;
  nearest.reserve(waiting.size());
  for (const int stop : waiting)
    nearest.emplace_back(least_apart(instance, seam, {&stop, 1}), stop);
  std::ranges::sort(nearest);
  const std::size_t count = 1 + waiting.size() * seam.size() / (instance.size() - waiting.size());
  waiting.clear();
  for (std::size_t rank = 0; rank < nearest.size(); ++rank) {
    (rank < count ? cross.seam.unserved : waiting).push_back(nearest[rank].second);
  }
}

}  // namespace

bool keep_to_fleet(const Instance& instance, Cross& cross) {
  std::vector<int> idle = instance.idle_vehicles(cross.untouched);
  std::vector<int> lacking;
  for (int route = 0; route < cross.seam.size(); ++route) {
    int& left = idle[cross.seam.types[route]];
    if (left == 0) lacking.push_back(route);
    left = std::max(left - 1, 0);
  }
  for (const int route : lacking) {
    const Route& stops = cross.seam.routes[route];
    std::optional<Cost> least;
    for (int type = 0; type < instance.types(); ++type) {
      if (idle[type] == 0 || !instance.suits(type, instance.first_stop(stops))) continue;
      const Cost cost = instance.cost(type, stops);
      if ((least && cost >= *least) || !instance.feasible(type, stops)) continue;
      least = cost;
      cross.seam.types[route] = type;
    }
    if (!least) return false;
    --idle[cross.seam.types[route]];
  }
  return true;
}

std::optional<Cross> exchange_routes(const Instance& instance, const Solution& receiver,
                                     const Solution& donor, int size, Random& random) {
  const std::vector<Route> bare_receiver = bare(instance, receiver.routes);
  const std::vector<Route> bare_donor = bare(instance, donor.routes);
  const RouteExchange blank(instance, receiver, donor, bare_receiver, bare_donor);
  if (!blank.plans_differ()) return std::nullopt;
  std::vector<RouteExchange> choices(kChoices, blank);
  for (RouteExchange& choice : choices) choice.choose(size, random);
  Cross cross = std::ranges::min_element(choices, {}, &RouteExchange::misfit)->cross(random);
  if (!is_feasible(instance, cross.seam) || parts_fellows(instance, cross) ||
      !keep_to_fleet(instance, cross)) {
    return std::nullopt;
  }
  offer_near_unserved(instance, cross);
  return cross;
}

std::vector<int> nearest_first(const Instance& instance, const Solution& solution,
                               std::span<const int> routes, std::span<const int> stops) {
  std::vector<double> apart(solution.size());
  for (const int route : routes)
    apart[route] = least_apart(instance, stops, solution.routes[route]);
  std::vector<int> ranked(routes.begin(), routes.end());
  std::ranges::stable_sort(ranked, {}, [&apart](int route) { return apart[route]; });
  return ranked;
}

Cross loosen_routes(const Instance& instance, const Solution& solution, int size, Random& random) {
  const int centre = random.between(1, instance.size() - 1);
  std::vector<int> routes(solution.size());
  std::iota(routes.begin(), routes.end(), 0);
  Cross cross{.untouched = {.unserved = solution.unserved}};
  for (const int index : nearest_first(instance, solution, routes, {&centre, 1})) {
    const bool joins = size > 0 || cross.seam.size() < 2;
    (joins ? cross.seam : cross.untouched).add(solution.types[index], solution.routes[index]);
    size -= static_cast<int>(solution.routes[index].size());
  }
  offer_near_unserved(instance, cross);
  return cross;
}

Adjacency::Adjacency(int size, const std::vector<Route>& routes) : previous_(size), next_(size) {
  for (const Route& route : routes) {
    for (std::size_t position = 1; position < route.size(); ++position) {
      if (std::max(route[position - 1], route[position]) >= size) continue;
      previous_[route[position]] = route[position - 1];
      next_[route[position - 1]] = route[position];
    }
  }
}

int Adjacency::difference(const Adjacency& other) const {
  int count = 0;
  for (std::size_t stop = 1; stop < next_.size(); ++stop) {
    if (next_[stop] != other.next_[stop] && next_[stop] != other.previous_[stop]) ++count;
  }
  return count;
}

}  // namespace parcelate
