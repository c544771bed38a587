#include <fmt/core.h>

#include <cmath>
#include <string>
#include <string_view>
#include <utility>

#include "io/json_version.hpp"
#include "io/rounding_names.hpp"
#include "io/writers.hpp"
#include "model/decimal_sum.hpp"
#include "model/travel.hpp"

namespace parcelate {
namespace {

/// What VROOM's layout sums up, for a route and for the whole plan.
struct Totals {
  DecimalSum delivery;
  DecimalSum service;
  DecimalSum waiting;
};

std::string json_string(std::string_view text) {
  std::string escaped = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\' || static_cast<unsigned char>(character) < ' ') {
      escaped += fmt::format("\\u{:04x}", static_cast<int>(character));
    } else {
      escaped += character;
    }
  }
  return escaped + '"';
}

/// Streams the plan with one step to a line. Totals follow what they sum, so one pass is enough.
class JsonWriter {
 public:
  JsonWriter(const Problem& problem, OutputFile& out) : problem_(problem), out_(out) {}

  void write(const CheckedPlan& checked) {
    out_.print("{\n\"code\":0,\n\"routes\":[");
    int routes = 0;
    for (const Route& route : checked.plan.routes) {
      if (route.empty()) continue;
      out_.print(routes == 0 ? "\n" : ",\n");
      print_route(++routes, route);
    }
    out_.print("],\n\"unassigned\":[");
    std::string_view separator = "\n";
    for (const int stop : checked.unserved) {
      out_.print(std::exchange(separator, ",\n"), " {");
      print_stop("job", stop);
      out_.print("}");
    }
    out_.print("],\n\"summary\":{\"routes\":", routes, R"(,"unassigned":)",
               static_cast<int>(checked.unserved.size()), ",");
    print_totals(whole_plan_, checked.cost);
    out_.print("},\n");
    print_own_keys(checked.plan);
    out_.print("\n}\n");
  }

 private:
  void print_route(int vehicle, const Route& stops) {
    route_ = {};
    travel_ = {};
    for (const int stop : stops) route_.delivery.add(problem_.stops[stop].demand);
    load_ = route_.delivery;
    clock_ = DecimalSum(problem_.stops[0].window.earliest);
    here_ = 0;

    out_.print(R"( {"vehicle":)", vehicle, ",\"steps\":[\n");
    print_step("start", 0);
    for (const int stop : stops) {
      out_.print(",\n");
      print_step("job", stop);
    }
    out_.print(",\n");
    print_step("end", 0);
    out_.print("],\n  ");
    print_totals(route_, travel_.value());
    out_.print("}");

    whole_plan_.delivery.add(route_.delivery.value());
    whole_plan_.service.add(route_.service.value());
    whole_plan_.waiting.add(route_.waiting.value());
  }

  /// Drives to a stop, serves it, and prints how that went.
  void print_step(std::string_view type, int index) {
    const Stop& stop = problem_.stops[index];
    const double length = edge_length(problem_, std::exchange(here_, index), index);
    travel_.add(length);
    clock_.add(length);
    const double arrival = clock_.value();
    double waiting = 0;
    if (arrival < stop.window.earliest) {
      waiting = without_noise(stop.window.earliest - arrival, stop.window.earliest);
      clock_ = DecimalSum(stop.window.earliest);
    }
    clock_.add(stop.service);
    load_.add(-stop.demand);
    route_.service.add(stop.service);
    route_.waiting.add(waiting);

    const double travelled = travel_.value();
    out_.print("  {");
    print_stop(type, index);
    out_.print(R"(,"arrival":)", arrival, R"(,"waiting_time":)", waiting,
               R"(,"setup":0,"service":)", stop.service, R"(,"load":[)",
               without_noise(load_.raw(), route_.delivery.raw()), R"(],"duration":)", travelled,
               R"(,"distance":)", travelled, R"(,"violations":[]})");
  }

  void print_stop(std::string_view type, int index) {
    out_.print(R"("type":")", type, "\"");
    if (index != 0) out_.print(R"(,"id":)", index);
    if (problem_.has_positions) {
      const Point position = problem_.stops[index].position;
      out_.print(R"(,"location":[)", position.x, ",", position.y, "]");
    }
    if (!problem_.matrix.empty()) out_.print(R"(,"location_index":)", index);
  }

  void print_totals(const Totals& totals, double cost) {
    out_.print(R"("cost":)", cost, R"(,"duration":)", cost, R"(,"distance":)", cost,
               R"(,"waiting_time":)", totals.waiting.value(), R"(,"setup":0,"service":)",
               totals.service.value(), R"(,"delivery":[)", totals.delivery.value(),
               R"(],"pickup":[0],"priority":0,"violations":[])");
  }

  void print_own_keys(const Plan& plan) {
    out_.print(R"("parcelate":{"format_version":)", kJsonVersion, R"(,"rounding":")",
               name_of(problem_.rounding), R"(","iterations":)", std::to_string(plan.iterations),
               R"(,"phases":[)");
    std::string_view separator = "\n";
    for (const Phase& phase : plan.phases) {
      out_.print(std::exchange(separator, ",\n"), R"( {"name":)", json_string(phase.name),
                 R"(,"seconds":)", std::rint(phase.seconds * 1e6) / 1e6, R"(,"cost":)",
                 phase.cost ? fmt::format("{}", *phase.cost) : "null", "}");
    }
    out_.print("]}");
  }

  const Problem& problem_;
  OutputFile& out_;
  Totals whole_plan_;
  Totals route_;
  DecimalSum travel_;
  DecimalSum clock_;
  DecimalSum load_;
  int here_ = 0;
};

}  // namespace

void write_json(const Problem& problem, const CheckedPlan& checked, OutputFile& out) {
  JsonWriter(problem, out).write(checked);
}

}  // namespace parcelate
