#include "io/read.hpp"
#include "parcelate/parcelate.hpp"

namespace parcelate {

Problem read(const std::filesystem::path& path, const ReadOptions& options) {
  Problem problem = read_without_roads(path, options);
  if (options.osrm) use_osrm(problem, *options.osrm, {.on_notice = options.on_notice});
  return problem;
}

}  // namespace parcelate
