#include "serve/service.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/json/json_values.hpp"
#include "serve/description.hpp"
#include "serve/log.hpp"
#include "serve/web/web_files.hpp"

namespace parcelate::serve {
namespace {

constexpr std::string_view kHealth = "/health";
constexpr std::string_view kWebFile = "/web/{folder}/{name}";
constexpr std::string_view kDriverPage = "/v1/drivers/{key}";

/// The planner's files hold nothing of the user's, and must load before they can ask for the token.
/// A driver has a key instead.
bool needs_token(const Request& request) {
  if (request.route == "/") return request.method == "POST" || !wants_page(request);
  return request.route != kHealth && request.route != kWebFile && request.route != kDriverPage;
}

/// A browser asks this before it lets a page of another origin send a request.
bool is_preflight(const Request& request) {
  return request.method == "OPTIONS";
}

Response schema(const std::string& name) {
  const std::optional<std::string_view> text = json_schema(name);
  if (!text) throw Refusal(404, "there is no such schema");
  return {.text = std::string(*text)};
}

/// A caller can send any word as its method.
std::string_view method_to_log(const Request& request) {
  constexpr std::array<std::string_view, 7> kUsual{"GET",   "HEAD",   "POST",   "PUT",
                                                   "PATCH", "DELETE", "OPTIONS"};
  const auto* found = std::ranges::find(kUsual, request.method);
  return found == kUsual.end() ? "other" : *found;
}

}  // namespace

Service::Service(const Settings& settings, bool is_loopback, std::filesystem::path work_folder)
    : settings_(settings),
      work_folder_(std::move(work_folder)),
      access_(settings, is_loopback),
      workers_(settings),
      runner_(settings, workers_),
      jobs_(settings, workers_, work_folder_),
      job_routes_(settings, jobs_, runner_),
      day_routes_(settings, workers_, jobs_, job_routes_, work_folder_) {}

std::vector<Service::Endpoint> Service::endpoints() {
  const auto fixed = [](std::string_view text) -> Answer {
    return [text](auto&&...) { return Response{.text = std::string(text)}; };
  };
  const auto of_all = [this](auto route) -> Answer {
    return [this, route](Request& it, auto&&) { return (job_routes_.*route)(it); };
  };
  const auto of_job = [this](auto route) -> Answer { return std::bind_front(route, &job_routes_); };
  const auto of_day = [this](auto route) -> Answer { return std::bind_front(route, &day_routes_); };
  const Answer express = [this](Request& it, auto&&) { return as_vroom_express(it); };
  return {
      {"POST", "/", express, true},
      {"POST", "/optimization", express, true},
      {"POST", "/vroom/v0", express, true},
      {"GET", "/", [this](const Request& it, auto&&) { return front_page(it); }},
      {"GET", kWebFile,
       [this](auto&&, const std::string& path) { return web_file(settings_, path); }},
      {"GET", kHealth, fixed("{}")},
      {"GET", "/metrics", [this](auto&&...) { return metrics(); }},
      {"GET", "/v1/openapi.json", fixed(openapi_document())},
      {"GET", "/v1/schemas/{name}", [](auto&&, const std::string& name) { return schema(name); }},
      {"POST", "/v1/check", of_all(&JobRoutes::check), true},
      {"POST", "/v1/jobs", of_all(&JobRoutes::submit), true},
      {"GET", "/v1/jobs", of_all(&JobRoutes::list)},
      {"GET", "/v1/jobs/{id}", of_job(&JobRoutes::show)},
      {"DELETE", "/v1/jobs/{id}", of_job(&JobRoutes::remove)},
      {"GET", "/v1/jobs/{id}/events", of_job(&JobRoutes::events)},
      {"GET", "/v1/jobs/{id}/plan", of_job(&JobRoutes::plan), true},
      {"POST", "/v1/jobs/{id}/stop", of_job(&JobRoutes::stop)},
      {"GET", "/v1/service", [this](auto&&...) { return features(); }},
      {"POST", "/v1/days", of_day(&DayRoutes::create), true},
      {"GET", "/v1/days", of_day(&DayRoutes::list)},
      {"GET", "/v1/days/{id}", of_day(&DayRoutes::show)},
      {"PATCH", "/v1/days/{id}", of_day(&DayRoutes::change), true},
      {"DELETE", "/v1/days/{id}", of_day(&DayRoutes::remove)},
      {"GET", "/v1/days/{id}/part", of_day(&DayRoutes::part), true},
      {"GET", "/v1/days/{id}/reading", of_day(&DayRoutes::reading), true},
      {"GET", "/v1/days/{id}/tables", of_day(&DayRoutes::tables), true},
      {"GET", "/v1/days/{id}/problem", of_day(&DayRoutes::problem), true},
      {"GET", "/v1/days/{id}/view", of_day(&DayRoutes::view_saved), true},
      {"POST", "/v1/days/{id}/view", of_day(&DayRoutes::view_given), true},
      {"POST", "/v1/days/{id}/comparison", of_day(&DayRoutes::compare), true},
      {"GET", "/v1/days/{id}/plan", of_day(&DayRoutes::plan), true},
      {"POST", "/v1/days/{id}/jobs", of_day(&DayRoutes::submit), true},
      {"POST", "/v1/days/{id}/drivers", of_day(&DayRoutes::give_key)},
      {"DELETE", "/v1/days/{id}/drivers", of_day(&DayRoutes::withdraw_key)},
      {"GET", kDriverPage, of_day(&DayRoutes::show_driver), true},
      {"GET", "/v1/kept/{name}", of_day(&DayRoutes::show_kept)},
      {"PUT", "/v1/kept/{name}", of_day(&DayRoutes::keep), true, kMostKeptBytes},
      {"DELETE", "/v1/kept/{name}", of_day(&DayRoutes::remove_kept)},
  };
}  // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): it loses track of std::function's target.

const Service::Endpoint& Service::endpoint_of(Request& request) const {
  const std::string_view method =
      request.method == "HEAD" ? std::string_view("GET") : request.method;
  for (const Endpoint& endpoint : endpoints_) {
    if (!match_path(endpoint.pattern, request.path)) continue;
    request.route = endpoint.pattern;
    if (endpoint.method == method || is_preflight(request)) return endpoint;
  }
  const std::string methods = methods_of(request.path);
  if (methods.empty()) throw Refusal(404, "there is no such route; see /v1/openapi.json");
  throw Refusal(405, "this route takes only " + methods);
}

std::string Service::methods_of(std::string_view path) const {
  std::vector<std::string_view> methods;
  for (const Endpoint& endpoint : endpoints_) {
    if (match_path(endpoint.pattern, path)) methods.push_back(endpoint.method);
  }
  return fmt::format("{}", fmt::join(methods, ", "));
}

BodyRules Service::admit(Request& request) {
  access_.require_own_site(request);
  const Endpoint& endpoint = endpoint_of(request);
  const auto usual_most =
      static_cast<std::size_t>(std::llround(settings_.max_body_megabytes * 1e6));
  const std::size_t most_bytes = std::min(usual_most, endpoint.most_bytes.value_or(usual_most));
  if (is_preflight(request)) return {most_bytes};
  if (needs_token(request)) access_.require_token(request);
  if (drains_) throw Refusal(503, "the service is shutting down");
  const Operation& described = operation(endpoint.method, endpoint.pattern);
  // vroom-express ignores the query, where some clients put their key.
  if (endpoint.pattern.starts_with("/v1/")) require_valid(described, request.query);
  if (endpoint.needs_folder) request.folder.emplace(work_folder_);
  return {most_bytes, described.takes_body, described.parts};
}

Response Service::respond(Request& request) {
  if (is_preflight(request)) {
    return with_usual_headers(request,
                              {.status = 204, .headers = {{"Allow", methods_of(request.path)}}});
  }
  const Endpoint& endpoint = endpoint_of(request);
  const std::string value(match_path(endpoint.pattern, request.path).value_or(""));
  return with_usual_headers(request, endpoint.answer(request, value));
}

Response Service::refuse(const Request& request, const std::exception& error) {
  const auto* given = dynamic_cast<const Refusal*>(&error);
  const Refusal refusal = given != nullptr ? *given : Refusal(500, error.what());
  Response response{.status = refusal.status(), .text = refusal.json()};
  if (response.status == 401) response.headers.emplace_back("WWW-Authenticate", "Bearer");
  if (response.status == 405) response.headers.emplace_back("Allow", methods_of(request.path));
  if (response.status == 429 || response.status == 503) {
    response.headers.emplace_back("Retry-After", "2");
  }
  return with_usual_headers(request, std::move(response));
}

Response Service::with_usual_headers(const Request& request, Response response) const {
  response.headers.emplace_back("Cache-Control", "no-store");
  response.headers.emplace_back("X-Content-Type-Options", "nosniff");
  access_.share(request, response);
  return response;
}

void Service::finished(const Request& request, int status) {
  const double seconds = seconds_since(request.began);
  request_metrics_.count(method_to_log(request), request.route, status, seconds);
  log_line(fmt::format("peer={} method={} route={} status={} bytes={} seconds={:.3f}{}{}",
                       request.peer, method_to_log(request), request.route, status,
                       request.body_bytes, seconds,
                       request.job.empty() ? "" : " job=", request.job));
}

Response Service::as_vroom_express(const Request& request) {
  std::vector<std::string> command{"vroom", "--input", kInputFile, "--output", kPlanFile};
  command.insert(command.end(), settings_.vroom_flags.begin(), settings_.vroom_flags.end());
  try {
    runner_.run(request, command, RequestRunner::Work::search);
  } catch (const Refusal& refusal) {
    throw refusal.with_detail();
  }
  return {.file = open_to_read(request.folder.value() / kPlanFile)};
}

Response Service::front_page(const Request& request) const {
  if (wants_page(request)) return web_file(settings_, kPlannerPage);
  return {.text = R"({"service":"parcelate","description":"/v1/openapi.json"})"};
}

Response Service::features() const {
  return {.text = fmt::format(
              R"({{"version":"{}","roads":{},"addresses":{},"tiles":{},"max_time":{}}})",
              settings_.version, settings_.has_roads, settings_.finds_addresses,
              settings_.tiles.empty() ? "null" : json_string(settings_.tiles),
              settings_.max_seconds)};
}

Response Service::metrics() {
  Samples running;
  Samples waiting;
  for (const auto& [label, lane] :
       {std::pair(R"({lane="small"})", &runner_.small_lane()),
        std::pair(R"({lane="large"})", &runner_.large_lane()),
        std::pair(R"({lane="days"})", &day_routes_.day_workers().lane())}) {
    running.emplace_back(label, lane->running());
    waiting.emplace_back(label, lane->waiting());
  }
  Samples jobs;
  for (const std::string_view name : state::kAll) {
    jobs.emplace_back(fmt::format(R"({{state="{}"}})", name), jobs_.store().count(name));
  }
  return {
      .type = "text/plain; version=0.0.4; charset=utf-8",
      .text = request_metrics_.text() +
              metric("parcelate_requests_running", "gauge", "Requests with a worker.", running) +
              metric("parcelate_requests_waiting", "gauge", "Requests in a queue.", waiting) +
              metric("parcelate_jobs", "gauge", "Jobs in the store.", jobs) +
              metric("parcelate_open_days", "gauge", "Days that a worker holds.",
                     {{"", day_routes_.day_workers().count()}}) +
              metric("parcelate_worker_crashes_total", "counter",
                     "Workers that crashed, or were killed for their memory.",
                     {{"", workers_.crashes()}}) +
              metric("process_resident_memory_bytes", "gauge",
                     "Of the service, without its workers.", {{"", resident_bytes()}})};
}

void Service::drain(double seconds) {
  drains_ = true;
  jobs_.drain(seconds);
}

void Service::hurry() {
  jobs_.drain(0);
  runner_.hurry();
  day_routes_.day_workers().hurry();
  job_routes_.end_streams();
}

}  // namespace parcelate::serve
