#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parcelate/road_options.hpp"
#include "problem/roads.hpp"
#include "roads/http_client.hpp"
#include "roads/server_address.hpp"

/// How each kind of road server is asked, and how its answers are read.
namespace parcelate {

/// In metres. A place with no road this near cannot be reached.
inline constexpr int kSnapRadius = 5000;
/// A server measures a little differently when it searches for a road than when it reports the
/// distance to it, so it is asked to search further.
inline constexpr int kSearchRadius = kSnapRadius + 100;

/// Each reading throws `RoadError` if the reply is a refusal, or lacks what is asked for.
class Answer {
 public:
  /// The refusals that a client can do something about.
  enum class Refusal {
    none_or_final,
    too_large,  ///< a request with fewer points might succeed
    no_road,    ///< near one of the points
    no_route,   ///< between two of the points
    no_shapes,  ///< the server has not loaded its roads' shapes and names
  };

  virtual ~Answer() = default;

  [[nodiscard]] virtual Refusal refusal() const = 0;
  /// Row by row. A distance that is further below zero than rounding explains stays negative.
  [[nodiscard]] virtual std::vector<Trip> trips(std::size_t rows, std::size_t columns) const = 0;
  /// The metres from each source to the road that it was moved to; infinite if there is none.
  [[nodiscard]] virtual std::vector<double> snap_distances(
      std::span<const Point> sources) const = 0;
  [[nodiscard]] virtual std::vector<Point> line() const = 0;
};

struct TableQuery {
  /// At least two. Not all need be sources or destinations.
  std::vector<Point> points;
  /// Indices into `points`.
  std::vector<int> sources;
  std::vector<int> destinations;
  bool any_radius = false;
  /// For a server that has no shapes, and so cannot tell where it moved the points.
  bool without_waypoints = false;
};

class Protocol {
 public:
  /// The most points that a server takes by default.
  struct Limits {
    int table = 0;  ///< rows plus columns
    int route = 0;
  };

  virtual ~Protocol() = default;

  [[nodiscard]] virtual Limits limits() const = 0;
  [[nodiscard]] virtual HttpRequest table(const TableQuery& query) const = 0;
  /// A request whose answer has the sources' snap distances.
  [[nodiscard]] virtual HttpRequest snap(const TableQuery& query) const { return table(query); }
  /// A table's times let the vehicle turn round at a stop, so its drawn route must too.
  [[nodiscard]] virtual HttpRequest route(std::span<const Point> points) const = 0;
  /// Messages begin with `server`. Both arguments must outlive the answer.
  [[nodiscard]] virtual std::unique_ptr<Answer> read(std::string_view server,
                                                     const HttpReply& reply) const = 0;
};

std::unique_ptr<Protocol> osrm_protocol(ServerAddress address);
/// For an engine that this process has started, which takes tables of `kOwnTablePoints`.
std::unique_ptr<Protocol> own_osrm_protocol(ServerAddress address);
inline constexpr int kOwnTablePoints = 500;
std::unique_ptr<Protocol> valhalla_protocol(ServerAddress address, std::string_view costing,
                                            const TruckSize& size);
std::unique_ptr<Protocol> ors_protocol(ServerAddress address, std::string profile);

}  // namespace parcelate
