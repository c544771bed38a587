#include "serve/days/day_routes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <utility>

#include "base/words.hpp"
#include "io/json/json_values.hpp"
#include "problem/units.hpp"
#include "serve/days/revisions.hpp"
#include "serve/description.hpp"
#include "serve/log.hpp"
#include "serve/work/questions.hpp"

namespace parcelate::serve {
namespace {

namespace fs = std::filesystem;

constexpr const char* kOptionsPart = "options";
/// A browser does not run what it gets under this type.
constexpr const char* kAnyBytes = "application/octet-stream";

template <class Thing>
Thing found(std::optional<Thing> thing, std::string_view what) {
  if (!thing) throw Refusal(404, fmt::format("there is no such {}", what));
  return std::move(*thing);
}

std::string required(const Request& request, std::string_view name) {
  std::optional<std::string> value = value_in(request.query, name);
  if (!value) throw Refusal(400, fmt::format("expected the parameter '{}'", name));
  return std::move(*value);
}

/// Any body that is no form has become `kInputFile`, even an empty one.
void discard_empty_body(const Request& request) {
  if (request.body_bytes == 0) fs::remove(request.folder.value() / kInputFile);
}

std::optional<Pairs> options_in(const WorkFolder& folder) {
  if (!folder.has(kOptionsPart)) return std::nullopt;
  return read_day_options(folder / kOptionsPart);
}

Response day_response(const Day& day) {
  return with_revision(day.revision, {.text = day.json()});
}

void drop_parts(const Request& request, Day& day) {
  for (const auto& [name, part] : request.query) {
    if (name != "drop") continue;
    if (request.folder.value().has(part)) {
      throw Refusal(400, fmt::format("the part '{}' is both sent and dropped", part));
    }
    std::erase(day.parts, part);
  }
}

/// Whether the request has already made the day's last change, and only lost the answer.
bool is_repeated(const Request& request, const Day& day) {
  return value_in(request.query, "change") == day.change &&
         !names_revision(request, day.revision) && names_revision(request, day.revision - 1);
}

/// A day without a draft has no routes and no marks.
void default_to_empty_draft(const WorkFolder& folder) {
  if (!folder.has(kDraftFile)) open_to_write(folder / kDraftFile).write("{}");
}

Pairs job_options(const Day& day, const Pairs& query) {
  Pairs options = day.options;
  if (!day.name.empty() && !value_in(options, "name")) options.emplace_back("name", day.name);
  std::erase_if(options, [&query](const auto& it) { return value_in(query, it.first); });
  options.insert(options.end(), query.begin(), query.end());
  return options;
}

void require_name_to_keep(const std::string& name) {
  constexpr std::size_t kLongest = 64;
  if (!name.empty() && name.size() <= kLongest &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string::npos) {
    return;
  }
  throw Refusal(400,
                fmt::format("the name must be up to {} small letters, digits and dashes, not {}",
                            kLongest, in_quotes(name)));
}

}  // namespace

DayRoutes::DayRoutes(const Settings& settings, Workers& workers, Jobs& jobs, JobRoutes& job_routes,
                     fs::path work_folder)
    : settings_(settings),
      jobs_(jobs),
      job_routes_(job_routes),
      store_(jobs.store()),
      day_workers_(settings, workers, store_, std::move(work_folder)),
      sweeper_([this](const std::stop_token& stop) { sweep(stop); }) {}

void DayRoutes::sweep(const std::stop_token& stop) {
  constexpr std::chrono::minutes kBetweenSweeps(1);
  std::mutex mutex;
  std::condition_variable_any pause;
  for (std::unique_lock lock(mutex); !stop.stop_requested();) {
    try {
      store_.remove_unchanged_since(wall_clock() - settings_.keep_saved_days * kSecondsPerDay);
      day_workers_.dismiss_idle();
    } catch (const std::exception& error) {
      log_line(error.what());
    }
    pause.wait_for(lock, stop, kBetweenSweeps, [] { return false; });
  }
}

Day DayRoutes::day_of(const std::string& id) {
  return found(store_.find(id), "day");
}

Day DayRoutes::day_of(const Request& request, const std::string& id,
                      std::initializer_list<const char*> parts) {
  return found(store_.fetch(id, parts, request.folder.value()), "day");
}

Response DayRoutes::create(Request& request, const std::string& /*none*/) {
  const WorkFolder& folder = request.folder.value();
  discard_empty_body(request);
  const Day day = store_.add({.id = new_id(settings_.name),
                              .name = value_in(request.query, "name").value_or(""),
                              .options = options_in(folder).value_or(Pairs())},
                             folder);
  Response response = day_response(day);
  response.status = 201;
  response.headers.emplace_back("Location", "/v1/days/" + day.id);
  return response;
}

Response DayRoutes::list(Request& request, const std::string& /*none*/) {
  std::vector<std::string> days;
  for (const Day& day : store_.list(number_in(request.query, "limit", kUsualLimit),
                                    number_in(request.query, "offset", 0))) {
    days.push_back(day.json());
  }
  return {.text = fmt::format(R"({{"days":[{}]}})", fmt::join(days, ","))};
}

Response DayRoutes::show(Request& /*request*/, const std::string& id) {
  return day_response(day_of(id));
}

Response DayRoutes::change(Request& request, const std::string& id) {
  const WorkFolder& folder = request.folder.value();
  discard_empty_body(request);
  if (request.body_bytes > 0 && !request.has_form()) {
    throw Refusal(400, "expected multipart/form-data with the parts that change");
  }
  const std::optional<Pairs> options = options_in(folder);
  const auto amend = [&](Day& day) {
    if (!request.header("IF-MATCH")) {
      throw Refusal(428, "expected the header If-Match, with the day's ETag");
    }
    if (is_repeated(request, day)) return false;
    require_revision(request, day.revision);
    day.name = value_in(request.query, "name").value_or(day.name);
    day.options = options.value_or(day.options);
    day.change = value_in(request.query, "change").value_or("");
    drop_parts(request, day);
    return true;
  };
  return day_response(found(store_.change(id, folder, amend), "day"));
}

Response DayRoutes::remove(Request& request, const std::string& id) {
  const auto approve = [&request](const Day& day) { require_revision(request, day.revision); };
  for (const std::string& job : found(store_.remove(id, approve), "day")) jobs_.remove(job);
  day_workers_.dismiss(id);
  return {.status = 204};
}

Response DayRoutes::part(Request& request, const std::string& id) {
  const std::string name = required(request, "name");
  const Day day = day_of(request, id, {name.c_str()});
  const WorkFolder& folder = request.folder.value();
  if (!folder.has(name)) throw Refusal(404, fmt::format("the day has no part '{}'", name));
  return with_revision(day.revision, {.type = kAnyBytes, .file = open_to_read(folder / name)});
}

Response DayRoutes::answer(const Request& request, const Day& day, std::string_view question) {
  day_workers_.ask(request, day, question, request.query);
  return with_revision(day.revision,
                       {.file = open_to_read(request.folder.value() / question::kAnswerFile)});
}

Response DayRoutes::reading(Request& request, const std::string& id) {
  return answer(request, day_of(id), question::kReading);
}

Response DayRoutes::tables(Request& request, const std::string& id) {
  const Day day = day_of(id);
  const std::string name = value_in(request.query, "part").value_or(kInputFile);
  if (std::ranges::count(day.parts, name) == 0) {
    throw Refusal(404, fmt::format("the day has no part '{}'", name));
  }
  return answer(request, day, question::kTables);
}

Response DayRoutes::problem(Request& request, const std::string& id) {
  return answer(request, day_of(id), question::kProblem);
}

Response DayRoutes::view_saved(Request& request, const std::string& id) {
  const WorkFolder& folder = request.folder.value();
  const std::optional<std::string> job = value_in(request.query, "job");
  const Day day = job ? day_of(id) : day_of(request, id, {kDraftFile});
  if (job) {
    if (!store_.has_job(id, *job)) throw Refusal(404, "the day has no such job");
    job_routes_.fetch_plan(request, *job, kPlannedFile);
    fs::rename(folder / kPlannedFile, folder / kDraftFile);
  }
  default_to_empty_draft(folder);
  return answer(request, day, question::kView);
}

Response DayRoutes::view_given(Request& request, const std::string& id) {
  const WorkFolder& folder = request.folder.value();
  fs::rename(folder / kInputFile, folder / kDraftFile);
  return answer(request, day_of(id), question::kView);
}

Response DayRoutes::compare(Request& request, const std::string& id) {
  const Day day = day_of(id);
  require_part(request.folder.value(), "before");
  require_part(request.folder.value(), "after");
  return answer(request, day, question::kComparison);
}

Response DayRoutes::plan(Request& request, const std::string& id) {
  const Day day = day_of(request, id, {kDraftFile});
  const WorkFolder& folder = request.folder.value();
  default_to_empty_draft(folder);
  const std::string format = value_in(request.query, "format").value_or("json");
  if (!value_in(request.query, "format")) request.query.emplace_back("format", format);
  day_workers_.ask(request, day, question::kPlan, request.query);
  return with_revision(
      day.revision,
      plan_response(format, folder / fmt::format("{}.{}", question::kAnswerFile, format)));
}

Response DayRoutes::submit(Request& request, const std::string& id) {
  const Day day = day_of(request, id, {kInputFile, kFleetFile, kDraftFile});
  require_revision(request, day.revision);
  const WorkFolder& folder = request.folder.value();
  if (!folder.has(kInputFile)) throw Refusal(400, "the day has no input");
  default_to_empty_draft(folder);
  request.query = job_options(day, request.query);
  Response response = job_routes_.submit(request);
  if (store_.add_job(id, request.job)) return response;
  jobs_.remove(request.job);
  throw Refusal(404, "the day has been deleted meanwhile");
}

Response DayRoutes::give_key(Request& request, const std::string& id) {
  const Driver driver{id, required(request, "vehicle")};
  const std::string key = store_.key_of(driver, new_id(settings_.name));
  if (key.empty()) throw Refusal(404, "there is no such day");
  return {.text = fmt::format(R"({{"vehicle":{},"key":"{}"}})", json_string(driver.vehicle), key)};
}

Response DayRoutes::withdraw_key(Request& request, const std::string& id) {
  store_.withdraw_key({day_of(id).id, required(request, "vehicle")});
  return {.status = 204};
}

Response DayRoutes::show_driver(Request& request, const std::string& key) {
  const Driver driver = found(store_.driver_with(key), "key, or it has been withdrawn");
  const Day day = day_of(request, driver.day, {kDraftFile});
  default_to_empty_draft(request.folder.value());
  request.query = {{"vehicle", driver.vehicle}, {"revision", std::to_string(day.revision)}};
  try {
    return answer(request, day, question::kDriver);
  } catch (const Refusal& refusal) {
    // Its message may quote orders that are not this driver's.
    if (refusal.status() == 400 || refusal.status() == 413) {
      throw Refusal(409, "the day has a fault that its dispatcher must mend first");
    }
    if (refusal.status() == 500) throw Refusal(500, "the route cannot be shown just now");
    throw;
  }
}

Response DayRoutes::show_kept(Request& /*request*/, const std::string& name) {
  require_name_to_keep(name);
  Kept kept = found(store_.kept(name), "kept thing");
  return with_revision(kept.revision, {.type = kAnyBytes, .text = std::move(kept.bytes)});
}

Response DayRoutes::keep(Request& request, const std::string& name) {
  require_name_to_keep(name);
  const int revision =
      store_.keep(name, open_to_read(request.folder.value() / kInputFile).read(request.body_bytes),
                  [&request](int present) { require_revision(request, present); });
  return with_revision(revision, {.status = 204});
}

Response DayRoutes::remove_kept(Request& request, const std::string& name) {
  require_name_to_keep(name);
  store_.keep(name, std::nullopt, [&request](int present) {
    if (present == 0) throw Refusal(404, "there is no such kept thing");
    require_revision(request, present);
  });
  return {.status = 204};
}

}  // namespace parcelate::serve
