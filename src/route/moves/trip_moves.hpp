#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "route/routes/route_set.hpp"
#include "route/ruin/string_removal.hpp"

namespace parcelate {

/// Changes reloads and moves whole trips between ruin and recreate. Most such moves cost nothing by
/// themselves, but they shift the spare hours and loads to where stops can use them.
class TripMoves {
 public:
  TripMoves(RouteSet& routes, Random& random) : routes_(routes), random_(random) {}

  /// Now and then makes a move at the first gap, if the routes then keep the rules. Returns whether
  /// it did; the gaps are then out of date.
  bool try_one(std::span<const Gap> gaps);

 private:
  /// A route as its trips. Each begins with a reload, the first too.
  struct Parted {
    int route = 0;
    int type = 0;
    std::vector<int> nodes;
    /// It is 1 if the first of them is not in the route.
    int added = 0;
    /// Where each trip begins in `nodes`, and then the end.
    std::vector<int> heads;
  };

  bool add_reload(Gap gap);
  bool change_depot(Gap gap);
  bool trade_trips(Gap gap, std::span<const Gap> gaps);
  bool reorder_trips(Gap gap);

  void part(int route, Parted& trips);
  [[nodiscard]] static int trip_at(const Parted& trips, int position);
  [[nodiscard]] int trip_near(const Parted& host, const Parted& donor, int trip);
  [[nodiscard]] int reload_at_home(int type) const;
  static void append(const Parted& trips, int first, int end, std::vector<int>& nodes);
  [[nodiscard]] bool allows(int type, std::vector<int>& nodes);

  RouteSet& routes_;
  Random& random_;
  Parted mine_;
  Parted theirs_;
  std::vector<int> one_;
  std::vector<int> other_;
};

}  // namespace parcelate
