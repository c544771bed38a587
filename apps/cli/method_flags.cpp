#include <string>

#include "cli/flags.hpp"

namespace parcelate::cli {
namespace {

constexpr Names<Metric, 2> kMetrics{{{"std", Metric::std_distance}, {"travel", Metric::travel}}};
constexpr Names<Clustering, 3> kClusterings{{{"kmedoids", Clustering::kmedoids},
                                             {"fuzzy", Clustering::fuzzy},
                                             {"agglomerative", Clustering::agglomerative}}};
constexpr Names<Linkage, 3> kLinkages{
    {{"single", Linkage::single}, {"complete", Linkage::complete}, {"average", Linkage::average}}};
constexpr Names<Descent, 2> kDescents{{{"first", Descent::first}, {"steepest", Descent::steepest}}};

}  // namespace

void add_clustering_flags(Flags flags, Method& method) {
  flags.choice("--metric", method.cluster_metric, kMetrics,
               "Cluster by place, time and demand, or by travel cost (the preset chooses)");
  flags.number("--angle-weight", "X", method.angle_weight, allowed::kWeight,
               "Weight of the angle from the depot in the std metric (1)");
  flags.number("--time-weight", "X", method.time_weight, allowed::kWeight,
               "Weight of slack and waiting in the std metric (1)");
  flags.number("--demand-weight", "X", method.demand_weight, allowed::kWeight,
               "Weight of demand in the std metric (1)");
  flags.choice("--method", method.clustering, kClusterings, "How clusters are formed (kmedoids)");
  flags.choice("--linkage", method.linkage, kLinkages,
               "Distance between agglomerative clusters (average)");
  flags.number("--fuzziness", "X", method.fuzziness, allowed::kFuzziness,
               "How far fuzzy clusters overlap (2)");
  flags.number("--fuzzy-tolerance", "X", method.fuzzy_tolerance, allowed::kFuzzyTolerance,
               "Fuzzy clustering ends when no membership moves more (0.001)");
  flags.add("--clusters", "Q|solver|fleet",
            "How many: Q, by --cluster-size, or by the smallest fleet (solver)",
            "solver, fleet or " + allowed::kCount.describe(), [&method](const std::string& text) {
              if (text == "fleet") method.cluster_rule = ClusterRule::fleet;
              if (text == "fleet" || text == "solver") return true;
              const double count = to_number(text).value_or(0);
              if (!allowed::kCount.contains(count)) return false;
              method.clusters = static_cast<int>(count);
              return true;
            });
  flags.number("--cluster-size", "N", method.cluster_size, allowed::kCount,
               "Most stops in the mean cluster (the preset chooses)");
}

void add_search_flags(Flags flags, Method& method) {
  flags.number("--routing-share", "X", method.routing_share, allowed::kRoutingShare,
               "Share of the time for routing; the rest improves (0.8)");
  flags.number("--patience", "N", method.patience, allowed::kPatience,
               "Stop routing after N iterations without improvement");
  flags.toggle("--no-improve", method.improve, false, "Skip the search across cluster borders");
  flags.choice("--neighbour-metric", method.neighbour_metric, kMetrics,
               "How a stop's neighbours are found (the preset chooses)");
  flags.number("--near-clusters", "N", method.near_clusters, allowed::kCount,
               "Clusters that each cluster trades stops with (5)");
  flags.number("--near-stops", "N", method.near_stops, allowed::kCount,
               "Neighbours that each stop is tried against (10)");
  flags.number("--membership-limit", "X", method.membership_limit, allowed::kMembershipLimit,
               "A stop moves only if its fuzzy membership is at most X (1)");
  flags.choice("--descent", method.descent, kDescents,
               "Take the first improving move, or the best (steepest)");
}

}  // namespace parcelate::cli
