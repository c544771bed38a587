#include <span>

#include "io/writers.hpp"

namespace parcelate {
namespace {

void print_stops(std::span<const int> stops, OutputFile& out) {
  for (const int stop : stops) out.print(" ", stop);
  out.print("\n");
}

}  // namespace

void write_sol(const CheckedPlan& checked, OutputFile& out) {
  int number = 0;
  for (const Route& route : checked.plan.routes) {
    if (route.empty()) continue;
    out.print("Route #", ++number, ":");
    print_stops(route, out);
  }
  if (!checked.unserved.empty()) {
    out.print("Unserved:");
    print_stops(checked.unserved, out);
  }
  out.print("Cost ", checked.cost, "\n");
}

}  // namespace parcelate
