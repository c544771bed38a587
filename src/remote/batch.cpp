#include "remote/batch.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>

#include "route/router.hpp"

namespace parcelate {
namespace {

struct ByteSink {
  static constexpr bool kReads = false;
  std::string bytes;

  void expect(std::size_t /*size*/) const {}
  void pass(const void* data, std::size_t size) {
    bytes.append(static_cast<const char*>(data), size);
  }
};

struct ByteSource {
  static constexpr bool kReads = true;
  std::string_view bytes;

  void expect(std::size_t size) const {
    if (size > bytes.size()) throw std::invalid_argument("the bytes are damaged");
  }
  void pass(void* data, std::size_t size) {
    expect(size);
    std::memcpy(data, bytes.data(), size);
    bytes.remove_prefix(size);
  }
};

template <class Value>
concept Flat = std::is_trivially_copyable_v<Value>;

// The binding stops compiling when a struct gains a member, so that none is left behind.
#define PARCELATE_TRAVELS(Record, ...) \
  void one(Record& record) {           \
    auto& [__VA_ARGS__] = record;      \
    all(__VA_ARGS__);                  \
  }

/// Walks values in one order for both directions.
template <class Stream>
class Wire {
 public:
  Stream stream;

  template <class... Values>
  void all(Values&... values) {
    (one(values), ...);
  }

 private:
  void one(Flat auto& value) { stream.pass(&value, sizeof(value)); }
  void one(Budget& budget) { all(budget.iterations, budget.patience); }
  void one(std::vector<int>& values) { compact<std::uint16_t>(values); }
  void one(std::vector<double>& values) { compact<float>(values); }

  template <class Item>
  void one(std::vector<Item>& items) {
    list(items);
  }

  template <class... Parts>
  void one(std::tuple<Parts...>& parts) {
    std::apply([this](Parts&... each) { all(each...); }, parts);
  }

  // clang-format off
  template <class Total>
  PARCELATE_TRAVELS(TotalLimit<Total>, limits, amounts, nodes)
  template <class Item>
  PARCELATE_TRAVELS(Lists<Item>, items, bounds)
  template <class Kind>
  PARCELATE_TRAVELS(Preference<Kind>, likings)
  PARCELATE_TRAVELS(Relations, memberships, members, kinds)
  PARCELATE_TRAVELS(IncompatibleGoods, mixes, riders, kinds, has_reloads)
  PARCELATE_TRAVELS(Compactness, moments, price_of_scatter)
  PARCELATE_TRAVELS(Balancing, measure, aim, reserve, amounts)
  PARCELATE_TRAVELS(Choices, leads, next, followers)
  PARCELATE_TRAVELS(Skills, list_of, type_lists, table, types)
  PARCELATE_TRAVELS(Locks, heads, bound_to)
  PARCELATE_TRAVELS(Shipments, ties)
  PARCELATE_TRAVELS(Trips::PerType, most, home, deliveries_first, needs_delivery, reloads)
  PARCELATE_TRAVELS(Trips, types, goods, is_choosy)
  PARCELATE_TRAVELS(Cargo, dimensions, brought, change, peak, varies, riding, twin_offset,
                    first_reload, reloads)
  PARCELATE_TRAVELS(Loads, cargo, capacities, weights, can_bind)
  PARCELATE_TRAVELS(Breaks, has_breaks)
  PARCELATE_TRAVELS(WorkingTime, limits)
  PARCELATE_TRAVELS(Periods, starts, factors, locations, durations)
  PARCELATE_TRAVELS(DayTerms, duties, nodes, periods, has_releases, has_dues, has_rides, folds,
                    least_per_late, dearest, first_inner, inner, times, cargo)
  PARCELATE_TRAVELS(WorkingDay, terms)
  PARCELATE_TRAVELS(Rules, rules, in_use, positional, strikes, charges)
  PARCELATE_TRAVELS(ScaledBreak, windows, duration, max_load, skip_if_done)
  PARCELATE_TRAVELS(Shift, opens, leave_by, closes, breaks, break_time, weighs_breaks)
  PARCELATE_TRAVELS(VehicleType, count, start, end, network, handling, fixed, weight, capacity,
                    shift)
  PARCELATE_TRAVELS(StopTimes, nodes, visits, visits_with_setup, doors, first_window, windows)
  PARCELATE_TRAVELS(LegTables, costs, times, distances, timed)
  PARCELATE_TRAVELS(SearchSettings, vehicles, fill, budget, cooling, breadth, excess_share, drain,
                    absence_price, seed)
  PARCELATE_TRAVELS(Subproblem, nodes, first_stretch, first_depot, networks, symmetric, metric,
                    timed, has_windows, types, usual_type, times, rules, penalties, choices,
                    routes, route_types, absences, search)
  PARCELATE_TRAVELS(BatchItem, subproblem, ruler, entries, exits)
  PARCELATE_TRAVELS(Outcome, routes, types, score)
  PARCELATE_TRAVELS(Routing, given, best, last, absences, iterations, stuck)

