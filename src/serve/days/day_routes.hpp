#pragma once

#include <filesystem>
#include <initializer_list>
#include <string>
#include <thread>

#include "serve/days/day_store.hpp"
#include "serve/days/day_workers.hpp"
#include "serve/job_routes.hpp"

namespace parcelate::serve {

inline constexpr std::size_t kMostKeptBytes = 16'000'000;

/// The routes that the planner stands on: saved days, their drivers' keys, and kept things. Each
/// request has a valid query, and those that work on files have a folder. `spec/openapi.json` says
/// what they do.
class DayRoutes {
 public:
  DayRoutes(const Settings& settings, Workers& workers, Jobs& jobs, JobRoutes& job_routes,
            std::filesystem::path work_folder);

  Response create(Request& request, const std::string& none);
  Response list(Request& request, const std::string& none);
  Response show(Request& request, const std::string& id);
  Response change(Request& request, const std::string& id);
  Response remove(Request& request, const std::string& id);
  Response part(Request& request, const std::string& id);

  Response reading(Request& request, const std::string& id);
  Response tables(Request& request, const std::string& id);
  Response problem(Request& request, const std::string& id);
  Response view_saved(Request& request, const std::string& id);
  Response view_given(Request& request, const std::string& id);
  Response compare(Request& request, const std::string& id);
  Response plan(Request& request, const std::string& id);
  Response submit(Request& request, const std::string& id);

  Response give_key(Request& request, const std::string& id);
  Response withdraw_key(Request& request, const std::string& id);
  Response show_driver(Request& request, const std::string& key);

  Response show_kept(Request& request, const std::string& name);
  Response keep(Request& request, const std::string& name);
  Response remove_kept(Request& request, const std::string& name);

  [[nodiscard]] DayWorkers& day_workers() { return day_workers_; }

 private:
  Day day_of(const std::string& id);
  /// Copies these parts into the request's folder too.
  Day day_of(const Request& request, const std::string& id,
             std::initializer_list<const char*> parts);
  Response answer(const Request& request, const Day& day, std::string_view question);
  void sweep(const std::stop_token& stop);

  const Settings& settings_;
  Jobs& jobs_;
  JobRoutes& job_routes_;
  DayStore store_;
  DayWorkers day_workers_;
  std::jthread sweeper_;
};

}  // namespace parcelate::serve
