#pragma once

#include <atomic>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "serve/days/day_store.hpp"
#include "serve/work/lane.hpp"
#include "serve/work/workers.hpp"

namespace parcelate::serve {

/// A dragged stop must not wait for a workbook to be read, or for roads. So a day that is in use
/// has a worker that reads it once, and stays to answer questions about it. That worker keeps
/// nothing that the store lacks, and may go at any time. Any thread may use this.
class DayWorkers {
 public:
  DayWorkers(const Settings& settings, Workers& workers, DayStore& store,
             std::filesystem::path work_folder);

  /// Leaves the answer in the request's folder, as `work/questions.hpp` says, or throws a
  /// `Refusal`.
  void ask(const Request& request, const Day& day, std::string_view question, Pairs query);

  /// For a day that has been deleted.
  void dismiss(const std::string& id);
  void dismiss_idle();
  /// From now on, those who wait for an answer are sent away.
  void hurry() { hurries_ = true; }

  [[nodiscard]] int count() const;
  [[nodiscard]] const Lane& lane() const { return lane_; }

 private:
  struct OpenDay;

  std::shared_ptr<OpenDay> open(const Day& day);
  void start(OpenDay& open_day, const Day& day);
  /// Unset if the worker has gone without answering.
  std::optional<int> put_question(OpenDay& open_day, const Request& request);
  void require_running() const;

  const Settings& settings_;
  Workers& workers_;
  DayStore& store_;
  std::filesystem::path work_folder_;
  Lane lane_;
  std::atomic<bool> hurries_ = false;
  mutable std::mutex mutex_;
  std::map<std::string, std::shared_ptr<OpenDay>> open_days_;
};

}  // namespace parcelate::serve
