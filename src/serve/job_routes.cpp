#include "serve/job_routes.hpp"

#include <fmt/format.h>

#include <chrono>
#include <map>
#include <thread>

#include "base/words.hpp"
#include "serve/description.hpp"

namespace parcelate::serve {
namespace {

using Work = RequestRunner::Work;

/// `check` or `report`, which read the problem by the same options as `solve` did.
std::vector<std::string> plan_command(const char* name, const char* plan, const std::string& output,
                                      const Pairs& options, const WorkFolder& folder) {
  std::vector<std::string> command{name, kInputFile, plan, "--output", output};
  if (folder.has(kFleetFile)) command.insert(command.end(), {"--fleet", kFleetFile});
  add_flags(operation("POST", "/v1/check"), options, command);
  return command;
}

const std::string& media_type(const std::string& format) {
  static const std::map<std::string, std::string> types{
      {"json", "application/json"},
      {"csv", "text/csv; charset=utf-8"},
      {"xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"},
      {"geojson", "application/geo+json"},
      {"html", "text/html; charset=utf-8"},
      {"sol", "text/plain; charset=utf-8"}};
  return types.at(format);
}

}  // namespace

Job JobRoutes::job_of(Request& request, const std::string& id) {
  std::optional<Job> job = jobs_.find(id);
  if (!job) throw Refusal(404, "there is no such job");
  request.job = id;
  return std::move(*job);
}

void require_part(const WorkFolder& folder, const char* name) {
  if (folder.has(name)) return;
  throw Refusal(400, fmt::format("expected multipart/form-data with the part '{}'", name));
}

Response plan_response(const std::string& format, const std::filesystem::path& file) {
  const char* use = format == "json" || format == "html" ? "inline" : "attachment";
  return {
      .type = media_type(format),
      .file = open_to_read(file),
      .headers = {{"Content-Disposition", fmt::format(R"({}; filename="plan.{}")", use, format)}}};
}

Response JobRoutes::submit(Request& request) {
  const WorkFolder& folder = request.folder.value();
  require_part(folder, kInputFile);
  if (number_in(request.query, "time_limit", 0) > settings_.max_seconds) {
    throw Refusal(413, fmt::format("time_limit may be at most {} here", settings_.max_seconds));
  }
  const Workload workload =
      runner_.run(request, solve_command(request.query, folder), Work::reading);
  const Job job = jobs_.submit({.name = value_in(request.query, "name").value_or(""),
                                .options = request.query,
                                .stops = workload.stops,
                                .seconds = workload.seconds},
                               folder);
  request.job = job.id;
  return {.status = 202, .text = job.json(), .headers = {{"Location", "/v1/jobs/" + job.id}}};
}

Response JobRoutes::list(const Request& request) {
  std::vector<std::string> jobs;
  for (const Job& job : jobs_.list(number_in(request.query, "limit", kUsualLimit),
                                   number_in(request.query, "offset", 0))) {
    jobs.push_back(job.json());
  }
  return {.text = fmt::format(R"({{"jobs":[{}]}})", fmt::join(jobs, ","))};
}

Response JobRoutes::show(Request& request, const std::string& id) {
  return {.text = job_of(request, id).json()};
}

Response JobRoutes::events(Request& request, const std::string& id) {
  job_of(request, id);
  // The header keeps nginx from holding events back.
  return {
      .type = "text/event-stream",
      .stream = [this, id, last = std::string("none")]() mutable { return next_event(id, last); },
      .headers = {{"X-Accel-Buffering", "no"}}};
}

std::string JobRoutes::next_event(const std::string& id, std::string& last) {
  constexpr std::chrono::milliseconds kTick(50);
  // A comment now and then keeps proxies from closing the stream, and finds out a caller who left.
  constexpr double kMostSilence = 5;
  for (const Deadline silence(Clock::now(), kMostSilence); !last.empty();) {
    const std::optional<Job> job = jobs_.find(id);
    if (!job) break;
    const std::string now = job->json();
    if (now != last) {
      last = job->has_ended() ? "" : now;
      return fmt::format("event: {}\ndata: {}\n\n", job->has_ended() ? "end" : "progress", now);
    }
    if (streams_end_) break;
    if (silence.passed()) return ":\n\n";
    std::this_thread::sleep_for(kTick);
  }
  return "";
}

Job JobRoutes::fetch_plan(Request& request, const std::string& id, const char* name) {
  Job job = job_of(request, id);
  if (jobs_.fetch_plan(id, name, request.folder.value())) return job;
  if (job.plans > 0)
    throw Refusal(409, "the job is a day's; its plan is at /v1/days/ID/view?job=ID");
  throw Refusal(409, job.has_ended() ? "the job ended without a plan" : "the job has no plan yet");
}

Response JobRoutes::plan(Request& request, const std::string& id) {
  const Job job = fetch_plan(request, id, kPlanFile);
  const WorkFolder& folder = request.folder.value();
  const std::string format = value_in(request.query, "format").value_or("json");
  const std::string name = "plan." + format;
  if (name != kPlanFile) {
    for (const char* file : {kInputFile, kFleetFile}) jobs_.store().fetch(id, file, folder);
    std::vector<std::string> command = plan_command("report", kPlanFile, name, job.options, folder);
    add_flags(operation("GET", "/v1/jobs/{id}/plan"), request.query, command);
    runner_.run(request, command, Work::look);
  }
  return plan_response(format, folder / name);
}

Response JobRoutes::stop(Request& request, const std::string& id) {
  jobs_.stop(id);
  return show(request, id);
}

Response JobRoutes::remove(Request& request, const std::string& id) {
  jobs_.remove(job_of(request, id).id);
  return {.status = 204};
}

Response JobRoutes::check(const Request& request) {
  constexpr const char* kPart = "plan";
  constexpr const char* kVerdict = "verdict.json";
  const WorkFolder& folder = request.folder.value();
  require_part(folder, kInputFile);
  require_part(folder, kPart);
  runner_.run(request, plan_command("check", kPart, kVerdict, request.query, folder), Work::look);
  return {.file = open_to_read(folder / kVerdict)};
}

}  // namespace parcelate::serve
