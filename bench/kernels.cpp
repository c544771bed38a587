// The insertion scan on each instruction set that this processor has.

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "route/kernel.hpp"
#include "support/random_table.hpp"
#include "support/vector_targets.hpp"

namespace parcelate {
namespace {

constexpr int kRoutes = 8;
/// So many different stops take turns that the processor cannot learn their branches.
constexpr int kNewcomers = 4096;

/// One iteration prices one stop at every position of `kRoutes` routes.
void scan_routes(benchmark::State& state, Kernel kernel, Layout layout) {
  const auto size = static_cast<int>(state.range(0));
  test::RandomTable routes(std::vector<int>(kRoutes, size), 1000, 1);
  std::vector<Newcomer> newcomers(kNewcomers);
  std::ranges::generate(newcomers, [&] { return routes.newcomer(layout); });
  const RouteTable table = routes.table();
  std::size_t turn = 0;
  for ([[maybe_unused]] const auto step : state) {
    const Newcomer& stop = newcomers[turn++ % kNewcomers];
    benchmark::DoNotOptimize(kernel.scan(table, stop, 0, (std::uint64_t{1} << kRoutes) - 1));
  }
  state.SetItemsProcessed(state.iterations() * kRoutes * (size + 1));
}

void register_scans(const char* target) {
  for (const bool windows : {false, true}) {
    for (const auto& [layout, layout_name] : test::kLayouts) {
      const std::string name =
          fmt::format("scan/{}/{}/{}", target, windows ? "windows" : "open", layout_name);
      benchmark::RegisterBenchmark(name.c_str(), scan_routes, choose_kernel(windows, layout),
                                   layout)
          ->ArgName("stops")
          ->Arg(10)
          ->Arg(30)
          ->Arg(100);
    }
  }
}

[[maybe_unused]] const bool kRegistered = [] {
  test::on_every_target(register_scans);
  return true;
}();

}  // namespace
}  // namespace parcelate
