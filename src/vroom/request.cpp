#include "vroom/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <utility>

#include "base/cores.hpp"
#include "base/words.hpp"
#include "io/json/stated_problem.hpp"
#include "io/json/syntax_error.hpp"
#include "io/json/whole_numbers.hpp"
#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "vroom/figures.hpp"

namespace parcelate::vroom {
namespace {

/// Clients of vroom-express know this text.
constexpr const char* kNoRequest =
    "Invalid JSON object in request, please add vehicles and jobs or shipments to the object body";

/// The keys whose rules plan mode times itself: VROOM's, and from "locked" on our own.
constexpr std::string_view kKeysOfPlanMode =
    " amount breaks capacity costs delivery description distances durations end end_index fixed id"
    " jobs location location_index matrices matrix max_distance max_load max_tasks max_travel_time"
    " options per_hour per_km per_task_hour pickup priority profile routes service service_after"
    " service_at service_before service_per_type setup setup_per_type shipments skills"
    " speed_factor start start_index steps time_window time_windows type vehicles"
    " locked max_working_time balance balance_strength change_cost compact goods ids"
    " incompatible_goods objective other_vehicle_cost preferred_vehicle relations ";

/// vroom-express goes by JavaScript's idea of truth, and passes over numbers of another type.
void take_option(std::string_view name, std::string_view token, Settings& settings,
                 std::vector<std::string>& warnings) {
  const std::optional<double> number = to_number(token);
  if (name == "g" || name == "c") {
    const bool is_true = number ? *number != 0 : token != "false" && token != R"("")";
    (name == "g" ? settings.geometry : settings.plan_mode) |= is_true;
  } else if (name != "t" && name != "x" && name != "l") {
    warnings.push_back(
        fmt::format("the option {} is ignored; the options are g, c, t, x and l", in_quotes(name)));
  } else if (!number) {
    warnings.push_back(fmt::format("the option '{}' is ignored, as it is not a number", name));
  } else {
    require_within(fmt::format("options.{}", name), *number, {.whole = name != "l"});
    if (name == "t") settings.threads = static_cast<int>(std::min<double>(*number, kMaxThreads));
    if (name == "x") settings.level = static_cast<int>(std::min<double>(*number, kHighestLevel));
    if (name == "l") settings.limit = number;
  }
}

/// Callers have their own uses for the key `status`, and one that we do not know states no rule.
bool is_further_rule(std::string_view key, const Problem& problem) {
  if (key == "status") {
    return std::ranges::any_of(problem.details,
                               [](const StopDetails& it) { return it.status != Status::planned; });
  }
  return kKeysOfPlanMode.find(fmt::format(" {} ", key)) == std::string_view::npos;
}

class RequestReader {
 public:
  RequestReader(Scanner& in, const Settings& settings)
      : json_(in, "an object with the key 'vehicles'",
              [this](const std::string& warning) { warnings_.push_back(warning); }) {
    request_.settings = settings;
    json_.read_as_vroom();
  }

  Request read() && {
    stated_ = read_stated_problem(json_);
    if (request_.settings.as_express) {
      if (!stated_.has_lists) throw InputError(kNoRequest);
      for (const auto& [name, token] : stated_.options) {
        take_option(name, token, request_.settings, warnings_);
      }
    }
    require_tasks_and_capacities();
    std::erase_if(stated_.matrices, [](const auto& entry) { return entry.second.locations == 0; });
    plan_travel();
    std::vector<StatedVehicle> stated_vehicles = stated_.vehicles;
    for (StatedVehicle& stated : stated_.vehicles) {
      stated.vehicle.speed_factor = rounded_speed_factor(stated.vehicle.speed_factor);
    }
    request_.problem = resolve_references(json_, std::move(stated_), true);
    keep_vehicles(stated_vehicles);
    finish_problem();
    return std::move(request_);
  }

 private:
  void require_tasks_and_capacities() const {
    if (stated_.vehicles.empty()) throw InputError("No vehicle defined.");
    if (stated_.jobs.empty() && stated_.shipments.empty()) throw InputError("No task defined.");
    for (std::size_t number = 0; number < stated_.vehicles.size(); ++number) {
      if (stated_.vehicles[number].vehicle.capacity.size() == stated_.dimensions) continue;
      json_.fail_at({"vehicles", number}, "expected the key 'capacity', as there are amounts");
    }
  }

