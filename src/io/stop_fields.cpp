#include "io/stop_fields.hpp"

#include <fmt/core.h>

#include <string_view>

namespace parcelate {
namespace {

double read_amount(Scanner& in, std::string_view what, bool at_depot) {
  const double amount = in.number(what, allowed::kAmount);
  if (at_depot && amount != 0) {
    in.fail(fmt::format("expected {} of 0 at the depot, which is the first node, found {}", what,
                        amount));
  }
  return amount;
}

}  // namespace

Point read_position(Scanner& in) {
  return {.x = in.number("an x coordinate", allowed::kCoordinate),
          .y = in.number("a y coordinate", allowed::kCoordinate)};
}

double read_demand(Scanner& in, bool at_depot) {
  return read_amount(in, "a demand", at_depot);
}

TimeWindow read_window(Scanner& in) {
  const TimeWindow window{.earliest = in.number("an opening time", allowed::kAmount),
                          .latest = in.number("a closing time", allowed::kLimit)};
  if (window.latest < window.earliest) {
    in.fail(fmt::format("expected a window that closes at or after its opening at {}, found {}",
                        window.earliest, window.latest));
  }
  return window;
}

double read_service(Scanner& in, bool at_depot) {
  return read_amount(in, "a service time", at_depot);
}

}  // namespace parcelate
