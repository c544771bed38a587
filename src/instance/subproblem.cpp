#include "instance/subproblem.hpp"

#include <algorithm>
#include <cmath>

namespace parcelate {

double Cooling::at(double progress) const {
  const double overall = std::lerp(from, to, progress);
  return hot > 0 ? std::max(0.0, hot * std::pow(cool / hot, overall) - overall * cool) : 0;
}

bool Subproblem::has_prizes() const {
  return std::any_of(penalties.begin() + 1, penalties.end(),
                     [](Score penalty) { return penalty.unserved == 0; });
}

EdgeStatistics Subproblem::edge_statistics() const {
  double total = 0;
  double squares = 0;
  int edges = 0;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    const Route& route = routes[index];
    const VehicleType& type = types[route_types[index]];
    const std::vector<Length>& costs = networks[type.network].costs;
    for (std::size_t position = 1; position < route.size(); ++position) {
      if (is_reload(route[position - 1]) || is_reload(route[position])) continue;
      const auto cost =
          static_cast<double>(type.weight * costs[route[position - 1] * nodes + route[position]]);
      total += cost;
      squares += cost * cost;
      ++edges;
    }
  }
  if (total == 0) return {};
  return {.mean = total / edges, .spread = std::sqrt(squares * edges) / total};
}

}  // namespace parcelate