  /// Finds out what only a road server can tell.
  void plan_travel() {
    const bool geometry = request_.settings.geometry;
    std::set<std::string_view> routed;
    request_.has_distances = geometry || std::ranges::any_of(stated_.matrices, [](const auto& it) {
                               return !it.second.distances.empty();
                             });
    for (const StatedVehicle& stated : stated_.vehicles) {
      const Profile& profile = matrices_of(stated);
      const bool pays_by_distance = stated.vehicle.rates.per_distance > 0;
      request_.has_distances |= pays_by_distance;
      if (geometry || profile.durations.empty() ||
          (pays_by_distance && profile.distances.empty() && profile.costs.empty())) {
        routed.insert(stated.profile);
      }
    }
    for (StatedVehicle& stated : stated_.vehicles) {
      if (routed.contains(stated.profile) || !matrices_of(stated).distances.empty()) continue;
      if (std::exchange(stated.vehicle.max_distance, kNoLimit) == kNoLimit) continue;
      json_.notice(
          fmt::format("'max_distance' is ignored, as in VROOM: the profile {} has 'durations' but "
                      "no 'distances'",
                      in_quotes(stated.profile)));
    }
    for (auto& [name, profile] : stated_.matrices) {
      // Beside profiles that need a server, one without distances would seem to need one too.
      if (routed.empty() || routed.contains(name) || !profile.distances.empty()) continue;
      profile.distances.resize(profile.durations.size());
    }
    request_.routed_profiles.assign(routed.begin(), routed.end());
  }

  [[nodiscard]] const Profile& matrices_of(const StatedVehicle& stated) const {
    static const Profile none;
    const auto found = stated_.matrices.find(stated.profile);
    return found == stated_.matrices.end() ? none : found->second;
  }

  void keep_vehicles(const std::vector<StatedVehicle>& stated) {
    for (std::size_t number = 0; number < stated.size(); ++number) {
      const Vehicle& vehicle = stated[number].vehicle;
      request_.vehicles.push_back(
          {vehicle.id, vehicle.speed_factor, steps_of(number, stated[number].steps)});
    }
  }

  std::vector<GivenStep> steps_of(std::size_t number, const std::vector<StatedStep>& stated) {
    if (stated.empty()) return {};
    const Vehicle& vehicle = request_.problem.fleet[number];
    std::vector<GivenStep> steps;
    std::set<std::string_view> breaks;
    auto stop = vehicle.steps.begin();
    for (std::size_t at = 0; at < stated.size(); ++at) {
      const StatedStep& step = stated[at];
      if ((step.type == StepType::start && at > 0) ||
          (step.type == StepType::end && at + 1 < stated.size()) ||
          (step.type == StepType::rest && !breaks.insert(step.id).second)) {
        json_.fail_at({"vehicles", number, "steps", at},
                      fmt::format("this {} cannot come here", name_of(step.type)));
      }
      GivenStep& given = steps.emplace_back(GivenStep{.type = step.type, .forced = step.forced});
      if (step.type == StepType::rest) {
        given.index = static_cast<int>(std::ranges::find(vehicle.breaks, step.id, &Break::id) -
                                       vehicle.breaks.begin());
      } else if (step.type != StepType::start && step.type != StepType::end) {
        given.index = *stop++;
      }
      const bool is_forced = step.forced.earliest > 0 || step.forced.latest != kNoLimit;
      if (is_forced && !request_.settings.plan_mode) {
        json_.notice("times on steps count only in plan mode; give the task a window");
      }
    }
    if (steps.front().type != StepType::start) steps.insert(steps.begin(), {StepType::start});
    if (steps.back().type != StepType::end) steps.push_back({StepType::end});
    return steps;
  }

  void finish_problem() {
    Problem& problem = request_.problem;
    if (request_.settings.geometry && !problem.geography) {
      throw InputError("Route geometry request with missing coordinates.");
    }
    // VROOM keeps whole seconds and metres of what a road server says.
    if (std::ranges::all_of(problem.profiles, has_whole_matrices)) {
      if (!request_.routed_profiles.empty()) problem.round = Rounding::nearest;
    }
    for (const std::string_view key : json_.keys_read()) {
      if (is_further_rule(key, problem)) request_.further_rule = key;
    }
    problem.warnings = std::move(warnings_);
  }

  std::vector<std::string> warnings_;
  JsonReader json_;
  StatedProblem stated_;
  Request request_;
};

}  // namespace

Request read_request(const std::string& name, const std::string& text, const Settings& settings) {
  try {
    Scanner in(TextDecoder(name, text));
    if (!starts_json(in.rest())) in.fail_expecting("a JSON object");
    return RequestReader(in, settings).read();
  } catch (const InputError& error) {
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    std::string_view json = text;
    if (json.starts_with(kByteOrderMark)) json.remove_prefix(kByteOrderMark.size());
    if (settings.as_express && (!trimmed(json).starts_with('{') || find_syntax_error(json))) {
      // The service gives a second line as the error's `detail`.
      throw InputError(fmt::format("{}\n{}", kNoRequest, error.what()));
    }
    throw;
  }
}

}  // namespace parcelate::vroom