  template <class Item>
  void list(std::vector<Item>& items) {
    // clang-format on
    auto size = static_cast<std::uint32_t>(items.size());
    one(size);
    stream.expect(size);
    items.resize(size);
    if constexpr (Flat<Item>) {
      if (size > 0) stream.pass(items.data(), size * sizeof(Item));
    } else {
      for (Item& item : items) one(item);
    }
  }

  /// Halves the size of numbers where that loses nothing.
  template <class Narrow, class Wide>
  void compact(std::vector<Wide>& values) {
    std::vector<Narrow> narrow(values.begin(), values.end());
    bool fits = std::ranges::equal(narrow, values, std::equal_to<Wide>());
    one(fits);
    fits ? list(narrow) : list(values);
    if (fits && Stream::kReads) values.assign(narrow.begin(), narrow.end());
  }
};

#undef PARCELATE_TRAVELS

std::vector<Length> measured_lengths(const BatchItem& item) {
  const std::size_t size = item.entries.size();
  const Ruler ruler = item.ruler;
  std::vector<Length> lengths(size * size);
  for (std::size_t from = 0; from < size; ++from) {
    const Point exit = item.exits[from];
    Length* row = &lengths[from * size];
    for (std::size_t to = 0; to < size; ++to) row[to] = ruler.length(exit, item.entries[to]);
  }
  return lengths;
}

std::uint64_t checksum_of(std::string_view bytes) {
  constexpr std::uint64_t kOdd = 0x9E3779B97F4A7C15;
  std::uint64_t sum = bytes.size() + 1;
  for (std::size_t first = 0; first < bytes.size(); first += sizeof(sum)) {
    std::uint64_t word = 0;
    std::memcpy(&word, &bytes[first], std::min(sizeof(word), bytes.size() - first));
    sum = (std::rotl(sum, 23) ^ word) * kOdd;
  }
  return sum;
}

/// The search trusts its indices, so a checksum follows the values.
template <class... Values>
std::string sealed(Values&... values) {
  Wire<ByteSink> out;
  out.all(values...);
  std::uint64_t seal = checksum_of(out.stream.bytes);
  out.all(seal);
  return std::move(out.stream.bytes);
}

template <class... Values>
void unseal(std::string_view bytes, Values&... values) {
  const std::uint64_t seal = seal_of(bytes);
  bytes.remove_suffix(sizeof(seal));
  if (seal != checksum_of(bytes)) throw std::invalid_argument("the bytes are damaged");
  Wire<ByteSource>{{bytes}}.all(values...);
}

}  // namespace

std::uint64_t seal_of(std::string_view bytes) {
  std::uint64_t seal = 0;
  ByteSource{bytes.substr(bytes.size() - std::min(bytes.size(), sizeof(seal)))}.pass(&seal,
                                                                                     sizeof(seal));
  return seal;
}

std::string pack_batch(std::vector<BatchItem> items, double seconds) {
  return sealed(seconds, items);
}

std::string route_batch(std::string_view batch) {
  const Clock::time_point start = Clock::now();
  double seconds = 0;
  std::vector<BatchItem> items;
  unseal(batch, seconds, items);

  const Deadline deadline(start, seconds);
  std::vector<Routing> answers;
  for (BatchItem& item : items) {
    Subproblem subproblem = std::move(item.subproblem);
    if (subproblem.networks.empty()) {
      subproblem.networks.push_back({.costs = measured_lengths(item), .timed = subproblem.timed});
    }
    const auto waiting = static_cast<double>(items.size() - answers.size());
    subproblem.search.budget.deadline = deadline.within(deadline.seconds_left() / waiting);
    answers.push_back(route_by_annealing(subproblem));
  }
  std::uint64_t seal = seal_of(batch);
  return sealed(seal, answers);
}

std::vector<Routing> unpack_answers(std::string_view answers, std::uint64_t batch_seal) {
  std::uint64_t seal = 0;
  std::vector<Routing> routings;
  unseal(answers, seal, routings);
  if (seal != batch_seal) throw std::invalid_argument("it answered another batch");
  return routings;
}

}  // namespace parcelate
