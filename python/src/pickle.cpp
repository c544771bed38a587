// A version, then the members of a problem in their order. Numbers are little-endian.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <type_traits>
#include <vector>

#include "bindings.hpp"
#include "fields.hpp"
#include "names.hpp"
#include "problem/validate.hpp"

namespace parcelate::python {
namespace {

static_assert(std::endian::native == std::endian::little);

/// No release wrote layout 2.
constexpr int kPickleVersion = 3;

/// Whether layout 1 lacks the members of this name, which then keep their defaults.
bool came_after_layout_1(std::string_view member) {
  // clang-format off
  static const std::set<std::string_view> later{
      "release", "depot", "due", "per_late_time", "unplaced", "only_vehicles", "preferred_vehicle",
      "other_vehicle_cost", "goods", "status", "done_at", "max_ride_time", "skip_if_done",
      "per_working_time", "per_overtime", "max_trips", "reload_time", "reload_at",
      "deliveries_first", "needs_delivery", "regular_time", "driving_break", "out_of_service",
      "periods", "load_names", "warnings", "traffic", "incompatible_goods", "relations", "wishes",
      "now"};
  // clang-format on
  return later.contains(member);
}

/// How a list of doubles is kept. None loses anything.
enum class Packing : std::uint8_t { doubles, floats, repeated };

template <class Value>
concept Scalar = Arithmetic<Value> || HasWords<Value>;

/// Stops go column by column, as each column packs in its own way.
template <class Visit>
void for_stop_columns(Visit visit) {
  visit([](auto& stop) -> auto& { return stop.position.x; });
  visit([](auto& stop) -> auto& { return stop.position.y; });
  visit([](auto& stop) -> auto& { return stop.demand; });
  visit([](auto& stop) -> auto& { return stop.service; });
  visit([](auto& stop) -> auto& { return stop.window.earliest; });
  visit([](auto& stop) -> auto& { return stop.window.latest; });
  static_assert(sizeof(Stop) == 6 * sizeof(double));
}

Packing packing_for(const std::vector<double>& values) {
  const auto fits_float = [](double value) {
    return std::isinf(value) || (std::abs(value) <= std::numeric_limits<float>::max() &&
                                 static_cast<float>(value) == value);
  };
  if (std::ranges::adjacent_find(values, std::not_equal_to()) == values.end()) {
    return Packing::repeated;
  }
  return std::ranges::all_of(values, fits_float) ? Packing::floats : Packing::doubles;
}

class Pickler {
 public:
  std::string take() { return std::move(bytes_); }

  void put(Scalar auto value) { put_all(&value, 1); }
  template <class Opaque>
  void put(const std::shared_ptr<Opaque>& /*roads*/) {}

  void put(const std::string& text) {
    put_count(text.size());
    bytes_ += text;
  }

  void put(const std::vector<double>& values) {
    put_count(values.size());
    if (values.empty()) return;
    const Packing packing = packing_for(values);
    put(packing);
    if (packing == Packing::floats) {
      put_all(std::vector<float>(values.begin(), values.end()).data(), values.size());
    } else {
      put_all(values.data(), packing == Packing::repeated ? 1 : values.size());
    }
  }

  void put(const std::vector<Stop>& stops) {
    std::vector<double> column(stops.size());
    for_stop_columns([&](auto field) {
      std::ranges::transform(stops, column.begin(), field);
      put(column);
    });
  }

  template <class Value>
  void put(const std::optional<Value>& value) {
    put(value.has_value());
    if (value) put(*value);
  }

  template <class Item>
  void put(const std::vector<Item>& items) {
    put_count(items.size());
    for (const Item& item : items) put(item);
  }

  void put(const std::pair<std::string, std::string>& names) {
    put(names.first);
    put(names.second);
  }

  void put(const std::map<std::string, double>& values) {
    put_count(values.size());
    for (const auto& [key, value] : values) {
      put(key);
      put(value);
    }
  }

  template <class Record>
  requires std::is_class_v<Record>
  void put(const Record& record) {
    for_fields(record,
               [this](std::string_view /*name*/, const auto& member) { this->put(member); });
  }

