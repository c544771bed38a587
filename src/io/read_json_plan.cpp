#include <fmt/core.h>

#include <cstddef>
#include <iterator>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/json_version.hpp"
#include "io/readers.hpp"
#include "io/words.hpp"

namespace parcelate {
namespace {

/// Feeds the parser from a scanner, which then knows the line of any error. The default value is
/// the end of the file.
class Characters {
 public:
  // NOLINTBEGIN(readability-identifier-naming): the standard library looks for these names.
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;
  // NOLINTEND(readability-identifier-naming)

  Characters() = default;
  explicit Characters(Scanner& in) : in_(&in) {}

  char operator*() const { return column_ < in_->rest().size() ? in_->rest()[column_] : '\n'; }
  Characters& operator++() {
    ++column_;
    return *this;
  }
  /// Moves on to the next line only here, once the parser asks for more.
  bool operator!=(const Characters& /*end*/) {
    if (column_ > in_->rest().size()) {
      in_->next_line();
      column_ = 0;
    }
    return !in_->at_end();
  }

 private:
  Scanner* in_ = nullptr;
  std::size_t column_ = 0;
};

/// Where in the document a value stands.
enum class Place {
  document,
  routes,
  route,
  steps,
  step,
  step_type,
  unassigned,
  unassigned_stop,
  id,
  summary,
  cost,
  own_keys,
  version,
  elsewhere
};

enum class Shape { object, array, number, text, other };

Place place_within(Place parent, std::string_view key) {
  switch (parent) {
    case Place::document:
      if (key == "routes") return Place::routes;
      if (key == "unassigned") return Place::unassigned;
      if (key == "summary") return Place::summary;
      return key == "parcelate" ? Place::own_keys : Place::elsewhere;
    case Place::routes:
      return Place::route;
    case Place::route:
      return key == "steps" ? Place::steps : Place::elsewhere;
    case Place::steps:
      return Place::step;
    case Place::unassigned:
      return Place::unassigned_stop;
    case Place::step:
      if (key == "type") return Place::step_type;
      [[fallthrough]];
    case Place::unassigned_stop:
      return key == "id" || key == "job" ? Place::id : Place::elsewhere;
    case Place::summary:
      return key == "cost" ? Place::cost : Place::elsewhere;
    case Place::own_keys:
      return key == "format_version" ? Place::version : Place::elsewhere;
    default:
      return Place::elsewhere;
  }
}

std::pair<Shape, std::string_view> shape_at(Place place) {
  switch (place) {
    case Place::routes:
    case Place::steps:
    case Place::unassigned:
      return {Shape::array, "an array"};
    case Place::id:
    case Place::cost:
    case Place::version:
      return {Shape::number, "a number"};
    case Place::step_type:
      return {Shape::text, "a string"};
    default:
      return {Shape::object, "an object"};
  }
}

/// The parser's message without its position, which skips blank lines, and without raw input.
std::string_view reason_of(const nlohmann::json::exception& error) {
  std::string_view message = error.what();
  message = message.substr(0, message.find("; last read"));
  const std::size_t dash = message.find(" - ");
  return message.substr(dash == std::string_view::npos ? 0 : dash + 3);
}

/// Builds the plan from the parser's events: a tree of a million steps would take gigabytes.
class PlanBuilder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit PlanBuilder(const Scanner& in) : in_(in) {}

  Plan finish() && {
    if (!has_routes_) in_.fail("expected a plan with the key \"routes\"");
    return std::move(plan_);
  }

  bool null() override { return unused_value(); }
  bool boolean(bool /*value*/) override { return unused_value(); }
  bool binary(binary_t& /*value*/) override { return unused_value(); }
  bool number_integer(number_integer_t value) override {
    return number(static_cast<double>(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return number(static_cast<double>(value));
  }
  bool number_float(double value, const string_t& /*text*/) override { return number(value); }

  bool string(string_t& text) override {
    if (enter(Shape::text) == Place::step_type) step_type_ = text;
    return true;
  }

  bool key(string_t& name) override {
    key_.swap(name);
    return true;
  }

  bool start_object(std::size_t /*size*/) override {
    const Place place = open_.emplace_back(enter(Shape::object));
    if (place == Place::route) plan_.routes.emplace_back();
    if (place == Place::step || place == Place::unassigned_stop) {
      id_.reset();
      step_type_.clear();
    }
    return true;
  }

  bool end_object() override {
    if (open_.back() == Place::step) finish_step();
    if (open_.back() == Place::unassigned_stop) plan_.unserved.push_back(stop());
    return end_array();
  }

  bool start_array(std::size_t /*size*/) override {
    if (open_.emplace_back(enter(Shape::array)) == Place::routes) has_routes_ = true;
    return true;
  }

  bool end_array() override {
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    if (in_.at_end()) in_.fail_expecting("more JSON");
    in_.fail(fmt::format("expected valid JSON: {}", reason_of(error)));
  }

 private:
  /// The place of the value that starts here, which must have the shape that belongs there.
  Place enter(Shape shape) const {
    const Place place = open_.empty() ? Place::document : place_within(open_.back(), key_);
    if (place == Place::elsewhere) return place;
    const auto [expected, name] = shape_at(place);
    if (shape == expected) return place;
    if (open_.empty()) in_.fail("expected a plan, which is an object with the key \"routes\"");
    in_.fail(fmt::format("expected {} after the key {}", name, in_quotes(key_)));
  }

  bool unused_value() const {
    enter(Shape::other);
    return true;
  }

  bool number(double value) {
    const Place place = enter(Shape::number);
    if (place == Place::id) id_ = value;
    if (place == Place::cost) plan_.cost = value;
    if (place == Place::version && value != kJsonVersion) {
      in_.fail(fmt::format("expected format_version {}, found {}", kJsonVersion, value));
    }
    return true;
  }

  [[nodiscard]] int stop() const {
    if (!id_ || !kStopNumber.contains(*id_))
      in_.fail("expected a stop number under the key \"id\"");
    return static_cast<int>(*id_);
  }

  void finish_step() {
    if (step_type_ == "job") {
      plan_.routes.back().push_back(stop());
    } else if (step_type_ != "start" && step_type_ != "end") {
      in_.fail(fmt::format("the step type {} is not supported; expected start, job or end",
                           in_quotes(step_type_)));
    }
  }

  const Scanner& in_;
  Plan plan_;
  bool has_routes_ = false;
  std::vector<Place> open_;  ///< the objects and arrays that enclose the next value
  std::string key_;
  std::string step_type_;
  std::optional<double> id_;
};

}  // namespace

Plan read_json_plan(Scanner& in) {
  PlanBuilder builder(in);
  nlohmann::json::sax_parse(Characters(in), Characters(), &builder);
  return std::move(builder).finish();
}

}  // namespace parcelate
