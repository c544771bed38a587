#include <cmath>
#include <cstddef>
#include <iterator>
#include <string>

#include "io/writers.hpp"
#include "model/features.hpp"

namespace parcelate {
namespace {

double six_decimals(double value) {
  return std::rint(value * 1e6) / 1e6;
}

std::string quoted_id(const std::string& id) {
  if (id.find_first_of(",\"\r\n") == std::string::npos) return id;
  std::string quoted = "\"";
  for (const char character : id) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

}  // namespace

void write_clusters(const Problem& problem, const Clusters& clusters,
                    const std::filesystem::path& path) {
  const int columns = clusters.memberships.empty() ? 0 : clusters.count;
  OutputFile out(path);
  out.print("id,cluster");
  for (int cluster = 0; cluster < columns; ++cluster) out.print(",membership_", cluster);
  out.print("\n");
  for (int stop = problem.depots; stop < std::ssize(clusters.cluster_of); ++stop) {
    out.print(quoted_id(stop_id(problem, stop)), ",", clusters.cluster_of[stop]);
    const std::size_t row = static_cast<std::size_t>(stop) * columns;
    for (int cluster = 0; cluster < columns; ++cluster) {
      out.print(",", six_decimals(clusters.memberships[row + cluster]));
    }
    out.print("\n");
  }
  out.commit();
}

void write_trace(std::span<const Progress> trace, const std::filesystem::path& path) {
  OutputFile out(path);
  out.print("seconds,iterations,cost,routes,unserved\n");
  for (const Progress& row : trace) {
    out.print(six_decimals(row.seconds), ",", std::to_string(row.iterations), ",", row.cost, ",",
              row.routes, ",", row.unserved, "\n");
  }
  out.commit();
}

}  // namespace parcelate