 private:
  template <class Value>
  void put_all(const Value* values, std::size_t count) {
    bytes_.append(reinterpret_cast<const char*>(values), count * sizeof(Value));
  }

  /// Most counts take one byte.
  void put_count(std::size_t count) {
    put(static_cast<std::uint8_t>(std::min<std::size_t>(count, UINT8_MAX)));
    if (count >= UINT8_MAX) put(static_cast<std::uint32_t>(count));
  }

  std::string bytes_;
};

class Unpickler {
 public:
  explicit Unpickler(std::string_view bytes) : rest_(bytes) {}

  void start() {
    get(layout_);
    if (layout_ == 1 || layout_ == kPickleVersion) return;
    throw InputError(
        fmt::format("the problem was pickled in layout {}, but this Parcelate reads 1 and {}",
                    layout_, kPickleVersion));
  }
  void finish() const { require(rest_.empty()); }

  void get(Arithmetic auto& value) {
    std::memcpy(&value, take(sizeof(value)).data(), sizeof(value));
  }
  void get(bool& value) { value = next<std::uint8_t>() != 0; }
  template <class Opaque>
  void get(std::shared_ptr<Opaque>& /*roads*/) {}
  void get(std::string& text) { text = take(count()); }

  template <HasWords Enum>
  void get(Enum& value) {
    const auto number = next<int>();
    require(number >= 0 && number < std::ssize(words_for(value)));
    value = static_cast<Enum>(number);
  }

  void get(Packing& packing) { packing = static_cast<Packing>(next<std::uint8_t>()); }

  void get(std::pair<std::string, std::string>& names) {
    get(names.first);
    get(names.second);
  }

  void get(std::vector<double>& values) {
    const std::size_t size = count();
    if (size == 0) return;
    const auto packing = next<Packing>();
    if (packing == Packing::repeated) return values.assign(size, next<double>());
    const bool narrow = packing == Packing::floats;
    Unpickler cells(take(size * (narrow ? sizeof(float) : sizeof(double))));
    values.resize(size);
    for (double& value : values) value = narrow ? cells.next<float>() : cells.next<double>();
  }

  void get(std::vector<Stop>& stops) {
    for_stop_columns([&](auto field) {
      const auto column = next<std::vector<double>>();
      require(stops.empty() || stops.size() == column.size());
      stops.resize(column.size());
      for (std::size_t stop = 0; stop < stops.size(); ++stop) field(stops[stop]) = column[stop];
    });
  }

  template <class Value>
  void get(std::optional<Value>& value) {
    value.reset();
    if (next<bool>()) get(value.emplace());
  }

  template <class Item>
  void get(std::vector<Item>& items) {
    const std::size_t size = count();
    require(size <= rest_.size());
    items.resize(size);
    for (Item& item : items) get(item);
  }

  void get(std::map<std::string, double>& values) {
    for (std::size_t left = count(); left > 0; --left) get(values[next<std::string>()]);
  }

  template <class Record>
  requires std::is_class_v<Record>
  void get(Record& record) {
    for_fields(record, [this](std::string_view name, auto& member) {
      if (layout_ == kPickleVersion || !came_after_layout_1(name)) this->get(member);
    });
  }

  template <class Value>
  Value next() {
    Value value{};
    get(value);
    return value;
  }

 private:
  static void require(bool sound) {
    if (!sound) throw InputError("the pickled problem is damaged");
  }

  std::string_view take(std::size_t size) {
    require(size <= rest_.size());
    return std::exchange(rest_, rest_.substr(size)).substr(0, size);
  }

  std::size_t count() {
    const auto small = next<std::uint8_t>();
    return small < UINT8_MAX ? small : next<std::uint32_t>();
  }

  std::string_view rest_;
  int layout_ = 0;
};

}  // namespace

std::string pickled(const Problem& problem) {
  Pickler out;
  out.put(kPickleVersion);
  out.put(problem);
  return out.take();
}

Problem unpickled(std::string_view bytes) {
  Unpickler in(bytes);
  in.start();
  auto problem = in.next<Problem>();
  in.finish();
  validate(problem);
  return problem;
}

}  // namespace parcelate::python
