#include "cli/flags.hpp"
#include "io/rounding_names.hpp"

namespace parcelate::cli {
namespace {

constexpr Range kSpeedFlag{.high = 10'000, .without_low = true};

}  // namespace

void add_reading_flags(Flags flags, Command& command) {
  ReadOptions& reading = command.reading;
  flags.choice("--round", reading.rounding, kRoundingNames,
               "How each edge is rounded (the format's usual rule)");
  flags.number("--speed", "KMH", reading.speed, kSpeedFlag,
               "Speed where travel is estimated from latitude and longitude (40)");
}

}  // namespace parcelate::cli
