#include <string>

#include "cli/flags.hpp"

namespace parcelate::cli {
namespace {

constexpr Names<Metric, 2> kMetrics{{{"std", Metric::std}, {"travel", Metric::travel}}};
constexpr Names<Clustering, 3> kClusterings{{{"kmedoids", Clustering::kmedoids},
                                             {"fuzzy", Clustering::fuzzy},
                                             {"agglomerative", Clustering::agglomerative}}};
constexpr Names<Linkage, 3> kLinkages{
    {{"single", Linkage::single}, {"complete", Linkage::complete}, {"average", Linkage::average}}};
constexpr Names<Descent, 2> kDescents{{{"first", Descent::first}, {"steepest", Descent::steepest}}};

}  // namespace

void add_clustering_flags(Flags flags, Parameters& parameters) {
  flags.choice("--metric", parameters.metric, kMetrics,
               "Cluster by place, time and demand, or by travel cost (std)");
  flags.number("--angle-weight", "X", parameters.angle_weight, allowed::kWeight,
               "Weight of the angle from the depot in the std metric (1)");
  flags.choice("--method", parameters.method, kClusterings, "How clusters are formed (kmedoids)");
  flags.choice("--linkage", parameters.linkage, kLinkages,
               "Distance between agglomerative clusters (average)");
  flags.number("--fuzziness", "X", parameters.fuzziness, allowed::kFuzziness,
               "How far fuzzy clusters overlap (2)");
  flags.number("--fuzzy-tolerance", "X", parameters.fuzzy_tolerance, allowed::kFuzzyTolerance,
               "Fuzzy clustering ends when no membership moves more (0.001)");
  flags.add("--clusters", "Q|solver|fleet",
            "How many: Q, by --cluster-size, or by the smallest fleet (solver)",
            "solver, fleet or " + allowed::kCount.describe(),
            [&parameters](const std::string& text) {
              if (text == "fleet" || text == "solver") {
                parameters.clusters = text == "fleet" ? ClusterRule::fleet : ClusterRule::solver;
                return true;
              }
              const double count = to_number(text).value_or(0);
              if (!allowed::kCount.contains(count)) return false;
              parameters.clusters = static_cast<int>(count);
              return true;
            });
  flags.number("--cluster-size", "N", parameters.cluster_size, allowed::kCount,
               "Most stops in the mean cluster (the preset chooses)");
}

void add_search_flags(Flags flags, Parameters& parameters) {
  flags.number("--routing-share", "X", parameters.routing_share, allowed::kRoutingShare,
               "Share of the time for routing; the rest improves (0.8)");
  flags.number("--patience", "N", parameters.patience, allowed::kPatience,
               "Stop routing after N iterations without improvement");
  flags.toggle("--no-improve", parameters.improve, false, "Skip the search across cluster borders");
  flags.choice("--neighbour-metric", parameters.neighbour_metric, kMetrics,
               "How a stop's neighbours are found across borders (std)");
  flags.number("--near-clusters", "N", parameters.near_clusters, allowed::kCount,
               "Clusters that each cluster trades stops with (5)");
  flags.number("--near-stops", "N", parameters.near_stops, allowed::kCount,
               "Neighbours that each stop is tried against (10)");
  flags.number("--membership-limit", "X", parameters.membership_limit, allowed::kMembershipLimit,
               "A stop moves only if its fuzzy membership is at most X (1)");
  flags.choice("--descent", parameters.descent, kDescents,
               "Take the first improving move, or the best (steepest)");
}

}  // namespace parcelate::cli
